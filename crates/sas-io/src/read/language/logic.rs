//! Implications and quantifiers, which bind more loosely than `or`.

use sas::Proposition;
use sas::sas_logic::Quantifier;

use super::lexer::Kind;
use super::parser::{Parsed, Parser, Value};
use crate::read::fault::{Fault, fault};

/// A quantifier needs no bracket, so the lexer's limit on nesting does not hold it back.
pub(super) const MAX_QUANTIFIERS: usize = 200;

impl Parser<'_> {
    /// One constraint. `implies` groups from the right, and `iff` binds most loosely.
    pub(super) fn equivalence(&mut self) -> Parsed<Value> {
        let (at, left) = (self.here(), self.implication()?);
        if !self.eat_connective(Kind::Iff) {
            return Ok(left);
        }
        let (left, at) = (Self::compared(left, at)?, self.here());
        let right = Self::compared(self.implication()?, at)?;
        if self.eat_connective(Kind::Iff) {
            return fault(at, "a chain of `iff` has two readings; use brackets");
        }
        let ways = [!self.all([left, !right])?, !self.all([right, !left])?];
        self.all(ways).map(Value::Statement)
    }

    fn implication(&mut self) -> Parsed<Value> {
        let mut premises = Vec::new();
        loop {
            let (at, value) = (self.here(), self.connected(Kind::Or)?);
            if self.eat_connective(Kind::Implies) {
                premises.push(Self::compared(value, at)?);
            } else if premises.is_empty() {
                return Ok(value);
            } else {
                premises.push(!Self::compared(value, at)?);
                return self.all(premises).map(|failure| Value::Statement(!failure));
            }
        }
    }

    /// A connective may end its line, or start the next.
    fn eat_connective(&mut self, kind: Kind) -> bool {
        self.next +=
            usize::from(self.peek() == Kind::LineEnd && self.tokens[self.next + 1].kind == kind);
        let found = self.eat(kind);
        if found {
            self.eat(Kind::LineEnd);
        }
        found
    }

    /// Here a bare polynomial does not mean `= 0`: `x => 1` is likely a slip for `>=`.
    fn compared(value: Value, at: usize) -> Parsed<Proposition> {
        match value {
            Value::Statement(statement) => Ok(statement),
            Value::Expression(_) => fault(
                at,
                "each side of an implication needs a relation; for \"at least\", write `>=`, with the `=` last",
            ),
        }
    }

    /// The variables after a quantifier, and its body, which is the rest of the constraint.
    pub(super) fn quantified(&mut self, quantifier: Quantifier) -> Parsed<Value> {
        let (at, mut vars) = (self.here(), Vec::new());
        self.next += 1;
        while let Kind::Variable(v) = self.peek() {
            vars.push(v);
            self.next += 1;
            self.eat(Kind::Comma);
        }
        if vars.is_empty() || !self.eat(Kind::Colon) {
            return self.unexpected("variables and a colon, as in `exists x, y: x*y > 1`");
        }
        if self.quantifiers == MAX_QUANTIFIERS {
            return fault(
                at,
                format!("quantifiers exceed the limit on nesting ({MAX_QUANTIFIERS})"),
            );
        }
        self.eat(Kind::LineEnd);
        self.quantifiers += 1;
        let (first, mark, body) = (self.next, self.divisors.len(), self.equivalence()?);
        self.quantifiers -= 1;
        let body = self.statement(body, first, mark)?;
        let bound = self.binders.bind(&mut self.problem, quantifier, vars, body);
        bound.map(Value::Statement).map_err(|error| Fault(at, error.to_string()))
    }
}
