//! Names, bindings and definitions in terms.

use hashbrown::HashMap;
use itertools::Itertools;
use sas::sas_logic::Quantifier;
use sas::{Budget, Constraint, Problem, Proposition, Relation, Ring, Var};

use super::division::Quotients;
use super::model::Model;
use super::sexp::{Node, Sexp, is_number};
use crate::limits::NESTING;
use crate::read::fault::{Fault, brief, fault};
use crate::read::fraction::{Arithmetic, Fraction, Outcome};
use crate::read::query::Binders;
use crate::syntax::names::is_hidden;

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
pub(super) type Cases = Vec<(Proposition, Fraction)>;

#[derive(Clone)]
pub(super) enum Value {
    Bool(Proposition),
    Real(Cases),
}

#[derive(Clone)]
struct Function<'s> {
    parameters: Vec<(&'s str, Sort)>,
    sort: Sort,
    body: &'s Sexp<'s>,
}

/// What terms are read for.
pub(super) enum Purpose<'s> {
    /// A problem in the declared variables alone.
    Solutions,
    /// A problem that has a solution just if the terms do, with a variable for each quotient.
    Satisfiability(&'s mut Quotients),
    /// Their sorts alone: no real term has a case, so nothing is multiplied out.
    Sorts,
    /// Their values: every statement is true or false, and every real term has one case.
    Values(&'s mut Model),
}

pub(super) struct Terms<'s> {
    pub(super) purpose: Purpose<'s>,
    /// The names that commands and `:named` have given, each with its sort unless it has parameters.
    pub(super) introduced: Vec<(&'s str, Option<Sort>)>,
    pub(super) problem: Problem,
    pub(super) binders: Binders,
    pub(super) arithmetic: Arithmetic,
    /// The quantifiers around the term at hand.
    pub(super) quantifiers: usize,
    /// The variables that stand for terms with many cases, and those that still may.
    pub(super) chosen: Vec<Var>,
    pub(super) spare: Vec<Var>,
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

    pub(super) fn sort(&self) -> Sort {
        if let Self::Bool(_) = self { Sort::Bool } else { Sort::Real }
    }
}

impl<'s> Terms<'s> {
    pub(super) fn new(
        ring: &Ring,
        purpose: Purpose<'s>,
        input_bytes: usize,
        budget: &Budget,
    ) -> Self {
        let globals =
            [("true", Value::Bool(Proposition::TRUE)), ("false", Value::Bool(Proposition::FALSE))]
                .into();
        let (problem, arithmetic) =
            (Problem::new(ring), Arithmetic::new(ring, input_bytes, budget));
        Self {
            purpose,
            introduced: Vec::new(),
            problem,
            binders: Binders::default(),
            arithmetic,
            quantifiers: 0,
            chosen: Vec::new(),
            spare: ring.vars().rev().filter(|&v| is_hidden(ring.name(v))).collect(),
            globals,
            functions: HashMap::new(),
            locals: HashMap::new(),
            depth: 0,
        }
    }

    pub(super) fn declare(&mut self, name: &'s str, sort: Sort, at: usize) -> Result<(), Fault> {
        let value = self.variable(name, sort, at)?;
        self.check_new(name, at).map(|()| self.introduce(name, value))
    }

    /// The variable of the ring that has this name, as a term of `sort`.
    pub(super) fn variable(&mut self, name: &str, sort: Sort, at: usize) -> Result<Value, Fault> {
        let real = match (self.problem.ring().var(name), &self.purpose) {
            (Some(v), _) => self.arithmetic.variable(v),
            // A variable that is newer than the model is free in it.
            (None, Purpose::Sorts | Purpose::Values(_)) => Fraction::zero(self.problem.ring()),
            (None, _) => return fault(at, "the variable is not in the order"),
        };
        Ok(match sort {
            Sort::Real => Value::of(real),
            Sort::Bool => Value::Bool(
                self.atom(&Constraint::new(real.numerator, Relation::Greater))
                    .map_err(|cause| Fault(at, cause))?,
            ),
        })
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
            self.introduce(name.symbol()?, value);
        } else {
            self.introduced.push((name.symbol()?, None));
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

    fn introduce(&mut self, name: &'s str, value: Value) {
        self.introduced.push((name, Some(value.sort())));
        self.globals.insert(name, value);
    }

    fn check_new(&self, name: &str, at: usize) -> Result<(), Fault> {
        let taken = self.globals.contains_key(name) || self.functions.contains_key(name);
        if taken { fault(at, format!("`{}` is declared twice", brief(name))) } else { Ok(()) }
    }

    pub(super) fn term(&mut self, sexp: &'s Sexp<'s>) -> Result<Value, Fault> {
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
            ("exists", [variables, body]) => {
                self.quantified(Quantifier::Exists, variables, body)?
            }
            ("forall", [variables, body]) => {
                self.quantified(Quantifier::Forall, variables, body)?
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
                    self.introduce(name.symbol()?, value.clone());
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
        self.under(bound, bindings.at, body)
    }

    /// The value of `body` when these names, which stand `at` some place, have these values.
    pub(super) fn under(
        &mut self,
        bound: Vec<(&'s str, Value)>,
        at: usize,
        body: &'s Sexp<'s>,
    ) -> Result<Value, Fault> {
        if !bound.iter().map(|(name, _)| name).all_unique() {
            return fault(at, "one `let` or quantifier binds a name twice");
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
}
