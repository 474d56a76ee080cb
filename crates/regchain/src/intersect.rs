//! Intersect: the zeros of one polynomial on a quasi-component.

use poly_core::{Budget, Poly, Result};
use poly_factor::FactorCache;

use crate::gcd::GcdSequence;
use crate::image::Image;
use crate::scope::flat_map;
use crate::{RegularChain, Scope};

/// Chains whose quasi-components cover the zeros of `p` on `W(T)`, and lie among its zeros on the
/// closure of `W(T)`.
pub fn intersect(p: &Poly, chain: &RegularChain, budget: &Budget) -> Result<Vec<RegularChain>> {
    Scope::new(&FactorCache::new(), budget).intersect(p, chain)
}

impl Scope<'_> {
    /// [`intersect`] within this scope.
    pub fn intersect(&self, p: &Poly, chain: &RegularChain) -> Result<Vec<RegularChain>> {
        chain.ring().check([p])?;
        match self.vanishing_factors(p, chain)? {
            None => Ok(vec![chain.clone()]),
            Some(factors) => {
                flat_map(self.cases(factors), |(f, scope)| scope.intersect_factor(&f, chain))
            }
        }
    }

    /// Irreducible polynomials whose zeros on `W(T)` are those of `p` that matter; `None`
    /// if `p` vanishes on all of it.
    pub(crate) fn vanishing_factors(
        &self,
        p: &Poly,
        chain: &RegularChain,
    ) -> Result<Option<Vec<Poly>>> {
        // A regular polynomial can only cut the dimension, so it needs room and a parameter.
        let cannot_cut = |p: &Poly| {
            chain.height() >= self.max_height || !p.vars().any(|v| chain.is_parametric(v))
        };
        let misses = |p: &Poly| Ok(cannot_cut(p) && chain.image(p, self.budget)? == Image::Unit);
        if misses(p)? {
            return Ok(Some(Vec::new()));
        }
        if p.is_zero() {
            return Ok(None);
        }
        let mut factors = Vec::new();
        let mut pending = self.live_factors(p)?;
        for f in &pending {
            if chain.contains(f, self.budget)? {
                return Ok(None);
            }
        }
        while let Some(f) = pending.pop() {
            if !misses(&f)? {
                match self.simpler_equation(&f, chain)? {
                    Some(simpler) => pending.extend(simpler),
                    None => factors.push(f),
                }
            }
        }
        factors.sort();
        factors.dedup();
        Ok(Some(factors))
    }

    /// Intersects with an irreducible polynomial: at its own level, then upwards.
    pub(crate) fn intersect_factor(
        &self,
        f: &Poly,
        chain: &RegularChain,
    ) -> Result<Vec<RegularChain>> {
        let Some(v) = f.mvar() else { return Ok(Vec::new()) };
        let (below, above) = (chain.below(v), chain.above(v));
        let scope = self.leaving(above.len());
        let found = match chain.poly(v) {
            None => {
                let mut found = scope.extend(&below, f)?;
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
