//! Tarski queries from the signs of principal subresultant coefficients.
//!
//! See Basu, Pollack and Roy, *Algorithms in Real Algebraic Geometry*, chapters 4 and 9.

use poly_core::{Budget, Error, Poly, Result, Sign, Var};
use rayon::prelude::*;

use crate::{Method, SubresultantChain};

/// Polynomials `s_n, ..., s_0` whose signs give the Tarski query of `q` on the roots of `p` in `v`,
/// at every point where `s_n`, the leading coefficient of `p`, is not zero.
///
/// They are the signed principal subresultant coefficients of `p` and the remainder of `p' q`.
pub fn sturm_habicht_coefficients(
    p: &Poly,
    q: &Poly,
    v: Var,
    budget: &Budget,
) -> Result<Vec<Poly>> {
    let n = p.degree(v) as usize;
    if n == 0 {
        return Err(Error::Invalid("a Tarski query needs a polynomial in its variable"));
    }
    let lead = p.coefficient(v, n as u32);
    let (r, exponent) = p.derivative(v).mul(q, budget)?.sparse_prem(p, v, budget)?;
    let r = if exponent % 2 == 1 { r.mul(&lead, budget)? } else { r }.primitive();
    let m = r.degree(v) as usize;
    let mut found = vec![Poly::zero(p.ring()); n + 1];
    found[n] = lead.clone();
    found[m] = r.coefficient(v, m as u32).pow((n - m) as u32, budget)?;
    if m > 0 {
        let chain = SubresultantChain::new(p, &r, v, Method::Automatic, budget)?;
        let coefficient =
            |(j, s): (usize, &mut Poly)| chain.principal_coefficient(j, budget).map(|own| *s = own);
        found[..m].par_iter_mut().enumerate().try_for_each(coefficient)?;
    }
    // Each of the `n - 1 - m` rows that `r` lacks at its formal degree gives a factor `lead`.
    let lacking = (n - 1 - m) % 2 == 1;
    let signed = |(j, s): (usize, Poly)| {
        let s = if (n - j) % 4 >= 2 { -&s } else { s };
        if lacking && j < n { s.mul(&lead, budget) } else { Ok(s) }
    };
    found.into_iter().enumerate().rev().map(signed).collect()
}

/// The number of real roots of `p` with `q > 0` less the number with `q < 0`, from the signs of
/// [`sturm_habicht_coefficients`]: permanences minus variations, generalised to zeros.
///
/// ```
/// use subres::{Budget, Ring, Sign, sturm_habicht_coefficients, tarski_query};
///
/// let (ring, budget) = (Ring::new(["x"])?, Budget::unlimited());
/// // Of the roots -1, 0, 1 and 2, two are positive and one is negative.
/// let (p, q) = (ring.parse("(x^3 - x)*(x - 2)")?, ring.parse("x")?);
/// let numbers = sturm_habicht_coefficients(&p, &q, ring.var("x").unwrap(), &budget)?;
/// let signs: Vec<Sign> = numbers.iter().map(|s| Sign::of(s.leading_coefficient())).collect();
/// assert_eq!(tarski_query(&signs), 1);
/// # Ok::<(), subres::Error>(())
/// ```
pub fn tarski_query(signs: &[Sign]) -> i32 {
    let nonzero: Vec<(usize, Sign)> =
        signs.iter().copied().enumerate().filter(|(_, s)| *s != Sign::Zero).collect();
    let step = |pair: &[(usize, Sign)]| match (pair[1].0 - pair[0].0) % 4 {
        1 => (pair[0].1 * pair[1].1) as i32,
        3 => -((pair[0].1 * pair[1].1) as i32),
        _ => 0,
    };
    nonzero.windows(2).map(step).sum()
}
