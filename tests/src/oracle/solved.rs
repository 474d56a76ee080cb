//! Solved forms and complete classifications, against their input.

use std::cmp::Ordering;

use sas::poly_core::Rng;
use sas::realroot::{coordinates, isolate_descartes};
use sas::sas_logic::Signs;
use sas::{
    Budget, Count, Error, Formula, Isolation, Point, Poly, Problem, Rational, RealRoot, Result,
    Ring, Sign, Var,
};
use sas_io::{Format, read_system_within, write_solved};
use sas_qe::{Bound, End, Range, Solved};

use super::require;

const POINTS: usize = 60;

/// The text of the solved form of `formula`, as it is read back. The form is first held against
/// `formula` at rational points, by its definition alone.
pub fn round_trip(ring: &Ring, formula: &Formula, budget: &Budget) -> Result<Formula> {
    let solved = sas_qe::reduce(Problem::of_formula(ring, formula)?, budget)?;
    let mut rng = Rng::new(formula.term_count() as u64);
    for _ in 0..POINTS {
        let point = small_point(ring, &mut rng);
        let is_right = holds(&solved, &point, budget)? == formula.holds_at(&point, budget)?;
        require(is_right, "the solved form is wrong at a point")?;
    }
    let text = write_solved(ring, &solved, None, 6, Format::Text, budget)?;
    let Ok(input) = read_system_within(&text, Some(ring), budget) else {
        budget.spend(0)?;
        return Err(Error::Invalid("the solved form does not read back"));
    };
    require(input.warnings.is_empty(), "the solved form reads back with a warning")?;
    let again = input.problem.unfold(&[], budget)?;
    again.as_plain().cloned().ok_or(Error::Invalid("a quantifier is left"))
}

fn small_point(ring: &Ring, rng: &mut Rng) -> Point {
    let mut value = || Rational::from_signeds(rng.signed(3), 1 + rng.below(4) as i64 / 3);
    ring.vars().map(|v| (v, value())).collect()
}

/// From left to right, so that each bound that is looked at must have a value.
fn holds(solved: &Solved, point: &Point, budget: &Budget) -> Result<bool> {
    let (v, range) = match solved {
        Solved::Within(v, range) => (*v, range),
        Solved::And(parts) | Solved::Or(parts) => {
            let settles = matches!(solved, Solved::Or(_));
            for part in parts {
                if holds(part, point, budget)? == settles {
                    return Ok(settles);
                }
            }
            return Ok(!settles);
        }
    };
    let own = point.get(v).ok_or(Error::Invalid("a range is on no variable"))?;
    let side =
        |bound: &Bound| Ok::<_, Error>(value(bound, v, point, budget)?.compare_rational(own));
    let admits = |end: &Option<End>, wanted| match end {
        Some(end) => side(&end.bound).map(|own| own == wanted || own.is_eq() && end.is_included),
        None => Ok(true),
    };
    Ok(match range {
        Range::At(bound) => side(bound)?.is_eq(),
        Range::Except(bound) => side(bound)?.is_ne(),
        Range::Between(low, high) => {
            admits(low, Ordering::Less)? & admits(high, Ordering::Greater)?
        }
    })
}

fn value(bound: &Bound, v: Var, point: &Point, budget: &Budget) -> Result<RealRoot> {
    let p = match bound {
        Bound::Number(root) => return Ok(root.clone()),
        Bound::Quotient(p) | Bound::Radical(p, _) | Bound::Root(p, _) => p,
        _ => return Err(Error::Invalid("a bound of an unknown kind")),
    };
    let initial = p.init().sign_at(point, budget)?;
    require(p.mvar() == Some(v) && initial != Sign::Zero, "a bound's initial vanishes")?;
    let below = p.vars().filter(|&u| u != v).filter_map(|u| Some((u, point.get(u)?.clone())));
    let roots =
        isolate_descartes(&p.specialize(&below.collect(), budget)?.to_univariate()?, budget)?;
    let root = match bound {
        Bound::Radical(_, sign) if *sign == initial => roots.last(),
        Bound::Root(_, index) => roots.get(*index),
        _ => roots.first(),
    };
    root.cloned().ok_or(Error::Invalid("a bound has no value"))
}

/// Holds the complete classification by the least `count` variables against `isolate`: at small
/// rational points, and at a point of each connected part of each case.
pub fn complete_counts(
    ring: &Ring,
    formula: &Formula,
    count: usize,
    budget: &Budget,
) -> Result<()> {
    let parameters: Vec<Var> = ring.vars().take(count).collect();
    let answer =
        sas::classify_completely(Problem::of_formula(ring, formula)?, &parameters, budget)?;
    let counted = |place: Formula| {
        let above = Formula::all([formula.clone(), place.to_ring(ring)?]);
        Ok::<_, Error>(match sas::isolate(Problem::of_formula(ring, &above)?, budget)? {
            Isolation::Finite(points) => Count::Finite(points.len()),
            _ => Count::Infinite,
        })
    };
    let (own, mut rng) = (&answer.parameters, Rng::new(0));
    for _ in 0..POINTS / 10 {
        let (point, mut claimed) = (small_point(own, &mut rng), Vec::new());
        for case in &answer.cases {
            claimed.extend(case.condition.holds_at(&point, budget)?.then_some(case.count));
        }
        let at = own.vars().filter_map(|v| Some(Poly::vanishing_at(own, v, point.get(v)?)));
        let found = counted(Formula::all(at.map(|p| Formula::atom(&p, Signs::ZERO))))?;
        require(claimed == [found], "a count is wrong at a rational point")?;
    }
    for case in &answer.cases {
        let points = sas::sample(Problem::of_formula(own, &case.condition)?, budget)?;
        require(!points.is_empty(), "a case is empty")?;
        for point in coordinates(&points, budget)? {
            let at = own.vars().zip(&point).map(|(v, root)| at_number(own, v, root));
            require(counted(Formula::all(at))? == case.count, "a count is wrong in its case")?;
        }
    }
    Ok(())
}

fn at_number(ring: &Ring, v: Var, root: &RealRoot) -> Formula {
    let against = |x, signs| Formula::atom(&Poly::vanishing_at(ring, v, x), signs);
    Formula::all([
        Formula::atom(&Poly::from_univariate(ring, v, root.poly()), Signs::ZERO),
        against(root.interval().low(), !Signs::NEGATIVE),
        against(root.interval().high(), !Signs::POSITIVE),
    ])
}
