//! SMT-LIB scripts.

use itertools::Itertools;
use sas::{Constraint, Integer, Poly, Rational, RealRoot, Relation};

use super::notation::{polynomial_prefix, unused};
use super::report::{Connectives, Report};

/// Words that a variable can be only between bars.
const RESERVED: [&str; 25] = [
    "and", "or", "not", "xor", "ite", "let", "distinct", "forall", "exists", "match", "par",
    "lambda", "assert", "echo", "exit", "pop", "push", "reset", "div", "mod", "abs", "BINARY",
    "DECIMAL", "NUMERAL", "STRING",
];
/// Words that no solver lets a variable be.
const FORBIDDEN: [&str; 4] = ["true", "false", "_", "as"];

/// `name` as a symbol.
pub(crate) fn symbol(name: &str) -> String {
    let simple = name.starts_with(|c: char| c.is_ascii_alphabetic())
        && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    if simple && !RESERVED.contains(&name) { name.to_owned() } else { format!("|{name}|") }
}

fn integer(n: &Integer) -> String {
    if *n < 0 { format!("(- {})", n.unsigned_abs_ref()) } else { n.to_string() }
}

fn rational(x: &Rational) -> String {
    let size = match x.denominator_ref() {
        d if *d == 1u32 => format!("{}.0", x.numerator_ref()),
        d => format!("(/ {}.0 {d}.0)", x.numerator_ref()),
    };
    if *x < 0 { format!("(- {size})") } else { size }
}

/// A real number as a model gives it.
pub(crate) fn value(root: &RealRoot) -> String {
    let terms = root.poly().coefficients().iter().enumerate().rev().filter(|(_, c)| **c != 0).map(
        |(e, c)| match e {
            0 => integer(c),
            _ => format!("(* {} (^ x {e}))", integer(c)),
        },
    );
    root.interval().exact().map_or_else(
        || format!("(root-obj (+ {}) {})", terms.format(" "), root.index() + 1),
        rational,
    )
}

fn apply(operator: &str, mut arguments: Vec<String>) -> String {
    if arguments.len() == 1 {
        arguments.swap_remove(0)
    } else {
        format!("({operator} {})", arguments.join(" "))
    }
}

struct Script<'a> {
    report: &'a Report,
    /// Least variable first.
    names: Vec<String>,
    prefix: String,
}

impl Script<'_> {
    fn poly(&self, p: &Poly) -> String {
        let term = |term: sas::poly_core::Term| {
            let powers = p.vars().rev().flat_map(|v| {
                std::iter::repeat_n(self.names[v.index()].clone(), term.exponent(v) as usize)
            });
            let mut factors = powers.collect_vec();
            if *term.coefficient() != 1 || factors.is_empty() {
                factors.insert(0, integer(term.coefficient()));
            }
            apply("*", factors)
        };
        if p.is_zero() { "0".into() } else { apply("+", p.terms().map(term).collect()) }
    }
}

impl Connectives for Script<'_> {
    fn atom(&self, atom: &Constraint) -> String {
        let poly = self
            .report
            .number(&atom.poly)
            .map_or_else(|| self.poly(&atom.poly), |number| format!("{}{number}", self.prefix));
        format!(
            "({} {poly} 0)",
            if atom.relation == Relation::NotEqual { "distinct" } else { atom.relation.symbol() }
        )
    }

    fn constant(&self, value: bool) -> &'static str {
        if value { "true" } else { "false" }
    }

    fn join(&self, conjunction: bool, parts: Vec<String>) -> String {
        apply(if conjunction { "and" } else { "or" }, parts)
    }
}

pub(super) fn print(report: &Report) -> String {
    let ring = &report.ring;
    let mut out =
        report.summary.iter().map(|line| format!("; {line}\n")).join("") + "(set-logic QF_NRA)\n";
    let mut names = Vec::new();
    for (name, number) in ring.names().zip(1..) {
        let renamed = FORBIDDEN.contains(&name) || name.contains(['|', '\\']);
        let own = if renamed { format!("{}{number}", unused(ring, "v")) } else { symbol(name) };
        out += &format!(
            "(declare-const {own} Real){}\n",
            if renamed { format!(" ; {name:?}") } else { String::new() }
        );
        names.insert(0, own);
    }
    let script = Script { report, names, prefix: polynomial_prefix(ring) };
    out.extend(report.named.iter().zip(1..).map(|(p, number)| {
        format!("(define-fun {}{number} () Real {})\n", script.prefix, script.poly(p))
    }));
    let labels = report
        .sections
        .iter()
        .map(|section| format!("{}{}", unused(ring, section.label.0), section.label.1))
        .collect_vec();
    for (section, label) in report.sections.iter().zip(&labels) {
        out += &format!("(define-fun {label} () Bool {})\n", script.formula(&section.formula()));
    }
    if report.is_union {
        let all = unused(ring, "solutions");
        out += &format!(
            "(define-fun {all} () Bool {})\n(assert {all})\n(check-sat)\n",
            script.all(false, labels)
        );
    }
    out
}
