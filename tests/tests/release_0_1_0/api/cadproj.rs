//! The public items of `cadproj` 0.1.0.

use std::fmt::Debug;
use std::panic::RefUnwindSafe;
use std::panic::UnwindSafe;

use cadproj::{CadOptions, OpenCad};
use poly_core::{Budget, Point, Poly, Result, Var};
use poly_factor::FactorCache;

mod paths {
    use cadproj::{
        Budget, CadOptions, Error, FactorCache, OpenCad, Point, Poly, Rational, Result, Ring, Var, derivative_closure, oaf,
        oproj, poly_core, poly_factor, sample_points,
    };
}

fn derivative_closure(polys: &[Poly], v: Var) -> Vec<Poly> { cadproj::derivative_closure(polys, v) }
fn oaf(polys: &[Poly], budget: &Budget) -> Result<Vec<Poly>> { cadproj::oaf(polys, budget) }

const _: fn() = || {
    fn has<T: Send + Sync + Unpin + Clone + Copy + Default>() {}
    has::<CadOptions>()
};
fn cad_options_fields<'a>(this: CadOptions<'a>) -> (&'a [Var], Option<&'a (dyn Fn(&Poly) -> bool + Sync)>) {
    (this.base, this.never_zero)
}

const _: fn() = || {
    fn has<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug>() {}
    has::<OpenCad>()
};
fn open_cad_new(polys: &[Poly], vars: &[Var], options: CadOptions<'_>, cache: &FactorCache, budget: &Budget) -> Result<OpenCad> {
    OpenCad::new(polys, vars, options, cache, budget)
}
fn open_cad_levels<'s>(this: &'s OpenCad) -> impl DoubleEndedIterator<Item = (Var, &'s [Poly])> + ExactSizeIterator {
    OpenCad::levels(this)
}
fn open_cad_samples(this: &OpenCad, lift: impl Fn(&Point, Var) -> Result<bool> + Sync, budget: &Budget) -> Result<Vec<Point>> {
    OpenCad::samples(this, lift, budget)
}

fn sample_points(polys: &[Poly], vars: &[Var], budget: &Budget) -> Result<Vec<Point>> {
    cadproj::sample_points(polys, vars, budget)
}
fn oproj(polys: &[Poly], v: Var, budget: &Budget) -> Result<Vec<Poly>> { cadproj::oproj(polys, v, budget) }
