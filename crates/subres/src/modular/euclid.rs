//! One subresultant of univariate polynomials, by Euclid's algorithm without inverses.

use super::lanes::{LANES, Moduli, Vector};

/// Leaves in `a` the coefficients of `S_j(a, b)` times the value returned, for `deg a >= deg b > j`.
///
/// `None` if a leading coefficient is zero in some lanes only, or that of an input is zero in any.
/// Each step uses `S_j(a, b) = ± lc(b)^(deg a - deg r) S_j(b, r)` for the remainder `r`.
#[inline(always)]
pub(super) fn subresultant(
    m: &Moduli,
    a: &mut Vec<Vector>,
    b: &mut Vec<Vector>,
    j: usize,
) -> Option<Vector> {
    if a.last()?.zeros() + b.last()?.zeros() > 0 {
        return None;
    }
    let (mut numerator, mut denominator, mut negative) = (Vector::ONE, Vector::ONE, false);
    // The product of the pseudo-divisions' multipliers; it divides once for each degree passed.
    let mut multipliers = Vector::ONE;
    loop {
        let (high, low) = (a.len() - 1, b.len() - 1);
        let lead = b[low];
        multipliers = m.mul(multipliers, pseudo_remainder(m, a, b));
        while a.last().is_some_and(|c| c.zeros() == LANES) {
            a.pop();
        }
        if a.last().is_some_and(|c| c.zeros() > 0) {
            return None;
        }
        let degree = a.len().saturating_sub(1).max(j);
        negative ^= (high - j) * (low - j) % 2 == 1;
        for _ in degree..high {
            numerator = m.mul(numerator, lead);
        }
        for _ in degree..low {
            denominator = m.mul(denominator, multipliers);
        }
        if degree == j {
            a.resize(j + 1, Vector::ZERO);
            for _ in j + 1..low {
                numerator = m.mul(numerator, a[j]);
            }
            for c in a.iter_mut() {
                *c = m.mul(*c, numerator);
            }
            return Some(if negative { Vector::ZERO.sub(denominator) } else { denominator });
        }
        std::mem::swap(a, b);
    }
}

/// Replaces `a` by its pseudo-remainder, and returns the multiplier.
#[inline(always)]
fn pseudo_remainder(m: &Moduli, a: &mut Vec<Vector>, b: &[Vector]) -> Vector {
    let top = b.len() - 1;
    let lead = b[top];
    if a.len() == top + 2 {
        let square = m.mul(lead, lead);
        let q1 = m.mul(lead, a[top + 1]);
        let q0 = m.mul(lead, a[top]).sub(m.mul(a[top + 1], b[top - 1]));
        a.truncate(top);
        let mut below = Vector::ZERO;
        for (r, &c) in a.iter_mut().zip(b) {
            *r = m.reduce(m.mul(*r, square).sub(m.mul(q0, c)).sub(m.mul(q1, below)));
            below = c;
        }
        return square;
    }
    let mut scale = Vector::ONE;
    for start in (0..a.len() - top).rev() {
        a[start] = m.mul(a[start], scale);
        let digit = a[start + top];
        for (r, &c) in a[start..start + top].iter_mut().zip(b) {
            *r = m.reduce(m.mul(*r, lead).sub(m.mul(digit, c)));
        }
        scale = m.mul(scale, lead);
    }
    a.truncate(top);
    scale
}
