//! Why a command ends early.

use std::fmt::Display;

use sas_io::Diagnostic;

/// Why a command gave no answer, with a message for its user. These three kinds are all there is.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Failure {
    /// Bad usage or input, or input past a limit.
    #[error("{0}")]
    Input(String),
    /// By the timeout, the memory limit or a signal.
    #[error("{0}")]
    Stopped(String),
    /// By the system, or by a fault in rtd.
    #[error("{0}")]
    Other(String),
}

/// A result whose error is a [`Failure`].
pub type Result<T, E = Failure> = std::result::Result<T, E>;

impl Failure {
    /// That of reading `source`.
    pub fn reading(source: impl Display, diagnostic: &Diagnostic) -> Self {
        let message = format!("{source}: {diagnostic}");
        match diagnostic {
            _ if diagnostic.is_interruption() => Self::Stopped(message),
            _ if diagnostic.is_internal() => Self::Other(message),
            _ => Self::Input(message),
        }
    }

    pub(crate) fn no_result() -> Self {
        Self::Stopped("there is no result yet".into())
    }
}

impl From<sas::Error> for Failure {
    fn from(error: sas::Error) -> Self {
        match error {
            _ if error.is_interruption() => Self::no_result(),
            sas::Error::TooLarge(_) => Self::Input(error.to_string()),
            sas::Error::Internal(_) => Self::Other(format!(
                "{error}\nThis is a fault in rtd, so no answer is given. Please report it with the input."
            )),
            _ => Self::Other(error.to_string()),
        }
    }
}

#[test]
fn a_failed_check_is_never_a_stop() {
    let failure = Failure::from(sas::Error::Internal("a wrong point"));
    assert!(
        matches!(failure, Failure::Other(why) if why.starts_with("internal error: a wrong point"))
    );
}
