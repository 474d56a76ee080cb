//! Why a run ends early, and with which exit status.

use std::fmt::Display;

use sas_io::Diagnostic;

pub(crate) enum Failure {
    /// Bad usage or input.
    Input(String),
    /// By the timeout or by Ctrl-C.
    Stopped(String),
    Other(String),
}

impl Failure {
    pub(crate) fn reading(source: impl Display, diagnostic: &Diagnostic) -> Self {
        let message = format!("{source}: {diagnostic}");
        if diagnostic.is_interruption() { Self::Stopped(message) } else { Self::Input(message) }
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
        if error.is_interruption() {
            Self::Stopped("there is no result yet".into())
        } else {
            Self::Other(error.to_string())
        }
    }
}
