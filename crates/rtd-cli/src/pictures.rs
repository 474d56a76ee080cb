//! The command `plot`.

use sas::{Options, Var};
use sas_io::Input;

use crate::args::PlotArgs;
use crate::commands::{Run, variables};
use crate::failure::Failure;

/// A bifurcation diagram shows this many unknowns, unless `--for` names them.
const PANELS: usize = 6;

impl Run {
    pub(crate) fn plot(&self, args: &PlotArgs) -> Result<String, Failure> {
        let Some(params) = &args.params else { return self.plot_least_two(args) };
        let input = self.read_for_points(&args.source, "plotting")?;
        let shown = input.shown_ring()?;
        let parameters = variables("--params", params, &shown)?;
        let input = input.with_two_valued_booleans(&parameters)?;
        match (&parameters[..], &args.unknowns) {
            (&[parameter], Some(list)) => {
                self.plot_against(&input, parameter, &variables("--for", list, &shown)?, args)
            }
            (&[parameter], None) => {
                let unknowns: Vec<Var> =
                    shown.vars().filter(|&v| v != parameter).take(PANELS).collect();
                if shown.var_count() > PANELS + 1 {
                    self.line.say(&format!(
                        "note: showing {PANELS} of the unknowns; `--for` names others"
                    ));
                }
                self.plot_against(&input, parameter, &unknowns, args)
            }
            (parameters @ [_, _], None) => {
                let counts = sas::classify(&input.problem, parameters, &self.budget)?;
                Ok(sas_io::plot_classification(&counts, args.range, &self.budget)?)
            }
            _ => Err(Failure::Input("a plot takes two --params, or one and perhaps --for".into())),
        }
    }

    fn plot_against(
        &self,
        input: &Input,
        parameter: Var,
        unknowns: &[Var],
        args: &PlotArgs,
    ) -> Result<String, Failure> {
        if unknowns.is_empty() || unknowns.contains(&parameter) {
            return Err(Failure::Input(
                "a plot over one parameter needs another variable to show".into(),
            ));
        }
        Ok(sas_io::plot_bifurcation(&input.problem, parameter, unknowns, args.range, &self.budget)?)
    }

    /// The set itself in two variables, and else the counts over the least two.
    fn plot_least_two(&self, args: &PlotArgs) -> Result<String, Failure> {
        let (input, budget) = (self.read(&args.source, "plotting")?, &self.budget);
        let (problem, ring) = (&input.problem, input.problem.ring());
        Ok(match ring.var_count() {
            2 => {
                let answer = sas::real_triangularize(problem, &Options::default(), budget)?;
                sas_io::plot_decomposition(&answer, args.range, budget)?
            }
            3.. if !input.order_chosen => {
                let parameters = Vec::from_iter(ring.vars().take(2));
                let problem = input.clone().with_two_valued_booleans(&parameters)?.problem;
                let counts = sas::classify(problem, &parameters, budget)?;
                sas_io::plot_classification(&counts, args.range, budget)?
            }
            _ => {
                return Err(Failure::Input(
                    "a plot needs a system in two variables, or one or two --params".into(),
                ));
            }
        })
    }
}
