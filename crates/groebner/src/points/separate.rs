//! The choice of a linear form that has a different value at each solution.

use poly_core::{Budget, Integer, Poly, PolyBuilder, Result, Ring, Rng};

use super::fglm::Quotient;
use crate::f4::ModularBasis;
use crate::lanes::LANES;
use crate::monomials::Monomials;
use crate::options::Primes;
use crate::staircase::{Size, sparse, standard_monomials};

/// What a system is modulo one prime.
pub(super) enum Found {
    Empty,
    Finite(Box<Separated>),
    Infinite,
    /// The other primes do not agree with this one.
    Unlucky,
}

/// A quotient whose least variable is a linear form in the system's own.
pub(super) struct Separated {
    pub(super) quotient: Quotient,
    pub(super) form: Poly,
    /// The degree of the form's minimal polynomial, and the number of its distinct roots.
    pub(super) order: usize,
    pub(super) points: usize,
}

/// The bits of the coefficients of the forms that are tried after the least variable. Small ones keep
/// the answer short.
const FORM_BITS: [u32; 4] = [2, 4, 7, 12];

/// The first form that generates the quotient. If none does, as at most multiple solutions, the one
/// that separates most. A later `attempt` has other and larger forms.
pub(super) fn find(
    ring: &Ring,
    equations: &[Poly],
    prime: u32,
    attempt: u32,
    primes: &mut Primes,
    budget: &Budget,
) -> Result<Found> {
    let mut rng = Rng::new(attempt.into());
    let forms = FORM_BITS.map(|bits| Some(random_form(ring, (bits + attempt).min(30), &mut rng)));
    let mut best: Option<Box<Separated>> = None;
    for form in [None].into_iter().chain(forms) {
        let own = match with_form(ring, equations, form, prime, primes, budget)? {
            Found::Finite(own) if own.order < own.quotient.degree() => own,
            settled => return Ok(settled),
        };
        if best.as_ref().is_none_or(|best| (own.points, own.order) > (best.points, best.order)) {
            best = Some(own);
        }
    }
    Ok(best.map_or(Found::Unlucky, Found::Finite))
}

fn random_form(ring: &Ring, bits: u32, rng: &mut Rng) -> Poly {
    let mut builder = PolyBuilder::new(ring);
    for v in ring.vars() {
        let exponents: Vec<u32> = ring.vars().map(|u| u32::from(u == v)).collect();
        builder.push(
            &exponents,
            Integer::from_sign_and_abs(rng.below(2) == 0, (1 + rng.below(1 << bits)).into()),
        );
    }
    builder.finish()
}

/// A `form` becomes a new least variable, which keeps multiplication by it sparse.
fn with_form(
    ring: &Ring,
    equations: &[Poly],
    form: Option<Poly>,
    prime: u32,
    primes: &mut Primes,
    budget: &Budget,
) -> Result<Found> {
    let shift = usize::from(form.is_some());
    let mut table = Monomials::new(ring.var_count() + shift);
    let mut inputs = sparse(equations, &mut table, shift, false)?;
    if let Some(form) = &form {
        let mut definition = table.sparse(form, shift, false)?;
        definition.monomials.push(table.var(0)?);
        definition.coefficients.push(Integer::from(-1));
        inputs.push(definition);
    }
    let mut basis = ModularBasis::new(table, &inputs, prime, budget)?;
    let standard = match Size::of_basis(&basis, budget)? {
        None => return Ok(Found::Empty),
        Some(Size { dimension: 1.., .. }) => return Ok(Found::Infinite),
        Some(Size { degree, .. }) => standard_monomials(&mut basis, &degree, budget)?,
    };
    let quotient = Quotient::new(basis, &standard, &mut Rng::new(prime.into()), budget)?;
    let shape = quotient.shape(primes.take_lanes(), budget)?;
    if shape.failed.count_ones() as usize > LANES / 2 {
        return Ok(Found::Unlucky);
    }
    let least = || ring.vars().next().map_or(Poly::zero(ring), |v| Poly::var(ring, v));
    let (form, order, points) =
        (form.unwrap_or_else(least), shape.order, shape.eliminant.len() - 1);
    Ok(Found::Finite(Box::new(Separated { quotient, form, order, points })))
}
