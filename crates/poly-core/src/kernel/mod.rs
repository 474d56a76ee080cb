//! Multiplication and exact division.
//!
//! The least variables index a cache-sized array of accumulators; terms that agree in the other
//! variables form a block, and a heap merges the products of blocks (Johnson, 1974). A sparse
//! product has blocks of one term and is the plain heap method; a dense one is one array.

mod blocks;
mod divide;
mod heap;
mod kronecker;
mod marks;
mod multiply;
mod sums;

pub(crate) use divide::divide;
pub(crate) use multiply::{Product, multiply};
