//! The answer of a decomposition, and the two algorithms that give it.

use std::collections::BTreeSet;

use poly_core::{Budget, Error, Point, Result, Ring};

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

/// The work that splitting disjunctions may take after the budget has ended.
const SPLIT_WORK: u64 = 100_000_000;

impl Decomposition {
    fn unsolved(problem: &Problem, budget: &Budget) -> Result<Self> {
        // A stopped run needs the systems to defer, so a short split does not heed the budget.
        let input = Budget::unlimited()
            .attempt(SPLIT_WORK, |own| problem.systems(own))?
            .map_or_else(|| problem.systems(budget), Ok)?;
        Ok(Self {
            ring: problem.ring().clone(),
            deferred: input.clone(),
            input,
            components: Vec::new(),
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
    pub fn resume(mut self, options: &Options, budget: &Budget) -> Result<Self> {
        let systems = std::mem::take(&mut self.deferred);
        self.interrupted = false;
        queue::run(systems, &mut self, options, budget)?;
        Ok(self.tidy())
    }

    /// Evaluates the deferred systems by one level.
    pub fn resume_lazily(mut self, options: &Options, budget: &Budget) -> Result<Self> {
        let systems = std::mem::take(&mut self.deferred);
        self.interrupted = false;
        lazy::run(systems, &mut self, options, budget)?;
        Ok(self.tidy())
    }

    /// The union of several answers, without the deferred systems that one of them solves.
    /// Fails if there is none, or if their variable orders differ.
    pub fn merge(answers: impl IntoIterator<Item = Self>) -> Result<Self> {
        let answers: Vec<Self> = answers.into_iter().collect();
        let ring =
            answers.first().ok_or(Error::Invalid("there is no answer to merge"))?.ring.clone();
        // What such an answer defers in turn has more equations, so no two systems rest on each other.
        let mut solved = BTreeSet::new();
        for answer in &answers {
            let deferred: BTreeSet<_> = answer.deferred.iter().map(System::lists).collect();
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

    /// Defers `system` because of `error`, if that is the budget's.
    pub(crate) fn postpone(&mut self, system: System, error: Error) -> Result<()> {
        self.deferred.push(system);
        self.interrupted = true;
        if error.is_interruption() { Ok(()) } else { Err(error) }
    }

    fn tidy(mut self) -> Self {
        self.components.sort();
        self.components.dedup_by(|a, b| {
            (&a.chain, &a.region, &a.positive) == (&b.chain, &b.region, &b.positive)
        });
        for systems in [&mut self.input, &mut self.deferred] {
            systems.sort_by(|a, b| a.lists().cmp(&b.lists()));
            systems.dedup();
        }
        self
    }
}
