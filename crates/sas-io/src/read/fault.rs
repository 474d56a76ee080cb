//! What goes wrong while a text is read.

use sas::Budget;

use crate::Diagnostic;

/// A cause at a byte offset; it becomes a [`Diagnostic`] once, at the end.
#[derive(Debug)]
pub(crate) struct Fault(pub(crate) usize, pub(crate) String);

pub(crate) fn fault<T>(offset: usize, cause: impl Into<String>) -> Result<T, Fault> {
    Err(Fault(offset, cause.into()))
}

/// Fails if `budget` has ended; [`Fault::within`] then gives the true cause.
pub(crate) fn heed(budget: &Budget) -> Result<(), Fault> {
    budget.spend(0).map_err(|error| Fault(0, error.to_string()))
}

/// The start of `text`, for quoting in a message.
pub(crate) fn brief(text: &str) -> String {
    text.chars().take(40).chain((text.chars().nth(40).is_some()).then_some('…')).collect()
}

impl Fault {
    pub(crate) fn in_text(self, text: &str) -> Diagnostic {
        Diagnostic::at(text, self.0, self.1)
    }

    /// [`in_text`](Self::in_text), unless `budget` has ended: then that is taken for the cause.
    pub(crate) fn within(self, text: &str, budget: &Budget) -> Diagnostic {
        match budget.spend(0) {
            Ok(()) => self.in_text(text),
            Err(error) => Diagnostic::of("reading", &error),
        }
    }
}
