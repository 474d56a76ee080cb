//! Optima, with and without parameters.

use itertools::Itertools;
use sas::sas_logic::Signs;
use sas::{Budget, Formula, Poly, RealPoint, RealRoot, Result, Ring, Var};
use sas_qe::{Extremum, Goal, Optima, Optimum, OptimumCase};
use serde_json::{Value, json};

use super::Format;
use super::coordinate::Coordinate;
use super::formula::Infix;
use super::json::{self, document, layout, region};
use super::notation::{Notation, unused};
use super::radical::with_decimal;
use super::report::{Report, Section};

/// What kind of optimum there is.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Empty,
    Unbounded,
    Attained,
    NotAttained,
}

impl Kind {
    /// What is to be said, with the `value` if there is one.
    fn phrase(self, goal: Goal, value: &str) -> String {
        let [attained, limit, side] = match goal {
            Goal::Minimum => ["minimum", "infimum", "lower"],
            Goal::Maximum => ["maximum", "supremum", "upper"],
        };
        match self {
            Self::Empty => format!("there is no {attained}: the set is empty"),
            Self::Unbounded => format!("there is no {attained}: the objective has no {side} bound"),
            Self::Attained => format!("the {attained} is {value}"),
            Self::NotAttained => format!("the {limit} is {value}, and it is not attained"),
        }
    }

    fn sentence(self, goal: Goal, value: &str) -> String {
        format!("T{}", &self.phrase(goal, value)[1..])
    }

    /// The JSON value of an optimum that is no number.
    fn without_number(self, goal: Goal) -> Value {
        match (self, goal) {
            (Self::Unbounded, Goal::Minimum) => "-infinity".into(),
            (Self::Unbounded, Goal::Maximum) => "infinity".into(),
            _ => Value::Null,
        }
    }
}

/// An answer of [`sas_qe::optimize`] over `ring`, with `digits` decimal places, in `format`.
///
/// ```
/// use sas_io::sas::{Budget, Constraint, Ring};
/// use sas_io::sas_qe::{Goal, Objective, optimize};
/// use sas_io::{Format, write_optimum};
///
/// let (ring, budget) = (Ring::new(["x"])?, Budget::unlimited());
/// let objective = Objective::new(Goal::Maximum, &ring.parse("x + 1")?);
/// let optimum = optimize(&ring, &objective, &Constraint::parse(&ring, "x^2 <= 8")?.into(), &budget)?;
/// let text = write_optimum(&ring, Goal::Maximum, &optimum, 2, Format::Text, &budget)?;
/// assert_eq!(text, "The maximum is 1 + 2*sqrt(2) ≈ 3.83, at x = 2*sqrt(2) ≈ 2.83.\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn write_optimum(
    ring: &Ring,
    goal: Goal,
    optimum: &Optimum,
    digits: u32,
    format: Format,
    budget: &Budget,
) -> Result<String> {
    let (kind, (whole, coordinates)) = match optimum {
        Optimum::Empty => (Kind::Empty, (ring.clone(), Vec::new())),
        Optimum::Unbounded => (Kind::Unbounded, (ring.clone(), Vec::new())),
        Optimum::Finite { value, point } => {
            let kind = if point.is_some() { Kind::Attained } else { Kind::NotAttained };
            (kind, value_and_point(ring, value, point.as_ref(), digits, budget)?)
        }
    };
    let (value, point) = coordinates.split_first().unzip();
    let point = point.filter(|_| kind == Kind::Attained);
    if format == Format::Text {
        let notation = Infix::new(&whole).notation;
        let sentence =
            kind.sentence(goal, &value.map_or(String::new(), |c| with_decimal(c, &notation)));
        let place = point
            .into_iter()
            .flatten()
            .map(|c| format!("{} = {}", notation.name(c.v), with_decimal(c, &notation)));
        return Ok(with_place(sentence, &place.collect_vec()));
    }
    let report = || {
        let name = whole.names().next().unwrap_or_default();
        let sections =
            value.map(|_| Section::of_point(&whole, "optimum", 1, "Optimum".into(), &coordinates));
        Report::new(&whole, vec![kind.sentence(goal, name) + "."], Vec::from_iter(sections))
            .joined(false)
    };
    let json = || {
        let value = value.map_or(kind.without_number(goal), json::coordinate);
        let point = point.map_or(Value::Null, |point| json::coordinates(&whole, point));
        layout(document(
            ring,
            [("value", value), ("attained", (kind == Kind::Attained).into()), ("point", point)],
        ))
    };
    Ok(format.print(report, json))
}

