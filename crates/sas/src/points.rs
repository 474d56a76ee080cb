//! Questions answered by points: satisfiability, sample points and isolation.

use poly_core::{Budget, Point, Result, Rng, Sign};
use poly_factor::FactorCache;
use realroot::{RealPoint, real_points};

use crate::explore::{Next, explore};
use crate::region::{sampling, witness};
use crate::stratum::Stratum;
use crate::{PreRegularSas, Problem, System, verify};

/// The work allowed for ruling out the constraints chosen so far, before a disjunction is split.
const PRUNING_WORK: u64 = 2_000_000;
/// The points tried on a stratum before its border is computed.
const GUESSES: u64 = 6;

/// A real solution, if there is one. Disjunctions are explored one case at a time.
pub fn sat(problem: impl Into<Problem>, budget: &Budget) -> Result<Option<RealPoint>> {
    let (problem, cache) = (problem.into(), FactorCache::new());
    let mut branches = problem.branches();
    while let Some(system) =
        branches.next(&mut |so_far| is_possible(so_far, &cache, budget), budget)?
    {
        if let Some(point) = first_point(system, &cache, budget)? {
            verify::point(&point, &problem, budget)?;
            return Ok(Some(point));
        }
    }
    Ok(None)
}

fn is_possible(system: &System, cache: &FactorCache, budget: &Budget) -> Result<bool> {
    Ok(!matches!(
        budget.attempt(PRUNING_WORK, |budget| first_point(system.clone(), cache, budget))?,
        Some(None)
    ))
}

fn first_point(system: System, cache: &FactorCache, budget: &Budget) -> Result<Option<RealPoint>> {
    let mut found = None;
    explore(system, cache, budget, |stratum| {
        let irrational =
            |point: &RealPoint| point.intervals().filter(|(_, x)| x.exact().is_none()).count();
        found = some_points(stratum, cache, budget)?.into_iter().min_by_key(irrational);
        Ok(if found.is_some() { Next::Stop } else { Next::Descend })
    })?;
    Ok(found)
}

/// Solutions at which the stratum specialises well; none only if there are none.
fn some_points(stratum: &Stratum, cache: &FactorCache, budget: &Budget) -> Result<Vec<RealPoint>> {
    if stratum.chain.dimension() == 0 {
        return real_points(&stratum.chain, &stratum.positive(), budget);
    }
    for tries in 0..GUESSES {
        let mut rng = Rng::new(tries);
        let guess = stratum
            .chain
            .free_vars()
            .into_iter()
            .map(|v| (v, witness::random_value(tries / 2, tries % 2, &mut rng)))
            .collect();
        let mut points = match points_above(stratum, &guess, budget) {
            Err(poly_core::Error::Invalid(_)) => continue,
            points => points?,
        };
        for h in stratum.setting.system.nonzero() {
            let signs: Vec<Sign> =
                points.iter_mut().map(|point| point.sign_of(h, budget)).collect::<Result<_>>()?;
            points = points
                .into_iter()
                .zip(signs)
                .filter(|(_, sign)| *sign != Sign::Zero)
                .map(|(point, _)| point)
                .collect();
        }
        if !points.is_empty() {
            return Ok(points);
        }
    }
    let found = witness::decide(&PreRegularSas::of(stratum, cache, budget)?, cache, budget)?;
    found.map_or(Ok(Vec::new()), |point| points_above(stratum, &point, budget))
}

fn points_above(stratum: &Stratum, point: &Point, budget: &Budget) -> Result<Vec<RealPoint>> {
    real_points(&stratum.chain.specialize(point, budget)?, &stratum.positive(), budget)
}

/// Distinct real solutions, at least one on each connected component of the set of solutions.
pub fn sample(problem: impl Into<Problem>, budget: &Budget) -> Result<Vec<RealPoint>> {
    let (problem, cache, mut found) = (problem.into(), FactorCache::new(), Vec::new());
    for system in problem.systems(budget)? {
        let mut points = Vec::new();
        explore(system, &cache, budget, |stratum| {
            let earlier = points.len();
            for point in
                sampling::candidates(&PreRegularSas::of(stratum, &cache, budget)?, &cache, budget)?
            {
                add_distinct(&mut points, earlier, points_above(stratum, &point, budget)?, budget)?;
            }
            Ok(Next::Descend)
        })?;
        found.extend(points);
    }
    verify::points(&found, &problem, budget)?;
    Ok(found)
}

/// Adds the `new` solutions that are not among the first `earlier` of `points`. With a point, those
/// hold all the solutions on its chain.
pub(crate) fn add_distinct(
    points: &mut Vec<RealPoint>,
    earlier: usize,
    new: Vec<RealPoint>,
    budget: &Budget,
) -> Result<()> {
    'new: for mut point in new {
        for known in &points[..earlier] {
            let near = point.intervals().zip(known.intervals()).all(|((_, a), (_, b))| a.meets(b));
            if near && point.lies_on(known.chain(), budget)? {
                continue 'new;
            }
        }
        points.push(point);
    }
    Ok(())
}

/// The real solutions of a problem, if they are finitely many.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Isolation {
    /// Each solution once, in boxes that do not meet, ordered by the least variable first.
    Finite(Vec<RealPoint>),
    /// There are infinitely many; this is one through which a curve of solutions passes.
    Infinite(RealPoint),
}

/// All the real solutions, or the finding that there are infinitely many.
pub fn isolate(problem: impl Into<Problem>, budget: &Budget) -> Result<Isolation> {
    let (problem, cache, mut found) = (problem.into(), FactorCache::new(), Vec::new());
    for system in problem.systems(budget)? {
        let (mut points, mut curve) = (Vec::new(), None);
        explore(system, &cache, budget, |stratum| {
            let (mut new, earlier) = (some_points(stratum, &cache, budget)?, points.len());
            curve = new.pop_if(|_| stratum.chain.dimension() > 0);
            add_distinct(&mut points, earlier, new, budget)?;
            Ok(if curve.is_some() { Next::Stop } else { Next::Descend })
        })?;
        if let Some(point) = curve {
            verify::point(&point, &problem, budget)?;
            return Ok(Isolation::Infinite(point));
        }
        found.extend(points);
    }
    separate(&mut found, budget)?;
    verify::points(&found, &problem, budget)?;
    Ok(Isolation::Finite(found))
}

/// Narrows distinct points until their boxes are apart, and sorts them.
fn separate(points: &mut [RealPoint], budget: &Budget) -> Result<()> {
    for i in 0..points.len() {
        points[i].refine(40, budget)?;
        for j in 0..i {
            let mut bits = 40;
            while points[i]
                .intervals()
                .zip(points[j].intervals())
                .all(|((_, a), (_, b))| a.meets(b))
            {
                bits *= 2;
                points[i].refine(bits, budget)?;
                points[j].refine(bits, budget)?;
            }
        }
    }
    // Insertion, since "the first side that does not meet" need not be a total order.
    let before = |a: &RealPoint, b: &RealPoint| {
        a.intervals()
            .zip(b.intervals())
            .find(|(a, b)| !a.1.meets(b.1))
            .is_some_and(|(a, b)| a.1 < b.1)
    };
    for i in 1..points.len() {
        let place = (0..i).find(|&j| before(&points[i], &points[j])).unwrap_or(i);
        points[place..=i].rotate_right(1);
    }
    Ok(())
}
