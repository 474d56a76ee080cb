//! The public items of `regchain` 0.1.0.

use std::fmt::Debug;
use std::fmt::Display;
use std::panic::RefUnwindSafe;
use std::panic::UnwindSafe;

use poly_core::{Budget, Point, Poly, Result, Ring, Var};
use poly_factor::FactorCache;
use regchain::{RegularChain, RegularGcd, Regularized, Scope, Sense};

mod paths {
    use regchain::{
        Budget, Error, FactorCache, Point, Poly, RegularChain, RegularGcd, Regularized, Result, Ring, Scope, Sense, Var,
        border_polynomial, border_polynomial_set, intersect, iterated_resultant, poly_core, poly_factor, regular_gcd, regularize,
        remove_redundant, triangularize,
    };
}

fn border_polynomial(chain: &RegularChain, h: &[Poly], budget: &Budget) -> Result<Poly> {
    regchain::border_polynomial(chain, h, budget)
}
fn border_polynomial_set(chain: &RegularChain, h: &[Poly], cache: &FactorCache, budget: &Budget) -> Result<Vec<Poly>> {
    regchain::border_polynomial_set(chain, h, cache, budget)
}
fn iterated_resultant(p: &Poly, chain: &RegularChain, budget: &Budget) -> Result<Poly> {
    regchain::iterated_resultant(p, chain, budget)
}

const _: fn() = || {
    fn has<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + PartialEq + Eq + Ord + PartialOrd + Display + Debug>() {}
    has::<RegularChain>()
};
fn regular_chain_resultant_factors(
    this: &RegularChain,
    polys: &[Poly],
    likely: &[Poly],
    cache: &FactorCache,
    budget: &Budget,
) -> Result<Vec<Poly>> {
    RegularChain::resultant_factors(this, polys, likely, cache, budget)
}
fn regular_chain_empty(ring: &Ring) -> RegularChain { RegularChain::empty(ring) }
fn regular_chain_new(ring: &Ring, polys: &[Poly], budget: &Budget) -> Result<RegularChain> {
    RegularChain::new(ring, polys, budget)
}
fn regular_chain_ring<'s>(this: &'s RegularChain) -> &'s Ring { RegularChain::ring(this) }
fn regular_chain_polys<'s>(this: &'s RegularChain) -> impl DoubleEndedIterator<Item = &'s Poly> + ExactSizeIterator + Clone {
    RegularChain::polys(this)
}
fn regular_chain_poly<'s>(this: &'s RegularChain, v: Var) -> Option<&'s Poly> { RegularChain::poly(this, v) }
fn regular_chain_main_vars(this: &RegularChain) -> impl DoubleEndedIterator<Item = Var> + ExactSizeIterator + Clone {
    RegularChain::main_vars(this)
}
fn regular_chain_free_vars(this: &RegularChain) -> Vec<Var> { RegularChain::free_vars(this) }
fn regular_chain_dimension(this: &RegularChain) -> usize { RegularChain::dimension(this) }
fn regular_chain_is_free(this: &RegularChain, p: &Poly) -> bool { RegularChain::is_free(this, p) }
fn regular_chain_reduce(this: &RegularChain, p: &Poly, budget: &Budget) -> Result<Poly> { RegularChain::reduce(this, p, budget) }
fn regular_chain_contains(this: &RegularChain, p: &Poly, budget: &Budget) -> Result<bool> {
    RegularChain::contains(this, p, budget)
}
fn regular_chain_is_regular(this: &RegularChain, p: &Poly, budget: &Budget) -> Result<bool> {
    RegularChain::is_regular(this, p, budget)
}
fn regular_chain_specialize(this: &RegularChain, point: &Point, budget: &Budget) -> Result<RegularChain> {
    RegularChain::specialize(this, point, budget)
}
fn regular_chain_with_free_initials(this: &RegularChain, top: Var, budget: &Budget) -> Result<RegularChain> {
    RegularChain::with_free_initials(this, top, budget)
}
fn regular_chain_lies_in(this: &RegularChain, other: &RegularChain, off: &[Poly], budget: &Budget) -> Result<bool> {
    RegularChain::lies_in(this, other, off, budget)
}

