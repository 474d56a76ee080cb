//! Contents and primitive parts.

use poly_core::{Budget, Error, Poly, PolyBuilder, Result, Var};

use crate::gcd;

/// The GCD of the coefficients of `p` in `v`, with a positive leading coefficient.
///
/// ```
/// use poly_factor::{Budget, Ring, content, primitive_part};
///
/// let (ring, budget) = (Ring::new(["y", "x"])?, Budget::unlimited());
/// let (p, y) = (ring.parse("2*x^2*y + 4*x")?, ring.var("y").unwrap());
/// assert_eq!(content(&p, y, &budget)?.to_string(), "2*x");
/// assert_eq!(primitive_part(&p, y, &budget)?.to_string(), "y*x + 2");
/// # Ok::<(), poly_factor::Error>(())
/// ```
pub fn content(p: &Poly, v: Var, budget: &Budget) -> Result<Poly> {
    gcd_of_all(p.coefficients(v)?, p, budget)
}

/// `p` divided by its content in `v`.
pub fn primitive_part(p: &Poly, v: Var, budget: &Budget) -> Result<Poly> {
    if p.is_zero() { Ok(p.clone()) } else { exact_quotient(p, &content(p, v, budget)?, budget) }
}

/// The GCD of `polys`, which belong to the ring of `like`.
pub(crate) fn gcd_of_all(mut polys: Vec<Poly>, like: &Poly, budget: &Budget) -> Result<Poly> {
    polys.sort_by_key(Poly::term_count);
    let mut common = Poly::zero(like.ring());
    for (i, p) in polys.iter().enumerate() {
        if common.as_constant().is_some_and(|c| *c == 1) {
            break;
        }
        if i < 2 || common.term_count() < 2 || p.div_exact(&common, budget)?.is_none() {
            common = gcd(&common, p, budget)?;
        }
    }
    Ok(common)
}

/// The greatest monomial that divides the non-zero `p`.
pub(crate) fn monomial_content(p: &Poly) -> Poly {
    let mut least = p.degrees().to_vec();
    let mut exponents = least.clone();
    for term in p.terms().rev() {
        term.exponents(&mut exponents);
        least.iter_mut().zip(&exponents).for_each(|(l, &e)| *l = e.min(*l));
        if least.iter().all(|&l| l == 0) {
            break;
        }
    }
    let mut builder = PolyBuilder::new(p.ring());
    builder.push(&least, 1.into());
    builder.finish()
}

/// The quotient of a division that is known to be exact.
pub(crate) fn exact_quotient(p: &Poly, divisor: &Poly, budget: &Budget) -> Result<Poly> {
    p.div_exact(divisor, budget)?.ok_or(INEXACT)
}

pub(crate) const INEXACT: Error = Error::Internal("a division that must be exact was not");
