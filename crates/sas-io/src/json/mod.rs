//! Saved answers in JSON. A long list is handled one item at a time, so no tree of the whole is built.

mod checksum;
mod document;
mod read;
pub(crate) mod write;

pub use document::looks_like_answer;
pub use read::{read_answer, read_answer_within};

/// The version of the format that is written.
const FORMAT: u64 = 1;
