//! Quantifier elimination and optima: each method against the others, and against z3.

use std::process::Command;
use std::time::Duration;

use itertools::Itertools;
use rayon::prelude::*;
use rtd_tests::oracle::{agreed_elimination, agreed_optimum};
use rtd_tests::{optimum_problem, quantified_formula};
use sas::sas_logic::{Quantified, Quantifier};
use sas::{Poly, Ring};
use sas_qe::Optimum;

use super::{on_own_thread, z3};
use crate::Result;
use crate::process::limited;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// The seed of the first problem; each next one has the next seed
    #[arg(long, default_value_t = 0)]
    seed: u64,
    /// The number of formulas
    #[arg(long, default_value_t = 1000)]
    count: u64,
    /// The number of optima
    #[arg(long, default_value_t = 200)]
    optima: u64,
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
enum Verdict {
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
type Check = (Verdict, Option<String>);

fn term(ring: &Ring, formula: &Quantified) -> String {
    let each = |parts: &[Quantified]| parts.iter().map(|part| term(ring, part)).join(" ");
    match formula {
        Quantified::Plain(formula) => z3::formula(formula),
        Quantified::And(parts) => format!("(and true {})", each(parts)),
        Quantified::Or(parts) => format!("(or false {})", each(parts)),
        Quantified::Bound(quantifier, vars, body) => {
            let word = if *quantifier == Quantifier::Exists { "exists" } else { "forall" };
            format!(
                "({word} ({}) {})",
                sorted(vars.iter().map(|&v| ring.name(v))),
                term(ring, body)
            )
        }
    }
}

fn sorted<'a>(names: impl Iterator<Item = &'a str>) -> String {
    names.map(|name| format!("({name} Real)")).join(" ")
}

fn by_agreement(methods: usize) -> Verdict {
    if methods > 1 { Verdict::Agreed } else { Verdict::Unchecked }
}

fn elimination(seed: u64, work: u64) -> std::result::Result<Check, String> {
    let (ring, formula) = quantified_formula(seed);
    Ok(
        match agreed_elimination(&ring, &formula, work)
            .map_err(|fault| format!("{fault}: {}", formula.display(&ring)))?
        {
            None => (Verdict::Unfinished, None),
            Some((answer, methods)) => (
                by_agreement(methods),
                Some(format!("(xor {} {})", term(&ring, &formula), z3::formula(&answer))),
            ),
        },
    )
}

/// Some number `m` is reached or beaten just if it is above the infimum, or at one that is attained.
fn optimum(seed: u64, work: u64) -> std::result::Result<Check, String> {
    let (ring, objective, set) = optimum_problem(seed);
    let found = agreed_optimum(&ring, &objective, &set, work);
    let Some((optimum, methods)) =
        found.map_err(|fault| format!("{fault}: {objective} on {}", set.display(&ring)))?
    else {
        return Ok((Verdict::Unfinished, None));
    };
    let reached = format!(
        "(exists ({}) (and {} (<= {} m)))",
        sorted(ring.names()),
        term(&ring, &set),
        z3::term(&objective)
    );
    let fault = match optimum {
        Optimum::Empty => reached,
        Optimum::Unbounded => format!("(not {reached})"),
        Optimum::Finite { value, point } => {
            let line = Ring::new(["end"]).map_err(|error| error.to_string())?;
            let p = line
                .vars()
                .map(|v| z3::term(&Poly::from_univariate(&line, v, value.poly())))
                .join("");
            let [low, high] = [value.interval().low(), value.interval().high()].map(z3::number);
            let relation = if point.is_some() { ">=" } else { ">" };
            format!("(and (= {p} 0.0) (<= {low} end {high}) (xor {reached} ({relation} m end)))")
        }
    };
    Ok((by_agreement(methods), Some(fault)))
}

type Job = fn(u64, u64) -> std::result::Result<Check, String>;

fn batch(job: Job, seeds: std::ops::Range<u64>, args: &Args) -> Result<Vec<Verdict>> {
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
fn ask<'a>(sentences: impl Iterator<Item = &'a str>, args: &Args) -> Result<Vec<Option<bool>>> {
    let names = (0..5).map(|i| format!("x{i}")).chain(["m".into(), "end".into()]);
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

pub(crate) fn run(args: &Args) -> Result {
    let mut wrong = 0;
    println!(
        "| check | proved by z3 | agreed | unchecked | unfinished | wrong |\n|---|---|---|---|---|---|"
    );
    for (name, job, count) in
        [("elimination", elimination as Job, args.count), ("optima", optimum, args.optima)]
    {
        let end = args.seed + count;
        let starts = (args.seed..end).step_by(BATCH as usize).par_bridge();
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
