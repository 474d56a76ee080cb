//! Maple assignments.

use itertools::Itertools;
use sas::{Poly, Relation};

use super::dialect::{Definitions, Dialect};
use super::notation::{Notation, unused};
use super::report::Report;

const KEYWORDS: &str = "and assuming break by catch description do done elif else end error export fi finally for from global if implies in \
    intersect local minus mod module next not od option options or proc quit read return save stop subset then to try union until use uses while xor";
/// Names that have a value or are protected, until they are declared local.
const PROTECTED: [&str; 16] = [
    "I",
    "D",
    "O",
    "Pi",
    "gamma",
    "Catalan",
    "infinity",
    "Beta",
    "Chi",
    "Psi",
    "Zeta",
    "GAMMA",
    "Digits",
    "Order",
    "FAIL",
    "undefined",
];
/// Names that the output itself needs.
const NEEDED: [&str; 4] = ["true", "false", "And", "Or"];

struct Sheet<'a> {
    report: &'a Report,
    notation: Notation,
}

/// It keeps the inert `And` and `Or`, since `and` would decide an equation by comparing its sides.
impl Dialect for Sheet<'_> {
    fn report(&self) -> &Report {
        self.report
    }

    fn poly(&self, p: &Poly) -> String {
        self.notation.poly(p)
    }

    fn compare(&self, poly: String, relation: Relation) -> String {
        format!(
            "{poly} {} 0",
            if relation == Relation::NotEqual { "<>" } else { relation.symbol() }
        )
    }
}

fn name(name: &str) -> String {
    let plain = name.starts_with(|c: char| c.is_ascii_alphabetic())
        && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    match plain && !KEYWORDS.split(' ').contains(&name) {
        true => name.to_owned(),
        false => {
            format!("`{}`", name.replace('\\', "\\\\").replace('`', "``").replace('\n', "\\n"))
        }
    }
}

pub(super) fn print(report: &Report) -> String {
    let ring = &report.ring;
    let mut out = report.summary.iter().map(|line| format!("# {line}\n")).join("");
    let own = |(own, number): (&str, usize)| {
        if NEEDED.contains(&own) { format!("{}{number}", unused(ring, "v")) } else { name(own) }
    };
    let names = ring.names().zip(1..).map(own).collect_vec();
    let renamed = ring.names().zip(&names).filter(|(own, _)| NEEDED.contains(own));
    out.extend(renamed.map(|(own, new)| format!("# {new} is the variable {own}.\n")));
    let shadowed = ring
        .names()
        .filter(|own| PROTECTED.contains(own) || KEYWORDS.split(' ').contains(own))
        .map(name)
        .join(", ");
    out.extend((!shadowed.is_empty()).then(|| format!("local {shadowed}:\n")));
    out += &format!("{} := [{}]:\n", unused(ring, "vars"), names.join(", "));
    let Definitions { polys, sets, union } =
        Sheet { report, notation: Notation::plain(names) }.definitions();
    out.extend(polys.iter().chain(&sets).map(|(name, value)| format!("{name} := {value}:\n")));
    out.extend(union.map(|(name, value)| format!("{name} := {value};\n")));
    out
}
