//! Each command: read, call the library, write.

use std::path::PathBuf;

use clap::CommandFactory;
use sas::{Budget, Decomposition, Options, Ring, Sense, Var};
use sas_io::limits::{ANSWER_BYTES, INPUT_BYTES};
use sas_io::{Format, Input, Points, Window};

use crate::args::{Cli, Command, Depth, PointArgs, Source};
use crate::failure::Failure;
use crate::files::{self, JobDirectory, Sink, say};
use crate::progress::ProgressLine;

pub(crate) struct Run {
    pub(crate) budget: Budget,
    pub(crate) format: Option<Format>,
    pub(crate) sink: Sink,
    pub(crate) logging: bool,
}

impl Run {
    pub(crate) fn command(&self, command: &Command) -> Result<(), Failure> {
        let budget = &self.budget;
        let text = match command {
            Command::Solve { source, depth } => {
                let problem = read(source)?.problem;
                let solve =
                    if depth.lazy { sas::lazy_real_triangularize } else { sas::real_triangularize };
                return self.decompose(depth, |options| solve(&problem, options, budget));
            }
            Command::Resume { answers, depth } => {
                let answer = self.merged(answers)?;
                let resume =
                    if depth.lazy { Decomposition::resume_lazily } else { Decomposition::resume };
                return self.decompose(depth, |options| resume(answer, options, budget));
            }
            Command::Triangularize { source, lazard } => self.triangularize(
                &read(source)?,
                if *lazard { Sense::Lazard } else { Sense::Kalkbrener },
            )?,
            Command::Sat(args) => self.sat(args)?,
            Command::Sample(PointArgs { source, digits }) => {
                let (problem, _line) = (read(source)?.problem, self.line("sampling"));
                sas_io::write_points(
                    problem.ring(),
                    Points::Sample(&sas::sample(&problem, budget)?),
                    *digits,
                    self.format(),
                    budget,
                )?
            }
            Command::Isolate(PointArgs { source, digits }) => {
                let (problem, _line) = (read(source)?.problem, self.line("isolating"));
                sas_io::write_points(
                    problem.ring(),
                    Points::Isolated(&sas::isolate(&problem, budget)?),
                    *digits,
                    self.format(),
                    budget,
                )?
            }
            Command::Classify { source, params } => {
                let (problem, _line) = (read(source)?.problem, self.line("classifying"));
                sas_io::write_classification(
                    &sas::classify(&problem, &parameters(params, problem.ring())?, budget)?,
                    self.format(),
                )
            }
            Command::Plot { source, params, range } => {
                self.plot(&read(source)?, params.as_deref(), *range)?
            }
            Command::Completions { shell } => {
                let mut script = Vec::new();
                clap_complete::generate(*shell, &mut Cli::command(), "rtd", &mut script);
                String::from_utf8_lossy(&script).into_owned()
            }
        };
        self.sink.write(&text)
    }

    fn format(&self) -> Format {
        self.format.unwrap_or_default()
    }

    fn line(&self, activity: &'static str) -> ProgressLine {
        ProgressLine::start(self.logging, activity)
    }

    fn decompose(
        &self,
        depth: &Depth,
        run: impl FnOnce(&Options) -> sas::Result<Decomposition>,
    ) -> Result<(), Failure> {
        let jobs = depth.emit_deferred.as_deref().map(JobDirectory::new).transpose()?;
        let answer =
            run(&self.line("solving").watching(Options::default().with_route(depth.route)))?;
        self.sink.write(&sas_io::write_decomposition(&answer, self.format()))?;
        jobs.map_or(Ok(()), |jobs| jobs.write(answer.deferred()))?;
        match (answer.interrupted(), self.format()) {
            (false, _) => Ok(()),
            (true, Format::Json) => Err(Failure::Stopped(
                "the rest is deferred; `rtd resume` goes on from this answer".into(),
            )),
            (true, _) => Err(Failure::Stopped(
                "the rest is deferred; `rtd resume` needs an answer in `--format json`".into(),
            )),
        }
    }

