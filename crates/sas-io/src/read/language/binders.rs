//! Where a word is a quantifier or a connective, and which names the quantifiers bind.
//!
//! Each word is a keyword only where a variable of that name would be refused.

use std::collections::BTreeMap;

use sas::Ring;
use sas::sas_logic::{Quantified, Quantifier};

use super::lexer::{Kind, Token};
use crate::read::fault::{Fault, brief, fault};

/// Gives each word that is a quantifier its kind. Returns the names that are bound, each with the
/// place where it first is.
pub(super) fn mark_quantifiers(
    text: &str,
    tokens: &mut [Token],
    is_declared: &dyn Fn(&str) -> bool,
) -> BTreeMap<String, usize> {
    let mut bound = BTreeMap::new();
    for i in 0..tokens.len() {
        let is_word = |word: &str| {
            tokens[i].text(text).eq_ignore_ascii_case(word) && !is_declared(tokens[i].text(text))
        };
        let quantifier = match tokens[i].kind {
            Kind::Quantifier(quantifier) => quantifier,
            Kind::Name if is_word("exists") => Quantifier::Exists,
            Kind::Name if is_word("forall") => Quantifier::Forall,
            _ => continue,
        };
        let Some(variables) = variables_after(text, tokens, i) else { continue };
        variables
            .for_each(|variable| _ = bound.entry(variable.name(text)).or_insert(variable.start()));
        tokens[i].kind = Kind::Quantifier(quantifier);
    }
    bound
}

/// The kind of the undeclared name at `index`, if it is `implies` or `iff` between two operands.
/// The names before it are resolved.
pub(super) fn connective(text: &str, tokens: &[Token], index: usize) -> Option<Kind> {
    let (token, next) = (tokens[index], tokens[index + 1]);
    let starts_operand = matches!(
        next.kind,
        Kind::Name | Kind::Number | Kind::Open(_) | Kind::Not | Kind::Quantifier(_)
    ) && !token.gap(&next, text).is_empty();
    let joins = index.checked_sub(1).map(|i| tokens[i]).is_some_and(|before| match before.kind {
        Kind::Name
        | Kind::Defined(_)
        | Kind::Number
        | Kind::Close(_)
        | Kind::Superscript
        | Kind::Truth(_) => !before.gap(&token, text).is_empty(),
        kind => kind == Kind::LineEnd && starts_operand,
    });
    match &*token.text(text).to_ascii_lowercase() {
        "implies" if joins => Some(Kind::Implies),
        "iff" if joins => Some(Kind::Iff),
        _ => None,
    }
}

/// The names between the token at `index` and a colon, if only they and commas stand there.
fn variables_after<'t>(
    text: &str,
    tokens: &'t [Token],
    index: usize,
) -> Option<impl Iterator<Item = &'t Token> + use<'t>> {
    let is_name = |token: &Token| {
        token.kind == Kind::Name
            && !["and", "or", "not"].iter().any(|word| token.text(text).eq_ignore_ascii_case(word))
    };
    let rest = &tokens[index + 1..];
    let length = rest
        .iter()
        .take(2 * crate::limits::VARIABLES)
        .position(|token| !is_name(token) && token.kind != Kind::Comma)?;
    (is_name(&rest[0]) && rest[length].kind == Kind::Colon)
        .then(|| rest[..length].iter().filter(|token| token.kind == Kind::Name))
}

/// The variables of `ring` that are not only `bound`, with a warning for each that is free too.
/// One that is free must be `declared`, if any are.
pub(super) fn free_variables(
    ring: &Ring,
    formula: &Quantified,
    bound: &BTreeMap<String, usize>,
    declared: Option<&Ring>,
) -> Result<(Ring, Vec<Fault>), Fault> {
    const REACH: &str = "a quantifier reaches only to the next comma, semicolon or line; use `and`, or brackets after the colon";
    let free: Vec<&str> = formula.free_vars().into_iter().map(|v| ring.name(v)).collect();
    let mut warnings = Vec::new();
    for (name, &at) in bound.iter().filter(|(name, _)| free.contains(&name.as_str())) {
        if declared.is_some_and(|declared| declared.var(name).is_none()) {
            return fault(
                at,
                format!(
                    "`{}` is not declared, and occurs outside this quantifier; {REACH}",
                    brief(name)
                ),
            );
        }
        warnings.push(Fault(
            at,
            format!("`{}` is also a free variable, outside this quantifier; {REACH}", brief(name)),
        ));
    }
    let names = ring.names().filter(|name| !bound.contains_key(*name) || free.contains(name));
    Ok((Ring::new(names).map_err(|error| Fault(0, error.to_string()))?, warnings))
}
