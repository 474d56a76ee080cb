//! Many small checks, of which z3 gets the claims in batches.

use std::process::Command;
use std::time::Duration;

use itertools::Itertools;
use rayon::prelude::*;

use super::on_own_thread;
use crate::Result;
use crate::process::limited;

#[derive(clap::Args)]
pub(super) struct Limits {
    /// The limit for each method, in millions of units of counted work
    #[arg(long, value_name = "MILLIONS", default_value_t = 40)]
    work: u32,
    /// The program z3
    #[arg(long, value_name = "PATH", default_value = "z3")]
    z3: String,
    /// z3's limit for each claim, in milliseconds
    #[arg(long, value_name = "MS", default_value_t = 100)]
    z3_timeout: u32,
}

/// The problems for one process of z3.
const BATCH: u64 = 50;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) enum Verdict {
    /// Our methods agree, and z3 proves their answer.
    Proved,
    /// Our methods agree, and z3 does not decide.
    Agreed,
    /// Fewer than two of ours finished, and z3 does not decide.
    Unchecked,
    Unfinished,
    Wrong,
}

/// What our own methods show, and a sentence of SMT-LIB that is unsatisfiable just if they are right.
pub(super) type Check = (Verdict, Option<String>);

pub(super) type Job = fn(u64, u64) -> std::result::Result<Check, String>;

fn batch(job: Job, seeds: std::ops::Range<u64>, args: &Limits) -> Result<Vec<Verdict>> {
    let (work, mut checks) = (1_000_000 * u64::from(args.work), Vec::new());
    for seed in seeds.clone() {
        let check = on_own_thread(move || job(seed, work))?.unwrap_or(Err("a panic".into()));
        checks.push(
            check
                .inspect_err(|fault| println!("WRONG, seed {seed}: {fault}"))
                .unwrap_or((Verdict::Wrong, None)),
        );
    }
    let mut asked = &checks.iter().positions(|(_, fault)| fault.is_some()).collect_vec()[..];
    while !asked.is_empty() {
        let replies = ask(asked.iter().filter_map(|&i| checks[i].1.as_deref()), args)?;
        for (reply, &i) in replies.iter().zip(asked) {
            match reply {
                Some(true) => {
                    println!(
                        "WRONG by z3, seed {}: {}",
                        seeds.start + i as u64,
                        checks[i].1.as_deref().unwrap_or("")
                    );
                    checks[i].0 = Verdict::Wrong;
                }
                Some(false) => checks[i].0 = Verdict::Proved,
                None => {}
            }
        }
        // z3 does not always heed its limit; it starts again after the claim on which it hung.
        asked = asked.get(replies.len() + 1..).unwrap_or(&[]);
    }
    Ok(checks.into_iter().map(|(verdict, _)| verdict).collect())
}

/// Whether each of the first few `sentences` is satisfiable, where z3 decides that.
fn ask<'a>(sentences: impl Iterator<Item = &'a str>, args: &Limits) -> Result<Vec<Option<bool>>> {
    let names =
        (0..5).map(|i| format!("x{i}")).chain(["m", "end", "x", "y", "z", "w"].map(String::from));
    let question = |sentence| {
        format!(
            "(push)(assert {sentence})(check-sat-using (try-for (then simplify nlqsat) {}))(pop)\n",
            args.z3_timeout
        )
    };
    let script = names
        .map(|name| format!("(declare-const {name} Real)"))
        .chain(sentences.map(question))
        .join("");
    let limit = Duration::from_millis(1000 + 15 * u64::from(args.z3_timeout));
    let child = limited(Command::new(&args.z3).args(["-in", "-memory:2000"]), &script, limit)
        .map_err(|error| format!("cannot run z3: {error}"))?;
    let replies = child.text.lines().take_while(|line| ["sat", "unsat", "unknown"].contains(line));
    Ok(replies.map(|line| (line != "unknown").then_some(line == "sat")).collect())
}

/// Does each job for its number of seeds from `seed` on, and prints a table.
pub(super) fn run(jobs: &[(&str, Job, u64)], seed: u64, args: &Limits) -> Result {
    let mut wrong = 0;
    println!(
        "| check | proved by z3 | agreed | unchecked | unfinished | wrong |\n|---|---|---|---|---|---|"
    );
    for &(name, job, count) in jobs {
        let end = seed + count;
        let starts = (seed..end).step_by(BATCH as usize).par_bridge();
        let all = starts
            .map(|start| batch(job, start..end.min(start + BATCH), args))
            .collect::<Result<Vec<_>>>()?
            .concat();
        let kinds = [
            Verdict::Proved,
            Verdict::Agreed,
            Verdict::Unchecked,
            Verdict::Unfinished,
            Verdict::Wrong,
        ];
        let counts = kinds.map(|kind| all.iter().filter(|&&verdict| verdict == kind).count());
        println!("| {name} | {} |", counts.iter().join(" | "));
        wrong += counts[4];
    }
    if wrong == 0 { Ok(()) } else { Err(format!("{wrong} answers are wrong").into()) }
}
