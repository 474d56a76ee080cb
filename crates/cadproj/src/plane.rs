//! The zeros of polynomials in two variables, as graphs over the intervals of one axis.

use poly_core::{Budget, Point, Poly, Rational, Result, UniPoly, Var};
use poly_factor::FactorCache;
use realroot::{RealRoot, separating_points, sorted_roots};

use crate::{CadOptions, OpenCad};

/// The zeros of some non-zero polynomials in `x` and `y`. Between two critical values of `x` they
/// are disjoint graphs, with open cells between them.
///
/// ```
/// use cadproj::{Budget, PlaneCurves, Ring};
///
/// let (ring, budget) = (Ring::new(["y", "x"])?, Budget::unlimited());
/// let circle = [ring.parse("x^2 + y^2 - 2")?];
/// let curves = PlaneCurves::new(&circle, ring.var("x").unwrap(), ring.var("y").unwrap());
/// assert_eq!(curves.critical_values(&budget)?.len(), 2);
/// assert_eq!(curves.heights_above(&1.into(), &budget)?.len(), 2);
/// assert_eq!(curves.cells_above(&1.into(), &budget)?.len(), 3);
/// # Ok::<(), cadproj::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct PlaneCurves<'a> {
    polys: &'a [Poly],
    x: Var,
    y: Var,
}

impl<'a> PlaneCurves<'a> {
    /// The zeros of `polys`, as graphs of `y` over `x`.
    pub fn new(polys: &'a [Poly], x: Var, y: Var) -> Self {
        Self { polys, x, y }
    }

    /// The values of `x`, in increasing order, at which graphs may meet, turn, or go to infinity.
    pub fn critical_values(&self, budget: &Budget) -> Result<Vec<RealRoot>> {
        let options = CadOptions { base: &[self.x], ..CadOptions::default() };
        let cad =
            OpenCad::new(self.polys, &[self.x, self.y], options, &FactorCache::new(), budget)?;
        sorted_roots(&dense(cad.levels().next().map_or(&[], |(_, polys)| polys))?, budget)
    }

    /// The values of `x`, in increasing order, above which the whole line is among the zeros. They
    /// are the roots of the contents.
    pub fn upright_lines(&self, budget: &Budget) -> Result<Vec<RealRoot>> {
        let contents = self.polys.iter().map(|p| poly_factor::content(p, self.y, budget));
        sorted_roots(&dense(&contents.collect::<Result<Vec<_>>>()?)?, budget)
    }

    /// The values of `y` at the zeros above `x`, in increasing order. Fails on an upright line.
    pub fn heights_above(&self, x: &Rational, budget: &Budget) -> Result<Vec<RealRoot>> {
        sorted_roots(&self.above(x, budget)?, budget)
    }

    /// A point in each interval that [`heights_above`](Self::heights_above) leave, from below.
    pub fn cells_above(&self, x: &Rational, budget: &Budget) -> Result<Vec<Point>> {
        let heights = separating_points(&self.above(x, budget)?, budget)?.into_iter();
        Ok(heights.map(|y| Point::new().with(self.x, x.clone()).with(self.y, y)).collect())
    }

    fn above(&self, x: &Rational, budget: &Budget) -> Result<Vec<UniPoly>> {
        self.polys.iter().map(|p| p.substitute(self.x, x, budget)?.to_univariate()).collect()
    }
}

fn dense(polys: &[Poly]) -> Result<Vec<UniPoly>> {
    polys.iter().map(Poly::to_univariate).collect()
}
