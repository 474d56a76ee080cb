//! What the end-to-end tests share with `cargo xtask`: snapshots, generators of hard cases, and
//! oracles that judge answers without another solver.

mod generate;
pub mod oracle;
mod snapshot;

pub use generate::{
    Draft, Family, boolean_formula, optimum_problem, quantified_formula, small_formula,
};
pub use snapshot::{assert_snapshot, digest, summary};
