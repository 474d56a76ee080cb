//! One level of decomposition: Algorithm 5.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use poly_core::{Budget, Poly, Result};
use poly_factor::FactorCache;
use rayon::prelude::*;

use crate::ledger::{Claim, Ledger, Open};
use crate::regular::generate;
use crate::stratum::{Setting, Stratum};
use crate::{Options, Phase, PreRegularSas, Progress, System};

/// Enters the generic components of `systems` in `ledger`, and leaves claims for the rest.
pub(crate) fn run(
    systems: Vec<Open<System>>,
    ledger: &Ledger,
    options: &Options,
    budget: &Budget,
) -> Result<()> {
    let (cache, done) = (FactorCache::new(), AtomicUsize::new(0));
    let total = AtomicUsize::new(systems.len());
    let report = |finished: usize, dimension: usize, phase: Phase| {
        let done = done.fetch_add(finished, Relaxed) + finished;
        options.report(Progress {
            done,
            waiting: total.load(Relaxed).saturating_sub(done),
            dimension,
            phase,
        });
    };
    for Open { task: system, ticket } in systems {
        report(0, system.ring().var_count(), Phase::Triangularizing);
        let setting = Setting::new(system, &cache, budget)?;
        let strata = setting.generic_strata(&cache, budget)?;
        let strata = ledger.close([ticket]).open(strata);
        total.fetch_add(strata.len(), Relaxed);
        report(1, strata.first().map_or(0, |open| open.task.chain.dimension()), Phase::Regions);
        strata.par_iter().try_for_each(|Open { task: stratum, ticket }| {
            let pre = PreRegularSas::of(stratum, &cache, budget)?;
            let generated = generate(&pre, options, &cache, budget)?;
            let deferred = deferred(stratum, &generated.remainder);
            ledger.close([*ticket]).add(generated.component).open(deferred);
            report(1, stratum.chain.dimension(), Phase::Regions);
            Ok(())
        })?;
    }
    Ok(())
}

/// The chain stands for its closure, so where an initial vanishes the system's equations are needed too.
fn deferred(stratum: &Stratum, remainder: &[Vec<Poly>]) -> Vec<Claim> {
    let setting = stratum.setting;
    let possible = remainder.iter().filter(|list| !list.iter().any(|p| setting.excludes(p)));
    possible.map(|list| Claim::new(&setting.system, stratum.chain.polys().chain(list))).collect()
}
