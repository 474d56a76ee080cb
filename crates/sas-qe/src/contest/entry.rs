//! What takes part in a contest.

use std::fmt;

use sas_logic::{Problem, Quantified, Quantifier, Relation};
use sas_search::Covering;

use crate::Method;
use crate::rewrite::Reach;

/// A covering that has found the set is likely to finish, so it gets this many shares.
const FAVOUR: u64 = 8;

pub(super) enum Job {
    /// With the seed of its choices.
    Rewriting(Reach, u64),
    Covering(Box<Covering>),
    /// For a sentence with one quantifier, its body or that one's negation.
    Search(Problem, Quantifier),
}

pub(super) struct Entry {
    pub(super) job: Job,
    /// The next round in which it has a turn.
    pub(super) round: u32,
    /// A guest has one turn, unless that takes it far.
    is_guest: bool,
}

impl Entry {
    pub(super) fn member(job: Job, round: u32) -> Self {
        Self { job, round, is_guest: false }
    }

    pub(super) fn guest(job: Job, round: u32) -> Self {
        Self { job, round, is_guest: true }
    }

    /// The rewritings with which `method` starts on `formula`, each in the round in which it joins.
    pub(super) fn first(method: Method, formula: &Quantified) -> Vec<Self> {
        use Reach::*;
        let all =
            [(0, Free), (0, Quadratic), (1, Linear), (2, Queries), (3, Chains), (4, Components)];
        let reaches: &[(u32, Reach)] = match method {
            Method::Automatic if equation_count(formula) > 1 => &all,
            Method::Automatic => &all[..4],
            Method::Substitution => &[(0, Queries)],
            Method::Decomposition => &[(0, Components), (0, Chains)],
            Method::Covering => &[],
        };
        reaches
            .iter()
            .map(|&(round, reach)| Self::member(Job::Rewriting(reach, 0), round))
            .collect()
    }

    pub(super) fn covering(&self) -> Option<&Covering> {
        if let Job::Covering(covering) = &self.job { Some(covering) } else { None }
    }

    fn is_far_on(&self) -> bool {
        self.covering().is_some_and(Covering::is_decomposed)
    }

    /// Its work in a round of this `share`.
    pub(super) fn work(&self, share: u64) -> u64 {
        if self.is_far_on() {
            share.saturating_mul(FAVOUR)
        } else {
            share >> u8::from(self.is_guest)
        }
    }

    /// This entry for the round after `round`, unless it was a guest for that one alone.
    pub(super) fn after(self, round: u32) -> Option<Self> {
        (!self.is_guest || self.is_far_on()).then_some(Self { round: round + 1, ..self })
    }
}

/// Under `forall`, an equation shows as `!=`.
fn equation_count(formula: &Quantified) -> usize {
    let mut count = 0;
    formula.for_each_atom(&mut |atom| {
        count += usize::from(matches!(atom.relation, Relation::Equal | Relation::NotEqual))
    });
    count
}

impl fmt::Display for Job {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Rewriting(reach, _) => write!(f, "rewriting:{reach:?}"),
            Self::Covering(_) => f.write_str("covering"),
            Self::Search(..) => f.write_str("search"),
        }
    }
}
