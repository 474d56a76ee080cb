//! Real root classification: the number of solutions as a function of some parameters.

mod complete;
mod intervals;
mod sheets;

use std::collections::BTreeSet;
use std::fmt;

use cadproj::{CadOptions, OpenCad};
use itertools::Itertools;
use poly_core::{Budget, Error, Point, Poly, Rational, Result, Ring, Var};
use poly_factor::FactorCache;
use rayon::prelude::*;
use sas_logic::KnownSigns;

use crate::questions::refute;
use crate::region::sampling::cover::{disjunction, minimize};
use crate::region::sampling::fingerprint::{Cell, Fingerprint, Labelling};
use crate::region::sampling::relax::Relaxation;
use crate::region::sampling::{self, simplest};
use crate::{Formula, Problem};
pub use complete::classify_completely;
use sheets::Sheets;

/// A number of distinct real solutions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Count {
    /// This many.
    Finite(usize),
    /// Infinitely many.
    Infinite,
}

impl fmt::Display for Count {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Finite(count) => count.fmt(f),
            Self::Infinite => f.write_str("infinite"),
        }
    }
}

/// Where there is one number of solutions.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Case {
    /// The number of distinct real solutions.
    pub count: Count,
    /// Off the border, there are that many exactly where this holds.
    pub condition: Formula,
    /// Such a point of the parameters.
    pub witness: Point,
}

/// The number of real solutions at every value of the parameters off a border.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Classification {
    /// The parameters alone, in the problem's order. Everything below belongs to this ring.
    pub parameters: Ring,
    /// Irreducible polynomials; nothing is said of the points where one vanishes.
    pub border: Vec<Poly>,
    /// The numbers that occur, in increasing order.
    pub cases: Vec<Case>,
}

/// Classifies the real solutions of a [`System`](crate::System) or a [`Problem`] by the variables in
/// `parameters`: a border, and for each number of distinct solutions that occurs off it, where.
///
/// ```
/// use sas::{Budget, Count, System, classify};
///
/// let system = System::parse(["x", "a"], "x^3 - 3*x = a")?;
/// let answer = classify(&system, &[system.ring().var("a").unwrap()], &Budget::unlimited())?;
/// assert_eq!(answer.cases[1].count, Count::Finite(3));
/// assert_eq!(answer.cases[1].condition.to_string(), "a - 2 < 0 and a + 2 > 0");
/// # Ok::<(), sas::Error>(())
/// ```
pub fn classify(
    problem: impl Into<Problem>,
    parameters: &[Var],
    budget: &Budget,
) -> Result<Classification> {
    let (problem, cache) = (problem.into(), FactorCache::new());
    let (whole, own) = rings(problem.ring(), parameters)?;
    let mut counting = Counting::new(&problem.to_ring(&whole)?, own, &cache, budget)?;
    if counting.is_constant() {
        return counting.one_case(budget);
    }
    let fingerprint = Fingerprint::grow(counting.border.clone(), &mut counting, &cache, budget)?;
    counting.describe(&fingerprint, budget)
}

/// The ring with the `parameters` least, and the ring of them alone. They have the same indices in both.
fn rings(ring: &Ring, parameters: &[Var]) -> Result<(Ring, Ring)> {
    let (last, first): (Vec<Var>, Vec<Var>) =
        ring.vars().rev().partition(|v| parameters.contains(v));
    if last.len() != parameters.len() {
        return Err(Error::Invalid("a parameter is given twice, or is no variable of the problem"));
    }
    let ring_of = |vars: &[Var]| Ring::new(vars.iter().map(|&v| ring.name(v)));
    Ok((ring_of(&[first, last.clone()].concat())?, ring_of(&last)?))
}

/// Small integers at which none of the non-zero `polys` vanishes.
fn point_off(polys: &[Poly], ring: &Ring, budget: &Budget) -> Result<Point> {
    let (mut point, mut polys) = (Point::new(), polys.to_vec());
    for v in ring.vars() {
        for value in (0..).flat_map(|n: i64| [-n, n + 1]).map(Rational::from) {
            let rest: Vec<Poly> =
                polys.iter().map(|p| p.substitute(v, &value, budget)).try_collect()?;
            if !rest.iter().any(Poly::is_zero) {
                (point, polys) = (point.with(v, value), rest);
                break;
            }
        }
    }
    Ok(point)
}

