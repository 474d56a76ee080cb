//! Pseudo-division.

use crate::{Budget, Error, Poly, Result, Var};

/// The identity `l^exponent * a = quotient * b + remainder`, where `l` leads `b` in one variable.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PseudoDivision {
    /// The pseudo-quotient.
    pub quotient: Poly,
    /// The pseudo-remainder, of lower degree than `b`.
    pub remainder: Poly,
    /// How many times the division had to multiply by `l`.
    pub exponent: u32,
}

impl Poly {
    /// Sparse pseudo-division in `v`: `l^e * self = quotient * divisor + remainder`, where `l` is
    /// the divisor's leading coefficient in `v`. A step multiplies by `l` only if it cannot divide
    /// by it.
    ///
    /// ```
    /// use poly_core::{Budget, Ring};
    ///
    /// let (ring, budget) = (Ring::new(["y", "x"])?, Budget::unlimited());
    /// let y = ring.var("y").unwrap();
    /// let division = ring.parse("y^2")?.pseudo_divide(&ring.parse("x*y - 1")?, y, &budget)?;
    /// assert_eq!((division.quotient.to_string(), division.exponent), ("y*x + 1".into(), 2));
    /// assert_eq!(division.remainder.to_string(), "1");
    /// # Ok::<(), poly_core::Error>(())
    /// ```
    pub fn pseudo_divide(&self, divisor: &Self, v: Var, budget: &Budget) -> Result<PseudoDivision> {
        let Steps { mut digits, remainder, exponent } = self.long_division(divisor, v, budget)?;
        let lead = divisor.coefficient(v, divisor.degree(v));
        let mut scale = Self::constant(self.ring(), 1);
        digits.reverse();
        let mut quotient = Vec::with_capacity(digits.len());
        for (digit, scaled) in &digits {
            quotient.push(digit.mul(&scale, budget)?);
            if *scaled && quotient.len() < digits.len() {
                scale = scale.mul(&lead, budget)?;
            }
        }
        let quotient = Self::from_coefficients(self.ring(), v, &quotient)?;
        Ok(PseudoDivision { quotient, remainder, exponent })
    }

    /// The remainder and the exponent of [`pseudo_divide`](Self::pseudo_divide).
    pub fn sparse_prem(&self, divisor: &Self, v: Var, budget: &Budget) -> Result<(Self, u32)> {
        self.long_division(divisor, v, budget).map(|steps| (steps.remainder, steps.exponent))
    }

    /// The classical pseudo-remainder in `v`, whose exponent is the difference of degrees plus one.
    pub fn prem(&self, divisor: &Self, v: Var, budget: &Budget) -> Result<Self> {
        let Steps { digits, remainder, exponent } = self.long_division(divisor, v, budget)?;
        let lead = divisor.coefficient(v, divisor.degree(v));
        remainder.mul(&lead.pow(digits.len() as u32 - exponent, budget)?, budget)
    }

    fn long_division(&self, divisor: &Self, v: Var, budget: &Budget) -> Result<Steps> {
        let ring = self.ring();
        ring.check([divisor])?;
        let mut steps = Steps { digits: Vec::new(), remainder: self.clone(), exponent: 0 };
        if self.degree(v) < divisor.degree(v) {
            return Ok(steps);
        }
        let mut lower = divisor.coefficients(v)?;
        let lead = lower.pop().ok_or(Error::DivisionByZero)?;
        let mut rest = self.coefficients(v)?;
        let one = Self::constant(ring, 1);
        // A coefficient is brought up to scale only when the divisor first reaches it.
        let mut scale = one.clone();
        while let Some(start) = rest.len().checked_sub(lower.len() + 1) {
            rest[start] = rest[start].mul(&scale, budget)?;
            let Some(top) = rest.pop() else { break };
            let (digit, scaled) = match top.div_exact(&lead, budget)? {
                Some(digit) => (digit, false),
                None => (top, true),
            };
            let factor = if scaled { &lead } else { &one };
            if !digit.is_zero() {
                for (r, b) in rest[start..].iter_mut().zip(&lower) {
                    *r = Self::sum_of_products(ring, &[(r, factor)], &[(&digit, b)], budget)?;
                }
            }
            if scaled && start > 0 {
                scale = scale.mul(&lead, budget)?;
            }
            steps.exponent += u32::from(scaled);
            steps.digits.push((digit, scaled));
        }
        steps.remainder = Self::from_coefficients(ring, v, &rest)?;
        Ok(steps)
    }
}

struct Steps {
    /// The quotient's coefficients from the top, each with whether its step multiplied.
    digits: Vec<(Poly, bool)>,
    remainder: Poly,
    exponent: u32,
}
