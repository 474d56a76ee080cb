#![doc = include_str!("../README.md")]

mod augment;
mod cad;
mod lift;
mod plane;
mod project;

pub use augment::{derivative_closure, oaf};
pub use cad::{CadOptions, OpenCad};
pub use lift::sample_points;
pub use plane::PlaneCurves;
pub use poly_core::{self, Budget, Error, Point, Poly, Rational, Result, Ring, Var};
pub use poly_factor::{self, FactorCache};
pub use project::oproj;
