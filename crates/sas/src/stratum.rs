//! Chains made regular against a system's constraints.

use poly_core::{Budget, Poly, Result, Sign};
use poly_factor::FactorCache;
use rayon::prelude::*;
use regchain::{RegularChain, Scope, Sense};

use crate::constraint::Signs;
use crate::cut::Cut;
use crate::facts::Facts;
use crate::ledger::{Claim, Claimant};
use crate::{System, verify};

/// A system, with what its constraints exclude at a glance.
pub(crate) struct Setting {
    pub(crate) system: System,
    never_zero: Box<dyn Fn(&Poly) -> bool + Send + Sync>,
    contradictory: bool,
}

/// A squarefree regular system `[T, N' ∪ P ∪ H]`; the rest of `N` vanishes on `T`.
#[derive(Clone)]
pub(crate) struct Stratum<'a> {
    pub(crate) setting: &'a Setting,
    pub(crate) chain: RegularChain,
    /// `N'`.
    pub(crate) nonnegative: Vec<Poly>,
    /// Points that it avoids are no solutions, or are left to other strata.
    pub(crate) scope: Scope<'a>,
}

pub(crate) type Inequalities<'a> = [&'a [Poly]; 3];

impl Setting {
    pub(crate) fn new(system: System, cache: &FactorCache, budget: &Budget) -> Result<Self> {
        budget.spend(0)?;
        let (mut facts, mut contradictory) = (Facts::default(), false);
        for constraint in system.constraints().skip(system.zero().len()) {
            let (found, signs) =
                (cache.factor(&constraint.poly, &[], budget)?, Signs::from(constraint.relation));
            match &found.factors[..] {
                [only] if only.exponent % 2 == 1 => {
                    facts.assume(&only.poly, signs * Sign::of(&found.constant).into())
                }
                factors if !signs.has(Sign::Zero) => {
                    factors.iter().for_each(|f| facts.assume(&f.poly, Signs::NONZERO))
                }
                _ => {}
            }
        }
        for constraint in system.constraints() {
            budget.spend(1000)?;
            contradictory |=
                facts.signs(&constraint.poly) & constraint.relation.into() == Signs::NONE;
        }
        Ok(Self { system, never_zero: Box::new(move |p| facts.never_zero(p)), contradictory })
    }

    /// Whether `p` is zero at no solution, for a reason seen at a glance.
    pub(crate) fn excludes(&self, p: &Poly) -> bool {
        (self.never_zero)(p)
    }

    /// Strata whose closures cover the solutions.
    pub(crate) fn generic_strata<'a>(
        &'a self,
        cache: &'a FactorCache,
        budget: &'a Budget,
    ) -> Result<Vec<Stratum<'a>>> {
        let Some(Cut { scope, .. }) = self.whole(cache, budget)? else { return Ok(Vec::new()) };
        let chains =
            scope.triangularize(self.system.ring(), self.system.zero(), Sense::Kalkbrener)?;
        self.regularize(chains, &scope, Sense::Kalkbrener, budget)
    }

    /// The cut of the whole space by the equations, unless there is plainly no solution.
    pub(crate) fn whole<'a>(
        &'a self,
        cache: &'a FactorCache,
        budget: &'a Budget,
    ) -> Result<Option<Cut<'a>>> {
        let (ring, equations) = (self.system.ring(), self.system.zero().to_vec());
        let cut = Cut {
            setting: self,
            chain: RegularChain::empty(ring),
            equations,
            dimension: ring.var_count(),
            scope: self.scope(cache, budget)?,
        };
        Ok((!self.contradictory).then_some(cut))
    }

    fn scope<'a>(&'a self, cache: &'a FactorCache, budget: &'a Budget) -> Result<Scope<'a>> {
        Scope::new(cache, budget).avoiding_all(&*self.never_zero).avoiding(self.strict())
    }

    fn strict(&self) -> impl Iterator<Item = &Poly> {
        self.system.positive().iter().chain(self.system.nonzero())
    }

    /// Splits the chains until each constraint is regular or zero on each, and drops those on which
    /// a strict one is zero.
    pub(crate) fn regularize<'a>(
        &'a self,
        chains: Vec<RegularChain>,
        scope: &Scope<'a>,
        sense: Sense,
        budget: &Budget,
    ) -> Result<Vec<Stratum<'a>>> {
        let found =
            chains.into_par_iter().map(|chain| self.regularize_one(chain, scope, sense, budget));
        Ok(found.collect::<Result<Vec<_>>>()?.into_iter().flatten().collect())
    }

    fn regularize_one<'a>(
        &'a self,
        chain: RegularChain,
        scope: &Scope<'a>,
        sense: Sense,
        budget: &Budget,
    ) -> Result<Vec<Stratum<'a>>> {
        let mut nonnegative = Vec::new();
        for (p, strict) in self
            .strict()
            .map(|p| (p, true))
            .chain(self.system.nonnegative().iter().map(|p| (p, false)))
        {
            if chain.is_regular(p, budget)? {
                nonnegative.extend((!strict).then(|| p.clone()));
            } else if strict || !chain.contains(p, budget)? {
                // Splitting costs far more than finding that there is no real point.
                if chain.dimension() == 0 && realroot::real_root_counting(&chain, &[], budget)? == 0
                {
                    return Ok(Vec::new());
                }
                let (regular, zero) = match sense {
                    Sense::Kalkbrener => {
                        scope.regularize(p, &chain).map(|parts| (parts.regular, parts.zero))?
                    }
                    _ => {
                        let zero =
                            || if strict { Ok(Vec::new()) } else { scope.intersect(p, &chain) };
                        let (regular, zero) =
                            rayon::join(|| scope.nonzero_parts(&[p], &chain), zero);
                        (regular?, zero?)
                    }
                };
                return self.regularize(
                    regular.into_iter().chain(zero.into_iter().filter(|_| !strict)).collect(),
                    scope,
                    sense,
                    budget,
                );
            }
        }
        verify::chain(&chain, &self.system, budget)?;
        Ok(vec![Stratum { setting: self, chain, nonnegative, scope: scope.clone() }])
    }
}

