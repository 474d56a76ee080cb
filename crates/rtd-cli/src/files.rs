//! Finding and reading the inputs.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use rtd_engine::Failure;

/// A line on standard error; if that is closed, there is nobody to tell.
pub(crate) fn say(message: &str) {
    let _ = writeln!(io::stderr(), "{message}");
}

/// How messages refer to `path`.
pub(crate) fn shown(path: &Path) -> String {
    if path == Path::new("-") { "standard input".into() } else { path.display().to_string() }
}

/// The text of a file, or of standard input for `-`.
pub(crate) fn read(path: &Path, limit: usize) -> Result<String, Failure> {
    let unreadable = |error| unreadable(path, error);
    match path.to_str() {
        Some("-") => read_from(io::stdin(), path, limit),
        _ if fs::metadata(path).map_err(unreadable)?.len() > limit as u64 => {
            Err(too_large(path, limit))
        }
        _ => read_from(File::open(path).map_err(unreadable)?, path, limit),
    }
}

fn unreadable(path: &Path, error: io::Error) -> Failure {
    Failure::Input(format!("cannot read {}: {error}", shown(path)))
}

fn too_large(path: &Path, limit: usize) -> Failure {
    Failure::Input(format!("{} exceeds the limit on file size ({} MB)", shown(path), limit >> 20))
}

/// The text of `source`, which `path` names.
pub(crate) fn read_from(source: impl Read, path: &Path, limit: usize) -> Result<String, Failure> {
    let mut bytes = Vec::new();
    let read = source.take(limit as u64 + 1).read_to_end(&mut bytes);
    if read.map_err(|error| unreadable(path, error))? > limit {
        return Err(too_large(path, limit));
    }
    sas_io::decode(bytes).map_err(|diagnostic| Failure::reading(shown(path), &diagnostic))
}

/// The saved answers that `path` stands for: itself, or the `.json` files in it if it is a directory.
///
/// A shell passes `jobs/*.json` on as it is when nothing was deferred, so that too means those files.
pub(crate) fn answer_files(path: &Path) -> Result<Vec<PathBuf>, Failure> {
    let directory = match path.parent() {
        _ if path.is_dir() && path != Path::new("-") => path,
        Some(parent) if path.ends_with("*.json") && !path.exists() && parent.is_dir() => parent,
        _ => return Ok(vec![path.to_owned()]),
    };
    let entries = fs::read_dir(directory).and_then(Iterator::collect::<io::Result<Vec<_>>>);
    let entries = entries
        .map_err(|error| Failure::Input(format!("cannot read {}: {error}", shown(directory))))?;
    let is_json = |path: &PathBuf| path.extension().is_some_and(|extension| extension == "json");
    let mut paths: Vec<PathBuf> = entries.iter().map(fs::DirEntry::path).filter(is_json).collect();
    paths.sort();
    Ok(paths)
}
