//! `plot`.

use sas::{Options, Var};
use sas_io::{Input, Query, Window};

use crate::{Engine, Event, Failure, Names, Result, Roles, Source};

/// A bifurcation diagram shows this many unknowns, unless they are named.
const PANELS: usize = 6;

impl Engine {
    /// An SVG: of the solutions against one of the `parameters`, with a panel for each of the
    /// `unknowns`; of their number over two; or with none, of a set in two variables.
    pub fn plot(
        &self,
        source: &Source,
        parameters: Option<&Names>,
        unknowns: Option<&Names>,
        window: Option<Window>,
    ) -> Result<String> {
        let Some(parameters) = parameters else { return self.plot_least_two(source, window) };
        let input = self.read_for_points(source, "plotting")?;
        match (&parameters.vars(&input.shown_ring()?)?[..], unknowns) {
            (&[parameter], _) => self.plot_against(input, parameter, unknowns, window),
            (two @ [_, _], None) => self.plot_counts(input, two, window),
            _ => Err(Failure::Input(
                "a plot takes two parameters, or one and perhaps its unknowns".into(),
            )),
        }
    }

    fn plot_against(
        &self,
        input: Input,
        parameter: Var,
        unknowns: Option<&Names>,
        window: Option<Window>,
    ) -> Result<String> {
        let shown = input.shown_ring()?;
        let unknowns = match unknowns {
            Some(names) => names.vars(&shown)?,
            None => {
                if shown.var_count() > PANELS + 1 {
                    self.tell(Event::Showing(PANELS));
                }
                shown.vars().filter(|&v| v != parameter).take(PANELS).collect()
            }
        };
        if unknowns.is_empty() || unknowns.contains(&parameter) {
            return Err(Failure::Input(
                "a plot over one parameter needs another variable to show".into(),
            ));
        }
        let problem = input.with_two_valued_booleans(&[parameter])?.problem;
        Ok(sas_io::plot_bifurcation(&problem, parameter, &unknowns, window, &self.budget)?)
    }

    fn plot_counts(
        &self,
        input: Input,
        parameters: &[Var],
        window: Option<Window>,
    ) -> Result<String> {
        let problem = input.with_two_valued_booleans(parameters)?.problem;
        let counts = sas::classify(problem, parameters, &self.budget)?;
        Ok(sas_io::plot_classification(&counts, window, &self.budget)?)
    }

    /// The set itself in two variables, and else the counts over the least two.
    fn plot_least_two(&self, source: &Source, window: Option<Window>) -> Result<String> {
        let input = self.read(source, &Roles::default(), Query::into_input, "plotting")?;
        let vars: Vec<Var> = input.problem.ring().vars().collect();
        match vars.len() {
            2 => {
                let answer =
                    sas::real_triangularize(&input.problem, &Options::default(), &self.budget)?;
                Ok(sas_io::plot_decomposition(&answer, window, &self.budget)?)
            }
            3.. if !input.order_chosen => self.plot_counts(input, &vars[..2], window),
            _ => Err(Failure::Input(
                "a plot needs a system in two variables, or one or two parameters".into(),
            )),
        }
    }
}
