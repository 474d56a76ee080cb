//! The sign of a real number.

use std::cmp::Ordering;
use std::ops::{Mul, Neg};

/// The sign of a real number. There are only these three, so matching on it needs no wildcard.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Sign {
    /// Less than zero.
    Negative = -1,
    /// Zero.
    Zero = 0,
    /// Greater than zero.
    Positive = 1,
}

impl Sign {
    /// The sign of an [`Integer`](crate::Integer), a [`Rational`](crate::Rational) or an `i32`.
    pub fn of<T: PartialOrd<i32>>(value: &T) -> Self {
        value.partial_cmp(&0).map_or(Self::Zero, Self::from)
    }
}

impl From<Ordering> for Sign {
    fn from(ordering: Ordering) -> Self {
        match ordering {
            Ordering::Less => Self::Negative,
            Ordering::Equal => Self::Zero,
            Ordering::Greater => Self::Positive,
        }
    }
}

impl Neg for Sign {
    type Output = Self;
    fn neg(self) -> Self {
        Self::of(&-(self as i32))
    }
}

impl Mul for Sign {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        Self::of(&(self as i32 * other as i32))
    }
}
