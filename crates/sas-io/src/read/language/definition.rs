//! `f := x^2 + y^2`: a name for an expression, or for constraints.

use std::collections::BTreeMap;

use itertools::Itertools;
use sas::{Budget, Proposition};

use super::functions::Proviso;
use super::lexer::{Kind, Token, tokenize};
use super::parser::{Parsed, Parser, Value, located};
use crate::read::fault::{brief, fault};
use crate::read::fraction::too_large;

/// The most bytes of a text whose defined names are written out.
const MAX_EXPANSION: usize = 1 << 24;

/// A defined name, with the text that it stands for.
#[derive(Clone, Debug)]
pub(crate) struct Abbreviation {
    name: String,
    body: String,
}

/// `text` with each of the `abbreviations` written out.
pub(super) fn expanded(
    text: &str,
    abbreviations: &[Abbreviation],
    budget: &Budget,
) -> Parsed<String> {
    let mut text = text.to_owned();
    for Abbreviation { name, body } in abbreviations.iter().rev() {
        let (mut longer, mut done) = (String::new(), 0);
        for token in tokenize(&text, budget)?.iter().filter(|token| token.name(&text) == *name) {
            longer += &format!("{}({body})", &text[done..token.start()]);
            done = token.start() + token.text(&text).len();
            if longer.len() > MAX_EXPANSION {
                return fault(0, too_large());
            }
        }
        text = longer + &text[done..];
    }
    Ok(text)
}

pub(super) struct Definition {
    at: usize,
    pub(super) abbreviation: Abbreviation,
    value: Value,
    /// Those of an expression.
    provisos: Vec<Proviso>,
    is_used: bool,
}

/// Gives its kind to each name that stands before a `:=`, wherever it occurs.
pub(super) fn mark_names(
    text: &str,
    tokens: &mut [Token],
    is_variable: &dyn Fn(&str) -> bool,
) -> Parsed<()> {
    let mut numbers = BTreeMap::new();
    for pair in
        tokens.windows(2).filter(|pair| [pair[0].kind, pair[1].kind] == [Kind::Name, Kind::Define])
    {
        let name = pair[0].name(text);
        if is_variable(&name) || numbers.contains_key(&name) {
            return fault(
                pair[0].start(),
                format!("`{}` is already a variable or a defined name", brief(&name)),
            );
        }
        numbers.insert(name, numbers.len() as u32);
    }
    for token in tokens.iter_mut().filter(|token| token.kind == Kind::Name && !numbers.is_empty()) {
        token.kind =
            numbers.get(&token.name(text)).map_or(Kind::Name, |&number| Kind::Defined(number));
    }
    Ok(())
}

impl Parser<'_> {
    /// Reads a definition, if one starts here.
    pub(super) fn definition(&mut self) -> Parsed<bool> {
        if !matches!(self.peek(), Kind::Defined(_))
            || self.tokens[self.next + 1].kind != Kind::Define
        {
            return Ok(false);
        }
        let (at, mark) = (self.here(), self.provisos.len());
        let name = self.tokens[self.next].name(self.text);
        self.next += 2;
        let (start, value) = (self.here(), self.equivalence()?);
        let body = self.text.get(start..self.tokens[self.next - 1].after(Kind::End).start());
        let abbreviation = Abbreviation { name, body: body.unwrap_or_default().to_owned() };
        if let Value::Expression(expression) = &value {
            self.skip_decimal(expression);
        }
        self.eat(Kind::Colon);
        if !matches!(
            self.peek(),
            Kind::Comma | Kind::Semicolon | Kind::LineEnd | Kind::End | Kind::Defined(_)
        ) {
            return self.unexpected("an operator or the end of the definition");
        }
        if let [end, first, ..] = &self.tokens[self.next..]
            && end.kind == Kind::LineEnd
            && matches!(first.kind, Kind::Plus | Kind::Minus)
        {
            return fault(
                first.start(),
                "this may continue the line above; end that line with the operator, or with a semicolon",
            );
        }
        let provisos = self.provisos.split_off(mark);
        self.definitions.push(Definition { at, abbreviation, value, provisos, is_used: false });
        Ok(true)
    }

    /// What the name at the token before this one stands for; it is the `number`-th to be defined.
    pub(super) fn defined_value(&mut self, number: u32) -> Parsed<Value> {
        let token = self.tokens[self.next - 1];
        let Some(definition) = self.definitions.get_mut(number as usize) else {
            let name = brief(token.text(self.text));
            return fault(
                token.start(),
                format!("`{name}` is not defined yet; a definition has a line of its own"),
            );
        };
        definition.is_used = true;
        self.provisos.extend(definition.provisos.iter().cloned());
        let size =
            if let Value::Expression(e) = &definition.value { e.numerator.term_count() } else { 1 };
        located(token.start(), self.arithmetic.charge(1 + size as u64 / 16))?;
        Ok(definition.value.clone())
    }

    fn unused_statements(&self) -> impl Iterator<Item = (usize, Proposition)> {
        self.definitions.iter().filter(|own| !own.is_used).filter_map(|own| match own.value {
            Value::Statement(statement) => Some((own.at, statement)),
            Value::Expression(_) => None,
        })
    }

    /// What an input with no constraint must mean, as Maple's `sys := {...}` does.
    pub(super) fn only_unused_statement(&mut self) -> Option<Proposition> {
        let (_, statement) = self.unused_statements().exactly_one().ok()?;
        self.definitions.iter_mut().for_each(|own| own.is_used = true);
        Some(statement)
    }

    /// A definition asserts nothing, which may surprise where it names constraints.
    pub(super) fn warn_of_unused_definitions(&mut self) {
        let first = self.unused_statements().next();
        if let Some((at, _)) = first {
            self.warn(at, "this name is never used, so what it stands for is not required");
        }
    }
}
