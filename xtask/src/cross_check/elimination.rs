//! Quantifier elimination and optima: each method against the others, and against z3.

use itertools::Itertools;
use rtd_tests::oracle::{agreed_elimination, agreed_optimum};
use rtd_tests::{optimum_problem, quantified_formula};
use sas::sas_logic::{Quantified, Quantifier};
use sas::{Poly, Ring};
use sas_qe::Optimum;

use super::batches::{self, Check, Job, Limits, Verdict};
use super::z3;
use crate::Result;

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
    #[command(flatten)]
    limits: Limits,
}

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

pub(crate) fn run(args: &Args) -> Result {
    let jobs = [("elimination", elimination as Job, args.count), ("optima", optimum, args.optima)];
    batches::run(&jobs, args.seed, &args.limits)
}
