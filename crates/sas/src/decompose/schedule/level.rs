//! The order of a lazy decomposition: one system after another, and the strata of each side by side.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use poly_core::Result;
use rayon::prelude::*;

use super::{Claim, Open, Run};
use crate::decompose::stratum::Stratum;
use crate::{Phase, Progress, RegularSas, System};

pub(crate) struct Level<'a> {
    run: &'a Run<'a>,
    done: AtomicUsize,
    known: AtomicUsize,
}

impl<'a> Level<'a> {
    pub(in crate::decompose) fn new(systems: usize, run: &'a Run<'a>) -> Self {
        Self { run, done: AtomicUsize::new(0), known: AtomicUsize::new(systems) }
    }

    /// Replaces `system` by the strata that `find` gives.
    pub(crate) fn split<'s>(
        &self,
        system: Open<System>,
        find: impl FnOnce() -> Result<Vec<Stratum<'s>>>,
    ) -> Result<Vec<Open<Stratum<'s>>>> {
        self.report(0, system.task.ring().var_count(), Phase::Triangularizing);
        let strata = find()?;
        self.known.fetch_add(strata.len(), Relaxed);
        let dimension = strata.first().map_or(0, |stratum| stratum.chain.dimension());
        let strata = self.run.ledger.close([system.ticket]).open(strata);
        self.report(1, dimension, Phase::Regions);
        Ok(strata)
    }

    /// Replaces each of `strata` by the component and the deferred systems that `solve` gives.
    pub(crate) fn solve_each(
        &self,
        strata: &[Open<Stratum>],
        solve: impl Fn(&Stratum) -> Result<(Option<RegularSas>, Vec<Claim>)> + Sync,
    ) -> Result<()> {
        strata.par_iter().try_for_each(|Open { task: stratum, ticket }| {
            let (component, deferred) = solve(stratum)?;
            self.run.ledger.close([*ticket]).add(component).open(deferred);
            self.report(1, stratum.chain.dimension(), Phase::Regions);
            Ok(())
        })
    }

    fn report(&self, finished: usize, dimension: usize, phase: Phase) {
        let done = self.done.fetch_add(finished, Relaxed) + finished;
        let waiting = self.known.load(Relaxed).saturating_sub(done);
        self.run.options.report(Progress { done, waiting, dimension, phase });
    }
}
