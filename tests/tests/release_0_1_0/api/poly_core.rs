//! The public items of `poly-core` 0.1.0.

use std::cmp::Ordering;
use std::fmt::Debug;
use std::fmt::Display;
use std::hash::Hash;
use std::ops::Add;
use std::ops::Mul;
use std::ops::Neg;
use std::ops::Sub;
use std::panic::RefUnwindSafe;
use std::panic::UnwindSafe;
use std::time::Duration;

use poly_core::{
    Budget, Error, Integer, Natural, Point, Poly, PolyBuilder, PseudoDivision, Rational, Result, Ring, Rng, Sign, Term, UniPoly,
    Var, Zp,
};

mod paths {
    use poly_core::{
        Budget, Error, Integer, Natural, Point, Poly, PolyBuilder, PseudoDivision, Rational, Result, Ring, Rng, Sign, Term,
        UniPoly, Var, Zp,
    };
}

const _: fn() = || {
    fn has<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + Default>() {}
    has::<Budget>()
};
fn budget_unlimited() -> Budget { Budget::unlimited() }
fn budget_with_timeout(this: Budget, timeout: Duration) -> Budget { Budget::with_timeout(this, timeout) }
fn budget_with_work_limit(this: Budget, limit: u64) -> Budget { Budget::with_work_limit(this, limit) }
fn budget_cancel(this: &Budget) { Budget::cancel(this) }
fn budget_spend(this: &Budget, work: u64) -> Result<()> { Budget::spend(this, work) }
fn budget_attempt<T>(this: &Budget, limit: u64, job: impl FnOnce(&Budget) -> Result<T>) -> Result<Option<T>> {
    Budget::attempt(this, limit, job)
}
fn budget_measure<T>(this: &Budget, job: impl FnOnce(&Budget) -> Result<T>) -> Result<(T, u64)> { Budget::measure(this, job) }

const _: fn() = || {
    fn has<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Eq + std::error::Error + Display>() {
    }
    has::<Error>()
};
fn error_variants(this: Error) {
    match this {
        Error::Cancelled => {}
        Error::Spent => {}
        Error::MixedRings => {}
        Error::TooLarge(x) => drop::<&'static str>(x),
        Error::DivisionByZero => {}
        Error::BadName(x) => drop::<String>(x),
        Error::Syntax { offset, cause } => drop::<(usize, String)>((offset, cause)),
        Error::Invalid(x) => drop::<&'static str>(x),
        _ => {}
    }
}
fn error_is_interruption(this: &Error) -> bool { Error::is_interruption(this) }

const _: fn() = || {
    fn has<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq + Eq>() {}
    has::<Zp>()
};
fn zp_new(p: u64) -> Option<Zp> { Zp::new(p) }
const _: Zp = Zp::LARGEST;
fn zp_large_primes() -> impl Iterator<Item = Zp> + Clone { Zp::large_primes() }
fn zp_modulus(this: Zp) -> u64 { Zp::modulus(this) }
fn zp_add(this: &Zp, a: u64, b: u64) -> u64 { Zp::add(this, a, b) }
fn zp_sub(this: &Zp, a: u64, b: u64) -> u64 { Zp::sub(this, a, b) }
fn zp_neg(this: &Zp, a: u64) -> u64 { Zp::neg(this, a) }
fn zp_mul(this: &Zp, a: u64, b: u64) -> u64 { Zp::mul(this, a, b) }
fn zp_pow(this: &Zp, a: u64, exponent: u64) -> u64 { Zp::pow(this, a, exponent) }
fn zp_inv(this: &Zp, a: u64) -> Option<u64> { Zp::inv(this, a) }
fn zp_dot(this: &Zp, a: &[u64], b: &[u64]) -> u64 { Zp::dot(this, a, b) }
fn zp_reduce_wide(this: &Zp, value: u128) -> u64 { Zp::reduce_wide(this, value) }
fn zp_reduce(this: &Zp, value: &Integer) -> u64 { Zp::reduce(this, value) }

