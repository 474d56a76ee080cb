//! Solved forms, read back and held against their input; complete classifications.

use rtd_tests::oracle::{complete_counts, round_trip};
use rtd_tests::small_formula;
use sas::{Budget, Formula, Problem};

use super::batches::{self, Check, Job, Limits, Verdict};
use super::z3;
use crate::Result;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// The seed of the first system; each next one has the next seed
    #[arg(long, default_value_t = 0)]
    seed: u64,
    /// The number of solved forms
    #[arg(long, default_value_t = 1000)]
    count: u64,
    /// The number of complete classifications
    #[arg(long, default_value_t = 200)]
    classifications: u64,
    #[command(flatten)]
    limits: Limits,
}

fn within<T>(
    work: u64,
    formula: &Formula,
    job: impl FnOnce(&Budget) -> sas::Result<T>,
) -> std::result::Result<Option<T>, String> {
    Budget::unlimited().attempt(work, job).map_err(|error| format!("{error}: {formula}"))
}

fn solved_form(seed: u64, work: u64) -> std::result::Result<Check, String> {
    let (ring, formula) = small_formula(seed);
    let Some(again) = within(work, &formula, |budget| round_trip(&ring, &formula, budget))? else {
        println!("unfinished, seed {seed}: vars: {ring:?}; {formula}");
        return Ok((Verdict::Unfinished, None));
    };
    let compared = within(work, &formula, |budget| {
        let [first, second] = [&formula, &again].map(|own| Problem::of_formula(&ring, own));
        Ok(sas_qe::compare(&first?, &second?, budget)?.inclusion())
    })?;
    let verdict = match compared {
        Some(sas_qe::Inclusion::Equal) => Verdict::Agreed,
        Some(_) => return Err(format!("another set is read back: {formula}")),
        None => Verdict::Unchecked,
    };
    Ok((verdict, Some(format!("(xor {} {})", z3::formula(&formula), z3::formula(&again)))))
}

fn classification(seed: u64, work: u64) -> std::result::Result<Check, String> {
    let (ring, formula) = small_formula(seed);
    let count = 1 + usize::from(ring.var_count() > 2 && seed.is_multiple_of(2));
    let done = within(work, &formula, |budget| complete_counts(&ring, &formula, count, budget))?;
    Ok((done.map_or(Verdict::Unfinished, |()| Verdict::Agreed), None))
}

pub(crate) fn run(args: &Args) -> Result {
    let jobs = [
        ("solved forms", solved_form as Job, args.count),
        ("complete classifications", classification, args.classifications),
    ];
    batches::run(&jobs, args.seed, &args.limits)
}
