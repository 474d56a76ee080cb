//! Each part of each specification refuses a result that breaks just that part.

use poly_core::{Budget, Error, Poly, Ring};

use super::{Excused, Gcd, Specification, Split, topped};
use crate::{RegularChain, RegularGcd};

fn ring() -> Ring {
    Ring::new(["z", "y", "x"]).unwrap()
}

fn poly(text: &str) -> Poly {
    ring().parse(text).unwrap()
}

/// A triangular set, unchecked, from polynomials between commas with the least first.
fn set(text: &str) -> RegularChain {
    let polys = text.split(',').filter(|text| !text.is_empty()).map(poly);
    polys.fold(RegularChain::empty(&ring()), |set, t| topped(&set, &t))
}

fn fault<S: Specification>(specification: &S, results: &[S::Item], excused: &Excused) -> String {
    match specification.check(results, excused, &Budget::unlimited()) {
        Ok(()) => String::new(),
        Err(Error::Internal(fault)) => fault.to_owned(),
        Err(other) => panic!("{other}"),
    }
}

fn nothing() -> Excused {
    Excused { zeros_of: Vec::new(), max_height: usize::MAX }
}

fn split_fault(split: &Split, results: &[&str]) -> String {
    fault(split, &results.iter().map(|text| set(text)).collect::<Vec<_>>(), &nothing())
}

#[test]
fn intersect_must_return_zeros_and_all_of_them() {
    let (p, space) = (poly("x*z - y"), set(""));
    let split = Split::intersect(&[&p], &space);
    assert_eq!(split_fault(&split, &["x*z - y", "x, y"]), "");
    assert_eq!(split_fault(&split, &["x*z - y"]), "a point was lost");
    assert_eq!(split_fault(&split, &["x*z - y", "x"]), "a polynomial does not vanish on a result");
    for set in ["x^2, y", "x, y, x*z - y"] {
        assert_eq!(split_fault(&split, &[set]), "a result is no squarefree regular chain");
    }
}

#[test]
fn a_scope_excuses_only_its_own_points() {
    let (p, space) = (poly("x*z - y"), set(""));
    let (split, generic) = (Split::intersect(&[&p], &space), [set("x*z - y")]);
    let avoiding = |text| Excused { zeros_of: vec![poly(text)], ..nothing() };
    let up_to = |max_height| Excused { max_height, ..nothing() };
    assert_eq!([avoiding("x"), up_to(1)].map(|e| fault(&split, &generic, &e)), [""; 2]);
    assert_eq!(
        [avoiding("z"), up_to(2)].map(|e| fault(&split, &generic, &e)),
        ["a point was lost"; 2]
    );
}

#[test]
fn regularize_must_split_a_zero_divisor_and_keep_the_rest() {
    let (p, tower) = (poly("y - x"), set("x^2 - 2, y^2 - 2"));
    let polys = [&p];
    let split = Split::regularize(&polys, &tower);
    assert_eq!(split_fault(&split, &["x^2 - 2, y + x"]), "");
    assert_eq!(split_fault(&split, &["x^2 - 2, y^2 - 2"]), "a polynomial is not regular");
    assert_eq!(split_fault(&split, &[]), "a generic point was lost");
    assert_eq!(split_fault(&split, &["x^2 - 2, y"]), "a result leaves the chain it came from");
}

#[test]
fn extend_must_keep_simple_and_multiple_roots() {
    let (t, field) = (poly("(y - x)^2*(y^2 - 3)"), set("x^2 - 2"));
    let split = Split::extend(&t, &field);
    assert_eq!(split_fault(&split, &["x^2 - 2, y - x", "x^2 - 2, y^2 - 3"]), "");
    for half in ["x^2 - 2, y - x", "x^2 - 2, y^2 - 3"] {
        assert_eq!(split_fault(&split, &[half]), "a generic point was lost");
    }
}

#[test]
fn a_gcd_must_divide_be_greatest_and_have_its_special_cases() {
    let check = |f, t, cases: &[(&str, &str)]| {
        let (f, t, v) = (&poly(f), &poly(t), ring().var("y").unwrap());
        let case = |&(chain, gcd): &(&str, &str)| RegularGcd { chain: set(chain), gcd: poly(gcd) };
        let specification = Gcd { f, t, v, chain: &set(""), coprime_too: true };
        fault(&specification, &cases.iter().map(case).collect::<Vec<_>>(), &nothing())
    };
    let line = |cases| check("y - 1", "y^2 - x", cases);
    assert_eq!(line(&[("", "1"), ("x - 1", "y - 1")]), "");
    assert_eq!(line(&[("", "1")]), "a point was lost");
    assert_eq!(line(&[("x - 1", "y - 1")]), "a generic point was lost");
    assert_eq!(line(&[("", "1"), ("x - 1", "y + 1")]), "a GCD does not divide");
    assert_eq!(check("y^2 - 1", "y^3 - y", &[("", "y - 1")]), "a GCD has the wrong degree");
}
