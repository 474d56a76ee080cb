//! A walk over the strata that meet every connected component of the solutions.
//!
//! It finds no regions, and goes down only through singular cuts, so it is far shorter than a full
//! decomposition.

use poly_core::{Budget, Result};
use poly_factor::FactorCache;

use crate::System;
use crate::stratum::{Setting, Stratum};

/// What to do after a stratum.
pub(crate) enum Next {
    Descend,
    Skip,
    Stop,
}

/// Shows `visit` the strata of `system`, breadth first. Returns whether it stopped the walk.
pub(crate) fn explore(
    system: System,
    cache: &FactorCache,
    budget: &Budget,
    mut visit: impl FnMut(&Stratum) -> Result<Next>,
) -> Result<bool> {
    let setting = Setting::new(system, cache, budget)?;
    let mut cuts: std::collections::VecDeque<_> =
        setting.whole(cache, budget)?.into_iter().collect();
    while let Some(cut) = cuts.pop_front() {
        let (strata, more) = cut.make(budget)?;
        cuts.extend(more);
        for stratum in &strata {
            match visit(stratum)? {
                Next::Descend => cuts.extend(stratum.singular_cuts()?),
                Next::Skip => {}
                Next::Stop => return Ok(true),
            }
        }
    }
    Ok(false)
}
