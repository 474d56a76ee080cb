//! Each command: read, call the library, and spell the result.

use std::path::PathBuf;
use std::sync::{Arc, OnceLock};

use clap::CommandFactory;
use sas::{Budget, Checkpoint, Completeness, Decomposition, Options, Ring, Sense, Var};
use sas_io::sas_qe::{self, Goal};
use sas_io::{Format, Points, Query};

use crate::args::{Cli, Command, Depth, Digits, PointArgs, ReduceArgs, Roles, Source};
use crate::checkpoint;
use crate::dialogue::Opening;
use crate::failure::Failure;
use crate::progress::ProgressLine;
use crate::saved::{self, Saved};
use crate::sink::Sink;
use crate::source::{Arrival, SourceText};
use crate::supervisor::Supervisor;

/// What a command leaves to be written.
pub(crate) enum Outcome {
    Text(String),
    /// What a stopped run knows.
    Partial(String),
    Answer(Decomposition),
    /// Its commands are still to be answered.
    Dialogue(Opening),
    /// The run was stopped before it had any result.
    StandIn(StandIn, Failure),
}

impl Outcome {
    pub(crate) fn answer(&self) -> Option<&Decomposition> {
        if let Self::Answer(answer) = self { Some(answer) } else { None }
    }
}

/// What a command can write if it is stopped before it has any result.
#[derive(Clone)]
pub(crate) enum StandIn {
    /// SMT-LIB's word for that.
    Unknown,
    /// A partial answer that says nothing.
    Partial(String),
    /// The one answer that it was loading.
    Unchanged(Arc<Saved>),
}

pub(crate) struct Run {
    pub(crate) budget: Budget,
    pub(crate) reading: Budget,
    format: Option<Format>,
    /// The file of `--checkpoint`.
    pub(crate) checkpoint: Option<Sink>,
    /// The answer so far of `solve` or `resume`.
    pub(crate) progress: Checkpoint,
    pub(crate) line: ProgressLine,
    pub(crate) stand_in: OnceLock<StandIn>,
}

impl Run {
    pub(crate) fn new(
        supervisor: &Supervisor,
        format: Option<Format>,
        checkpoint: Option<Sink>,
        logging: bool,
    ) -> Self {
        Self {
            budget: supervisor.budget.clone(),
            reading: supervisor.reading.clone(),
            format,
            checkpoint,
            progress: Checkpoint::new(),
            line: ProgressLine::new(logging),
            stand_in: OnceLock::new(),
        }
    }

    pub(crate) fn command(&self, command: &Command) -> Result<Outcome, Failure> {
        Ok(Outcome::Text(match command {
            Command::Reduce(args) => self.reduce(args)?,
            Command::Solve { source, roles, depth } => {
                return self.solve(source, roles, depth).map(Outcome::Answer);
            }
            Command::Resume { answers, depth } => {
                return self.resume(answers, depth).map(Outcome::Answer);
            }
            Command::Triangularize { source, roles, lazard } => self.triangularize(
                source,
                roles,
                if *lazard { Sense::Lazard } else { Sense::Kalkbrener },
            )?,
            Command::Sat(args) => return self.sat(args),
            Command::Sample(args) => self.sample(args)?,
            Command::Isolate { args, probable } => self.isolate(
                args,
                if *probable { Completeness::Probable } else { Completeness::Proved },
            )?,
            Command::Classify { source, params, complete } => {
                self.classify(source, params, *complete)?
            }
            Command::Eliminate(args) => return self.eliminate(args),
            Command::Minimize(args) => self.optimize(Goal::Minimum, args)?,
            Command::Maximize(args) => self.optimize(Goal::Maximum, args)?,
            Command::Compare { sets, digits } => self.compare(sets, digits.places)?,
            Command::Union(sets) => return self.combine(sets, sas_qe::union),
            Command::Intersection(sets) => return self.combine(sets, sas_qe::intersection),
            Command::Difference(sets) => return self.combine(sets, sas_qe::difference),
            Command::Complement(sets) => return self.complement(sets),
            Command::Projection { sets, params } => return self.project(sets, params),
            Command::Plot(_) if self.format.is_some() => {
                return Err(Failure::Input("a plot is SVG; it takes no --format".into()));
            }
            Command::Plot(args) => self.plot(args)?,
            Command::Completions { shell } => {
                let mut script = Vec::new();
                clap_complete::generate(*shell, &mut Cli::command(), "rtd", &mut script);
                String::from_utf8_lossy(&script).into_owned()
            }
        }))
    }

