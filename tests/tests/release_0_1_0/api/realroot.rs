//! The public items of `realroot` 0.1.0.

use std::cmp::Ordering;
use std::fmt::Debug;
use std::panic::RefUnwindSafe;
use std::panic::UnwindSafe;

use poly_core::{Budget, Poly, Rational, Result, Sign, UniPoly, Var};
use realroot::{Interval, RealPoint, RealRoot};
use regchain::RegularChain;

mod paths {
    use realroot::{
        Budget, Error, Integer, Interval, Poly, Rational, RealPoint, RealRoot, RegularChain, Result, Ring, Sign, UniPoly, Var,
        isolate_descartes, isolate_sturm, poly_core, real_points, real_root_counting, regchain, separating_points, sorted_roots,
    };
}

const _: fn() = || {
    fn has<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Eq + PartialOrd + Ord>() {}
    has::<Interval>()
};
fn interval_low<'s>(this: &'s Interval) -> &'s Rational { Interval::low(this) }
fn interval_high<'s>(this: &'s Interval) -> &'s Rational { Interval::high(this) }
fn interval_exact<'s>(this: &'s Interval) -> Option<&'s Rational> { Interval::exact(this) }
fn interval_meets(this: &Interval, other: &Interval) -> bool { Interval::meets(this, other) }

fn isolate_descartes(p: &UniPoly, budget: &Budget) -> Result<Vec<RealRoot>> { realroot::isolate_descartes(p, budget) }

const _: fn() = || {
    fn has<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug>() {}
    has::<RealPoint>()
};
fn real_point_chain<'s>(this: &'s RealPoint) -> &'s RegularChain { RealPoint::chain(this) }
fn real_point_intervals<'s>(this: &'s RealPoint) -> impl DoubleEndedIterator<Item = (Var, &'s Interval)> + ExactSizeIterator {
    RealPoint::intervals(this)
}
fn real_point_refine(this: &mut RealPoint, bits: u32, budget: &Budget) -> Result<()> { RealPoint::refine(this, bits, budget) }
fn real_point_sign_of(this: &mut RealPoint, p: &Poly, budget: &Budget) -> Result<Sign> { RealPoint::sign_of(this, p, budget) }
fn real_point_lies_on(this: &mut RealPoint, chain: &RegularChain, budget: &Budget) -> Result<bool> {
    RealPoint::lies_on(this, chain, budget)
}
fn real_point_coordinate(this: &mut RealPoint, v: Var, budget: &Budget) -> Result<RealRoot> {
    RealPoint::coordinate(this, v, budget)
}

fn real_points(chain: &RegularChain, positive: &[Poly], budget: &Budget) -> Result<Vec<RealPoint>> {
    realroot::real_points(chain, positive, budget)
}
fn real_root_counting(chain: &RegularChain, positive: &[Poly], budget: &Budget) -> Result<usize> {
    realroot::real_root_counting(chain, positive, budget)
}

const _: fn() = || {
    fn has<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug>() {}
    has::<RealRoot>()
};
fn real_root_poly<'s>(this: &'s RealRoot) -> &'s UniPoly { RealRoot::poly(this) }
fn real_root_index(this: &RealRoot) -> usize { RealRoot::index(this) }
fn real_root_interval<'s>(this: &'s RealRoot) -> &'s Interval { RealRoot::interval(this) }
fn real_root_refine(this: &mut RealRoot, bits: u32, budget: &Budget) -> Result<()> { RealRoot::refine(this, bits, budget) }
fn real_root_compare_rational(this: &mut RealRoot, x: &Rational) -> Ordering { RealRoot::compare_rational(this, x) }
fn real_root_compare(this: &mut RealRoot, other: &mut RealRoot, budget: &Budget) -> Result<Ordering> {
    RealRoot::compare(this, other, budget)
}
fn real_root_decimal(this: &mut RealRoot, digits: u32, budget: &Budget) -> Result<String> {
    RealRoot::decimal(this, digits, budget)
}

fn separating_points(polys: &[UniPoly], budget: &Budget) -> Result<Vec<Rational>> { realroot::separating_points(polys, budget) }
fn sorted_roots(polys: &[UniPoly], budget: &Budget) -> Result<Vec<RealRoot>> { realroot::sorted_roots(polys, budget) }
fn isolate_sturm(p: &UniPoly, budget: &Budget) -> Result<Vec<RealRoot>> { realroot::isolate_sturm(p, budget) }
