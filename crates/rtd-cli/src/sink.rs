//! Writing results: a file whole or not at all, and anything else through.

use std::fmt::Display;
use std::fs::{self, File, OpenOptions};
use std::io::{self, BufWriter, ErrorKind, Read, Write};
use std::path::{Path, PathBuf};

use sas_io::limits::ANSWER_BYTES;

use crate::files;
use rtd_engine::Failure;

/// Where a result goes.
#[derive(Clone, PartialEq, Eq)]
pub(crate) enum Sink {
    Stdout,
    Stderr,
    /// A device, a pipe or an open descriptor, which cannot be replaced.
    Stream(PathBuf),
    /// The file itself, behind any links.
    File(PathBuf),
}

/// The system gives up on a chain of links at about this length too.
const MAX_LINKS: usize = 40;

impl Sink {
    /// Fails now, rather than after a long run, if `path` cannot be written.
    pub(crate) fn new(path: Option<&Path>) -> Result<Self, Failure> {
        let Some(path) = path.filter(|path| *path != Path::new("-")) else {
            return Ok(Self::Stdout);
        };
        Self::behind_links(path)
            .map_err(|error| Failure::Input(format!("cannot write {}: {error}", path.display())))
    }

    /// Follows links one at a time, since the last may dangle, or name a descriptor.
    fn behind_links(path: &Path) -> io::Result<Self> {
        let mut path = path.to_owned();
        for _ in 0..MAX_LINKS {
            let ends_as_directory = path.to_string_lossy().ends_with(std::path::is_separator);
            let name = path.file_name().filter(|_| !ends_as_directory);
            let name = name.ok_or(ErrorKind::IsADirectory)?;
            let parent = path.parent().filter(|parent| *parent != Path::new(""));
            let directory = fs::canonicalize(parent.unwrap_or(Path::new(".")))?;
            let file = directory.join(name);
            if lists_descriptors(&directory) {
                return Self::descriptor(file);
            }
            match fs::read_link(&file) {
                Ok(target) => path = directory.join(target),
                Err(_) => return Self::at(file),
            }
        }
        Err(io::Error::other("too many levels of symbolic links"))
    }

    /// Opening such a name anew would lose the descriptor's place in its file.
    fn descriptor(path: PathBuf) -> io::Result<Self> {
        Ok(match path.file_name().and_then(|name| name.to_str()) {
            Some("1") => Self::Stdout,
            Some("2") => Self::Stderr,
            _ => fs::metadata(&path).map(|_| Self::Stream(path))?,
        })
    }

    fn at(path: PathBuf) -> io::Result<Self> {
        match fs::metadata(&path) {
            Ok(metadata) if metadata.is_dir() => return Err(ErrorKind::IsADirectory.into()),
            Ok(metadata) if !metadata.is_file() => return Ok(Self::Stream(path)),
            // Renaming over a file needs no right to write it, so that is asked for here.
            Ok(metadata) if metadata.permissions().readonly() => {
                return Err(io::Error::other("the file is read-only"));
            }
            Ok(_) => drop(OpenOptions::new().append(true).open(&path)?),
            Err(_) => {}
        }
        File::create(temporary(&path)).and_then(|_| fs::remove_file(temporary(&path)))?;
        Ok(Self::File(path))
    }

    /// Whether writing would replace nothing.
    pub(crate) fn is_empty(&self) -> bool {
        !matches!(self, Self::File(path) if fs::metadata(path).is_ok_and(|file| file.len() > 0))
    }

    /// The text of the saved answer that writing would replace, if there is one.
    pub(crate) fn saved_answer(&self) -> Option<String> {
        let Self::File(path) = self else { return None };
        // Any other file is told by its start, in UTF-8 or UTF-16, without reading it whole.
        let mut start = Vec::new();
        File::open(path).ok()?.take(64).read_to_end(&mut start).ok()?;
        start.into_iter().find(u8::is_ascii_graphic).filter(|&first| first == b'{')?;
        files::read(path, ANSWER_BYTES).ok().filter(|text| sas_io::looks_like_answer(text))
    }

    pub(crate) fn write(&self, text: &dyn Display) -> Result<(), Failure> {
        let (written, name) = match self {
            Self::Stdout => (through(io::stdout(), text), Path::new("standard output")),
            Self::Stderr => (through(io::stderr(), text), Path::new("standard error")),
            Self::Stream(path) => {
                let stream = OpenOptions::new().append(true).open(path);
                (stream.and_then(|stream| through(stream, text)), &**path)
            }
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

/// Whether the files in `directory` are this process's open descriptors.
fn lists_descriptors(directory: &Path) -> bool {
    let own =
        ["/dev/fd", "/proc/self/fd"].into_iter().filter_map(|path| fs::canonicalize(path).ok());
    directory.ends_with("fd") && own.into_iter().any(|own| own == directory)
}

fn through(out: impl Write, text: &dyn Display) -> io::Result<()> {
    let mut out = BufWriter::with_capacity(1 << 16, out);
    write!(out, "{text}").and_then(|()| out.flush())
}

fn temporary(path: &Path) -> PathBuf {
    path.with_file_name(format!(".rtd-{}.tmp", std::process::id()))
}

fn replace(path: &Path, text: &dyn Display) -> io::Result<()> {
    let temporary = temporary(path);
    let result = File::create(&temporary).and_then(|file| {
        fs::metadata(path).map_or(Ok(()), |old| file.set_permissions(old.permissions()))?;
        through(&file, text)?;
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
