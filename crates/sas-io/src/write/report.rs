//! Every answer as numbered sets with their conditions, which each format then spells.

use hashbrown::HashMap;
use itertools::Itertools;
use malachite::base::num::conversion::traits::RoundingFrom;
use malachite::base::rounding_modes::RoundingMode;
use malachite::rational::rational::arithmetic::traits::SimplestRationalInInterval;
use sas::{
    Budget, Classification, Constraint, Count, Decomposition, Formula, Point, Poly, Rational,
    RegularChain, RegularSas, Relation, Ring, Sense, Sign, Var,
};

use super::coordinate::{Bounds, Value};
use super::notation::polynomial_prefix;
use super::{Coordinate, Question, sense_name};

pub(super) struct Report {
    pub(super) ring: Ring,
    /// Sentences on the whole.
    pub(super) summary: Vec<String>,
    pub(super) sections: Vec<Section>,
    /// Whether the sections' sets together are the answer.
    pub(super) is_union: bool,
    /// Whether the variables range over the reals.
    pub(super) real: bool,
    /// Those that stand for truth values, and are true when positive.
    pub(super) booleans: Vec<String>,
    /// The polynomials that are written once under a name, in order of use.
    pub(super) named: Vec<Poly>,
    /// The letter before their numbers.
    pub(super) prefix: String,
    numbers: HashMap<Poly, usize>,
}

#[derive(Default)]
pub(super) struct Section {
    /// A word and a number, which make the section's identifier.
    pub(super) label: (&'static str, usize),
    pub(super) title: String,
    pub(super) free: Vec<Var>,
    pub(super) constraints: Vec<Formula>,
    /// Conditions on the free variables.
    pub(super) region: Vec<Formula>,
    pub(super) example: Vec<(Var, Number)>,
    /// For a section that is one point; the constraints then say the same.
    pub(super) point: Vec<Coordinate>,
}

pub(super) enum Number {
    Exact(Rational),
    Near(f64),
}

/// The work for all that only makes an answer easier to read, so that a stopped run still ends at once.
const EXAMPLE_WORK: u64 = 150_000_000;

fn atoms<'a>(
    polys: impl IntoIterator<Item = &'a Poly>,
    relation: Relation,
) -> impl Iterator<Item = Formula> {
    polys.into_iter().map(move |p| Formula::Atom(Constraint::new(p.clone(), relation)))
}

fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

fn exact(point: &Point) -> Vec<(Var, Number)> {
    point.iter().rev().map(|(v, value)| (v, Number::Exact(value.clone()))).collect()
}

/// What only makes an answer easier to read is left out if its work runs out. The writers that use
/// this cannot fail, so any other error is loud in the tests alone.
fn if_quick<T>(result: sas::Result<T>) -> Option<T> {
    debug_assert!(!matches!(result, Err(sas::Error::Internal(_))), "{:?}", result.err());
    result.ok()
}

/// A solution above the witness.
fn example(component: &RegularSas, budget: &Budget) -> sas::Result<Option<Vec<(Var, Number)>>> {
    let Some(mut point) = component.points_above(component.witness(), budget)?.pop() else {
        return Ok(None);
    };
    point.refine(64, budget)?;
    let mut coordinates = Vec::new();
    for (v, x) in point.clone().intervals().rev() {
        let simplest = Rational::simplest_rational_in_closed_interval(x.low(), x.high());
        let is_short = simplest.to_string().len() <= 16 || component.witness().get(v).is_some();
        let root = Poly::vanishing_at(component.chain().ring(), v, &simplest);
        let number = match is_short && point.sign_of(&root, budget)? == Sign::Zero {
            true => Number::Exact(simplest),
            false => Number::Near(f64::rounding_from(x.low(), RoundingMode::Nearest).0),
        };
        coordinates.push((v, number));
    }
    Ok(Some(coordinates))
}