    /// What can still be written after `stop`, whether or not the command has ended.
    pub(crate) fn salvage(&self, stop: Failure) -> Result<Outcome, Failure> {
        if let Some(answer) = self.progress.answer()? {
            return Ok(Outcome::Answer(answer));
        }
        match self.stand_in.get() {
            Some(stand_in) => Ok(Outcome::StandIn(stand_in.clone(), stop)),
            None => Err(stop),
        }
    }

    pub(crate) fn format(&self) -> Format {
        self.format.unwrap_or_default()
    }

    fn solve(
        &self,
        source: &Source,
        roles: &Roles,
        depth: &Depth,
    ) -> Result<Decomposition, Failure> {
        let input = self.read_with(source, roles, Query::into_input, "solving")?;
        self.note_unknowns(&input);
        let start = Decomposition::unsolved(&input.problem, &self.reading)?;
        if let Some(earlier) = self.earlier_run(&start, depth)? {
            return Ok(self.go_on(earlier, depth, &self.budget)?);
        }
        self.in_a_quick_order(&input, |problem, budget| {
            if problem.ring() == start.ring() {
                return self.go_on(start.clone(), depth, budget);
            }
            // The checkpoint keeps the first order, in which a later run would look for it.
            evaluate(Decomposition::unsolved(problem, budget)?, depth, Options::default(), budget)
        })
    }

    fn reduce(&self, ReduceArgs { source, roles, digits }: &ReduceArgs) -> Result<String, Failure> {
        let text = SourceText::read(source)?;
        let query = roles.assign(text.parse(&self.reading)?)?;
        let input = self.converted(query, text.name(), Query::into_input)?.in_reading_order()?;
        self.line.show("reducing");
        let (ring, solved) = self.in_a_quick_order(&input, |problem, budget| {
            Ok((problem.ring().clone(), sas_qe::reduce(problem, budget)?))
        })?;
        Ok(sas_io::write_solved(
            &ring,
            &solved,
            input.script.as_ref(),
            *digits,
            self.format(),
            &self.budget,
        )?)
    }

    fn classify(
        &self,
        source: &Source,
        params: &str,
        is_complete: bool,
    ) -> Result<String, Failure> {
        let input = self.read_for_points(source, "classifying")?;
        let parameters = variables("--params", params, &input.shown_ring()?)?;
        let problem = input.with_two_valued_booleans(&parameters)?.problem;
        Ok(if is_complete {
            let answer = sas::classify_completely(&problem, &parameters, &self.budget)?;
            sas_io::write_complete_classification(&answer, self.format())
        } else {
            sas_io::write_classification(
                &sas::classify(&problem, &parameters, &self.budget)?,
                self.format(),
            )
        })
    }

    fn resume(&self, paths: &[PathBuf], depth: &Depth) -> Result<Decomposition, Failure> {
        let saved = Saved::read_all(paths)?;
        if let ([only], Format::Json) = (&saved[..], self.format()) {
            self.stand_in.get_or_init(|| StandIn::Unchanged(only.clone()));
        }
        let start = saved::merge(&saved, &self.reading)?;
        drop(saved);
        self.line.show("solving");
        let start = self.earlier_run(&start, depth)?.unwrap_or(start);
        Ok(self.go_on(start, depth, &self.budget)?)
    }

    /// The answer in the checkpoint, if that is further on than `start`.
    fn earlier_run(
        &self,
        start: &Decomposition,
        depth: &Depth,
    ) -> Result<Option<Decomposition>, Failure> {
        let Some(file) = &self.checkpoint else { return Ok(None) };
        let earlier = checkpoint::earlier_run(file, start, depth.lazy, &self.reading)?;
        let further = earlier.filter(|earlier| earlier != start);
        if further.is_some() {
            self.line.say("note: going on from the checkpoint of an earlier run");
        }
        Ok(further)
    }

    /// Evaluates what `start` defers, while the checkpoint and the progress line follow.
    fn go_on(
        &self,
        start: Decomposition,
        depth: &Depth,
        budget: &Budget,
    ) -> sas::Result<Decomposition> {
        evaluate(start, depth, self.followed(), budget)
    }

    /// Options with which the checkpoint and the progress line follow a decomposition.
    pub(crate) fn followed(&self) -> Options {
        self.line.watching(Options::default().with_checkpoint(&self.progress))
    }

