//! Chains whose initials are in the free variables.

use poly_core::{Budget, Poly, Result, Var};

use crate::RegularChain;
use crate::cofactor::cofactor_by_minors;

/// A shorter initial brings little swell, and inverting it may bring more.
const MIN_TERMS: usize = 6;

impl RegularChain {
    /// A chain with the same saturated ideal, in which no long initial up to the level of `top` has an algebraic variable.
    /// Where no initial of either vanishes, the two have the same points.
    ///
    /// Powers of an algebraic initial hide in every remainder and resultant. Powers of a free one
    /// are plain factors, and are divided out.
    ///
    /// Each step multiplies a polynomial by a regular one, reduces it, or divides out a content of
    /// its regular initial. None changes its roots above a generic point of the chain below it.
    pub fn with_free_initials(&self, top: Var, budget: &Budget) -> Result<Self> {
        let mut chain = self.below_first_long_initial();
        for link in &self.links[chain.height()..] {
            let mut t = link.poly.clone();
            if link.v <= top && t.init().term_count() >= MIN_TERMS {
                for lower in chain.links.iter().rev() {
                    if t.init().degree(lower.v) > 0 {
                        t = poly_factor::primitive_part(
                            &chain.reduce(&t, budget)?,
                            link.v,
                            budget,
                        )?;
                    }
                    if t.init().degree(lower.v) > 0 {
                        let inverse = chain.reduce(
                            &cofactor_by_minors(&lower.poly, &t.init(), 1, lower.v, budget)?,
                            budget,
                        )?;
                        t = poly_factor::primitive_part(
                            &chain.reduce(&t.mul(&inverse, budget)?, budget)?,
                            link.v,
                            budget,
                        )?;
                    }
                }
            }
            chain = chain.with(link.v, t);
        }
        Ok(chain)
    }

    fn below_first_long_initial(&self) -> Self {
        let long = |t: &Poly| t.init().term_count() >= MIN_TERMS && !self.is_free(&t.init());
        self.links
            .iter()
            .find(|link| long(&link.poly))
            .map_or(self.clone(), |link| self.below(link.v))
    }
}
