//! The answers that are no decomposition, ready for any format.

use sas::{Budget, Classification, RegularChain, Ring, Sense};
use sas_io::{Format, Script};
use sas_qe::{Comparison, Elimination, Goal, Optima, Optimum, Solved};

use crate::points::Found;
use crate::{Engine, Result};

/// What a command has found, for [`Engine::write`].
pub struct Answer(pub(crate) Content);

pub(crate) enum Content {
    Chains(Ring, Vec<RegularChain>, Sense),
    Points(Ring, Found),
    Classification(Classification),
    CompleteClassification(Classification),
    Elimination(Ring, Elimination, Option<Script>),
    Solved(Ring, Solved, Option<Script>),
    Optimum(Ring, Goal, Optimum),
    Optima(Goal, Optima),
    Comparison(Comparison),
}

impl Answer {
    /// Whether it is only what a stopped elimination knows.
    pub fn is_partial(&self) -> bool {
        matches!(self.0, Content::Elimination(_, Elimination::Partial { .. }, _))
    }

    fn write(&self, format: Format, digits: u32, budget: &Budget) -> sas::Result<String> {
        use sas_io::*;
        match &self.0 {
            Content::Chains(ring, chains, sense) => write_chains(ring, chains, *sense, format),
            Content::Points(ring, found) => {
                write_points(ring, found.points(), digits, format, budget)
            }
            Content::Classification(own) => Ok(write_classification(own, format)),
            Content::CompleteClassification(own) => Ok(write_complete_classification(own, format)),
            Content::Elimination(ring, own, script) => {
                write_elimination(ring, own, script.as_ref(), format)
            }
            Content::Solved(ring, own, script) => {
                write_solved(ring, own, script.as_ref(), digits, format, budget)
            }
            Content::Optimum(ring, goal, own) => {
                write_optimum(ring, *goal, own, digits, format, budget)
            }
            Content::Optima(goal, own) => write_optima(*goal, own, format, budget),
            Content::Comparison(own) => write_comparison(own, digits, format, budget),
        }
    }
}

impl Engine {
    /// `answer` in `format`, with so many `digits` for any irrational number.
    pub fn write(&self, answer: &Answer, format: Format, digits: u32) -> Result<String> {
        Ok(answer.write(format, digits, &self.budget)?)
    }
}
