//! The methods of elimination, as they take turns with growing shares of counted work.
//!
//! A rewriting that leaves quantifiers hands its formula to a covering. Once one leaves none, the
//! coverings go on for a while, since their answers are far shorter.

use poly_core::{Budget, Error, Poly, Result};
use sas_logic::{Formula, Problem, Quantified, Quantifier};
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
/// The work that a shorter answer is worth: so much, and this part of what the answer took.
const SHORTENING_WORK: u64 = 500_000_000;
const SHORTENING_PART: u64 = 2;

enum Entry {
    Rewriting(Reach),
    Covering(Box<Covering>),
    /// Satisfiability of a formula's body, whose quantifier is the only one and binds all.
    Search(Problem, Quantifier),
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
    /// Each with the first round in which it takes part.
    entries: Vec<(u32, Entry)>,
    /// The formulas that coverings were given, which are all equivalent.
    formulas: Vec<Quantified>,
    /// The shortest answer of a rewriting, with the work at which the search for a shorter one ends.
    long: Option<(Formula, u64)>,
    used: u64,
}

impl<'a> Contest<'a> {
    pub(crate) fn new(space: &'a Workspace, method: Method) -> Self {
        let reaches: &[(u32, Reach)] = match method {
            Method::Automatic => &[
                (0, Reach::Free),
                (0, Reach::Quadratic),
                (1, Reach::Linear),
                (3, Reach::Chains),
                (4, Reach::Components),
            ],
            Method::Substitution => &[(0, Reach::Quadratic)],
            Method::Decomposition => &[(0, Reach::Components), (0, Reach::Chains)],
            Method::Covering => &[],
        };
        let entries =
            reaches.iter().map(|&(round, reach)| (round, Entry::Rewriting(reach))).collect();
        Self {
            space,
            method,
            shortens: method == Method::Automatic,
            simplifier: Simplifier::default(),
            entries,
            formulas: Vec::new(),
            long: None,
            used: 0,
        }
    }

    /// This contest, ending with its first answer.
    pub(crate) fn without_shortening(self) -> Self {
        Self { shortens: false, ..self }
    }

    pub(crate) fn run(&mut self, budget: &Budget) -> Result<Formula> {
        if self.method == Method::Covering {
            self.enter(self.space.formula.clone())?;
        }
        if let Some(answer) = self.take(Ok(None), budget)? {
            return Ok(answer);
        }
        for round in 0.. {
            if let Some(answer) = self.round(round, budget)? {
                self.entries.clear();
                self.long = Some((answer.clone(), 0));
                return Ok(answer);
            }
        }
        Err(Error::Internal("the rounds have run out"))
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
        for (_, entry) in &self.entries {
            parts.extend(if let Entry::Covering(covering) = entry {
                Some(covering.known(value))
            } else {
                None
            });
        }
        Ok(Formula::any(parts))
    }

    /// Where `formula` holds by its atoms in the free variables alone.
    fn regardless(&self, formula: &Quantified) -> Result<Formula> {
        let free = self.space.free().len();
        let kept = formula.map_atoms(&mut |atom| {
            Ok(if is_within(&atom.poly, free) {
                Formula::Atom(atom.clone())
            } else {
                Formula::constant(false)
            })
        })?;
        Ok(kept.as_plain().cloned().unwrap_or(Formula::constant(false)))
    }

    /// Each entry has a turn, and so has one more, which is made for this round alone.
    fn round(&mut self, round: u32, budget: &Budget) -> Result<Option<Formula>> {
        let (share, mut i) = (FIRST_SHARE.saturating_mul(2u64.saturating_pow(round)), 0);
        while i < self.entries.len() {
            if self.entries[i].0 > round {
                i += 1;
                continue;
            }
            let (first, mut entry) = self.entries.remove(i);
            let outcome = self.turn(&mut entry, 0, share, budget);
            if !matches!(outcome, Ok(Some(_)) | Err(Error::TooLarge(_))) {
                self.entries.insert(i, (first, entry));
                i += 1;
            }
            if let Some(answer) = self.take(outcome, budget)? {
                return Ok(Some(answer));
            }
        }
        for (seed, mut entry) in self.guests(round)? {
            let outcome = self.turn(&mut entry, seed, share / 2, budget);
            if let Some(answer) = self.take(outcome, budget)? {
                return Ok(Some(answer));
            }
        }
        Ok(None)
    }

    /// Coverings in other orders, and a rewriting with other choices, each with its seed.
    fn guests(&self, round: u32) -> Result<Vec<(u64, Entry)>> {
        let (mut guests, seed) = (Vec::new(), u64::from(round));
        for (i, formula) in self.formulas.iter().enumerate().filter(|_| round > 0).take(3) {
            guests.push((seed, self.covering(formula, Order(seed + i as u64 % 2))?));
        }
        let is_rewriting =
            matches!(self.method, Method::Automatic | Method::Substitution) && self.long.is_none();
        guests.extend(
            (is_rewriting && round > 1).then_some((seed, Entry::Rewriting(Reach::Quadratic))),
        );
        Ok(guests)
    }

