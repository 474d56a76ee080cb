//! The commands that take an input with its quantifiers: elimination and optima.

use sas::Formula;
use sas_io::Query;
use sas_io::sas_qe::{self, Elimination, Goal};

use crate::args::{EliminateArgs, OptimumArgs};
use crate::commands::{Outcome, Run, StandIn, variables};
use crate::failure::Failure;
use crate::files::say;
use crate::source::SourceText;

impl Run {
    pub(crate) fn eliminate(&self, args: &EliminateArgs) -> Result<Outcome, Failure> {
        let query = self.bound(SourceText::read(&args.source)?.parse(&self.reading)?, args)?;
        let (ring, formula) = (query.ring(), query.formula(&self.reading)?);
        let nothing = Elimination::Partial {
            inside: Formula::constant(false),
            outside: Formula::constant(false),
        };
        let nothing = sas_io::write_elimination(ring, &nothing, query.script(), self.format())?;
        self.stand_in.get_or_init(|| StandIn::Partial(nothing));
        self.line.show("eliminating");
        let answer = sas_qe::eliminate_with(ring, &formula, args.method, &self.budget)?;
        let text = sas_io::write_elimination(ring, &answer, query.script(), self.format())?;
        Ok(if matches!(answer, Elimination::Exact(_)) {
            Outcome::Text(text)
        } else {
            Outcome::Partial(text)
        })
    }

    /// `query`, with the variables bound that `--exists` names or `--params` does not.
    fn bound(&self, query: Query, args: &EliminateArgs) -> Result<Query, Failure> {
        let ring = query.ring();
        let bound = match (&args.exists, &args.params) {
            (Some(list), _) => variables("--exists", list, ring)?,
            (_, Some(list)) => {
                let kept = variables("--params", list, ring)?;
                ring.vars().filter(|v| !kept.contains(v)).collect()
            }
            _ => return Ok(query),
        };
        let names: Vec<&str> = bound.into_iter().map(|v| ring.name(v)).collect();
        Ok(query.binding(&names, &self.reading)?)
    }

    pub(crate) fn optimize(&self, goal: Goal, args: &OptimumArgs) -> Result<String, Failure> {
        let query = SourceText::read(&args.source)?.parse(&self.reading)?;
        let read = sas_io::read_objective(&args.objective, goal, &query, &self.reading)
            .map_err(|diagnostic| Failure::reading("the objective", &diagnostic))?;
        read.warnings.iter().for_each(|warning| say(&format!("warning: the objective: {warning}")));
        let (ring, set, budget) = (&read.ring, &read.set, &self.budget);
        self.line.show("optimizing");
        let Some(params) = &args.params else {
            let optimum = sas_qe::optimize(ring, &read.objective, set, budget)?;
            return Ok(sas_io::write_optimum(
                ring,
                goal,
                &optimum,
                args.digits.places,
                self.format(),
                budget,
            )?);
        };
        let parameters = variables("--params", params, ring)?;
        let optima = sas_qe::optimize_by_cases(ring, &read.objective, set, &parameters, budget)?;
        Ok(sas_io::write_optima(goal, &optima, self.format(), budget)?)
    }
}
