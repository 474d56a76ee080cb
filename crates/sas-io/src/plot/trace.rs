//! Curves and areas as lists of positions, strip by strip between the critical values.

use cadproj::PlaneCurves;
use itertools::Itertools;
use malachite::base::num::conversion::traits::RoundingFrom;
use malachite::base::rounding_modes::RoundingMode;
use sas::{Budget, Point, Poly, Rational, RealPoint, RealRoot, RegularSas, Result, Var};

use super::Window;

/// Horizontal, then vertical.
pub(super) type Position = [f64; 2];
pub(super) type Path = Vec<Position>;

/// The columns across the whole window.
const COLUMNS: f64 = 240.0;
/// The precision of a position before it is rounded.
const BITS: u32 = 64;

pub(super) struct Plane<'a> {
    pub(super) axes: [Var; 2],
    pub(super) window: Window,
    pub(super) budget: &'a Budget,
}

pub(super) struct Sheets {
    /// For each label, the outlines of its cells.
    pub(super) areas: Vec<Vec<Path>>,
    /// The zeros of the polynomials beside a labelled cell.
    pub(super) edges: Vec<Path>,
}

pub(super) fn float(x: &Rational) -> f64 {
    f64::rounding_from(x, RoundingMode::Nearest).0
}

pub(super) fn position(point: &mut RealPoint, budget: &Budget) -> Result<Position> {
    point.refine(BITS, budget)?;
    Ok(point.intervals().map(|(_, x)| float(x.low())).collect_array().unwrap_or_default())
}

fn refined(mut roots: Vec<RealRoot>, budget: &Budget) -> Result<Vec<RealRoot>> {
    roots.iter_mut().try_for_each(|root| root.refine(BITS, budget)).map(|()| roots)
}

pub(super) fn floats(roots: Vec<RealRoot>, budget: &Budget) -> Result<Vec<f64>> {
    Ok(refined(roots, budget)?.iter().map(|root| float(root.interval().low())).collect())
}

/// The paths through the first positions of all columns, the second ones, and so on.
fn rows(columns: &[Path]) -> Vec<Path> {
    (0..columns.iter().map(Vec::len).min().unwrap_or(0))
        .map(|k| columns.iter().map(|column| column[k]).collect())
        .collect()
}

/// Values strictly between `start` and `end`, denser near the ends, where curves turn.
fn columns_between(start: &Rational, end: &Rational, count: u32) -> Vec<Rational> {
    let share =
        |i: u32| (1.0 - (std::f64::consts::PI * f64::from(i) / f64::from(count)).cos()) / 2.0;
    let inner = |i| Rational::try_from(share(i).clamp(1e-9, 1.0 - 1e-9)).unwrap_or_default();
    (0..=count).map(|i| start + (end - start) * inner(i)).collect()
}

impl Plane<'_> {
    /// The columns of each visible interval between `walls`.
    fn strips(&self, axis: usize, walls: Vec<RealRoot>) -> Result<Vec<Vec<Rational>>> {
        let walls = refined(walls, self.budget)?;
        let [low, high] = self.window.0[axis].map(|x| Rational::try_from(x).unwrap_or_default());
        let starts =
            [&low].into_iter().chain(walls.iter().map(|wall| wall.interval().high().max(&low)));
        let ends = walls.iter().map(|wall| wall.interval().low().min(&high)).chain([&high]);
        let strip = |(start, end): (&Rational, &Rational)| {
            let share = float(&((end - start) / (&high - &low)));
            columns_between(start, end, 24 + (COLUMNS * share) as u32)
        };
        Ok(starts.zip(ends).filter(|(start, end)| start < end).map(strip).collect())
    }

    /// The branches of a component of dimension one.
    pub(super) fn curves(&self, component: &RegularSas) -> Result<Vec<Path>> {
        let axis = usize::from(component.free_vars() != self.axes[..1]);
        let (free, budget, polys) = (self.axes[axis], self.budget, component.region().polys());
        let column = |x: &Rational| {
            let mut points = component.points_above(&Point::new().with(free, x.clone()), budget)?;
            points.iter_mut().map(|point| position(point, budget)).collect()
        };
        let ends = PlaneCurves::new(&polys, free, self.axes[1 - axis]).upright_lines(budget)?;
        let mut paths = Vec::new();
        for strip in self.strips(axis, ends)? {
            paths.extend(rows(&strip.iter().map(column).collect::<Result<Vec<_>>>()?));
        }
        Ok(paths)
    }

    /// The cells between the zeros of `polys`, sorted by a `label` below `labels`.
    pub(super) fn sheets(
        &self,
        polys: &[Poly],
        labels: usize,
        label: &dyn Fn(&Point) -> Result<Option<usize>>,
    ) -> Result<Sheets> {
        let (curves, budget) = (PlaneCurves::new(polys, self.axes[0], self.axes[1]), self.budget);
        let upright = floats(curves.upright_lines(budget)?, budget)?;
        let span = self.window.0[0][1] - self.window.0[0][0];
        let is_upright = |x: f64| upright.iter().any(|line| (line - x).abs() < 1e-7 * span);
        let mut sheets = Sheets { areas: vec![Vec::new(); labels], edges: Vec::new() };
        for strip in self.strips(0, curves.critical_values(budget)?)? {
            let cells = curves.cells_above(&strip[strip.len() / 2], budget)?;
            let cells: Vec<Option<usize>> = cells.iter().map(label).collect::<Result<_>>()?;
            sheets.add_strip(&cells, &self.graphs(&curves, &strip)?, &is_upright);
        }
        Ok(sheets)
    }

    /// The graphs over one strip from below, between two that are as low and as high as can be.
    fn graphs(&self, curves: &PlaneCurves, strip: &[Rational]) -> Result<Vec<Path>> {
        let column = |x: &Rational| {
            let heights = floats(curves.heights_above(x, self.budget)?, self.budget)?;
            Ok([f64::MIN]
                .into_iter()
                .chain(heights)
                .chain([f64::MAX])
                .map(|y| [float(x), y])
                .collect())
        };
        Ok(rows(&strip.iter().map(column).collect::<Result<Vec<Path>>>()?))
    }
}

impl Sheets {
    /// Adds the `cells` that have a label, each between two of `graphs`, and their edges.
    fn add_strip(
        &mut self,
        cells: &[Option<usize>],
        graphs: &[Path],
        is_upright: &dyn Fn(f64) -> bool,
    ) {
        for (cell, [below, above]) in cells.iter().zip(graphs.iter().array_windows()) {
            let Some(label) = cell else { continue };
            self.areas[*label].push(below.iter().chain(above.iter().rev()).copied().collect());
            let sides = [0, below.len() - 1].map(|i| vec![below[i], above[i]]);
            self.edges.extend(sides.into_iter().filter(|side| is_upright(side[0][0])));
        }
        let inner = cells.windows(2).zip(&graphs[1..]).filter(|(pair, _)| pair != &[None, None]);
        self.edges.extend(inner.map(|(_, graph)| graph.clone()));
    }
}
