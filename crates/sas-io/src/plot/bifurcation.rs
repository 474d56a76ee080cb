//! The solutions against one parameter, with the values at which their number changes.

use itertools::Itertools;
use sas::{Budget, Count, Decomposition, Error, Options, Problem, RegularSas, Result, Ring, Var};
use sas_qe::{Bound, End, Range};

use super::svg::{self, Layer, Panel, Shape};
use super::trace::{self, Plane, Trail};
use super::{Window, features, shape};
use crate::syntax::names::is_hidden;

/// The work for what happens at the thresholds themselves; a picture is of use without that.
const BORDER_WORK: u64 = 500_000_000;
/// The share of the width, beside each end of a branch, in which it may run off to a pole.
const POLE_MARGIN: f64 = 0.04;

/// An interval or a point of the parameter.
struct Stretch {
    ends: [f64; 2],
    is_included: [bool; 2],
    count: Count,
}

/// The bifurcation diagram of `problem` over `parameter`, as SVG. Each of the `unknowns` has a panel.
/// Without a `window`, it picks ones that show every threshold.
///
/// ```
/// use sas_io::sas::{Budget, Problem, System};
///
/// let fold = Problem::from(&System::parse(["x", "k"], "x^3 - 3*x = k")?);
/// let [x, k] = ["x", "k"].map(|name| fold.ring().var(name).unwrap());
/// let picture = sas_io::plot_bifurcation(&fold, k, &[x], None, &Budget::unlimited())?;
/// assert!(picture.contains("-2 &lt; k &lt; 2: 3 solutions"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn plot_bifurcation(
    problem: &Problem,
    parameter: Var,
    unknowns: &[Var],
    window: Option<Window>,
    budget: &Budget,
) -> Result<String> {
    let given = problem.ring();
    let is_unknown =
        |v: &Var| *v != parameter && v.index() < given.var_count() && !is_hidden(given.name(*v));
    if unknowns.is_empty()
        || parameter.index() >= given.var_count()
        || !unknowns.iter().all(is_unknown)
    {
        return Err(Error::Invalid(
            "a bifurcation diagram needs a parameter, and other variables to show",
        ));
    }
    let others = given.vars().rev().filter(|&v| v != parameter);
    let ring = Ring::new(others.chain([parameter]).map(|v| given.name(v)))?;
    let moved = |v: Var| ring.var(given.name(v)).ok_or(Error::MixedRings);
    let (problem, parameter) = (problem.to_ring(&ring)?, moved(parameter)?);

    let stretches = stretches(&problem, parameter, budget)?;
    let across = window.map_or_else(|| span_of(&stretches), |window| window.0[0]);
    let answer = decomposition(&problem, budget)?;
    let diagram = Diagram { answer: &answer, parameter, across, window, budget };
    let trails = diagram.trails()?;
    let mut panels = Vec::new();
    for &unknown in unknowns {
        let mut panel = match &trails {
            Some(trails) => diagram.traced(trails, moved(unknown)?),
            None => diagram.projected(moved(unknown)?)?,
        };
        panel.layers.push(thresholds(&stretches));
        panels.push(panel);
    }
    let captions = stretches.iter().map(|stretch| stretch.caption(ring.name(parameter)));
    Ok(svg::draw(&panels, &captions.collect_vec()))
}

fn stretches(problem: &Problem, parameter: Var, budget: &Budget) -> Result<Vec<Stretch>> {
    let complete = budget
        .attempt(BORDER_WORK, |budget| sas::classify_completely(problem, &[parameter], budget))?;
    let counts = complete.map_or_else(|| sas::classify(problem, &[parameter], budget), Ok)?;
    let place = |end: &Option<End>, otherwise: f64| match end {
        Some(End { bound: Bound::Number(root), .. }) => {
            Ok(trace::floats(vec![root.clone()], budget)?[0])
        }
        _ => Ok::<_, Error>(otherwise),
    };
    let stretch = |(range, count): (Range, Count)| {
        let [low, high] = match range {
            Range::Between(low, high) => [low, high],
            Range::At(bound) | Range::Except(bound) => {
                [bound.clone(), bound].map(|bound| Some(End { bound, is_included: true }))
            }
        };
        let ends = [place(&low, f64::NEG_INFINITY)?, place(&high, f64::INFINITY)?];
        let is_included = [low, high].map(|end| end.is_some_and(|end| end.is_included));
        Ok(Stretch { ends, is_included, count })
    };
    counts.intervals(budget)?.into_iter().map(stretch).collect()
}

/// The full decomposition if that is quick, and else the lazy one.
fn decomposition(problem: &Problem, budget: &Budget) -> Result<Decomposition> {
    let finished = |answer: Decomposition, budget: &Budget| budget.spend(0).map(|()| answer);
    let full = |budget: &Budget| {
        finished(sas::real_triangularize(problem, &Options::default(), budget)?, budget)
    };
    let lazy =
        || finished(sas::lazy_real_triangularize(problem, &Options::default(), budget)?, budget);
    budget.attempt(BORDER_WORK, full)?.map_or_else(lazy, Ok)
}

fn walls(stretches: &[Stretch]) -> Vec<f64> {
    stretches.iter().map(|stretch| stretch.ends[1]).filter(|x| x.is_finite()).dedup().collect()
}

/// All the thresholds, with room on both sides.
fn span_of(stretches: &[Stretch]) -> [f64; 2] {
    let (low, high) = walls(stretches).into_iter().minmax().into_option().unwrap_or_default();
    let room = if high > low {
        0.35 * (high - low)
    } else if low == 0.0 {
        2.0
    } else {
        low.abs()
    };
    [low - room, high + room]
}