const _: fn() = || {
    fn has<
        T: Send
            + Sync
            + Unpin
            + UnwindSafe
            + RefUnwindSafe
            + Clone
            + Debug
            + Default
            + PartialEq
            + Eq
            + PartialOrd
            + Ord
            + Hash
            + FromIterator<(Var, Rational)>,
    >() {
    }
    has::<Point>()
};
fn point_new() -> Point { Point::new() }
fn point_with(this: Point, v: Var, value: impl Into<Rational>) -> Point { Point::with(this, v, value) }
fn point_get<'s>(this: &'s Point, v: Var) -> Option<&'s Rational> { Point::get(this, v) }
fn point_iter<'s>(this: &'s Point) -> impl DoubleEndedIterator<Item = (Var, &'s Rational)> + ExactSizeIterator {
    Point::iter(this)
}

const _: fn() = || {
    fn has<
        T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Display + Debug + Clone + PartialEq + Eq + Hash + Ord + PartialOrd,
    >() {
    }
    has::<Poly>()
};
fn poly_sum<'a>(ring: &Ring, polys: impl IntoIterator<Item = &'a Poly>) -> Result<Poly> { Poly::sum(ring, polys) }
fn poly_map_exponents(this: &Poly, ring: &Ring, map: impl FnMut(&[u32], &mut [u32])) -> Poly {
    Poly::map_exponents(this, ring, map)
}
fn poly_to_ring(this: &Poly, ring: &Ring) -> Result<Poly> { Poly::to_ring(this, ring) }
fn poly_scale(this: &Poly, factor: &Integer) -> Poly { Poly::scale(this, factor) }
fn poly_integer_content(this: &Poly) -> Natural { Poly::integer_content(this) }
fn poly_primitive(this: &Poly) -> Poly { Poly::primitive(this) }
fn poly_normalized(this: &Poly) -> Poly { Poly::normalized(this) }
fn poly_common_step<'a>(polys: impl IntoIterator<Item = &'a Poly>, v: Var) -> u32 { Poly::common_step(polys, v) }
fn poly_deflate(this: &Poly, v: Var, step: u32) -> Result<Poly> { Poly::deflate(this, v, step) }
fn poly_inflate(this: &Poly, v: Var, step: u32) -> Result<Poly> { Poly::inflate(this, v, step) }
fn poly_substitute(this: &Poly, v: Var, value: &Rational, budget: &Budget) -> Result<Poly> {
    Poly::substitute(this, v, value, budget)
}
fn poly_specialize(this: &Poly, point: &Point, budget: &Budget) -> Result<Poly> { Poly::specialize(this, point, budget) }
fn poly_sign_at(this: &Poly, point: &Point, budget: &Budget) -> Result<Sign> { Poly::sign_at(this, point, budget) }
fn poly_value_at(this: &Poly, point: &Point, budget: &Budget) -> Result<Rational> { Poly::value_at(this, point, budget) }
fn poly_mul(this: &Poly, other: &Poly, budget: &Budget) -> Result<Poly> { Poly::mul(this, other, budget) }
fn poly_sum_of_products(ring: &Ring, added: &[(&Poly, &Poly)], subtracted: &[(&Poly, &Poly)], budget: &Budget) -> Result<Poly> {
    Poly::sum_of_products(ring, added, subtracted, budget)
}
fn poly_pow(this: &Poly, exponent: u32, budget: &Budget) -> Result<Poly> { Poly::pow(this, exponent, budget) }
fn poly_div_exact(this: &Poly, divisor: &Poly, budget: &Budget) -> Result<Option<Poly>> { Poly::div_exact(this, divisor, budget) }
fn poly_parse(ring: &Ring, text: &str, budget: &Budget) -> Result<Poly> { Poly::parse(ring, text, budget) }
fn poly_pseudo_divide(this: &Poly, divisor: &Poly, v: Var, budget: &Budget) -> Result<PseudoDivision> {
    Poly::pseudo_divide(this, divisor, v, budget)
}
fn poly_sparse_prem(this: &Poly, divisor: &Poly, v: Var, budget: &Budget) -> Result<(Poly, u32)> {
    Poly::sparse_prem(this, divisor, v, budget)
}
fn poly_prem(this: &Poly, divisor: &Poly, v: Var, budget: &Budget) -> Result<Poly> { Poly::prem(this, divisor, v, budget) }
fn poly_mvar(this: &Poly) -> Option<Var> { Poly::mvar(this) }
fn poly_mdeg(this: &Poly) -> u32 { Poly::mdeg(this) }
fn poly_init(this: &Poly) -> Poly { Poly::init(this) }
fn poly_tail(this: &Poly) -> Poly { Poly::tail(this) }
fn poly_coefficient(this: &Poly, v: Var, exponent: u32) -> Poly { Poly::coefficient(this, v, exponent) }
fn poly_derivative(this: &Poly, v: Var) -> Poly { Poly::derivative(this, v) }
fn poly_coefficients(this: &Poly, v: Var) -> Result<Vec<Poly>> { Poly::coefficients(this, v) }
fn poly_from_coefficients(ring: &Ring, v: Var, coefficients: &[Poly]) -> Result<Poly> {
    Poly::from_coefficients(ring, v, coefficients)
}
fn poly_to_univariate(this: &Poly) -> Result<UniPoly> { Poly::to_univariate(this) }
fn poly_from_univariate(ring: &Ring, v: Var, p: &UniPoly) -> Poly { Poly::from_univariate(ring, v, p) }
fn poly_zero(ring: &Ring) -> Poly { Poly::zero(ring) }
fn poly_constant(ring: &Ring, value: impl Into<Integer>) -> Poly { Poly::constant(ring, value) }
fn poly_var(ring: &Ring, v: Var) -> Poly { Poly::var(ring, v) }
fn poly_power_of(ring: &Ring, v: Var, exponent: u32) -> Poly { Poly::power_of(ring, v, exponent) }
fn poly_vanishing_at(ring: &Ring, v: Var, value: &Rational) -> Poly { Poly::vanishing_at(ring, v, value) }
fn poly_ring<'s>(this: &'s Poly) -> &'s Ring { Poly::ring(this) }
fn poly_term_count(this: &Poly) -> usize { Poly::term_count(this) }
fn poly_terms<'s>(this: &'s Poly) -> impl DoubleEndedIterator<Item = Term<'s>> + ExactSizeIterator + Clone { Poly::terms(this) }
fn poly_is_zero(this: &Poly) -> bool { Poly::is_zero(this) }
fn poly_is_constant(this: &Poly) -> bool { Poly::is_constant(this) }
fn poly_as_constant<'s>(this: &'s Poly) -> Option<&'s Integer> { Poly::as_constant(this) }
fn poly_leading_coefficient<'s>(this: &'s Poly) -> &'s Integer { Poly::leading_coefficient(this) }
fn poly_degrees<'s>(this: &'s Poly) -> &'s [u32] { Poly::degrees(this) }
fn poly_degree(this: &Poly, v: Var) -> u32 { Poly::degree(this, v) }
fn poly_total_degree(this: &Poly) -> u64 { Poly::total_degree(this) }
fn poly_vars(this: &Poly) -> impl DoubleEndedIterator<Item = Var> + Clone { Poly::vars(this) }
fn poly_height(this: &Poly) -> u64 { Poly::height(this) }
const _: fn() = || {
    fn has<T: Add<Output = Poly>>() {}
    has::<&'static Poly>()
};
const _: fn() = || {
    fn has<T: Sub<Output = Poly>>() {}
    has::<&'static Poly>()
};
const _: fn() = || {
    fn has<T: Neg<Output = Poly>>() {}
    has::<&'static Poly>()
};
const _: fn() = || {
    fn has<T: Mul<Output = Poly>>() {}
    has::<&'static Poly>()
};

