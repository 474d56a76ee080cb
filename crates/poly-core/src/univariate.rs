//! Dense univariate polynomials over the integers.

use malachite::base::num::arithmetic::traits::{DivExact, DivMod, SubMulAssign};
use malachite::base::num::basic::traits::{One, Zero};
use malachite::base::num::logic::traits::SignificantBits;
use malachite::base::polynomial::Polynomial;
use malachite::integer_polynomial::IntegerPolynomial;

use crate::poly::content_of;
use crate::{Budget, Error, Integer, Rational, Result, Sign};

/// A dense polynomial in one unnamed variable.
///
/// ```
/// use poly_core::{Rational, Sign, UniPoly};
///
/// let p = UniPoly::new([-2, 0, 1]); // x^2 - 2
/// assert_eq!(p.sign_at(&Rational::from_signeds(3, 2)), Sign::Positive);
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct UniPoly(Vec<Integer>);

impl UniPoly {
    /// The polynomial with these coefficients, the constant one first.
    pub fn new<C: Into<Integer>>(coefficients: impl IntoIterator<Item = C>) -> Self {
        let mut coefficients: Vec<Integer> = coefficients.into_iter().map(Into::into).collect();
        coefficients.truncate(coefficients.iter().rposition(|c| *c != 0).map_or(0, |i| i + 1));
        Self(coefficients)
    }

    /// The coefficients, the constant one first; the last is not zero.
    pub fn coefficients(&self) -> &[Integer] {
        &self.0
    }

    /// [`coefficients`](Self::coefficients), by value.
    pub fn into_coefficients(self) -> Vec<Integer> {
        self.0
    }

    /// Whether this is the zero polynomial.
    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// The degree; 0 for the zero polynomial.
    pub fn degree(&self) -> usize {
        self.0.len().saturating_sub(1)
    }

    /// The bit length of the largest coefficient.
    pub fn height(&self) -> u64 {
        self.0.iter().map(SignificantBits::significant_bits).max().unwrap_or(0)
    }

    /// The derivative.
    #[must_use]
    pub fn derivative(&self) -> Self {
        Self(self.0.iter().enumerate().skip(1).map(|(i, c)| c * Integer::from(i)).collect())
    }

    /// This polynomial divided by the GCD of its coefficients, with a positive leading one.
    #[must_use]
    pub fn normalized(&self) -> Self {
        let positive = self.0.last().is_none_or(|c| *c > 0);
        let unit = Integer::from_sign_and_abs(positive, content_of(&self.0));
        Self(self.0.iter().map(|c| c.div_exact(&unit)).collect())
    }

    /// The sign of the value at `x`.
    pub fn sign_at(&self, x: &Rational) -> Sign {
        let numerator = Integer::from_sign_and_abs_ref(*x >= 0, x.numerator_ref());
        let denominator = Integer::from(x.denominator_ref());
        let (mut value, mut scale) = (Integer::ZERO, Integer::ONE);
        for c in self.0.iter().rev() {
            value *= &numerator;
            value += c * &scale;
            scale *= &denominator;
        }
        Sign::of(&value)
    }

    /// The product.
    pub fn mul(&self, other: &Self, budget: &Budget) -> Result<Self> {
        let limbs = (self.height() + other.height()) / 64 + 1;
        budget.spend(32 * limbs * (self.0.len() + other.0.len()) as u64)?;
        let dense = |p: &Self| IntegerPolynomial::from_coefficients_asc(p.0.clone());
        Ok(Self((dense(self) * dense(other)).into_coefficients_asc()))
    }

    /// The quotient, if `divisor` divides this polynomial over the integers.
    pub fn div_exact(&self, divisor: &Self, budget: &Budget) -> Result<Option<Self>> {
        let (lead, lower) = divisor.0.split_last().ok_or(Error::DivisionByZero)?;
        let mut rest = self.0.clone();
        let mut quotient = Vec::new();
        let row = 8 * divisor.0.len() as u64 * (divisor.height() / 64 + 1);
        // Mignotte's bound on the coefficients of a factor.
        let bound = self.height() + 2 * self.0.len() as u64;
        while rest.len() > lower.len() {
            let (q, r) = rest.pop().unwrap_or_default().div_mod(lead);
            if r != 0 || q.significant_bits() > bound {
                return Ok(None);
            }
            budget.spend(row * (q.significant_bits() / 64 + 1))?;
            for (c, d) in rest.iter_mut().rev().zip(lower.iter().rev()) {
                c.sub_mul_assign(&q, d);
            }
            quotient.push(q);
        }
        Ok(rest.iter().all(|c| *c == 0).then(|| Self::new(quotient.into_iter().rev())))
    }
}
