//! `--checkpoint`: a saved answer that follows the run.

use std::path::Path;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::thread::JoinHandle;
use std::time::{Duration, Instant};

use sas::{Checkpoint, Decomposition};
use sas_io::Format;

use crate::failure::Failure;
use crate::files::say;
use crate::sink::Sink;

/// How often the run is asked whether a task has ended.
const TICK: Duration = Duration::from_millis(20);
/// After each write, the keeper rests this many times as long.
const REST: u32 = 9;

/// The file of a checkpoint. It is replaced at each write, so it cannot be a stream.
pub(crate) fn sink(path: &Path) -> Result<Sink, Failure> {
    match Sink::new(Some(path))? {
        file @ Sink::File(_) => Ok(file),
        _ => Err(Failure::Input("--checkpoint needs an ordinary file".into())),
    }
}

/// A thread that writes the run's answer so far whenever it has changed.
pub(crate) struct Keeper {
    file: Sink,
    thread: JoinHandle<()>,
    /// Dropping it ends the thread.
    running: Sender<()>,
}

impl Keeper {
    pub(crate) fn start(file: Sink, checkpoint: Checkpoint) -> Result<Self, Failure> {
        let ((running, receiver), own) = (mpsc::channel(), file.clone());
        let thread = std::thread::Builder::new().stack_size(8 << 20);
        let thread = thread
            .spawn(move || follow(&own, &checkpoint, &receiver))
            .map_err(|error| Failure::Other(format!("cannot start the threads: {error}")))?;
        Ok(Self { file, thread, running })
    }

    /// Waits for a write that is under way, and then saves the run's last answer, if it has one.
    pub(crate) fn finish(self, answer: Option<&Decomposition>) {
        drop(self.running);
        let _ = self.thread.join();
        if let Some(Err(failure)) = answer.map(|answer| save(&self.file, answer)) {
            warn(failure);
        }
    }
}

/// A checkpoint that cannot be written, as on a full disk, is no reason to give up the run.
fn follow(file: &Sink, checkpoint: &Checkpoint, running: &Receiver<()>) {
    let (mut saved, mut pause, mut warned) = (None, TICK, false);
    while running.recv_timeout(std::mem::replace(&mut pause, TICK))
        == Err(RecvTimeoutError::Timeout)
    {
        let (revision, start) = (checkpoint.revision(), Instant::now());
        if revision == saved {
            continue;
        }
        let answer = checkpoint.answer().map_err(Failure::from);
        match answer.and_then(|answer| answer.map_or(Ok(()), |answer| save(file, &answer))) {
            Ok(()) => saved = revision,
            Err(failure) if !std::mem::replace(&mut warned, true) => warn(failure),
            Err(_) => {}
        }
        pause = TICK.max(start.elapsed() * REST);
    }
}

fn save(file: &Sink, answer: &Decomposition) -> Result<(), Failure> {
    file.write(&sas_io::display_decomposition(answer, Format::Json))
}

fn warn(failure: Failure) {
    say(&format!("warning: the checkpoint is out of date; {}", failure.report().1));
}
