//! The derivative closure and the open augmented projected factors.

use poly_core::{Budget, Poly, Result, Var};
use poly_factor::FactorCache;

use crate::oproj;
use crate::project::factors;

/// The paper's `der(A, v)`: `polys` with their derivatives in `v`, as long as `v` occurs.
///
/// Unlike the paper's formula, it keeps the polynomials in which `v` does not occur.
pub fn derivative_closure(polys: &[Poly], v: Var) -> Vec<Poly> {
    let next = |p: &Poly| (p.degree(v) > 1).then(|| p.derivative(v));
    polys.iter().flat_map(|p| std::iter::successors(Some(p.clone()), next)).collect()
}

/// The paper's `oaf(A)`, in increasing order. Each choice of strict signs for these polynomials
/// defines a set that is empty or connected (Theorem 3).
///
/// ```
/// use cadproj::{Budget, Ring, oaf};
///
/// let (ring, budget) = (Ring::new(["x"])?, Budget::unlimited());
/// // The derivative tells the two sides of the roots apart.
/// assert_eq!(format!("{:?}", oaf(&[ring.parse("x^2 - 2")?], &budget)?), "[x, x^2 - 2]");
/// # Ok::<(), cadproj::Error>(())
/// ```
pub fn oaf(polys: &[Poly], budget: &Budget) -> Result<Vec<Poly>> {
    let Some(v) = polys.iter().filter_map(Poly::mvar).max() else { return Ok(Vec::new()) };
    let closed = factors(&derivative_closure(polys, v), &[], &FactorCache::new(), budget)?;
    let mut all = oaf(&oproj(&closed, v, budget)?, budget)?;
    all.extend(closed.into_iter().filter(|f| f.degree(v) > 0));
    Ok(all)
}
