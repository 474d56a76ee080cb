//! Failures as Python's exceptions.

use std::str::FromStr;

use pyo3::{PyErr, import_exception};
use rtd_engine::Failure;

import_exception!(rtd._errors, InputError);
import_exception!(rtd._errors, InternalError);
import_exception!(rtd._errors, Stopped);

pub(crate) fn raised(failure: impl Into<Failure>) -> PyErr {
    match failure.into() {
        Failure::Input(message) => InputError::new_err(message),
        Failure::Stopped(message) => Stopped::new_err(message),
        Failure::Other(message) => InternalError::new_err(message),
    }
}

/// Numbers cross as text, since they may be of any size.
pub(crate) fn parsed<T: FromStr>(text: &str) -> Result<T, Failure> {
    text.parse().map_err(|_| Failure::Input(format!("`{text}` is not a number")))
}