    fn merged(&self, paths: &[PathBuf]) -> Result<Decomposition, Failure> {
        let read = |path: &PathBuf| {
            sas_io::read_answer(&files::read(path, ANSWER_BYTES)?, &self.budget)
                .map_err(|diagnostic| Failure::reading(files::shown(path), &diagnostic))
        };
        let answers: Vec<Decomposition> = paths.iter().map(read).collect::<Result<_, _>>()?;
        Decomposition::merge(answers)
            .map_err(|_| Failure::Input("the answers have different variable orders".into()))
    }

    fn triangularize(&self, input: &Input, sense: Sense) -> Result<String, Failure> {
        let (problem, _line) = (&input.problem, self.line("triangularizing"));
        let equations = problem
            .equations()
            .ok_or(Failure::Input("triangularize takes a conjunction, with no `or`".into()))?;
        let chains = sas::regchain::triangularize(problem.ring(), &equations, sense, &self.budget)?;
        Ok(sas_io::write_chains(problem.ring(), &chains, sense, self.format())?)
    }

    fn sat(&self, PointArgs { source, digits }: &PointArgs) -> Result<String, Failure> {
        let (input, line) = (read(source)?, self.line("searching"));
        let script =
            input.script.as_ref().filter(|_| matches!(self.format, None | Some(Format::Smtlib)));
        let text = sas::sat(&input.problem, &self.budget).and_then(|point| match script {
            Some(script) => sas_io::write_model(point.as_ref(), script, &self.budget),
            None => sas_io::write_points(
                input.problem.ring(),
                Points::Sat(point.as_ref()),
                *digits,
                self.format(),
                &self.budget,
            ),
        });
        drop(line);
        if script.is_some() && text.as_ref().is_err_and(sas::Error::is_interruption) {
            self.sink.write("unknown\n")?;
        }
        Ok(text?)
    }

    fn plot(
        &self,
        input: &Input,
        params: Option<&str>,
        window: Option<Window>,
    ) -> Result<String, Failure> {
        let (problem, ring, budget, _line) =
            (&input.problem, input.problem.ring(), &self.budget, self.line("plotting"));
        if self.format.is_some() {
            return Err(Failure::Input("a plot is SVG; it takes no --format".into()));
        }
        let parameters = match params {
            Some(params) => parameters(params, ring)?,
            None if ring.var_count() == 2 => {
                return Ok(sas_io::plot_decomposition(
                    &sas::real_triangularize(problem, &Options::default(), budget)?,
                    window,
                    budget,
                )?);
            }
            None => ring.vars().take(if input.order_chosen { 0 } else { 2 }).collect(),
        };
        if parameters.len() != 2 {
            return Err(Failure::Input(
                "a plot needs a system in two variables, or two --params".into(),
            ));
        }
        Ok(sas_io::plot_classification(
            &sas::classify(problem, &parameters, budget)?,
            window,
            budget,
        )?)
    }
}

fn read(source: &Source) -> Result<Input, Failure> {
    let order = source
        .vars
        .as_deref()
        .map(sas_io::read_order)
        .transpose()
        .map_err(|diagnostic| Failure::reading("--vars", &diagnostic))?;
    let (name, text) = match &source.input {
        Some(path) => (files::shown(path), files::read(path, INPUT_BYTES)?),
        None => ("-e".to_owned(), source.text.clone().unwrap_or_default()),
    };
    let is_smtlib = name.to_lowercase().ends_with(".smt2") || sas_io::looks_like_smtlib(&text);
    let input =
        if is_smtlib { sas_io::read_smtlib } else { sas_io::read_system }(&text, order.as_ref());
    let input = input.map_err(|diagnostic| Failure::reading(&name, &diagnostic))?;
    input.warnings.iter().for_each(|warning| say(&format!("warning: {name}: {warning}")));
    let ring = input.problem.ring();
    if input.order_chosen && input.script.is_none() && ring.var_count() > 1 {
        say(&format!("note: no order was given; using {ring:?}"));
    }
    tracing::info!(order = ?ring, polynomials = input.problem.polys().len(), "read {name}");
    Ok(input)
}

fn parameters(list: &str, ring: &Ring) -> Result<Vec<Var>, Failure> {
    let names =
        sas_io::read_names(list).map_err(|diagnostic| Failure::reading("--params", &diagnostic))?;
    names
        .iter()
        .map(|name| {
            ring.var(name)
                .ok_or(Failure::Input(format!("--params: `{name}` is not a variable of the input")))
        })
        .collect()
}
