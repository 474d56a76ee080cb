//! Intersect: the zeros of one polynomial on a quasi-component.

use poly_core::{Budget, Poly, Result};
use poly_factor::FactorCache;

use crate::equation::Equation;
use crate::gcd::GcdSequence;
use crate::scope::flat_map;
use crate::specification::Split;
use crate::{RegularChain, Scope};

/// Chains whose quasi-components cover the zeros of `p` on `W(T)`, and lie among its zeros on the
/// closure of `W(T)`.
///
/// ```
/// use regchain::{Budget, RegularChain, Ring, intersect};
///
/// let (ring, budget) = (Ring::new(["y", "x"])?, Budget::unlimited());
/// let circle = RegularChain::new(&ring, &[ring.parse("y^2 + x^2 - 1")?], &budget)?;
/// let chains = intersect(&ring.parse("y - x")?, &circle, &budget)?;
/// assert_eq!(format!("{chains:?}"), "[[y - x, 2*x^2 - 1]]");
/// # Ok::<(), regchain::Error>(())
/// ```
pub fn intersect(p: &Poly, chain: &RegularChain, budget: &Budget) -> Result<Vec<RegularChain>> {
    let chains = Scope::new(&FactorCache::new(), budget).intersect(p, chain)?;
    chains.iter().try_for_each(|found| found.check_solves(std::slice::from_ref(p), budget))?;
    Ok(chains)
}

impl Scope<'_> {
    /// [`intersect`] within this scope.
    pub fn intersect(&self, p: &Poly, chain: &RegularChain) -> Result<Vec<RegularChain>> {
        chain.ring().check([p])?;
        self.specified(&Split::intersect(&[p], chain), |scope| {
            scope.intersect_then(p, chain, |_, found| Ok(vec![found]))
        })
    }

    /// Intersects with each factor of `p`, and gives each chain to `next`, in a scope that avoids
    /// the earlier factors.
    pub(crate) fn intersect_then(
        &self,
        p: &Poly,
        chain: &RegularChain,
        next: impl Fn(&Scope, RegularChain) -> Result<Vec<RegularChain>> + Send + Sync,
    ) -> Result<Vec<RegularChain>> {
        let Some(equations) = self.equations_for(p, chain)? else {
            return next(self, chain.clone());
        };
        flat_map(self.cases(equations), |(equation, scope)| {
            let specification = Split::intersect(&[&equation.poly, p], chain);
            let found =
                scope.specified(&specification, |scope| scope.solve_equation(&equation, chain))?;
            flat_map(found, |found| next(&scope, found))
        })
    }

    /// The multipliers are not zero on `W(T)`, so making them regular loses no point of it.
    fn solve_equation(
        &self,
        equation: &Equation,
        chain: &RegularChain,
    ) -> Result<Vec<RegularChain>> {
        let multipliers: Vec<&Poly> = equation.multipliers.iter().collect();
        let found = self.intersect_factor(&equation.poly, chain)?;
        if multipliers.is_empty() {
            return Ok(found);
        }
        flat_map(found, |found| self.nonzero_parts(&multipliers, &found))
    }

    /// Intersects with an irreducible polynomial: at its own level, then upwards.
    fn intersect_factor(&self, f: &Poly, chain: &RegularChain) -> Result<Vec<RegularChain>> {
        let Some(v) = f.mvar() else { return Ok(Vec::new()) };
        let (below, above) = (chain.below(v), chain.above(v));
        let scope = self.leaving(above.len());
        let found = match chain.poly(v) {
            None => {
                let mut found = scope.extend(&below, f)?;
                // `f` is its tail on these chains, as the initial vanishes on all of each.
                found.extend(flat_map(scope.intersect(&f.init(), &below)?, |c| {
                    scope.intersect(&f.tail(), &c)
                })?);
                found
            }
            Some(t) => {
                let gcds = GcdSequence::new(f, t, v, self.budget)?
                    .common_roots(&below, &scope.leaving(1))?;
                flat_map(gcds, |case| scope.extend_regular(&case.chain, &case.gcd))?
            }
        };
        self.extend_all(found, &above)
    }
}