/// Labels a cell of the parameters by the number of solutions above it.
struct Counting<'a> {
    parameters: Ring,
    /// The number is constant between the zeros of these.
    border: Vec<Poly>,
    /// One for each system; they have no solution in common.
    sheets: Vec<Sheets>,
    cache: &'a FactorCache,
}

impl<'a> Counting<'a> {
    fn new(
        problem: &Problem,
        parameters: Ring,
        cache: &'a FactorCache,
        budget: &Budget,
    ) -> Result<Self> {
        let (free, mut border, mut sheets) =
            (parameters.vars().collect_vec(), BTreeSet::new(), Vec::new());
        for system in refute::cases(problem, budget)? {
            sheets.push(Sheets::new(system, &free, &mut border, cache, budget)?);
        }
        border.retain(|b| !KnownSigns::default().never_zero(b));
        let border = border.iter().map(|b| b.to_ring(&parameters)).collect::<Result<_>>()?;
        Ok(Self { parameters, border, sheets, cache })
    }

    fn count(&self, point: &Point, budget: &Budget) -> Result<Count> {
        self.sheets.iter().try_fold(Count::Finite(0), |sum, sheets| {
            Ok(match (sum, sheets.count(point, budget)?) {
                (Count::Finite(a), Count::Finite(b)) => Count::Finite(a + b),
                _ => Count::Infinite,
            })
        })
    }

    /// Whether the number is plainly the same everywhere off the border.
    fn is_constant(&self) -> bool {
        self.sheets.iter().any(Sheets::is_always_infinite)
            || self.sheets.iter().all(Sheets::is_steady)
    }

    fn one_case(self, budget: &Budget) -> Result<Classification> {
        let witness = point_off(&self.border, &self.parameters, budget)?;
        let case = Case {
            count: self.count(&witness, budget)?,
            condition: Formula::constant(true),
            witness,
        };
        Ok(Classification { parameters: self.parameters, border: self.border, cases: vec![case] })
    }

    /// A short condition for each number. A polynomial is relaxed only if all of them allow it.
    fn describe(
        &self,
        fingerprint: &Fingerprint<Count>,
        budget: &Budget,
    ) -> Result<Classification> {
        let Fingerprint { polys, border, cells } = fingerprint;
        let free = self.parameters.vars().collect();
        let all_relaxed = Relaxation::new(polys, *border, Formula::constant(true), free);
        let (mut relaxation, mut covers) = (all_relaxed.clone(), Vec::new());
        for count in cells.iter().map(|cell| cell.label).sorted().dedup() {
            let (inside, outside) = fingerprint.cells_by(&count);
            let cubes = minimize(&inside, &outside, polys, *border, budget)?;
            let belongs = |point: &Point, budget: &Budget| Ok(self.count(point, budget)? == count);
            let mut own = all_relaxed.clone();
            own.restrict(&cubes, &belongs, budget)?;
            relaxation.meet(&own);
            covers.push((count, cubes, simplest(inside).unwrap_or_default()));
        }
        let mut cases = Vec::new();
        for (count, cubes, witness) in covers {
            let weak = relaxation.attained(&cubes, budget)?;
            let condition = disjunction(&cubes, polys, &|i| weak.contains(&i));
            cases.push(Case { count, condition, witness });
        }
        let border = relaxation.strict_places().map(|i| polys[i].clone()).sorted().collect();
        Ok(Classification { parameters: self.parameters.clone(), border, cases })
    }
}

impl Labelling for Counting<'_> {
    type Label = Count;

    fn cells(&mut self, added: &[Poly], budget: &Budget) -> Result<(OpenCad, Vec<Cell<Count>>)> {
        let (polys, free) = ([&self.border, added].concat(), self.parameters.vars().collect_vec());
        let cad = OpenCad::new(&polys, &free, CadOptions::default(), self.cache, budget)?;
        let points = cad.samples(|_, _| Ok(true), budget)?.into_par_iter();
        let cells = points.map(|point| Ok(Cell::new(self.count(&point, budget)?, point)));
        Ok((cad, cells.collect::<Result<_>>()?))
    }

    fn hints(&self, budget: &Budget) -> Result<Vec<Poly>> {
        let mut hints = Vec::new();
        for pre in self.sheets.iter().flat_map(|sheets| &sheets.finite) {
            hints.extend(sampling::hints(pre, self.cache, budget)?);
        }
        hints.iter().map(|p| p.to_ring(&self.parameters)).collect()
    }
}
