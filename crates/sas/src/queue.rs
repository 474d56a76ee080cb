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
use crate::regular::generate;
use crate::stratum::{Inequalities, Setting, Stratum};
use crate::{Decomposition, Options, Phase, PreRegularSas, Progress, RegularSas, System};

/// Adds the components of `systems` to `answer`; if the budget ends, it defers the tasks that are left.
pub(crate) fn run(
    systems: Vec<System>,
    answer: &mut Decomposition,
    options: &Options,
    budget: &Budget,
) -> Result<()> {
    let cache = FactorCache::new();
    let mut settings = Vec::new();
    for system in systems {
        match Setting::new(system.clone(), &cache, budget) {
            Ok(setting) => settings.push(setting),
            Err(error) => answer.postpone(system, error)?,
        }
    }
    let mut queue = Queue {
        strata: Vec::new(),
        cuts: Vec::new(),
        settled: HashMap::new(),
        done: 0,
        cache: &cache,
        options,
        budget,
    };
    for setting in &settings {
        queue.cuts.extend(
            setting
                .whole(&cache, budget)
                .or_else(|error| answer.postpone(setting.system.clone(), error).map(|()| None))?,
        );
    }
    loop {
        let highest = queue.strata.iter().map(|stratum| stratum.chain.dimension()).max();
        match (queue.cuts.iter().map(|cut| cut.dimension).max(), highest) {
            (Some(dimension), _) if Some(dimension) >= highest => {
                queue.cut_all(dimension, answer)?
            }
            (_, Some(dimension)) => queue.solve_all(dimension, answer)?,
            _ => return Ok(()),
        }
    }
}

struct Queue<'a> {
    strata: Vec<Stratum<'a>>,
    cuts: Vec<Cut<'a>>,
    /// The chains that gave a component, each with the polynomials off which that is all of it.
    settled: HashMap<Inequalities<'a>, Vec<(RegularChain, Vec<Poly>)>>,
    done: usize,
    cache: &'a FactorCache,
    options: &'a Options,
    budget: &'a Budget,
}

/// A stratum to solve, and the cuts for what it does not cover of those merged into it.
struct Task<'a> {
    stratum: Stratum<'a>,
    repeats: Vec<Stratum<'a>>,
}

struct Solved<'a> {
    component: Option<(RegularSas, Vec<Poly>)>,
    cuts: Vec<Cut<'a>>,
}

impl<'a> Queue<'a> {
    /// Solves the strata of this dimension.
    fn solve_all(&mut self, dimension: usize, answer: &mut Decomposition) -> Result<()> {
        let strata =
            self.strata.extract_if(.., |stratum| stratum.chain.dimension() == dimension).collect();
        let tasks = self.merge_repeats(strata);
        tracing::info!(
            dimension,
            strata = tasks.len(),
            components = answer.components.len(),
            "solving"
        );
        let solved = self.round(&tasks, dimension, Phase::Regions, |task| self.solve(task));
        self.done += tasks.len();
        for (task, result) in tasks.into_iter().zip(solved) {
            match result {
                Ok(solved) => {
                    self.cuts.extend(solved.cuts);
                    if let Some((component, fingerprint)) = solved.component {
                        answer.components.push(component);
                        self.settled
                            .entry(task.stratum.inequalities())
                            .or_default()
                            .push((task.stratum.chain, fingerprint));
                    }
                }
                Err(error) => {
                    task.repeats.iter().chain([&task.stratum]).try_for_each(|stratum| {
                        answer.postpone(
                            stratum.setting.system.with_equations(stratum.chain.polys())?,
                            error.clone(),
                        )
                    })?
                }
            }
        }
        Ok(())
    }

    /// Makes the cuts that lead to this dimension, smallest first.
    fn cut_all(&mut self, dimension: usize, answer: &mut Decomposition) -> Result<()> {
        let mut cuts: Vec<Cut> =
            self.cuts.extract_if(.., |cut| cut.dimension == dimension).collect();
        cuts.sort_by_key(|cut| {
            (size(&cut.chain) + 1) * cut.equations.iter().map(Poly::term_count).sum::<usize>()
        });
        tracing::info!(dimension, cuts = cuts.len(), "intersecting");
        let phase = if self.done == 0 { Phase::Triangularizing } else { Phase::Intersecting };
        let found = self.round(&cuts, dimension, phase, |cut| cut.make(self.budget));
        self.done += cuts.len();
        for (cut, result) in cuts.iter().zip(found) {
            let (strata, cuts) = result.or_else(|error| {
                answer.postpone(cut.system()?, error).map(|()| Default::default())
            })?;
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
    ) -> Vec<Result<U>> {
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
            let result = self.budget.spend(0).and_then(|()| run(task));
            report(finished.fetch_add(1, Relaxed) + 1);
            (i, result)
        };
        let mut results: Vec<(usize, Result<U>)> = match tasks.len() {
            0 | 1 => tasks.iter().enumerate().map(task).collect(),
            _ => tasks.iter().enumerate().par_bridge().map(task).collect(),
        };
        results.sort_by_key(|(i, _)| *i);
        results.into_iter().map(|(_, result)| result).collect()
    }

    /// One task for each stratum that does not lie in another, smallest first. Merging is optional,
    /// so a test that the budget stops counts as failed.
    fn merge_repeats(&self, mut strata: Vec<Stratum<'a>>) -> Vec<Task<'a>> {
        strata.sort_by_key(|s| {
            (
                Reverse(s.chain.polys().map(|t| u64::from(t.mdeg())).fold(1, u64::saturating_mul)),
                size(&s.chain),
            )
        });
        let (mut tasks, mut alike) = (Vec::<Task>::new(), HashMap::<_, Vec<usize>>::new());
        for stratum in strata {
            let others =
                alike.entry((stratum.inequalities(), stratum.chain.free_vars())).or_default();
            let mut tests = others.iter().map_while(|&i| {
                Some((i, stratum.chain.lies_in(&tasks[i].stratum.chain, &[], self.budget).ok()?))
            });
            match tests.find(|(_, inside)| *inside) {
                Some((i, _)) => {
                    tasks[i].stratum.scope = tasks[i].stratum.scope.common(&stratum.scope);
                    tasks[i].repeats.push(stratum);
                }
                None => {
                    others.push(tasks.len());
                    tasks.push(Task { stratum, repeats: Vec::new() });
                }
            }
        }
        tasks.sort_by_key(|task| size(&task.stratum.chain));
        tasks
    }

    fn solve(&self, Task { stratum, repeats }: &Task<'a>) -> Result<Solved<'a>> {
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
