//! Names with arguments: functions, and the constructors of SymPy and Mathematica.

use sas::sas_logic::Quantifier;
use sas::{Proposition, Relation};

use super::functions::Function;
use super::lexer::{Kind, Token, arguments};
use super::parser::{Parsed, Parser, Value, located};
use crate::read::fault::{Fault, brief, fault};
use crate::syntax::SYMPY_RELATIONS;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Callee {
    Sqrt,
    Cbrt,
    Abs,
    Min,
    Max,
    Root,
    Rational,
    /// SymPy's `S`, which makes a number exact.
    Exact,
    Relation(Relation),
    And,
    Or,
    Not,
    Implies,
    Equivalent,
    Quantifier(Quantifier),
}

impl Callee {
    /// The function with this name, which is a variable only if it is declared.
    pub(super) fn reserved(name: &str) -> Option<Self> {
        Some(match &*name.to_ascii_lowercase() {
            "sqrt" => Self::Sqrt,
            "cbrt" => Self::Cbrt,
            "abs" => Self::Abs,
            "min" => Self::Min,
            "max" => Self::Max,
            _ => return None,
        })
    }

    /// What the name at `index` calls, if a product could not stand there. No product has a comma.
    pub(super) fn of_list(text: &str, tokens: &[Token], index: usize) -> Option<Self> {
        let callee = match tokens[index].text(text) {
            "root" => Self::Root,
            "Implies" => Self::Implies,
            "Equivalent" => Self::Equivalent,
            "Exists" => Self::Quantifier(Quantifier::Exists),
            "ForAll" => Self::Quantifier(Quantifier::Forall),
            _ => return None,
        };
        (arguments(tokens, index + 1).len() > 1).then_some(callee)
    }

    /// The constructor that the undeclared name at `index` is, if its bracket follows at once.
    pub(super) fn constructor(text: &str, tokens: &[Token], index: usize) -> Option<Self> {
        let (name, bracket) = (tokens[index].text(text), tokens[index + 1]);
        let follows_operand = index
            .checked_sub(1)
            .is_some_and(|i| tokens[i].kind.ends_operand() || tokens[i].kind == Kind::LineEnd);
        let is_round = bracket.kind == Kind::Open('(');
        let is_square = bracket.kind == Kind::Open('[') && !follows_operand;
        let callee = match name {
            _ if !tokens[index].gap(&bracket, text).is_empty() => return None,
            "And" if is_square => return Some(Self::And),
            "Or" if is_square => return Some(Self::Or),
            "And" => Self::And,
            "Or" => Self::Or,
            "Not" => Self::Not,
            "Rational" => Self::Rational,
            _ => Self::Relation(SYMPY_RELATIONS.iter().find(|(own, _)| *own == name)?.1),
        };
        is_round.then_some(callee)
    }
}

impl Parser<'_> {
    /// The call that starts with `token`, which has been taken.
    pub(super) fn call(&mut self, token: Token, callee: Callee) -> Parsed<Value> {
        if let Callee::Quantifier(quantifier) = callee {
            return self.quantifier_call(quantifier);
        }
        let (at, mark) = (token.start(), self.provisos.len());
        let (mut expressions, mut statements) = (Vec::new(), Vec::new());
        for value in self.arguments()? {
            match value {
                Value::Expression(expression) => expressions.push(expression),
                Value::Statement(statement) => statements.push(statement),
            }
        }
        let name = brief(token.text(self.text));
        let misused = || Fault(at, format!("`{name}` has the wrong number or kind of arguments"));
        let function = match (callee, &expressions[..], &statements[..]) {
            (Callee::Sqrt, [e], []) => Function::Radical(e.clone(), 2),
            (Callee::Cbrt, [e], []) => Function::CubeRoot(e.clone()),
            (Callee::Abs, [e], []) => {
                Function::Extreme(Relation::GreaterOrEqual, vec![e.clone(), e.negated()])
            }
            (Callee::Max, [_, _, ..], []) => {
                Function::Extreme(Relation::GreaterOrEqual, expressions)
            }
            (Callee::Min, [_, _, ..], []) => Function::Extreme(Relation::LessOrEqual, expressions),
            (Callee::Root, [p, v, k], []) => {
                return self.root(&[p, v, k].map(Clone::clone), mark, at).map(Value::Expression);
            }
            (Callee::Exact, [e], []) if e.as_constant().is_some() => {
                return Ok(Value::Expression(e.clone()));
            }
            (Callee::Rational, [a, b], []) => {
                return self.divide(a, b.clone(), at).map(Value::Expression);
            }
            (Callee::Relation(relation), [a, b], []) => {
                let constraint = located(at, self.arithmetic.compare(a, relation, b))?;
                return self.defined(vec![constraint], mark).map(Value::Statement);
            }
            (_, [], parts) => {
                return self.connect(callee, parts)?.map(Value::Statement).ok_or_else(misused);
            }
            _ => return Err(misused()),
        };
        self.apply(function, at).map(Value::Expression)
    }

    /// The arguments in brackets, or the one number or variable after a radical sign.
    fn arguments(&mut self) -> Parsed<Vec<Value>> {
        let has_bars = self.peek() == Kind::Call(Callee::Abs);
        if has_bars || matches!(self.peek(), Kind::Number | Kind::Variable(_) | Kind::Defined(_)) {
            let only = self.atom()?;
            return match self.peek().starts_operand()
                || matches!(self.peek(), Kind::Power | Kind::Superscript)
            {
                true => fault(self.here(), "it is unclear how far this root reaches; use brackets"),
                false => Ok(vec![only]),
            };
        }
        if !matches!(self.peek(), Kind::Open(_)) {
            return self.unexpected("a bracket");
        }
        let mut values = Vec::new();
        while values.is_empty() || self.peek() == Kind::Comma {
            self.next += 1;
            values.push(self.equivalence()?);
        }
        self.close().map(|()| values)
    }

    pub(super) fn close(&mut self) -> Parsed<()> {
        if !matches!(self.peek(), Kind::Close(_)) {
            return self.unexpected("`,` or a closing bracket");
        }
        self.next += 1;
        Ok(())
    }

    fn connect(&mut self, callee: Callee, parts: &[Proposition]) -> Parsed<Option<Proposition>> {
        Ok(Some(match (callee, parts) {
            (Callee::And, _) => self.all(parts.iter().copied())?,
            (Callee::Or, _) => !self.all(parts.iter().map(|&part| !part))?,
            (Callee::Not, &[only]) => !only,
            (Callee::Implies, &[premise, conclusion]) => !self.all([premise, !conclusion])?,
            (Callee::Equivalent, &[left, right]) => self.alike(left, right)?,
            _ => return Ok(None),
        }))
    }
}
