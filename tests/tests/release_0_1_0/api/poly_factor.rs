//! The public items of `poly-factor` 0.1.0.

use std::fmt::Debug;
use std::fmt::Display;
use std::panic::RefUnwindSafe;
use std::panic::UnwindSafe;

use poly_core::{Budget, Integer, Poly, Result, UniPoly, Var};
use poly_factor::{Factor, FactorCache, Factorization};

mod paths {
    use poly_factor::{
        Budget, Error, Factor, FactorCache, Factorization, Integer, Poly, Result, Ring, UniPoly, Var, content, factor, gcd,
        gcd_univariate, poly_core, primitive_part, squarefree_decomposition, squarefree_part, squarefree_part_univariate,
    };
}

const _: fn() = || {
    fn has<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Debug + Default>() {}
    has::<FactorCache>()
};
fn factor_cache_new() -> FactorCache { FactorCache::new() }
fn factor_cache_factor(this: &FactorCache, p: &Poly, likely: &[Poly], budget: &Budget) -> Result<Factorization> {
    FactorCache::factor(this, p, likely, budget)
}
fn factor_cache_irreducible_factors(this: &FactorCache, p: &Poly, likely: &[Poly], budget: &Budget) -> Result<Vec<Poly>> {
    FactorCache::irreducible_factors(this, p, likely, budget)
}

fn content(p: &Poly, v: Var, budget: &Budget) -> Result<Poly> { poly_factor::content(p, v, budget) }
fn primitive_part(p: &Poly, v: Var, budget: &Budget) -> Result<Poly> { poly_factor::primitive_part(p, v, budget) }

const _: fn() = || {
    fn has<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Eq + PartialOrd + Ord>() {}
    has::<Factor>()
};
fn factor_fields(this: Factor) -> (Poly, u32) { (this.poly, this.exponent) }

const _: fn() = || {
    fn has<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Eq + Display>() {}
    has::<Factorization>()
};
fn factorization_fields(this: Factorization) -> (Integer, Vec<Factor>) { (this.constant, this.factors) }
fn factorization_into_polys(this: Factorization) -> Vec<Poly> { Factorization::into_polys(this) }

fn factor(p: &Poly, budget: &Budget) -> Result<Factorization> { poly_factor::factor(p, budget) }
fn gcd(a: &Poly, b: &Poly, budget: &Budget) -> Result<Poly> { poly_factor::gcd(a, b, budget) }
fn gcd_univariate(a: &UniPoly, b: &UniPoly, budget: &Budget) -> Result<UniPoly> { poly_factor::gcd_univariate(a, b, budget) }
fn squarefree_decomposition(p: &Poly, budget: &Budget) -> Result<Factorization> {
    poly_factor::squarefree_decomposition(p, budget)
}
fn squarefree_part(p: &Poly, budget: &Budget) -> Result<Poly> { poly_factor::squarefree_part(p, budget) }
fn squarefree_part_univariate(p: &UniPoly, budget: &Budget) -> Result<UniPoly> {
    poly_factor::squarefree_part_univariate(p, budget)
}
