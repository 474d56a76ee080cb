//! What the languages for programs and typesetting share: formulas, and a list of definitions.

use sas::{Formula, Poly, Relation};

use super::notation::unused;
use super::report::Report;

/// A name with its value.
pub(super) type Definition = (String, String);

pub(super) struct Definitions {
    pub(super) polys: Vec<Definition>,
    /// One for each section.
    pub(super) sets: Vec<Definition>,
    /// Their union, if that is the answer.
    pub(super) union: Option<Definition>,
}

/// How a language writes a report's formulas.
pub(super) trait Dialect {
    fn report(&self) -> &Report;
    fn poly(&self, p: &Poly) -> String;
    fn compare(&self, poly: String, relation: Relation) -> String;

    /// The name of the named polynomial with this number.
    fn name(&self, number: usize) -> String {
        format!("{}{number}", self.report().prefix)
    }

    fn constant(&self, value: bool) -> String {
        value.to_string()
    }

    /// Joins two parts or more.
    fn join(&self, conjunction: bool, parts: Vec<String>) -> String {
        format!("{}({})", if conjunction { "And" } else { "Or" }, parts.join(", "))
    }

    fn formula(&self, formula: &Formula) -> String {
        match formula {
            Formula::Atom(atom) => {
                let name = self.report().number(&atom.poly).map(|number| self.name(number));
                self.compare(name.unwrap_or_else(|| self.poly(&atom.poly)), atom.relation)
            }
            Formula::And(parts) | Formula::Or(parts) => self.connect(
                matches!(formula, Formula::And(_)),
                parts.iter().map(|part| self.formula(part)).collect(),
            ),
        }
    }

    fn connect(&self, conjunction: bool, mut parts: Vec<String>) -> String {
        match parts.len() {
            0 => self.constant(conjunction),
            1 => parts.swap_remove(0),
            _ => self.join(conjunction, parts),
        }
    }

    fn named_polys(&self) -> Vec<Definition> {
        self.report()
            .named
            .iter()
            .zip(1..)
            .map(|(p, number)| (self.name(number), self.poly(p)))
            .collect()
    }

    fn definitions(&self) -> Definitions {
        let Report { ring, sections, is_union, .. } = self.report();
        let labels = || {
            sections
                .iter()
                .map(|section| format!("{}{}", unused(ring, section.label.0), section.label.1))
        };
        Definitions {
            polys: self.named_polys(),
            sets: labels()
                .zip(sections.iter().map(|section| self.formula(&section.formula())))
                .collect(),
            union: is_union
                .then(|| (unused(ring, "solutions"), self.connect(false, labels().collect()))),
        }
    }
}
