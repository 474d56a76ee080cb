//! Tokens to a problem. Where two readings are plausible, it refuses rather than guesses.

use sas::{Constraint, Poly, Problem, Proposition, Relation, Ring};

use super::lexer::{Kind, SUPERSCRIPTS, Token};
use crate::diagnostic::{Fault, brief, fault, is_line_break};
use crate::fraction::{Arithmetic, Fraction, Outcome};
use crate::limits::NESTING;

type Parsed<T> = Result<T, Fault>;

/// Brackets hold expressions and constraints alike, so one grammar reads both.
enum Value {
    Expression(Fraction),
    Statement(Proposition),
}

struct Parser<'a> {
    text: &'a str,
    tokens: &'a [Token],
    next: usize,
    ring: &'a Ring,
    declared: bool,
    problem: Problem,
    arithmetic: Arithmetic,
    /// The divisors read since the last comparison, none of which may be zero.
    divisors: Vec<Poly>,
    /// Where the latest product with a space for its operator is.
    spaced_product: Option<usize>,
}

/// One entry of a list.
#[derive(Clone, Copy)]
struct Item {
    first: usize,
    bare: bool,
    lone_variable: bool,
}

pub(super) fn parse(text: &str, tokens: &[Token], ring: &Ring, declared: bool) -> Parsed<Problem> {
    let (problem, arithmetic) = (Problem::new(ring), Arithmetic::new(ring, text.len()));
    let mut parser = Parser {
        text,
        tokens,
        next: 0,
        ring,
        declared,
        problem,
        arithmetic,
        divisors: Vec::new(),
        spaced_product: None,
    };
    let Value::Statement(all) = parser.list(false)? else {
        return fault(0, "expected a constraint");
    };
    parser.problem.assert(all).map_err(|error| Fault(0, error.to_string()))?;
    Ok(parser.problem)
}

fn located<T>(at: usize, outcome: Outcome<T>) -> Parsed<T> {
    outcome.map_err(|cause| Fault(at, cause))
}

