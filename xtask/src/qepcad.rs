//! QEPCAD B on an elimination problem, as a whole process.

use std::process::{Command, Stdio};
use std::time::Duration;

use itertools::Itertools;
use sas::sas_logic::{Quantified, Quantifier};
use sas::{Budget, Formula, Poly, Var};
use sas_io::Query;

use crate::Result;
use crate::peers::Timing;
use crate::process::limited;

/// The variables that the first line of a table's system quantifies, greatest first.
pub(crate) fn quantified_in(text: &str) -> Option<Vec<&str>> {
    Some(text.lines().next()?.split_once("quantifies:")?.1.split(',').map(str::trim).collect())
}

/// Such a system with its quantifiers, the least variable outermost.
pub(crate) fn table_problem(text: &str) -> Result<Query> {
    let (budget, bound) =
        (Budget::unlimited(), quantified_in(text).ok_or("the system names no quantifiers")?);
    Ok(Query::of_system(text, None, &budget)?
        .binding(&bound.into_iter().rev().collect_vec(), &budget)?)
}

/// Its time, and the atoms of its answer. `heap` is the number of its cells, which it clears at the start.
pub(crate) fn run(query: &Query, heap: u64, limit: Duration) -> Timing {
    let Ok(formula) = query.formula(&Budget::unlimited()) else { return Timing::Failed };
    // A script declares its first variable first, and a system its least one last.
    let free = formula.free_vars();
    let free = if query.script().is_some() { free.into_iter().rev().collect() } else { free };
    let mut prenex = Prenex {
        scope: free.iter().copied().zip(0..).collect(),
        prefix: Vec::new(),
        free: free.len(),
    };
    let matrix = prenex.matrix(&formula);
    let names = (0..free.len() + prenex.prefix.len()).map(|i| format!("v{i}")).join(",");
    let script = format!(
        "[problem]\n({names})\n{}\n{}[{matrix}].\nfinish\n",
        free.len(),
        prenex.prefix.concat()
    );
    match limited(&mut command(heap, limit), &script, limit) {
        Err(_) => Timing::Missing,
        Ok(child) if child.text.starts_with(MISSING) => Timing::Missing,
        Ok(child) if child.timed_out => Timing::Over(limit),
        Ok(child) => atoms(&child.text)
            .map_or(Timing::Failed, |atoms| Timing::Took(child.time.as_secs_f64(), Some(atoms))),
    }
}

const MISSING: &str = "not installed";

/// QEPCAD starts Singular in a session of its own, where it outlives a kill and slows the later
/// runs. A limit on processor time is inherited, and so ends that too.
fn command(heap: u64, limit: Duration) -> Command {
    let seconds = limit.as_secs() + 1;
    let line = format!(
        "command -v qepcad >/dev/null || echo {MISSING}; ulimit -t {seconds}; exec qepcad -noecho +N{heap}"
    );
    let mut command = Command::new("sh");
    command.args(["-c", &line]).stderr(Stdio::null());
    command
}

fn atoms(output: &str) -> Option<usize> {
    let answer =
        output.split_once("An equivalent quantifier-free formula:")?.1.split("=====").next()?;
    Some(
        answer
            .split_whitespace()
            .filter(|word| ["=", "/=", "<", "<=", ">", ">="].contains(word))
            .count(),
    )
}

/// Moves the quantifiers out in front, and numbers the variables.
struct Prenex {
    scope: Vec<(Var, usize)>,
    prefix: Vec<String>,
    free: usize,
}

impl Prenex {
    fn matrix(&mut self, formula: &Quantified) -> String {
        match formula {
            Quantified::Plain(formula) => self.plain(formula),
            Quantified::And(parts) => joined(parts.iter().map(|part| self.matrix(part)), true),
            Quantified::Or(parts) => joined(parts.iter().map(|part| self.matrix(part)), false),
            Quantified::Bound(quantifier, vars, body) => {
                let outside = self.scope.len();
                for &v in vars {
                    let number = self.free + self.prefix.len();
                    self.scope.push((v, number));
                    self.prefix.push(format!(
                        "({} v{number})",
                        if *quantifier == Quantifier::Exists { 'E' } else { 'A' }
                    ));
                }
                let matrix = self.matrix(body);
                self.scope.truncate(outside);
                matrix
            }
        }
    }

    fn plain(&self, formula: &Formula) -> String {
        match formula {
            Formula::Atom(atom) => format!(
                "{} {} 0",
                self.poly(&atom.poly),
                atom.relation.symbol().replace("!=", "/=")
            ),
            Formula::And(parts) | Formula::Or(parts) => joined(
                parts.iter().map(|part| self.plain(part)),
                matches!(formula, Formula::And(_)),
            ),
        }
    }

    fn poly(&self, p: &Poly) -> String {
        let number =
            |v: Var| self.scope.iter().rfind(|(own, _)| *own == v).map_or(0, |(_, number)| *number);
        let term = |term: sas::poly_core::Term| {
            let powers = p
                .vars()
                .filter(|&v| term.exponent(v) > 0)
                .map(|v| format!(" v{}^{}", number(v), term.exponent(v)));
            format!("{}{}", term.coefficient(), powers.format(""))
        };
        p.terms().map(term).join(" + ").replace("+ -", "- ")
    }
}

fn joined(mut parts: impl Iterator<Item = String>, conjunction: bool) -> String {
    match parts.join(if conjunction { " /\\ " } else { " \\/ " }) {
        none if none.is_empty() => format!("0 {} 0", if conjunction { "=" } else { "/=" }),
        all => format!("[{all}]"),
    }
}

#[test]
fn the_atoms_of_an_answer_are_counted() {
    let output = "a > 0\nAn equivalent quantifier-free formula:\n\nv0 > 0 /\\ [ v1 /= 0 \\/ v1 - v0 <= 0 ]\n\n=====  The End";
    assert_eq!((atoms(output), atoms("Failure occurred")), (Some(3), None));
}
