//! Greatest common divisors: cheap tests first, then modular interpolation.

use malachite::base::num::arithmetic::traits::Gcd;
use poly_core::{Budget, Poly, Result, Ring, Rng, UniPoly, Var, Zp};

use crate::content::{exact_quotient, gcd_of_all, monomial_content};
use crate::modular::{ModPoly, axis_images};
use crate::{content, multivariate};

/// The greatest common divisor over the integers: it divides both, and every other such polynomial
/// divides it. Its leading coefficient is positive; it is zero if both are zero.
///
/// ```
/// use poly_factor::{Budget, Ring, gcd};
///
/// let (ring, budget) = (Ring::new(["y", "x"])?, Budget::unlimited());
/// let common = gcd(&ring.parse("6*y^2 - 6*x^2")?, &ring.parse("4*x*y - 4*x^2")?, &budget)?;
/// assert_eq!(common.to_string(), "2*y - 2*x");
/// # Ok::<(), poly_factor::Error>(())
/// ```
pub fn gcd(a: &Poly, b: &Poly, budget: &Budget) -> Result<Poly> {
    let ring = a.ring();
    ring.check([b])?;
    if a.is_zero() || b.is_zero() {
        let other = a + b;
        return Ok(if *other.leading_coefficient() < 0 { -&other } else { other });
    }
    budget.spend(200 + 16 * (a.term_count() + b.term_count()) as u64)?;
    let integer = a.integer_content().gcd(b.integer_content());
    if a.is_constant() || b.is_constant() {
        return Ok(Poly::constant(ring, integer));
    }
    let (s, t) = (monomial_content(a), monomial_content(b));
    let trivial = monomial_content(&(&s + &t)).scale(&integer.into());
    if a.term_count() == 1 || b.term_count() == 1 {
        return Ok(trivial);
    }
    let (a, b) = (exact_quotient(a, &s, budget)?, exact_quotient(b, &t, budget)?);
    primitive_gcd(&a.normalized(), &b.normalized(), budget)?.mul(&trivial, budget)
}

/// [`gcd`] for dense polynomials, without the integer content.
pub fn gcd_univariate(a: &UniPoly, b: &UniPoly, budget: &Budget) -> Result<UniPoly> {
    let field = Zp::LARGEST;
    let (s, t) = (ModPoly::reduce(a, field), ModPoly::reduce(b, field));
    if !s.is_zero() && s.degree() == a.degree() && s.gcd(&t, budget)?.degree() == 0 {
        return Ok(UniPoly::new([1]));
    }
    let ring = Ring::new(["x"])?;
    let sparse = |p| {
        ring.vars().map(|x| Poly::from_univariate(&ring, x, p)).fold(Poly::zero(&ring), |_, p| p)
    };
    gcd(&sparse(a), &sparse(b), budget)?.normalized().to_univariate()
}

/// The GCD of normalised polynomials that have no monomial factor.
fn primitive_gcd(a: &Poly, b: &Poly, budget: &Budget) -> Result<Poly> {
    if a == b {
        return Ok(a.clone());
    }
    let mut rng = Rng::new(1);
    let mut fields = Zp::large_primes();
    while let Some(field) = fields.next() {
        let Some(bounds) = degree_bounds(a, b, field, &mut rng, budget)? else { continue };
        if bounds.iter().all(|&bound| bound == 0) {
            break;
        }
        for (small, large) in [(a, b), (b, a)] {
            if small.degrees() == bounds && large.div_exact(small, budget)?.is_some() {
                return Ok(small.clone());
            }
        }
        if let Some(absent) = a.vars().chain(b.vars()).find(|v| bounds[v.index()] == 0) {
            return gcd_of_all(
                [a.coefficients(absent)?, b.coefficients(absent)?].concat(),
                a,
                budget,
            );
        }
        let Some(x) = main_variable(a, b, &bounds) else { break };
        let Some(part) = multivariate::gcd(a, b, x, &bounds, &mut fields, &mut rng, budget)? else {
            continue;
        };
        if part.degrees() == bounds {
            return Ok(part);
        }
        return gcd(&content(a, x, budget)?, &content(b, x, budget)?, budget)?.mul(&part, budget);
    }
    Ok(Poly::constant(a.ring(), 1))
}

/// Upper bounds on the GCD's degree in each variable; `None` if a leading coefficient vanished.
fn degree_bounds(
    a: &Poly,
    b: &Poly,
    field: Zp,
    rng: &mut Rng,
    budget: &Budget,
) -> Result<Option<Vec<u32>>> {
    let shared: Vec<Var> = a.vars().filter(|&v| b.degree(v) > 0).collect();
    let point: Vec<u64> = a.ring().vars().map(|_| rng.below(field.modulus())).collect();
    let images = |p| axis_images(p, &shared, &point, field, budget);
    let mut bounds = vec![0; point.len()];
    for ((&v, s), t) in shared.iter().zip(images(a)?).zip(images(b)?) {
        if s.degree() != a.degree(v) as usize {
            return Ok(None);
        }
        bounds[v.index()] = s.gcd(&t, budget)?.degree() as u32;
    }
    Ok(Some(bounds))
}

/// A short leading coefficient adds little to what is interpolated; a high degree spreads the terms.
fn main_variable(a: &Poly, b: &Poly, bounds: &[u32]) -> Option<Var> {
    let lead_terms = |p: &Poly, v| p.terms().filter(|t| t.exponent(v) == p.degree(v)).count();
    a.vars().rev().min_by_key(|&v| (lead_terms(a, v).min(lead_terms(b, v)), !bounds[v.index()]))
}
