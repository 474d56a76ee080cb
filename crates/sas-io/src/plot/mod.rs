//! Pictures of answers in two variables, the least along the horizontal axis.
//!
//! What is drawn where is decided exactly; only the positions on the page are rounded.

mod svg;
mod trace;
mod window;

use itertools::Itertools;
use sas::{Budget, Classification, Count, Decomposition, Error, Point, Poly, Result, Ring, Var};
use svg::{Layer, Shape};
use trace::{Plane, Sheets};
pub use window::Window;

fn axes(ring: &Ring) -> Result<[Var; 2]> {
    ring.vars()
        .collect_array()
        .ok_or(Error::Invalid("a plot needs exactly two variables, or two parameters"))
}

/// The regions, curves and points of a decomposition, as SVG. Deferred systems are not drawn.
/// Without a `window`, it picks one that shows the features.
pub fn plot_decomposition(
    answer: &Decomposition,
    window: Option<Window>,
    budget: &Budget,
) -> Result<String> {
    let axes = axes(answer.ring())?;
    let mut marks = Vec::new();
    for component in answer.components() {
        marks.push(
            component
                .points_above(component.witness(), budget)?
                .iter_mut()
                .map(|point| trace::position(point, budget))
                .collect::<Result<Vec<_>>>()?,
        );
    }
    let all = answer
        .components()
        .iter()
        .flat_map(|c| c.region().polys().into_iter().chain(c.chain().polys().cloned()))
        .collect_vec();
    let plane = Plane {
        axes,
        window: window.map_or_else(|| Window::around(&all, axes, &marks.concat(), budget), Ok)?,
        budget,
    };
    let mut layers = Vec::new();
    for ((component, points), number) in answer.components().iter().zip(marks).zip(1..) {
        let (kind, shape) = match component.dimension() {
            0 => (if points.len() == 1 { "point" } else { "points" }, Shape::Points(points)),
            1 => ("curve", Shape::Curves(plane.curves(component)?)),
            _ => {
                let inside =
                    |point: &Point| Ok(component.region().holds_at(point, budget)?.then_some(0));
                let Sheets { mut areas, edges } =
                    plane.sheets(&component.region().polys(), 1, &inside)?;
                ("region", Shape::Areas(areas.swap_remove(0), edges))
            }
        };
        layers.push(Layer { label: format!("component {number}: {kind}"), shape });
    }
    let note = match (layers.len(), answer.deferred().len()) {
        (0, 0) => "no real solutions",
        (_, 0) => "",
        _ => "deferred systems not drawn",
    };
    Ok(svg::draw(&layers, plane.window, axes.map(|v| answer.ring().name(v)), note))
}

/// The number of solutions over two parameters, with the border, as SVG.
pub fn plot_classification(
    answer: &Classification,
    window: Option<Window>,
    budget: &Budget,
) -> Result<String> {
    let axes = axes(&answer.parameters)?;
    let marks = answer
        .cases
        .iter()
        .filter_map(|case| case.witness.iter().map(|(_, x)| trace::float(x)).collect_array())
        .collect_vec();
    let plane = Plane {
        axes,
        window: window.map_or_else(|| Window::around(&answer.border, axes, &marks, budget), Ok)?,
        budget,
    };
    let label = |point: &Point| {
        let holds: Vec<bool> = answer
            .cases
            .iter()
            .map(|case| case.condition.holds_at(point, budget))
            .collect::<Result<_>>()?;
        Ok(holds.iter().position(|&holds| holds))
    };
    let border: &[Poly] = &answer.border;
    let Sheets { areas, edges } = plane.sheets(border, answer.cases.len(), &label)?;
    let layer = |(case, areas): (&sas::Case, _)| {
        let label = match case.count {
            Count::Finite(1) => "1 solution".to_owned(),
            Count::Finite(count) => format!("{count} solutions"),
            _ => "infinitely many".to_owned(),
        };
        Layer { label, shape: Shape::Areas(areas, Vec::new()) }
    };
    let layers = answer
        .cases
        .iter()
        .zip(areas)
        .map(layer)
        .chain([Layer { label: "border".into(), shape: Shape::Border(edges) }]);
    Ok(svg::draw(&layers.collect_vec(), plane.window, axes.map(|v| answer.parameters.name(v)), ""))
}
