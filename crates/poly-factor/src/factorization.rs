//! Irreducible factorisation: the result type and the entry point.

use std::fmt;

use malachite::base::num::arithmetic::traits::{DivExact, Pow};
use poly_core::{Budget, Error, Integer, Poly, Result};

use crate::content::{exact_quotient, monomial_content};
use crate::{content, multivariate, univariate};

/// A power of a polynomial that is primitive and has a positive leading coefficient.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub struct Factor {
    /// The polynomial, which is not constant.
    pub poly: Poly,
    /// Its multiplicity, at least 1.
    pub exponent: u32,
}

/// A polynomial as an integer times powers of pairwise coprime polynomials.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Factorization {
    /// The integer content, with the polynomial's sign. It is not factored.
    pub constant: Integer,
    /// The powers, in increasing order.
    pub factors: Vec<Factor>,
}

impl Factorization {
    /// Completes the factors of the non-zero `p` with their constant.
    pub(crate) fn of(p: &Poly, mut factors: Vec<Factor>) -> Self {
        factors.sort();
        let leads = factors.iter().map(|f| f.poly.leading_coefficient().pow(u64::from(f.exponent)));
        Self { constant: p.leading_coefficient().div_exact(leads.product::<Integer>()), factors }
    }

    /// The distinct factors, without their multiplicities.
    pub fn into_polys(self) -> Vec<Poly> {
        self.factors.into_iter().map(|factor| factor.poly).collect()
    }
}

impl fmt::Display for Factorization {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let constant =
            (self.constant != 1 || self.factors.is_empty()).then(|| self.constant.to_string());
        let powers = self.factors.iter().map(|factor| match factor.exponent {
            1 => format!("({})", factor.poly),
            exponent => format!("({})^{exponent}", factor.poly),
        });
        f.write_str(&constant.into_iter().chain(powers).collect::<Vec<_>>().join("*"))
    }
}

/// `p` as an integer times powers of distinct polynomials that are irreducible over the rationals.
/// Zero has the constant 0 and no factor.
///
/// ```
/// use poly_factor::{Budget, Ring, factor};
///
/// let (ring, budget) = (Ring::new(["x"])?, Budget::unlimited());
/// assert_eq!(factor(&ring.parse("3*x^5 - 12*x")?, &budget)?.to_string(), "3*(x)*(x^2 - 2)*(x^2 + 2)");
/// # Ok::<(), poly_factor::Error>(())
/// ```
pub fn factor(p: &Poly, budget: &Budget) -> Result<Factorization> {
    let mut factors = Vec::new();
    if !p.is_constant() {
        let monomial = monomial_content(p);
        let power = |v| Factor { poly: Poly::var(p.ring(), v), exponent: monomial.degree(v) };
        factors.extend(monomial.vars().map(power));
        collect(&exact_quotient(p, &monomial, budget)?.normalized(), &mut factors, budget)?;
    }
    Ok(Factorization::of(p, factors))
}

/// Adds the factors of `p`, which is normalised and has no monomial factor.
fn collect(p: &Poly, factors: &mut Vec<Factor>, budget: &Budget) -> Result<()> {
    // The least degree gives the cheapest univariate image.
    let Some(x) = p.vars().min_by_key(|&v| p.degree(v)) else { return Ok(()) };
    let content = content(p, x, budget)?;
    let p = exact_quotient(p, &content, budget)?;
    if p.degree(x) == 1 {
        factors.push(Factor { poly: p, exponent: 1 });
    } else if p.vars().count() == 1 {
        for (f, exponent) in univariate::factor(&p.to_univariate()?, budget)? {
            factors.push(Factor { poly: Poly::from_univariate(p.ring(), x, &f), exponent });
        }
    } else {
        factors.extend(multivariate::factor(p, x, budget)?);
    }
    collect(&content, factors, budget)
}

/// Divides `p` by `divisor` as often as it goes, and returns how often.
pub(crate) fn divide_out(p: &mut Poly, divisor: &Poly, budget: &Budget) -> Result<u32> {
    if divisor.is_constant() || p.is_zero() {
        return Err(Error::Invalid("a known factor is constant"));
    }
    let mut exponent = 0;
    while let Some(quotient) = p.div_exact(divisor, budget)? {
        *p = quotient;
        exponent += 1;
    }
    Ok(exponent)
}
