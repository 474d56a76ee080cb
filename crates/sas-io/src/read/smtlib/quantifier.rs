//! `exists` and `forall`. Each variable that one binds is a variable of its own in the ring, so no
//! `let` or definition can be captured.

use itertools::Itertools;
use sas::sas_logic::Quantifier;
use sas::{Poly, Ring};

use super::sexp::{Node, Sexp};
use super::term::{Purpose, Sort, Terms, Value};
use crate::limits::VARIABLES;
use crate::read::fault::{Fault, fault};
use crate::syntax::names::is_hidden;

/// No symbol holds a bar, so names that start with this are free.
const PREFIX: &str = "|bound";

fn name(sorted_variable: &Sexp) -> String {
    format!("{PREFIX}{}", sorted_variable.at)
}

/// The variables of `free`, below one for each that `commands` bind.
pub(super) fn with_bound_variables(free: &Ring, commands: &[Sexp]) -> Result<Ring, Fault> {
    let mut bound = Vec::new();
    for part in commands.iter().flat_map(Sexp::parts) {
        if let Node::List(items) = &part.node
            && let [
                Sexp { node: Node::Symbol("exists" | "forall"), .. },
                Sexp { node: Node::List(own), .. },
                _,
            ] = &items[..]
        {
            bound.extend(own.iter());
        }
    }
    if bound.is_empty() {
        return Ok(free.clone());
    }
    if bound.len() + free.var_count() > VARIABLES {
        return fault(
            bound[0].at,
            format!("the free and bound variables exceed the limit of {VARIABLES}"),
        );
    }
    let names = bound.into_iter().sorted_by_key(|variable| variable.at).rev().map(name);
    Ring::new(names.chain(free.names().map(str::to_owned)))
        .map_err(|error| Fault(0, error.to_string()))
}

pub(super) fn has_bound_variable(p: &Poly) -> bool {
    p.vars().any(|v| p.ring().name(v).starts_with(PREFIX) || is_hidden(p.ring().name(v)))
}

impl<'s> Terms<'s> {
    pub(super) fn quantified(
        &mut self,
        quantifier: Quantifier,
        variables: &'s Sexp<'s>,
        body: &'s Sexp<'s>,
    ) -> Result<Value, Fault> {
        if matches!(self.purpose, Purpose::Values(_)) {
            return fault(variables.at, "`get-value` takes no quantifier");
        }
        let (mut bindings, mut vars) = (Vec::new(), Vec::new());
        for variable in variables.list()? {
            let (symbol, sort) = variable.pair()?;
            bindings
                .push((symbol, self.variable(&name(variable), Sort::read(sort)?, variable.at)?));
            vars.extend(self.problem.ring().var(&name(variable)));
        }
        if bindings.is_empty() {
            return fault(variables.at, "the quantifier has no variable");
        }
        self.quantifiers += 1;
        let value = self.under(bindings, variables.at, body)?;
        self.quantifiers -= 1;
        let Value::Bool(statement) = value else {
            return fault(body.at, "the body of a quantifier must have the sort Bool");
        };
        let bound = self.binders.bind(&mut self.problem, quantifier, vars, statement);
        bound.map(Value::Bool).map_err(|error| Fault(body.at, error.to_string()))
    }
}
