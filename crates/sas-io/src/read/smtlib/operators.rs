//! The operators of the core theory and of the reals.

use itertools::Itertools;
use sas::{Constraint, Proposition, Relation};

use super::choice::MAX_CASES;
use super::term::{Cases, Purpose, Sort, Terms, Value};
use crate::read::fault::brief;
use crate::read::fraction::{Fraction, Outcome};

impl Terms<'_> {
    pub(super) fn apply(&mut self, head: &str, values: Vec<Value>) -> Outcome<Value> {
        let (mut bools, mut reals) = (Vec::new(), Vec::new());
        let starts_with_bool = values[0].sort() == Sort::Bool;
        for value in values {
            match value {
                Value::Bool(statement) => bools.push(statement),
                Value::Real(_) if matches!(self.purpose, Purpose::Sorts) => reals.push(Vec::new()),
                Value::Real(cases) => reals.push(cases),
            }
        }
        match (head, &bools[..], &reals[..]) {
            ("ite", &[test], [yes, no]) if starts_with_bool => {
                if let Purpose::Values(_) = self.purpose {
                    return Ok(Value::Real(
                        if test == Proposition::TRUE { yes } else { no }.clone(),
                    ));
                }
                let cases =
                    yes.iter().map(|case| (test, case)).chain(no.iter().map(|case| (!test, case)));
                cases
                    .map(|(test, (guard, value))| Ok((self.all([test, *guard])?, value.clone())))
                    .try_collect()
                    .map(Value::Real)
            }
            (_, _, []) => self.connect(head, &bools).map(Value::Bool),
            ("=" | "distinct" | "<" | "<=" | ">" | ">=", [], [_, _, ..]) => {
                self.compare(head, &reals).map(Value::Bool)
            }
            (_, [], _) => self.calculate(head, &reals).map(Value::Real),
            _ => Err(unsupported(head)),
        }
    }

    fn connect(&mut self, head: &str, parts: &[Proposition]) -> Outcome<Proposition> {
        match (head, parts) {
            ("not", &[only]) => Ok(!only),
            ("and", _) => self.all(parts.iter().copied()),
            ("or", _) => Ok(!self.all(parts.iter().map(|&part| !part))?),
            ("=>", [premises @ .., last]) if !premises.is_empty() => {
                Ok(!self.all(premises.iter().copied().chain([!*last]))?)
            }
            ("ite", &[test, yes, no]) => self.choose(test, yes, no),
            ("xor", [first, rest @ ..]) => {
                rest.iter().try_fold(*first, |a, &b| self.choose(a, !b, b))
            }
            ("distinct", &[a, b]) => self.choose(a, !b, b),
            ("distinct", [_, _, _, ..]) => Ok(Proposition::FALSE),
            ("=", [_, _, ..]) => {
                let pairs: Vec<_> = parts
                    .iter()
                    .tuple_windows()
                    .map(|(&a, &b)| self.choose(a, b, !b))
                    .try_collect()?;
                self.all(pairs)
            }
            _ => Err(unsupported(head)),
        }
    }

    fn compare(&mut self, head: &str, terms: &[Cases]) -> Outcome<Proposition> {
        if let Purpose::Sorts = self.purpose {
            return Ok(Proposition::TRUE);
        }
        let relation = Relation::from_symbol(head).unwrap_or(Relation::NotEqual);
        let mut parts = Vec::new();
        for (i, left) in terms.iter().enumerate() {
            for right in terms[i + 1..].iter().take(if relation == Relation::NotEqual {
                usize::MAX
            } else {
                1
            }) {
                for ((g, a), (h, b)) in left.iter().cartesian_product(right) {
                    let constraint = self.arithmetic.compare(a, relation, b)?;
                    let atom = self.atom(&constraint)?;
                    parts.push(!self.all([*g, *h, !atom])?);
                }
            }
        }
        self.all(parts)
    }

    fn calculate(&mut self, head: &str, terms: &[Cases]) -> Outcome<Cases> {
        if !matches!(
            (head, terms.len()),
            ("to_real", 1) | ("+" | "-" | "*", _) | ("^", 2) | ("/", 2..)
        ) {
            return Err(unsupported(head));
        }
        let count = terms.iter().fold(1usize, |count, cases| count.saturating_mul(cases.len()));
        if let ([first, rest @ ..], true) = (terms, count > MAX_CASES && terms.len() > 2) {
            return rest.iter().try_fold(first.clone(), |left, right| {
                self.calculate(head, &[left, right.clone()])
            });
        }
        let mut cases = Vec::new();
        for choice in terms.iter().multi_cartesian_product() {
            let guard = self.all(choice.iter().map(|(guard, _)| *guard))?;
            let (arithmetic, first, mut rest) = (
                &mut self.arithmetic,
                choice[0].1.clone(),
                choice[1..].iter().map(|(_, value)| value),
            );
            let value = match (head, choice.len()) {
                ("-", 1) => arithmetic.sum(vec![first.negated()])?,
                ("-", _) => arithmetic
                    .sum([first].into_iter().chain(rest.map(Fraction::negated)).collect())?,
                ("+", _) => arithmetic.sum([first].into_iter().chain(rest.cloned()).collect())?,
                ("*", _) => {
                    let mut charged = 0;
                    rest.try_fold(first, |a, b| arithmetic.mul_further(&a, b, &mut charged))?
                }
                ("^", 2) => arithmetic.pow(&first, &choice[1].1)?,
                ("/", _) => rest.try_fold(first, |a, b| self.divide(&a, b))?,
                _ => first,
            };
            cases.push((guard, value));
        }
        if head == "/" { Ok(cases) } else { self.shortened(cases) }
    }

    fn choose(
        &mut self,
        test: Proposition,
        yes: Proposition,
        no: Proposition,
    ) -> Outcome<Proposition> {
        let clauses = [!self.all([test, !yes])?, !self.all([!test, !no])?];
        self.all(clauses)
    }

    pub(super) fn atom(&mut self, constraint: &Constraint) -> Outcome<Proposition> {
        let atom = match &mut self.purpose {
            Purpose::Values(model) => model.decide(constraint),
            _ => self.problem.atom(constraint),
        };
        atom.map_err(|error| error.to_string())
    }

    pub(super) fn all(
        &mut self,
        parts: impl IntoIterator<Item = Proposition>,
    ) -> Outcome<Proposition> {
        let parts = parts.into_iter().collect_vec();
        self.arithmetic.charge(24 + 2 * parts.len() as u64)?;
        self.problem.all(parts).map_err(|error| error.to_string())
    }
}

fn unsupported(head: &str) -> String {
    format!("`{}` is not supported with this number and sort of arguments", brief(head))
}
