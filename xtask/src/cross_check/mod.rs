//! Random systems, with z3 or the oracles of the tests as the judge of every answer.

mod batches;
mod claims;
pub(crate) mod elimination;
pub(crate) mod search;
pub(crate) mod solved;
mod z3;

use std::collections::BTreeMap;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use rayon::prelude::*;
use rtd_tests::{Draft, Family, oracle};
use sas::{Budget, System};

use crate::Result;
use z3::{Script, Verdict};

#[derive(clap::Args)]
pub(crate) struct Args {
    /// Systems in 1 to 4 variables, degenerate ones in 4 to 7, or ones with finitely many solutions
    #[arg(long, default_value = "small", value_parser = PossibleValuesParser::new(["small", "degenerate", "finite"]).map(family))]
    family: Family,
    /// The seed of the first system; each next one has the next seed
    #[arg(long, default_value_t = 0)]
    seed: u64,
    /// The number of systems
    #[arg(long, default_value_t = 200)]
    count: u64,
    /// Our limit for each check, in seconds
    #[arg(long, value_name = "S", default_value_t = 10.0)]
    timeout: f64,
    /// Our limit for each check, in millions of units of counted work: the same on any machine
    #[arg(long, value_name = "MILLIONS")]
    work: Option<u32>,
    /// z3's limit for each answer, in seconds
    #[arg(long, value_name = "S", default_value_t = 2.0)]
    z3_timeout: f64,
    /// Only the checks whose names hold this word; `oracle` picks those that need no z3
    #[arg(long, value_name = "WORD", default_value = "")]
    only: String,
    /// Leave z3 out, to look for slow answers and for answers that contradict each other
    #[arg(long)]
    no_z3: bool,
    /// Break every decomposition that z3 judges on purpose, so that the check must fail
    #[arg(long)]
    sabotage: bool,
}

fn family(name: String) -> Family {
    match &*name {
        "degenerate" => Family::Degenerate,
        "finite" => Family::Finite,
        _ => Family::Small,
    }
}

struct Check {
    name: &'static str,
    judge: Judge,
}

#[derive(Clone, Copy)]
enum Judge {
    /// It decides by itself.
    Oracle(fn(&System, &Budget) -> sas::Result<()>),
    /// It makes claims for z3. The flag asks for a broken answer.
    Z3(fn(&System, bool, &Budget) -> sas::Result<Script>),
}

const ORACLES: [Check; 4] = [
    Check { name: "oracle: triangularize", judge: Judge::Oracle(oracle::triangularize) },
    Check { name: "oracle: solve", judge: Judge::Oracle(oracle::solve) },
    Check { name: "oracle: points", judge: Judge::Oracle(oracle::points) },
    Check { name: "oracle: modular", judge: Judge::Oracle(oracle::modular) },
];

/// `known` holds the verdicts so far: the routes often give the same answer.
fn judge(
    check: &Check,
    draft: &Draft,
    args: &Args,
    known: &mut Vec<(Script, Verdict)>,
) -> Result<Verdict> {
    let budget = Budget::unlimited().with_timeout(Duration::from_secs_f64(args.timeout));
    let budget = match args.work {
        Some(millions) => budget.with_work_limit(1_000_000 * u64::from(millions)),
        None => budget,
    };
    let (system, judge, sabotage) = (draft.system(), check.judge, args.sabotage);
    let outcome = on_own_thread(move || match judge {
        Judge::Oracle(oracle) => oracle(&system, &budget).map(|()| None),
        Judge::Z3(claims) => claims(&system, sabotage, &budget).map(Some),
    })?;
    Ok(match outcome {
        Err(_) => Verdict::Wrong("a panic".into()),
        Ok(Err(error)) if error.is_interruption() => Verdict::TimedOut,
        Ok(Err(error)) => Verdict::Wrong(error.to_string()),
        Ok(Ok(None)) => Verdict::Passed,
        Ok(Ok(_)) if args.no_z3 => Verdict::Undecided,
        Ok(Ok(Some(script))) => {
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

/// Runs `job` in a pool of its own, so that waiting for it never runs another system on its clock.
fn on_own_thread<T: Send + 'static>(
    job: impl FnOnce() -> T + Send + 'static,
) -> Result<std::thread::Result<T>> {
    thread_local! {
        static POOL: rayon::ThreadPool = rayon::ThreadPoolBuilder::new()
            .num_threads(1)
            .stack_size(64 << 20)
            .build()
            .expect("a thread can be started");
    }
    let (sender, receiver) = std::sync::mpsc::channel();
    POOL.with(|pool| pool.spawn(move || drop(sender.send(catch_unwind(AssertUnwindSafe(job))))));
    Ok(receiver.recv()?)
}

/// The column of each check's verdict on one system. A failure is shrunk and printed.
fn judge_seed(seed: u64, checks: &[&Check], args: &Args) -> Result<Vec<(&'static str, usize)>> {
    let (draft, mut known, mut columns) = (args.family.draft(seed), Vec::new(), Vec::new());
    for check in checks {
        let verdict = judge(check, &draft, args, &mut known)?;
        if let Verdict::Wrong(cause) = &verdict {
            let small = draft.clone().shrink(&|draft| {
                matches!(judge(check, draft, args, &mut Vec::new()), Ok(Verdict::Wrong(_)))
            });
            println!("WRONG, seed {seed}, {}: {cause}\n  shrunk: {small}", check.name);
        } else if verdict == Verdict::TimedOut {
            println!("timed out, seed {seed}, {}: {draft}", check.name);
        }
        columns.push((check.name, verdict.column()));
    }
    Ok(columns)
}

pub(crate) fn run(args: &Args) -> Result {
    let all = ORACLES.iter().chain(&claims::CHECKS);
    let checks: Vec<&Check> = all.filter(|check| check.name.contains(&args.only)).collect();
    let seeds = (args.seed..args.seed + args.count).par_bridge();
    let verdicts: Vec<_> =
        seeds.map(|seed| judge_seed(seed, &checks, args)).collect::<Result<_>>()?;
    let mut counts: BTreeMap<&str, [usize; 4]> = BTreeMap::new();
    for (name, column) in verdicts.concat() {
        counts.entry(name).or_default()[column] += 1;
    }
    println!("\n| check | passed | undecided | timed out | wrong |\n|---|---|---|---|---|");
    for check in &checks {
        println!(
            "| {:21} | {} |",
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
