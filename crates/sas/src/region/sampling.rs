//! The paper's route to `Q`: count the solutions above one point of each open cell.

use cadproj::{CadOptions, OpenCad};
use itertools::Itertools;
use malachite::base::num::logic::traits::SignificantBits;
use poly_core::{Budget, Point, Poly, Result, Sign};
use poly_factor::FactorCache;
use rayon::prelude::*;

use super::Region;
use super::cover::{Cube, disjunction, minimize};
use super::fingerprint::{Cell, Fingerprint};
use super::relax::{attained, has_no_zero, relax};
use crate::constraint::Signs;
use crate::stratum::gradient;
use crate::{Formula, PreRegularSas, signs};

/// The work allowed for the sign-determination formula, when only its polynomials are wanted.
const HINT_WORK: u64 = 2_000_000;

/// The length of a point in bits, to prefer simple ones.
pub(crate) fn size(point: &Point) -> u64 {
    point.iter().map(|(_, x)| 2 * x.significant_bits() + u64::from(*x < 0)).sum()
}

/// A decomposition for `polys`, with a point in each cell within the bounds on the variables.
/// Where another condition fails, lifting stops at a partial point.
fn cells(
    pre: &PreRegularSas,
    polys: &[Poly],
    cache: &FactorCache,
    budget: &Budget,
) -> Result<(OpenCad, Vec<Point>)> {
    let (facts, bounds) = (pre.facts(), pre.bounds());
    let never_zero = |p: &Poly| facts.never_zero(p) && !bounds.iter().any(|(f, _)| f == p);
    let mut options = CadOptions::default();
    options.never_zero = Some(&never_zero);
    let cad = OpenCad::new(polys, &pre.chain.free_vars(), options, cache, budget)?;
    let mut points = Vec::new();
    for point in cad
        .samples(|point, v| pre.conditions_hold(point, |c| c.vars().contains(&v), budget), budget)?
    {
        let mut settled = bounds.iter().filter(|(f, _)| f.vars().all(|v| point.get(v).is_some()));
        if settled.try_fold(true, |all, (f, sign)| {
            f.sign_at(&point, budget).map(|own| all && own == *sign)
        })? {
            points.push(point);
        }
    }
    Ok((cad, points))
}

/// Points off the border, one at least in each connected component where the conditions hold.
pub(crate) fn candidates(
    pre: &PreRegularSas,
    cache: &FactorCache,
    budget: &Budget,
) -> Result<Vec<Point>> {
    let points = cells(pre, &pre.border, cache, budget)?.1.into_iter();
    Ok(points
        .filter(|point| point.iter().len() == pre.chain.dimension())
        .sorted_by_key(size)
        .collect())
}

/// Likely fingerprint polynomials: those of sign determination, if that is quick.
pub(crate) fn hints(
    pre: &PreRegularSas,
    cache: &FactorCache,
    budget: &Budget,
) -> Result<Vec<Poly>> {
    match budget.attempt(HINT_WORK, |budget| signs::region(pre, cache, budget)) {
        Err(error) if error == signs::TOO_MANY_QUERIES => Ok(Vec::new()),
        formula => Ok(formula?.map_or(Vec::new(), |formula| formula.polys())),
    }
}

