//! Terms to propositions and polynomials.

use hashbrown::HashMap;
use itertools::Itertools;
use sas::{Constraint, Problem, Proposition, Relation, Ring};

use super::sexp::{Node, Sexp, is_number};
use crate::diagnostic::{Fault, brief, fault};
use crate::fraction::{Arithmetic, Fraction, Outcome};
use crate::limits::NESTING;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Sort {
    Bool,
    Real,
}

impl Sort {
    pub(super) fn read(sexp: &Sexp) -> Result<Self, Fault> {
        match sexp.node {
            Node::Symbol("Bool") => Ok(Self::Bool),
            Node::Symbol("Real") => Ok(Self::Real),
            Node::Symbol(name) => fault(
                sexp.at,
                format!("the sort `{}` is not supported; only Real and Bool are", brief(name)),
            ),
            _ => fault(sexp.at, "this sort is not supported; only Real and Bool are"),
        }
    }
}

/// A real term by the cases of its `ite`s, of which exactly one holds.
type Cases = Vec<(Proposition, Fraction)>;

#[derive(Clone)]
enum Value {
    Bool(Proposition),
    Real(Cases),
}

#[derive(Clone)]
struct Function<'s> {
    parameters: Vec<(&'s str, Sort)>,
    sort: Sort,
    body: &'s Sexp<'s>,
}

pub(super) struct Terms<'s> {
    problem: Problem,
    arithmetic: Arithmetic,
    globals: HashMap<&'s str, Value>,
    functions: HashMap<&'s str, Function<'s>>,
    /// For each name, its bindings from the outermost in.
    locals: HashMap<&'s str, Vec<Value>>,
    depth: usize,
}

impl Value {
    fn of(fraction: Fraction) -> Self {
        Self::Real(vec![(Proposition::TRUE, fraction)])
    }

    fn sort(&self) -> Sort {
        if let Self::Bool(_) = self { Sort::Bool } else { Sort::Real }
    }
}

impl<'s> Terms<'s> {
    pub(super) fn new(ring: &Ring, input_bytes: usize) -> Self {
        let globals =
            [("true", Value::Bool(Proposition::TRUE)), ("false", Value::Bool(Proposition::FALSE))]
                .into();
        let (problem, arithmetic) = (Problem::new(ring), Arithmetic::new(ring, input_bytes));
        Self {
            problem,
            arithmetic,
            globals,
            functions: HashMap::new(),
            locals: HashMap::new(),
            depth: 0,
        }
    }

    pub(super) fn into_problem(self) -> Problem {
        self.problem
    }

    pub(super) fn declare(&mut self, name: &'s str, sort: Sort, at: usize) -> Result<(), Fault> {
        let v = self
            .problem
            .ring()
            .var(name)
            .ok_or_else(|| Fault(at, "the variable is not in the order".into()))?;
        let real = self.arithmetic.variable(v);
        let value = match sort {
            Sort::Real => Value::of(real),
            Sort::Bool => Value::Bool(
                self.atom(&Constraint::new(real.numerator, Relation::Greater))
                    .map_err(|cause| Fault(at, cause))?,
            ),
        };
        self.check_new(name, at).map(|()| drop(self.globals.insert(name, value)))
    }

