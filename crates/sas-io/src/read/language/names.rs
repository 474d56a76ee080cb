//! What each name is: a variable, a connective, a constructor, or a mistake.

use std::collections::{BTreeMap, BTreeSet};

use itertools::Itertools;
use sas::{Budget, Ring};

use super::lexer::{Kind, Token};
use super::{binders, definition};
use crate::limits::VARIABLES;
use crate::read::fault::{Fault, brief, fault, heed};
use crate::syntax::names::FUNCTIONS;

/// SymPy's constructors.
const CALLS: [&str; 10] = ["Eq", "Ne", "Lt", "Le", "Gt", "Ge", "And", "Or", "Not", "Rational"];
/// Names that are numbers in Maple or SymPy.
const CONSTANTS: [&str; 8] = ["pi", "Pi", "π", "I", "E", "oo", "infinity", "inf"];

pub(super) struct Names {
    /// The variables, free or bound.
    pub(super) ring: Ring,
    /// Those that a quantifier binds, each with the place where one first does.
    pub(super) bound: BTreeMap<String, usize>,
    /// On names that were not declared.
    pub(super) warnings: Vec<Fault>,
}

/// Gives every name its kind. A bound variable need not be among the `given` ones.
pub(super) fn resolve(
    text: &str,
    tokens: &mut [Token],
    given: Option<&Ring>,
    budget: &Budget,
) -> Result<Names, Fault> {
    let is_declared = |name: &str| given.is_some_and(|ring| ring.var(name).is_some());
    let bound = binders::mark_quantifiers(text, tokens, &is_declared);
    definition::mark_names(text, tokens, &|name| is_declared(name) || bound.contains_key(name))?;
    let mut first_seen: BTreeMap<String, usize> = BTreeMap::new();
    let (mut called, mut alone) = (Vec::new(), BTreeSet::new());
    for i in 0..tokens.len() - 1 {
        if i % 1024 == 0 {
            heed(budget)?;
        }
        let token = tokens[i];
        let Some(name) = (token.kind == Kind::Name).then(|| token.name(text)) else { continue };
        if is_declared(&name) || given.is_some() && bound.contains_key(&name) {
            continue;
        }
        let is_call =
            tokens[i + 1].kind == Kind::Open('(') && token.gap(&tokens[i + 1], text).is_empty();
        tokens[i].kind = binders::connective(text, tokens, i)
            .map_or_else(|| keyword(token, is_call, text), Ok)?;
        if tokens[i].kind != Kind::Name {
            continue;
        }
        if let Some(ring) = given {
            return fault(token.start(), undeclared(&name, is_call, ring));
        }
        if is_call {
            called.push(token)
        } else {
            alone.extend([name.clone()])
        }
        first_seen.entry(name).or_insert(token.start());
        if first_seen.len() > VARIABLES {
            return fault(token.start(), format!("the variables exceed the limit of {VARIABLES}"));
        }
    }
    if let Some(token) = called.iter().find(|token| !alone.contains(&token.name(text))) {
        let name = brief(&token.name(text));
        return fault(
            token.start(),
            format!("`{name}(` looks like a function; for a product, write `{name}*(`"),
        );
    }
    let ring = match given {
        Some(given) if bound.is_empty() => Ok(given.clone()),
        Some(given) => Ring::new(
            bound
                .keys()
                .map(String::as_str)
                .filter(|name| given.var(name).is_none())
                .chain(given.names()),
        ),
        None => Ring::new(first_seen.keys().cloned()),
    };
    let ring = ring.map_err(|error| Fault(0, error.to_string()))?;
    if ring.var_count() > VARIABLES && !bound.is_empty() {
        return fault(0, format!("the variables exceed the limit of {VARIABLES}"));
    }
    for token in tokens.iter_mut().filter(|token| token.kind == Kind::Name) {
        token.kind = ring.var(&token.name(text)).map_or(Kind::Name, Kind::Variable);
    }
    Ok(Names { ring, bound, warnings: warnings(&first_seen) })
}

