//! JSON to a decomposition, checked.

use std::collections::BTreeMap;
use std::str::FromStr;

use itertools::Itertools;
use sas::{
    Budget, Constraint, Decomposition, Error, Evidence, Formula, Point, Poly, Rational,
    RegularChain, RegularSas, Relation, Ring, System,
};
use serde::Deserialize;
use serde_json::Value;

use super::{FORMAT, checksum};
use crate::Diagnostic;
use crate::diagnostic::{Fault, brief};
use crate::limits::{ANSWER_BYTES, ANSWER_NESTING, DEGREE, VARIABLES, on_deep_stack};

#[derive(Deserialize)]
struct Answer {
    vars: Vec<String>,
    interrupted: bool,
    components: Vec<Component>,
    deferred: Vec<Lists>,
    #[serde(default)]
    input: Vec<Lists>,
}

#[derive(Deserialize)]
struct Component {
    free: Vec<String>,
    region: Region,
    chain: Vec<String>,
    positive: Vec<String>,
    witness: BTreeMap<String, String>,
}

#[derive(Deserialize)]
struct Region {
    polys: Vec<String>,
    formula: Value,
}

#[derive(Deserialize)]
struct Lists {
    zero: Vec<String>,
    nonnegative: Vec<String>,
    positive: Vec<String>,
    nonzero: Vec<String>,
}

/// Reads a saved decomposition.
///
/// One whose checksum does not match is refused. One with no checksum, from another program, has
/// every property of its components proved, which `budget` can stop.
pub fn read_answer(text: &str, budget: &Budget) -> Result<Decomposition, Diagnostic> {
    if text.len() > ANSWER_BYTES {
        return Err(Diagnostic::general(format!(
            "the answer exceeds the limit on file size ({} MB)",
            ANSWER_BYTES >> 20
        )));
    }
    check_nesting(text).map_err(|fault| Diagnostic::at(text, fault))?;
    let (answer, evidence) = on_deep_stack(|| {
        let value = parse(text).map_err(|fault| Diagnostic::at(text, fault))?;
        let evidence = evidence(&value).map_err(Diagnostic::general)?;
        let answer: Answer = serde_json::from_value(value).map_err(|error| {
            Diagnostic::general(format!(
                "not a saved answer: {}",
                error.to_string().chars().take(200).join("")
            ))
        })?;
        Ok((answer, evidence))
    })?;
    if answer.vars.len() > VARIABLES {
        return Err(Diagnostic::general(format!("the variables exceed the limit of {VARIABLES}")));
    }
    let ring = Ring::new(answer.vars).map_err(|error| Diagnostic::of("vars", &error))?;
    // An unchanged answer is always read whole, so that a stopped run can write it out again.
    let unlimited = Budget::unlimited();
    let reader = Reader {
        ring: &ring,
        evidence,
        budget: if evidence == Evidence::Unchanged { &unlimited } else { budget },
    };
    let components =
        each("component", &answer.components, |component| reader.component(component))?;
    let deferred = each("deferred system", &answer.deferred, |lists| reader.system(lists))?;
    let input = each("input system", &answer.input, |lists| reader.system(lists))?;
    Decomposition::from_parts(&ring, input, components, deferred, answer.interrupted)
        .map_err(|error| Diagnostic::of("the answer", &error))
}

fn each<T, U>(
    what: &str,
    items: &[T],
    read: impl Fn(&T) -> sas::Result<U>,
) -> Result<Vec<U>, Diagnostic> {
    items
        .iter()
        .zip(1..)
        .map(|(item, number)| {
            read(item).map_err(|error| Diagnostic::of(&format!("{what} {number}"), &error))
        })
        .collect()
}

