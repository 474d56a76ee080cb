//! The full decomposition, Algorithm 6, as a queue of tasks that is drained one dimension at a time.
//!
//! A stratum yields a component and cuts; a cut yields strata of lower dimension. The tasks of one
//! round are independent and their results are taken in order, so threads do not change the answer.

use std::cmp::Reverse;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use hashbrown::HashMap;
use poly_core::{Budget, Poly, Result};
use poly_factor::FactorCache;
use rayon::prelude::*;
use regchain::RegularChain;

use crate::cut::Cut;
use crate::ledger::{Ledger, Open, Ticket};
use crate::regular::generate;
use crate::stratum::{Inequalities, Setting, Stratum};
use crate::{Options, Phase, PreRegularSas, Progress, RegularSas, System};

/// Enters the components of `systems` in `ledger`, each as its task ends.
pub(crate) fn run(
    systems: Vec<Open<System>>,
    ledger: &Ledger,
    options: &Options,
    budget: &Budget,
) -> Result<()> {
    let cache = FactorCache::new();
    let setting = |open: &Open<System>| Setting::new(open.task.clone(), &cache, budget);
    let settings: Vec<Setting> = systems.iter().map(setting).collect::<Result<_>>()?;
    let mut queue = Queue {
        strata: Vec::new(),
        cuts: Vec::new(),
        settled: HashMap::new(),
        done: 0,
        ledger,
        cache: &cache,
        options,
        budget,
    };
    for (setting, Open { ticket, .. }) in settings.iter().zip(systems) {
        match setting.whole(&cache, budget)? {
            Some(task) => queue.cuts.push(Open { task, ticket }),
            None => drop(ledger.close([ticket])),
        }
    }
    loop {
        let highest = queue.strata.iter().map(|open| open.task.chain.dimension()).max();
        match (queue.cuts.iter().map(|open| open.task.dimension).max(), highest) {
            (Some(dimension), _) if Some(dimension) >= highest => queue.cut_all(dimension)?,
            (_, Some(dimension)) => queue.solve_all(dimension)?,
            _ => return Ok(()),
        }
    }
}

struct Queue<'a> {
    strata: Vec<Open<Stratum<'a>>>,
    cuts: Vec<Open<Cut<'a>>>,
    /// The chains that gave a component, each with the polynomials off which that is all of it.
    settled: HashMap<Inequalities<'a>, Vec<(RegularChain, Vec<Poly>)>>,
    done: usize,
    ledger: &'a Ledger,
    cache: &'a FactorCache,
    options: &'a Options,
    budget: &'a Budget,
}

/// A stratum to solve, with the strata that lie in it and were merged into it.
struct Task<'a> {
    stratum: Stratum<'a>,
    repeats: Vec<Stratum<'a>>,
    tickets: Vec<Ticket>,
}

struct Solved<'a> {
    component: Option<(RegularSas, Vec<Poly>)>,
    cuts: Vec<Cut<'a>>,
}

impl<'a> Queue<'a> {
    /// Solves the strata of this dimension.
    fn solve_all(&mut self, dimension: usize) -> Result<()> {
        let strata =
            self.strata.extract_if(.., |open| open.task.chain.dimension() == dimension).collect();
        let tasks = self.merge_repeats(strata)?;
        tracing::info!(dimension, strata = tasks.len(), "solving");
        let solved = self.round(&tasks, dimension, Phase::Regions, |task| {
            let Solved { component, cuts } = self.solve(task)?;
            let (component, fingerprint) = component.unzip();
            let tickets = task.tickets.iter().copied();
            Ok((fingerprint, self.ledger.close(tickets).add(component).open(cuts)))
        })?;
        self.done += tasks.len();
        for (Task { stratum, .. }, (fingerprint, cuts)) in tasks.into_iter().zip(solved) {
            self.cuts.extend(cuts);
            if let Some(fingerprint) = fingerprint {
                let alike = self.settled.entry(stratum.inequalities()).or_default();
                alike.push((stratum.chain, fingerprint));
            }
        }
        Ok(())
    }