fn thresholds(stretches: &[Stretch]) -> Layer {
    let count = |stretch: &Stretch| match stretch.count {
        Count::Finite(count) => (stretch.ends, count.to_string()),
        _ => (stretch.ends, "∞".to_owned()),
    };
    let walls = walls(stretches).into_iter().map(|x| (x, short(x))).collect();
    Layer {
        label: "thresholds".into(),
        shape: Shape::Thresholds(walls, stretches.iter().map(count).collect()),
    }
}

/// Four significant digits.
fn short(x: f64) -> String {
    let rounded: f64 = format!("{x:.3e}").parse().unwrap_or(x);
    if rounded == 0.0 || (1e-3..1e6).contains(&rounded.abs()) {
        (rounded + 0.0).to_string()
    } else {
        format!("{rounded:e}")
    }
}

impl Stretch {
    fn caption(&self, name: &str) -> String {
        let [first, second] = self.is_included.map(|is_in| if is_in { '≤' } else { '<' });
        let place = match self.ends.map(|end| end.is_finite().then(|| short(end))) {
            [None, None] => format!("any {name}"),
            [None, Some(high)] => format!("{name} {second} {high}"),
            [Some(low), None] => format!("{low} {first} {name}"),
            [Some(at), _] if self.ends[0] == self.ends[1] => format!("{name} = {at}"),
            [Some(low), Some(high)] => format!("{low} {first} {name} {second} {high}"),
        };
        format!("{place}: {}", super::count_label(self.count))
    }
}

struct Diagram<'a> {
    /// With the parameter least.
    answer: &'a Decomposition,
    parameter: Var,
    across: [f64; 2],
    window: Option<Window>,
    budget: &'a Budget,
}

/// The solutions, with all their coordinates.
#[derive(Default)]
struct Trails {
    branches: Vec<Trail>,
    points: Trail,
}

impl Diagram<'_> {
    /// `None` unless each component is points, or curves along the parameter.
    fn trails(&self) -> Result<Option<Trails>> {
        let is_traceable =
            |component: &RegularSas| component.free_vars().iter().all(|&v| v == self.parameter);
        if !self.answer.components().iter().all(is_traceable) {
            return Ok(None);
        }
        let mut trails = Trails::default();
        for component in self.answer.components() {
            match component.dimension() {
                0 => trails.points.extend(trace::solutions_above(
                    component,
                    component.witness(),
                    self.budget,
                )?),
                _ => trails.branches.extend(trace::branches(
                    component,
                    self.parameter,
                    self.across,
                    self.budget,
                )?),
            }
        }
        Ok(Some(trails))
    }

    fn traced(&self, trails: &Trails, unknown: Var) -> Panel {
        let flat = |trail: &Trail| trace::seen_along(trail, [self.parameter, unknown]);
        let (curves, points) =
            (trails.branches.iter().map(flat).collect_vec(), flat(&trails.points));
        let margin = POLE_MARGIN * (self.across[1] - self.across[0]);
        let mut heights = points.iter().map(|point| point[1]).collect_vec();
        for curve in &curves {
            let [start, middle, end] = [0, curve.len() / 2, curve.len() - 1].map(|i| curve[i]);
            let inner =
                curve.iter().filter(|[x, _]| (start[0] + margin..end[0] - margin).contains(x));
            heights.extend(inner.chain([&middle]).map(|position| position[1]));
        }
        let (low, high) = heights
            .into_iter()
            .filter(|y| y.abs() < 1e100)
            .minmax()
            .into_option()
            .unwrap_or_default();
        let room =
            if high - low > 1e-9 * low.abs() { 0.2 * (high - low) } else { low.abs().max(1.0) };
        let mut layers = vec![Layer { label: "solutions".into(), shape: Shape::Curves(curves) }];
        layers.extend(
            (!points.is_empty())
                .then(|| Layer { label: "special solutions".into(), shape: Shape::Points(points) }),
        );
        self.panel(layers, self.window_over([low - room, high + room]), unknown)
    }

    /// Infinitely many solutions show as their shadow on the plane of the panel.
    fn projected(&self, unknown: Var) -> Result<Panel> {
        let (ring, budget) = (self.answer.ring(), self.budget);
        let onto = Ring::new([unknown, self.parameter].map(|v| ring.name(v)))?;
        let shadow = sas_qe::projection(self.answer, &onto, &Options::default(), budget)?;
        budget.spend(0)?;
        let (axes, (polys, marks)) = (super::axes(&onto)?, features(&shadow, budget)?);
        let window = self.window_over(Window::around(&polys, axes, &marks.concat(), budget)?.0[1]);
        let mut layers = Vec::new();
        for (component, examples) in shadow.components().iter().zip(marks) {
            let (kind, shape) = shape(component, examples, &Plane { axes, window, budget })?;
            layers.push(Layer { label: format!("solutions: {kind}"), shape });
        }
        Ok(self.panel(layers, window, unknown))
    }

    fn window_over(&self, heights: [f64; 2]) -> Window {
        self.window.or(Window::new(self.across, heights)).unwrap_or(Window([[-1.0, 1.0]; 2]))
    }

    fn panel(&self, layers: Vec<Layer>, window: Window, unknown: Var) -> Panel {
        Panel {
            layers,
            window,
            names: [self.parameter, unknown].map(|v| self.answer.ring().name(v).to_owned()),
        }
    }
}
