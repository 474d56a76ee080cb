//! The proof that no solution is missing: an upper bound on their number that the known ones reach.

use poly_core::{Budget, Natural, Poly, Result, Ring};

use crate::basis::ExactBasis;
use crate::f4::ModularBasis;
use crate::monomials::{Monomials, Sparse};
use crate::options::Primes;
use crate::staircase::{Size, sparse};

/// What is known of the number of complex solutions over the rationals, given some distinct ones.
#[derive(PartialEq, Eq)]
pub(super) enum Verdict {
    Complete,
    /// There are no more with multiplicity than modulo the prime, but some are multiple.
    Unproved,
    /// The prime has another number of solutions than the rationals.
    Unlucky,
    Infinite,
}

/// What one prime showed.
pub(super) struct Count {
    pub(super) prime: u32,
    /// The solutions modulo the prime, with multiplicity.
    pub(super) modular: usize,
    /// The distinct solutions that are proved over the rationals.
    pub(super) found: usize,
}

/// Whether a square system has as many solutions modulo the prime as the product of its degrees, and
/// all are found. By Bézout's theorem there is then no room for a zero at infinity.
pub(super) fn reaches_bezout_number(ring: &Ring, equations: &[Poly], count: &Count) -> bool {
    let degrees = equations.iter().map(|p| Natural::from(p.total_degree()));
    let is_square = equations.len() == ring.var_count() && !equations.iter().any(Poly::is_constant);
    is_square && count.found == count.modular && degrees.product::<Natural>() == count.modular
}

pub(super) fn prove(
    ring: &Ring,
    equations: &[Poly],
    count: &Count,
    primes: &mut Primes,
    budget: &Budget,
) -> Result<Verdict> {
    if count.found == count.modular
        && has_no_zero_at_infinity(ring, equations, count.prime, budget)?
    {
        return Ok(Verdict::Complete);
    }
    Ok(match exact_count(ring, equations, primes, budget)? {
        None => Verdict::Infinite,
        Some(degree) if degree == count.found => Verdict::Complete,
        Some(degree) if degree == count.modular => Verdict::Unproved,
        Some(_) => Verdict::Unlucky,
    })
}

/// The number of solutions with multiplicity, from a proved basis; `None` if it is infinite.
pub(super) fn exact_count(
    ring: &Ring,
    equations: &[Poly],
    primes: &mut Primes,
    budget: &Budget,
) -> Result<Option<Natural>> {
    let leads = ExactBasis::new(ring, equations, primes, budget)?.affine_leads();
    Ok(match Size::of_leads(leads, ring.var_count(), budget)? {
        None => Some(Natural::default()),
        Some(size) => (size.dimension == 0).then_some(size.degree),
    })
}

/// Whether the leading forms have no common zero but the origin modulo `prime`. Then the quotient is
/// a finite module over the integers localised there, and by Nakayama's lemma it is no larger over
/// the rationals than modulo the prime.
fn has_no_zero_at_infinity(
    ring: &Ring,
    equations: &[Poly],
    prime: u32,
    budget: &Budget,
) -> Result<bool> {
    let mut table = Monomials::new(ring.var_count());
    let mut forms = sparse(equations, &mut table, 0, false)?;
    for Sparse { monomials, coefficients } in &mut forms {
        let top = monomials.partition_point(|&m| table.degree(m) == table.degree(monomials[0]));
        monomials.truncate(top);
        coefficients.truncate(top);
    }
    let size = Size::of_basis(&ModularBasis::new(table, &forms, prime, budget)?, budget)?;
    Ok(size.is_none_or(|size| size.dimension == 0))
}
