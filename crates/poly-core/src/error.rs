//! The one error type of the mathematical crates.

/// Why an operation gave no result.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The budget was cancelled, or its deadline passed.
    #[error("the computation was stopped")]
    Cancelled,
    /// The budget's work limit was reached.
    #[error("the work limit was reached")]
    Spent,
    /// Polynomials over different variable orders met in one operation.
    #[error("the polynomials have different variable orders")]
    MixedRings,
    /// An exponent, a dense degree or a number outgrew what can be stored.
    #[error("{0} is too large")]
    TooLarge(&'static str),
    /// The divisor is zero.
    #[error("division by zero")]
    DivisionByZero,
    /// A variable name is empty or given twice.
    #[error("the variable name `{0}` is empty or given twice")]
    BadName(String),
    /// The text is not a polynomial.
    #[error("{cause} at byte {offset}")]
    Syntax {
        /// Where in the text the fault is.
        offset: usize,
        /// What the fault is.
        cause: String,
    },
    /// An argument does not meet the operation's stated condition: the caller's mistake.
    #[error("{0}")]
    Invalid(&'static str),
    /// An invariant is broken, or a result failed its check: a fault of these crates. Nothing
    /// catches it.
    #[error("internal error: {0}")]
    Internal(&'static str),
}

impl Error {
    /// Whether the budget stopped the operation, rather than a fault in its arguments.
    pub fn is_interruption(&self) -> bool {
        matches!(self, Self::Cancelled | Self::Spent)
    }
}

/// A result whose error is [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;
