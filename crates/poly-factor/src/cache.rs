//! Factorisations remembered across the steps of one computation.

use std::sync::{Mutex, PoisonError};

use hashbrown::HashMap;
use poly_core::{Budget, Poly, Result};

use crate::factorization::divide_out;
use crate::{Factor, Factorization, factor};

/// Remembers factorisations. Threads may share it; results and counted work do not depend on
/// what it holds.
#[derive(Debug, Default)]
pub struct FactorCache(Mutex<HashMap<Poly, (Vec<Factor>, u64)>>);

/// Below this many terms, factoring is as quick as trying divisors.
const TRIAL_TERMS: usize = 12;

impl FactorCache {
    /// An empty cache.
    pub fn new() -> Self {
        Self::default()
    }

    /// [`factor`], after dividing by those of `likely` that divide `p`.
    pub fn factor(&self, p: &Poly, likely: &[Poly], budget: &Budget) -> Result<Factorization> {
        let (mut rest, mut factors) = (p.normalized(), Vec::<Factor>::new());
        let mut add = |found: Vec<Factor>, times: u32| {
            for Factor { poly, exponent } in found {
                match factors.iter_mut().find(|f| f.poly == poly) {
                    Some(known) => known.exponent += exponent * times,
                    None => factors.push(Factor { poly, exponent: exponent * times }),
                }
            }
        };
        for divisor in likely.iter().filter(|d| d.term_count() > 1) {
            if rest.term_count() >= TRIAL_TERMS {
                let divisor = divisor.normalized();
                let times = divide_out(&mut rest, &divisor, budget)?;
                if times > 0 {
                    add(self.remembered(divisor, budget)?, times);
                }
            }
        }
        add(self.remembered(rest, budget)?, 1);
        Ok(Factorization::of(p, factors))
    }

    /// The distinct irreducible factors of `p`, in increasing order.
    pub fn irreducible_factors(
        &self,
        p: &Poly,
        likely: &[Poly],
        budget: &Budget,
    ) -> Result<Vec<Poly>> {
        self.factor(p, likely, budget).map(Factorization::into_polys)
    }

    fn remembered(&self, p: Poly, budget: &Budget) -> Result<Vec<Factor>> {
        let table = || self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if p.is_constant() {
            return Ok(Vec::new());
        }
        let known = table().get(&p).cloned();
        if let Some((factors, work)) = known {
            return budget.spend(work).map(|()| factors);
        }
        let (found, work) = budget.measure(|budget| factor(&p, budget))?;
        table().insert(p, (found.factors.clone(), work));
        Ok(found.factors)
    }
}
