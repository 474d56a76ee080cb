//! Reading inputs, and writing results whole or not at all.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Read, Write};
use std::path::{Path, PathBuf};

use crate::failure::Failure;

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
    let unreadable =
        |error: io::Error| Failure::Input(format!("cannot read {}: {error}", shown(path)));
    let too_large = || {
        Failure::Input(format!(
            "{} exceeds the limit on file size ({} MB)",
            shown(path),
            limit >> 20
        ))
    };
    let source: Box<dyn Read> = match path.to_str() {
        Some("-") => Box::new(io::stdin()),
        _ if fs::metadata(path).map_err(unreadable)?.len() > limit as u64 => {
            return Err(too_large());
        }
        _ => Box::new(File::open(path).map_err(unreadable)?),
    };
    let mut bytes = Vec::new();
    if source.take(limit as u64 + 1).read_to_end(&mut bytes).map_err(unreadable)? > limit {
        return Err(too_large());
    }
    sas_io::decode(bytes).map_err(|diagnostic| Failure::reading(shown(path), &diagnostic))
}

/// Where a result goes.
pub(crate) enum Sink {
    Standard,
    /// A device or a pipe, which cannot be replaced.
    Stream(PathBuf),
    File(PathBuf),
}

impl Sink {
    /// Fails now, rather than after a long run, if `path` cannot be written.
    pub(crate) fn new(path: Option<&Path>) -> Result<Self, Failure> {
        let Some(path) = path.filter(|path| *path != Path::new("-")) else {
            return Ok(Self::Standard);
        };
        let unwritable =
            |error: io::Error| Failure::Input(format!("cannot write {}: {error}", path.display()));
        match fs::metadata(path) {
            Ok(metadata) if metadata.is_dir() => {
                return Err(unwritable(ErrorKind::IsADirectory.into()));
            }
            Ok(metadata) if !metadata.is_file() => return Ok(Self::Stream(path.to_owned())),
            _ => {}
        }
        let target = fs::canonicalize(path).unwrap_or(path.to_owned());
        File::create(temporary(&target))
            .and_then(|_| fs::remove_file(temporary(&target)))
            .map_err(unwritable)?;
        Ok(Self::File(target))
    }

    pub(crate) fn write(&self, text: &str) -> Result<(), Failure> {
        let (written, name) = match self {
            Self::Standard => (
                io::stdout().write_all(text.as_bytes()).and_then(|()| io::stdout().flush()),
                Path::new("standard output"),
            ),
            Self::Stream(path) => (fs::write(path, text), &**path),
            Self::File(path) => (replace(path, text), &**path),
        };
        match written {
            Err(error) if error.kind() != ErrorKind::BrokenPipe => {
                Err(Failure::Other(format!("cannot write {}: {error}", name.display())))
            }
            _ => Ok(()),
        }
    }
}

fn temporary(path: &Path) -> PathBuf {
    path.with_file_name(format!(".rtd-{}.tmp", std::process::id()))
}

fn replace(path: &Path, text: &str) -> io::Result<()> {
    let temporary = temporary(path);
    let result = File::create(&temporary).and_then(|mut file| {
        fs::metadata(path).map_or(Ok(()), |old| file.set_permissions(old.permissions()))?;
        file.write_all(text.as_bytes())?;
        file.sync_all()?;
        fs::rename(&temporary, path)
    });
    result.inspect_err(|_| drop(fs::remove_file(&temporary)))
}

/// A directory for deferred systems.
pub(crate) struct JobDirectory(PathBuf);

impl JobDirectory {
    /// Refuses a directory with the files of another run, which would be taken for this one's.
    pub(crate) fn new(path: &Path) -> Result<Self, Failure> {
        let unusable = |error: io::Error| {
            Failure::Input(format!("cannot use the directory {}: {error}", path.display()))
        };
        let entries =
            fs::create_dir_all(path).and_then(|()| fs::read_dir(path)).map_err(unusable)?;
        if entries
            .flatten()
            .any(|entry| entry.file_name().to_string_lossy().starts_with("deferred-"))
        {
            return Err(Failure::Input(format!(
                "{} already holds deferred systems; name an empty directory",
                path.display()
            )));
        }
        Ok(Self(path.to_owned()))
    }

    /// Writes `deferred-1.sas`, `deferred-2.sas` and so on.
    pub(crate) fn write(&self, systems: &[sas::System]) -> Result<(), Failure> {
        let file = |number: usize| Sink::File(self.0.join(format!("deferred-{number}.sas")));
        systems
            .iter()
            .zip(1..)
            .try_for_each(|(system, number)| file(number).write(&sas_io::write_system(system)))
    }
}
