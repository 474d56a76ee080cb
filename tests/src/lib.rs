//! What the end-to-end tests share with `cargo xtask`: snapshots, and a generator of hard cases.

mod generate;
mod snapshot;

pub use generate::{Draft, draft};
pub use snapshot::{assert_snapshot, summary};