impl Parser<'_> {
    fn peek(&self) -> Kind {
        self.tokens[self.next].kind
    }

    fn here(&self) -> usize {
        self.tokens[self.next].start()
    }

    fn eat(&mut self, kind: Kind) -> bool {
        let found = self.peek() == kind;
        self.next += usize::from(found);
        found
    }

    /// The text before the token at `index`, back to the one before it.
    fn gap(&self, index: usize) -> &str {
        self.tokens[index - 1].gap(&self.tokens[index], self.text)
    }

    fn unexpected<T>(&self, wanted: &str) -> Parsed<T> {
        let found = match (self.peek(), self.tokens[self.next].text(self.text)) {
            (Kind::End, _) => "the end of the input".to_owned(),
            (Kind::LineEnd, _) => "the end of the line".to_owned(),
            (_, "|") => return fault(self.here(), "an absolute value is not polynomial"),
            (_, text) => format!("`{}`", brief(text)),
        };
        fault(self.here(), format!("expected {wanted}, found {found}"))
    }

    fn all(&mut self, parts: impl IntoIterator<Item = Proposition>) -> Parsed<Proposition> {
        self.problem.all(parts).map_err(|error| Fault(0, error.to_string()))
    }

    /// Constraints between separators. In brackets, a single expression stays one.
    fn list(&mut self, bracketed: bool) -> Parsed<Value> {
        let (mut parts, mut previous, mark) = (Vec::new(), None, self.divisors.len());
        let separator = |kind| matches!(kind, Kind::Comma | Kind::Semicolon | Kind::LineEnd);
        loop {
            while separator(self.peek()) {
                self.next += 1;
            }
            if matches!(self.peek(), Kind::End | Kind::Close(_)) {
                break;
            }
            let (first, value) = (self.next, self.connected(Kind::Or)?);
            let bare = matches!(value, Value::Expression(_));
            match self.peek() {
                Kind::Close(_) if previous.is_none() => return Ok(value),
                Kind::Colon
                    if matches!(self.tokens[self.next + 1].kind, Kind::End | Kind::LineEnd)
                        && !bare =>
                {
                    self.next += 1
                }
                kind if separator(kind) || matches!(kind, Kind::End | Kind::Close(_)) => {}
                _ => return self.unexpected("an operator or the end of the constraint"),
            }
            let item = Item {
                first,
                bare,
                lone_variable: bare
                    && self.next == first + 1
                    && self.tokens[first].kind != Kind::Number,
            };
            if let Some(previous) = previous.replace(item) {
                self.check_neighbours(previous, item, bracketed)?;
            }
            parts.push(self.statement(value, first, mark)?);
        }
        if parts.is_empty() {
            return fault(
                self.here(),
                if bracketed {
                    "the brackets are empty"
                } else {
                    "the input is empty: it has no constraint"
                },
            );
        }
        self.all(parts).map(Value::Statement)
    }

    /// Refuses two entries that may have been meant as one.
    fn check_neighbours(&self, a: Item, b: Item, bracketed: bool) -> Parsed<()> {
        let (separator, first) = (self.tokens[b.first - 1], self.tokens[b.first]);
        let tight = |index: usize| self.gap(index).is_empty();
        let cause = match (separator.kind, first.kind) {
            _ if !a.bare && !b.bare => return Ok(()),
            (Kind::Comma, Kind::Number)
                if self.tokens[b.first - 2].kind == Kind::Number
                    && tight(b.first - 1)
                    && tight(b.first)
                    && !(bracketed && a.bare && b.bare) =>
            {
                "this looks like a decimal comma; write a point, or put a space after the comma"
            }
            (Kind::Comma, _) if a.bare != b.bare && (a.lone_variable || b.lone_variable) => {
                "a variable alone would mean `= 0`; give each variable its own relation"
            }
            (Kind::LineEnd, Kind::Plus | Kind::Minus)
                if self.tokens[b.first - 2].kind != Kind::Comma
                    && (a.bare != b.bare || first.kind == Kind::Plus || !tight(b.first + 1)) =>
            {
                return fault(
                    first.start(),
                    "this may continue the line above; end that line with the operator, or give both a relation",
                );
            }
            _ => return Ok(()),
        };
        fault(separator.start(), cause)
    }

    /// A bare polynomial, whose first token is at `first`, means `= 0`.
    fn statement(&mut self, value: Value, first: usize, mark: usize) -> Parsed<Proposition> {
        match value {
            Value::Statement(statement) => Ok(statement),
            Value::Expression(e)
                if e.as_constant().is_some()
                    && !self.tokens[first..self.next]
                        .iter()
                        .any(|t| matches!(t.kind, Kind::Variable(_))) =>
            {
                fault(
                    self.tokens[first].start(),
                    "a number alone is not a constraint; is there a decimal comma?",
                )
            }
            Value::Expression(e) => {
                self.defined(vec![Constraint::new(e.numerator, Relation::Equal)], mark)
            }
        }
    }

    /// The constraints, and that the divisors read since `mark` are not zero.
    fn defined(&mut self, mut constraints: Vec<Constraint>, mark: usize) -> Parsed<Proposition> {
        constraints
            .extend(self.divisors.drain(mark..).map(|d| Constraint::new(d, Relation::NotEqual)));
        let atoms = constraints.iter().map(|c| self.problem.atom(c)).collect::<Result<Vec<_>, _>>();
        self.all(atoms.map_err(|error| Fault(0, error.to_string()))?)
    }

    /// Operands between `or`, or between `and`.
    fn connected(&mut self, connective: Kind) -> Parsed<Value> {
        let (mut parts, mark) = (Vec::new(), self.divisors.len());
        loop {
            let first = self.next;
            let value =
                if connective == Kind::Or { self.connected(Kind::And)? } else { self.negation()? };
            // A connective may start the next line, or follow a comma.
            while matches!(self.peek(), Kind::LineEnd | Kind::Comma)
                && self.tokens[self.next + 1].kind == connective
                && (self.peek(), connective) != (Kind::Comma, Kind::Or)
            {
                self.next += 1;
            }
            if parts.is_empty() && self.peek() != connective {
                return Ok(value);
            }
            let bar = [first.saturating_sub(1), self.next]
                .into_iter()
                .find(|&i| self.tokens[i].text(self.text) == "|");
            if let (Value::Expression(_), Some(bar)) = (&value, bar) {
                return fault(self.tokens[bar].start(), "an absolute value is not polynomial");
            }
            if matches!(value, Value::Expression(_)) && self.next == first + 1 {
                return fault(
                    self.tokens[first].start(),
                    "beside `and` or `or`, a single name or number needs its own relation",
                );
            }
            parts.push(self.statement(value, first, mark)?);
            if !self.eat(connective) {
                let all = if connective == Kind::And {
                    self.all(parts)?
                } else {
                    !self.all(parts.into_iter().map(|part| !part))?
                };
                return Ok(Value::Statement(all));
            }
            self.eat(Kind::LineEnd);
        }
    }

    fn negation(&mut self) -> Parsed<Value> {
        let (start, mark) = (self.next, self.divisors.len());
        while self.eat(Kind::Not) {}
        let (first, value) = (self.next, self.comparison()?);
        if first == start {
            return Ok(value);
        }
        let statement = self.statement(value, first, mark)?;
        Ok(Value::Statement(if (first - start) % 2 == 1 { !statement } else { statement }))
    }

    fn comparison(&mut self) -> Parsed<Value> {
        let (start, mark, first) = (self.here(), self.divisors.len(), self.sum()?);
        if !matches!(self.peek(), Kind::Relation(_)) {
            return Ok(first);
        }
        let (mut left, mut constraints) =
            (Self::expression(first, start)?, Vec::<Constraint>::new());
        let starts_with_number = left.as_constant().is_some();
        while let Kind::Relation(relation) = self.peek() {
            let at = self.here();
            if let Some(earlier) = constraints.last() {
                if let Some(space) = self.spaced_product.filter(|_| !starts_with_number) {
                    return fault(
                        space,
                        "two constraints may have run together; put a comma or `*` here",
                    );
                }
                if [earlier.relation, relation].contains(&Relation::NotEqual) {
                    return fault(at, "`!=` cannot be chained; write each pair");
                }
            }
            (self.next, self.spaced_product) = (self.next + 1, None);
            let right = self.operand(Self::sum)?;
            constraints.push(located(at, self.arithmetic.compare(&left, relation, &right))?);
            left = right;
        }
        self.defined(constraints, mark).map(Value::Statement)
    }

    fn expression(value: Value, at: usize) -> Parsed<Fraction> {
        match value {
            Value::Expression(expression) => Ok(expression),
            Value::Statement(_) => fault(at, "expected a polynomial, found a constraint or a list"),
        }
    }

    fn operand(&mut self, read: fn(&mut Self) -> Parsed<Value>) -> Parsed<Fraction> {
        let at = self.here();
        Self::expression(read(self)?, at)
    }

    fn sum(&mut self) -> Parsed<Value> {
        let (start, first) = (self.here(), self.product()?);
        if !matches!(self.peek(), Kind::Plus | Kind::Minus) {
            return Ok(first);
        }
        let mut terms = vec![Self::expression(first, start)?];
        while matches!(self.peek(), Kind::Plus | Kind::Minus) {
            terms.push(self.operand(Self::product)?);
        }
        located(start, self.arithmetic.sum(terms)).map(Value::Expression)
    }

    fn product(&mut self) -> Parsed<Value> {
        let (start, mut divided) = (self.here(), false);
        let mut value = self.power()?;
        loop {
            let (at, operator) = (self.here(), self.peek());
            match operator {
                Kind::Times | Kind::Divide => self.next += 1,
                Kind::Number | Kind::Variable(_) | Kind::Open(_) | Kind::Call => {
                    self.check_juxtaposition(divided)?
                }
                _ => return Ok(value),
            }
            let (left, right) = (Self::expression(value, start)?, self.operand(Self::power)?);
            divided = operator == Kind::Divide;
            value = Value::Expression(if divided {
                self.divide(&left, right, at)?
            } else {
                located(at, self.arithmetic.mul(&left, &right))?
            });
        }
    }

    fn divide(&mut self, left: &Fraction, right: Fraction, at: usize) -> Parsed<Fraction> {
        let quotient = located(at, self.arithmetic.div(left, &right))?;
        self.divisors.extend(Some(right.numerator).filter(|d| !d.is_constant()));
        Ok(quotient)
    }

    fn check_juxtaposition(&mut self, after_division: bool) -> Parsed<()> {
        let (before, after, gap) =
            (self.tokens[self.next - 1], self.tokens[self.next], self.gap(self.next));
        let is_word = |token: Token| {
            matches!(token.kind, Kind::Variable(_))
                && token.text(self.text).bytes().filter(u8::is_ascii_alphabetic).count() > 2
        };
        let cause = match after.kind {
            _ if gap.contains(is_line_break) => "expected an operator or a comma before this line",
            Kind::Number => "a number needs an operator before it, such as `*` or `^`",
            _ if after_division => {
                "it is unclear whether this factor is in the denominator; use `*` or brackets"
            }
            Kind::Open('[' | '{') if matches!(before.kind, Kind::Variable(_)) => {
                "an index is digits in square brackets, as in `x[1]`"
            }
            _ if before.kind == Kind::Number && before.text(self.text) == "0" && gap.is_empty() => {
                "a factor 0 needs `*` after it"
            }
            _ if !self.declared && !gap.is_empty() && (is_word(before) || is_word(after)) => {
                "words are not read; write `*` for a product, or start a comment with `#`"
            }
            _ => {
                self.spaced_product =
                    if gap.is_empty() { self.spaced_product } else { Some(after.start()) };
                return Ok(());
            }
        };
        fault(after.start(), cause)
    }

    /// Signs and powers. `-a^-b^c` is `-(a^(-(b^c)))`.
    fn power(&mut self) -> Parsed<Value> {
        let mut tower = Vec::new();
        loop {
            let (at, first, mut negative) = (self.here(), self.next, false);
            while let sign @ (Kind::Plus | Kind::Minus) = self.peek() {
                (self.next, negative) = (self.next + 1, negative ^ (sign == Kind::Minus));
            }
            let (signed, base) = (self.next > first, self.atom()?);
            if tower.is_empty()
                && !signed
                && !matches!(self.peek(), Kind::Power | Kind::Superscript)
            {
                return Ok(base);
            }
            tower.push((at, negative, Self::expression(base, at)?));
            if self.peek() == Kind::Superscript {
                let raised = self.tokens[self.next].text(self.text).chars();
                let digits: String = raised
                    .filter_map(|c| {
                        char::from_digit(SUPERSCRIPTS.chars().position(|s| s == c)? as u32, 10)
                    })
                    .collect();
                tower.push((
                    self.here(),
                    false,
                    located(self.here(), self.arithmetic.number(&digits))?,
                ));
                self.next += 1;
                break;
            }
            if !self.eat(Kind::Power) {
                break;
            }
            if tower.len() > NESTING {
                return fault(at, format!("powers exceed the limit on nesting ({NESTING})"));
            }
        }
        let mut exponent: Option<(usize, Fraction)> = None;
        for (at, negative, mut base) in tower.into_iter().rev() {
            if let Some((place, exponent)) = exponent {
                base = located(place, self.arithmetic.pow(&base, &exponent))?;
            }
            exponent = Some((at, if negative { base.negated() } else { base }));
        }
        exponent.map_or_else(
            || self.unexpected("a polynomial"),
            |(_, value)| Ok(Value::Expression(value)),
        )
    }

    fn atom(&mut self) -> Parsed<Value> {
        let token = self.tokens[self.next];
        self.next += 1;
        match token.kind {
            Kind::Variable(v) => Ok(Value::Expression(self.arithmetic.variable(v))),
            Kind::Number => {
                let text = token.text(self.text);
                let rival = text.find(['e', 'E']).and_then(|i| text[i..].split(['+', '-']).next());
                if let Some(name) = rival.filter(|name| self.ring.var(name).is_some()) {
                    return fault(
                        token.start(),
                        format!(
                            "`{}` may be a number or a product with `{name}`; write `*`, or a power of 10",
                            brief(text)
                        ),
                    );
                }
                located(token.start(), self.arithmetic.number(text)).map(Value::Expression)
            }
            Kind::Open(_) => {
                let value = self.list(true)?;
                self.next += 1;
                Ok(value)
            }
            Kind::Call => self.call(token),
            _ => {
                self.next -= 1;
                self.unexpected("a number, a variable or a bracket")
            }
        }
    }

    /// One of SymPy's constructors; the next token is its opening bracket.
    fn call(&mut self, token: Token) -> Parsed<Value> {
        let (name, at, mark) = (token.text(self.text), token.start(), self.divisors.len());
        let (mut expressions, mut statements) = (Vec::new(), Vec::new());
        while self.eat(if expressions.len() + statements.len() == 0 {
            Kind::Open('(')
        } else {
            Kind::Comma
        }) {
            match self.connected(Kind::Or)? {
                Value::Expression(expression) => expressions.push(expression),
                Value::Statement(statement) => statements.push(statement),
            }
        }
        if !self.eat(Kind::Close(')')) {
            return self.unexpected("`,` or `)`");
        }
        let relation = crate::write::sympy_relation(name);
        Ok(Value::Statement(match (name, relation, &expressions[..], &statements[..]) {
            ("Rational", _, [a, b], []) => {
                return self.divide(a, b.clone(), at).map(Value::Expression);
            }
            (_, Some(relation), [a, b], []) => {
                let constraint = located(at, self.arithmetic.compare(a, relation, b))?;
                self.defined(vec![constraint], mark)?
            }
            ("And", _, [], _) => self.all(statements)?,
            ("Or", _, [], _) => !self.all(statements.into_iter().map(|part| !part))?,
            ("Not", _, [], &[only]) => !only,
            _ => return fault(at, format!("`{name}` has the wrong number or kind of arguments")),
        }))
    }
}
