//! The search for one solution, against the triangular route and z3.
//!
//! A model is checked exactly, which proves it. So z3 is asked only where the search finds none.

use std::process::Command;
use std::time::Duration;

use itertools::Itertools;
use rayon::prelude::*;
use rtd_tests::boolean_formula;
use sas::sas_search::Search;
use sas::{Budget, Problem};

use super::{on_own_thread, z3};
use crate::Result;
use crate::process::limited;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// The seed of the first problem; each next one has the next seed
    #[arg(long, default_value_t = 0)]
    seed: u64,
    /// The number of problems
    #[arg(long, default_value_t = 2000)]
    count: u64,
    /// The search's limit for each, in millions of units of counted work
    #[arg(long, value_name = "MILLIONS", default_value_t = 100)]
    work: u32,
    /// z3's limit for each, in milliseconds
    #[arg(long, value_name = "MS", default_value_t = 200)]
    z3_timeout: u32,
}

/// On so little work, `sample` never turns to the search, so it is an independent judge.
const TRIANGULAR_WORK: u64 = 2_000_000;
/// The problems for one process of z3.
const BATCH: u64 = 100;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
enum Answer {
    Sat,
    Unsat,
    Open,
    Failed,
}

impl Answer {
    fn of(has_solution: sas::Result<bool>) -> Self {
        match has_solution {
            Ok(true) => Self::Sat,
            Ok(false) => Self::Unsat,
            Err(error) if error.is_interruption() => Self::Open,
            Err(_) => Self::Failed,
        }
    }
}

/// Those of the search, the triangular route and z3.
type Answers = [Answer; 3];

fn is_wrong(answers: &Answers) -> bool {
    answers.contains(&Answer::Failed)
        || answers.contains(&Answer::Sat) && answers.contains(&Answer::Unsat)
}

fn problem_of(seed: u64) -> sas::Result<Problem> {
    let (ring, formula) = boolean_formula(seed);
    Problem::of_formula(&ring, &formula)
}

fn by_search(problem: &Problem, work: u64) -> sas::Result<bool> {
    let Some(mut point) = Search::new(problem).run(&Budget::unlimited().with_work_limit(work))?
    else {
        return Ok(false);
    };
    let checking = Budget::unlimited().with_work_limit(10 * work);
    let holds = problem.holds_with(|p| point.sign_of(p, &checking))?;
    holds.then_some(true).ok_or(sas::Error::Internal("the model is no solution"))
}

fn own_answers(seed: u64, work: u64) -> Result<Answers> {
    let problem = problem_of(seed)?;
    let both = on_own_thread(move || {
        let points = sas::sample(&problem, &Budget::unlimited().with_work_limit(TRIANGULAR_WORK));
        [
            Answer::of(by_search(&problem, work)),
            Answer::of(points.map(|points| !points.is_empty())),
            Answer::Open,
        ]
    });
    Ok(both?.unwrap_or([Answer::Failed; 3]))
}

fn batch(seeds: std::ops::Range<u64>, args: &Args) -> Result<Vec<Answers>> {
    let work = 1_000_000 * u64::from(args.work);
    let mut all: Vec<Answers> = seeds.clone().map(|seed| own_answers(seed, work)).try_collect()?;
    let asked = all.iter().positions(|answers| answers[0] == Answer::Unsat).collect_vec();
    let question = |&i: &usize| {
        let formula = z3::formula(&boolean_formula(seeds.start + i as u64).1);
        format!(
            "(push)(assert {formula})(check-sat-using (try-for qfnra-nlsat {}))(pop)\n",
            args.z3_timeout
        )
    };
    let declarations = (0..8).map(|i| format!("(declare-const x{i} Real)"));
    let script = declarations.chain(asked.iter().map(question)).join("");
    let limit = Duration::from_millis(2000 + 10 * u64::from(args.z3_timeout));
    let child = limited(Command::new("z3").args(["-in", "-memory:2000"]), &script, limit)
        .map_err(|error| format!("cannot run z3: {error}"))?;
    for (line, &i) in child.text.lines().zip(&asked) {
        all[i][2] = match line {
            "sat" => Answer::Sat,
            "unsat" => Answer::Unsat,
            "unknown" => Answer::Open,
            _ => break,
        };
    }
    for (seed, answers) in seeds.zip(&all).filter(|(_, answers)| is_wrong(answers)) {
        println!("WRONG, seed {seed}, {answers:?}: {}", boolean_formula(seed).1);
    }
    Ok(all)
}

pub(crate) fn run(args: &Args) -> Result {
    let end = args.seed + args.count;
    let starts = (args.seed..end).step_by(BATCH as usize).par_bridge();
    let all = starts
        .map(|start| batch(start..end.min(start + BATCH), args))
        .collect::<Result<Vec<_>>>()?
        .concat();
    println!("\n| search | triangular route | z3 | problems |\n|---|---|---|---|");
    for (answers, count) in all.iter().counts().into_iter().sorted() {
        println!(
            "| {} | {count} |",
            answers.iter().map(|answer| format!("{answer:?}")).join(" | ")
        );
    }
    match all.iter().filter(|answers| is_wrong(answers)).count() {
        0 => Ok(()),
        wrong => Err(format!("{wrong} answers are wrong").into()),
    }
}