fn check_nesting(text: &str) -> Result<(), Fault> {
    let (mut depth, mut quoted, mut escaped) = (0usize, false, false);
    for (at, byte) in text.bytes().enumerate() {
        match (std::mem::take(&mut escaped), quoted, byte) {
            (false, true, b'\\') => escaped = true,
            (false, _, b'"') => quoted = !quoted,
            (_, false, b'[' | b'{') if depth == ANSWER_NESTING => {
                return Err(Fault(
                    at,
                    format!("brackets exceed the limit on nesting ({ANSWER_NESTING})"),
                ));
            }
            (_, false, b'[' | b'{') => depth += 1,
            (_, false, b']' | b'}') => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    Ok(())
}

fn parse(text: &str) -> Result<Value, Fault> {
    let mut reader = serde_json::Deserializer::from_str(text);
    reader.disable_recursion_limit();
    Value::deserialize(&mut reader).and_then(|value| reader.end().map(|()| value)).map_err(
        |error| {
            let line_start: usize =
                text.split_inclusive('\n').take(error.line().saturating_sub(1)).map(str::len).sum();
            let message = error.to_string();
            let cause = message.rsplit_once(" at line").map_or(&*message, |(cause, _)| cause);
            let cause = if error.is_eof() {
                "the answer is empty or truncated".into()
            } else {
                format!("not JSON: {cause}")
            };
            Fault(line_start + error.column().saturating_sub(1), cause)
        },
    )
}

fn evidence(value: &Value) -> Result<Evidence, String> {
    let object = value.as_object().ok_or("not a saved answer: expected an object")?;
    match object.get("format").and_then(Value::as_u64) {
        Some(FORMAT) => {}
        Some(other) => {
            return Err(format!(
                "the answer has format {other}; this version reads format {FORMAT}"
            ));
        }
        None => return Err("not a saved answer: it has no `format` number".into()),
    }
    match object.get("checksum") {
        _ if !object.contains_key("components") => {
            Err("not an answer of `solve`: it has no `components`".into())
        }
        Some(stated) if *stated == checksum(object) => Ok(Evidence::Unchanged),
        Some(_) => Err("the answer was edited or damaged: its checksum does not match".into()),
        None if object.contains_key("input") => {
            Err("the answer was edited: its checksum is missing".into())
        }
        None => Ok(Evidence::None),
    }
}

struct Reader<'a> {
    ring: &'a Ring,
    evidence: Evidence,
    budget: &'a Budget,
}

impl Reader<'_> {
    fn polys(&self, texts: &[String]) -> sas::Result<Vec<Poly>> {
        let read = |text: &String| {
            // An expanded polynomial takes work in proportion to its length.
            let limit = (1 + self.ring.var_count() as u64 / 8) * 400 * text.len() as u64 + 10_000;
            let p = self
                .budget
                .attempt(limit, |budget| Poly::parse(self.ring, text, budget))
                .map_err(|error| match error {
                    Error::Syntax { offset, cause } => Error::Syntax {
                        offset,
                        cause: format!("in `{}`, {}", brief(text), brief(&cause)),
                    },
                    other => other,
                })?;
            let p = p.ok_or(Error::Invalid("a polynomial is not expanded"))?;
            let trusted = self.evidence == Evidence::Unchanged;
            if trusted || p.degrees().iter().all(|&d| d <= DEGREE) {
                Ok(p)
            } else {
                Err(Error::Invalid("a degree exceeds the limit"))
            }
        };
        texts.iter().map(read).collect()
    }

    fn system(&self, lists: &Lists) -> sas::Result<System> {
        let mut constraints = Vec::new();
        for (texts, relation) in [
            (&lists.zero, Relation::Equal),
            (&lists.nonnegative, Relation::GreaterOrEqual),
            (&lists.positive, Relation::Greater),
            (&lists.nonzero, Relation::NotEqual),
        ] {
            constraints
                .extend(self.polys(texts)?.into_iter().map(|p| Constraint::new(p, relation)));
        }
        System::new(self.ring, constraints)
    }

    fn component(&self, component: &Component) -> sas::Result<RegularSas> {
        let chain = RegularChain::new(self.ring, &self.polys(&component.chain)?, self.budget)?;
        if !component
            .free
            .iter()
            .map(|name| self.ring.var(name))
            .sorted()
            .eq(chain.free_vars().into_iter().map(Some))
        {
            return Err(Error::Invalid("`free` is not the list of the chain's free variables"));
        }
        let coordinate = |(name, value): (&String, &String)| {
            Some((self.ring.var(name)?, Rational::from_str(value).ok()?))
        };
        let witness: Option<Point> = component.witness.iter().map(coordinate).collect();
        let witness =
            witness.ok_or(Error::Invalid("the witness must give rationals for known variables"))?;
        let region = formula(&component.region.formula, &self.polys(&component.region.polys)?);
        let region = region
            .ok_or(Error::Invalid("the formula is malformed, or refers to a missing polynomial"))?;
        RegularSas::from_parts(
            region,
            chain,
            self.polys(&component.positive)?,
            witness,
            self.evidence,
            self.budget,
        )
    }
}

fn formula(value: &Value, polys: &[Poly]) -> Option<Formula> {
    let Some(object) = value.as_object() else { return value.as_bool().map(Formula::constant) };
    let parts = |key: &str| {
        object.get(key)?.as_array()?.iter().map(|part| formula(part, polys)).collect::<Option<_>>()
    };
    if object.len() == 1 {
        return parts("and").map(Formula::And).or_else(|| parts("or").map(Formula::Or));
    }
    let poly = polys
        .get(usize::try_from(object.get("poly")?.as_u64()?).ok()?)
        .filter(|_| object.len() == 2)?;
    Some(Formula::Atom(Constraint::new(
        poly.clone(),
        Relation::from_symbol(object.get("rel")?.as_str()?)?,
    )))
}
