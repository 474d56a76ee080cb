//! Resultants and discriminants.

use malachite::base::num::arithmetic::traits::Pow;
use poly_core::{Budget, Integer, Poly, Result, Var};

use crate::{Method, SubresultantChain, exact_quotient};

/// The determinant of Sylvester's matrix of `p` and `q` in `v`; zero if either is zero. It vanishes
/// just where the two have a common root in `v`, or both leading coefficients vanish.
///
/// ```
/// use subres::{Budget, Ring, resultant};
///
/// let (ring, budget) = (Ring::new(["y", "x"])?, Budget::unlimited());
/// let (circle, line) = (ring.parse("y^2 + x^2 - 1")?, ring.parse("y - x")?);
/// assert_eq!(resultant(&circle, &line, ring.var("y").unwrap(), &budget)?.to_string(), "2*x^2 - 1");
/// # Ok::<(), subres::Error>(())
/// ```
pub fn resultant(p: &Poly, q: &Poly, v: Var, budget: &Budget) -> Result<Poly> {
    let (base, exponent) = resultant_as_power(p, q, v, budget)?;
    base.pow(exponent, budget)
}

/// A polynomial of which the resultant is a power: it has the same zeros, and may be far smaller.
pub fn resultant_up_to_power(p: &Poly, q: &Poly, v: Var, budget: &Budget) -> Result<Poly> {
    resultant_as_power(p, q, v, budget).map(|(base, _)| base)
}

fn resultant_as_power(p: &Poly, q: &Poly, v: Var, budget: &Budget) -> Result<(Poly, u32)> {
    p.ring().check([q])?;
    Ok(match (p.degree(v), q.degree(v)) {
        _ if p.is_zero() || q.is_zero() => (Poly::zero(p.ring()), 1),
        (0, 0) => (Poly::constant(p.ring(), 1), 1),
        (0, n) => (p.clone(), n),
        (m, 0) => (q.clone(), m),
        _ => {
            let step = Poly::common_step([p, q], v);
            let chain = SubresultantChain::new(
                &p.deflate(v, step)?,
                &q.deflate(v, step)?,
                v,
                Method::Automatic,
                budget,
            )?;
            (chain.principal_coefficient(0, budget)?, step)
        }
    })
}

/// The discriminant of `p` in `v`: `l^(2n-2)` times the product of the squared differences of its
/// `n` roots, where `l` is its leading coefficient. It is 1 for degree one, and zero for less.
///
/// ```
/// use subres::{Budget, Ring, discriminant};
///
/// let (ring, budget) = (Ring::new(["x", "c", "b", "a"])?, Budget::unlimited());
/// let found = discriminant(&ring.parse("a*x^2 + b*x + c")?, ring.var("x").unwrap(), &budget)?;
/// assert_eq!(found, ring.parse("b^2 - 4*a*c")?);
/// # Ok::<(), subres::Error>(())
/// ```
pub fn discriminant(p: &Poly, v: Var, budget: &Budget) -> Result<Poly> {
    let (n, ring) = (p.degree(v), p.ring());
    if n < 2 {
        return Ok(Poly::constant(ring, n));
    }
    let step = Poly::common_step([p], v);
    let odd = |n: u32| n % 4 >= 2;
    if step > 1 {
        let ends = p.coefficient(v, 0).mul(&p.coefficient(v, n), budget)?.pow(step - 1, budget)?;
        let inner = discriminant(&p.deflate(v, step)?, v, budget)?.pow(step, budget)?;
        let scale = Integer::from(step).pow(u64::from(n));
        let negative = odd(n) != (odd(n / step) && step % 2 == 1);
        return Ok(ends.mul(&inner, budget)?.scale(&if negative { -scale } else { scale }));
    }
    // The partial derivatives of the homogenised `p`: their resultant has no factor `init(p)`.
    let first = p.derivative(v);
    let second = &p.scale(&n.into()) - &first.mul(&Poly::var(ring, v), budget)?;
    let missing = first.coefficient(v, n - 1).pow(n - 1 - second.degree(v), budget)?;
    let scale = Integer::from(n).pow(u64::from(n - 2));
    let product = resultant(&first, &second, v, budget)?.mul(&missing, budget)?;
    exact_quotient(&product, &Poly::constant(ring, if odd(n) { -scale } else { scale }), budget)
}

/// Polynomials whose product has the zeros of `res(p, dp/dv)`: the leading coefficient, and the
/// discriminant in smaller pieces when `p` is a polynomial in a power of `v`.
pub fn discriminant_parts(p: &Poly, v: Var, budget: &Budget) -> Result<Vec<Poly>> {
    let step = Poly::common_step([p], v);
    let mut parts =
        vec![p.coefficient(v, p.degree(v)), discriminant(&p.deflate(v, step)?, v, budget)?];
    parts.extend((step > 1).then(|| p.coefficient(v, 0)));
    Ok(parts)
}
