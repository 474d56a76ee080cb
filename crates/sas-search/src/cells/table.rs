//! Polynomials by number, with the projections that have been made of them.

use hashbrown::HashMap;
use poly_core::{Budget, Error, Result};
use poly_factor::FactorCache;

use crate::compact::Compact;

/// A normalised polynomial that is not constant.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Id(pub(super) usize);

/// Each is in the main variable.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Projection {
    Initial(Id),
    Tail(Id),
    /// The last coefficient that is not zero.
    Trailing(Id),
    Discriminant(Id),
    Resultant(Id, Id),
}

#[derive(Default)]
pub(super) struct Table {
    polys: Vec<Compact>,
    places: HashMap<Compact, Id>,
    projections: HashMap<Projection, Option<Id>>,
    factors: HashMap<Id, Vec<Id>>,
    cache: FactorCache,
}

impl std::ops::Index<Id> for Table {
    type Output = Compact;
    fn index(&self, p: Id) -> &Compact {
        &self.polys[p.0]
    }
}

impl Table {
    pub(super) fn len(&self) -> usize {
        self.polys.len()
    }

    pub(super) fn level(&self, p: Id) -> usize {
        self[p].vars().last().copied().unwrap_or(0)
    }

    /// Orders polynomials by how cheap they are to project.
    pub(super) fn weight(&self, p: Id) -> (usize, u32, usize) {
        (self.level(p), self[p].mdeg(), self[p].terms().len())
    }

    /// Orders polynomials by how short they are to write.
    pub(super) fn size(&self, p: Id) -> (usize, u64) {
        (self[p].terms().len(), self[p].total_degree())
    }

    /// The polynomials that are known to be irreducible.
    pub(super) fn irreducible(&self) -> impl Iterator<Item = Id> {
        let is_own_factor = |p: &Id| self.factors.get(p).is_some_and(|factors| factors == &[*p]);
        (0..self.len()).map(Id).filter(move |p| self[*p].total_degree() == 1 || is_own_factor(p))
    }

    /// The number of `p` up to a constant factor; `None` for a constant.
    pub(super) fn add(&mut self, p: Compact) -> Result<Option<Id>> {
        if p.vars().is_empty() {
            return Ok(None);
        }
        let entry = self.places.entry(p.normalized()?.1);
        Ok(Some(*entry.or_insert_with_key(|p| {
            self.polys.push(p.clone());
            Id(self.polys.len() - 1)
        })))
    }

    pub(super) fn project(
        &mut self,
        projection: Projection,
        budget: &Budget,
    ) -> Result<Option<Id>> {
        if let Some(&known) = self.projections.get(&projection) {
            return Ok(known);
        }
        let is_univariate = |p: Id| self[p].vars().len() == 1;
        let found = match projection {
            Projection::Discriminant(p) if is_univariate(p) => return Ok(None),
            Projection::Resultant(p, q) if is_univariate(p) && is_univariate(q) => return Ok(None),
            Projection::Initial(p) => self[p].init()?,
            Projection::Tail(p) => self[p].tail()?,
            Projection::Trailing(p) => {
                self[p].coefficients()?.into_iter().next().ok_or(Error::DivisionByZero)?
            }
            Projection::Discriminant(p) => self[p].discriminant(budget)?,
            Projection::Resultant(p, q) => self[p].resultant(&self[q], self.level(p), budget)?,
        };
        budget.spend(cost(&found))?;
        let id = self.add(found)?;
        self.projections.insert(projection, id);
        Ok(id)
    }

    pub(super) fn factors(&mut self, p: Id, budget: &Budget) -> Result<Vec<Id>> {
        if self[p].total_degree() == 1 {
            return Ok(vec![p]);
        }
        if let Some(known) = self.factors.get(&p) {
            return Ok(known.clone());
        }
        budget.spend(2 * cost(&self[p]))?;
        let mut ids = Vec::new();
        for f in self[p].factors(&self.cache, budget)? {
            ids.extend(self.add(f)?);
        }
        self.factors.extend(ids.iter().map(|&f| (f, vec![f])));
        self.factors.insert(p, ids.clone());
        Ok(ids)
    }
}

/// The work of making and filing `p`.
fn cost(p: &Compact) -> u64 {
    2000 + (300 * p.vars().len() + (500 + 20 * p.vars().len()) * p.terms().len()) as u64
}
