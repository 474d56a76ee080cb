//! `--checkpoint`: a saved answer that follows the run.

use std::collections::BTreeSet;
use std::path::Path;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::thread::JoinHandle;
use std::time::{Duration, Instant};

use sas::{Budget, Checkpoint, Decomposition};
use sas_io::Format;

use crate::files::say;
use crate::sink::Sink;
use rtd_engine::Failure;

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

/// What an earlier run left in `file`, if this run can go on from it in the place of `start`.
///
/// The file is about to be replaced. So this fails if it holds anything else that would be missed:
/// no saved answer at all, or the unfinished work of another run.
pub(crate) fn earlier_run(
    file: &Sink,
    start: &Decomposition,
    lazy: bool,
    budget: &Budget,
) -> Result<Option<Decomposition>, Failure> {
    if file.is_empty() {
        return Ok(None);
    }
    let in_the_way = |what| {
        Failure::Input(format!("the checkpoint file holds {what}; name another, or remove it"))
    };
    let text =
        file.saved_answer().ok_or_else(|| in_the_way("something that is no saved answer"))?;
    let earlier = sas_io::read_answer_within(&text, budget)
        .map_err(|diagnostic| Failure::reading("the checkpoint file", &diagnostic))?;
    let is_same_input = earlier.ring() == start.ring() && earlier.input() == start.input();
    // A lazy run goes one level from its own start, so it cannot go on from a later state.
    let is_further = is_same_input && !lazy && has_all_components(&earlier, start);
    if is_further && earlier.unsound_components(budget)?.is_empty() {
        return Ok(Some(earlier));
    }
    if earlier.interrupted() && !has_all_components(start, &earlier) {
        return Err(in_the_way("the work of a stopped run"));
    }
    Ok(None)
}

fn has_all_components(answer: &Decomposition, of: &Decomposition) -> bool {
    let own: BTreeSet<_> = answer.components().iter().collect();
    of.components().iter().all(|component| own.contains(component))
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
    say(&format!("warning: the checkpoint is out of date; {}", crate::report(failure).1));
}
