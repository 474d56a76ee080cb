//! The commands whose operands are inputs or saved answers.

use sas::{Budget, Decomposition, Options, Problem, Ring};
use sas_io::sas_qe::{self, Set};

use crate::args::{Sets, Source};
use crate::commands::{Outcome, Run, variables};
use crate::failure::Failure;
use crate::source::SourceText;

enum Operand {
    Problem(Problem),
    Answer(Decomposition),
}

type Operation =
    fn(&Decomposition, &Decomposition, &Options, &Budget) -> sas::Result<Decomposition>;

impl Operand {
    fn set(&self) -> Set<'_> {
        match self {
            Self::Problem(problem) => problem.into(),
            Self::Answer(answer) => answer.into(),
        }
    }

    fn into_answer(self, budget: &Budget) -> sas::Result<Decomposition> {
        match self {
            Self::Problem(problem) => Decomposition::unsolved(&problem, budget),
            Self::Answer(answer) => Ok(answer),
        }
    }
}

impl Run {
    pub(crate) fn compare(&self, sets: &Sets, digits: u32) -> Result<String, Failure> {
        let [first, second] = self.operands(sets, "comparing")?;
        let answer = sas_qe::compare(first.set(), second.set(), &self.budget)?;
        Ok(sas_io::write_comparison(&answer, digits, self.format(), &self.budget)?)
    }

    pub(crate) fn combine(&self, sets: &Sets, operation: Operation) -> Result<Outcome, Failure> {
        let [first, second] =
            self.operands(sets, "solving")?.map(|set| set.into_answer(&self.reading));
        Ok(Outcome::Answer(operation(&first?, &second?, &self.followed(), &self.budget)?))
    }

    pub(crate) fn complement(&self, sets: &Sets) -> Result<Outcome, Failure> {
        let [set] = self.operands(sets, "solving")?;
        Ok(Outcome::Answer(sas_qe::complement(
            &set.into_answer(&self.reading)?,
            &self.followed(),
            &self.budget,
        )?))
    }

    pub(crate) fn project(&self, sets: &Sets, params: &str) -> Result<Outcome, Failure> {
        let [set] = self.operands(sets, "eliminating")?;
        let set = set.into_answer(&self.reading)?;
        let (ring, kept) = (set.ring(), variables("--params", params, set.ring())?);
        let onto = Ring::new(ring.vars().rev().filter(|v| kept.contains(v)).map(|v| ring.name(v)))?;
        Ok(Outcome::Answer(sas_qe::projection(&set, &onto, &self.followed(), &self.budget)?))
    }

    /// Reads the sets, and then starts the progress line.
    fn operands<const N: usize>(
        &self,
        sets: &Sets,
        activity: &'static str,
    ) -> Result<[Operand; N], Failure> {
        let miscounted = || {
            let wanted = if N == 1 { "one set" } else { "two sets" };
            Failure::Input(format!("this command takes {wanted}: a file, or `-e TEXT`, for each"))
        };
        if sets.files.len() + sets.texts.len() != N {
            return Err(miscounted());
        }
        let source = |input, text| Source { input, text, vars: sets.vars.clone() };
        let files = sets.files.iter().map(|file| source(Some(file.clone()), None));
        let sources = files.chain(sets.texts.iter().map(|text| source(None, Some(text.clone()))));
        let operands: Vec<Operand> =
            sources.map(|source| self.operand(&source)).collect::<Result<_, _>>()?;
        self.line.show(activity);
        operands.try_into().map_err(|_| miscounted())
    }

    fn operand(&self, source: &Source) -> Result<Operand, Failure> {
        let text = SourceText::read(source)?;
        if let Some(saved) = text.as_saved() {
            return saved.load(&self.reading).map(Operand::Answer);
        }
        let input = text.parse(&self.reading)?.into_input(&self.reading);
        input
            .map(|input| Operand::Problem(input.problem))
            .map_err(|diagnostic| Failure::reading(text.name(), &diagnostic))
    }
}
