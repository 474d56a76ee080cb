//! Semi-algebraic systems.

use std::collections::BTreeMap;

use itertools::Itertools;
use poly_core::{Budget, Point, Poly, Result, Ring, Sign};

use crate::constraint::{Signs, normalize};
use crate::{Constraint, Relation};

/// The paper's `[F, N, P, H]`: a conjunction of constraints.
///
/// Its polynomials are primitive and sorted, and constraints on one polynomial are merged, so the
/// way they were written is immaterial.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct System {
    ring: Ring,
    zero: Vec<Poly>,
    nonnegative: Vec<Poly>,
    positive: Vec<Poly>,
    nonzero: Vec<Poly>,
}

impl System {
    /// The conjunction of `constraints`. Fails if one belongs to another ring.
    pub fn new(ring: &Ring, constraints: impl IntoIterator<Item = Constraint>) -> Result<Self> {
        let mut allowed: BTreeMap<Poly, Signs> = BTreeMap::new();
        for Constraint { poly, relation } in constraints {
            ring.check([&poly])?;
            let (poly, signs) = normalize(&poly, relation.into());
            allowed.entry(poly).and_modify(|known| *known = *known & signs).or_insert(signs);
        }
        let mut lists: [Vec<Poly>; 4] = Default::default();
        for (poly, signs) in allowed {
            match (poly.as_constant().map(|c| signs.has(Sign::of(c))), signs.relation()) {
                (Some(true), _) => {}
                (Some(false), _) | (_, None) => lists[0].push(Poly::constant(ring, 1)),
                (_, Some(Relation::Equal)) => lists[0].push(poly),
                (_, Some(Relation::GreaterOrEqual)) => lists[1].push(poly),
                (_, Some(Relation::LessOrEqual)) => lists[1].push(-&poly),
                (_, Some(Relation::Greater)) => lists[2].push(poly),
                (_, Some(Relation::Less)) => lists[2].push(-&poly),
                (_, Some(Relation::NotEqual)) => lists[3].push(poly),
            }
        }
        let [zero, nonnegative, positive, nonzero] =
            lists.map(|list| list.into_iter().sorted().dedup().collect());
        Ok(Self { ring: ring.clone(), zero, nonnegative, positive, nonzero })
    }

    /// Reads constraints, as [`Constraint::parse`] takes them, between new lines or semicolons.
    /// `vars` has the greatest variable first. The crate `sas-io` reads a richer language.
    pub fn parse<S: Into<String>>(vars: impl IntoIterator<Item = S>, text: &str) -> Result<Self> {
        let ring = Ring::new(vars)?;
        let lines = text.split(['\n', ';']).filter(|line| !line.trim().is_empty());
        Self::new(
            &ring,
            lines.map(|line| Constraint::parse(&ring, line)).collect::<Result<Vec<_>>>()?,
        )
    }

    /// The variables and their order.
    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    /// `F`: the polynomials that must be zero.
    pub fn zero(&self) -> &[Poly] {
        &self.zero
    }

    /// `N`: those that must not be negative.
    pub fn nonnegative(&self) -> &[Poly] {
        &self.nonnegative
    }

    /// `P`: those that must be positive.
    pub fn positive(&self) -> &[Poly] {
        &self.positive
    }

    /// `H`: those that must not be zero.
    pub fn nonzero(&self) -> &[Poly] {
        &self.nonzero
    }

    /// All the constraints: `F`, `N`, `P`, then `H`.
    pub fn constraints(&self) -> impl Iterator<Item = Constraint> {
        (each(&self.zero, Relation::Equal).chain(each(&self.nonnegative, Relation::GreaterOrEqual)))
            .chain(each(&self.positive, Relation::Greater))
            .chain(each(&self.nonzero, Relation::NotEqual))
    }

    /// Whether `point`, which must give every variable that occurs, is a solution.
    pub fn contains(&self, point: &Point, budget: &Budget) -> Result<bool> {
        self.constraints()
            .try_fold(true, |all, constraint| Ok(all && constraint.holds_at(point, budget)?))
    }

    pub(crate) fn lists(&self) -> [&[Poly]; 4] {
        [&self.zero, &self.nonnegative, &self.positive, &self.nonzero]
    }

    pub(crate) fn with_equations<'a>(
        &self,
        polys: impl IntoIterator<Item = &'a Poly>,
    ) -> Result<Self> {
        Self::new(&self.ring, self.constraints().chain(each(polys, Relation::Equal)))
    }
}

/// Each of `polys` in the same relation to zero.
pub(crate) fn each<'a>(
    polys: impl IntoIterator<Item = &'a Poly>,
    relation: Relation,
) -> impl Iterator<Item = Constraint> {
    polys.into_iter().map(move |p| Constraint::new(p.clone(), relation))
}
