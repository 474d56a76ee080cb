//! Curves and areas as lists of positions, strip by strip between the critical values.

use itertools::Itertools;
use malachite::base::num::conversion::traits::RoundingFrom;
use malachite::base::rounding_modes::RoundingMode;
use sas::realroot::{separating_points, sorted_roots};
use sas::{Budget, Point, Poly, Rational, RealPoint, RealRoot, RegularSas, Result, Var};

use super::window::{Window, critical_values};

/// Horizontal, then vertical.
pub(super) type Position = [f64; 2];
pub(super) type Path = Vec<Position>;

/// The columns across the whole window.
const COLUMNS: f64 = 240.0;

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
    point.refine(64, budget)?;
    Ok(point.intervals().map(|(_, x)| float(x.low())).collect_array().unwrap_or_default())
}

/// The roots of polynomials in one variable, in order, to `bits` bits.
pub(super) fn roots(polys: &[Poly], bits: u32, budget: &Budget) -> Result<Vec<RealRoot>> {
    let mut roots =
        sorted_roots(&polys.iter().map(Poly::to_univariate).collect::<Result<Vec<_>>>()?, budget)?;
    roots.iter_mut().try_for_each(|root| root.refine(bits, budget))?;
    Ok(roots)
}

/// The paths through the first positions of all columns, the second ones, and so on.
fn rows(columns: &[Path]) -> Vec<Path> {
    (0..columns.iter().map(Vec::len).min().unwrap_or(0))
        .map(|k| columns.iter().map(|column| column[k]).collect())
        .collect()
}

impl Plane<'_> {
    /// For each visible interval between `walls`, values strictly inside it, denser near the ends,
    /// where curves turn.
    fn strips(&self, axis: usize, walls: &[RealRoot]) -> Vec<Vec<Rational>> {
        let [low, high] = self.window.0[axis].map(|x| Rational::try_from(x).unwrap_or_default());
        let starts =
            [&low].into_iter().chain(walls.iter().map(|wall| wall.interval().high().max(&low)));
        let ends = walls.iter().map(|wall| wall.interval().low().min(&high)).chain([&high]);
        let strip = |(start, end): (&Rational, &Rational)| {
            let count = 24 + (COLUMNS * float(&((end - start) / (&high - &low)))) as u32;
            let share =
                |i| (1.0 - (std::f64::consts::PI * f64::from(i) / f64::from(count)).cos()) / 2.0;
            (0..=count)
                .map(|i| {
                    start
                        + (end - start)
                            * Rational::try_from(share(i).clamp(1e-9, 1.0 - 1e-9))
                                .unwrap_or_default()
                })
                .collect()
        };
        starts.zip(ends).filter(|(start, end)| start < end).map(strip).collect()
    }

    /// The branches of a component of dimension one.
    pub(super) fn curves(&self, component: &RegularSas) -> Result<Vec<Path>> {
        let axis = usize::from(component.free_vars() != self.axes[..1]);
        let column = |x: &Rational| {
            let mut points = component
                .points_above(&Point::new().with(self.axes[axis], x.clone()), self.budget)?;
            points.iter_mut().map(|point| position(point, self.budget)).collect()
        };
        let strips = self.strips(axis, &roots(&component.region().polys(), 64, self.budget)?);
        strips
            .iter()
            .map(|strip| Ok(rows(&strip.iter().map(column).collect::<Result<Vec<_>>>()?)))
            .flatten_ok()
            .collect()
    }

    /// The cells between the zeros of `polys`, sorted by a `label` below `labels`.
    pub(super) fn sheets(
        &self,
        polys: &[Poly],
        labels: usize,
        label: &dyn Fn(&Point) -> Result<Option<usize>>,
    ) -> Result<Sheets> {
        let ([x, y], budget) = (self.axes, self.budget);
        let mut sheets = Sheets { areas: vec![Vec::new(); labels], edges: Vec::new() };
        let above = |value: &Rational| {
            polys.iter().map(|p| p.substitute(x, value, budget)).collect::<Result<Vec<_>>>()
        };
        // The roots of the contents are the upright lines among the zeros.
        let upright = polys
            .iter()
            .map(|p| cadproj::poly_factor::content(p, y, budget))
            .collect::<Result<Vec<_>>>()?;
        let upright = roots(&upright, 64, budget)?
            .iter()
            .map(|root| float(root.interval().low()))
            .collect_vec();
        let span = self.window.0[0][1] - self.window.0[0][0];
        for strip in self.strips(0, &critical_values(polys, self.axes, 0, budget)?) {
            let column = |value: &Rational| {
                let heights = roots(&above(value)?, 64, budget)?
                    .into_iter()
                    .map(|root| float(root.interval().low()));
                Ok([f64::MIN]
                    .into_iter()
                    .chain(heights)
                    .chain([f64::MAX])
                    .map(|height| [float(value), height])
                    .collect())
            };
            let graphs = rows(&strip.iter().map(column).collect::<Result<Vec<Path>>>()?);
            let middle = &strip[strip.len() / 2];
            let dense =
                above(middle)?.iter().map(Poly::to_univariate).collect::<Result<Vec<_>>>()?;
            let cells = separating_points(&dense, budget)?
                .into_iter()
                .map(|height| label(&Point::new().with(x, middle.clone()).with(y, height)));
            let cells: Vec<Option<usize>> = cells.collect::<Result<_>>()?;
            for (cell, pair) in cells.iter().zip(graphs.windows(2)) {
                let Some(cell) = cell else { continue };
                sheets.areas[*cell]
                    .push(pair[0].iter().chain(pair[1].iter().rev()).copied().collect());
                let sides = [0, strip.len() - 1].map(|i| vec![pair[0][i], pair[1][i]]);
                sheets.edges.extend(sides.into_iter().filter(|side| {
                    upright.iter().any(|wall| (wall - side[0][0]).abs() < 1e-7 * span)
                }));
            }
            sheets.edges.extend(
                cells
                    .windows(2)
                    .zip(&graphs[1..])
                    .filter(|(pair, _)| pair != &[None, None])
                    .map(|(_, graph)| graph.clone()),
            );
        }
        Ok(sheets)
    }
}