impl Section {
    pub(super) fn of_point(
        ring: &Ring,
        word: &'static str,
        number: usize,
        title: String,
        point: &[Coordinate],
    ) -> Self {
        let pin = |c: &Coordinate| {
            let at = |x, relation| Constraint::new(Poly::vanishing_at(ring, c.v, x), relation);
            let Bounds { low, high, .. } = &c.bounds;
            let constraints = match &c.value {
                Value::Rational(x) => vec![at(x, Relation::Equal)],
                Value::Root(poly, _) => vec![
                    Constraint::new(poly.clone(), Relation::Equal),
                    at(low, Relation::Greater),
                    at(high, Relation::Less),
                ],
                Value::Numeric => {
                    vec![at(low, Relation::GreaterOrEqual), at(high, Relation::LessOrEqual)]
                }
            };
            constraints.into_iter().map(Formula::Atom)
        };
        let constraints = point.iter().flat_map(pin).collect();
        Self { label: (word, number), title, constraints, point: point.to_vec(), ..Self::default() }
    }

    pub(super) fn formula(&self) -> Formula {
        match &[&self.constraints[..], &self.region].concat()[..] {
            [only] => only.clone(),
            parts => Formula::And(parts.into()),
        }
    }
}

impl Report {
    pub(super) fn new(ring: &Ring, summary: Vec<String>, sections: Vec<Section>) -> Self {
        fn count(formula: &Formula, uses: &mut HashMap<Poly, usize>, order: &mut Vec<Poly>) {
            match formula {
                Formula::And(parts) | Formula::Or(parts) => {
                    parts.iter().for_each(|part| count(part, uses, order))
                }
                Formula::Atom(atom) => {
                    let seen = uses.entry(atom.poly.clone()).or_default();
                    order.extend((*seen == 0).then(|| atom.poly.clone()));
                    *seen += 1;
                }
            }
        }
        let (mut uses, mut named) = (HashMap::new(), Vec::new());
        sections
            .iter()
            .filter(|section| section.point.is_empty())
            .for_each(|section| count(&section.formula(), &mut uses, &mut named));
        named.retain(|p| {
            p.term_count() > 20 || p.to_string().len() > if uses[p] > 1 { 32 } else { 72 }
        });
        let numbers = named.iter().cloned().zip(1..).collect();
        Self {
            ring: ring.clone(),
            summary,
            sections,
            is_union: true,
            real: true,
            booleans: Vec::new(),
            named,
            prefix: polynomial_prefix(ring),
            numbers,
        }
    }

    /// This report, whose sections together are the answer or are not.
    pub(super) fn joined(self, is_union: bool) -> Self {
        Self { is_union, ..self }
    }

    /// This report on a set that depends only on whether each of `booleans` is positive.
    pub(super) fn with_booleans(self, booleans: &[String]) -> Self {
        Self { booleans: booleans.to_vec(), ..self }
    }

    /// The number of a named polynomial, counted from 1.
    pub(super) fn number(&self, p: &Poly) -> Option<usize> {
        self.numbers.get(p).copied()
    }

    pub(super) fn of_decomposition(answer: &Decomposition, examples: bool) -> Self {
        let budget = Budget::unlimited().with_work_limit(if examples { EXAMPLE_WORK } else { 0 });
        let components = answer.components().iter().zip(1..).map(|(c, number)| Section {
            label: ("component", number),
            title: format!("Component {number}, dimension {}", c.dimension()),
            free: c.free_vars(),
            constraints: atoms(c.chain().polys().rev(), Relation::Equal)
                .chain(atoms(c.positive(), Relation::Greater))
                .collect(),
            region: c.region().conjuncts().to_vec(),
            example: examples
                .then(|| if_quick(example(c, &budget))?)
                .flatten()
                .unwrap_or_else(|| exact(c.witness())),
            ..Section::default()
        });
        let deferred = answer.deferred().iter().zip(1..).map(|(system, number)| Section {
            label: ("deferred", number),
            title: format!("Deferred system {number}"),
            constraints: system.constraints().map(Formula::Atom).collect(),
            ..Section::default()
        });
        let mut summary = vec![match (answer.components().len(), answer.deferred().len()) {
            (0, 0) => "There are no real solutions.".to_owned(),
            (found, 0) => format!("The real solutions form {}.", counted(found, "component")),
            (found, left) => format!(
                "The real solutions are those of {} and {}.",
                counted(found, "component"),
                counted(left, "deferred system")
            ),
        }];
        summary.extend(
            answer
                .interrupted()
                .then(|| "The run was stopped; the answer is exact, but unfinished.".to_owned()),
        );
        Self::new(answer.ring(), summary, components.chain(deferred).collect())
    }

