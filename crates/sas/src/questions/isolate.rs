//! All the solutions, if they are finitely many.

use poly_core::{Budget, Result};
use poly_factor::FactorCache;
use realroot::RealPoint;

use super::distinct::{add_distinct, boxes_meet};
use super::explore::{Next, explore};
use super::sat::some_points;
use crate::{Problem, System, verify};

/// The real solutions of a problem, if they are finitely many.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Isolation {
    /// Each solution once, in boxes that do not meet, ordered by the least variable first.
    Finite(Vec<RealPoint>),
    /// There are infinitely many; this is one through which a curve of solutions passes.
    Infinite(RealPoint),
}

/// All the real solutions of a [`System`] or a [`Problem`], or the finding that there are infinitely
/// many. The complex solutions may be infinitely many in either case.
///
/// ```
/// use sas::{Budget, Isolation, System, isolate};
///
/// let system = System::parse(["y", "x"], "(x^2 - 2)^2 + y^2 = 0")?;
/// let Isolation::Finite(points) = isolate(&system, &Budget::unlimited())? else { unreachable!() };
/// assert_eq!(points.len(), 2);
/// # Ok::<(), sas::Error>(())
/// ```
pub fn isolate(problem: impl Into<Problem>, budget: &Budget) -> Result<Isolation> {
    let (problem, cache, mut found) = (problem.into(), FactorCache::new(), Vec::new());
    for system in problem.systems(budget)? {
        match isolate_system(system, &cache, budget)? {
            Isolation::Finite(points) => found.extend(points),
            Isolation::Infinite(point) => {
                verify::points(std::slice::from_ref(&point), &problem, budget)?;
                return Ok(Isolation::Infinite(point));
            }
        }
    }
    separate(&mut found, budget)?;
    sort(&mut found);
    verify::points(&found, &problem, budget)?;
    Ok(Isolation::Finite(found))
}

/// Where a stratum with a free variable specialises well, a solution lies on a curve of them.
fn isolate_system(system: System, cache: &FactorCache, budget: &Budget) -> Result<Isolation> {
    let (mut points, mut on_curve) = (Vec::new(), None);
    explore(system, cache, budget, |stratum| {
        let (mut new, earlier) = (some_points(stratum, cache, budget)?, points.len());
        on_curve = new.pop_if(|_| stratum.chain.dimension() > 0);
        if on_curve.is_some() {
            return Ok(Next::Stop);
        }
        add_distinct(&mut points, earlier, new, budget).map(|()| Next::Descend)
    })?;
    Ok(on_curve.map_or(Isolation::Finite(points), Isolation::Infinite))
}

/// Narrows distinct points until their boxes are apart.
fn separate(points: &mut [RealPoint], budget: &Budget) -> Result<()> {
    for i in 0..points.len() {
        points[i].refine(40, budget)?;
        for j in 0..i {
            let mut bits = 40;
            while boxes_meet(&points[i], &points[j]) {
                bits *= 2;
                points[i].refine(bits, budget)?;
                points[j].refine(bits, budget)?;
            }
        }
    }
    Ok(())
}

/// By insertion, since [`is_before`] need not be a total order.
fn sort(points: &mut [RealPoint]) {
    for i in 1..points.len() {
        let place = (0..i).find(|&j| is_before(&points[i], &points[j])).unwrap_or(i);
        points[place..=i].rotate_right(1);
    }
}

/// Compares two boxes by the first side in which they do not meet.
fn is_before(a: &RealPoint, b: &RealPoint) -> bool {
    let mut sides = a.intervals().zip(b.intervals()).map(|((_, a), (_, b))| (a, b));
    sides.find(|(a, b)| !a.meets(b)).is_some_and(|(a, b)| a < b)
}