    /// Where quantifiers leave a disjunction, it has the chains of each case.
    fn triangularize(
        &self,
        source: &Source,
        roles: &Roles,
        sense: Sense,
    ) -> Result<String, Failure> {
        let text = SourceText::read(source)?;
        let query = roles.assign(text.parse(&self.reading)?)?;
        let (is_quantified, input) =
            (query.is_quantified(), self.converted(query, text.name(), Query::into_input)?);
        self.note_order(&input)?;
        if input.problem.equations().is_none() && !is_quantified {
            return Err(Failure::Input("triangularize takes a conjunction, with no `or`".into()));
        }
        self.line.show("triangularizing");
        let (ring, chains) = self.in_a_quick_order(&input, |problem, budget| {
            let cases = match problem.equations() {
                Some(equations) => vec![equations],
                None => problem.systems(budget)?.iter().map(|case| case.zero().to_vec()).collect(),
            };
            let mut chains = Vec::new();
            for equations in cases {
                let found =
                    sas::regchain::triangularize(problem.ring(), &equations, sense, budget)?;
                chains.extend(
                    found.into_iter().filter(|chain| !chains.contains(chain)).collect::<Vec<_>>(),
                );
            }
            Ok((problem.ring().clone(), chains))
        })?;
        Ok(sas_io::write_chains(&ring, &chains, sense, self.format())?)
    }

    fn sat(&self, PointArgs { source, digits, numeric }: &PointArgs) -> Result<Outcome, Failure> {
        let may_reply = !numeric && matches!(self.format, None | Some(Format::Smtlib));
        let text = match may_reply {
            true => match SourceText::read_or_open(source)? {
                Arrival::Whole(text) => text,
                Arrival::Dialogue(opening) => return Ok(Outcome::Dialogue(opening)),
            },
            false => SourceText::read(source)?,
        };
        let as_solver = may_reply && text.is_smtlib();
        if as_solver {
            self.stand_in.get_or_init(|| StandIn::Unknown);
        }
        let query = match text.parse(&self.reading) {
            Err(Failure::Input(_)) if as_solver && text.needs_dialogue(&self.reading) => {
                return Ok(Outcome::Dialogue(text.into_opening()));
            }
            other => other?,
        };
        let (name, script) =
            (text.name().to_owned(), query.script().filter(|_| as_solver).cloned());
        drop(text);
        self.line.show("searching");
        let (ring, point) = if query.is_quantified() && !numeric {
            (query.ring().clone(), query.sat(&self.budget)?)
        } else {
            let input = self.converted(query, &name, Query::into_input_for_points)?;
            self.note_order(&input)?;
            let problem = input.problem;
            if *numeric {
                let point = sas::numeric::sat(&problem, &self.budget)?;
                return self
                    .points(problem.ring(), Points::NumericSat(point.as_ref()), digits)
                    .map(Outcome::Text);
            }
            (problem.ring().clone(), sas::sat(&problem, &self.budget)?)
        };
        Ok(Outcome::Text(match script {
            Some(script) => sas_io::write_model(point.as_ref(), &script, &self.budget)?,
            None => self.points(&ring, Points::Sat(point.as_ref()), digits)?,
        }))
    }

    fn sample(&self, PointArgs { source, digits, numeric }: &PointArgs) -> Result<String, Failure> {
        let (problem, budget) = (&self.read_for_points(source, "sampling")?.problem, &self.budget);
        let points = match numeric {
            true => Points::NumericSample(&sas::numeric::sample(problem, budget)?),
            false => Points::Sample(&sas::sample(problem, budget)?),
        };
        self.points(problem.ring(), points, digits)
    }

    fn isolate(&self, args: &PointArgs, complete: Completeness) -> Result<String, Failure> {
        let input =
            self.read_for_points(&args.source, "isolating")?.with_two_valued_booleans(&[])?;
        let (problem, budget) = (&input.problem, &self.budget);
        let points = match args.numeric {
            true => Points::NumericIsolated(
                &sas::numeric::isolate(problem, complete, budget)?,
                complete,
            ),
            false => Points::IsolatedWith(&sas::isolate_with(problem, complete, budget)?, complete),
        };
        self.points(problem.ring(), points, &args.digits)
    }

    fn points(&self, ring: &Ring, points: Points, digits: &Digits) -> Result<String, Failure> {
        Ok(sas_io::write_points(ring, points, digits.places, self.format(), &self.budget)?)
    }
}

fn evaluate(
    start: Decomposition,
    depth: &Depth,
    options: Options,
    budget: &Budget,
) -> sas::Result<Decomposition> {
    let resume = if depth.lazy { Decomposition::resume_lazily } else { Decomposition::resume };
    resume(start, &options.with_route(depth.route), budget)
}

pub(crate) fn variables(option: &str, list: &str, ring: &Ring) -> Result<Vec<Var>, Failure> {
    let names =
        sas_io::read_names(list).map_err(|diagnostic| Failure::reading(option, &diagnostic))?;
    names
        .iter()
        .map(|name| {
            ring.var(name)
                .ok_or(Failure::Input(format!("{option}: `{name}` is not a variable of the input")))
        })
        .collect()
}
