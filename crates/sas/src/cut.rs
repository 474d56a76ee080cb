//! Cuts: the tasks that lead from a stratum to those of lower dimension.

use itertools::Itertools;
use poly_core::{Budget, Poly, Result};
use regchain::{RegularChain, Scope, Sense};

use crate::ledger::{Claim, Claimant};
use crate::stratum::{Setting, Stratum, sketch};

/// The points of a quasi-component at which some more polynomials vanish.
pub(crate) struct Cut<'a> {
    pub(crate) setting: &'a Setting,
    pub(crate) chain: RegularChain,
    pub(crate) equations: Vec<Poly>,
    /// A bound on the dimension of what no other task covers.
    pub(crate) dimension: usize,
    pub(crate) scope: Scope<'a>,
}

/// The work that a cut gets for finding all its special cases at once.
const LAZARD_WORK: u64 = 300_000_000;

impl Claimant for Cut<'_> {
    fn claim(&self) -> Claim {
        Claim::new(&self.setting.system, self.chain.polys().chain(&self.equations))
    }
}

impl<'a> Cut<'a> {
    /// Strata and further cuts that cover the solutions among the cut's points.
    ///
    /// If that takes long, only the generic chains are found and the zeros of their initials wait
    /// in cuts, so that high dimensions are never held up by low ones.
    pub(crate) fn make(&self, budget: &Budget) -> Result<(Vec<Stratum<'a>>, Vec<Self>)> {
        self.make_within(LAZARD_WORK, budget)
    }

    fn make_within(
        &self,
        lazard_work: u64,
        budget: &Budget,
    ) -> Result<(Vec<Stratum<'a>>, Vec<Self>)> {
        for p in &self.equations {
            let rootless = p.vars().count() == 1
                && realroot::isolate_descartes(&p.to_univariate()?, budget)?.is_empty();
            if rootless || self.setting.excludes(&p.normalized()) {
                return Ok(Default::default());
            }
        }
        tracing::debug!(chain = %sketch(self.chain.polys()), by = %sketch(&self.equations), "cutting");
        let all = |budget: &Budget| {
            self.scope.with_budget(budget).intersect_all(
                &self.equations,
                &self.chain,
                Sense::Lazard,
            )
        };
        let (chains, cuts) = match budget.attempt(lazard_work, all)? {
            Some(chains) => (chains, Vec::new()),
            None => {
                let generic =
                    self.scope.intersect_all(&self.equations, &self.chain, Sense::Kalkbrener)?;
                let cuts = self.limit_points(&generic)?;
                (generic, cuts)
            }
        };
        Ok((self.setting.regularize(chains, &self.scope, Sense::Lazard, budget)?, cuts))
    }

    /// Cuts for the points of the chains' closures that are outside their quasi-components.
    ///
    /// They cut the chain of this cut again, with its equations: where an initial vanishes, the
    /// polynomials of a found chain are too weak to describe its closure.
    fn limit_points(&self, chains: &[RegularChain]) -> Result<Vec<Self>> {
        let (mut cuts, mut scope) =
            (Vec::new(), self.scope.avoiding(&self.chain.polys().map(Poly::init).collect_vec())?);
        for chain in chains.iter().filter(|chain| chain.dimension() > 0) {
            for t in chain.polys() {
                for h in scope.live_factors(&t.init())? {
                    let equations = self.equations.iter().chain([&h]).cloned().sorted().collect();
                    let (chain, dimension) = (self.chain.clone(), chain.dimension() - 1);
                    cuts.push(Self {
                        setting: self.setting,
                        chain,
                        equations,
                        dimension,
                        scope: scope.clone(),
                    });
                    scope = scope.avoiding([&h])?;
                }
            }
        }
        Ok(cuts)
    }
}

#[cfg(test)]
mod tests {
    use poly_core::{Point, Sign};
    use poly_factor::FactorCache;

    use super::*;
    use crate::System;

    /// Only hard cuts take this route by themselves.
    #[test]
    fn generic_chains_and_their_limit_points_cover_just_the_solutions() {
        let systems = [
            "(z*x - y)*w^2 + z*w + 1 = 0",
            "(y - x)*z - y^2 + 1 = 0; z*w + z + x + y = 0",
            "x*w - y = 0; y*w - z = 0; x*z - y^2 = 0; w >= 0",
            "x*w^2 - y*z = 0; (x - y)*w - z = 0; x + z != 1",
        ];
        let (cache, budget) = (FactorCache::new(), Budget::unlimited());
        for text in systems {
            let system = System::parse(["w", "z", "y", "x"], text).unwrap();
            let setting = Setting::new(system.clone(), &cache, &budget).unwrap();
            let mut cuts = Vec::from_iter(setting.whole(&cache, &budget).unwrap());
            let (mut chains, mut made) = (Vec::new(), 0);
            while let Some(cut) = cuts.pop() {
                let (strata, more) = cut.make_within(0, &budget).unwrap();
                chains.extend(strata.into_iter().map(|stratum| stratum.chain));
                cuts.extend(more);
                made += 1;
            }
            assert!(made > 1, "{text}");
            for values in (0..4).map(|_| -1..=2).multi_cartesian_product() {
                let point: Point =
                    system.ring().vars().zip(values.into_iter().map(Into::into)).collect();
                let vanishes = |p: &Poly| p.sign_at(&point, &budget) == Ok(Sign::Zero);
                let holds = |t: &Poly| vanishes(t) && !vanishes(&t.init());
                if chains.iter().any(|chain| chain.polys().all(holds)) {
                    assert!(system.zero().iter().all(vanishes), "{text} at {point:?}");
                } else {
                    assert_eq!(system.contains(&point, &budget), Ok(false), "{text} at {point:?}");
                }
            }
        }
    }
}
