//! Squarefree decomposition, by Yun's algorithm.

use poly_core::{Budget, Poly, Result, UniPoly};

use crate::content::{INEXACT, exact_quotient};
use crate::{Factor, Factorization, content, gcd, gcd_univariate};

/// `p` as a product of powers of squarefree, pairwise coprime polynomials, which need not be
/// irreducible.
///
/// ```
/// use poly_factor::{Budget, Ring, squarefree_decomposition};
///
/// let (ring, budget) = (Ring::new(["x"])?, Budget::unlimited());
/// let parts = squarefree_decomposition(&ring.parse("(x^2 - 1)^2*(x + 3)")?, &budget)?;
/// assert_eq!(parts.to_string(), "(x + 3)*(x^2 - 1)^2");
/// # Ok::<(), poly_factor::Error>(())
/// ```
pub fn squarefree_decomposition(p: &Poly, budget: &Budget) -> Result<Factorization> {
    let (mut rest, mut factors) = (p.normalized(), Vec::new());
    while let Some(v) = rest.mvar() {
        let content = content(&rest, v, budget)?;
        let mut left = exact_quotient(&rest, &content, budget)?;
        let mut right = left.derivative(v);
        for exponent in 0.. {
            let poly = gcd(&left, &right, budget)?;
            left = exact_quotient(&left, &poly, budget)?;
            right = &exact_quotient(&right, &poly, budget)? - &left.derivative(v);
            if exponent > 0 && !poly.is_constant() {
                factors.push(Factor { poly, exponent });
            }
            if left.is_constant() {
                break;
            }
        }
        rest = content;
    }
    Ok(Factorization::of(p, factors))
}

/// The product of the distinct irreducible factors of `p`; zero for zero.
pub fn squarefree_part(p: &Poly, budget: &Budget) -> Result<Poly> {
    let start = Poly::constant(p.ring(), u8::from(!p.is_zero()));
    let factors = squarefree_decomposition(p, budget)?.factors;
    factors.iter().try_fold(start, |product, factor| product.mul(&factor.poly, budget))
}

/// [`squarefree_part`] for a dense polynomial.
pub fn squarefree_part_univariate(p: &UniPoly, budget: &Budget) -> Result<UniPoly> {
    let p = p.normalized();
    if p.degree() < 2 {
        return Ok(p);
    }
    match gcd_univariate(&p, &p.derivative(), budget)? {
        common if common.degree() == 0 => Ok(p),
        common => p.div_exact(&common, budget)?.ok_or(INEXACT),
    }
}
