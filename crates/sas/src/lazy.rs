//! One level of decomposition: Algorithm 5.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use poly_core::{Budget, Result};
use poly_factor::FactorCache;
use rayon::prelude::*;

use crate::regular::generate;
use crate::stratum::{Setting, Stratum};
use crate::{Decomposition, Options, Phase, PreRegularSas, Progress, System};

/// Adds to `answer` the generic components of `systems`, and defers the rest.
pub(crate) fn run(
    systems: Vec<System>,
    answer: &mut Decomposition,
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
    for system in systems {
        report(0, system.ring().var_count(), Phase::Triangularizing);
        let setting = match Setting::new(system.clone(), &cache, budget) {
            Ok(setting) => setting,
            Err(error) => {
                answer.postpone(system, error)?;
                continue;
            }
        };
        let strata = setting
            .generic_strata(&cache, budget)
            .or_else(|error| answer.postpone(system.clone(), error).map(|()| Vec::new()))?;
        total.fetch_add(strata.len(), Relaxed);
        report(1, strata.first().map_or(0, |stratum| stratum.chain.dimension()), Phase::Regions);
        let solve = |stratum: &Stratum| {
            let generated =
                generate(&PreRegularSas::of(stratum, &cache, budget)?, options, &cache, budget);
            report(1, stratum.chain.dimension(), Phase::Regions);
            generated
        };
        for (stratum, result) in strata.iter().zip(strata.par_iter().map(solve).collect::<Vec<_>>())
        {
            // The chain stands for its closure, so where an initial vanishes the equations are needed too.
            let closure = system.with_equations(stratum.chain.polys())?;
            match result {
                Err(error) => answer.postpone(closure, error)?,
                Ok(generated) => {
                    answer.components.extend(generated.component);
                    for equations in generated
                        .remainder
                        .iter()
                        .filter(|list| !list.iter().any(|p| setting.excludes(p)))
                    {
                        answer.deferred.push(closure.with_equations(equations)?);
                    }
                }
            }
        }
    }
    Ok(())
}
