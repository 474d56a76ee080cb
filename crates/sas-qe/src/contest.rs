//! The methods of elimination, as they take turns with growing shares of counted work.
//!
//! Each rewriting hands its formula to a covering. Once one leaves no quantifier, the coverings go
//! on for a while, since their answers are far shorter.

use std::fmt;

use poly_core::{Budget, Error, Poly, Result, Var};
use sas_logic::{Formula, Problem, Quantified, Quantifier, Relation};
use sas_search::Covering;

use crate::Method;
use crate::order::Order;
use crate::parts::polys;
use crate::prune::{length, pruned};
use crate::rewrite::{Reach, Rewriter};
use crate::simplify::Simplifier;
use crate::workspace::Workspace;

/// The work of each turn in the first round; each round has twice that of the one before.
const FIRST_SHARE: u64 = 4_000_000;
/// A covering that has found the set is likely to finish, so it gets this many shares.
const FAVOUR: u64 = 8;
/// The coverings in other orders that each round has.
const GUESTS: usize = 3;
/// The work that a shorter answer is worth, besides half of what the answer took.
const SHORTENING_WORK: u64 = 600_000_000;
/// In a few free variables a covering is likely to end, so the atoms beyond a screenful are worth more.
const FEW_VARIABLES: usize = 3;
const SCREENFUL: usize = 30;
const WORK_PER_ATOM: u64 = 15_000_000;
const MAX_ATOMS_WORTH_MORE: usize = 200;
/// No covering of a longer answer could end within that.
const MAX_SHORTENED_TERMS: usize = 50_000;

/// The rewritings of each method, with the round in which each joins.
fn rewritings(method: Method) -> &'static [(u32, Reach)] {
    use Reach::*;
    match method {
        Method::Automatic => {
            &[(0, Free), (0, Quadratic), (1, Linear), (2, Queries), (3, Chains), (4, Components)]
        }
        Method::Substitution => &[(0, Queries)],
        Method::Decomposition => &[(0, Components), (0, Chains)],
        Method::Covering => &[],
    }
}

enum Job {
    /// With the seed of its choices.
    Rewriting(Reach, u64),
    Covering(Box<Covering>),
    /// For a sentence with one quantifier, its body or that one's negation.
    Search(Problem, Quantifier),
}

struct Entry {
    job: Job,
    /// The first round in which it has a turn.
    round: u32,
    /// A guest has one turn, unless that takes it far.
    is_guest: bool,
}

/// What a turn has come to.
enum Outcome {
    Rewritten(Quantified),
    Answer(Formula),
}

pub(crate) struct Contest<'a> {
    space: &'a Workspace,
    method: Method,
    shortens: bool,
    simplifier: Simplifier,
    entries: Vec<Entry>,
    /// The formulas that coverings were given, which are all equivalent.
    formulas: Vec<Quantified>,
    /// Those of the coverings that stay, as they were arranged, with the order of the free variables.
    arrangements: Vec<(Quantified, Vec<Var>)>,
    /// The first answer, with the work at which the search for a shorter one ends.
    long: Option<(Formula, u64)>,
    /// The number of the next order for a guest.
    orders: u64,
    round: u32,
    used: u64,
}

impl Job {
    fn is_far_on(&self) -> bool {
        matches!(self, Self::Covering(covering) if covering.is_decomposed())
    }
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

impl Entry {
    /// Its work in a round of this `share`.
    fn work(&self, share: u64) -> u64 {
        if self.job.is_far_on() {
            share.saturating_mul(FAVOUR)
        } else {
            share >> u8::from(self.is_guest)
        }
    }
}

impl<'a> Contest<'a> {
    pub(crate) fn new(space: &'a Workspace, method: Method) -> Self {
        let mut equations = 0;
        space.formula.for_each_atom(&mut |atom| {
            equations += usize::from(matches!(atom.relation, Relation::Equal | Relation::NotEqual))
        });
        let is_new = |(_, reach): &&(u32, Reach)| {
            *reach < Reach::Chains || equations > 1 || method != Method::Automatic
        };
        let entry =
            |&(round, reach)| Entry { job: Job::Rewriting(reach, 0), round, is_guest: false };
        Self {
            space,
            method,
            shortens: method == Method::Automatic,
            simplifier: Simplifier::default(),
            entries: rewritings(method).iter().filter(is_new).map(entry).collect(),
            formulas: Vec::new(),
            arrangements: Vec::new(),
            long: None,
            orders: 1,
            round: 0,
            used: 0,
        }
    }

    /// A contest that shares no method with the real decomposition: it has no chains and no Tarski queries.
    pub(crate) fn independent(space: &'a Workspace) -> Self {
        let entry = |reach| Entry { job: Job::Rewriting(reach, 0), round: 0, is_guest: false };
        Self {
            entries: [Reach::Linear, Reach::Quadratic].map(entry).into(),
            ..Self::new(space, Method::Covering)
        }
    }

