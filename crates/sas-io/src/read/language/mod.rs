//! The `.sas` input language.

mod binders;
mod calls;
mod definition;
mod domains;
mod doubts;
mod expression;
mod functions;
mod labels;
mod lexer;
mod logic;
mod names;
mod objective;
mod operators;
mod order;
mod parser;
mod pasted;

pub(super) use definition::Abbreviation;
use itertools::Itertools;
pub use objective::{ObjectiveInput, read_objective};
use parser::Source;
use sas::{Budget, Ring};

use crate::limits::INPUT_BYTES;
use crate::read::fault::{Fault, fault};
use crate::read::input::check_order;
use crate::read::stack::on_deep_stack;
use crate::{Diagnostic, Input, Query};

/// Reads a problem in the input language. `order` takes the place of its `vars:` line; with
/// neither, an order is chosen. Text with two plausible readings is refused, with its place.
/// Quantifiers are eliminated, which may take long; a [`Query`] keeps them.
///
/// ```
/// let input = sas_io::read_system("vars: y > x\n0 < x <= 1, y = 1/x", None)?;
/// assert!(input.problem.ring().names().eq(["y", "x"]));
/// let refusal = sas_io::read_system("vars: y > x\nxy > 1", None).unwrap_err();
/// assert_eq!((refusal.line(), refusal.column()), (Some(2), Some(1)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn read_system(text: &str, order: Option<&Ring>) -> Result<Input, Diagnostic> {
    read_system_within(text, order, &Budget::unlimited())
}

/// [`read_system`], which stops when `budget` is cancelled or its deadline passes.
pub fn read_system_within(
    text: &str,
    order: Option<&Ring>,
    budget: &Budget,
) -> Result<Input, Diagnostic> {
    read_query(text, order, budget)?.into_input(budget)
}

pub(super) fn read_query(
    text: &str,
    order: Option<&Ring>,
    budget: &Budget,
) -> Result<Query, Diagnostic> {
    let located = |fault: Fault| fault.within(text, budget);
    let mut tokens = tokens(text, budget).map_err(located)?;
    let declared = match pasted::take_msolve_head(text, &mut tokens).map_err(located)? {
        None => order::take_declaration(text, &mut tokens).map_err(located)?,
        head => head,
    };
    if let (Some(order), Some(declared)) = (order, &declared) {
        check_order(order, declared.names())?;
    }
    let given = order.cloned().or(declared);
    let is_declared = |name: &str| given.as_ref().is_some_and(|ring| ring.var(name).is_some());
    labels::hoist_definitions(text, &mut tokens);
    let unknowns = pasted::unwrap(text, &mut tokens, &is_declared).map_err(located)?;
    let names =
        names::resolve(text, &mut tokens, given.as_ref(), &unknowns, budget).map_err(located)?;
    let source = Source { text, tokens: &tokens, ring: &names.ring, is_declared: given.is_some() };
    let (content, abbreviations, more) = on_deep_stack(lexer::depth(&tokens), || {
        let ((), read) =
            source.parse("value", budget, |parser| parser.constraints()).map_err(located)?;
        Ok((
            read.binders.content(read.problem, Some(read.auxiliaries), budget)?,
            read.abbreviations,
            read.warnings,
        ))
    })?;
    let (free, shadowed) = names
        .scopes
        .free_variables(&names.ring, &content.free_vars(), given.as_ref())
        .map_err(located)?;
    let doubts = doubts::of_lines(text, &tokens, &names.ring, given.is_some());
    let mut query = Query::new(free, content, given.is_some())?;
    query.abbreviations = abbreviations;
    query.unknowns = unknowns
        .iter()
        .map(|name| name.name(text))
        .filter(|name| query.ring().var(name).is_some())
        .unique()
        .collect();
    query.warnings.extend(
        [names.warnings, doubts, more, shadowed]
            .into_iter()
            .flatten()
            .map(|warning| warning.in_text(text)),
    );
    Ok(query)
}

/// Reads a variable order, in any form that may follow `vars:`.
pub fn read_order(text: &str) -> Result<Ring, Diagnostic> {
    tokens(text, &Budget::unlimited())
        .and_then(|tokens| order::parse(text, &tokens))
        .map_err(|fault| fault.in_text(text))
}

/// Reads a list of names, such as `a, b`.
pub fn read_names(text: &str) -> Result<Vec<String>, Diagnostic> {
    Ok(read_order(text)?.names().map(str::to_owned).collect())
}

fn tokens(text: &str, budget: &Budget) -> Result<Vec<lexer::Token>, Fault> {
    if text.len() > INPUT_BYTES {
        return fault(
            0,
            format!("the input exceeds the limit on file size ({} MB)", INPUT_BYTES >> 20),
        );
    }
    lexer::tokenize(text, budget)
}