    pub(super) fn of_chains(ring: &Ring, chains: &[RegularChain], sense: Sense) -> Self {
        let (cache, budget) =
            (sas::regchain::FactorCache::new(), Budget::unlimited().with_work_limit(EXAMPLE_WORK));
        let section = |(chain, number): (&RegularChain, usize)| {
            let factors =
                |h: Poly| if_quick(cache.irreducible_factors(&h, &[], &budget)).unwrap_or(vec![h]);
            let initials = chain
                .polys()
                .map(Poly::init)
                .flat_map(factors)
                .filter(|h| !h.is_constant())
                .sorted()
                .dedup()
                .collect_vec();
            Section {
                label: ("chain", number),
                title: format!("Chain {number}, dimension {}", chain.dimension()),
                free: chain.free_vars(),
                constraints: atoms(chain.polys().rev(), Relation::Equal).collect(),
                region: atoms(&initials, Relation::NotEqual).collect(),
                ..Section::default()
            }
        };
        let union = if sense == Sense::Lazard { "union" } else { "closure of the union" };
        let summary = match chains.len() {
            0 => "There are no complex solutions.".to_owned(),
            count => format!(
                "The equations' complex solutions are the {union} of {} ({}'s sense).",
                counted(count, "regular chain"),
                sense_name(sense)
            ),
        };
        Self {
            real: false,
            ..Self::new(ring, vec![summary], chains.iter().zip(1..).map(section).collect())
        }
    }

    pub(super) fn of_classification(answer: &Classification) -> Self {
        let off = Section {
            label: ("generic", 1),
            title: "Off the border".into(),
            constraints: atoms(&answer.border, Relation::NotEqual).collect(),
            ..Section::default()
        };
        let cases = answer.cases.iter().map(|case| {
            let (label, title) = match case.count {
                Count::Finite(0) => (("count", 0), "No real solutions".to_owned()),
                Count::Finite(count) => (("count", count), counted(count, "real solution")),
                _ => (("infinite", 1), "Infinitely many real solutions".to_owned()),
            };
            Section {
                label,
                title,
                region: case.condition.conjuncts().to_vec(),
                example: exact(&case.witness),
                ..Section::default()
            }
        });
        let summary =
            "The number of distinct real solutions, for parameters off the border.".to_owned();
        Self::new(&answer.parameters, vec![summary], [off].into_iter().chain(cases).collect())
            .joined(false)
    }

    pub(super) fn of_points(ring: &Ring, points: &[Vec<Coordinate>], question: Question) -> Self {
        let sections = points.iter().zip(1..).map(|(point, number)| {
            let title = if question == Question::Sat {
                String::new()
            } else {
                format!("Solution {number}")
            };
            Section::of_point(ring, "point", number, title, point)
        });
        let summary = match (question, points.len()) {
            (Question::Sat, 0) => "unsat".to_owned(),
            (Question::Sat, _) => "sat".to_owned(),
            (_, 0) => "There are no real solutions.".to_owned(),
            (Question::Sample, count) => format!(
                "{}, at least one on each connected component.",
                counted(count, "real solution")
            ),
            (Question::Isolate | Question::Probable, count) => {
                format!("{}.", counted(count, "real solution"))
            }
            (Question::Infinite, _) => {
                "There are infinitely many real solutions, so they cannot be isolated. Here is one."
                    .to_owned()
            }
        };
        let doubt = (question == Question::Probable)
            .then(|| "That none is missing is very likely, but not proved.".to_owned());
        Self::new(ring, [summary].into_iter().chain(doubt).collect(), sections.collect())
    }
}

/// Six significant digits.
pub(super) fn approximate(x: f64) -> String {
    match x.abs() {
        0.0 => "0".into(),
        size @ 1e-4..1e6 => format!("{x:.*}", (5 - size.log10().floor() as i32).max(0) as usize),
        _ => format!("{x:.5e}"),
    }
}
