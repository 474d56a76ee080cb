//! Rational values for some or all of the variables.

use std::collections::BTreeMap;

use crate::{Rational, Var};

/// Rational values for some or all of the variables of a ring.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Point(BTreeMap<Var, Rational>);

impl Point {
    /// The point with no coordinate.
    pub fn new() -> Self {
        Self::default()
    }

    /// This point with `v` set to `value`.
    #[must_use]
    pub fn with(mut self, v: Var, value: impl Into<Rational>) -> Self {
        self.0.insert(v, value.into());
        self
    }

    /// The value of `v`, if it has one.
    pub fn get(&self, v: Var) -> Option<&Rational> {
        self.0.get(&v)
    }

    /// The coordinates, least variable first.
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = (Var, &Rational)> + ExactSizeIterator {
        self.0.iter().map(|(&v, value)| (v, value))
    }
}

impl FromIterator<(Var, Rational)> for Point {
    fn from_iter<I: IntoIterator<Item = (Var, Rational)>>(coordinates: I) -> Self {
        Self(coordinates.into_iter().collect())
    }
}
