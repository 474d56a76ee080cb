//! What the readers return.

use sas::{Problem, Ring, suggest_order};

use crate::{Diagnostic, Script};

/// A problem as it was read.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Input {
    /// The constraints, in their variable order.
    pub problem: Problem,
    /// Whether that order was chosen by the heuristic, as none was given.
    pub order_chosen: bool,
    /// Things that were read, but may not be what was meant.
    pub warnings: Vec<Diagnostic>,
    /// What else an SMT-LIB script says.
    pub script: Option<Script>,
}

impl Input {
    pub(crate) fn new(
        problem: Problem,
        ordered: bool,
        warnings: Vec<Diagnostic>,
        script: Option<Script>,
    ) -> Result<Self, Diagnostic> {
        let reorder = |problem: &Problem| problem.to_ring(&suggest_order(problem)?);
        let problem = if ordered {
            problem
        } else {
            reorder(&problem).map_err(|e| Diagnostic::of("choosing an order", &e))?
        };
        Ok(Self { problem, order_chosen: !ordered, warnings, script })
    }
}

/// Fails unless `order` has every one of the `declared` names.
pub(crate) fn check_order<'a>(
    order: &Ring,
    mut declared: impl Iterator<Item = &'a str>,
) -> Result<(), Diagnostic> {
    match declared.find(|name| order.var(name).is_none()) {
        Some(name) => Err(Diagnostic::general(format!(
            "the given order lacks the declared variable `{name}`"
        ))),
        None => Ok(()),
    }
}
