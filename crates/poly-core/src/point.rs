//! Rational values for some or all of the variables.

use crate::{Rational, Var};

/// Rational values for some or all of the variables of a ring.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Point(Vec<(Var, Rational)>);

impl Point {
    /// The point with no coordinate.
    pub fn new() -> Self {
        Self::default()
    }

    /// This point with `v` set to `value`.
    #[must_use]
    pub fn with(mut self, v: Var, value: impl Into<Rational>) -> Self {
        match self.0.binary_search_by_key(&v, |(own, _)| *own) {
            Ok(i) => self.0[i].1 = value.into(),
            Err(i) => {
                // A decomposition holds millions of points, so none has room to spare.
                self.0.reserve_exact(1);
                self.0.insert(i, (v, value.into()));
            }
        }
        self
    }

    /// The value of `v`, if it has one.
    pub fn get(&self, v: Var) -> Option<&Rational> {
        self.0.binary_search_by_key(&v, |(own, _)| *own).ok().map(|i| &self.0[i].1)
    }

    /// The coordinates, least variable first.
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = (Var, &Rational)> + ExactSizeIterator {
        self.0.iter().map(|(v, value)| (*v, value))
    }
}

impl FromIterator<(Var, Rational)> for Point {
    fn from_iter<I: IntoIterator<Item = (Var, Rational)>>(coordinates: I) -> Self {
        coordinates.into_iter().fold(Self::new(), |point, (v, value)| point.with(v, value))
    }
}
