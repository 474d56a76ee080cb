//! The answer of a decomposition, and the two algorithms that give it.

use std::sync::Arc;

use hashbrown::HashSet;
use poly_core::{Budget, Error, Point, Result, Ring};

use crate::ledger::{Ledger, Open};
use crate::{Options, Problem, RegularSas, System, lazy, queue};

/// The solutions of a problem: those of the components together with those of the deferred systems.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Decomposition {
    pub(crate) ring: Ring,
    pub(crate) input: Vec<System>,
    pub(crate) components: Vec<RegularSas>,
    pub(crate) deferred: Vec<System>,
    pub(crate) interrupted: bool,
}

/// The paper's `RealTriangularize`, for a [`System`] or a [`Problem`].
///
/// If the budget ends, the answer is still exact: what is left is deferred, and
/// [`interrupted`](Decomposition::interrupted) says so.
pub fn real_triangularize(
    problem: impl Into<Problem>,
    options: &Options,
    budget: &Budget,
) -> Result<Decomposition> {
    Decomposition::unsolved(&problem.into(), budget)?.resume(options, budget)
}

/// The paper's `LazyRealTriangularize`: the components of the generic solutions, and systems of
/// lower dimension for the rest. It stops as [`real_triangularize`] does.
pub fn lazy_real_triangularize(
    problem: impl Into<Problem>,
    options: &Options,
    budget: &Budget,
) -> Result<Decomposition> {
    Decomposition::unsolved(&problem.into(), budget)?.resume_lazily(options, budget)
}

/// Works on the tasks of a ledger.
type Algorithm = fn(Vec<Open<System>>, &Ledger, &Options, &Budget) -> Result<()>;

/// The work that splitting disjunctions may take after the budget has ended.
const SPLIT_WORK: u64 = 100_000_000;

impl Decomposition {
    fn unsolved(problem: &Problem, budget: &Budget) -> Result<Self> {
        // A stopped run needs the systems to defer, so a short split does not heed the budget.
        let input = Budget::unlimited()
            .attempt(SPLIT_WORK, |own| problem.systems(own))?
            .map_or_else(|| problem.systems(budget), Ok)?;
        let mut sorted = input.clone();
        sort(&mut sorted);
        Ok(Self {
            ring: problem.ring().clone(),
            input: sorted,
            components: Vec::new(),
            deferred: input,
            interrupted: false,
        })
    }

    /// The variables and their order.
    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    /// The systems that were decomposed.
    pub fn input(&self) -> &[System] {
        &self.input
    }

    /// The components, by decreasing dimension.
    pub fn components(&self) -> &[RegularSas] {
        &self.components
    }

    /// The systems that are still to be solved. Each stands alone.
    pub fn deferred(&self) -> &[System] {
        &self.deferred
    }

    /// Whether the budget ended before the work that was asked for.
    pub fn interrupted(&self) -> bool {
        self.interrupted
    }

    /// Whether `point`, which must give every variable, is in a component or a deferred system.
    pub fn contains(&self, point: &Point, budget: &Budget) -> Result<bool> {
        let mut tests = (self.components.iter().map(|c| c.contains(point, budget)))
            .chain(self.deferred.iter().map(|d| d.contains(point, budget)));
        tests.find(|inside| *inside != Ok(false)).unwrap_or(Ok(false))
    }

    /// Evaluates the deferred systems fully, or until the budget ends.
    pub fn resume(self, options: &Options, budget: &Budget) -> Result<Self> {
        self.evaluate(queue::run, options, budget)
    }

    /// Evaluates the deferred systems by one level.
    pub fn resume_lazily(self, options: &Options, budget: &Budget) -> Result<Self> {
        self.evaluate(lazy::run, options, budget)
    }

    /// Runs `algorithm` on the deferred systems. Whether it ends or is stopped, its ledger is the answer.
    fn evaluate(self, algorithm: Algorithm, options: &Options, budget: &Budget) -> Result<Self> {
        let (ledger, systems) = Ledger::open(self);
        let ledger = Arc::new(ledger);
        options.checkpoint.iter().for_each(|checkpoint| checkpoint.follow(&ledger));
        match algorithm(systems, &ledger, options, budget) {
            Ok(()) => ledger.finish(),
            Err(error) if error.is_interruption() => {}
            Err(error) => return Err(error),
        }
        ledger.answer()
    }

    /// The union of several answers, without the deferred systems that one of them solves.
    /// Fails if there is none, or if their variable orders differ.
    pub fn merge(answers: impl IntoIterator<Item = Self>) -> Result<Self> {
        let answers: Vec<Self> = answers.into_iter().collect();
        let ring =
            answers.first().ok_or(Error::Invalid("there is no answer to merge"))?.ring.clone();
        // What such an answer defers in turn has more equations, so no two systems rest on each other.
        let mut solved = HashSet::new();
        for answer in &answers {
            let deferred: HashSet<_> = answer.deferred.iter().map(System::lists).collect();
            solved.extend(
                answer.input.iter().map(System::lists).filter(|lists| !deferred.contains(lists)),
            );
        }
        let mut merged = Self {
            ring,
            input: Vec::new(),
            components: Vec::new(),
            deferred: Vec::new(),
            interrupted: false,
        };
        for answer in &answers {
            if answer.ring != merged.ring {
                return Err(Error::MixedRings);
            }
            let before = merged.deferred.len();
            merged.deferred.extend(
                answer.deferred.iter().filter(|system| !solved.contains(&system.lists())).cloned(),
            );
            merged.interrupted |= answer.interrupted && merged.deferred.len() > before;
            merged.input.extend(answer.input.iter().cloned());
            merged.components.extend(answer.components.iter().cloned());
        }
        Ok(merged.tidy())
    }

    pub(crate) fn tidy(mut self) -> Self {
        self.components.sort();
        self.components.dedup_by(|a, b| {
            (&a.chain, &a.region, &a.positive) == (&b.chain, &b.region, &b.positive)
        });
        sort(&mut self.input);
        sort(&mut self.deferred);
        self
    }
}

fn sort(systems: &mut Vec<System>) {
    systems.sort_by(|a, b| a.lists().cmp(&b.lists()));
    systems.dedup();
}
