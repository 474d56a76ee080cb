//! Finding `Q`: the choice between sampling and sign determination.

pub(crate) mod cover;
pub(crate) mod fingerprint;
pub(crate) mod relax;
pub(crate) mod sampling;
pub(crate) mod witness;

use poly_core::{Budget, Point, Poly, Result};
use poly_factor::FactorCache;

use crate::{Formula, PreRegularSas, Route, signs};

/// The points off the border above which a pre-regular system has a solution.
pub(crate) struct Region {
    pub(crate) formula: Formula,
    pub(crate) witness: Point,
    /// The inequalities that the formula does not imply.
    pub(crate) positive: Vec<Poly>,
    /// Fingerprint polynomials outside the border, whose zeros the formula leaves out too.
    pub(crate) added: Vec<Poly>,
    /// Border polynomials known to have one sign on the whole region.
    pub(crate) one_sided: Vec<Poly>,
}

/// The work that sampling gets before the other route is tried. Each round then gets four times more.
const FIRST_ROUND: u64 = 10_000_000;

/// Sign determination tends to finish soon or never, so up to this much it gets the larger share.
const HEAD_START: u64 = 256 * FIRST_ROUND;

/// The region, unless it is empty.
pub(crate) fn find(
    pre: &PreRegularSas,
    route: Route,
    cache: &FactorCache,
    budget: &Budget,
) -> Result<Option<Region>> {
    let by_signs = |witness: Point, budget: &Budget| {
        let formula = signs::region(pre, cache, budget)?;
        Ok(Some(Region {
            formula,
            witness,
            positive: pre.algebraic_inequalities(),
            added: Vec::new(),
            one_sided: Vec::new(),
        }))
    };
    // With odd degrees and no inequality there is always a root, and nothing to sample.
    let unconditional = pre.positive().is_empty() && pre.chain.polys().all(|t| t.mdeg() % 2 == 1);
    let mut witness = None;
    match route {
        _ if pre.chain.dimension() == 0 => {
            return sampling::region(pre, &mut witness, cache, budget);
        }
        Route::Sampling => return sampling::region(pre, &mut witness, cache, budget),
        Route::Automatic if pre.chain.dimension() == 1 => {
            return sampling::region(pre, &mut witness, cache, budget);
        }
        Route::Automatic if !unconditional => {}
        _ => {
            let Some(point) = witness::decide(pre, cache, budget)? else { return Ok(None) };
            return match by_signs(point, budget) {
                Err(error) if error == signs::TOO_MANY_QUERIES => {
                    sampling::region(pre, &mut witness, cache, budget)
                }
                found => found,
            };
        }
    }
    let (mut search, mut limit, mut failed) = (witness::Search::new(pre), FIRST_ROUND, 0);
    loop {
        if let Some(found) =
            budget.attempt(limit, |budget| sampling::region(pre, &mut witness, cache, budget))?
        {
            return Ok(found);
        }
        if witness.is_none() {
            witness = search.run(limit / 2, budget)?;
        }
        tracing::debug!(limit, witness = witness.is_some(), "sampling needs more work");
        let share = limit.max(if limit < 16 * FIRST_ROUND { HEAD_START / 6 } else { HEAD_START });
        if let Some(point) = witness.as_ref().filter(|_| share > failed) {
            match budget.attempt(share, |budget| by_signs(point.clone(), budget)) {
                Ok(Some(found)) => return Ok(found),
                Ok(None) => failed = share,
                Err(error) if error == signs::TOO_MANY_QUERIES => failed = u64::MAX,
                Err(error) => return Err(error),
            }
        }
        limit = limit.saturating_mul(4);
    }
}