    pub(super) fn define(
        &mut self,
        name: &Sexp<'s>,
        parameters: &[Sexp<'s>],
        sort: &Sexp,
        body: &'s Sexp<'s>,
    ) -> Result<(), Fault> {
        let parameter =
            |sexp: &Sexp<'s>| sexp.pair().and_then(|(name, sort)| Ok((name, Sort::read(sort)?)));
        let function = Function {
            parameters: parameters.iter().map(parameter).try_collect()?,
            sort: Sort::read(sort)?,
            body,
        };
        self.check_new(name.symbol()?, name.at)?;
        if parameters.is_empty() {
            let value = self.call(&function, Vec::new(), name.at)?;
            self.globals.insert(name.symbol()?, value);
        } else {
            self.functions.insert(name.symbol()?, function);
        }
        Ok(())
    }

    pub(super) fn assert(&mut self, term: &'s Sexp<'s>) -> Result<(), Fault> {
        let Value::Bool(statement) = self.term(term)? else {
            return fault(term.at, "an assertion must have the sort Bool");
        };
        self.problem.assert(statement).map_err(|error| Fault(term.at, error.to_string()))
    }

    fn check_new(&self, name: &str, at: usize) -> Result<(), Fault> {
        let taken = self.globals.contains_key(name) || self.functions.contains_key(name);
        if taken { fault(at, format!("`{}` is declared twice", brief(name))) } else { Ok(()) }
    }

    fn term(&mut self, sexp: &'s Sexp<'s>) -> Result<Value, Fault> {
        let here = |cause| Fault(sexp.at, cause);
        self.arithmetic.charge(4).map_err(here)?;
        let (head, arguments) = match &sexp.node {
            Node::Number(text) => return self.arithmetic.number(text).map(Value::of).map_err(here),
            Node::Symbol(name) => return self.lookup(name).map_err(here),
            Node::List(items) if items.len() > 1 && matches!(items[0].node, Node::Symbol(_)) => {
                (items[0].symbol()?, &items[1..])
            }
            _ => return fault(sexp.at, "this term is not supported"),
        };
        if self.depth == NESTING {
            return fault(sexp.at, format!("terms exceed the limit on nesting ({NESTING})"));
        }
        self.depth += 1;
        let value = match (head, arguments) {
            ("forall" | "exists", _) => {
                return fault(sexp.at, "quantifiers are not supported; only QF_NRA is");
            }
            ("let", [bindings, body]) => self.bind(bindings, body)?,
            ("!", [term, attributes @ ..]) => {
                let value = self.term(term)?;
                for (_, name) in attributes
                    .iter()
                    .tuple_windows()
                    .filter(|(key, _)| matches!(key.node, Node::Symbol(":named")))
                {
                    self.check_new(name.symbol()?, name.at)?;
                    self.globals.insert(name.symbol()?, value.clone());
                }
                value
            }
            _ => {
                let values = arguments.iter().map(|argument| self.term(argument)).try_collect()?;
                match self.functions.get(head).cloned() {
                    Some(function) => self.call(&function, values, sexp.at)?,
                    None => self.apply(head, values).map_err(here)?,
                }
            }
        };
        self.depth -= 1;
        Ok(value)
    }

    fn lookup(&mut self, name: &str) -> Outcome<Value> {
        match (
            self.locals
                .get(name)
                .and_then(|values| values.last())
                .or(self.globals.get(name))
                .cloned(),
            name.strip_prefix('-'),
        ) {
            (Some(Value::Real(cases)), _) => {
                self.arithmetic.charge(4 * cases.len() as u64).map(|()| Value::Real(cases))
            }
            (Some(value), _) => Ok(value),
            (None, Some(size)) if is_number(size) => {
                Ok(Value::of(self.arithmetic.number(size)?.negated()))
            }
            _ => Err(format!("`{}` is not declared", brief(name))),
        }
    }

    /// The bindings of one `let` are simultaneous.
    fn bind(&mut self, bindings: &'s Sexp<'s>, body: &'s Sexp<'s>) -> Result<Value, Fault> {
        let bound: Vec<(&str, Value)> = bindings
            .list()?
            .iter()
            .map(|b| b.pair().and_then(|(name, term)| Ok((name, self.term(term)?))))
            .try_collect()?;
        if !bound.iter().map(|(name, _)| name).all_unique() {
            return fault(bindings.at, "one `let` binds a name twice");
        }
        bound
            .iter()
            .for_each(|(name, value)| self.locals.entry(name).or_default().push(value.clone()));
        let value = self.term(body)?;
        bound.iter().for_each(|(name, _)| drop(self.locals.entry(name).or_default().pop()));
        Ok(value)
    }

    /// A body sees its parameters and the global names, not the caller's bindings.
    fn call(
        &mut self,
        function: &Function<'s>,
        values: Vec<Value>,
        at: usize,
    ) -> Result<Value, Fault> {
        if !function.parameters.iter().map(|(_, sort)| *sort).eq(values.iter().map(Value::sort)) {
            return fault(at, "the arguments do not match the definition in number or sort");
        }
        let own = function
            .parameters
            .iter()
            .zip(values)
            .map(|((name, _), value)| (*name, vec![value]))
            .collect();
        let outer = std::mem::replace(&mut self.locals, own);
        let value = self.term(function.body)?;
        self.locals = outer;
        if value.sort() == function.sort {
            Ok(value)
        } else {
            fault(function.body.at, "the body does not have the declared sort")
        }
    }

    fn apply(&mut self, head: &str, values: Vec<Value>) -> Outcome<Value> {
        let (mut bools, mut reals) = (Vec::new(), Vec::new());
        let starts_with_bool = values[0].sort() == Sort::Bool;
        for value in values {
            match value {
                Value::Bool(statement) => bools.push(statement),
                Value::Real(cases) => reals.push(cases),
            }
        }
        match (head, &bools[..], &reals[..]) {
            ("ite", &[test], [yes, no]) if starts_with_bool => {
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
        let mut cases = Vec::new();
        for choice in terms.iter().multi_cartesian_product() {
            let guard = self.all(choice.iter().map(|(guard, _)| *guard))?;
            let (arithmetic, first, mut rest) = (
                &mut self.arithmetic,
                choice[0].1.clone(),
                choice[1..].iter().map(|(_, value)| value),
            );
            let value = match (head, choice.len()) {
                ("to_real", 1) => first,
                ("-", 1) => arithmetic.sum(vec![first.negated()])?,
                ("-", _) => arithmetic
                    .sum([first].into_iter().chain(rest.map(Fraction::negated)).collect())?,
                ("+", _) => arithmetic.sum([first].into_iter().chain(rest.cloned()).collect())?,
                ("*", _) => rest.try_fold(first, |a, b| arithmetic.mul(&a, b))?,
                ("^", 2) => arithmetic.pow(&first, &choice[1].1)?,
                ("/", 2..) => rest.try_fold(first, |a, b| match b.as_constant() {
                    Some(_) => arithmetic.div(&a, b),
                    None => {
                        Err("division by a term that is not a constant is not supported".into())
                    }
                })?,
                _ => return Err(unsupported(head)),
            };
            cases.push((guard, value));
        }
        Ok(cases)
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

    fn atom(&mut self, constraint: &Constraint) -> Outcome<Proposition> {
        self.problem.atom(constraint).map_err(|error| error.to_string())
    }

    fn all(&mut self, parts: impl IntoIterator<Item = Proposition>) -> Outcome<Proposition> {
        let parts = parts.into_iter().collect_vec();
        self.arithmetic.charge(24 + 2 * parts.len() as u64)?;
        self.problem.all(parts).map_err(|error| error.to_string())
    }
}

fn unsupported(head: &str) -> String {
    format!("`{}` is not supported with this number and sort of arguments", brief(head))
}
