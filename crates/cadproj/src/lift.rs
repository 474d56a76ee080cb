//! SamplePoints: the lifting phase.

use poly_core::{Budget, Point, Poly, Result, UniPoly, Var};
use poly_factor::FactorCache;
use rayon::prelude::*;

use crate::{CadOptions, OpenCad};

/// The paper's `SamplePoints`: a rational point in each connected component of the set where none
/// of the non-zero `polys` vanishes, in the space of `vars`.
///
/// ```
/// use cadproj::{Budget, Ring, sample_points};
///
/// let (ring, budget) = (Ring::new(["y", "x"])?, Budget::unlimited());
/// let vars: Vec<_> = ring.vars().collect();
/// assert_eq!(sample_points(&[ring.parse("x*y")?], &vars, &budget)?.len(), 4);
/// # Ok::<(), cadproj::Error>(())
/// ```
pub fn sample_points(polys: &[Poly], vars: &[Var], budget: &Budget) -> Result<Vec<Point>> {
    OpenCad::new(polys, vars, CadOptions::default(), &FactorCache::new(), budget)?
        .samples(|_, _| Ok(true), budget)
}

impl OpenCad {
    /// A point in each cell. `lift` sees each partial point with its newest variable; if it says
    /// no, that partial point stands for all the cells above it.
    pub fn samples(
        &self,
        lift: impl Fn(&Point, Var) -> Result<bool> + Sync,
        budget: &Budget,
    ) -> Result<Vec<Point>> {
        samples_above(Point::new(), &self.levels, &lift, budget)
    }
}

/// The polynomials of `levels` have the coordinates of `point` put in already.
fn samples_above(
    point: Point,
    levels: &[(Var, Vec<Poly>)],
    lift: &(dyn Fn(&Point, Var) -> Result<bool> + Sync),
    budget: &Budget,
) -> Result<Vec<Point>> {
    let Some(((v, polys), higher)) = levels.split_first() else { return Ok(vec![point]) };
    let dense: Vec<UniPoly> = polys.iter().map(Poly::to_univariate).collect::<Result<_>>()?;
    let above = |value: poly_core::Rational| {
        let point = point.clone().with(*v, value.clone());
        if !lift(&point, *v)? {
            return Ok(vec![point]);
        }
        let put = |(u, polys): &(Var, Vec<Poly>)| {
            Ok((*u, polys.iter().map(|p| p.substitute(*v, &value, budget)).collect::<Result<_>>()?))
        };
        samples_above(point, &higher.iter().map(put).collect::<Result<Vec<_>>>()?, lift, budget)
    };
    let values = realroot::separating_points(&dense, budget)?.into_par_iter();
    let stacks: Vec<Vec<Point>> = values
        .with_min_len(if higher.is_empty() { 64 } else { 1 })
        .map(above)
        .collect::<Result<_>>()?;
    Ok(stacks.into_iter().flatten().collect())
}
