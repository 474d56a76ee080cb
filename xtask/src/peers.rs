//! Other systems, run on the same inputs. Each is optional.

use std::fmt;
use std::process::{Command, Stdio};
use std::time::Duration;

use itertools::Itertools;
use rtd_benches::{Operation, Row};
use sas::Poly;

use crate::figure;
use crate::process::{Finished, limited, root};

/// How a peer did.
pub(crate) enum Timing {
    /// Its time, and the size of its result where that can be compared.
    Took(f64, Option<usize>),
    Over(Duration),
    Failed,
    Missing,
}

impl Timing {
    pub(crate) fn size(&self) -> Option<usize> {
        if let Self::Took(_, size) = self { *size } else { None }
    }

    pub(crate) fn seconds(&self) -> Option<f64> {
        if let Self::Took(seconds, _) = self { Some(*seconds) } else { None }
    }
}

impl fmt::Display for Timing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&match self {
            Self::Took(seconds, _) => figure(*seconds),
            Self::Over(limit) => format!(">{}", limit.as_secs_f64()),
            Self::Failed => "failed".into(),
            Self::Missing => "missing".into(),
        })
    }
}

fn run(
    command: &mut Command,
    input: &str,
    limit: Duration,
    read: impl Fn(&Finished) -> Option<Timing>,
) -> Timing {
    match limited(command.stderr(Stdio::null()), input, limit) {
        Err(_) => Timing::Missing,
        Ok(child) if child.timed_out => Timing::Over(limit),
        Ok(child) if child.text.trim() == "missing" => Timing::Missing,
        Ok(child) => read(&child).unwrap_or(Timing::Failed),
    }
}

/// A peer that times itself prints the seconds, then the size.
fn reported(child: &Finished) -> Option<Timing> {
    let (seconds, size) = child.text.lines().last()?.split_once(' ')?;
    Some(Timing::Took(seconds.parse().ok()?, Some(size.parse().ok()?)))
}

/// Singular's `minAssGTZ`, as a whole process.
pub(crate) fn singular(row: Row, limit: Duration) -> Timing {
    let (names, equations) =
        (row.problem().ring().names().join(","), row.equations().iter().join(","));
    let script = format!(
        "LIB \"primdec.lib\"; ring @r=0,({names}),dp; size(minAssGTZ(ideal({equations}))); quit;\n"
    );
    run(Command::new("Singular").args(["-q", "--cpus=1"]), &script, limit, |child| {
        child
            .text
            .lines()
            .last()?
            .parse::<usize>()
            .ok()
            .map(|_| Timing::Took(child.time.as_secs_f64(), None))
    })
}

/// QEPCAD B on the elimination problem that the row's first line states, as a whole process.
pub(crate) fn qepcad(row: Row, limit: Duration) -> Timing {
    let Ok(query) = crate::qepcad::table_problem(row.text) else { return Timing::Failed };
    // It clears its whole heap at the start, so the small one is tried first.
    match crate::qepcad::run(&query, 20_000_000, limit) {
        Timing::Failed => crate::qepcad::run(&query, 200_000_000, limit),
        timing => timing,
    }
}

/// FLINT, through the Python that `PYTHON` names.
pub(crate) fn flint(operation: Operation, input: &[Poly], limit: Duration) -> Timing {
    let terms = |p: &Poly| {
        p.terms()
            .map(|term| {
                format!(
                    "{} {}",
                    term.coefficient(),
                    p.ring().vars().rev().map(|v| term.exponent(v)).format(" ")
                )
            })
            .join(",")
    };
    let mut python = Command::new(std::env::var_os("PYTHON").unwrap_or("python3".into()));
    python.arg(root().join("xtask/peers/time_flint.py")).arg(format!("{operation:?}"));
    run(&mut python, &input.iter().map(terms).join("\n"), limit, reported)
}

/// PARI's `polrootsreal`, at its least precision.
pub(crate) fn pari(input: &[Poly], limit: Duration) -> Timing {
    let dense = |p: &Poly| {
        format!(
            "Polrev([{}])",
            p.to_univariate().unwrap_or_default().coefficients().iter().format(",")
        )
    };
    let script = format!(
        "polys = [{}];\n{}",
        input.iter().map(dense).format(","),
        include_str!("../peers/time_pari.gp")
    );
    run(
        Command::new("gp").args(["-q", "-f", "-s", "2000M", "-D", "nbthreads=1"]),
        &script,
        limit,
        reported,
    )
}
