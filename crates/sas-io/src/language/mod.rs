//! The `.sas` input language.

mod expression;
mod lexer;
mod names;
mod order;
mod parser;

use itertools::Itertools;
use sas::{Budget, Ring, System};

use crate::diagnostic::{Fault, fault};
use crate::input::check_order;
use crate::limits::{INPUT_BYTES, on_deep_stack};
use crate::{Diagnostic, Input};

/// Reads a system. `order` takes the place of its `vars:` line; with neither, an order is chosen.
pub fn read_system(text: &str, order: Option<&Ring>) -> Result<Input, Diagnostic> {
    read_system_within(text, order, &Budget::unlimited())
}

/// [`read_system`], which stops when `budget` is cancelled or its deadline passes.
pub fn read_system_within(
    text: &str,
    order: Option<&Ring>,
    budget: &Budget,
) -> Result<Input, Diagnostic> {
    let located = |fault| Diagnostic::within(budget, text, fault);
    let mut tokens = tokens(text, budget).map_err(located)?;
    let declared = order::take_declaration(text, &mut tokens).map_err(located)?;
    if let (Some(order), Some(declared)) = (order, &declared) {
        check_order(order, declared.names())?;
    }
    let given = order.cloned().or(declared);
    let (ring, warnings) =
        names::resolve(text, &mut tokens, given.as_ref(), budget).map_err(located)?;
    let (problem, more) = on_deep_stack(lexer::depth(&tokens), || {
        parser::parse(text, &tokens, &ring, given.is_some(), budget).map_err(located)
    })?;
    Input::new(
        problem,
        given.is_some(),
        warnings.into_iter().chain(more).map(|warning| Diagnostic::at(text, warning)).collect(),
        None,
    )
}

/// Reads a variable order, in any form that may follow `vars:`.
pub fn read_order(text: &str) -> Result<Ring, Diagnostic> {
    tokens(text, &Budget::unlimited())
        .and_then(|tokens| order::parse(text, &tokens))
        .map_err(|fault| Diagnostic::at(text, fault))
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

/// A system in the plain form, which [`read_system`] reads back unchanged.
pub fn write_system(system: &System) -> String {
    let names = system.ring().names().map(lexer::spell).collect_vec();
    let notation = crate::write::Notation::plain(names.clone());
    let mut lines = system
        .constraints()
        .map(|c| format!("{} {} 0\n", notation.poly(&c.poly), c.relation.symbol()))
        .join("");
    if lines.is_empty() {
        lines += "0 = 0\n";
    }
    format!("vars: {}\n{lines}", names.join(" > "))
}

pub(crate) use lexer::spell;
