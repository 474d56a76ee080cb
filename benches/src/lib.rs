//! The systems of the paper's tables, and the inputs of the kernel benchmarks.

mod cases;
mod kernel;
mod tables;

pub use cases::cases;
pub use kernel::{Case, Operation, best_of};
pub use tables::{Answer, Job, Row, row, rows};
