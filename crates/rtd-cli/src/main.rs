#![doc = include_str!("../README.md")]

mod args;
mod commands;
mod failure;
mod files;
mod progress;

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use clap::Parser;
use sas::Budget;

use args::Cli;
use commands::Run;
use failure::Failure;

/// The algorithms recurse on the variables, of which there may be many.
const STACK_BYTES: usize = 256 << 20;

fn main() {
    if let Err(failure) = run(&Cli::parse()) {
        let (status, message) = failure.report();
        files::say(&message);
        std::process::exit(status);
    }
}

fn run(cli: &Cli) -> Result<(), Failure> {
    let budget = cli
        .timeout
        .map_or(Budget::unlimited(), |timeout| Budget::unlimited().with_timeout(timeout));
    let run = Run {
        budget,
        format: cli.format,
        sink: files::Sink::new(cli.output.as_deref())?,
        logging: progress::start_log(cli.verbose),
    };
    stop_on_signal(run.budget.clone())?;
    let pool = rayon::ThreadPoolBuilder::new()
        .num_threads(cli.threads.map_or(0, usize::from))
        .stack_size(STACK_BYTES)
        .build();
    pool.map_err(|error| Failure::Other(format!("cannot start the threads: {error}")))?
        .install(|| run.command(&cli.command))
}

/// The first signal ends the budget; a second one, as while waiting for input, ends the process.
fn stop_on_signal(budget: Budget) -> Result<(), Failure> {
    let signalled = AtomicBool::new(false);
    let handler =
        move || if signalled.swap(true, Relaxed) { std::process::exit(3) } else { budget.cancel() };
    ctrlc::set_handler(handler)
        .map_err(|error| Failure::Other(format!("cannot catch Ctrl-C: {error}")))
}