const _: fn() = || {
    fn has<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe>() {}
    has::<PolyBuilder>()
};
fn poly_builder_new(ring: &Ring) -> PolyBuilder { PolyBuilder::new(ring) }
fn poly_builder_push(this: &mut PolyBuilder, exponents: &[u32], coefficient: Integer) {
    PolyBuilder::push(this, exponents, coefficient)
}
fn poly_builder_finish(this: PolyBuilder) -> Poly { PolyBuilder::finish(this) }

const _: fn() = || {
    fn has<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Eq>() {}
    has::<PseudoDivision>()
};
fn pseudo_division_fields(this: PseudoDivision) -> (Poly, Poly, u32) { (this.quotient, this.remainder, this.exponent) }

const _: fn() = || {
    fn has<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy>() {}
    has::<Term>()
};
fn term_coefficient<'a>(this: &Term<'a>) -> &'a Integer { Term::coefficient(this) }
fn term_exponent<'a>(this: &Term<'a>, v: Var) -> u32 { Term::exponent(this, v) }
fn term_exponents<'a>(this: &Term<'a>, out: &mut [u32]) { Term::exponents(this, out) }

const _: fn() = || {
    fn has<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + PartialEq + Eq + Debug>() {}
    has::<Ring>()
};
fn ring_new<S: Into<String>>(names: impl IntoIterator<Item = S>) -> Result<Ring> { Ring::new(names) }
fn ring_var_count(this: &Ring) -> usize { Ring::var_count(this) }
fn ring_vars(this: &Ring) -> impl DoubleEndedIterator<Item = Var> + ExactSizeIterator + Clone + use<> { Ring::vars(this) }
fn ring_var(this: &Ring, name: &str) -> Option<Var> { Ring::var(this, name) }
fn ring_name<'s>(this: &'s Ring, v: Var) -> &'s str { Ring::name(this, v) }
fn ring_names<'s>(this: &'s Ring) -> impl DoubleEndedIterator<Item = &'s str> + ExactSizeIterator { Ring::names(this) }
fn ring_parse(this: &Ring, text: &str) -> Result<Poly> { Ring::parse(this, text) }
fn ring_check<'a>(this: &Ring, polys: impl IntoIterator<Item = &'a Poly>) -> Result<()> { Ring::check(this, polys) }

