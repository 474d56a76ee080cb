//! Products, powers and exact quotients: the entry points of the kernels.

use malachite::base::num::arithmetic::traits::{DivMod, Pow};

use crate::kernel::{self, Product};
use crate::{Budget, Error, Poly, Result, Ring};

/// No power or substitution makes a number longer than this.
pub(super) const MAX_BITS: u64 = 1 << 28;

impl Poly {
    /// The product. It counts about one unit of work for each pair of terms and word of their
    /// coefficients, and less if the two are dense.
    ///
    /// ```
    /// use poly_core::{Budget, Ring};
    ///
    /// let (ring, budget) = (Ring::new(["y", "x"])?, Budget::unlimited());
    /// let product = ring.parse("y - x")?.mul(&ring.parse("y + x")?, &budget)?;
    /// assert_eq!(product.to_string(), "y^2 - x^2");
    /// # Ok::<(), poly_core::Error>(())
    /// ```
    pub fn mul(&self, other: &Self, budget: &Budget) -> Result<Self> {
        Self::sum_of_products(self.ring(), &[(self, other)], &[], budget)
    }

    /// The products of the pairs in `added`, less those in `subtracted`, with no intermediate.
    pub fn sum_of_products(
        ring: &Ring,
        added: &[(&Self, &Self)],
        subtracted: &[(&Self, &Self)],
        budget: &Budget,
    ) -> Result<Self> {
        let mut products = Vec::with_capacity(added.len() + subtracted.len());
        for (pairs, negated) in [(added, false), (subtracted, true)] {
            for &(a, b) in pairs {
                ring.check([a, b])?;
                let (short, long) = if a.term_count() <= b.term_count() { (a, b) } else { (b, a) };
                if !short.is_zero() {
                    products.push(Product { short, long, negated });
                }
            }
        }
        kernel::multiply(ring, &products, budget)
    }

    /// This polynomial to a power.
    pub fn pow(&self, exponent: u32, budget: &Budget) -> Result<Self> {
        if self.degrees().iter().any(|d| d.checked_mul(exponent).is_none()) {
            return Err(Error::TooLarge("an exponent"));
        }
        let bits = self.height().saturating_sub(1) + self.term_count().max(1).ilog2() as u64;
        if bits.saturating_mul(u64::from(exponent)) > MAX_BITS {
            return Err(Error::TooLarge("a number"));
        }
        match (exponent, self.term_count()) {
            (0, _) => Ok(Self::constant(self.ring(), 1)),
            (1, _) | (_, 0) => Ok(self.clone()),
            (_, 1) => {
                budget.spend(16 + bits * u64::from(exponent))?;
                Ok(self
                    .map_coefficients(|c| c.pow(u64::from(exponent)))
                    .map_exponents(self.ring(), |old, new| {
                        new.iter_mut().zip(old).for_each(|(n, o)| *n = o * exponent)
                    }))
            }
            // Squaring pays only where the powers grow slowly.
            _ if exponent.is_multiple_of(2) && self.vars().count() == 1 => {
                let root = self.pow(exponent / 2, budget)?;
                root.mul(&root, budget)
            }
            _ if self.vars().count() == 1 => self.pow(exponent - 1, budget)?.mul(self, budget),
            _ => (1..exponent).try_fold(self.clone(), |power, _| power.mul(self, budget)),
        }
    }

    /// The polynomial `q` with integer coefficients for which this one is `q * divisor`, if there
    /// is one.
    ///
    /// ```
    /// use poly_core::{Budget, Ring};
    ///
    /// let (ring, budget) = (Ring::new(["x"])?, Budget::unlimited());
    /// let p = ring.parse("x^2 - 1")?;
    /// assert_eq!(p.div_exact(&ring.parse("x - 1")?, &budget)?, Some(ring.parse("x + 1")?));
    /// assert_eq!(p.div_exact(&ring.parse("2*x - 2")?, &budget)?, None);
    /// # Ok::<(), poly_core::Error>(())
    /// ```
    pub fn div_exact(&self, divisor: &Self, budget: &Budget) -> Result<Option<Self>> {
        self.ring().check([divisor])?;
        match divisor.as_constant() {
            Some(d) if *d == 0 => Err(Error::DivisionByZero),
            Some(d) if *d == 1 => Ok(Some(self.clone())),
            _ if self.is_zero() => Ok(Some(self.clone())),
            _ if !self.ends_divisible_by(divisor) => Ok(None),
            _ => kernel::divide(self, divisor, budget),
        }
    }

    /// The degrees and the first and last terms refute most trial divisions.
    fn ends_divisible_by(&self, divisor: &Self) -> bool {
        let divides = |pair: Option<(crate::Term, crate::Term)>| {
            pair.is_some_and(|(a, b)| {
                divisor.vars().all(|v| a.exponent(v) >= b.exponent(v))
                    && a.coefficient.div_mod(b.coefficient).1 == 0
            })
        };
        self.degrees().iter().zip(divisor.degrees()).all(|(a, b)| a >= b)
            && divides(self.terms().next().zip(divisor.terms().next()))
            && divides(self.terms().next_back().zip(divisor.terms().next_back()))
    }
}

impl std::ops::Mul for &Poly {
    type Output = Poly;
    fn mul(self, other: Self) -> Poly {
        Poly::mul(self, other, &Budget::unlimited()).unwrap_or_else(|error| panic!("{error}"))
    }
}
