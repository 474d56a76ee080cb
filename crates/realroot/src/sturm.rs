//! Isolation by bisection with a Sturm sequence.

use malachite::base::num::arithmetic::traits::{Abs, PowerOf2};
use poly_core::{Budget, Integer, Rational, Result, Sign, UniPoly};

use crate::root::ZERO_POLYNOMIAL;
use crate::{Interval, RealRoot};

/// The distinct real roots of the non-zero `p`, in increasing order.
///
/// It is slower than [`isolate_descartes`](crate::isolate_descartes), and independent of it.
pub fn isolate_sturm(p: &UniPoly, budget: &Budget) -> Result<Vec<RealRoot>> {
    if p.is_zero() {
        return Err(ZERO_POLYNOMIAL);
    }
    let p = poly_factor::squarefree_part_univariate(p, budget)?;
    let sequence = sturm_sequence(&p, budget)?;
    let variations = |x: &Rational| {
        let sign = |s: &UniPoly| {
            budget.spend(s.degree() as u64 * (40 + s.height() / 32)).map(|()| s.sign_at(x))
        };
        let mut signs = sequence.iter().map(sign).collect::<Result<Vec<_>>>()?;
        signs.retain(|&sign| sign != Sign::Zero);
        Ok::<_, poly_core::Error>(signs.windows(2).filter(|pair| pair[0] != pair[1]).count())
    };
    // Cauchy's bound.
    let bound = Rational::power_of_2(p.height() + 1);
    let mut pending =
        vec![(variations(&-&bound)?, variations(&bound)?, Interval::between(-&bound, bound))];
    let mut found = Vec::new();
    // The difference of the variations counts the roots in `(low, high]`.
    while let Some((left, right, interval)) = pending.pop() {
        match left - right {
            0 => {}
            1 if p.sign_at(&interval.high) == Sign::Zero => {
                found.push(Interval::point(interval.high))
            }
            1 => found.push(interval),
            _ => {
                let middle = (&interval.low + &interval.high) >> 1u32;
                let count = variations(&middle)?;
                pending.push((left, count, Interval::between(interval.low, middle.clone())));
                pending.push((count, right, Interval::between(middle, interval.high)));
            }
        }
    }
    Ok(RealRoot::all(p, found))
}

/// `p`, its derivative, and negated remainders, each up to a positive factor.
fn sturm_sequence(p: &UniPoly, budget: &Budget) -> Result<Vec<UniPoly>> {
    let mut sequence = vec![p.clone(), p.derivative()];
    while let [.., a, b] = &sequence[..]
        && b.degree() > 0
    {
        let (lead, lower) = (&b.coefficients()[b.degree()], &b.coefficients()[..b.degree()]);
        let mut rest: Vec<Integer> = a.coefficients().iter().map(|c| -c).collect();
        while rest.len() > lower.len() {
            budget.spend(rest.len() as u64 * (8 + b.height() / 64).pow(2))?;
            let top = rest.pop().unwrap_or_default() * Integer::from(Sign::of(lead) as i32);
            rest.iter_mut().for_each(|c| *c *= lead.abs());
            rest.iter_mut().rev().zip(lower.iter().rev()).for_each(|(c, d)| *c -= &top * d);
        }
        let negative = rest.iter().rfind(|c| **c != 0).is_some_and(|c| *c < 0);
        let primitive = UniPoly::new(rest).normalized().into_coefficients();
        sequence.push(UniPoly::new(primitive.into_iter().map(|c| if negative { -c } else { c })));
    }
    Ok(sequence)
}
