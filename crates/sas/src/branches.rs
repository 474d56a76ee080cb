//! A problem as disjoint systems, found one at a time by splitting on signs.

use poly_core::{Budget, Error, Result};

use crate::constraint::Signs;
use crate::problem::Gate;
use crate::{Problem, System};

/// A decomposition keeps all its systems at once, so there is a limit to them.
const MAX_SYSTEMS: usize = 100_000;
const TOO_MANY: Error =
    Error::TooLarge("the number of cases of the disjunctions, whose limit is 100000,");

/// A depth-first search over the signs of a problem's polynomials.
pub(crate) struct Branches<'a> {
    problem: &'a Problem,
    pending: Vec<Vec<Signs>>,
}

/// What the assertions say, given some signs.
enum State {
    False,
    True,
    /// Nothing more is forced; this atom, or its negation, is the next case.
    Open(usize, Signs),
}

impl Problem {
    /// Systems with no common solution, whose solutions together are the problem's. Fails with
    /// [`Error::TooLarge`] if there are more than 100,000.
    pub fn systems(&self, budget: &Budget) -> Result<Vec<System>> {
        if self.has_too_many_cases(&budget.uncounted())? {
            return Err(TOO_MANY);
        }
        let (mut branches, mut systems) = (self.branches(), Vec::new());
        while let Some(signs) = branches.next_case(&mut |_| Ok(true), budget)? {
            if systems.len() == MAX_SYSTEMS {
                return Err(TOO_MANY);
            }
            systems.push(self.system(&signs));
        }
        Ok(systems)
    }

    /// Assertions with no polynomial in common multiply their cases. So a few short searches show
    /// that there are too many, long before one search of the whole would.
    fn has_too_many_cases(&self, budget: &Budget) -> Result<bool> {
        let is_conjunction = self.equations().is_some();
        if is_conjunction {
            return Ok(false);
        }
        let (groups, mut product) = (self.independent_groups(), 1usize);
        for group in groups.iter().filter(|_| groups.len() > 1) {
            // Past the limit, all that matters is whether a group has no case at all.
            let enough = MAX_SYSTEMS / product + 1;
            let (mut branches, mut count) = (group.branches(), 0);
            while count < enough && branches.next_case(&mut |_| Ok(true), budget)?.is_some() {
                count += 1;
            }
            product *= count;
            if product == 0 {
                break;
            }
        }
        Ok(product > MAX_SYSTEMS)
    }

    pub(crate) fn branches(&self) -> Branches<'_> {
        Branches { problem: self, pending: vec![vec![Signs::ANY; self.polys.len()]] }
    }

    fn system(&self, signs: &[Signs]) -> System {
        let pairs = self.polys.iter().zip(signs).filter(|(_, signs)| **signs != Signs::ANY);
        System::of_signs(self.ring(), pairs.map(|(p, signs)| (p.clone(), *signs)))
    }

    /// Narrows `signs` by what the assertions force.
    fn propagate(&self, signs: &mut [Signs], budget: &Budget) -> Result<State> {
        loop {
            budget.spend(0)?;
            let values = self.evaluate(signs);
            if self.asserted.iter().any(|p| values[p.gate] == Some(!p.holds)) {
                return Ok(State::False);
            }
            let mut required: Vec<_> = self.asserted.iter().rev().copied().collect();
            let (mut seen, mut narrowed, mut open) = (vec![[false; 2]; values.len()], false, None);
            while let Some(p) = required.pop() {
                if values[p.gate].is_some()
                    || std::mem::replace(&mut seen[p.gate][usize::from(p.holds)], true)
                {
                    continue;
                }
                match &self.gates[p.gate] {
                    Gate::Atom(place, own) => {
                        signs[*place] = signs[*place] & if p.holds { *own } else { !*own };
                        if signs[*place] == Signs::NONE {
                            return Ok(State::False);
                        }
                        narrowed = true;
                    }
                    Gate::All(parts) if p.holds => required.extend(parts.iter().rev()),
                    Gate::All(parts) => {
                        budget.spend(20 * parts.len() as u64)?;
                        let mut undecided = parts.iter().filter(|part| values[part.gate].is_none());
                        match (undecided.next(), undecided.next()) {
                            (Some(&only), None) => required.push(!only),
                            (first, _) => open = open.or(first.map(|&part| !part)),
                        }
                    }
                }
            }
            if narrowed {
                continue;
            }
            while let Some(p) = open {
                match &self.gates[p.gate] {
                    Gate::Atom(place, own) => {
                        return Ok(State::Open(*place, if p.holds { *own } else { !*own }));
                    }
                    Gate::All(parts) => {
                        open = parts
                            .iter()
                            .find(|part| values[part.gate].is_none())
                            .map(|&part| if p.holds { part } else { !part });
                    }
                }
            }
            return Ok(State::True);
        }
    }
}

impl Branches<'_> {
    /// The next system. `possible` sees the constraints before each split, and may rule them out.
    pub(crate) fn next(
        &mut self,
        possible: &mut dyn FnMut(&System) -> Result<bool>,
        budget: &Budget,
    ) -> Result<Option<System>> {
        let problem = self.problem;
        let signs = self.next_case(&mut |signs| possible(&problem.system(signs)), budget)?;
        Ok(signs.map(|signs| problem.system(&signs)))
    }

    /// [`next`](Self::next), with each system as the signs of the problem's polynomials.
    fn next_case(
        &mut self,
        possible: &mut dyn FnMut(&[Signs]) -> Result<bool>,
        budget: &Budget,
    ) -> Result<Option<Vec<Signs>>> {
        while let Some(mut signs) = self.pending.pop() {
            match self.problem.propagate(&mut signs, budget)? {
                State::False => {}
                State::True => return Ok(Some(signs)),
                State::Open(place, first) => {
                    budget
                        .spend(20 * self.problem.gates.len() as u64 + 1000 * signs.len() as u64)?;
                    if possible(&signs)? {
                        for case in [!first, first] {
                            let mut signs = signs.clone();
                            signs[place] = signs[place] & case;
                            self.pending.push(signs);
                        }
                    }
                }
            }
        }
        Ok(None)
    }
}
