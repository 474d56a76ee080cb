//! Maple assignments.

use itertools::Itertools;
use sas::{Constraint, Relation};

use super::notation::{Notation, polynomial_prefix, unused};
use super::report::{Connectives, Report};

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
    prefix: String,
}

impl Connectives for Sheet<'_> {
    fn atom(&self, atom: &Constraint) -> String {
        let poly = self.report.number(&atom.poly).map_or_else(
            || self.notation.poly(&atom.poly),
            |number| format!("{}{number}", self.prefix),
        );
        format!(
            "{poly} {} 0",
            if atom.relation == Relation::NotEqual { "<>" } else { atom.relation.symbol() }
        )
    }

    fn constant(&self, value: bool) -> &'static str {
        if value { "true" } else { "false" }
    }

    /// The inert forms, since `and` would decide an equation at once by comparing its sides.
    fn join(&self, conjunction: bool, parts: Vec<String>) -> String {
        format!("{}({})", if conjunction { "And" } else { "Or" }, parts.join(", "))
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
    let sheet = Sheet { report, notation: Notation::plain(names), prefix: polynomial_prefix(ring) };
    out.extend(
        report.named.iter().zip(1..).map(|(p, number)| {
            format!("{}{number} := {}:\n", sheet.prefix, sheet.notation.poly(p))
        }),
    );
    let labels = report
        .sections
        .iter()
        .map(|section| format!("{}{}", unused(ring, section.label.0), section.label.1))
        .collect_vec();
    out.extend(
        report
            .sections
            .iter()
            .zip(&labels)
            .map(|(section, label)| format!("{label} := {}:\n", sheet.formula(&section.formula()))),
    );
    out.extend(
        report
            .is_union
            .then(|| format!("{} := {};\n", unused(ring, "solutions"), sheet.all(false, labels))),
    );
    out
}