    /// Makes the cuts that lead to this dimension, smallest first.
    fn cut_all(&mut self, dimension: usize) -> Result<()> {
        let mut cuts: Vec<Open<Cut>> =
            self.cuts.extract_if(.., |open| open.task.dimension == dimension).collect();
        cuts.sort_by_cached_key(|Open { task: cut, .. }| {
            (size(&cut.chain) + 1) * cut.equations.iter().map(Poly::term_count).sum::<usize>()
        });
        tracing::info!(dimension, cuts = cuts.len(), "intersecting");
        let phase = if self.done == 0 { Phase::Triangularizing } else { Phase::Intersecting };
        let found = self.round(&cuts, dimension, phase, |cut| {
            let (strata, cuts) = cut.task.make(self.budget)?;
            let mut entry = self.ledger.close([cut.ticket]);
            Ok((entry.open(strata), entry.open(cuts)))
        })?;
        self.done += cuts.len();
        for (strata, cuts) in found {
            self.strata.extend(strata);
            self.cuts.extend(cuts);
        }
        Ok(())
    }

    /// Runs independent tasks, starting them in order.
    fn round<'t, T: Sync, U: Send>(
        &self,
        tasks: &'t [T],
        dimension: usize,
        phase: Phase,
        run: impl Fn(&'t T) -> Result<U> + Sync,
    ) -> Result<Vec<U>> {
        let finished = AtomicUsize::new(0);
        let report = |count: usize| {
            self.options.report(Progress {
                done: self.done + count,
                waiting: self.strata.len() + self.cuts.len() + tasks.len() - count,
                dimension,
                phase,
            });
        };
        report(0);
        let task = |(i, task)| {
            let result = self.budget.spend(0).and_then(|()| run(task))?;
            report(finished.fetch_add(1, Relaxed) + 1);
            Ok((i, result))
        };
        let mut results: Vec<(usize, U)> = match tasks.len() {
            0 | 1 => tasks.iter().enumerate().map(task).collect::<Result<_>>()?,
            _ => tasks.iter().enumerate().par_bridge().map(task).collect::<Result<_>>()?,
        };
        results.sort_by_key(|(i, _)| *i);
        Ok(results.into_iter().map(|(_, result)| result).collect())
    }

    /// One task for each stratum that does not lie in another, smallest first.
    fn merge_repeats(&self, mut strata: Vec<Open<Stratum<'a>>>) -> Result<Vec<Task<'a>>> {
        strata.sort_by_cached_key(|Open { task: s, .. }| {
            (
                Reverse(s.chain.polys().map(|t| u64::from(t.mdeg())).fold(1, u64::saturating_mul)),
                size(&s.chain),
            )
        });
        let (mut tasks, mut alike) = (Vec::<Task>::new(), HashMap::<_, Vec<usize>>::new());
        'strata: for Open { task: stratum, ticket } in strata {
            self.budget.spend(0)?;
            let others =
                alike.entry((stratum.inequalities(), stratum.chain.free_vars())).or_default();
            for &i in others.iter() {
                let task = &mut tasks[i];
                if stratum.chain.lies_in(&task.stratum.chain, &[], self.budget)? {
                    task.stratum.scope = task.stratum.scope.common(&stratum.scope);
                    task.repeats.push(stratum);
                    task.tickets.push(ticket);
                    continue 'strata;
                }
            }
            others.push(tasks.len());
            tasks.push(Task { stratum, repeats: Vec::new(), tickets: vec![ticket] });
        }
        tasks.sort_by_cached_key(|task| size(&task.stratum.chain));
        Ok(tasks)
    }

    fn solve(&self, Task { stratum, repeats, .. }: &Task<'a>) -> Result<Solved<'a>> {
        let singly =
            |polys: &mut dyn Iterator<Item = Poly>| polys.map(|p| vec![p]).collect::<Vec<_>>();
        let mut cuts = Vec::new();
        for repeat in repeats.iter().filter(|repeat| repeat.chain != stratum.chain) {
            cuts.extend(repeat.cuts(singly(&mut stratum.chain.polys().map(Poly::init)))?);
        }
        for (larger, fingerprint) in self.settled.get(&stratum.inequalities()).into_iter().flatten()
        {
            // Off the fingerprint, which holds its initials' resultants, `larger` is its own closure.
            if stratum.chain.lies_in(larger, fingerprint, self.budget)? {
                cuts.extend(stratum.cuts(singly(&mut fingerprint.iter().cloned()))?);
                return Ok(Solved { component: None, cuts });
            }
        }
        let generated = generate(
            &PreRegularSas::of(stratum, self.cache, self.budget)?,
            self.options,
            self.cache,
            self.budget,
        )?;
        cuts.extend(if generated.component.is_some() {
            stratum.cuts(generated.remainder)?
        } else {
            stratum.singular_cuts()?
        });
        Ok(Solved {
            component: generated.component.map(|component| (component, generated.fingerprint)),
            cuts,
        })
    }
}

fn size(chain: &RegularChain) -> usize {
    chain.polys().map(Poly::term_count).sum()
}
