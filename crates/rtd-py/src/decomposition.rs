//! A decomposition that stays in Rust, so that it need not be read again.

use std::sync::Arc;

use pyo3::prelude::*;
use sas::{Budget, Point, Rational};

use crate::errors::{InputError, parsed, raised};

/// An answer of `solve`, `resume` or an operation on sets.
#[pyclass(frozen, from_py_object, module = "rtd._native")]
#[derive(Clone)]
pub(crate) struct Decomposition(pub(crate) Arc<sas::Decomposition>);

#[pymethods]
impl Decomposition {
    /// The variables, greatest first.
    fn names(&self) -> Vec<&str> {
        self.0.ring().names().collect()
    }

    /// The dimension of each component.
    fn dimensions(&self) -> Vec<usize> {
        self.0.components().iter().map(sas::RegularSas::dimension).collect()
    }

    fn deferred_count(&self) -> usize {
        self.0.deferred().len()
    }

    /// Each deferred system in the input language.
    fn deferred_inputs(&self, py: Python) -> Vec<String> {
        py.detach(|| self.0.deferred().iter().map(sas_io::write_system).collect())
    }

    fn is_interrupted(&self) -> bool {
        self.0.interrupted()
    }

    /// Whether the point with these rational `values`, greatest variable first, is in one
    /// `component`, or with none named, in the whole set.
    fn contains(
        &self,
        py: Python,
        values: Vec<String>,
        component: Option<usize>,
    ) -> PyResult<bool> {
        let values = values.iter().rev().map(|value| parsed::<Rational>(value));
        let values: Vec<Rational> = values.collect::<Result<_, _>>().map_err(raised)?;
        let (point, budget): (Point, _) =
            (self.0.ring().vars().zip(values).collect(), Budget::unlimited());
        let found = match component.map(|place| self.0.components().get(place)) {
            None => py.detach(|| self.0.contains(&point, &budget)),
            Some(Some(own)) => py.detach(|| own.contains(&point, &budget)),
            Some(None) => return Err(InputError::new_err("there is no such component")),
        };
        found.map_err(raised)
    }
}
