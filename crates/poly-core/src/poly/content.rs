//! Integer multiples and the integer content.

use malachite::base::num::arithmetic::traits::{DivExact, DivisibleBy, GcdAssign};

use crate::{Integer, Natural, Poly};

/// The GCD of `integers`.
pub(crate) fn content_of(integers: &[Integer]) -> Natural {
    let sizes = || integers.iter().map(Integer::unsigned_abs_ref).filter(|c| **c != 0u32);
    let mut content =
        sizes().take(8).chain(sizes().rev().take(8)).min().cloned().unwrap_or_default();
    for c in sizes() {
        if content == 1u32 {
            break;
        }
        if !c.divisible_by(&content) {
            content.gcd_assign(c);
        }
    }
    content
}

impl Poly {
    /// This polynomial times an integer.
    #[must_use]
    pub fn scale(&self, factor: &Integer) -> Self {
        match i8::try_from(factor) {
            Ok(0) => Self::zero(self.ring()),
            Ok(1) => self.clone(),
            _ => self.map_coefficients(|c| c * factor),
        }
    }

    /// The GCD of the integer coefficients; 0 for the zero polynomial.
    pub fn integer_content(&self) -> Natural {
        content_of(self.integers())
    }

    /// This polynomial divided by its integer content: it has the same sign everywhere.
    #[must_use]
    pub fn primitive(&self) -> Self {
        self.divided_by_content(true)
    }

    /// [`primitive`](Self::primitive) with a positive leading coefficient: it has the same zeros.
    #[must_use]
    pub fn normalized(&self) -> Self {
        self.divided_by_content(*self.leading_coefficient() >= 0)
    }

    fn divided_by_content(&self, keep_sign: bool) -> Self {
        let unit = Integer::from_sign_and_abs(keep_sign, self.integer_content());
        if unit == 1 { self.clone() } else { self.map_coefficients(|c| c.div_exact(&unit)) }
    }
}