const _: fn() = || {
    fn has<
        T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq + Eq + PartialOrd + Ord + Hash,
    >() {
    }
    has::<Var>()
};
fn var_index(this: Var) -> usize { Var::index(this) }

const _: fn() = || {
    fn has<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug>() {}
    has::<Rng>()
};
fn rng_new(seed: u64) -> Rng { Rng::new(seed) }
fn rng_word(this: &mut Rng) -> u64 { Rng::word(this) }
fn rng_below(this: &mut Rng, bound: u64) -> u64 { Rng::below(this, bound) }
fn rng_signed(this: &mut Rng, bound: u32) -> i64 { Rng::signed(this, bound) }
fn rng_poly(this: &mut Rng, ring: &Ring, terms: usize, degree: u32, bits: u64) -> Poly {
    Rng::poly(this, ring, terms, degree, bits)
}

const _: fn() = || {
    fn has<
        T: Send
            + Sync
            + Unpin
            + UnwindSafe
            + RefUnwindSafe
            + Clone
            + Copy
            + Debug
            + PartialEq
            + Eq
            + PartialOrd
            + Ord
            + Hash
            + From<Ordering>
            + Neg<Output = Sign>
            + Mul<Output = Sign>,
    >() {
    }
    has::<Sign>()
};
const _: () = assert!(Sign::Negative as i32 == -1);
const _: () = assert!(Sign::Zero as i32 == 0);
const _: () = assert!(Sign::Positive as i32 == 1);
fn sign_variants(this: Sign) {
    match this {
        Sign::Negative => {}
        Sign::Zero => {}
        Sign::Positive => {}
    }
}
fn sign_of<T: PartialOrd<i32>>(value: &T) -> Sign { Sign::of(value) }

const _: fn() = || {
    fn has<
        T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + Default + PartialEq + Eq + PartialOrd + Ord + Hash,
    >() {
    }
    has::<UniPoly>()
};
fn uni_poly_new<C: Into<Integer>>(coefficients: impl IntoIterator<Item = C>) -> UniPoly { UniPoly::new(coefficients) }
fn uni_poly_coefficients<'s>(this: &'s UniPoly) -> &'s [Integer] { UniPoly::coefficients(this) }
fn uni_poly_into_coefficients(this: UniPoly) -> Vec<Integer> { UniPoly::into_coefficients(this) }
fn uni_poly_is_zero(this: &UniPoly) -> bool { UniPoly::is_zero(this) }
fn uni_poly_degree(this: &UniPoly) -> usize { UniPoly::degree(this) }
fn uni_poly_height(this: &UniPoly) -> u64 { UniPoly::height(this) }
fn uni_poly_derivative(this: &UniPoly) -> UniPoly { UniPoly::derivative(this) }
fn uni_poly_normalized(this: &UniPoly) -> UniPoly { UniPoly::normalized(this) }
fn uni_poly_sign_at(this: &UniPoly, x: &Rational) -> Sign { UniPoly::sign_at(this, x) }
fn uni_poly_mul(this: &UniPoly, other: &UniPoly, budget: &Budget) -> Result<UniPoly> { UniPoly::mul(this, other, budget) }
fn uni_poly_div_exact(this: &UniPoly, divisor: &UniPoly, budget: &Budget) -> Result<Option<UniPoly>> {
    UniPoly::div_exact(this, divisor, budget)
}
