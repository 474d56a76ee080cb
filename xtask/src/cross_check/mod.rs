//! Random systems, with z3 as the judge of every answer.

mod claims;
mod z3;

use std::collections::BTreeMap;
use std::time::Duration;

use rayon::prelude::*;
use rtd_tests::{Draft, draft};

use crate::Result;
use claims::{CHECKS, Check};
use z3::{Script, Verdict};

#[derive(clap::Args)]
pub(crate) struct Args {
    /// The seed of the first system; each next one has the next seed
    #[arg(long, default_value_t = 0)]
    seed: u64,
    /// The number of systems
    #[arg(long, default_value_t = 200)]
    count: u64,
    /// Our limit for each answer, in seconds
    #[arg(long, value_name = "S", default_value_t = 10.0)]
    timeout: f64,
    /// z3's limit for each answer, in seconds
    #[arg(long, value_name = "S", default_value_t = 2.0)]
    z3_timeout: f64,
    /// Only the checks whose names hold this word
    #[arg(long, value_name = "WORD", default_value = "")]
    only: String,
    /// Leave z3 out, to look for slow answers and for answers that contradict each other
    #[arg(long)]
    no_z3: bool,
    /// Break every decomposition on purpose, so that the check must fail
    #[arg(long)]
    sabotage: bool,
}

/// `known` holds the verdicts so far: the routes often give the same answer.
fn judge(
    check: &Check,
    draft: &Draft,
    args: &Args,
    known: &mut Vec<(Script, Verdict)>,
) -> Result<Verdict> {
    let budget = sas::Budget::unlimited().with_timeout(Duration::from_secs_f64(args.timeout));
    // A pool of its own, so that waiting for it never runs another system on this one's clock.
    let pool = rayon::ThreadPoolBuilder::new().num_threads(1).stack_size(64 << 20).build()?;
    let (sender, receiver) = std::sync::mpsc::channel();
    let (system, make, sabotage) = (draft.system(), check.claims, args.sabotage);
    pool.spawn(move || {
        drop(sender.send(std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| {
            make(&system, sabotage, &budget)
        }))))
    });
    Ok(match receiver.recv()? {
        Err(_) => Verdict::Wrong("a panic".into()),
        Ok(Err(error)) if error.is_interruption() => Verdict::TimedOut,
        Ok(Err(error)) => Verdict::Wrong(error.to_string()),
        Ok(Ok(_)) if args.no_z3 => Verdict::Undecided,
        Ok(Ok(script)) => {
            let earlier = known
                .iter()
                .find(|(other, _)| *other == script)
                .map(|(_, verdict)| verdict.clone());
            let verdict = earlier
                .map_or_else(|| script.judge(Duration::from_secs_f64(args.z3_timeout)), Ok)?;
            known.push((script, verdict.clone()));
            verdict
        }
    })
}

pub(crate) fn run(args: &Args) -> Result {
    let checks: Vec<&Check> =
        CHECKS.iter().filter(|check| check.name.contains(&args.only)).collect();
    let one = |seed: u64| {
        let mut known = Vec::new();
        let verdict = |check: &&Check| {
            let verdict = judge(check, &draft(seed), args, &mut known)?;
            if let Verdict::Wrong(cause) = &verdict {
                let small = draft(seed).shrink(&|draft| {
                    matches!(judge(check, draft, args, &mut Vec::new()), Ok(Verdict::Wrong(_)))
                });
                println!("WRONG, seed {seed}, {}: {cause}\n  shrunk: {small}", check.name);
            } else if verdict == Verdict::TimedOut {
                println!("timed out, seed {seed}, {}: {}", check.name, draft(seed));
            }
            Ok((check.name, verdict.column()))
        };
        checks.iter().map(verdict).collect::<Result<Vec<_>>>()
    };
    let mut counts: BTreeMap<&str, [usize; 4]> = BTreeMap::new();
    for (name, column) in (args.seed..args.seed + args.count)
        .par_bridge()
        .map(one)
        .collect::<Result<Vec<_>>>()?
        .concat()
    {
        counts.entry(name).or_default()[column] += 1;
    }
    println!("\n| check | proved | undecided | timed out | wrong |\n|---|---|---|---|---|");
    for check in &checks {
        println!(
            "| {:20} | {} |",
            check.name,
            counts.get(check.name).unwrap_or(&[0; 4]).map(|count| format!("{count:6}")).join(" | ")
        );
    }
    match counts.values().map(|count| count[3]).sum::<usize>() {
        0 if checks.is_empty() => Err("no check has that name".into()),
        0 => Ok(()),
        wrong => Err(format!("{wrong} answers are wrong").into()),
    }
}
