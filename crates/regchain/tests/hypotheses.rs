//! Each shortcut at the edge of its hypothesis.
//!
//! With debug assertions, every inner call here is also held against its specification.

use itertools::Itertools;
use poly_core::{Budget, Poly, Ring, Zp};
use regchain::{FactorCache, RegularChain, Scope, Sense, intersect, regularize, triangularize};

fn ring() -> Ring {
    Ring::new(["w", "z", "y", "x"]).unwrap()
}

fn poly(text: &str) -> Poly {
    ring().parse(text).unwrap()
}

fn polys(text: &str) -> Vec<Poly> {
    text.split(',').map(poly).collect()
}

fn chain(text: &str) -> RegularChain {
    RegularChain::new(&ring(), &polys(text), &Budget::unlimited()).unwrap()
}

fn shown(chains: &[RegularChain]) -> String {
    chains.iter().sorted().join(" ")
}

fn zeros(p: &str, on: &str) -> String {
    shown(&intersect(&poly(p), &chain(on), &Budget::unlimited()).unwrap())
}

#[test]
fn a_remainder_says_nothing_where_the_initial_vanishes() {
    // The remainder `y*w + x` vanishes at `z = y = x = 0`, where the polynomial is 1.
    assert_eq!(zeros("z*w + 1", "x*z - y"), "[w*y + x, z*x - y]");
}

#[test]
fn nor_where_the_initial_is_a_zero_divisor() {
    let equations = polys("(y - x)*z - y^2 + 2, z*w + z + x + y");
    for sense in [Sense::Kalkbrener, Sense::Lazard] {
        let budget = Budget::unlimited();
        let chains = triangularize(&ring(), &equations, sense, &budget).unwrap();
        let solves = |c: &RegularChain| equations.iter().all(|f| c.contains(f, &budget).unwrap());
        assert!(chains.iter().all(solves));
        // Of `[z, y^2 - 2, x^2 - 2]`, the half with `y = -x` is a line of solutions.
        assert_eq!(chains.contains(&chain("z, y + x, x^2 - 2")), sense == Sense::Lazard);
    }
}

#[test]
fn nor_after_reduction_by_a_link_of_higher_degree() {
    let (p, budget) = (poly("z^2*w + 1"), Budget::unlimited());
    let found = intersect(&p, &chain("x*z^2 - y"), &budget).unwrap();
    assert!(!found.is_empty() && found.iter().all(|c| c.contains(&p, &budget).unwrap()));
}

#[test]
fn a_content_that_reduction_shows_is_not_lost() {
    // On the chain, the polynomial is `x*(z - 1)`.
    assert_eq!(zeros("y^2*z - x", "y^2 - x"), "[z - 1, y^2 - x] [y, x]");
}

#[test]
fn a_regular_polynomial_misses_a_chain_only_if_no_free_variable_can_move_it() {
    assert_eq!(zeros("y - 1", "y^2 - 2"), "");
    assert_eq!(zeros("y - 1", "y^2 - x"), "[y - 1, x - 1]");
}

#[test]
fn the_gcd_is_the_whole_polynomial_where_the_other_one_vanishes() {
    assert!(zeros("x*z - y", "z^2 - 2").contains("[z^2 - 2, y, x]"));
}

#[test]
fn a_polynomial_in_a_power_keeps_its_multiple_root_at_zero() {
    // Above `x^2 = 2`, it is `y^2*(y^2 - 1)`, and squarefree as a polynomial in `y^2`.
    let found = intersect(&poly("x^2 - 2"), &chain("y^4 - y^2 + x^2 - 2"), &Budget::unlimited());
    let degrees = found.unwrap().iter().map(|c| c.polys().last().unwrap().mdeg()).collect_vec();
    assert_eq!(degrees.iter().sum::<u32>(), 3);
}

#[test]
fn an_unlucky_prime_settles_nothing() {
    let (prime, budget) = (Zp::LARGEST.modulus(), Budget::unlimited());
    // Modulo the prime, the first polynomial is zero on the chain and the second chain has no image.
    let (p, diagonal) = (poly(&format!("x^2 - 2 + {prime}*y")), chain("x^2 - 2, y - x"));
    assert_eq!(diagonal.contains(&p, &budget), Ok(false));
    assert_eq!(diagonal.is_regular(&p, &budget), Ok(true));
    let blind = chain(&format!("{prime}*x^2 - 2, y^2 - x"));
    let parts = regularize(&poly(&format!("{prime}*y^4 - 2")), &blind, &budget).unwrap();
    assert_eq!((parts.zero, parts.regular), (vec![blind.clone()], Vec::new()));
    assert_eq!(blind.probably_contains(&poly("y^2 + x"), &budget), Ok(false));
}

#[test]
fn a_scope_that_drops_the_zeros_does_not_make_a_polynomial_regular() {
    let (cache, budget, p) = (FactorCache::new(), Budget::unlimited(), poly("y - x"));
    let scope = Scope::new(&cache, &budget).avoiding([&p]).unwrap();
    let parts = scope.regularize(&p, &chain("x^2 - 2, y^2 - 2")).unwrap();
    assert_eq!(
        (shown(&parts.zero), shown(&parts.regular)),
        (String::new(), "[y + x, x^2 - 2]".into())
    );
}

#[test]
fn a_chain_among_the_zeros_of_anothers_initial_is_not_redundant() {
    let budget = Budget::unlimited();
    // All polynomials of the first vanish on the second, which is a component of its own.
    let chains = vec![chain("x*w - y, x*z - y"), chain("x, y")];
    for sense in [Sense::Kalkbrener, Sense::Lazard] {
        assert_eq!(regchain::remove_redundant(chains.clone(), sense, &budget).unwrap().len(), 2);
    }
}
