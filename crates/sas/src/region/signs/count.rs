//! Counting the roots of one polynomial that satisfy a formula, on its border too.

use itertools::Itertools;
use poly_core::{Budget, Error, Poly, Result, Var};
use poly_factor::FactorCache;
use sas_logic::Signs;

use super::atoms::Atoms;
use super::{exists, tarski};
use crate::{Formula, PreRegularSas, RegularChain};

/// For each `k` from 1 to `most`, "at least `k` distinct real roots `v` of `t` satisfy `formula`",
/// without `v`, by Tarski queries; `None` if that would be too long to write down.
///
/// They are exact wherever the leading coefficient of `t` in `v` is not zero, at multiple roots too.
/// If `most` is above one, every atom must have `v`.
///
/// ```
/// use sas::{Budget, Constraint, Formula, Point, Ring, root_count_conditions};
///
/// let (ring, budget) = (Ring::new(["x", "a"])?, Budget::unlimited());
/// let (x, a) = (ring.var("x").unwrap(), ring.var("a").unwrap());
/// let positive = Formula::Atom(Constraint::parse(&ring, "x > 0")?);
/// let at_least = root_count_conditions(&ring.parse("x^3 - 3*x + a")?, x, &positive, 2, &budget)?.unwrap();
/// let double_root = Point::new().with(a, 2);
/// assert!(at_least[0].holds_at(&double_root, &budget)? && !at_least[1].holds_at(&double_root, &budget)?);
/// # Ok::<(), sas::Error>(())
/// ```
pub fn root_count_conditions(
    t: &Poly,
    v: Var,
    formula: &Formula,
    most: usize,
    budget: &Budget,
) -> Result<Option<Vec<Formula>>> {
    let polys = formula.polys();
    t.ring().check(&polys)?;
    if t.degree(v) == 0 || most > 1 && polys.iter().any(|p| p.degree(v) == 0) {
        return Err(Error::Invalid("a polynomial lacks the variable whose roots are counted"));
    }
    let (cache, mut space) = (
        FactorCache::new(),
        PreRegularSas::without_border(&RegularChain::empty(t.ring()), Vec::new()),
    );
    space.border = cache.irreducible_factors(&t.coefficient(v, t.degree(v)), &[], budget)?;
    Counter { space, v, most, cache, budget }.conditions(t, formula)
}

struct Counter<'a> {
    /// Its border has the factors of the leading coefficient.
    space: PreRegularSas,
    v: Var,
    most: usize,
    cache: FactorCache,
    budget: &'a Budget,
}

impl Counter<'_> {
    /// A polynomial that may vanish at a root needs a query of its square. The variable itself is
    /// the commonest, and a root at zero is easy to take out.
    fn conditions(&self, t: &Poly, formula: &Formula) -> Result<Option<Vec<Formula>>> {
        let (v, bare) = (self.v, Poly::var(t.ring(), self.v));
        if t.degree(v) == 0 || formula.as_constant() == Some(false) {
            return Ok(Some(vec![Formula::constant(false); self.most]));
        }
        if !formula.polys().contains(&bare) {
            return self.by_queries(t, formula, None);
        }
        let coefficients = t.coefficients(v)?;
        let has_zero = Formula::atom(&coefficients[0], Signs::ZERO);
        let under = |guard: &Formula, make: &dyn Fn() -> Result<Option<Vec<Formula>>>| match guard
            .as_constant()
        {
            Some(false) => Ok(Some(vec![guard.clone(); self.most])),
            _ => Ok(make()?.map(|all| {
                all.into_iter().map(|own| Formula::all([guard.clone(), own])).collect_vec()
            })),
        };
        let Some(without) =
            under(&has_zero.negated(), &|| self.by_queries(t, formula, Some(&bare)))?
        else {
            return Ok(None);
        };
        let with = under(&has_zero, &|| {
            self.beside_zero(&Poly::from_coefficients(t.ring(), v, &coefficients[1..])?, formula)
        })?;
        Ok(with
            .map(|with| without.into_iter().zip(with).map(|(a, b)| Formula::any([a, b])).collect()))
    }

    /// The conditions for `v` times `t`.
    fn beside_zero(&self, t: &Poly, formula: &Formula) -> Result<Option<Vec<Formula>>> {
        let at_zero = formula.map_atoms(&mut |atom| {
            Ok(Formula::atom(&atom.poly.coefficient(self.v, 0), atom.relation.into()))
        })?;
        let elsewhere = Formula::all([
            formula.clone(),
            Formula::atom(&Poly::var(t.ring(), self.v), Signs::NONZERO),
        ]);
        let Some(others) = self.conditions(t, &elsewhere)? else { return Ok(None) };
        let one_fewer = [Formula::constant(true)].into_iter().chain(others.clone());
        Ok(Some(
            others
                .into_iter()
                .zip(one_fewer)
                .map(|(enough, fewer)| {
                    Formula::any([enough, Formula::all([at_zero.clone(), fewer])])
                })
                .collect(),
        ))
    }

    /// `nonzero` vanishes at no root.
    fn by_queries(
        &self,
        t: &Poly,
        formula: &Formula,
        nonzero: Option<&Poly>,
    ) -> Result<Option<Vec<Formula>>> {
        let mut atoms =
            Atoms::new(&self.space, &self.cache, self.budget).with_multiple_roots(nonzero);
        match self.most {
            1 => Ok(exists(&mut atoms, t, self.v, formula)?.map(|found| vec![found])),
            _ => tarski::at_least(self.most, &mut atoms, t, self.v, formula, &formula.polys()),
        }
    }
}
