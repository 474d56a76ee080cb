#![doc = include_str!("../README.md")]

mod cache;
mod content;
mod factorization;
mod gcd;
mod modular;
mod multivariate;
mod squarefree;
mod univariate;

pub use cache::FactorCache;
pub use content::{content, primitive_part};
pub use factorization::{Factor, Factorization, factor};
pub use gcd::{gcd, gcd_univariate};
pub use poly_core::{self, Budget, Error, Integer, Poly, Result, Ring, UniPoly, Var};
pub use squarefree::{squarefree_decomposition, squarefree_part, squarefree_part_univariate};