/// The region, unless it is empty. A point of it is left in `witness` even if the work runs out.
pub(crate) fn region(
    pre: &PreRegularSas,
    witness: &mut Option<Point>,
    cache: &FactorCache,
    budget: &Budget,
) -> Result<Option<Region>> {
    let (facts, free) = (pre.facts(), pre.chain.free_vars());
    let solvable = |point: &Point, budget: &Budget| {
        Ok(point.iter().len() == free.len() && pre.count(point, budget)? > 0)
    };
    let simplest = |cells: &[Cell<bool>]| {
        cells
            .iter()
            .filter(|cell| cell.label)
            .map(|cell| &cell.point)
            .min_by_key(|p| size(p))
            .cloned()
    };
    let sample = |added: &[Poly]| {
        let (cad, points) = cells(pre, &[&pre.border, added].concat(), cache, budget)?;
        let cell = |point: Point| Ok(Cell::new(solvable(&point, budget)?, point));
        let cells: Vec<_> = points.into_par_iter().map(cell).collect::<Result<_>>()?;
        *witness = simplest(&cells);
        Ok((cad, cells))
    };
    let hints = || hints(pre, cache, budget);
    let (settled, open): (Vec<Poly>, Vec<Poly>) =
        pre.border.iter().cloned().partition(|b| facts.signs(b).iter().count() == 1);
    let Fingerprint { polys, border, cells } =
        Fingerprint::grow(open, sample, hints, cache, budget)?;
    let Some(witness) = simplest(&cells) else { return Ok(None) };
    let (inside, outside): (Vec<_>, Vec<_>) = cells.iter().partition(|cell| cell.label);

    let bounds =
        Formula::all(pre.bounds().iter().map(|(f, sign)| Formula::atom(f, (*sign).into())));
    let cubes = minimize(&inside, &outside, &polys, border, budget)?;
    let strict = relax(&cubes, &polys, border, &bounds, &free, &solvable, budget)?;
    let relaxed = |i: usize| i >= border && !strict.contains(&i);
    let one_sign = |i: usize, cube: &Cube| {
        inside.iter().filter(|cell| cube.holds(cell)).map(|cell| cell.signs[i]).all_equal()
    };
    let weak = attained(&cubes, &polys, &relaxed, &bounds, budget)?;
    let mut parts = vec![bounds.clone(), disjunction(&cubes, &polys, &|i| weak.contains(&i))];
    for i in (0..polys.len()).filter(|&i| !relaxed(i)) {
        // In an open set where a polynomial has one sign, it vanishes only at singular points.
        let mut needed = false;
        for cube in cubes.iter().filter(|cube| !cube.mentions(i)) {
            let open = free.len() == 1 || !cube.literals.iter().any(|&(j, _)| relaxed(j));
            let singular = [vec![polys[i].clone()], gradient(&polys[i])].concat();
            let within = || Formula::all([bounds.clone(), cube.formula(&polys, &relaxed)]);
            needed = needed
                || !(open
                    && one_sign(i, cube)
                    && (polys[i].vars().count() == 1
                        || has_no_zero(&singular, &within(), budget)?));
        }
        parts.extend(needed.then(|| Formula::atom(&polys[i], Signs::NONZERO)));
    }
    let everywhere = Cube { literals: Vec::new() };
    Ok(Some(Region {
        formula: crate::facts::Facts::default().simplify(&Formula::all(parts), budget)?,
        witness,
        positive: needed_inequalities(pre, &inside, budget)?,
        added: strict.iter().map(|&i| polys[i].clone()).collect(),
        one_sided: (0..border)
            .filter(|&i| one_sign(i, &everywhere))
            .map(|i| polys[i].clone())
            .chain(settled)
            .collect(),
    }))
}

/// The inequalities, less those that the others imply above every cell of the region.
fn needed_inequalities(
    pre: &PreRegularSas,
    inside: &[&Cell<bool>],
    budget: &Budget,
) -> Result<Vec<Poly>> {
    let all = pre.algebraic_inequalities();
    if all.is_empty() {
        return Ok(all);
    }
    // For each real root that is no solution, the inequalities that it fails.
    let failures = |cell: &&Cell<bool>| {
        let roots =
            realroot::real_points(&pre.chain.specialize(&cell.point, budget)?, &[], budget)?;
        roots
            .into_iter()
            .map(|mut root| {
                all.iter().map(|p| Ok(root.sign_of(p, budget)? != Sign::Positive)).collect()
            })
            .collect()
    };
    let failures: Vec<Vec<Vec<bool>>> = inside.par_iter().map(failures).collect::<Result<_>>()?;
    let failures = failures
        .into_iter()
        .flatten()
        .filter(|failed| failed.contains(&true))
        .unique()
        .collect_vec();
    let mut kept = (0..all.len()).collect_vec();
    for i in (0..all.len()).sorted_by_key(|&i| all[i].term_count()).rev() {
        if failures.iter().all(|failed| kept.iter().any(|&j| j != i && failed[j])) {
            kept.retain(|&j| j != i);
        }
    }
    Ok(kept.into_iter().map(|i| all[i].clone()).collect())
}
