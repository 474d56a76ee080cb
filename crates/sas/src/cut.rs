//! Cuts: the tasks that lead from a stratum to those of lower dimension.

use itertools::Itertools;
use poly_core::{Budget, Poly, Result};
use regchain::{RegularChain, Scope, Sense};

use crate::System;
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

impl<'a> Cut<'a> {
    /// A system that has the cut's solutions, and only solutions of the input.
    pub(crate) fn system(&self) -> Result<System> {
        self.setting.system.with_equations(self.chain.polys().chain(&self.equations))
    }

    /// Strata and further cuts that cover the solutions among the cut's points.
    ///
    /// If that takes long, only the generic chains are found and the zeros of their initials wait
    /// in cuts, so that high dimensions are never held up by low ones.
    pub(crate) fn make(&self, budget: &Budget) -> Result<(Vec<Stratum<'a>>, Vec<Self>)> {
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
        let (chains, cuts) = match budget.attempt(LAZARD_WORK, all)? {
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
