//! A problem as disjoint systems, found one at a time by splitting on signs.

use poly_core::{Budget, Error, Result};

use super::{Gate, Problem, Proposition};
use crate::{Signs, System};

/// A decomposition keeps all its systems at once, so there is a limit to them.
const MAX_SYSTEMS: usize = 100_000;
const TOO_MANY: Error =
    Error::TooLarge("the number of cases of the disjunctions, whose limit is 100000,");

/// A depth-first search over the signs of a problem's polynomials.
struct Cases<'a> {
    problem: &'a Problem,
    pending: Vec<Vec<Signs>>,
}

/// What the assertions say, given some signs.
enum State {
    False,
    True,
    /// Nothing more is forced; these signs of the polynomial at this place, or the others, are the
    /// next case.
    Open(usize, Signs),
}

/// What one pass over the assertions found.
enum Pass {
    Contradiction,
    Narrowed,
    /// No sign changed. This is a part of the first disjunction that is undecided, if any is.
    Stable(Option<Proposition>),
}

impl Problem {
    /// Systems with no common solution, whose solutions together are the problem's. Fails with
    /// [`Error::TooLarge`] if there are more than 100,000.
    pub fn systems(&self, budget: &Budget) -> Result<Vec<System>> {
        if self.has_too_many_cases(&budget.uncounted())? {
            return Err(TOO_MANY);
        }
        let (mut cases, mut systems) = (Cases::new(self), Vec::new());
        while let Some(signs) = cases.next(&mut |_| Ok(true), budget)? {
            if systems.len() == MAX_SYSTEMS {
                return Err(TOO_MANY);
            }
            systems.push(self.system(&signs));
        }
        Ok(systems)
    }

    /// The first thing that `solve` finds in one of the [`systems`](Self::systems), which are made
    /// one at a time and may be any number. Before each split, `is_possible` sees the constraints
    /// chosen so far, and may rule out all the systems that hold them.
    pub fn search<T>(
        &self,
        mut is_possible: impl FnMut(System) -> Result<bool>,
        mut solve: impl FnMut(System) -> Result<Option<T>>,
        budget: &Budget,
    ) -> Result<Option<T>> {
        let mut cases = Cases::new(self);
        while let Some(signs) = cases.next(&mut |signs| is_possible(self.system(signs)), budget)? {
            if let Some(found) = solve(self.system(&signs))? {
                return Ok(Some(found));
            }
        }
        Ok(None)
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
            let (mut cases, mut count) = (Cases::new(group), 0);
            while count < enough && cases.next(&mut |_| Ok(true), budget)?.is_some() {
                count += 1;
            }
            product *= count;
            if product == 0 {
                break;
            }
        }
        Ok(product > MAX_SYSTEMS)
    }

    fn system(&self, signs: &[Signs]) -> System {
        let pairs = self.polys.iter().zip(signs).filter(|(_, signs)| **signs != Signs::ANY);
        System::of_signs(self.ring(), pairs.map(|(p, signs)| (p.clone(), *signs)))
    }

    /// Narrows `signs` by all that the assertions force.
    fn propagate(&self, signs: &mut [Signs], budget: &Budget) -> Result<State> {
        loop {
            budget.spend(0)?;
            let values = self.evaluate(signs);
            match self.narrow(signs, &values, budget)? {
                Pass::Contradiction => return Ok(State::False),
                Pass::Narrowed => {}
                Pass::Stable(open) => return Ok(self.first_open_atom(open, &values)),
            }
        }
    }

    /// Narrows `signs` by each atom that must hold, given the `values` of the gates.
    fn narrow(
        &self,
        signs: &mut [Signs],
        values: &[Option<bool>],
        budget: &Budget,
    ) -> Result<Pass> {
        if self.asserted.iter().any(|p| values[p.gate] == Some(!p.holds)) {
            return Ok(Pass::Contradiction);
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
                    signs[*place] = signs[*place] & p.allowed(*own);
                    if signs[*place] == Signs::NONE {
                        return Ok(Pass::Contradiction);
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
        Ok(if narrowed { Pass::Narrowed } else { Pass::Stable(open) })
    }

    fn first_open_atom(&self, mut open: Option<Proposition>, values: &[Option<bool>]) -> State {
        while let Some(p) = open {
            match &self.gates[p.gate] {
                Gate::Atom(place, own) => return State::Open(*place, p.allowed(*own)),
                Gate::All(parts) => {
                    let part = parts.iter().find(|part| values[part.gate].is_none());
                    open = part.map(|&part| if p.holds { part } else { !part });
                }
            }
        }
        State::True
    }
}

impl<'a> Cases<'a> {
    fn new(problem: &'a Problem) -> Self {
        Self { problem, pending: vec![vec![Signs::ANY; problem.polys.len()]] }
    }

    /// The signs of the problem's polynomials in the next case.
    fn next(
        &mut self,
        is_possible: &mut dyn FnMut(&[Signs]) -> Result<bool>,
        budget: &Budget,
    ) -> Result<Option<Vec<Signs>>> {
        while let Some(mut signs) = self.pending.pop() {
            match self.problem.propagate(&mut signs, budget)? {
                State::False => {}
                State::True => return Ok(Some(signs)),
                State::Open(place, first) => {
                    budget
                        .spend(20 * self.problem.gates.len() as u64 + 1000 * signs.len() as u64)?;
                    if is_possible(&signs)? {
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
