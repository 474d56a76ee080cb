//! Python programs for SymPy.

use itertools::Itertools;
use sas::{Poly, Relation};

use super::dialect::{Definitions, Dialect};
use super::notation::{Notation, unused};
use super::report::Report;
use crate::syntax::SYMPY_RELATIONS;

const IMPORTS: &str = "Add, And, Eq, Ge, Gt, Le, Lt, Ne, Or, Symbol, false, true";
const KEYWORDS: &str = "False, None, True, and, as, assert, async, await, break, class, continue, def, del, elif, else, except, finally, for, \
    from, global, if, import, in, is, lambda, nonlocal, not, or, pass, raise, return, try, while, with, yield";
/// Python's compiler recurses on a sum, so a longer one is written as a call.
const MAX_SUM: usize = 50;

struct Program<'a> {
    report: &'a Report,
    notation: Notation,
}

impl Dialect for Program<'_> {
    fn report(&self) -> &Report {
        self.report
    }

    fn poly(&self, p: &Poly) -> String {
        if p.term_count() > MAX_SUM {
            format!("Add({})", self.notation.terms(p).format(", "))
        } else {
            self.notation.poly(p)
        }
    }
    fn compare(&self, poly: String, relation: Relation) -> String {
        format!(
            "{}({poly}, 0)",
            SYMPY_RELATIONS.iter().find(|(_, own)| *own == relation).map_or("", |(name, _)| name)
        )
    }
}

pub(super) fn print(report: &Report) -> String {
    let ring = &report.ring;
    let mut out = report.summary.iter().map(|line| format!("# {line}\n")).join("")
        + &format!("from sympy import {IMPORTS}\n\n");
    if report.named.iter().any(|p| p.height() > 14_000) {
        out += "# Python reads such long coefficients only with PYTHONINTMAXSTRDIGITS=0.\n";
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
    let Definitions { polys, sets, union } = Program { report, notation }.definitions();
    out.extend(
        polys.iter().chain(&sets).chain(&union).map(|(name, value)| format!("{name} = {value}\n")),
    );
    out
}
