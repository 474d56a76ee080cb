//! Variables and their order.

use std::collections::BTreeMap;
use std::fmt;
use std::sync::Arc;

use crate::layout::Layout;
use crate::{Budget, Error, Poly, Result};

/// A variable of a [`Ring`]. Greater variables compare greater.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Var(pub(crate) u32);

impl Var {
    /// The position in the order, 0 for the least variable. Exponent slices use this index.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// Named variables in a fixed order: the ring `Z[x_1 < ... < x_n]`. Cheap to clone.
#[derive(Clone, PartialEq, Eq)]
pub struct Ring(Arc<Names>);

#[derive(PartialEq, Eq)]
struct Names {
    ascending: Vec<String>,
    by_name: BTreeMap<String, Var>,
    layout: Layout,
}

impl Ring {
    /// The ring with these variables, greatest first. Fails on an empty or repeated name.
    pub fn new<S: Into<String>>(names: impl IntoIterator<Item = S>) -> Result<Self> {
        let mut ascending: Vec<String> = names.into_iter().map(Into::into).collect();
        ascending.reverse();
        let mut by_name = BTreeMap::new();
        for (index, name) in (0..).zip(&ascending) {
            if name.is_empty() || by_name.insert(name.clone(), Var(index)).is_some() {
                return Err(Error::BadName(name.clone()));
            }
        }
        let layout = Layout::new(ascending.len(), 0);
        Ok(Self(Arc::new(Names { ascending, by_name, layout })))
    }

    /// The number of variables.
    pub fn var_count(&self) -> usize {
        self.0.ascending.len()
    }

    /// The variables, least first.
    pub fn vars(&self) -> impl DoubleEndedIterator<Item = Var> + ExactSizeIterator + Clone + use<> {
        (0..self.var_count() as u32).map(Var)
    }

    /// The variable called `name`.
    pub fn var(&self, name: &str) -> Option<Var> {
        self.0.by_name.get(name).copied()
    }

    /// The name of `v`. Panics if `v` belongs to a larger ring.
    pub fn name(&self, v: Var) -> &str {
        &self.0.ascending[v.index()]
    }

    /// The names, greatest variable first, as [`Ring::new`] takes them.
    pub fn names(&self) -> impl DoubleEndedIterator<Item = &str> + ExactSizeIterator {
        self.0.ascending.iter().rev().map(String::as_str)
    }

    /// [`Poly::parse`] with no budget, for trusted text.
    pub fn parse(&self, text: &str) -> Result<Poly> {
        Poly::parse(self, text, &Budget::unlimited())
    }

    /// Fails unless all of `polys` belong to this ring.
    pub fn check<'a>(&self, polys: impl IntoIterator<Item = &'a Poly>) -> Result<()> {
        if polys.into_iter().all(|p| p.ring() == self) { Ok(()) } else { Err(Error::MixedRings) }
    }

    /// The narrowest layout that holds the exponent `degree`.
    pub(crate) fn layout(&self, degree: u32) -> Layout {
        if self.0.layout.holds(degree) {
            self.0.layout
        } else {
            Layout::new(self.var_count(), degree)
        }
    }
}

impl fmt::Debug for Ring {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.names().collect::<Vec<_>>().join(" > "))
    }
}