/// The kind of a name that is no declared variable: a keyword's, or still `Name`.
fn keyword(token: Token, is_call: bool, text: &str) -> Result<Kind, Fault> {
    let refusal = match &*token.text(text).to_ascii_lowercase() {
        _ if is_call && CALLS.contains(&token.text(text)) => return Ok(Kind::Call),
        "and" => return Ok(Kind::And),
        "or" => return Ok(Kind::Or),
        "not" => return Ok(Kind::Not),
        word if FUNCTIONS.contains(&word) => {
            format!("`{}` is a function; only polynomials are read", token.name(text))
        }
        "vars" => "`vars` needs a colon, as in `vars: y > x`".into(),
        "true" => return Ok(Kind::Truth(true)),
        "false" => return Ok(Kind::Truth(false)),
        _ => return Ok(Kind::Name),
    };
    fault(token.start(), refusal)
}

fn undeclared(name: &str, is_call: bool, ring: &Ring) -> String {
    let shown = brief(name);
    match reading(name, &|part| ring.var(part).is_some()) {
        Some(reading) => format!("`{shown}` is not declared; did you mean `{reading}`?"),
        None if is_call => format!("`{shown}` is a function or an undeclared name"),
        None => format!("`{shown}` is not declared"),
    }
}

fn warnings(first_seen: &BTreeMap<String, usize>) -> Vec<Fault> {
    let mut skeletons = BTreeMap::new();
    let mut found = Vec::new();
    for (name, &at) in first_seen.iter().sorted_by_key(|(_, at)| **at) {
        let digit = |c: char| {
            if ('₀'..='₉').contains(&c) {
                char::from_digit(c as u32 - '₀' as u32, 10).unwrap_or(c)
            } else {
                c
            }
        };
        let skeleton: String = name.chars().filter(|c| !"_[]".contains(*c)).map(digit).collect();
        let reading = reading(name, &|part| part != name && first_seen.contains_key(part));
        // `ax` beside `x` or `bx` is suspect even though `a` is no variable.
        let letters =
            |name: &str| name.len() == 2 && name.bytes().all(|byte| byte.is_ascii_alphabetic());
        let shares = |other: &String| {
            other != name
                && (other.len() == 1 && name.contains(other)
                    || letters(other) && other[1..] == name[1..])
        };
        let reading = reading.or_else(|| {
            (letters(name) && first_seen.keys().any(shares)).then(|| name.chars().join("*"))
        });
        found.extend(
            match (reading, skeletons.insert(skeleton, name)) {
                (Some(reading), _) => {
                    Some(format!("`{name}` is read as one variable, not as `{reading}`"))
                }
                (_, Some(other)) => {
                    Some(format!("`{name}` and `{other}` are read as different variables"))
                }
                _ => CONSTANTS
                    .contains(&&**name)
                    .then(|| format!("`{name}` is read as a real variable, not as a constant")),
            }
            .map(|cause| Fault(at, cause)),
        );
    }
    found.truncate(20);
    found
}

/// `name` as a product of powers of variables whose operators were left out.
fn reading(name: &str, is_variable: &dyn Fn(&str) -> bool) -> Option<String> {
    let (mut rest, mut factors) = (Some(name).filter(|name| name.len() <= 40)?, Vec::new());
    while !rest.is_empty() {
        let end = (1..=rest.len())
            .rfind(|&end| rest.is_char_boundary(end) && is_variable(&rest[..end]))?;
        let after = rest[end..].trim_start_matches(|c: char| c.is_ascii_digit());
        factors.push(match &rest[end..rest.len() - after.len()] {
            "" => rest[..end].to_owned(),
            "0" | "1" => return None,
            exponent => format!("{}^{exponent}", &rest[..end]),
        });
        rest = after;
    }
    Some(factors.join("*"))
}
