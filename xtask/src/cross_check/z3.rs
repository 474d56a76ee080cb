//! Claims that z3 is asked to prove.

use std::process::Command;
use std::time::Duration;

use itertools::Itertools;
use sas::{Formula, Poly, Rational, Ring, System};

use crate::Result;
use crate::process::limited;

#[derive(Clone, PartialEq, Eq)]
pub(super) enum Verdict {
    /// z3 proved every claim, or an oracle found no fault.
    Passed,
    /// z3 settled some claims only.
    Undecided,
    /// We gave no answer in time.
    TimedOut,
    Wrong(String),
}

impl Verdict {
    pub(super) fn column(&self) -> usize {
        match self {
            Self::Passed => 0,
            Self::Undecided => 1,
            Self::TimedOut => 2,
            Self::Wrong(_) => 3,
        }
    }
}

/// Declarations, and formulas that must or must not be satisfiable.
#[derive(PartialEq)]
pub(super) struct Script {
    preamble: String,
    claims: Vec<(&'static str, String, bool)>,
}

pub(super) fn number(x: &Rational) -> String {
    format!(
        "({} (/ {}.0 {}.0))",
        if *x < 0 { "-" } else { "+" },
        x.numerator_ref(),
        x.denominator_ref()
    )
}

/// Written here again, so that a fault of the product's writer cannot cancel itself.
pub(super) fn term(p: &Poly) -> String {
    let powers = |t: sas::poly_core::Term| {
        p.vars().map(|v| format!(" {}", p.ring().name(v)).repeat(t.exponent(v) as usize)).join("")
    };
    format!(
        "(+ 0.0 {})",
        p.terms()
            .map(|t| format!("(* {}{})", number(&t.coefficient().into()), powers(t)))
            .format(" ")
    )
}

pub(super) fn formula(f: &Formula) -> String {
    match f {
        Formula::Atom(atom) => format!(
            "({} {} 0.0)",
            atom.relation.symbol().replace("!=", "distinct"),
            term(&atom.poly)
        ),
        Formula::And(parts) => format!("(and true {})", parts.iter().map(formula).format(" ")),
        Formula::Or(parts) => format!("(or false {})", parts.iter().map(formula).format(" ")),
    }
}

pub(super) fn input(system: &System) -> String {
    formula(&Formula::And(system.constraints().map(Formula::Atom).collect()))
}

impl Script {
    /// From the product's SMT-LIB output, whose definitions the claims may use.
    pub(super) fn of_output(output: &str) -> Self {
        let kept = output
            .lines()
            .filter(|line| line.starts_with("(declare") || line.starts_with("(define"));
        Self { preamble: kept.map(|line| format!("{line}\n")).join(""), claims: Vec::new() }
    }

    /// Declares a copy of each variable, and returns `body` on that copy, but for the `shared` names.
    pub(super) fn copy(
        &mut self,
        ring: &Ring,
        number: usize,
        shared: &[&str],
        body: &str,
    ) -> String {
        let own = ring.names().filter(|name| !shared.contains(name)).collect_vec();
        for declaration in own.iter().map(|name| format!("(declare-const {name}_{number} Real)\n"))
        {
            if !self.preamble.contains(&declaration) {
                self.preamble += &declaration;
            }
        }
        format!(
            "(let ((unused 0) {}) {body})",
            own.iter().map(|name| format!("({name} {name}_{number})")).format(" ")
        )
    }

    pub(super) fn never(&mut self, fault: &'static str, formula: String) {
        self.claims.push((fault, formula, false));
    }

    pub(super) fn sometimes(&mut self, fault: &'static str, formula: String) {
        self.claims.push((fault, formula, true));
    }

    pub(super) fn judge(&self, limit: Duration) -> Result<Verdict> {
        let share = limit.as_millis() / 3;
        let check = |(_, formula, _): &(_, String, _)| {
            format!(
                "(push)(assert {formula})(check-sat-using (try-for qfnra-nlsat {share}))(pop)\n"
            )
        };
        let script = self.preamble.clone() + &self.claims.iter().map(check).join("");
        let child = limited(Command::new("z3").args(["-in", "-memory:2000"]), &script, limit)
            .map_err(|error| format!("cannot run z3: {error}"))?;
        let mut proved = 0;
        for (line, (fault, _, satisfiable)) in child.text.lines().zip(&self.claims) {
            match line {
                "sat" | "unsat" if (line == "sat") == *satisfiable => proved += 1,
                "sat" | "unsat" => return Ok(Verdict::Wrong((*fault).into())),
                _ if line.starts_with("(error \"line")
                    && !line.contains("cancel")
                    && !line.contains("memory") =>
                {
                    return Err(format!("z3 says {line}").into());
                }
                "unknown" => {}
                _ => break,
            }
        }
        Ok(if proved == self.claims.len() { Verdict::Passed } else { Verdict::Undecided })
    }
}