    fn turn(
        &mut self,
        entry: &mut Entry,
        seed: u64,
        share: u64,
        budget: &Budget,
    ) -> Result<Option<Outcome>> {
        let share = match &self.long {
            Some(_) if !matches!(entry, Entry::Covering(_)) => return Ok(None),
            Some((_, end)) => share.min(end.saturating_sub(self.used)),
            None => share,
        };
        let start = std::time::Instant::now();
        let done = budget
            .attempt(share, |budget| budget.measure(|budget| self.work(entry, seed, budget)))?;
        let name = match entry {
            Entry::Rewriting(r) => format!("{r:?}"),
            Entry::Covering(_) => "covering".into(),
            _ => "search".into(),
        };
        tracing::debug!(
            name,
            seed,
            share = share / 1_000_000,
            ms = start.elapsed().as_millis(),
            done = done.is_some(),
            "turn"
        );
        self.used = self.used.saturating_add(done.as_ref().map_or(share, |(_, used)| *used));
        Ok(done.map(|(outcome, _)| outcome))
    }

    fn work(&mut self, entry: &mut Entry, seed: u64, budget: &Budget) -> Result<Outcome> {
        Ok(match entry {
            Entry::Rewriting(reach) => {
                let formula = self.simplifier.simplify(&self.space.formula, budget)?;
                let (ring, simplifier) = (&self.space.ring, &mut self.simplifier);
                let found =
                    Rewriter::new(ring, simplifier, *reach, seed, budget).rewrite(&formula)?;
                Outcome::Rewritten(self.simplifier.simplify(&found, budget)?)
            }
            Entry::Covering(covering) => Outcome::Answer(covering.formula(&self.hints(), budget)?),
            Entry::Search(problem, quantifier) => {
                let is_found = sas::sat(&*problem, budget)?.is_some();
                Outcome::Answer(Formula::constant(is_found == (*quantifier == Quantifier::Exists)))
            }
        })
    }

    /// The final answer, if `outcome` or the work used so far gives it.
    fn take(
        &mut self,
        outcome: Result<Option<Outcome>>,
        budget: &Budget,
    ) -> Result<Option<Formula>> {
        match outcome {
            Ok(Some(Outcome::Answer(answer))) => {
                return Ok([answer]
                    .into_iter()
                    .chain(self.long_answer().cloned())
                    .min_by_key(length));
            }
            Ok(Some(Outcome::Rewritten(formula))) => self.enter(formula)?,
            // A size that one method cannot hold is no limit to the others.
            Err(Error::TooLarge(_)) if !self.entries.is_empty() || self.long.is_some() => {}
            other => drop(other?),
        }
        match &self.long {
            Some((long, _)) if long.atom_count() == 0 || !self.shortens => Ok(Some(long.clone())),
            Some((long, end)) if self.used >= *end || self.entries.is_empty() => {
                tracing::debug!(target: "progress", "shortening: dropping what is implied among {} atoms", long.atom_count());
                pruned(&self.space.ring, long, Formula::constant(true), budget).map(Some)
            }
            _ => Ok(None),
        }
    }

    /// Takes in what a rewriting has made of the formula.
    fn enter(&mut self, formula: Quantified) -> Result<()> {
        if self.formulas.contains(&formula) {
            return Ok(());
        }
        tracing::trace!(formula = %formula.display(&self.space.ring), "rewritten");
        let covering = self.covering(&formula, Order(0))?;
        match &formula {
            Quantified::Plain(answer) if self.method != Method::Covering => {
                let more = SHORTENING_WORK + self.used / SHORTENING_PART;
                self.long = Some((answer.clone(), self.used.saturating_add(more)));
                self.entries.retain(|(_, entry)| matches!(entry, Entry::Covering(_)));
            }
            Quantified::Bound(quantifier, _, body)
                if self.method == Method::Automatic && formula.free_vars().is_empty() =>
            {
                if let Some(body) = body.as_plain() {
                    let sought = if *quantifier == Quantifier::Exists {
                        body.clone()
                    } else {
                        body.negated()
                    };
                    self.entries.push((
                        0,
                        Entry::Search(Problem::of_formula(&self.space.ring, &sought)?, *quantifier),
                    ));
                }
            }
            _ => {}
        }
        self.entries.push((0, covering));
        self.formulas.push(formula);
        Ok(())
    }

    fn covering(&self, formula: &Quantified, order: Order) -> Result<Entry> {
        let free = order.sorted(&self.space.free(), formula);
        Ok(Entry::Covering(Box::new(Covering::new(
            &self.space.ring,
            &order.arranged(formula),
            &free,
        )?)))
    }

    /// The polynomials in the free variables that the input and its rewritings have.
    fn hints(&self) -> Vec<Poly> {
        let all = self.formulas.iter().chain([&self.space.formula]).flat_map(polys);
        all.filter(|p| is_within(p, self.space.free().len())).collect()
    }
}

/// Whether only the least `count` variables occur in `p`.
fn is_within(p: &Poly, count: usize) -> bool {
    p.mvar().is_none_or(|v| v.index() < count)
}
