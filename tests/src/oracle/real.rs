//! Oracles for the real decompositions, and for the questions that points answer.

use sas::{
    Budget, Decomposition, Error, Formula, Isolation, Options, Poly, RealPoint, RegularSas, Result,
    Sign, System,
};

use super::chains::check_pseudo_remainders;
use super::{grid, reordered, require};

/// Checks the lazy and the full decomposition by pseudo-division and on a grid, and the full one
/// against that in another order.
pub fn solve(system: &System, budget: &Budget) -> Result<()> {
    let lazy = finished(sas::lazy_real_triangularize(system, &Options::default(), budget)?)?;
    check_answer(system, &lazy, budget)?;
    let full = decompose(system, budget)?;
    check_answer(system, &full, budget)?;
    let other = decompose(&reordered(system)?, budget)?;
    require(dimension(&full) == dimension(&other), "another order gives another dimension")?;
    for (answer, other) in [(&full, &other), (&other, &full)] {
        for component in answer.components() {
            let above = component.points_above(component.witness(), budget)?.pop();
            let mut point = above.ok_or(Error::Invalid("there is no solution above a witness"))?;
            require(solves(&mut point, system, budget)?, "a component holds a non-solution")?;
            require(is_in(&mut point, other, budget)?, "another order lacks a solution")?;
        }
    }
    Ok(())
}

/// Checks `sat`, `sample` and `isolate` against the input, the grid, and the decomposition.
pub fn points(system: &System, budget: &Budget) -> Result<()> {
    let (first, samples) = (sas::sat(system, budget)?, sas::sample(system, budget)?);
    require(first.is_none() == samples.is_empty(), "sat and sample disagree")?;
    let (isolated, is_finite) = match sas::isolate(system, budget)? {
        Isolation::Finite(points) => (points, true),
        Isolation::Infinite(point) => (vec![point], false),
        _ => return Err(Error::Invalid("an unknown kind of isolation")),
    };
    require(!is_finite || isolated.len() == samples.len(), "sample and isolate disagree")?;
    let answer = decompose(system, budget)?;
    require(dimension(&answer).is_some() == first.is_some(), "sat and solve disagree")?;
    require((dimension(&answer) <= Some(0)) == is_finite, "isolate and solve disagree")?;
    // The last samples are those of the most special strata.
    for mut point in samples.iter().rev().take(8).chain(&first).chain(&isolated).cloned() {
        require(solves(&mut point, system, budget)?, "a point is no solution")?;
        require(is_in(&mut point, &answer, budget)?, "a solution is in no component")?;
    }
    for solution in grid::zeros(system.ring(), system.zero(), 64).iter().filter(|_| is_finite) {
        let values = solution.to_point(system.ring());
        let is_listed = |point: &RealPoint| {
            point
                .intervals()
                .zip(values.iter())
                .all(|((_, x), (_, y))| x.low() <= y && y <= x.high())
        };
        require(
            !solution.solves(system) || isolated.iter().any(is_listed),
            "isolate lacks a point",
        )?;
    }
    Ok(())
}

fn finished(answer: Decomposition) -> Result<Decomposition> {
    if answer.interrupted() { Err(Error::Cancelled) } else { Ok(answer) }
}

fn decompose(system: &System, budget: &Budget) -> Result<Decomposition> {
    finished(sas::real_triangularize(system, &Options::default(), budget)?)
}

fn dimension(answer: &Decomposition) -> Option<usize> {
    answer.components().iter().map(RegularSas::dimension).max()
}

fn check_answer(system: &System, answer: &Decomposition, budget: &Budget) -> Result<()> {
    let mut points = grid::zeros(system.ring(), system.zero(), 128);
    for component in answer.components() {
        check_pseudo_remainders(system, component.chain(), budget)?;
        points.extend(grid::zeros(system.ring(), component.chain().polys(), 16));
    }
    for point in points {
        match (point.solves(system), point.is_in_answer(answer)) {
            (true, false) => return Err(Error::Invalid("a solution on the grid is missing")),
            (false, true) => {
                return Err(Error::Invalid("the answer holds a point of the grid wrongly"));
            }
            _ => {}
        }
    }
    Ok(())
}

/// The sign of a polynomial that may be in another order of the variables.
fn sign(point: &mut RealPoint, p: &Poly, budget: &Budget) -> Result<Sign> {
    let p = p.to_ring(point.chain().ring())?;
    if point.chain().contains(&p, budget)? { Ok(Sign::Zero) } else { point.sign_of(&p, budget) }
}

fn solves(point: &mut RealPoint, system: &System, budget: &Budget) -> Result<bool> {
    satisfies(point, &Formula::And(system.constraints().map(Formula::Atom).collect()), budget)
}

fn satisfies(point: &mut RealPoint, formula: &Formula, budget: &Budget) -> Result<bool> {
    let (parts, decisive) = match formula {
        Formula::Atom(atom) => return Ok(atom.relation.holds(sign(point, &atom.poly, budget)?)),
        Formula::And(parts) => (parts, false),
        Formula::Or(parts) => (parts, true),
    };
    for part in parts.iter() {
        if satisfies(point, part, budget)? == decisive {
            return Ok(decisive);
        }
    }
    Ok(!decisive)
}

fn is_in(point: &mut RealPoint, answer: &Decomposition, budget: &Budget) -> Result<bool> {
    'components: for component in answer.components() {
        let zero = component.chain().polys().map(|t| (t, Sign::Zero));
        for (p, wanted) in zero.chain(component.positive().iter().map(|p| (p, Sign::Positive))) {
            if sign(point, p, budget)? != wanted {
                continue 'components;
            }
        }
        if satisfies(point, component.region(), budget)? {
            return Ok(true);
        }
    }
    Ok(false)
}
