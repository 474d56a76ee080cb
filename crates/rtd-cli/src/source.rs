//! The input of a command, in either language.

use std::io::{self, Read};
use std::path::Path;

use sas::{Budget, Ring};
use sas_io::Query;
use sas_io::limits::INPUT_BYTES;

use crate::args::Source;
use crate::dialogue::{Opening, Text, more_input};
use crate::failure::Failure;
use crate::files::{self, say};
use crate::saved::Saved;

/// An input that is not parsed yet.
pub(crate) struct SourceText {
    /// How messages refer to it.
    name: String,
    text: String,
    order: Option<Ring>,
}

pub(crate) enum Arrival {
    Whole(SourceText),
    Dialogue(Opening),
}

/// A dialogue is told by so many bytes at its start, or is read to its end like a file.
const OPENING_BYTES: usize = 1 << 20;

impl SourceText {
    pub(crate) fn read(source: &Source) -> Result<Self, Failure> {
        let order = order(source)?;
        let (name, text) = match &source.input {
            Some(path) => (files::shown(path), files::read(path, INPUT_BYTES)?),
            None => ("-e".to_owned(), source.text.clone().unwrap_or("true".into())),
        };
        Ok(Self { name, text, order })
    }

    /// [`read`](Self::read), which does not wait for the end of SMT-LIB on standard input.
    pub(crate) fn read_or_open(source: &Source) -> Result<Arrival, Failure> {
        let Some(path) = source.input.as_deref().filter(|path| *path == Path::new("-")) else {
            return Self::read(source).map(Arrival::Whole);
        };
        let (name, order, mut start) = (files::shown(path), order(source)?, Vec::new());
        let mut has_ended = false;
        while !has_ended && start.len() < OPENING_BYTES {
            let more = more_input()?;
            has_ended = more.is_empty();
            start.extend(more);
            if sas_io::looks_like_smtlib(
                String::from_utf8_lossy(&start).trim_start_matches('\u{feff}'),
            ) {
                return Ok(Arrival::Dialogue(Opening { name, order, text: Text::Start(start) }));
            }
        }
        // A terminal would wait for a second end of input.
        let rest = io::stdin().take(if has_ended { 0 } else { u64::MAX });
        let text = files::read_from(start.chain(rest), path, INPUT_BYTES)?;
        Ok(Arrival::Whole(Self { name, text, order }))
    }

    pub(crate) fn needs_dialogue(&self, budget: &Budget) -> bool {
        sas_io::needs_dialogue(&self.text, budget)
    }

    pub(crate) fn into_opening(self) -> Opening {
        Opening { name: self.name, order: self.order, text: Text::Whole(self.text) }
    }

    pub(crate) fn is_smtlib(&self) -> bool {
        self.name.to_lowercase().ends_with(".smt2") || sas_io::looks_like_smtlib(&self.text)
    }

    pub(crate) fn name(&self) -> &str {
        &self.name
    }

    /// The text as a saved answer, if it looks like one.
    pub(crate) fn as_saved(&self) -> Option<Saved> {
        sas_io::looks_like_answer(&self.text)
            .then(|| Saved { name: self.name.clone(), text: self.text.clone() })
    }

    /// The input, after its warnings.
    pub(crate) fn parse(&self, budget: &Budget) -> Result<Query, Failure> {
        let name = &self.name;
        let read = if self.is_smtlib() { Query::of_smtlib } else { Query::of_system };
        let query = read(&self.text, self.order.as_ref(), budget)
            .map_err(|diagnostic| Failure::reading(name, &diagnostic))?;
        query.warnings().iter().for_each(|warning| say(&format!("warning: {name}: {warning}")));
        Ok(query)
    }
}

fn order(source: &Source) -> Result<Option<Ring>, Failure> {
    let order = source.vars.as_deref().map(sas_io::read_order).transpose();
    order.map_err(|diagnostic| Failure::reading("--vars", &diagnostic))
}
