//! The 26 systems of Tables 2 and 3, with the published times.

use std::fmt;

use sas::{Budget, Decomposition, Options, Poly, Problem, RegularChain, Result, Sense};

macro_rules! system {
    ($table:literal, $name:literal) => {
        ($name, include_str!(concat!("../systems/", $table, "/", $name, ".sas")))
    };
}

const SYSTEMS: [(&str, &str); 26] = [
    system!("table2", "hairer-2-bgk"),
    system!("table2", "collins-jsc02"),
    system!("table2", "leykin-1"),
    system!("table2", "8-3-config-li"),
    system!("table2", "lichtblau"),
    system!("table2", "cinquin-3-3"),
    system!("table2", "cinquin-3-4"),
    system!("table2", "donatitraverso-rev"),
    system!("table2", "cheaters-homotopy-1"),
    system!("table2", "hereman-8.8"),
    system!("table2", "l"),
    system!("table2", "dgp6"),
    system!("table2", "dgp29"),
    system!("table3", "bm05-1"),
    system!("table3", "bm05-2"),
    system!("table3", "solotareff-4b"),
    system!("table3", "solotareff-4a"),
    system!("table3", "putnam"),
    system!("table3", "mpv89"),
    system!("table3", "ibvp"),
    system!("table3", "lafferriere37"),
    system!("table3", "xia"),
    system!("table3", "seit"),
    system!("table3", "p3p-isosceles"),
    system!("table3", "p3p"),
    system!("table3", "ellipse"),
];
const FIGURES: &str = include_str!("../systems/figures.tsv");

/// One row of a table.
#[derive(Clone, Copy)]
pub struct Row {
    /// The name of its file.
    pub name: &'static str,
    /// The system, in the input language.
    pub text: &'static str,
}

/// A timed column.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Job {
    /// Triangularize, in Kalkbrener's sense.
    T,
    /// LazyRealTriangularize.
    LR,
    /// RealTriangularize.
    R,
}

/// What a job gives.
pub enum Answer {
    /// That of `T`.
    Chains(Vec<RegularChain>),
    /// That of `LR` or `R`.
    Real(Decomposition),
}

/// All the rows, in the paper's order.
pub fn rows() -> impl Iterator<Item = Row> {
    SYSTEMS.into_iter().map(|(name, text)| Row { name, text })
}

/// The row with this name, in any case.
pub fn row(name: &str) -> Option<Row> {
    rows().find(|row| row.name.eq_ignore_ascii_case(name))
}

impl Row {
    /// The entry of `systems/figures.tsv` in this column.
    pub fn figure(&self, column: &str) -> &'static str {
        let place = FIGURES
            .lines()
            .next()
            .and_then(|head| head.split('\t').position(|name| name == column));
        let line = FIGURES.lines().find(|line| line.split('\t').nth(1) == Some(self.name));
        place.and_then(|place| line?.split('\t').nth(place)).unwrap_or("-")
    }

    /// The columns that its table has.
    pub fn jobs(&self) -> &'static [Job] {
        if self.figure("table") == "2" { &[Job::T, Job::LR] } else { &[Job::T, Job::LR, Job::R] }
    }

    /// The system.
    pub fn problem(&self) -> Problem {
        sas_io::read_system(self.text, None).expect("the table systems are well formed").problem
    }

    /// Its equations.
    pub fn equations(&self) -> Vec<Poly> {
        self.problem().equations().unwrap_or_default()
    }

    /// The paper's `#v/#e/d`: the equations' variables, their number, and their greatest degree.
    pub fn shape(&self) -> String {
        let equations = self.equations();
        let vars = self
            .problem()
            .ring()
            .vars()
            .filter(|&v| equations.iter().any(|p| p.degree(v) > 0))
            .count();
        format!(
            "{vars}/{}/{}",
            equations.len(),
            equations.iter().map(Poly::total_degree).max().unwrap_or(0)
        )
    }
}

impl Job {
    /// Runs the job.
    pub fn run(self, problem: &Problem, budget: &Budget) -> Result<Answer> {
        let options = Options::default();
        match self {
            Self::T => {
                let equations = problem.equations().unwrap_or_default();
                sas::regchain::triangularize(problem.ring(), &equations, Sense::Kalkbrener, budget)
                    .map(Answer::Chains)
            }
            Self::LR => sas::lazy_real_triangularize(problem, &options, budget).map(Answer::Real),
            Self::R => sas::real_triangularize(problem, &options, budget).map(Answer::Real),
        }
    }
}

impl fmt::Display for Job {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::T => "T",
            Self::LR => "LR",
            Self::R => "R",
        })
    }
}