    /// This contest, ending with its first answer.
    pub(crate) fn without_shortening(self) -> Self {
        Self { shortens: false, ..self }
    }

    /// If the budget ends, another call goes on with the same entries.
    pub(crate) fn run(&mut self, budget: &Budget) -> Result<Formula> {
        if self.method == Method::Covering {
            self.enter(self.space.formula.clone())?;
        }
        while !self.is_over() {
            self.play(self.round, budget)?;
            self.round += 1;
            if !self.is_over() {
                self.invite_guests(self.round)?;
            }
        }
        let (answer, end) =
            self.long.clone().ok_or(Error::Internal("no method of elimination is left"))?;
        if !self.shortens || end == 0 {
            return Ok(answer);
        }
        tracing::debug!(target: "progress", "shortening: dropping what is implied among {} atoms", answer.atom_count());
        pruned(&self.space.ring, &answer, Formula::constant(true), budget)
    }

    fn is_over(&self) -> bool {
        self.entries.is_empty()
            || self.long.as_ref().is_some_and(|(_, end)| !self.shortens || self.used >= *end)
    }

    /// An answer that may be far too long, if there is one.
    pub(crate) fn long_answer(&self) -> Option<&Formula> {
        self.long.as_ref().map(|(formula, _)| formula)
    }

    /// A formula for points at which the truth is known to be `value`.
    pub(crate) fn known(&self, value: bool) -> Result<Formula> {
        let mut parts = Vec::new();
        for formula in self.formulas.iter().chain([&self.space.formula]) {
            parts.push(self.regardless(&if value {
                formula.clone()
            } else {
                formula.negated()
            })?);
        }
        let by_coverings = self.entries.iter().filter_map(|entry| match &entry.job {
            Job::Covering(covering) => Some(covering.known(value)),
            _ => None,
        });
        Ok(Formula::any(parts.into_iter().chain(by_coverings.max_by_key(Formula::atom_count))))
    }

    /// Where `formula` holds by its atoms in the free variables alone.
    fn regardless(&self, formula: &Quantified) -> Result<Formula> {
        let kept = formula.map_atoms(&mut |atom| {
            Ok(if self.space.is_free(&atom.poly) {
                Formula::Atom(atom.clone())
            } else {
                Formula::constant(false)
            })
        })?;
        Ok(kept.as_plain().cloned().unwrap_or(Formula::constant(false)))
    }

    /// Coverings in other orders, and a rewriting with other choices.
    fn invite_guests(&mut self, round: u32) -> Result<()> {
        let (seed, mut guests) = (u64::from(round), Vec::new());
        let is_wanted = |formula: &&Quantified| self.long.is_none() || formula.as_plain().is_some();
        let mut taken = self.arrangements.clone();
        for formula in self.formulas.iter().filter(is_wanted).cycle().take(GUESTS) {
            let mut orders = (self.orders..).take(8).map(|n| (n, self.arranged(formula, Order(n))));
            if let Some((n, arrangement)) =
                orders.find(|(_, arrangement)| !taken.contains(arrangement))
            {
                guests.push(self.covering(&arrangement)?);
                taken.push(arrangement);
                self.orders = n + 1;
            }
        }
        if self.method != Method::Covering && self.long.is_none() && round > 1 {
            guests.push(Job::Rewriting(
                if round % 2 == 0 { Reach::Quadratic } else { Reach::Queries },
                seed,
            ));
        }
        self.entries.extend(guests.into_iter().map(|job| Entry { job, round, is_guest: true }));
        Ok(())
    }

    /// Gives each entry that is due a turn.
    fn play(&mut self, round: u32, budget: &Budget) -> Result<()> {
        let share = FIRST_SHARE.saturating_mul(2u64.saturating_pow(round));
        while let Some(i) =
            self.entries.iter().position(|entry| entry.round <= round).filter(|_| !self.is_over())
        {
            let mut entry = self.entries.remove(i);
            let share = entry.work(share);
            let outcome = self.turn(&mut entry.job, share, budget);
            if !matches!(outcome, Ok(Some(_)) | Err(Error::TooLarge(_)))
                && (!entry.is_guest || entry.job.is_far_on())
            {
                self.entries.insert(i, Entry { round: round + 1, ..entry });
            }
            match outcome {
                Ok(Some(Outcome::Answer(answer))) => {
                    let shortest =
                        [answer].into_iter().chain(self.long_answer().cloned()).min_by_key(length);
                    self.long = shortest.map(|answer| (answer, 0));
                }
                Ok(Some(Outcome::Rewritten(formula))) => self.enter(formula)?,
                // A size that one method cannot hold is no limit to the others.
                Err(Error::TooLarge(_)) if !self.entries.is_empty() || self.long.is_some() => {}
                other => drop(other?),
            }
        }
        Ok(())
    }

