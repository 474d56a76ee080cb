//! The expression that is to be minimised or maximised.

use sas::{Budget, Poly, Ring};
use sas_qe::{Goal, Objective};

use super::{lexer, names, parser, tokens};
use crate::read::fault::Fault;
use crate::read::fraction::Fraction;
use crate::read::stack::on_deep_stack;
use crate::{Diagnostic, Query};

/// An objective as it was read.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ObjectiveInput {
    /// The variables of the objective and of its set.
    pub ring: Ring,
    /// The objective. It has no value where a divisor in it is zero.
    pub objective: Objective,
    /// Things that were read, but may not be what was meant.
    pub warnings: Vec<Diagnostic>,
}

/// Reads a polynomial or a quotient in the input language, as an objective on `set`. If that declares
/// its variables, the objective may have no others.
///
/// ```
/// use sas_io::sas::Budget;
/// use sas_io::sas_qe::Goal;
///
/// let budget = Budget::unlimited();
/// let set = sas_io::Query::of_system("x > 0", None, &budget)?;
/// let read = sas_io::read_objective("x + a/x", Goal::Minimum, &set, &budget)?;
/// assert!(read.ring.names().eq(["x", "a"]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn read_objective(
    text: &str,
    goal: Goal,
    set: &Query,
    budget: &Budget,
) -> Result<ObjectiveInput, Diagnostic> {
    let located = |fault: Fault| fault.within(text, budget);
    let failed = |error: sas::Error| Diagnostic::of("the objective", &error);
    let mut tokens = tokens(text, budget).map_err(located)?;
    let declared = Some(set.ring()).filter(|_| set.is_ordered || set.script.is_some());
    let names = names::resolve(text, &mut tokens, declared, budget).map_err(located)?;
    let (value, divisors) = on_deep_stack(lexer::depth(&tokens), || {
        parser::parse_expression(text, &tokens, &names.ring, declared.is_some(), budget)
            .map_err(located)
    })?;
    let further = names.ring.names().filter(|name| set.ring().var(name).is_none());
    Ok(ObjectiveInput {
        ring: Ring::new(set.ring().names().chain(further)).map_err(failed)?,
        objective: quotient(goal, &value, &divisors, budget).map_err(failed)?,
        warnings: names.warnings.into_iter().map(|warning| warning.in_text(text)).collect(),
    })
}

/// A divisor that has cancelled, as in `1/(1/x)`, is put back above and below.
fn quotient(
    goal: Goal,
    value: &Fraction,
    divisors: &[Poly],
    budget: &Budget,
) -> sas::Result<Objective> {
    let (mut top, mut bottom) = (value.numerator.clone(), value.denominator());
    for divisor in divisors {
        if bottom.div_exact(&divisor.primitive(), budget)?.is_none() {
            (top, bottom) = (top.mul(divisor, budget)?, bottom.mul(divisor, budget)?);
        }
    }
    Objective::new(goal, &top).over(&bottom)
}
