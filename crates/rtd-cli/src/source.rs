//! The input of a command, in either language.

use sas::{Budget, Ring};
use sas_io::Input;
use sas_io::limits::INPUT_BYTES;

use crate::args::Source;
use crate::failure::Failure;
use crate::files::{self, say};

/// An input that is not parsed yet.
pub(crate) struct SourceText {
    /// How messages refer to it.
    name: String,
    text: String,
    order: Option<Ring>,
}

impl SourceText {
    pub(crate) fn read(source: &Source) -> Result<Self, Failure> {
        let order = source.vars.as_deref().map(sas_io::read_order).transpose();
        let order = order.map_err(|diagnostic| Failure::reading("--vars", &diagnostic))?;
        let (name, text) = match &source.input {
            Some(path) => (files::shown(path), files::read(path, INPUT_BYTES)?),
            None => ("-e".to_owned(), source.text.clone().unwrap_or_default()),
        };
        Ok(Self { name, text, order })
    }

    pub(crate) fn is_smtlib(&self) -> bool {
        self.name.to_lowercase().ends_with(".smt2") || sas_io::looks_like_smtlib(&self.text)
    }

    /// The input, after its warnings.
    pub(crate) fn parse(self, budget: &Budget) -> Result<Input, Failure> {
        let name = &self.name;
        let read =
            if self.is_smtlib() { sas_io::read_smtlib_within } else { sas_io::read_system_within };
        let input = read(&self.text, self.order.as_ref(), budget)
            .map_err(|diagnostic| Failure::reading(name, &diagnostic))?;
        input.warnings.iter().for_each(|warning| say(&format!("warning: {name}: {warning}")));
        let ring = input.problem.ring();
        if input.order_chosen && input.script.is_none() && ring.var_count() > 1 {
            say(&format!("note: no order was given; using {ring:?}"));
        }
        tracing::info!(order = ?ring, polynomials = input.problem.polys().len(), "read {name}");
        Ok(input)
    }
}