impl Claimant for Stratum<'_> {
    fn claim(&self) -> Claim {
        Claim::new(&self.setting.system, self.chain.polys())
    }
}

impl<'a> Stratum<'a> {
    /// `N' ∪ P`.
    pub(crate) fn positive(&self) -> Vec<Poly> {
        [&self.nonnegative, self.setting.system.positive()].concat()
    }

    /// `N`, `P` and `H`. Strata with the same have the same solutions wherever both chains hold.
    pub(crate) fn inequalities(&self) -> Inequalities<'a> {
        let [_, nonnegative, positive, nonzero] = self.setting.system.lists();
        [nonnegative, positive, nonzero]
    }

    /// One cut for each list of equations. Each leaves to the earlier ones the points where their
    /// first equation holds, so at a solution that no earlier list covers, the first equation of a
    /// list must imply the others. Only `W(T)` is cut: the initials' zeros belong to other strata.
    pub(crate) fn cuts(&self, lists: Vec<Vec<Poly>>) -> Result<Vec<Cut<'a>>> {
        let mut cuts = Vec::new();
        if self.chain.dimension() > 0 {
            let mut scope =
                self.scope.avoiding(&self.chain.polys().map(Poly::init).collect::<Vec<_>>())?;
            for equations in lists {
                if !scope.live_factors(&equations[0])?.is_empty() {
                    let next = scope.avoiding(&equations[..1])?;
                    let scope = std::mem::replace(&mut scope, next);
                    cuts.push(Cut {
                        setting: self.setting,
                        chain: self.chain.clone(),
                        equations,
                        dimension: self.chain.dimension() - 1,
                        scope,
                    });
                }
            }
        }
        Ok(cuts)
    }

    /// Cuts that hold every solution which is not a limit of solutions off the border.
    ///
    /// Around a solution at which the chain is smooth and all of `N'` are positive, the solutions
    /// are a manifold of full dimension.
    pub(crate) fn singular_cuts(&self) -> Result<Vec<Cut<'a>>> {
        let mut lists: Vec<Vec<Poly>> = self.nonnegative.iter().map(|p| vec![p.clone()]).collect();
        let mut levels: Vec<_> =
            self.chain.main_vars().zip(self.chain.polys()).filter(|(_, t)| t.mdeg() > 1).collect();
        // With the other derivatives non-zero, one hypersurface over the free variables must be singular.
        let alone = levels
            .iter()
            .position(|(v, t)| t.vars().all(|u| u == *v || self.chain.poly(u).is_none()));
        let last = alone.map(|i| levels.remove(i));
        lists.extend(levels.into_iter().map(|(v, t)| vec![t.derivative(v)]));
        lists.extend(last.map(|(_, t)| gradient(t)));
        self.cuts(lists)
    }
}

/// The main degree, the terms and the height of each polynomial, for the log.
pub(crate) fn sketch<'p>(polys: impl IntoIterator<Item = &'p Poly>) -> String {
    let one = |p: &Poly| {
        format!(
            "{}^{}/{}t/{}b",
            p.mvar().map_or("", |v| p.ring().name(v)),
            p.mdeg(),
            p.term_count(),
            p.height()
        )
    };
    polys.into_iter().map(one).collect::<Vec<_>>().join(" ")
}

/// The partial derivatives that are not zero, that in the main variable first.
pub(crate) fn gradient(p: &Poly) -> Vec<Poly> {
    p.vars().rev().map(|v| p.derivative(v)).collect()
}
