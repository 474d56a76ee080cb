//! Short rational roots, which need far less precision than factors in general.

use malachite::base::num::arithmetic::traits::{DivisibleBy, Pow};
use malachite::base::num::logic::traits::SignificantBits;
use poly_core::{Budget, Integer, Result, UniPoly};

use super::hensel::lift;
use crate::modular::ModPoly;

/// A root is found if its numerator and denominator have at most so many bits.
const ROOT_BITS: u64 = 48;

/// Divides the linear factors with such roots out of `f`, and takes their images out of its
/// `modular` factors. Each is proved by the division; a longer root just stays in `f`.
pub(super) fn take_linear_factors(
    f: &mut UniPoly,
    modular: &mut Vec<ModPoly>,
    budget: &Budget,
) -> Result<Vec<UniPoly>> {
    let prime = modular[0].field.modulus();
    let precision = (2 * ROOT_BITS + 2).div_ceil(prime.ilog2().into());
    let (lifted, modulus) =
        (lift(f, modular, precision, budget)?, Integer::from(prime).pow(precision));
    let mut found = Vec::new();
    for (image, own) in std::mem::take(modular).into_iter().zip(lifted) {
        let candidate =
            (own.degree() == 1).then(|| short_multiple(&own.coefficients()[0], &modulus));
        if let Some(factor) = candidate.filter(|factor| divides_ends(factor, f))
            && ModPoly::reduce(&factor, image.field).monic() == image
            && let Some(cofactor) = f.div_exact(&factor, budget)?
        {
            *f = cofactor;
            found.push(factor);
        } else {
            modular.push(image);
        }
    }
    Ok(found)
}

/// A multiple of `x + c` modulo `modulus` with a short constant term, by Euclid's algorithm.
fn short_multiple(c: &Integer, modulus: &Integer) -> UniPoly {
    let (mut last, mut next) = ([modulus.clone(), Integer::from(0)], [c.clone(), Integer::from(1)]);
    while next[0].significant_bits() > ROOT_BITS {
        let quotient = &last[0] / &next[0];
        let rest = [0, 1].map(|i| &last[i] - &quotient * &next[i]);
        last = std::mem::replace(&mut next, rest);
    }
    UniPoly::new(next).normalized()
}

fn divides_ends(factor: &UniPoly, f: &UniPoly) -> bool {
    let ends = [&f.coefficients()[0], &f.coefficients()[f.degree()]];
    factor.degree() == 1
        && ends.iter().zip(factor.coefficients()).all(|(end, own)| end.divisible_by(own))
}
