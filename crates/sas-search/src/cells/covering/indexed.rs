//! Bound variables that have only one value: a root with a given index.

use itertools::Itertools;
use poly_core::{Budget, Poly, Result, Sign, Var};

use super::judge::{Judge, UNDECIDED, Verdict};
use super::node::Binder;
use super::sweep::{Reason, Stretch};
use crate::cells::cell::{Builder, Demand, Keep};
use crate::cells::table::Id;
use crate::number::Number;

/// A variable that stands for one distinct real root of a polynomial. It has no value where there
/// are too few, or where the polynomial vanishes identically.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct IndexedRoot {
    /// The variable.
    pub var: Var,
    /// A polynomial in which it occurs.
    pub poly: Poly,
    /// The number of the roots below it.
    pub index: usize,
}

impl Judge {
    /// The verdict on a `binder` whose variable is the root of `p` that has this `index`.
    pub(super) fn at_root(
        &mut self,
        binder: &Binder,
        (p, index): (Id, usize),
        budget: &Budget,
    ) -> Result<Verdict> {
        let (level, table) = (binder.level, &mut self.sample.table);
        let (own, lower): (Vec<Id>, Vec<Id>) =
            table.factors(p, budget)?.into_iter().partition(|&f| table.level(f) == level);
        let verdict = |holds, demands| Verdict { holds, reason: Reason { demands, is_open: true } };
        if let Some(demands) = self.why_it_vanishes(p, budget)? {
            return Ok(verdict(!binder.settles, demands));
        }
        // Delineated factors keep their valuations, so none comes to vanish identically.
        let mut cell = Builder::new(&mut self.sample, level, budget);
        lower.iter().try_for_each(|&f| cell.add_all(&[(f, Keep::Sign)]))?;
        own.iter().try_for_each(|&f| cell.delineate(f))?;
        own.iter().array_combinations().try_for_each(|[&f, &g]| cell.relate(f, g))?;
        let mut demands = cell.into_demands();
        let Some(value): Option<Number> =
            self.sample.lazard_roots(p, budget)?.into_iter().nth(index)
        else {
            return Ok(verdict(!binder.settles, demands));
        };
        self.sample.set(level, value);
        let Verdict { holds, mut reason } =
            self.verdict(&binder.body, level + 1, budget)?.ok_or(UNDECIDED)?;
        reason.demands.extend(own.iter().map(|&f| (f, Keep::Roots)));
        let section = Stretch::new((), reason, level, &mut self.sample, budget)?;
        demands.extend(section.existence(level, &mut self.sample, budget)?.demands);
        Ok(verdict(holds, demands))
    }

    /// That the coefficients of `p` stay zero, if all are.
    fn why_it_vanishes(&mut self, p: Id, budget: &Budget) -> Result<Option<Vec<Demand>>> {
        let mut demands = Vec::new();
        for coefficient in self.sample.table[p].coefficients()?.into_iter().rev() {
            match self.sample.table.add(coefficient)? {
                Some(c) if self.sample.sign(c, budget)? == Sign::Zero => {
                    demands.push((c, Keep::Sign))
                }
                _ => return Ok(None),
            }
        }
        Ok(Some(demands))
    }
}
