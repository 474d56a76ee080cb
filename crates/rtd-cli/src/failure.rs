//! Why a run ends early, and with which exit status.

use std::fmt::Display;

use sas_io::Diagnostic;

pub(crate) enum Failure {
    /// Bad usage or input.
    Input(String),
    /// By the timeout, the memory limit or a signal.
    Stopped(String),
    Other(String),
}

impl Failure {
    pub(crate) fn reading(source: impl Display, diagnostic: &Diagnostic) -> Self {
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

    /// The exit status and the line for standard error.
    pub(crate) fn report(self) -> (i32, String) {
        match self {
            Self::Input(message) => (2, format!("error: {message}")),
            Self::Stopped(message) => (3, format!("stopped: {message}")),
            Self::Other(message) => (1, format!("error: {message}")),
        }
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
fn a_failed_check_is_status_1_and_never_a_stop() {
    let (status, message) = Failure::from(sas::Error::Internal("a wrong point")).report();
    assert!(status == 1 && message.starts_with("error: internal error: a wrong point"));
}
