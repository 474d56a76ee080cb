//! Errors and warnings, with their place in the text.

use std::fmt;

use sas::Budget;

/// What is wrong with some input. It displays as the cause, the place, and the line with a caret.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    cause: String,
    place: Option<Place>,
    interrupted: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct Place {
    line: usize,
    column: usize,
    excerpt: String,
    caret: usize,
}

/// A cause at a byte offset; it becomes a [`Diagnostic`] once, at the end.
#[derive(Debug)]
pub(crate) struct Fault(pub(crate) usize, pub(crate) String);

pub(crate) fn fault<T>(offset: usize, cause: impl Into<String>) -> Result<T, Fault> {
    Err(Fault(offset, cause.into()))
}

/// Fails if `budget` has ended; [`Diagnostic::within`] then gives the true cause.
pub(crate) fn heed(budget: &Budget) -> Result<(), Fault> {
    budget.spend(0).map_err(|error| Fault(0, error.to_string()))
}

/// A long line is shown this far on each side of the caret.
const CONTEXT: usize = 50;

pub(crate) fn is_line_break(c: char) -> bool {
    matches!(c, '\n' | '\r' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

/// The start of `text`, for quoting in a message.
pub(crate) fn brief(text: &str) -> String {
    text.chars().take(40).chain((text.chars().nth(40).is_some()).then_some('…')).collect()
}

impl Diagnostic {
    pub(crate) fn general(cause: impl Into<String>) -> Self {
        Self { cause: cause.into(), place: None, interrupted: false }
    }

    pub(crate) fn of(context: &str, error: &sas::Error) -> Self {
        Self {
            interrupted: error.is_interruption(),
            ..Self::general(format!("{context}: {error}"))
        }
    }

    /// [`at`](Self::at), unless `budget` has ended: then that is taken for the cause.
    pub(crate) fn within(budget: &Budget, text: &str, fault: Fault) -> Self {
        match budget.spend(0) {
            Ok(()) => Self::at(text, fault),
            Err(error) => Self::of("reading", &error),
        }
    }

    pub(crate) fn at(text: &str, Fault(offset, cause): Fault) -> Self {
        let (before, after) = text.split_at(
            (0..=offset.min(text.len())).rfind(|&i| text.is_char_boundary(i)).unwrap_or(0),
        );
        let line = 1 + before.matches(is_line_break).count() - before.matches("\r\n").count();
        let before = before.rsplit(is_line_break).next().unwrap_or("");
        let column = before.chars().count();
        let shown = before
            .chars()
            .skip(column.saturating_sub(CONTEXT))
            .chain(after.chars().take_while(|&c| !is_line_break(c)).take(CONTEXT));
        let excerpt = shown.map(|c| if c.is_control() { ' ' } else { c }).collect();
        Self {
            cause,
            place: Some(Place { line, column: column + 1, excerpt, caret: column.min(CONTEXT) }),
            interrupted: false,
        }
    }

    /// What is wrong, in a phrase.
    pub fn cause(&self) -> &str {
        &self.cause
    }

    /// The line, counted from 1, if the fault has a place.
    pub fn line(&self) -> Option<usize> {
        self.place.as_ref().map(|place| place.line)
    }

    /// The column in characters, counted from 1, if the fault has a place.
    pub fn column(&self) -> Option<usize> {
        self.place.as_ref().map(|place| place.column)
    }

    /// Whether the budget stopped the reading, with no fault found in the input.
    pub fn is_interruption(&self) -> bool {
        self.interrupted
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.place {
            None => f.write_str(&self.cause),
            Some(Place { line, column, excerpt, caret }) => {
                write!(
                    f,
                    "line {line}, column {column}: {}\n  {excerpt}\n  {:caret$}^",
                    self.cause, ""
                )
            }
        }
    }
}

impl std::error::Error for Diagnostic {}
