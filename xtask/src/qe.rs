//! `rtd eliminate` beside QEPCAD B, each as a whole process.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Duration;

use itertools::Itertools;
use sas::{Budget, Problem};
use sas_io::Query;
use sas_qe::Inclusion;

use crate::peers::Timing;
use crate::process::limited;
use crate::runs::Runs;
use crate::{Result, figure, qepcad};

#[derive(clap::Args)]
pub(crate) struct Args {
    /// A folder with .smt2 files at any depth, perhaps each beside its .answer.smt2; or with .sas
    /// files whose first lines end in "quantifies: y, x"
    folder: PathBuf,
    #[command(flatten)]
    runs: Runs,
}

const QEPCAD_HEAP: u64 = 50_000_000;

struct Row {
    name: String,
    ours: Timing,
    theirs: Timing,
    /// Whether ours is the known answer, if there is one and the comparison ends.
    is_right: Option<bool>,
}

pub(crate) fn run(args: &Args) -> Result {
    let (rtd, limit) = (args.runs.rtd()?, args.runs.limit()?);
    let is_problem = |name: &str| {
        name.ends_with(".sas") || name.ends_with(".smt2") && !name.ends_with(".answer.smt2")
    };
    println!(
        "Seconds on one thread, and atoms, for the problems that one of the two leaves unsolved\n"
    );
    println!("| problem | rtd | its atoms | QEPCAD | its atoms |\n|---|---|---|---|---|");
    let mut rows = Vec::new();
    for name in args.runs.files(&args.folder, is_problem)? {
        let row = row(name, &rtd, limit, args)?;
        if row.ours.size().is_none() || row.theirs.size().is_none() {
            let [own, other] = [&row.ours, &row.theirs]
                .map(|timing| timing.size().map_or(String::new(), |n| n.to_string()));
            println!("| {} | {} | {own} | {} | {other} |", row.name, row.ours, row.theirs);
        }
        rows.push(row);
    }
    print_totals(&rows);
    match rows.iter().filter(|row| row.is_right == Some(false)).map(|row| &row.name).join(", ") {
        none if none.is_empty() => Ok(()),
        names => Err(format!("the answer is not the known one for {names}").into()),
    }
}

fn row(name: String, rtd: &Path, limit: Duration, args: &Args) -> Result<Row> {
    let file = args.folder.join(&name);
    let (text, mut command) = (std::fs::read_to_string(&file)?, Command::new(rtd));
    command
        .args(["eliminate", "--threads", "1", "--format", "smtlib"])
        .arg(&file)
        .stderr(Stdio::null());
    let query = if name.ends_with(".sas") {
        command.args(["--exists", &qepcad::quantified_in(&text).unwrap_or_default().join(",")]);
        qepcad::table_problem(&text)?
    } else {
        Query::of_smtlib(&text, None, &Budget::unlimited())?
    };
    let (child, known) = (limited(&mut command, "", limit)?, file.with_extension("answer.smt2"));
    let (ours, is_right) = match child.text.contains("(assert ") {
        _ if child.timed_out => (Timing::Over(limit), None),
        false => (Timing::Failed, None),
        true => {
            let is_right = if known.exists() {
                are_equal(&child.text, &std::fs::read_to_string(known)?, limit)?
            } else {
                None
            };
            (Timing::Took(child.time.as_secs_f64(), Some(atoms(&child.text))), is_right)
        }
    };
    let theirs =
        if args.runs.no_peers { Timing::Missing } else { qepcad::run(&query, QEPCAD_HEAP, limit) };
    Ok(Row { name, ours, theirs, is_right })
}

/// The comparisons in a script of ours, each as often as it is written.
fn atoms(script: &str) -> usize {
    script
        .split_whitespace()
        .filter(|word| ["(=", "(distinct", "(<", "(<=", "(>", "(>="].contains(word))
        .count()
}

fn are_equal(answer: &str, known: &str, limit: Duration) -> Result<Option<bool>> {
    let problem =
        |text| Ok::<Problem, sas_io::Diagnostic>(sas_io::read_smtlib(text, None)?.problem);
    match sas_qe::compare(
        &problem(answer)?,
        &problem(known)?,
        &Budget::unlimited().with_timeout(limit),
    ) {
        Err(error) if error.is_interruption() => Ok(None),
        found => Ok(Some(found?.inclusion() == Inclusion::Equal)),
    }
}

fn print_totals(rows: &[Row]) {
    println!(
        "\n| solver | solved, of {} | not by the other | seconds on its own |\n|---|---|---|---|",
        rows.len()
    );
    let pairs = || rows.iter().map(|row| [&row.ours, &row.theirs]);
    for (i, name) in ["rtd", "QEPCAD"].into_iter().enumerate() {
        let solved = || pairs().filter(|pair| pair[i].size().is_some());
        let seconds = solved()
            .filter_map(|pair| pair[i].seconds())
            .reduce(|a, b| a + b)
            .map_or(String::new(), figure);
        println!(
            "| {name} | {} | {} | {seconds} |",
            solved().count(),
            solved().filter(|pair| pair[1 - i].size().is_none()).count()
        );
    }
    // `true` and `false` count as one atom.
    let ratio = |[ours, theirs]: [&Timing; 2]| {
        Some(ours.size()?.max(1) as f64 / theirs.size()?.max(1) as f64)
    };
    let ratios = pairs().filter_map(ratio).collect_vec();
    if let Some(most) = ratios.iter().copied().reduce(f64::max) {
        let mean = figure(crate::geometric_mean(&ratios));
        println!(
            "\nrtd's atoms are {mean}x QEPCAD's in geometric mean and {}x at most, over {}",
            figure(most),
            ratios.len()
        );
    }
    let beyond = pairs()
        .filter(|[_, theirs]| theirs.size().is_none())
        .filter_map(|[ours, _]| ours.size())
        .sorted()
        .collect_vec();
    if let Some(most) = beyond.last() {
        let (median, long) =
            (beyond[beyond.len() / 2], beyond.iter().filter(|&&atoms| atoms > 20).count());
        println!(
            "Its other {} answers have {median} atoms in the median and {most} at most; {long} have over 20",
            beyond.len()
        );
    }
    println!(
        "{} answers are proved equal to the known ones",
        rows.iter().filter(|row| row.is_right == Some(true)).count()
    );
}
