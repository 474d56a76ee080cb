//! An input as it was written, with its quantifiers.

use sas::sas_logic::{Quantified, Quantifier};
use sas::{Budget, Problem, Proposition, RealPoint, Result, Ring, Var};

use super::Input;
use crate::{Diagnostic, Script};

/// An input that may have quantifiers. [`read_system`](crate::read_system) and
/// [`read_smtlib`](crate::read_smtlib) eliminate them at once; this keeps them.
///
/// ```
/// use sas_io::Query;
/// use sas_io::sas::Budget;
///
/// let budget = Budget::unlimited();
/// let query = Query::of_system("forall x: x^2 + b*x + 1 > 0", None, &budget)?;
/// assert!(query.ring().names().eq(["b"]));
/// let answer = sas_io::sas_qe::eliminate(query.ring(), &query.formula(&budget)?, &budget)?;
/// assert_eq!(answer.to_string(), "b - 2 < 0 and b + 2 > 0");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Query {
    /// The free variables.
    ring: Ring,
    content: Content,
    pub(super) is_ordered: bool,
    pub(super) warnings: Vec<Diagnostic>,
    pub(super) script: Option<Script>,
}

#[derive(Clone, Debug)]
pub(crate) enum Content {
    Plain(Problem),
    /// In a ring that has the bound variables too.
    Quantified(Quantified),
}

/// The quantifiers that a reader has met.
#[derive(Default)]
pub(crate) struct Binders {
    /// Statements that stand for an existential quantifier over them.
    existential: Vec<(Proposition, Vec<Var>)>,
    is_used: bool,
}

impl Binders {
    /// The statement of `problem` that stands for `body` with `vars` bound.
    pub(crate) fn bind(
        &mut self,
        problem: &mut Problem,
        quantifier: Quantifier,
        vars: Vec<Var>,
        body: Proposition,
    ) -> Result<Proposition> {
        if quantifier == Quantifier::Forall {
            return self.bind(problem, Quantifier::Exists, vars, !body).map(|found| !found);
        }
        // The body may be in use elsewhere, so the quantifier needs a statement of its own.
        let own = problem.all([body, body])?;
        self.is_used = true;
        self.existential.extend((own != body).then_some((own, vars)));
        Ok(own)
    }

    pub(crate) fn content(&self, problem: Problem, budget: &Budget) -> Result<Content, Diagnostic> {
        if !self.is_used {
            return Ok(Content::Plain(problem));
        }
        let formula = problem.unfold(&self.existential, budget);
        formula
            .map(Content::Quantified)
            .map_err(|error| Diagnostic::of("reading the quantifiers", &error))
    }
}

impl Query {
    /// `ring` has the free variables. With no quantifier, it may lack only those that do not occur.
    pub(crate) fn new(ring: Ring, content: Content, is_ordered: bool) -> Result<Self, Diagnostic> {
        let content = match content {
            Content::Plain(problem) if *problem.ring() != ring => Content::Plain(
                problem.to_ring(&ring).map_err(|error| Diagnostic::of("declarations", &error))?,
            ),
            content => content,
        };
        Ok(Self { ring, content, is_ordered, warnings: Vec::new(), script: None })
    }

    /// Reads the input language, as [`read_system_within`](crate::read_system_within) does.
    pub fn of_system(
        text: &str,
        order: Option<&Ring>,
        budget: &Budget,
    ) -> Result<Self, Diagnostic> {
        super::language::read_query(text, order, budget)
    }

    /// Reads a script, as [`read_smtlib_within`](crate::read_smtlib_within) does.
    pub fn of_smtlib(
        text: &str,
        order: Option<&Ring>,
        budget: &Budget,
    ) -> Result<Self, Diagnostic> {
        super::smtlib::read_query(text, order, budget)
    }

    /// The free variables: in the given order, or else by name or as they were declared.
    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    /// Things that were read, but may not be what was meant.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    /// What else an SMT-LIB script says.
    pub fn script(&self) -> Option<&Script> {
        self.script.as_ref()
    }

    /// Whether it has a quantifier.
    pub fn is_quantified(&self) -> bool {
        matches!(self.content, Content::Quantified(_))
    }

    /// The constraints as one formula. Its own ring has the bound variables too.
    pub fn formula(&self, budget: &Budget) -> Result<Quantified> {
        match &self.content {
            Content::Plain(problem) => problem.unfold(&[], budget),
            Content::Quantified(formula) => Ok(formula.clone()),
        }
    }

    /// This input, with the free variables called `names` bound by `exists`.
    pub fn binding(&self, names: &[&str], budget: &Budget) -> Result<Self> {
        if names.iter().any(|name| self.ring.var(name).is_none()) {
            return Err(sas::Error::Invalid("only a free variable can be bound"));
        }
        let (formula, mut own) = (self.formula(budget)?, None);
        formula.for_each_atom(&mut |atom| _ = own.get_or_insert_with(|| atom.poly.ring().clone()));
        let vars = names.iter().filter_map(|name| own.as_ref()?.var(name));
        let ring = Ring::new(self.ring.names().filter(|name| !names.contains(name)))?;
        Ok(Self {
            ring,
            content: Content::Quantified(Quantified::exists(vars, formula)),
            ..self.clone()
        })
    }

    /// A solution, or `None` if there is none. Quantifiers are eliminated only if that is quickest.
    pub fn sat(&self, budget: &Budget) -> Result<Option<RealPoint>> {
        match &self.content {
            Content::Plain(problem) if self.is_ordered => sas::sat(problem, budget),
            Content::Plain(problem) => {
                sas::sat(problem.to_ring(&sas::suggest_order(problem)?)?, budget)
            }
            Content::Quantified(formula) => sas_qe::sat(&self.ring, formula, budget),
        }
    }

    /// The problem in the free variables, with any quantifiers eliminated.
    pub fn into_input(self, budget: &Budget) -> Result<Input, Diagnostic> {
        let problem = match self.content {
            Content::Plain(problem) => problem,
            Content::Quantified(formula) => sas_qe::eliminate(&self.ring, &formula, budget)
                .and_then(|plain| Problem::of_formula(&self.ring, &plain))
                .map_err(|error| Diagnostic::of("eliminating the quantifiers", &error))?,
        };
        Input::new(problem, self.is_ordered, self.warnings, self.script)
    }
}