    fn turn(&mut self, job: &mut Job, share: u64, budget: &Budget) -> Result<Option<Outcome>> {
        let share =
            self.long.as_ref().map_or(share, |(_, end)| share.min(end.saturating_sub(self.used)));
        let done =
            budget.attempt(share, |budget| budget.measure(|budget| self.work(job, budget)))?;
        tracing::debug!(%job, share, is_done = done.is_some(), "turn");
        self.used = self.used.saturating_add(done.as_ref().map_or(share, |(_, used)| *used));
        Ok(done.map(|(outcome, _)| outcome))
    }

    fn work(&mut self, job: &mut Job, budget: &Budget) -> Result<Outcome> {
        Ok(match job {
            Job::Rewriting(reach, seed) => {
                let formula = self.simplifier.simplify(&self.space.formula, budget)?;
                let found =
                    Rewriter::new(&self.space.ring, &mut self.simplifier, *reach, *seed, budget)
                        .rewrite(&formula)?;
                Outcome::Rewritten(self.simplifier.simplify(&found, budget)?)
            }
            Job::Covering(covering) => Outcome::Answer(covering.formula(&self.hints(), budget)?),
            Job::Search(problem, quantifier) => {
                let is_found = sas::sat(&*problem, budget)?.is_some();
                Outcome::Answer(Formula::constant(is_found == (*quantifier == Quantifier::Exists)))
            }
        })
    }

    /// Takes in a formula that is equivalent to the input.
    fn enter(&mut self, formula: Quantified) -> Result<()> {
        if self.formulas.contains(&formula) {
            return Ok(());
        }
        tracing::trace!(formula = %formula.display(&self.space.ring), "rewritten");
        if let Some(answer) = formula.as_plain().filter(|_| self.method != Method::Covering) {
            let is_shorter = self.long_answer().is_none_or(|long| length(answer) < length(long));
            if !is_shorter || !self.hold(answer) {
                return Ok(());
            }
        }
        let arrangement = self.arranged(&formula, Order(0));
        let jobs = self.search(&formula)?.into_iter().chain([self.covering(&arrangement)?]);
        self.entries.extend(jobs.map(|job| Entry { job, round: 0, is_guest: false }));
        self.arrangements.push(arrangement);
        self.formulas.push(formula);
        Ok(())
    }

    /// Keeps the shortest answer so far, and tells whether a covering of it is worth trying. A
    /// decomposition may still shorten a long one, as its regions are short.
    fn hold(&mut self, answer: &Formula) -> bool {
        let (atoms, terms) = length(answer);
        let extra = if self.space.free().len() <= FEW_VARIABLES {
            atoms.saturating_sub(SCREENFUL)
        } else {
            0
        };
        let worth = SHORTENING_WORK
            + WORK_PER_ATOM * extra.min(MAX_ATOMS_WORTH_MORE) as u64
            + self.used / 2;
        let end =
            self.long.iter().map(|(_, end)| *end).fold(self.used.saturating_add(worth), u64::min);
        self.long = Some((answer.clone(), end));
        let is_hopeful = terms <= MAX_SHORTENED_TERMS;
        self.entries.retain(|entry| match entry.job {
            Job::Covering(_) => is_hopeful,
            Job::Rewriting(reach, _) => {
                is_hopeful && reach >= Reach::Chains && atoms > SCREENFUL / 2
            }
            Job::Search(..) => false,
        });
        is_hopeful
    }

    fn search(&self, formula: &Quantified) -> Result<Option<Job>> {
        let Quantified::Bound(quantifier, _, body) = formula else { return Ok(None) };
        let is_due = self.method == Method::Automatic && formula.free_vars().is_empty();
        let Some(body) = body.as_plain().filter(|_| is_due) else { return Ok(None) };
        let sought = if *quantifier == Quantifier::Exists { body.clone() } else { body.negated() };
        Ok(Some(Job::Search(Problem::of_formula(&self.space.ring, &sought)?, *quantifier)))
    }

    fn arranged(&self, formula: &Quantified, order: Order) -> (Quantified, Vec<Var>) {
        (order.arranged(formula), order.sorted(&self.space.free(), formula))
    }

    fn covering(&self, (formula, free): &(Quantified, Vec<Var>)) -> Result<Job> {
        Ok(Job::Covering(Box::new(Covering::new(&self.space.ring, formula, free)?)))
    }

    /// The polynomials in the free variables that the input and its rewritings have.
    fn hints(&self) -> Vec<Poly> {
        let all = self.formulas.iter().chain([&self.space.formula]).flat_map(polys);
        all.filter(|p| self.space.is_free(p)).collect()
    }
}
