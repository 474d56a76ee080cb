//! The search for one point of a region, at random points and along random lines.

use itertools::Itertools;
use poly_core::{Budget, Point, Poly, Rational, Result, Rng, Sign, Var};
use poly_factor::FactorCache;

use super::{FIRST_ROUND, sampling};
use crate::PreRegularSas;

/// A search that can be continued.
pub(crate) struct Search<'a> {
    pre: &'a PreRegularSas,
    tries: u64,
}

/// The first tries are single points, which need no isolation.
const POINT_TRIES: u64 = 8;

/// A point of the region, or a proof by sampling that there is none.
pub(crate) fn decide(
    pre: &PreRegularSas,
    cache: &FactorCache,
    budget: &Budget,
) -> Result<Option<Point>> {
    let (mut search, mut limit) = (Search::new(pre), FIRST_ROUND / 16);
    loop {
        if let Some(point) = search.run(limit / 2, budget)? {
            return Ok(Some(point));
        }
        let first = |budget: &Budget| {
            for point in sampling::candidates(pre, cache, budget)? {
                if pre.count(&point, budget)? > 0 {
                    return Ok(Some(point));
                }
            }
            Ok(None)
        };
        if let Some(found) = budget.attempt(limit, first)? {
            return Ok(found);
        }
        limit = limit.saturating_mul(4);
    }
}

impl<'a> Search<'a> {
    pub(crate) fn new(pre: &'a PreRegularSas) -> Self {
        Self { pre, tries: 0 }
    }

    /// Goes on for at most `limit` units of work.
    pub(crate) fn run(&mut self, limit: u64, budget: &Budget) -> Result<Option<Point>> {
        budget.attempt(limit, |budget| {
            loop {
                budget.spend(5000)?;
                if let Some(point) = self.try_once(budget)? {
                    return Ok(point);
                }
                self.tries += 1;
            }
        })
    }

    fn try_once(&self, budget: &Budget) -> Result<Option<Point>> {
        let (pre, mut rng) = (self.pre, Rng::new(self.tries));
        let mut vars = pre.chain.free_vars();
        if self.tries >= POINT_TRIES {
            (1..vars.len()).for_each(|i| vars.swap(i, rng.below(i as u64 + 1) as usize));
        }
        let along = vars.pop_if(|_| self.tries >= POINT_TRIES);
        let mut point = Point::new();
        for &v in &vars {
            let Some(longer) = self.extend(&point, v, &mut rng, budget)? else { return Ok(None) };
            point = longer;
        }
        let border: Vec<Poly> =
            pre.border.iter().map(|b| b.specialize(&point, budget)).collect::<Result<_>>()?;
        if border.iter().any(Poly::is_zero) {
            return Ok(None);
        }
        let candidates = match along {
            Some(v) => {
                line(&border, budget)?.into_iter().map(|x| point.clone().with(v, x)).collect()
            }
            None => vec![point],
        };
        for point in candidates.into_iter().sorted_by_key(sampling::size) {
            if pre.count(&point, budget)? > 0 {
                return Ok(Some(point));
            }
        }
        Ok(None)
    }

    /// `point` with a value for `v` that meets the conditions, and misses the simplest borders.
    fn extend(
        &self,
        point: &Point,
        v: Var,
        rng: &mut Rng,
        budget: &Budget,
    ) -> Result<Option<Point>> {
        let known =
            |p: &&Poly| p.degree(v) > 0 && p.vars().all(|u| u == v || point.get(u).is_some());
        let fits = |x: Rational| {
            let point = point.clone().with(v, x);
            for b in self.pre.border.iter().filter(known).filter(|b| b.term_count() < 50) {
                if b.sign_at(&point, budget)? == Sign::Zero {
                    return Ok(None);
                }
            }
            Ok(self
                .pre
                .conditions_hold(&point, |c| c.vars().contains(&v), budget)?
                .then_some(point))
        };
        for attempt in 0..12 {
            if let Some(point) = fits(random_value(self.tries, attempt, rng))? {
                return Ok(Some(point));
            }
        }
        let walls = self
            .pre
            .conditions
            .iter()
            .flat_map(|c| c.odd())
            .filter(known)
            .map(|f| f.specialize(point, budget));
        let walls: Vec<Poly> = walls.filter_ok(|f| !f.is_zero()).collect::<Result<_>>()?;
        let mut values = line(&walls, budget)?;
        let start = rng.below(values.len() as u64) as usize;
        values.rotate_left(start);
        values.into_iter().map(fits).find_map(Result::transpose).transpose()
    }
}

/// Small integers first, for a witness that is easy to read; later, fractions of any scale.
pub(crate) fn random_value(tries: u64, attempt: u64, rng: &mut Rng) -> Rational {
    match tries {
        0 => Rational::from((attempt as i64 + 1) / 2 * if attempt % 2 == 1 { 1 } else { -1 }),
        1..4 => rng.signed(2 + 2 * tries as u32 + attempt as u32).into(),
        _ => {
            let reach = (1 + tries.ilog2()).min(12);
            Rational::from(rng.signed(4 * reach)) >> (2 + rng.signed(reach) * rng.below(2) as i64)
        }
    }
}

/// A value in each interval between the roots of polynomials in one variable.
fn line(polys: &[Poly], budget: &Budget) -> Result<Vec<Rational>> {
    realroot::separating_points(
        &polys.iter().map(Poly::to_univariate).collect::<Result<Vec<_>>>()?,
        budget,
    )
}
