//! Real root classification: the number of solutions as a function of some parameters.

use std::collections::BTreeSet;
use std::fmt;

use cadproj::{CadOptions, OpenCad};
use itertools::Itertools;
use poly_core::{Budget, Error, Point, Poly, Result, Ring, Var};
use poly_factor::FactorCache;
use rayon::prelude::*;
use regchain::{RegularChain, border_polynomial_set, regularize};

use crate::explore::{Next, explore};
use crate::facts::Facts;
use crate::points::add_distinct;
use crate::region::cover::{disjunction, minimize};
use crate::region::fingerprint::{Cell, Fingerprint};
use crate::region::relax::{attained, relax};
use crate::region::sampling::size;
use crate::system::each;
use crate::{Formula, PreRegularSas, Problem, Relation, System, sat};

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

/// The strata of one system that lie above an open set of parameters.
#[derive(Default)]
struct Sheets {
    /// Those with no other free variable.
    finite: Vec<PreRegularSas>,
    infinite: Vec<PreRegularSas>,
}

/// Classifies the real solutions of a [`System`] or [`Problem`] by the variables in `parameters`.
pub fn classify(
    problem: impl Into<Problem>,
    parameters: &[Var],
    budget: &Budget,
) -> Result<Classification> {
    let (problem, cache) = (problem.into(), FactorCache::new());
    let (last, first): (Vec<Var>, Vec<Var>) =
        problem.ring().vars().rev().partition(|v| parameters.contains(v));
    if last.len() != parameters.len() {
        return Err(Error::Invalid("a parameter is given twice, or is no variable of the problem"));
    }
    let names =
        |vars: &[Var]| vars.iter().map(|&v| problem.ring().name(v).to_owned()).collect_vec();
    let (ring, own_ring) =
        (Ring::new([names(&first), names(&last)].concat())?, Ring::new(names(&last))?);
    // As the least variables, the parameters have the same indices in both rings.
    let free = own_ring.vars().collect_vec();
    let mut border = BTreeSet::new();
    let systems = problem.to_ring(&ring)?.systems(budget)?;
    let sheets: Vec<Sheets> = systems
        .into_iter()
        .map(|s| Sheets::new(s, &free, &mut border, &cache, budget))
        .collect::<Result<_>>()?;
    let border: Vec<Poly> = border
        .iter()
        .filter(|b| !Facts::default().never_zero(b))
        .map(|b| b.to_ring(&own_ring))
        .collect::<Result<_>>()?;

    let count = |point: &Point, budget: &Budget| {
        sheets.iter().try_fold(Count::Finite(0), |sum, sheets| {
            match (sum, sheets.count(point, budget)?) {
                (Count::Finite(a), Count::Finite(b)) => Ok(Count::Finite(a + b)),
                _ => Ok(Count::Infinite),
            }
        })
    };
    let sample = |added: &[Poly]| {
        let cad =
            OpenCad::new(&[&border, added].concat(), &free, CadOptions::default(), &cache, budget)?;
        let points = cad.samples(|_, _| Ok(true), budget)?.into_par_iter();
        Ok((
            cad,
            points
                .map(|point| Ok(Cell::new(count(&point, budget)?, point)))
                .collect::<Result<_>>()?,
        ))
    };
    let hints = || {
        Ok(sheets
            .iter()
            .flat_map(|s| &s.finite)
            .map(|pre| hints(pre, &own_ring, &cache, budget))
            .collect::<Result<Vec<_>>>()?
            .concat())
    };
    let Fingerprint { polys, border: kept, cells } =
        Fingerprint::grow(border.clone(), sample, hints, &cache, budget)?;
    let (mut covers, mut strict) = (Vec::new(), BTreeSet::new());
    for label in cells.iter().map(|cell| cell.label).sorted().dedup() {
        let (inside, outside): (Vec<_>, Vec<_>) =
            cells.iter().partition(|cell| cell.label == label);
        let cubes = minimize(&inside, &outside, &polys, kept, budget)?;
        let belongs = |point: &Point, budget: &Budget| Ok(count(point, budget)? == label);
        strict.extend(relax(
            &cubes,
            &polys,
            kept,
            &Formula::constant(true),
            &free,
            &belongs,
            budget,
        )?);
        covers.push((
            label,
            cubes,
            inside
                .iter()
                .map(|cell| &cell.point)
                .min_by_key(|point| size(point))
                .cloned()
                .unwrap_or_default(),
        ));
    }
    let relaxed = |i: usize| i >= kept && !strict.contains(&i);
    let mut cases = Vec::new();
    for (count, cubes, witness) in covers {
        let weak = attained(&cubes, &polys, &relaxed, &Formula::constant(true), budget)?;
        cases.push(Case {
            count,
            condition: disjunction(&cubes, &polys, &|i| weak.contains(&i)),
            witness,
        });
    }
    let border =
        (0..polys.len()).filter(|&i| !relaxed(i)).map(|i| polys[i].clone()).sorted().collect();
    Ok(Classification { parameters: own_ring, border, cases })
}

