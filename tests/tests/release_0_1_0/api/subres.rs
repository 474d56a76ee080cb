//! The public items of `subres` 0.1.0.

use std::fmt::Debug;
use std::panic::RefUnwindSafe;
use std::panic::UnwindSafe;

use poly_core::{Budget, Poly, Result, Sign, Var};
use subres::{Method, SubresultantChain};

mod paths {
    use subres::{
        Budget, Error, Method, Poly, Result, Ring, Sign, SubresultantChain, Var, discriminant, discriminant_parts, poly_core,
        resultant, resultant_up_to_power, sturm_habicht_coefficients, tarski_query,
    };
}

const _: fn() = || {
    fn has<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + Default + PartialEq + Eq>() {}
    has::<Method>()
};
fn method_variants(this: Method) {
    match this {
        Method::Automatic => {}
        Method::Ducos => {}
        Method::Bezout => {}
        Method::Modular => {}
        _ => {}
    }
}

const _: fn() = || {
    fn has<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug>() {}
    has::<SubresultantChain>()
};
fn subresultant_chain_new(p: &Poly, q: &Poly, v: Var, method: Method, budget: &Budget) -> Result<SubresultantChain> {
    SubresultantChain::new(p, q, v, method, budget)
}
fn subresultant_chain_principal_coefficient_of(p: &Poly, q: &Poly, v: Var, j: usize, budget: &Budget) -> Result<Poly> {
    SubresultantChain::principal_coefficient_of(p, q, v, j, budget)
}
fn subresultant_chain_count(this: &SubresultantChain) -> usize { SubresultantChain::count(this) }
fn subresultant_chain_subresultant(this: &SubresultantChain, j: usize, budget: &Budget) -> Result<Poly> {
    SubresultantChain::subresultant(this, j, budget)
}
fn subresultant_chain_principal_coefficient(this: &SubresultantChain, j: usize, budget: &Budget) -> Result<Poly> {
    SubresultantChain::principal_coefficient(this, j, budget)
}

fn discriminant(p: &Poly, v: Var, budget: &Budget) -> Result<Poly> { subres::discriminant(p, v, budget) }
fn discriminant_parts(p: &Poly, v: Var, budget: &Budget) -> Result<Vec<Poly>> { subres::discriminant_parts(p, v, budget) }
fn resultant(p: &Poly, q: &Poly, v: Var, budget: &Budget) -> Result<Poly> { subres::resultant(p, q, v, budget) }
fn resultant_up_to_power(p: &Poly, q: &Poly, v: Var, budget: &Budget) -> Result<Poly> {
    subres::resultant_up_to_power(p, q, v, budget)
}
fn sturm_habicht_coefficients(p: &Poly, q: &Poly, v: Var, budget: &Budget) -> Result<Vec<Poly>> {
    subres::sturm_habicht_coefficients(p, q, v, budget)
}
fn tarski_query(signs: &[Sign]) -> i32 { subres::tarski_query(signs) }
