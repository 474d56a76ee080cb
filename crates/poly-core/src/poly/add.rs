//! Addition, subtraction and negation.

use std::cmp::Ordering;
use std::ops::{Add, Neg, Sub};

use crate::{Error, Integer, Poly};

impl Poly {
    fn merge(&self, other: &Self, subtract: bool) -> Self {
        assert!(self.ring() == other.ring(), "{}", Error::MixedRings);
        if other.is_zero() {
            return self.clone();
        }
        let mut layout = self.0.layout;
        if layout != other.0.layout {
            let degrees = self.degrees().iter().chain(other.degrees());
            layout = self.ring().layout(degrees.copied().max().unwrap_or(0));
        }
        let words = layout.words();
        let (left, right) = (self.monomials_in(layout), other.monomials_in(layout));
        let mut left = left.chunks_exact(words).zip(self.integers()).peekable();
        let mut right = right.chunks_exact(words).zip(other.integers()).peekable();
        let capacity = self.term_count() + other.term_count();
        let mut monomials = Vec::with_capacity(capacity * words);
        let mut coefficients = Vec::with_capacity(capacity);
        let signed = |c: &Integer| if subtract { -c } else { c.clone() };
        loop {
            let order = match (left.peek(), right.peek()) {
                (Some(a), Some(b)) => a.0.cmp(b.0),
                (a, b) => a.is_some().cmp(&b.is_some()),
            };
            let a = left.next_if(|_| order != Ordering::Less);
            let b = right.next_if(|_| order != Ordering::Greater);
            let (monomial, sum) = match (a, b) {
                (Some((m, a)), Some((_, b))) => (m, if subtract { a - b } else { a + b }),
                (Some((m, a)), None) => (m, a.clone()),
                (None, Some((m, b))) => (m, signed(b)),
                (None, None) => break,
            };
            if sum != 0 {
                monomials.extend_from_slice(monomial);
                coefficients.push(sum);
            }
        }
        Self::from_sorted(self.ring(), layout, monomials, coefficients)
    }
}

impl Add for &Poly {
    type Output = Poly;
    fn add(self, other: Self) -> Poly {
        self.merge(other, false)
    }
}

impl Sub for &Poly {
    type Output = Poly;
    fn sub(self, other: Self) -> Poly {
        self.merge(other, true)
    }
}

impl Neg for &Poly {
    type Output = Poly;
    fn neg(self) -> Poly {
        self.map_coefficients(|c| -c)
    }
}
