//! Signals: any of them stops the run, and only a later, second Ctrl-C gives up its answer.

use std::time::{Duration, Instant};

use rtd_engine::Failure;

/// Programs such as `timeout` send one signal twice; a person takes longer than this.
const DISTINCT_PRESS: Duration = Duration::from_millis(250);

#[derive(Default)]
struct Presses {
    first: Option<Instant>,
}

impl Presses {
    /// Notes a Ctrl-C, and tells whether it is a later, second one.
    fn insist(&mut self, now: Instant) -> bool {
        now - *self.first.get_or_insert(now) >= DISTINCT_PRESS
    }
}

fn cannot_catch(error: impl std::fmt::Display) -> Failure {
    Failure::Other(format!("cannot catch Ctrl-C: {error}"))
}

/// Calls `stop` on each signal. Threads inherit what this sets, so it must come before any other.
#[cfg(unix)]
pub(crate) fn watch(stop: impl Fn() + Send + 'static) -> Result<(), Failure> {
    use nix::sys::signal::{SigSet, Signal};
    let ignored = ignored_signals();
    let is_heeded = |signal: &Signal| ignored >> (*signal as u32 - 1) & 1 == 0;
    let all = [Signal::SIGINT, Signal::SIGTERM, Signal::SIGHUP, Signal::SIGXCPU];
    let signals: SigSet = all.into_iter().filter(is_heeded).collect();
    // With SIGXFSZ blocked, a write past the limit on file size fails, and the run goes on.
    (signals | Signal::SIGXFSZ).thread_block().map_err(cannot_catch)?;
    let listen = move || {
        let mut presses = Presses::default();
        while let Ok(signal) = signals.wait() {
            if signal == Signal::SIGINT && presses.insist(Instant::now()) {
                std::process::exit(3);
            }
            stop();
        }
    };
    std::thread::Builder::new().stack_size(256 << 10).spawn(listen).map(drop).map_err(cannot_catch)
}

/// A bit for each signal that was ignored at the start, as under `nohup`. Linux delivers such a
/// signal to a thread that waits for it; other systems discard it, and need no list.
#[cfg(unix)]
fn ignored_signals() -> u64 {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"));
    mask.and_then(|mask| u64::from_str_radix(mask.trim(), 16).ok()).unwrap_or(0)
}

/// Calls `stop` on Ctrl-C.
#[cfg(not(unix))]
pub(crate) fn watch(stop: impl Fn() + Send + 'static) -> Result<(), Failure> {
    let mut presses = Presses::default();
    let handler =
        move || if presses.insist(Instant::now()) { std::process::exit(3) } else { stop() };
    ctrlc::set_handler(handler).map_err(cannot_catch)
}

#[test]
fn only_a_later_press_insists() {
    let (mut presses, start) = (Presses::default(), Instant::now());
    let insists = [0, 1, 100, 600].map(|ms| presses.insist(start + Duration::from_millis(ms)));
    assert_eq!(insists, [false, false, false, true]);
}
