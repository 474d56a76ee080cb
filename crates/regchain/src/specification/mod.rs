//! The specifications of Intersect, Regularize, Extend and RegularGcd, in executable form.
//!
//! With debug assertions, as in the tests, every call is held against its specification. The checks
//! call none of these operations, and count no work, so they change no result. They are probes, not
//! proofs: [`generic`] looks at the generic points of a chain modulo a prime, and [`points`] at
//! rational points, special ones above all.

mod generic;
mod points;
#[cfg(test)]
mod tests;

use std::sync::{Mutex, PoisonError};

use poly_core::{Budget, Error, Poly, Result, Var};

use crate::{RegularChain, RegularGcd, Scope, Sense};

/// What an operation promises of its results.
pub(crate) trait Specification {
    type Item;

    /// Fails with [`Error::Internal`] if `results` are shown to break the promise.
    fn check(&self, results: &[Self::Item], excused: &Excused, budget: &Budget) -> Result<()>;
}

/// The points that an operation's scope let it leave out.
pub(crate) struct Excused {
    zeros_of: Vec<Poly>,
    /// Points of a greater codimension.
    max_height: usize,
}

impl Scope<'_> {
    /// Runs `operation`, and with debug assertions holds it against `specification`.
    pub(crate) fn specified<S: Specification>(
        &self,
        specification: &S,
        operation: impl FnOnce(&Scope) -> Result<Vec<S::Item>>,
    ) -> Result<Vec<S::Item>> {
        if !cfg!(debug_assertions) {
            return operation(self);
        }
        let avoided = Mutex::new(self.avoided.clone());
        let recording = |p: &Poly| {
            let accepted = self.never_zero.is_some_and(|test| test(p));
            if accepted {
                let mut avoided = avoided.lock().unwrap_or_else(PoisonError::into_inner);
                if !avoided.contains(p) {
                    avoided.push(p.clone());
                }
            }
            accepted
        };
        let results = operation(&self.clone().avoiding_all(&recording))?;
        let zeros_of = avoided.into_inner().unwrap_or_else(PoisonError::into_inner);
        let excused = Excused { zeros_of, max_height: self.max_height };
        specification.check(&results, &excused, &self.budget.uncounted())?;
        Ok(results)
    }
}

fn require(condition: bool, fault: &'static str) -> Result<()> {
    if condition { Ok(()) } else { Err(Error::Internal(fault)) }
}

/// The promise that Intersect, Regularize, Extend and Triangularize share.
///
/// 1. Each result is a squarefree regular chain.
/// 2. The polynomials of `source` and of `zero` vanish on it, and those of `nonzero` are regular.
/// 3. The results' quasi-components cover each point of `W(source)` at which all of `zero` vanish
///    and none of `nonzero` does, unless it is excused.
pub(crate) struct Split<'a> {
    chain: &'a RegularChain,
    /// With this on top, `chain` is `source`: a triangular set, but perhaps no regular chain.
    top: Option<&'a Poly>,
    zero: Vec<&'a Poly>,
    nonzero: &'a [&'a Poly],
    /// Whether the third part is promised.
    covers: bool,
}

impl<'a> Split<'a> {
    fn of(chain: &'a RegularChain) -> Self {
        Self { chain, top: None, zero: Vec::new(), nonzero: &[], covers: true }
    }

    pub(crate) fn intersect(polys: &[&'a Poly], chain: &'a RegularChain) -> Self {
        Self { zero: polys.to_vec(), ..Self::of(chain) }
    }

    pub(crate) fn regularize(polys: &'a [&'a Poly], chain: &'a RegularChain) -> Self {
        Self { nonzero: polys, ..Self::of(chain) }
    }

    pub(crate) fn extend(t: &'a Poly, chain: &'a RegularChain) -> Self {
        Self { top: Some(t), ..Self::of(chain) }
    }

    pub(crate) fn triangularize(polys: &'a [Poly], chain: &'a RegularChain, sense: Sense) -> Self {
        Self { zero: polys.iter().collect(), covers: sense == Sense::Lazard, ..Self::of(chain) }
    }

    fn source(&self) -> RegularChain {
        self.top.map_or_else(|| self.chain.clone(), |t| topped(self.chain, t))
    }

    fn check_cover(
        &self,
        results: &[RegularChain],
        excused: &Excused,
        budget: &Budget,
    ) -> Result<()> {
        require(generic::are_covered(self, results, excused), "a generic point was lost")?;
        require(points::are_covered(self, results, excused, budget)?, "a point was lost")
    }
}

/// The triangular set of `chain` and `t`; just `chain` if `t` is constant.
fn topped(chain: &RegularChain, t: &Poly) -> RegularChain {
    t.mvar().map_or_else(|| chain.clone(), |v| chain.with(v, t.clone()))
}

impl Specification for Split<'_> {
    type Item = RegularChain;

    fn check(&self, results: &[RegularChain], excused: &Excused, budget: &Budget) -> Result<()> {
        let source = self.source();
        for result in results {
            budget.spend(0)?;
            let is_new = result != self.chain;
            require(
                !is_new || generic::is_squarefree_regular(result),
                "a result is no squarefree regular chain",
            )?;
            let inherited = source.polys().filter(|t| !result.polys().any(|own| own == *t));
            require(generic::vanish(inherited, result), "a result leaves the chain it came from")?;
            require(
                generic::vanish(self.zero.iter().copied(), result),
                "a polynomial does not vanish on a result",
            )?;
            require(generic::are_regular(self.nonzero, result), "a polynomial is not regular")?;
        }
        if self.covers { self.check_cover(results, excused, budget) } else { Ok(()) }
    }
}

/// The promise of RegularGcd.
///
/// 1. Each case's chain lies in the closure of `W(T)`, and its GCD has a regular initial, as `t` does.
/// 2. Above that chain the GCD divides `f` and `t`, and no polynomial of higher degree does.
/// 3. Above each point of `W(T)` where the initial of `t` is not zero, each common root is a root of
///    a case's GCD. With `coprime_too`, the cases cover these points even if there is no such root.
pub(crate) struct Gcd<'a> {
    pub(crate) f: &'a Poly,
    pub(crate) t: &'a Poly,
    pub(crate) v: Var,
    pub(crate) chain: &'a RegularChain,
    pub(crate) coprime_too: bool,
}

impl Specification for Gcd<'_> {
    type Item = RegularGcd;

    fn check(&self, cases: &[RegularGcd], excused: &Excused, budget: &Budget) -> Result<()> {
        let chains: Vec<RegularChain> = cases.iter().map(|case| case.chain.clone()).collect();
        let initial = [&self.t.init()];
        let below = Split { covers: self.coprime_too, ..Split::regularize(&initial, self.chain) };
        below.check(&chains, excused, budget)?;
        let mut roots = Vec::new();
        for RegularGcd { chain, gcd } in cases {
            require(generic::are_regular(&[&gcd.init()], chain), "a GCD's initial is not regular")?;
            require(
                generic::gcd_has_degree(self.f, &topped(chain, self.t), gcd.degree(self.v)),
                "a GCD has the wrong degree",
            )?;
            if !gcd.is_constant() {
                let above = topped(chain, gcd);
                require(generic::vanish([self.f, self.t], &above), "a GCD does not divide")?;
                roots.push(above);
            }
        }
        let one_level_up = Excused {
            zeros_of: excused.zeros_of.clone(),
            max_height: excused.max_height.saturating_add(1),
        };
        let common = Split { top: Some(self.t), ..Split::intersect(&[self.f], self.chain) };
        common.check_cover(&roots, &one_level_up, budget)
    }
}