fn hints(
    pre: &PreRegularSas,
    ring: &Ring,
    cache: &FactorCache,
    budget: &Budget,
) -> Result<Vec<Poly>> {
    crate::region::sampling::hints(pre, cache, budget)?.iter().map(|p| p.to_ring(ring)).collect()
}

impl Sheets {
    /// Adds to `border` polynomials between whose zeros the number of solutions is constant.
    fn new(
        system: System,
        parameters: &[Var],
        border: &mut BTreeSet<Poly>,
        cache: &FactorCache,
        budget: &Budget,
    ) -> Result<Self> {
        let mut sheets = Self::default();
        explore(system, cache, budget, |stratum| {
            if let Some(t) = parameters.iter().find_map(|&v| stratum.chain.poly(v)) {
                border.extend(cache.irreducible_factors(t, &[], budget)?);
                return Ok(Next::Skip);
            }
            let pre = PreRegularSas::of(stratum, cache, budget)?;
            if stratum.chain.dimension() == parameters.len() {
                border.extend(pre.border.iter().cloned());
                for earlier in &sheets.finite {
                    border.extend(collisions(&pre.chain, &earlier.chain, cache, budget)?);
                }
                sheets.finite.push(pre);
                return Ok(Next::Skip);
            }
            let mut options = CadOptions::default();
            options.base = parameters;
            let cad = OpenCad::new(&pre.border, &pre.chain.free_vars(), options, cache, budget)?;
            for p in cad.levels().take(parameters.len()).flat_map(|(_, polys)| polys) {
                border.extend(cache.irreducible_factors(p, &[], budget)?);
            }
            sheets.infinite.push(pre);
            Ok(Next::Descend)
        })?;
        Ok(sheets)
    }

    fn count(&self, point: &Point, budget: &Budget) -> Result<Count> {
        for pre in &self.infinite {
            let ring = pre.chain.ring();
            let fixed = point.iter().map(|(v, x)| Poly::vanishing_at(ring, v, x)).collect_vec();
            let equations = each(pre.chain.polys().chain(&fixed), Relation::Equal);
            let all = equations
                .chain(each(pre.positive(), Relation::Greater))
                .chain(each(&pre.border, Relation::NotEqual));
            if sat(&System::new(ring, all)?, budget)?.is_some() {
                return Ok(Count::Infinite);
            }
        }
        let mut points = Vec::new();
        for pre in &self.finite {
            let (new, earlier) = (
                realroot::real_points(
                    &pre.chain.specialize(point, budget)?,
                    pre.positive(),
                    budget,
                )?,
                points.len(),
            );
            add_distinct(&mut points, earlier, new, budget)?;
        }
        Ok(Count::Finite(points.len()))
    }
}

/// Polynomials off whose zeros each root of `chain` is a root of `other` always, or never.
fn collisions(
    chain: &RegularChain,
    other: &RegularChain,
    cache: &FactorCache,
    budget: &Budget,
) -> Result<Vec<Poly>> {
    let (mut found, mut shared) = (Vec::new(), vec![chain.clone()]);
    for t in other.polys() {
        for part in std::mem::take(&mut shared) {
            let parts = regularize(t, &part, budget)?;
            for apart in &parts.regular {
                found.extend(border_polynomial_set(apart, std::slice::from_ref(t), cache, budget)?);
            }
            shared.extend(parts.zero);
        }
    }
    Ok(found)
}
