//! Saved answers: loading them, and not overwriting them.

use std::path::PathBuf;
use std::sync::Arc;

use sas::{Budget, Decomposition};
use sas_io::Format;
use sas_io::limits::ANSWER_BYTES;

use crate::args::{Cli, Command};
use crate::failure::Failure;
use crate::files::{self, say};
use crate::sink::Sink;

/// A saved answer as text, with the name by which messages refer to it.
pub(crate) struct Saved {
    pub(crate) name: String,
    pub(crate) text: String,
}

impl Saved {
    pub(crate) fn read_all(paths: &[PathBuf]) -> Result<Vec<Arc<Self>>, Failure> {
        let mut all = Vec::new();
        for path in paths {
            for file in files::answer_files(path)? {
                let text = files::read(&file, ANSWER_BYTES)?;
                all.push(Arc::new(Self { name: files::shown(&file), text }));
            }
        }
        if all.is_empty() {
            Err(Failure::Input("there is no saved answer".into()))
        } else {
            Ok(all)
        }
    }

    /// The answer, after a warning for each component that is wrong.
    pub(crate) fn load(&self, budget: &Budget) -> Result<Decomposition, Failure> {
        let name = &self.name;
        let answer = sas_io::read_answer_within(&self.text, budget)
            .map_err(|diagnostic| Failure::reading(name, &diagnostic))?;
        for place in answer.unsound_components(budget)? {
            say(&format!(
                "warning: {name}: component {}, with the chain {}, holds points that do not solve \
                 the input. Release 0.1.0 could save such a component; solve the input again",
                place + 1,
                brief(&answer.components()[place].chain().to_string()),
            ));
        }
        Ok(answer)
    }
}

impl std::fmt::Display for Saved {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.text)
    }
}

fn brief(text: &str) -> String {
    text.char_indices().nth(120).map_or(text.to_owned(), |(end, _)| format!("{}…", &text[..end]))
}

pub(crate) fn merge(saved: &[Arc<Saved>], budget: &Budget) -> Result<Decomposition, Failure> {
    let answers: Vec<_> = saved.iter().map(|one| one.load(budget)).collect::<Result<_, _>>()?;
    Decomposition::merge(answers)
        .map_err(|_| Failure::Input("the answers have different variable orders".into()))
}

/// The format to write to `sink`: where it holds a saved answer, only another may replace that.
pub(crate) fn format_for(
    cli: &Cli,
    sink: &Sink,
    is_checkpoint: bool,
) -> Result<Option<Format>, Failure> {
    let is_resumable = cli.command.gives_decomposition() && cli.format == Some(Format::Json);
    if is_resumable || !is_checkpoint && sink.saved_answer().is_none() {
        return Ok(cli.format);
    }
    if cli.format.is_none() && (is_checkpoint || matches!(cli.command, Command::Resume { .. })) {
        return Ok(Some(Format::Json));
    }
    let remedy = if cli.command.gives_decomposition() { "use `--format json`, or " } else { "" };
    Err(Failure::Input(format!(
        "{} is for a saved answer, and this output could not be resumed; {remedy}write to another file",
        cli.output.as_deref().map(files::shown).unwrap_or_default()
    )))
}
