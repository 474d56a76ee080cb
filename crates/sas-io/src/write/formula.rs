//! The answer of an elimination. Its text is in the input language, so that it reads back.

use hashbrown::HashMap;
use itertools::Itertools;
use sas::{Error, Formula, Poly, Result, Ring};
use sas_qe::Elimination;

use super::Format;
use super::json::{document, layout, region};
use super::notation::{Notation, polynomial_prefix};
use super::report::{Report, Section};
use crate::Script;
use crate::syntax::names::spell_undeclared;

/// A formula that is longer goes on several lines.
const WIDTH: usize = 100;

/// A polynomial of so many terms gets a name, if it occurs twice.
const LONG: usize = 8;

const PARTIAL: &str = "The run was stopped, so this answer is partial.";

/// An answer of [`sas_qe::eliminate_with`] in `format`. The text of an exact one is an input. If
/// the problem was a `script`, its `Bool`s keep their sort in SMT-LIB.
///
/// ```
/// use sas_io::sas::{Constraint, Formula, Ring};
/// use sas_io::sas_qe::Elimination;
/// use sas_io::{Format, write_elimination};
///
/// let ring = Ring::new(["a"])?;
/// let answer = Elimination::Exact(Formula::Atom(Constraint::parse(&ring, "a^2 > 2")?));
/// assert_eq!(write_elimination(&ring, &answer, None, Format::Text)?, "a^2 - 2 > 0\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn write_elimination(
    ring: &Ring,
    answer: &Elimination,
    script: Option<&Script>,
    format: Format,
) -> Result<String> {
    let (formulas, is_exact) = match answer {
        Elimination::Exact(formula) => (vec![("answer", "Equivalent formula", formula)], true),
        Elimination::Partial { inside, outside } => (
            vec![
                ("inside", "Known to be inside", inside),
                ("outside", "Known to be outside", outside),
            ],
            false,
        ),
        _ => return Err(Error::Invalid("this kind of answer has no written form")),
    };
    formulas.iter().try_for_each(|(_, _, formula)| ring.check(&formula.polys()))?;
    let text = |formula| Infix::naming(ring, formula).whole(formula);
    let report = || {
        let section = |&(word, title, formula): &(_, &str, &Formula)| Section {
            label: (word, 1),
            title: title.into(),
            constraints: formula.conjuncts().to_vec(),
            ..Section::default()
        };
        let summary = Vec::from_iter((!is_exact).then(|| PARTIAL.to_owned()));
        Report::new(ring, summary, formulas.iter().map(section).collect())
            .joined(is_exact)
            .with_booleans(script.map_or(&[], |script| &script.booleans))
    };
    let json = || {
        let mut entries = document(ring, []);
        match is_exact {
            true => entries.extend(region(formulas[0].2)),
            false => {
                entries.insert("partial".into(), true.into());
                entries.extend(
                    formulas
                        .iter()
                        .map(|(word, _, formula)| ((*word).into(), region(formula).into())),
                );
            }
        }
        layout(entries)
    };
    Ok(match format {
        Format::Text if is_exact => text(formulas[0].2),
        Format::Text => {
            format!(
                "{PARTIAL}\n{}",
                formulas
                    .iter()
                    .map(|(_, title, formula)| format!("\n{title}\n{}", text(formula)))
                    .join("")
            )
        }
        _ => format.print(report, json),
    })
}

/// Formulas with only the brackets that they need.
pub(super) struct Infix {
    pub(super) notation: Notation,
    /// The polynomials that are defined once, each with its number.
    named: HashMap<Poly, usize>,
    prefix: String,
}

impl Infix {
    pub(super) fn new(ring: &Ring) -> Self {
        let notation = Notation::plain(ring.names().map(spell_undeclared).collect());
        Self { notation, named: HashMap::new(), prefix: polynomial_prefix(ring) }
    }

    /// With names for the long polynomials that `formula` repeats, in the order of their first use.
    fn naming(ring: &Ring, formula: &Formula) -> Self {
        let mut long = Vec::new();
        formula.for_each_atom(&mut |atom| {
            long.extend((atom.poly.term_count() >= LONG).then(|| atom.poly.clone()))
        });
        let uses = long.iter().counts();
        let repeated = long.iter().unique().filter(|p| uses[p] > 1).cloned();
        Self { named: repeated.zip(1..).collect(), ..Self::new(ring) }
    }

    /// The definitions, and then the formula.
    fn whole(&self, formula: &Formula) -> String {
        let named = self.named.iter().sorted_by_key(|(_, number)| **number);
        let definitions = named
            .map(|(p, number)| format!("{}{number} := {}\n", self.prefix, self.notation.poly(p)));
        definitions.chain([self.lines(formula, 0), "\n".into()]).collect()
    }

    pub(super) fn line(&self, formula: &Formula) -> String {
        match formula {
            Formula::Atom(atom) => {
                let name =
                    self.named.get(&atom.poly).map(|number| format!("{}{number}", self.prefix));
                format!(
                    "{} {} 0",
                    name.unwrap_or_else(|| self.notation.poly(&atom.poly)),
                    atom.relation.symbol()
                )
            }
            _ if formula.as_constant().is_some() => formula.to_string(),
            Formula::Or(parts) => parts.iter().map(|part| self.line(part)).join(" or "),
            Formula::And(parts) => {
                let part = |part: &Formula| {
                    if matches!(part, Formula::Or(_)) {
                        format!("({})", self.line(part))
                    } else {
                        self.line(part)
                    }
                };
                parts.iter().map(part).join(" and ")
            }
        }
    }

    /// `indent` is the column at which the formula starts. A line that starts with `and` is a new
    /// constraint unless it is in brackets, so a long case of a disjunction has those too.
    fn lines(&self, formula: &Formula, indent: usize) -> String {
        let (parts, word) = match formula {
            Formula::And(parts) if !self.fits(formula, indent) => (parts, "and "),
            Formula::Or(parts) if !self.fits(formula, indent) => (parts, "or "),
            _ => return self.line(formula),
        };
        let part = |(i, part): (usize, &Formula)| {
            let start = indent + if i > 0 { word.len() } else { 0 };
            match part {
                Formula::Atom(_) => self.line(part),
                Formula::And(_) if self.fits(part, start) => self.line(part),
                _ => format!("({})", self.lines(part, start + 1)),
            }
        };
        parts.iter().enumerate().map(part).join(&format!("\n{:indent$}{word}", ""))
    }

    fn fits(&self, formula: &Formula, indent: usize) -> bool {
        let mut terms = 0;
        formula.for_each_atom(&mut |atom| {
            terms += if self.named.contains_key(&atom.poly) { 1 } else { atom.poly.term_count() }
        });
        terms == 0 || terms <= WIDTH && indent + self.line(formula).chars().count() <= WIDTH
    }
}
