//! SMT-LIB 2.6 scripts in the logic `NRA`.

mod choice;
mod context;
mod division;
mod model;
mod operators;
mod quantifier;
mod request;
mod script;
mod sexp;
mod splitter;
mod term;

pub(crate) use context::Context;
pub(crate) use model::{Constant, Model};
pub(crate) use request::Request;
pub use request::needs_dialogue;
use sas::{Budget, Ring};
pub(crate) use splitter::Splitter;
use term::{Purpose, Terms};

use crate::limits::{INPUT_BYTES, NESTING};
use crate::read::fault::Fault;
use crate::read::input::check_order;
use crate::read::stack::on_deep_stack;
use crate::{Diagnostic, Input, Query};

/// Reads the conjunction of the assertions of an SMT-LIB script in `NRA`. Without an `order`,
/// one is chosen. Quantifiers are eliminated, which may take long; a [`Query`] keeps them.
/// Incremental scripts, and division by a term or by zero, are for a
/// [`Dialogue`](crate::Dialogue).
///
/// ```
/// use sas_io::sas::{Budget, sat};
///
/// let input = sas_io::read_smtlib("(declare-const x Real) (assert (< (* x x) 0))", None)?;
/// assert!(sat(&input.problem, &Budget::unlimited())?.is_none());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn read_smtlib(text: &str, order: Option<&Ring>) -> Result<Input, Diagnostic> {
    read_smtlib_within(text, order, &Budget::unlimited())
}

/// [`read_smtlib`], which stops when `budget` is cancelled or its deadline passes.
pub fn read_smtlib_within(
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
    if text.len() > INPUT_BYTES {
        return Err(Diagnostic::general(format!(
            "the input exceeds the limit on file size ({} MB)",
            INPUT_BYTES >> 20
        )));
    }
    let located = |fault: Fault| fault.within(text, budget);
    on_deep_stack(depth(text), || {
        let commands = sexp::parse(text, budget).map_err(located)?;
        let (script, commands) = script::declarations(&commands).map_err(located)?;
        let ring = match order {
            Some(order) => check_order(order, script.declared.iter().map(String::as_str))
                .map(|()| order.clone())?,
            None => Ring::new(script.declared.clone())
                .map_err(|error| Diagnostic::of("declarations", &error))?,
        };
        let read = |whole: &Ring| {
            Terms::new(whole, Purpose::Solutions, text.len(), budget).content(commands, budget)
        };
        let content = choice::with_ring(&ring, commands, read);
        let mut query = Query::new(ring, content.map_err(located)??, order.is_some())?;
        query.script = Some(script);
        Ok(query)
    })
}

/// A bound on the nesting of the terms in `text`.
fn depth(text: &str) -> usize {
    // A definition's body is nested wherever it is used, even in itself.
    if text.contains("define-fun") { NESTING } else { text.matches('(').take(NESTING).count() }
}

/// Gives `read` the commands of `text`, on a stack that holds them. A fault has no place, since
/// such a text is put together from several parts of a dialogue.
fn with_commands<T: Send>(
    text: &str,
    budget: &Budget,
    read: impl FnOnce(&[sexp::Sexp]) -> Result<T, Fault> + Send,
) -> Result<T, Diagnostic> {
    on_deep_stack(depth(text), || {
        let result = sexp::parse(text, budget).and_then(|commands| read(&commands));
        result.map_err(|Fault(_, cause)| match budget.spend(0) {
            Ok(()) => Diagnostic::general(cause),
            Err(error) => Diagnostic::of("reading", &error),
        })
    })
}

/// Whether `text` starts as an SMT-LIB script does, for input that has no file name.
pub fn looks_like_smtlib(text: &str) -> bool {
    let first =
        text.lines().map(str::trim_start).find(|line| !line.is_empty() && !line.starts_with(';'));
    let command = first.and_then(|line| line.strip_prefix('(')).map(str::trim_start);
    let starts = [
        "set-logic",
        "set-info",
        "set-option",
        "declare-fun",
        "declare-const",
        "define-fun",
        "assert ",
        "assert(",
        "check-sat",
        "get-info :",
        "echo \"",
        "push 1",
    ];
    command.is_some_and(|command| starts.iter().any(|start| command.starts_with(start)))
}
