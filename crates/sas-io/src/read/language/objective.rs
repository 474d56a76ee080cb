//! The expression that is to be minimised or maximised.

use itertools::Itertools;
use sas::sas_logic::Quantified;
use sas::{Budget, Formula, Poly, Ring};
use sas_qe::{Goal, Objective};

use super::functions::Proviso;
use super::lexer::{self, Kind};
use super::parser::{Parsed, Parser, Source};
use super::{definition, names, tokens};
use crate::read::auxiliary::Extent;
use crate::read::fault::Fault;
use crate::read::fraction::Fraction;
use crate::read::stack::on_deep_stack;
use crate::{Diagnostic, Query};

/// An objective as it was read.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ObjectiveInput {
    /// The variables of the objective and of its set, below any that stand for its functions. The
    /// writers do not show those.
    pub ring: Ring,
    /// The objective. It has no value where a divisor in it is zero.
    pub objective: Objective,
    /// The set, with the values of the objective's functions.
    pub set: Quantified,
    /// Things that were read, but may not be what was meant.
    pub warnings: Vec<Diagnostic>,
}

/// Reads an expression in the input language, as an objective on `set`. If that declares
/// its variables, the objective may have no others. It may use the names that `set` defines.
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
    let expanded = definition::expanded(text, &set.abbreviations, budget);
    let text = &expanded.map_err(|fault| Fault(0, fault.1).within(text, budget))?;
    let located = |fault: Fault| fault.within(text, budget);
    let failed = |error: sas::Error| Diagnostic::of("the objective", &error);
    let mut tokens = tokens(text, budget).map_err(located)?;
    let declared = Some(set.ring()).filter(|_| set.is_ordered || set.script.is_some());
    let names = names::resolve(text, &mut tokens, declared, &[], budget).map_err(located)?;
    let source =
        Source { text, tokens: &tokens, ring: &names.ring, is_declared: declared.is_some() };
    let ((value, provisos), read) = on_deep_stack(lexer::depth(&tokens), || {
        source.parse("objective", budget, expression).map_err(located)
    })?;
    let divisors = provisos
        .iter()
        .filter_map(|own| if let Proviso::Nonzero(p) = own { Some(p.clone()) } else { None });
    let objective = quotient(goal, &value, &divisors.collect_vec(), budget).map_err(failed)?;

    let mut polys =
        provisos.iter().map(|own| own.poly().clone()).chain([value.numerator]).collect_vec();
    let functions = read.auxiliaries.needed_by(&polys);
    if functions.iter().any(|own| matches!(own.extent, Extent::Root(_))) {
        return Err(Diagnostic::general(
            "a `root` that has variables is read only in a constraint; give it a variable there",
        ));
    }
    let values = Formula::all(functions.iter().map(|own| own.formula.clone()));
    polys.extend(values.polys());
    let own = &read.auxiliaries.ring;
    let occurs = |name: &str| own.var(name).is_some_and(|v| polys.iter().any(|p| p.degree(v) > 0));
    let further = names
        .ring
        .names()
        .filter(|name| set.ring().var(name).is_none() && (occurs(name) || !names.scopes.has(name)))
        .collect_vec();
    let shadowing = further.iter().find(|name| set.whole_ring().var(name).is_some());
    let doubt = shadowing.map(|name| {
        Fault(0, format!("`{name}` is bound in the input, so here it is another variable"))
    });
    let hidden = functions.iter().rev().map(|function| own.name(function.var));
    let ring = Ring::new(hidden.chain(set.ring().names()).chain(further)).map_err(failed)?;
    Ok(ObjectiveInput {
        set: with_values(set, &values, &ring, budget).map_err(failed)?,
        ring,
        objective,
        warnings: names
            .warnings
            .into_iter()
            .chain(read.warnings)
            .chain(doubt)
            .map(|warning| warning.in_text(text))
            .collect(),
    })
}

fn expression(parser: &mut Parser) -> Parsed<(Fraction, Vec<Proviso>)> {
    let value = parser.operand(Parser::sum)?;
    match parser.peek() {
        Kind::End => Ok((value, std::mem::take(&mut parser.provisos))),
        _ => parser.unexpected("an operator or the end of the expression"),
    }
}

/// `set`, and `values`, whose variables are among those of `ring`.
fn with_values(
    set: &Query,
    values: &Formula,
    ring: &Ring,
    budget: &Budget,
) -> sas::Result<Quantified> {
    let formula = set.formula(budget)?;
    if values.as_constant() == Some(true) {
        return Ok(formula);
    }
    let own = set.whole_ring();
    let both = Ring::new(own.names().chain(ring.names()).unique())?;
    Ok(Quantified::all([formula.to_ring(own, &both)?, values.to_ring(&both)?.into()]))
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
