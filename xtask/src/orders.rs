//! The heuristic variable order against the table systems' own.

use std::time::{Duration, Instant};

use rtd_benches::{Answer, Job, rows};
use sas::{Budget, Problem};

use crate::{Result, describe, figure};

#[derive(clap::Args)]
pub(crate) struct Args {
    /// The limit for each run, in seconds
    #[arg(long, value_name = "S", default_value_t = 30)]
    timeout: u64,
}

pub(crate) fn run(args: &Args) -> Result {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(1).build()?;
    let time = |problem: &Problem| {
        let (start, budget) =
            (Instant::now(), Budget::unlimited().with_timeout(Duration::from_secs(args.timeout)));
        let finished = matches!(pool.install(|| Job::LR.run(problem, &budget)), Ok(Answer::Real(answer)) if !answer.interrupted());
        (start.elapsed().as_secs_f64(), if finished { "" } else { ">" })
    };
    println!(
        "The lazy decomposition, in seconds on one thread\n\n| system | own order | chosen order | the chosen order |\n|---|---|---|---|"
    );
    let mut ratios = Vec::new();
    for row in rows() {
        let own = row.problem();
        let chosen = own.to_ring(&sas::suggest_order(&own)?)?;
        let (before, after) = (time(&own), time(&chosen));
        println!(
            "| {:19} | {}{} | {}{} | {:?} |",
            row.name,
            before.1,
            figure(before.0),
            after.1,
            figure(after.0),
            chosen.ring()
        );
        ratios.push(before.0 / after.0);
    }
    println!("\nOwn time over chosen time: {} rows", describe(&ratios));
    Ok(())
}
