#![doc = include_str!("../README.md")]

mod basis;
mod f4;
mod lanes;
mod lift;
mod monomials;
mod options;
mod points;
mod staircase;

pub use basis::groebner_basis;
pub use options::Options;
pub use points::{UnivariateRepresentation, univariate_representation};
pub use poly_core::{self, Budget, Error, Integer, Poly, Result, Ring, UniPoly, Var};
pub use staircase::{Size, size};