const _: fn() = || {
    fn has<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug>() {}
    has::<RegularGcd>()
};
fn regular_gcd_fields(this: RegularGcd) -> (RegularChain, Poly) { (this.chain, this.gcd) }

fn regular_gcd(p: &Poly, t: &Poly, chain: &RegularChain, budget: &Budget) -> Result<Vec<RegularGcd>> {
    regchain::regular_gcd(p, t, chain, budget)
}
fn intersect(p: &Poly, chain: &RegularChain, budget: &Budget) -> Result<Vec<RegularChain>> {
    regchain::intersect(p, chain, budget)
}
fn remove_redundant(chains: Vec<RegularChain>, sense: Sense, budget: &Budget) -> Result<Vec<RegularChain>> {
    regchain::remove_redundant(chains, sense, budget)
}

const _: fn() = || {
    fn has<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug>() {}
    has::<Regularized>()
};
fn regularized_fields(this: Regularized) -> (Vec<RegularChain>, Vec<RegularChain>) { (this.zero, this.regular) }

fn regularize(p: &Poly, chain: &RegularChain, budget: &Budget) -> Result<Regularized> { regchain::regularize(p, chain, budget) }

const _: fn() = || {
    fn has<T: Send + Sync + Unpin + Clone>() {}
    has::<Scope>()
};
fn scope_intersect(this: &Scope<'_>, p: &Poly, chain: &RegularChain) -> Result<Vec<RegularChain>> {
    Scope::intersect(this, p, chain)
}
fn scope_regularize(this: &Scope<'_>, p: &Poly, chain: &RegularChain) -> Result<Regularized> { Scope::regularize(this, p, chain) }
fn scope_nonzero_parts(this: &Scope<'_>, polys: &[&Poly], chain: &RegularChain) -> Result<Vec<RegularChain>> {
    Scope::nonzero_parts(this, polys, chain)
}
fn scope_new<'a>(cache: &'a FactorCache, budget: &'a Budget) -> Scope<'a> { Scope::new(cache, budget) }
fn scope_avoiding<'a, 'p>(this: &Scope<'a>, polys: impl IntoIterator<Item = &'p Poly>) -> Result<Scope<'a>> {
    Scope::avoiding(this, polys)
}
fn scope_avoiding_all<'a>(this: Scope<'a>, test: &'a (dyn Fn(&Poly) -> bool + Sync)) -> Scope<'a> {
    Scope::avoiding_all(this, test)
}
fn scope_common<'a>(this: &Scope<'a>, other: &Scope<'a>) -> Scope<'a> { Scope::common(this, other) }
fn scope_live_factors<'a>(this: &Scope<'a>, p: &Poly) -> Result<Vec<Poly>> { Scope::live_factors(this, p) }
fn scope_with_budget<'a, 'b>(this: &'b Scope<'a>, budget: &'b Budget) -> Scope<'b> { Scope::with_budget(this, budget) }
fn scope_triangularize(this: &Scope<'_>, ring: &Ring, equations: &[Poly], sense: Sense) -> Result<Vec<RegularChain>> {
    Scope::triangularize(this, ring, equations, sense)
}
fn scope_intersect_all(this: &Scope<'_>, equations: &[Poly], chain: &RegularChain, sense: Sense) -> Result<Vec<RegularChain>> {
    Scope::intersect_all(this, equations, chain, sense)
}

const _: fn() = || {
    fn has<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + Default + PartialEq + Eq>() {}
    has::<Sense>()
};
fn sense_variants(this: Sense) {
    match this {
        Sense::Kalkbrener => {}
        Sense::Lazard => {}
        _ => {}
    }
}

fn triangularize(ring: &Ring, equations: &[Poly], sense: Sense, budget: &Budget) -> Result<Vec<RegularChain>> {
    regchain::triangularize(ring, equations, sense, budget)
}
