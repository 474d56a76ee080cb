//! Relaxation: letting an added fingerprint polynomial vanish, so that its zeros need no branch.
//!
//! Off the border, a point has the label of the cells around it. So the relaxed cubes miss no point.
//! They take in no wrong one where the vanishing polynomials have independent gradients, as the
//! strict cube then holds nearby; the other points are sampled and tested.

use itertools::Itertools;
use poly_core::{Budget, Point, Poly, Result, Var};

use super::cover::Cube;
use crate::constraint::Signs;
use crate::{Formula, Problem, sample, sat};

/// The work allowed for one proof that only shortens an answer.
const PROOF_WORK: u64 = 1_500_000;
/// A cube with more added polynomials has too many ways for them to meet.
const MAX_ADDED: usize = 3;

/// The places, from `border` on, of the polynomials in `cubes` that are not shown to be relaxable.
/// `belongs` tells whether a point off the border has the label of the cubes.
pub(crate) fn relax(
    cubes: &[Cube],
    polys: &[Poly],
    border: usize,
    bounds: &Formula,
    free: &[Var],
    belongs: &dyn Fn(&Point, &Budget) -> Result<bool>,
    budget: &Budget,
) -> Result<Vec<usize>> {
    let mut strict = Vec::new();
    for cube in cubes {
        let added = cube
            .literals
            .iter()
            .map(|&(i, _)| i)
            .filter(|&i| i >= border && !strict.contains(&i))
            .collect_vec();
        // Distinct irreducible polynomials in one variable have simple roots, and none in common.
        if added.iter().all(|&i| polys[i].vars().count() == 1) {
            continue;
        }
        let off = (0..border)
            .chain(strict.iter().copied())
            .map(|i| Formula::atom(&polys[i], Signs::NONZERO));
        let within =
            Formula::all(off.chain([bounds.clone(), cube.formula(polys, &|i| added.contains(&i))]));
        let proof = |budget: &Budget| {
            for subset in added.iter().map(|&i| polys[i].clone()).powerset().skip(1) {
                let minors = free
                    .iter()
                    .copied()
                    .combinations(subset.len())
                    .map(|vars| jacobian(&subset, &vars, budget));
                let degenerate = [subset.clone(), minors.collect::<Result<_>>()?].concat();
                for point in sample(&zeros_within(&degenerate, &within)?, budget)? {
                    let exact = point
                        .intervals()
                        .filter(|(v, _)| free.contains(v))
                        .map(|(v, x)| Some((v, x.exact()?.clone())));
                    if !exact
                        .collect::<Option<Point>>()
                        .map_or(Ok(false), |point| belongs(&point, budget))?
                    {
                        return Ok(false);
                    }
                }
            }
            Ok(true)
        };
        if added.len() > MAX_ADDED || budget.attempt(PROOF_WORK, proof)? != Some(true) {
            strict.extend(added);
        }
    }
    Ok(strict)
}

/// The places of the added polynomials whose weak inequalities are needed: at any other, no point
/// of a relaxed cube that is off the border has a zero.
pub(crate) fn attained(
    cubes: &[Cube],
    polys: &[Poly],
    relaxed: &dyn Fn(usize) -> bool,
    bounds: &Formula,
    budget: &Budget,
) -> Result<Vec<usize>> {
    let mut found = Vec::new();
    for cube in cubes {
        let off = (0..polys.len())
            .filter(|&i| !relaxed(i))
            .map(|i| Formula::atom(&polys[i], Signs::NONZERO));
        let within = Formula::all(off.chain([bounds.clone(), cube.formula(polys, relaxed)]));
        for &(i, _) in cube.literals.iter().filter(|(i, _)| relaxed(*i)) {
            if !found.contains(&i) && !has_no_zero(&polys[i..=i], &within, budget)? {
                found.push(i);
            }
        }
    }
    Ok(found)
}

/// Whether `polys` are quickly shown to have no common real zero where `within` holds.
pub(crate) fn has_no_zero(polys: &[Poly], within: &Formula, budget: &Budget) -> Result<bool> {
    let problem = zeros_within(polys, within)?;
    Ok(budget
        .attempt(PROOF_WORK / 4, |budget| sat(&problem, budget))?
        .is_some_and(|point| point.is_none()))
}

/// There is at least one polynomial.
pub(crate) fn zeros_within(polys: &[Poly], within: &Formula) -> Result<Problem> {
    let mut problem = Problem::new(polys[0].ring());
    let all = problem.formula(&Formula::all(
        polys.iter().map(|p| Formula::atom(p, Signs::ZERO)).chain([within.clone()]),
    ))?;
    problem.assert(all).map(|()| problem)
}

/// The determinant of the derivatives of `polys` by as many `vars`.
fn jacobian(polys: &[Poly], vars: &[Var], budget: &Budget) -> Result<Poly> {
    let mut sum = Poly::zero(polys[0].ring());
    for (i, &v) in vars.iter().enumerate() {
        let mut term = polys[0].derivative(v);
        if polys.len() > 1 {
            term = term.mul(
                &jacobian(&polys[1..], &[&vars[..i], &vars[i + 1..]].concat(), budget)?,
                budget,
            )?;
        }
        sum = if i % 2 == 0 { &sum + &term } else { &sum - &term };
    }
    Ok(sum)
}
