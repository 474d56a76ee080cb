//! `ite` on real terms: by cases while those are few, and else by an auxiliary variable.

use hashbrown::HashMap;
use itertools::Itertools;
use sas::sas_logic::Quantified;
use sas::{Budget, Proposition, Relation, Ring};

use super::quantifier::with_bound_variables;
use super::script::load;
use super::sexp::{Node, Sexp};
use super::term::{Cases, Purpose, Terms};
use crate::Diagnostic;
use crate::limits::VARIABLES;
use crate::read::auxiliary::Auxiliaries;
use crate::read::fault::Fault;
use crate::read::fraction::{Outcome, too_large};
use crate::read::query::Content;
use crate::syntax::names::hidden;

/// A term with more cases has those of equal value joined, and may get a variable.
pub(super) const MAX_CASES: usize = 64;

/// Gives `read` the variables for `commands`: `free` and the bound ones. If that fails, it gets
/// some more, for terms with many cases.
pub(super) fn with_ring<T>(
    free: &Ring,
    commands: &[Sexp],
    mut read: impl FnMut(&Ring) -> Result<T, Fault>,
) -> Result<T, Fault> {
    let ring = with_bound_variables(free, commands)?;
    read(&ring).or_else(|fault| {
        let choices = commands
            .iter()
            .flat_map(Sexp::parts)
            .filter(|part| matches!(part.node, Node::Symbol("ite")));
        let count = choices.count().min(VARIABLES.saturating_sub(ring.var_count()));
        if count == 0 || fault.1 != too_large() {
            return Err(fault);
        }
        let names =
            (0..count).rev().map(|i| hidden("choice", i)).chain(ring.names().map(str::to_owned));
        read(&Ring::new(names).map_err(|error| Fault(0, error.to_string()))?)
    })
}

impl<'s> Terms<'s> {
    /// What `commands` assert. The outer error is a fault of the text.
    pub(super) fn content(
        mut self,
        commands: &'s [Sexp<'s>],
        budget: &Budget,
    ) -> Result<Result<Content, Diagnostic>, Fault> {
        load(commands, &mut self)?;
        if self.chosen.is_empty() {
            return Ok(self.binders.content(self.problem, None, budget));
        }
        let bound = |formula| {
            Content::Quantified(
                Quantified::exists(self.chosen, formula),
                Auxiliaries::none(self.problem.ring()),
            )
        };
        Ok(self.binders.formula(&self.problem, budget).map(bound))
    }

    /// `cases`, or fewer that mean the same.
    pub(super) fn shortened(&mut self, cases: Cases) -> Outcome<Cases> {
        if cases.len() <= MAX_CASES {
            return Ok(cases);
        }
        let (mut places, mut groups) = (HashMap::new(), Vec::new());
        for (guard, value) in cases {
            let place = *places.entry(value.clone()).or_insert(groups.len());
            groups.extend((place == groups.len()).then(|| (Vec::new(), value)));
            groups[place].0.push(!guard);
        }
        let cases: Cases = groups
            .into_iter()
            .map(|(failures, value)| Ok::<_, String>((!self.all(failures)?, value)))
            .try_collect()?;
        // Under a quantifier the value would depend on the bound variables.
        let may_choose = cases.len() > MAX_CASES
            && self.quantifiers == 0
            && !matches!(self.purpose, Purpose::Values(_));
        let Some(v) = self.spare.pop_if(|_| may_choose) else { return Ok(cases) };
        let chosen = self.arithmetic.variable(v);
        for (guard, value) in cases {
            let is_equal = self.arithmetic.compare(&chosen, Relation::Equal, &value)?;
            let is_equal = self.atom(&is_equal)?;
            self.forbid([guard, !is_equal])?;
        }
        self.chosen.push(v);
        Ok(vec![(Proposition::TRUE, chosen)])
    }
}
