//! Answers to JSON.

use itertools::Itertools;
use sas::{
    Classification, Count, Decomposition, Formula, Point, Poly, RegularChain, RegularSas, Ring,
    Sense, System, Var,
};
use serde_json::{Map, Value, json};

use super::{FORMAT, checksum};
use crate::write::{Coordinate, Question, sense_name};

fn polys<'a>(polys: impl IntoIterator<Item = &'a Poly>) -> Value {
    polys.into_iter().map(Poly::to_string).collect()
}

fn names(ring: &Ring, vars: &[Var]) -> Value {
    vars.iter().rev().map(|&v| ring.name(v)).collect()
}

fn point(ring: &Ring, point: &Point) -> Value {
    point.iter().rev().map(|(v, value)| (ring.name(v), value.to_string())).collect()
}

fn region(formula: &Formula) -> Value {
    fn tree(formula: &Formula, polys: &[Poly]) -> Value {
        match formula {
            Formula::Atom(atom) => {
                json!({"poly": polys.binary_search(&atom.poly).unwrap_or(0), "rel": atom.relation.symbol()})
            }
            Formula::And(parts) if parts.is_empty() => true.into(),
            Formula::And(parts) | Formula::Or(parts) => {
                let key = if matches!(formula, Formula::And(_)) { "and" } else { "or" };
                [(key, parts.iter().map(|part| tree(part, polys)).collect::<Value>())]
                    .into_iter()
                    .collect()
            }
        }
    }
    let all = formula.polys();
    object([("polys", polys(&all)), ("formula", tree(formula, &all))]).into()
}

fn object<const N: usize>(entries: [(&str, Value); N]) -> Map<String, Value> {
    entries.into_iter().map(|(key, value)| (key.to_owned(), value)).collect()
}

fn document<const N: usize>(ring: &Ring, entries: [(&str, Value); N]) -> Map<String, Value> {
    object([("format", FORMAT.into()), ("vars", ring.names().collect())])
        .into_iter()
        .chain(object(entries))
        .collect()
}

fn system(system: &System) -> Value {
    let lists = [
        ("zero", system.zero()),
        ("nonnegative", system.nonnegative()),
        ("positive", system.positive()),
        ("nonzero", system.nonzero()),
    ];
    object(lists.map(|(key, list)| (key, polys(list)))).into()
}

fn component(component: &RegularSas) -> Value {
    let ring = component.chain().ring();
    Value::Object(object([
        ("free", names(ring, &component.free_vars())),
        ("region", region(component.region())),
        ("chain", polys(component.chain().polys().rev())),
        ("positive", polys(component.positive())),
        ("witness", point(ring, component.witness())),
    ]))
}

pub(crate) fn decomposition(answer: &Decomposition) -> String {
    let mut all = document(
        answer.ring(),
        [
            ("interrupted", answer.interrupted().into()),
            ("components", answer.components().iter().map(component).collect()),
            ("deferred", answer.deferred().iter().map(system).collect()),
            ("input", answer.input().iter().map(system).collect()),
        ],
    );
    all.insert("checksum".into(), checksum(&all).into());
    layout(all)
}

pub(crate) fn chains(ring: &Ring, chains: &[RegularChain], sense: Sense) -> String {
    let chain = |chain: &RegularChain| json!({"polys": polys(chain.polys().rev()), "free": names(ring, &chain.free_vars())});
    layout(document(
        ring,
        [
            ("sense", sense_name(sense).to_lowercase().into()),
            ("chains", chains.iter().map(chain).collect()),
        ],
    ))
}

pub(crate) fn classification(answer: &Classification) -> String {
    let ring = &answer.parameters;
    let case = |case: &sas::Case| {
        let count = if let Count::Finite(count) = case.count {
            count.into()
        } else {
            Value::from("infinite")
        };
        json!({"count": count, "region": region(&case.condition), "witness": point(ring, &case.witness)})
    };
    layout(document(
        ring,
        [("border", polys(&answer.border)), ("cases", answer.cases.iter().map(case).collect())],
    ))
}

pub(crate) fn points(ring: &Ring, points: &[Vec<Coordinate>], question: Question) -> String {
    let coordinate = |c: &Coordinate| {
        let mut entry = object([
            ("decimal", c.decimal.clone().into()),
            ("interval", json!([c.low.to_string(), c.high.to_string()])),
        ]);
        entry.extend(match c.root.interval().exact() {
            Some(value) => object([("exact", value.to_string().into())]),
            None => object([
                ("poly", c.poly(ring).to_string().into()),
                ("root", (c.root.index() + 1).into()),
            ]),
        });
        (ring.name(c.v), entry)
    };
    let all = points.iter().map(|point| point.iter().map(coordinate).collect::<Value>()).collect();
    layout(document(
        ring,
        [
            ("sat", (!points.is_empty()).into()),
            ("complete", (question == Question::Isolate).into()),
            ("points", all),
        ],
    ))
}

/// One line for each key of each listed object, and everything deeper on that line.
fn layout(document: Map<String, Value>) -> String {
    let entries = |object: &Map<String, Value>, value: &dyn Fn(&Value) -> String, between: &str| {
        object
            .iter()
            .map(|(key, item)| format!("{}: {}", Value::from(&**key), value(item)))
            .join(between)
    };
    let item = |item: &Value| {
        item.as_object().map_or(item.to_string(), |object| {
            format!("{{\n    {}\n  }}", entries(object, &Value::to_string, ",\n    "))
        })
    };
    let top = |value: &Value| {
        value
            .as_array()
            .map_or(value.to_string(), |items| format!("[{}]", items.iter().map(item).join(", ")))
    };
    format!("{{\n  {}\n}}\n", entries(&document, &top, ",\n  "))
}
