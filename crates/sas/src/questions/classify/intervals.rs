//! A classification by one parameter, along its line.

use itertools::Itertools;
use poly_core::{Budget, Error, Poly, Result, Sign};
use poly_factor::FactorCache;
use realroot::{separating_points, sorted_roots};
use sas_search::{Bound, End, Range};

use super::{Classification, Count};
use crate::Problem;

impl Classification {
    /// The intervals and points of the one parameter, from the left, each with a count that differs
    /// from the next. An interval may hold points of the border, of which it says nothing.
    ///
    /// ```
    /// use sas::{Budget, Count, System, classify};
    ///
    /// let (system, budget) = (System::parse(["x", "a"], "x^3 - 3*x = a")?, Budget::unlimited());
    /// let intervals = classify(&system, &[system.ring().var("a").unwrap()], &budget)?.intervals(&budget)?;
    /// assert!(intervals.iter().map(|(_, count)| *count).eq([1, 3, 1].map(Count::Finite)));
    /// # Ok::<(), sas::Error>(())
    /// ```
    pub fn intervals(&self, budget: &Budget) -> Result<Vec<(Range, Count)>> {
        if self.parameters.var_count() != 1 {
            return Err(Error::Invalid("only one parameter has intervals"));
        }
        let (cache, mut walls) = (FactorCache::new(), Vec::new());
        for p in
            self.cases.iter().flat_map(|case| case.condition.polys()).chain(self.border.clone())
        {
            walls.extend(cache.irreducible_factors(&p, &[], budget)?);
        }
        let walls: Vec<_> = walls.iter().unique().map(Poly::to_univariate).try_collect()?;
        let (roots, between) = (sorted_roots(&walls, budget)?, separating_points(&walls, budget)?);
        let mut pieces: Vec<(Option<End>, Option<End>, Count)> = Vec::new();
        let mut add = |low, high, count| {
            let earlier = pieces.pop_if(|last| last.2 == count);
            pieces.push((earlier.map_or(low, |last| last.0), high, count));
        };
        let end = |i: usize, is_included| {
            roots.get(i).map(|root| End { bound: Bound::Number(root.clone()), is_included })
        };
        for (i, x) in between.iter().enumerate() {
            let beside = |p: &Poly| Ok(p.to_univariate()?.sign_at(x));
            add(end(i.wrapping_sub(1), false), end(i, false), self.count_where(beside)?);
            let Some(root) = roots.get(i) else { break };
            let is_zero = |p: &Poly| {
                Ok::<_, Error>(p.to_univariate()?.div_exact(root.poly(), budget)?.is_some())
            };
            if !self.border.iter().map(is_zero).fold_ok(false, |any, own| any || own)? {
                let count =
                    self.count_where(|p| if is_zero(p)? { Ok(Sign::Zero) } else { beside(p) })?;
                add(end(i, true), end(i, true), count);
            }
        }
        Ok(pieces.into_iter().map(|(low, high, count)| (range(low, high), count)).collect())
    }

    fn count_where(&self, sign: impl Fn(&Poly) -> Result<Sign>) -> Result<Count> {
        for case in &self.cases {
            if Problem::of_formula(&self.parameters, &case.condition)?.holds_with(&sign)? {
                return Ok(case.count);
            }
        }
        Err(Error::Internal("no case holds at a value of the parameter"))
    }
}

fn range(low: Option<End>, high: Option<End>) -> Range {
    match (&low, &high) {
        (
            Some(End { bound: point @ Bound::Number(a), .. }),
            Some(End { bound: Bound::Number(b), .. }),
        ) if a.index() == b.index() && a.poly() == b.poly() => Range::At(point.clone()),
        _ => Range::Between(low, high),
    }
}
