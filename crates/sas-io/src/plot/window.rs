//! The part of the plane that a plot shows.

use std::str::FromStr;

use cadproj::PlaneCurves;
use itertools::Itertools;
use sas::{Budget, Poly, Result, Var};

use super::trace::{Position, floats};
use crate::Diagnostic;

/// A rectangle, written `LEFT:RIGHT,BOTTOM:TOP`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Window(pub(super) [[f64; 2]; 2]);

impl Window {
    /// The rectangle with these horizontal and vertical ranges, if both are finite and not empty.
    pub fn new(horizontal: [f64; 2], vertical: [f64; 2]) -> Option<Self> {
        let usable = |[low, high]: [f64; 2]| {
            (high - low).is_normal() && high - low > 1e-12 * low.abs().max(high.abs())
        };
        (usable(horizontal) && usable(vertical)).then_some(Self([horizontal, vertical]))
    }

    /// A window that holds `marks`, and the crossings and turning points of the zeros of `polys`.
    pub(super) fn around(
        polys: &[Poly],
        axes: [Var; 2],
        marks: &[Position],
        budget: &Budget,
    ) -> Result<Self> {
        let mut ranges = [[0.0; 2]; 2];
        for (axis, range) in ranges.iter_mut().enumerate() {
            let curves = PlaneCurves::new(polys, axes[axis], axes[1 - axis]);
            let features = floats(curves.critical_values(budget)?, budget)?.into_iter();
            let values =
                features.chain(marks.iter().map(|mark| mark[axis])).filter(|x| x.abs() < 1e100);
            *range = values.minmax().into_option().unwrap_or_default().into();
        }
        let spans = ranges.map(|[low, high]| high - low);
        let widest = if spans[0].max(spans[1]) > 0.0 { spans[0].max(spans[1]) } else { 2.0 };
        // Equal scales keep circles round, unless that would flatten the picture.
        let padded = ranges.map(|[low, high]| {
            let span =
                if high - low > 0.0 && high - low < widest / 5.0 { high - low } else { widest }
                    .max(1e-9 * low.abs());
            [(low + high) / 2.0 - 0.8 * span, (low + high) / 2.0 + 0.8 * span]
        });
        Ok(Self::new(padded[0], padded[1]).unwrap_or(Self([[-1.0, 1.0]; 2])))
    }
}

impl FromStr for Window {
    type Err = Diagnostic;
    fn from_str(text: &str) -> Result<Self, Diagnostic> {
        let range = |text: &str| {
            text.replace("..", ":")
                .split(':')
                .map(|end| end.trim().parse().ok())
                .collect::<Option<Vec<f64>>>()?
                .try_into()
                .ok()
        };
        let window = text
            .split_once(',')
            .and_then(|(horizontal, vertical)| Self::new(range(horizontal)?, range(vertical)?));
        window.ok_or_else(|| {
            Diagnostic::general(
                "expected LEFT:RIGHT,BOTTOM:TOP with each range increasing, as in -2:2,0:1.5",
            )
        })
    }
}
