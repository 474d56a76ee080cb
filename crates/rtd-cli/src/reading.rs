//! From the arguments to a problem, with the notes on its order.

use sas::{Budget, Problem};
use sas_io::{Diagnostic, Input, Query};

use crate::args::{Roles, Source};
use crate::commands::{Run, variables};
use crate::failure::Failure;
use crate::source::SourceText;

/// A way to be rid of quantifiers and functions.
type Conversion = fn(Query, &Budget) -> Result<Input, Diagnostic>;

impl Run {
    /// Reads the input, and then starts the progress line.
    pub(crate) fn read(&self, source: &Source, activity: &'static str) -> Result<Input, Failure> {
        self.read_with(source, &Roles::default(), Query::into_input, activity)
    }

    /// [`read`](Self::read), for a command that finds or counts points.
    pub(crate) fn read_for_points(
        &self,
        source: &Source,
        activity: &'static str,
    ) -> Result<Input, Failure> {
        self.read_with(source, &Roles::default(), Query::into_input_for_points, activity)
    }

    pub(crate) fn read_with(
        &self,
        source: &Source,
        roles: &Roles,
        convert: Conversion,
        activity: &'static str,
    ) -> Result<Input, Failure> {
        let text = SourceText::read(source)?;
        let input =
            self.converted(roles.assign(text.parse(&self.reading)?)?, text.name(), convert)?;
        self.note_order(&input)?;
        self.line.show(activity);
        Ok(input)
    }

    /// The input called `name` as a problem.
    pub(crate) fn converted(
        &self,
        query: Query,
        name: &str,
        convert: Conversion,
    ) -> Result<Input, Failure> {
        if query.is_quantified() {
            self.line.show("eliminating");
        }
        let input = convert(query, &self.reading)
            .map_err(|diagnostic| Failure::reading(name, &diagnostic))?;
        tracing::info!(order = ?input.shown_ring()?, polynomials = input.problem.polys().len(), "read {name}");
        Ok(input)
    }

    pub(crate) fn note_order(&self, input: &Input) -> Result<(), Failure> {
        let ring = input.shown_ring()?;
        if input.order_chosen
            && input.script.is_none()
            && input.unknowns.is_empty()
            && ring.var_count() > 1
        {
            self.line.say(&format!("note: no order was given; using {ring:?}"));
        }
        Ok(())
    }

    /// Says how to choose the unknowns, where the equations leave a choice and none was made.
    pub(crate) fn note_unknowns(&self, input: &Input) {
        let (ring, equations) =
            (input.problem.ring(), input.problem.equations().map_or(0, |all| all.len()));
        let is_open = input.order_chosen && input.script.is_none() && input.unknowns.is_empty();
        if is_open && equations < ring.var_count() && ring.var_count() > 1 {
            let solved_for: Vec<&str> = ring.names().take(equations.max(1)).collect();
            let other = ring.names().skip(solved_for.len()).max().unwrap_or_default();
            self.line.say(&format!(
                "note: this solves for {}; to solve for {other} instead, add `--for {other}`",
                solved_for.join(", ")
            ));
        }
    }

    /// Does `job` in the order that was given, or else in one that is quick.
    pub(crate) fn in_a_quick_order<T>(
        &self,
        input: &Input,
        job: impl Fn(&Problem, &Budget) -> sas::Result<T>,
    ) -> Result<T, Failure> {
        if !input.order_chosen {
            return Ok(job(&input.problem, &self.budget)?);
        }
        let noted = |problem: &Problem, budget: &Budget| {
            Ok((job(problem, budget)?, problem.ring().clone()))
        };
        let (done, ring) =
            sas::in_a_quick_order_for(&input.problem, &input.unknowns, &self.budget, noted)?;
        if ring != *input.problem.ring() {
            self.line.say(&format!("note: that order was slow; using {ring:?}"));
        }
        Ok(done)
    }
}

impl Roles {
    /// `query`, to be solved for the variables that `--for` names or `--params` does not.
    pub(crate) fn assign(&self, query: Query) -> Result<Query, Failure> {
        let ring = query.ring().clone();
        let listed = |option, list: &Option<String>| {
            list.as_ref().map(|list| variables(option, list, &ring)).transpose()
        };
        let unknowns = match (listed("--for", &self.unknowns)?, listed("--params", &self.params)?) {
            (None, None) => return Ok(query),
            (Some(unknowns), Some(parameters))
                if unknowns.iter().any(|v| parameters.contains(v)) =>
            {
                return Err(Failure::Input(
                    "a variable is named by both --for and --params".into(),
                ));
            }
            (Some(unknowns), Some(parameters))
                if unknowns.len() + parameters.len() < ring.var_count() =>
            {
                return Err(Failure::Input(
                    "--for and --params together must name every variable; one of them is enough"
                        .into(),
                ));
            }
            (Some(unknowns), _) => unknowns,
            (None, Some(parameters)) => {
                ring.vars().rev().filter(|v| !parameters.contains(v)).collect()
            }
        };
        Ok(query.solving_for(&Vec::from_iter(unknowns.into_iter().map(|v| ring.name(v))))?)
    }
}
