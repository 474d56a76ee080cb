//! The commands whose operands are inputs or saved answers.

use sas::{Decomposition, Problem, Ring};
use sas_qe::Set;

use crate::answer::Content;
use crate::{Answer, Engine, Failure, Names, Result, Source};

/// An operation on two sets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Operation {
    /// The points in either.
    Union,
    /// The points in both.
    Intersection,
    /// The points in the first alone.
    Difference,
}

enum Operand {
    Problem(Problem),
    Answer(Decomposition),
}

impl Operand {
    fn set(&self) -> Set<'_> {
        match self {
            Self::Problem(problem) => problem.into(),
            Self::Answer(answer) => answer.into(),
        }
    }
}

impl Engine {
    /// How the first set stands to the second.
    pub fn compare(&self, first: &Source, second: &Source) -> Result<Answer> {
        let (first, second) = (self.operand(first)?, self.operand(second)?);
        self.show("comparing");
        Ok(Answer(Content::Comparison(sas_qe::compare(first.set(), second.set(), &self.budget)?)))
    }

    /// The decomposition of the set that `operation` makes of two.
    pub fn combine(
        &self,
        operation: Operation,
        first: &Source,
        second: &Source,
    ) -> Result<Decomposition> {
        let (first, second) = (self.as_answer(first)?, self.as_answer(second)?);
        let combine = match operation {
            Operation::Union => sas_qe::union,
            Operation::Intersection => sas_qe::intersection,
            Operation::Difference => sas_qe::difference,
        };
        self.show("solving");
        Ok(combine(&first, &second, &self.followed(), &self.budget)?)
    }

    /// The decomposition of the points that are not in `set`.
    pub fn complement(&self, set: &Source) -> Result<Decomposition> {
        let set = self.as_answer(set)?;
        self.show("solving");
        Ok(sas_qe::complement(&set, &self.followed(), &self.budget)?)
    }

    /// The decomposition of the values that the `kept` variables take on `set`.
    pub fn project(&self, set: &Source, kept: &Names) -> Result<Decomposition> {
        let set = self.as_answer(set)?;
        let (ring, kept) = (set.ring(), kept.vars(set.ring())?);
        let onto = Ring::new(ring.vars().rev().filter(|v| kept.contains(v)).map(|v| ring.name(v)))?;
        self.show("eliminating");
        Ok(sas_qe::projection(&set, &onto, &self.followed(), &self.budget)?)
    }

    fn as_answer(&self, source: &Source) -> Result<Decomposition> {
        Ok(match self.operand(source)? {
            Operand::Problem(problem) => Decomposition::unsolved(&problem, &self.reading)?,
            Operand::Answer(answer) => answer,
        })
    }

    fn operand(&self, source: &Source) -> Result<Operand> {
        if sas_io::looks_like_answer(&source.text) {
            return self.load(source).map(Operand::Answer);
        }
        let input = self.parse(source)?.into_input(&self.reading);
        input
            .map(|input| Operand::Problem(input.problem))
            .map_err(|diagnostic| Failure::reading(&source.name, &diagnostic))
    }
}
