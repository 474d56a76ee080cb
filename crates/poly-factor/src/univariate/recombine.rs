//! True factors from lifted ones, by trying subsets (Zassenhaus).

use itertools::Itertools;
use malachite::base::num::arithmetic::traits::{DivisibleBy, Pow};
use malachite::base::num::logic::traits::SignificantBits;
use poly_core::{Budget, Integer, Result, UniPoly};

use super::hensel::{Residues, lift};
use crate::modular::ModPoly;

/// A polynomial with its factors modulo a prime power, high enough to recover any factor of at
/// most half the degree.
pub(super) struct Lifted<'a> {
    pub(super) f: UniPoly,
    pub(super) factors: Vec<UniPoly>,
    pub(super) residues: Residues<'a>,
    modular: Vec<ModPoly>,
    precision: u64,
}

impl<'a> Lifted<'a> {
    pub(super) fn new(f: UniPoly, modular: Vec<ModPoly>, budget: &'a Budget) -> Result<Self> {
        // A factor scaled to the leading coefficient of `f` has Mahler measure at most that of `f`.
        let bits = f.height() + f.degree() as u64 / 2 + u64::from(f.degree().ilog2()) + 4;
        let bits_in_16 = Integer::from(modular[0].field.modulus()).pow(16).significant_bits() - 1;
        Self::with_precision(f, modular, (16 * bits).div_ceil(bits_in_16), budget)
    }

    fn with_precision(
        f: UniPoly,
        modular: Vec<ModPoly>,
        precision: u64,
        budget: &'a Budget,
    ) -> Result<Self> {
        let factors = lift(&f, &modular, precision, budget)?;
        let residues =
            Residues { modulus: Integer::from(modular[0].field.modulus()).pow(precision), budget };
        Ok(Self { f, factors, residues, modular, precision })
    }

    pub(super) fn doubled(self) -> Result<Self> {
        Self::with_precision(self.f, self.modular, 2 * self.precision, self.residues.budget)
    }

    pub(super) fn degree(&self, subset: &[usize]) -> usize {
        subset.iter().map(|&i| self.factors[i].degree()).sum()
    }

    /// The factor of `rest` above `subset`, with its cofactor, if there is one.
    pub(super) fn divide(
        &self,
        rest: &UniPoly,
        subset: &[usize],
    ) -> Result<Option<(UniPoly, UniPoly)>> {
        let (residues, lead) = (&self.residues, &rest.coefficients()[rest.degree()]);
        residues
            .budget
            .spend(subset.len() as u64 * (8 + residues.modulus.significant_bits() / 64).pow(2))?;
        let constants = subset.iter().map(|&i| &self.factors[i].coefficients()[0]);
        let constant = constants.fold(lead.clone(), |product, c| residues.balanced(&(product * c)));
        if !(lead * &rest.coefficients()[0]).divisible_by(&constant) {
            return Ok(None);
        }
        let product = subset
            .iter()
            .try_fold(UniPoly::new([lead.clone()]), |p, &i| residues.mul(&p, &self.factors[i]))?;
        let factor =
            UniPoly::new(product.coefficients().iter().map(|c| residues.balanced(c))).normalized();
        Ok(rest.div_exact(&factor, residues.budget)?.map(|cofactor| (factor, cofactor)))
    }

    /// Tries ever larger subsets. `possible` tells which degrees a factor can have.
    pub(super) fn by_subsets(&self, possible: &[bool], budget: &Budget) -> Result<Vec<UniPoly>> {
        let mut left: Vec<usize> = (0..self.factors.len()).collect();
        let (mut rest, mut found, mut size) = (self.f.clone(), Vec::new(), 1);
        'sizes: while 2 * size <= left.len() {
            for subset in left.clone().into_iter().combinations(size) {
                budget.spend(50)?;
                if !possible[self.degree(&subset)] {
                    continue;
                }
                let others: Vec<usize> =
                    left.iter().copied().filter(|i| !subset.contains(i)).collect();
                let split = match 2 * self.degree(&subset) <= rest.degree() {
                    true => self.divide(&rest, &subset)?,
                    false => {
                        self.divide(&rest, &others)?.map(|(cofactor, factor)| (factor, cofactor))
                    }
                };
                if let Some((factor, cofactor)) = split {
                    found.push(factor);
                    (rest, left) = (cofactor, others);
                    continue 'sizes;
                }
            }
            size += 1;
        }
        found.push(rest);
        Ok(found)
    }
}
