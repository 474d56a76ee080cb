//! Real algebraic numbers as people write them: fractions, square roots, and numbered roots.

use malachite::base::num::arithmetic::traits::{CheckedSqrt, DivExact, DivisibleBy, Gcd};
use sas::poly_core::Natural;
use sas::{Integer, Poly};

use super::coordinate::{Coordinate, Value};
use super::notation::Notation;

/// Square factors are sought up to the square of this.
const TRIAL_DIVISORS: u32 = 2000;

/// The exact value of `c`, and its decimal unless it is an integer.
pub(super) fn with_decimal(c: &Coordinate, notation: &Notation) -> String {
    match &c.value {
        Value::Rational(x) if *x.denominator_ref() == 1u32 => x.to_string(),
        Value::Rational(x) => format!("{x} ≈ {}", c.decimal),
        Value::Root(p, index) if p.mdeg() == 2 => {
            format!("{} ≈ {}", quadratic(p, c, *index == 1), c.decimal)
        }
        Value::Root(p, index) => format!(
            "root({}, {}, {}) ≈ {}",
            notation.poly(p),
            notation.name(c.v),
            index + 1,
            c.decimal
        ),
        Value::Numeric => c.decimal.clone(),
    }
}

/// `(-b ± k*sqrt(d))/(2a)` in lowest terms, for a root of the normalised `a v^2 + b v + c`.
fn quadratic(p: &Poly, own: &Coordinate, is_greater: bool) -> String {
    let [c, b, a] =
        [0, 1, 2].map(|power| p.coefficient(own.v, power).leading_coefficient().clone());
    let discriminant = &b * &b - Integer::from(4) * &a * c;
    let (k, d) = square_and_rest(discriminant.unsigned_abs_ref().clone());
    let bottom = a.unsigned_abs_ref() << 1u32;
    let common = (&k).gcd(&bottom).gcd(b.unsigned_abs_ref());
    let (k, bottom, whole) =
        (k.div_exact(&common), bottom.div_exact(&common), (-b).div_exact(Integer::from(common)));
    let radical = if k == 1u32 { format!("sqrt({d})") } else { format!("{k}*sqrt({d})") };
    let top = match (whole == 0, is_greater) {
        (true, true) => radical,
        (true, false) => format!("-{radical}"),
        (false, _) => format!("{whole} {} {radical}", if is_greater { '+' } else { '-' }),
    };
    match (bottom == 1u32, whole == 0) {
        (true, _) => top,
        (false, true) => format!("{top}/{bottom}"),
        (false, false) => format!("({top})/{bottom}"),
    }
}

/// `k` and `d` with `n = k^2 d`, and no small square in `d`.
fn square_and_rest(mut n: Natural) -> (Natural, Natural) {
    let (mut k, mut d) = (Natural::from(1u8), Natural::from(1u8));
    for divisor in (2..TRIAL_DIVISORS).map(Natural::from) {
        let mut is_odd = false;
        while (&n).divisible_by(&divisor) {
            n = n.div_exact(&divisor);
            k *= if is_odd { divisor.clone() } else { 1u8.into() };
            is_odd = !is_odd;
        }
        d *= if is_odd { divisor } else { 1u8.into() };
    }
    match (&n).checked_sqrt() {
        Some(root) => (k * root, d),
        None => (k, d * n),
    }
}
