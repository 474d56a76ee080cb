//! Saved answers: finding them, and not overwriting them.

use std::path::PathBuf;
use std::sync::Arc;

use rtd_engine::{Failure, Source};
use sas_io::Format;
use sas_io::limits::ANSWER_BYTES;

use crate::args::{Cli, Command};
use crate::files;
use crate::sink::Sink;

pub(crate) fn read_all(paths: &[PathBuf]) -> Result<Vec<Arc<Source>>, Failure> {
    let mut all = Vec::new();
    for path in paths {
        for file in files::answer_files(path)? {
            all.push(Arc::new(Source::new(files::shown(&file), files::read(&file, ANSWER_BYTES)?)));
        }
    }
    Ok(all)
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
