//! Python programs for SymPy.

use itertools::Itertools;
use sas::{Constraint, Poly, Relation};

use super::notation::{Notation, polynomial_prefix, unused};
use super::report::{Connectives, Report};

const RELATIONS: [(&str, Relation); 6] = [
    ("Eq", Relation::Equal),
    ("Ne", Relation::NotEqual),
    ("Gt", Relation::Greater),
    ("Ge", Relation::GreaterOrEqual),
    ("Lt", Relation::Less),
    ("Le", Relation::LessOrEqual),
];
const IMPORTS: &str = "Add, And, Eq, Ge, Gt, Le, Lt, Ne, Or, Symbol, false, true";
const KEYWORDS: &str = "False, None, True, and, as, assert, async, await, break, class, continue, def, del, elif, else, except, finally, for, \
    from, global, if, import, in, is, lambda, nonlocal, not, or, pass, raise, return, try, while, with, yield";
/// Python's compiler recurses on a sum, so a longer one is written as a call.
const MAX_SUM: usize = 50;

/// The relation that a constructor stands for.
pub(crate) fn relation(name: &str) -> Option<Relation> {
    RELATIONS.iter().find(|(own, _)| *own == name).map(|(_, relation)| *relation)
}

struct Program<'a> {
    report: &'a Report,
    notation: Notation,
    prefix: String,
}

impl Program<'_> {
    fn poly(&self, p: &Poly) -> String {
        if p.term_count() > MAX_SUM {
            format!("Add({})", self.notation.terms(p).format(", "))
        } else {
            self.notation.poly(p)
        }
    }
}

impl Connectives for Program<'_> {
    fn atom(&self, atom: &Constraint) -> String {
        let poly = self
            .report
            .number(&atom.poly)
            .map_or_else(|| self.poly(&atom.poly), |number| format!("{}{number}", self.prefix));
        format!(
            "{}({poly}, 0)",
            RELATIONS
                .iter()
                .find(|(_, relation)| *relation == atom.relation)
                .map_or("", |(name, _)| name)
        )
    }

    fn constant(&self, value: bool) -> &'static str {
        if value { "true" } else { "false" }
    }

    fn join(&self, conjunction: bool, parts: Vec<String>) -> String {
        format!("{}({})", if conjunction { "And" } else { "Or" }, parts.join(", "))
    }
}

pub(super) fn print(report: &Report) -> String {
    let ring = &report.ring;
    let mut out = report.summary.iter().map(|line| format!("# {line}\n")).join("")
        + &format!("from sympy import {IMPORTS}\n\n");
    // Python refuses long integer literals unless told otherwise.
    if report.named.iter().any(|p| p.height() > 14_000) {
        out += "# Run with PYTHONINTMAXSTRDIGITS=0: some coefficients are very long.\n";
    }
    let identifier = |(name, number): (&str, usize)| {
        let plain = name.starts_with(|c: char| c.is_ascii_alphabetic())
            && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
        let taken = IMPORTS.split(", ").chain(KEYWORDS.split(", ")).any(|word| word == name);
        if plain && !taken { name.to_owned() } else { format!("{}{number}", unused(ring, "v")) }
    };
    let names = ring.names().zip(1..).map(identifier).collect_vec();
    for (own, name) in names.iter().zip(ring.names()) {
        out += &format!(
            "{own} = Symbol({}{})\n",
            serde_json::Value::from(name),
            if report.real { ", real=True" } else { "" }
        );
    }
    let mut notation = Notation::plain(names);
    notation.power = ["**", ""];
    let program = Program { report, notation, prefix: polynomial_prefix(ring) };
    out.extend(
        report
            .named
            .iter()
            .zip(1..)
            .map(|(p, number)| format!("{}{number} = {}\n", program.prefix, program.poly(p))),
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
            .map(|(section, label)| format!("{label} = {}\n", program.formula(&section.formula()))),
    );
    out.extend(
        report
            .is_union
            .then(|| format!("{} = {}\n", unused(ring, "solutions"), program.all(false, labels))),
    );
    out
}
