//! The progress line, and the log.

use std::io::{IsTerminal, stderr};
use std::sync::Arc;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use sas::{Options, Progress};
use tracing_subscriber::EnvFilter;

/// Starts the log, and returns whether it may say anything.
pub(crate) fn start_log(verbose: u8) -> bool {
    let filter = match verbose {
        0 => EnvFilter::try_from_default_env().ok(),
        1 => Some(EnvFilter::new("info")),
        2 => Some(EnvFilter::new("debug")),
        _ => Some(EnvFilter::new("trace")),
    };
    let log = tracing_subscriber::fmt()
        .with_writer(stderr)
        .with_ansi(stderr().is_terminal())
        .log_internal_errors(false);
    filter
        .map(|filter| {
            log.with_timer(tracing_subscriber::fmt::time::uptime()).with_env_filter(filter).init()
        })
        .is_some()
}

/// A line on standard error; nothing unless that is a terminal.
pub(crate) struct ProgressLine(ProgressBar);

impl ProgressLine {
    /// A line that is not shown yet.
    pub(crate) fn new(quiet: bool) -> Self {
        if quiet || !stderr().is_terminal() {
            return Self(ProgressBar::hidden());
        }
        let style = ProgressStyle::with_template("{spinner} {elapsed} {wide_msg}")
            .unwrap_or(ProgressStyle::default_spinner());
        Self(ProgressBar::new_spinner().with_style(style).with_finish(ProgressFinish::AndClear))
    }

    pub(crate) fn show(&self, activity: &'static str) {
        if !self.0.is_hidden() {
            self.0.set_message(activity);
            self.0.enable_steady_tick(Duration::from_millis(120));
        }
    }

    /// A message that stays, above the line.
    pub(crate) fn say(&self, message: &str) {
        self.0.suspend(|| crate::files::say(message));
    }

    pub(crate) fn clear(&self) {
        self.0.finish_and_clear();
    }

    /// `options`, reporting to this line.
    pub(crate) fn watching(&self, mut options: Options) -> Options {
        let bar = self.0.clone();
        options.progress =
            Some(Arc::new(move |Progress { done, waiting, dimension, phase, .. }| {
                bar.set_message(format!(
                    "{done} tasks done, {waiting} waiting; dimension {dimension}, {phase}"
                ));
            }));
        options
    }
}
