//! Triangularize: intersecting with one equation at a time.

use poly_core::{Budget, Poly, Result, Ring};
use poly_factor::FactorCache;

use crate::scope::flat_map;
use crate::{RegularChain, Scope};

/// How chains make up a variety. The paper defines these two senses and no other.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Sense {
    /// It is the union of the closures of their quasi-components.
    #[default]
    Kalkbrener,
    /// It is the union of their quasi-components.
    Lazard,
}

/// Squarefree regular chains that decompose the complex zeros of `equations`, largest first.
pub fn triangularize(
    ring: &Ring,
    equations: &[Poly],
    sense: Sense,
    budget: &Budget,
) -> Result<Vec<RegularChain>> {
    Scope::new(&FactorCache::new(), budget).triangularize(ring, equations, sense)
}

impl Scope<'_> {
    /// [`triangularize`] within this scope.
    pub fn triangularize(
        &self,
        ring: &Ring,
        equations: &[Poly],
        sense: Sense,
    ) -> Result<Vec<RegularChain>> {
        ring.check(equations)?;
        let mut equations: Vec<Poly> = equations.iter().map(Poly::normalized).collect();
        equations.sort();
        equations.dedup();
        let chains = self.intersect_all(&equations, &RegularChain::empty(ring), sense)?;
        tracing::info!(chains = chains.len(), "triangularized");
        Ok(chains)
    }

    /// Chains that decompose the zeros of `equations` on `W(T)`, taking the equations in their order.
    pub fn intersect_all(
        &self,
        equations: &[Poly],
        chain: &RegularChain,
        sense: Sense,
    ) -> Result<Vec<RegularChain>> {
        chain.ring().check(equations)?;
        self.remove_redundant(self.solve(equations, chain, sense)?, sense)
    }

    fn solve(
        &self,
        equations: &[Poly],
        chain: &RegularChain,
        sense: Sense,
    ) -> Result<Vec<RegularChain>> {
        let Some((p, rest)) = equations.split_first() else { return Ok(vec![chain.clone()]) };
        // By Krull's theorem, each equation adds at most one to the height of a component.
        let scope = if sense == Sense::Kalkbrener {
            self.up_to(chain.height() + equations.len())
        } else {
            self.clone()
        };
        let scope = scope.avoiding(&chain.polys().map(Poly::init).collect::<Vec<_>>())?;
        let Some(factors) = scope.vanishing_factors(p, chain)? else {
            return scope.solve(rest, chain, sense);
        };
        flat_map(scope.cases(factors), |(f, scope)| {
            flat_map(scope.intersect_factor(&f, chain)?, |chain| scope.solve(rest, &chain, sense))
        })
    }
}