/// The value, as that of one more variable, and then the point's coordinates.
fn value_and_point(
    ring: &Ring,
    value: &RealRoot,
    point: Option<&RealPoint>,
    digits: u32,
    budget: &Budget,
) -> Result<(Ring, Vec<Coordinate>)> {
    if point.is_some_and(|point| point.chain().ring() != ring) {
        return Err(sas::Error::MixedRings);
    }
    let whole = Ring::new(
        [&*unused(ring, "m")].into_iter().chain(ring.names().filter(|_| point.is_some())),
    )?;
    let mut roots = sas::realroot::coordinates(&Vec::from_iter(point.cloned()), budget)?.concat();
    roots.push(value.clone());
    let all = RealPoint::of_roots(&whole, &roots, budget)?;
    Ok((whole.clone(), Coordinate::of_points(&whole, &[all], digits, false, budget)?.concat()))
}

fn with_place(sentence: String, coordinates: &[String]) -> String {
    match coordinates.iter().map(|c| c.chars().count()).sum::<usize>() + sentence.chars().count() {
        _ if coordinates.is_empty() => format!("{sentence}.\n"),
        ..=110 => format!("{sentence}, at {}.\n", coordinates.join(", ")),
        _ => format!("{sentence}, at\n  {}\n", coordinates.join("\n  ")),
    }
}

/// An answer of [`sas_qe::optimize_by_cases`] in `format`.
pub fn write_optima(goal: Goal, optima: &Optima, format: Format) -> Result<String> {
    let ring = &optima.ring;
    let value =
        ring.vars().next_back().ok_or(sas::Error::Invalid("the optimum has no variable"))?;
    if format == Format::Text {
        let infix = Infix::new(ring);
        return Ok(optima
            .cases
            .iter()
            .map(|case| case_in_text(goal, case, value, &infix))
            .join(""));
    }
    let section = |(case, number): (&OptimumCase, usize)| Section {
        label: ("case", number),
        title: kind_of(case).sentence(goal, ring.name(value)),
        constraints: root_of(case).map_or(Vec::new(), |(p, choice)| {
            Formula::all([Formula::atom(p, Signs::ZERO), choice.clone()]).conjuncts().to_vec()
        }),
        region: case.condition.conjuncts().to_vec(),
        ..Section::default()
    };
    let report = || {
        let summary = optima.cases.iter().zip(1..).map(|(case, number)| {
            format!("Case {number}: {}.", kind_of(case).phrase(goal, ring.name(value)))
        });
        Report::new(ring, summary.collect(), optima.cases.iter().zip(1..).map(section).collect())
            .joined(false)
    };
    let entry = |case: &OptimumCase| {
        let root = |(p, choice): (&Poly, _)| json!({"var": ring.name(value), "poly": p.to_string(), "where": region(choice)});
        let value = root_of(case).map_or(kind_of(case).without_number(goal), root);
        json!({"region": region(&case.condition), "value": value, "attained": kind_of(case) == Kind::Attained})
    };
    let parameters = Ring::new(ring.names().skip(1))?;
    Ok(format.print(report, || {
        layout(document(&parameters, [("cases", optima.cases.iter().map(entry).collect())]))
    }))
}

fn kind_of(case: &OptimumCase) -> Kind {
    match case.extremum {
        Extremum::Empty => Kind::Empty,
        Extremum::Unbounded => Kind::Unbounded,
        Extremum::Root { attained: true, .. } => Kind::Attained,
        Extremum::Root { .. } => Kind::NotAttained,
    }
}

fn root_of(case: &OptimumCase) -> Option<(&Poly, &Formula)> {
    if let Extremum::Root { equation, choice, .. } = &case.extremum {
        Some((equation, choice))
    } else {
        None
    }
}

fn case_in_text(goal: Goal, case: &OptimumCase, v: Var, infix: &Infix) -> String {
    let value = root_of(case).map_or(String::new(), |(p, choice)| match p.mdeg() {
        1 => quotient(&-&p.coefficient(v, 0), &p.init(), &infix.notation),
        _ => {
            let equation = Formula::And(
                [Formula::atom(p, Signs::ZERO)]
                    .into_iter()
                    .chain(choice.conjuncts().to_vec())
                    .collect(),
            );
            format!("the {} with {}", infix.notation.name(v), infix.line(&equation))
        }
    });
    match case.condition.as_constant() {
        Some(_) => kind_of(case).sentence(goal, &value) + ".\n",
        None => {
            format!("If {}, {}.\n", infix.line(&case.condition), kind_of(case).phrase(goal, &value))
        }
    }
}

fn quotient(top: &Poly, bottom: &Poly, notation: &Notation) -> String {
    let bracketed = |text: String, marks: &[char]| {
        if text.contains(marks) { format!("({text})") } else { text }
    };
    match bottom.as_constant() {
        Some(one) if *one == 1 => notation.poly(top),
        _ => format!(
            "{}/{}",
            bracketed(notation.poly(top), &[' ']),
            bracketed(notation.poly(bottom), &[' ', '*'])
        ),
    }
}
