#![doc = include_str!("../README.md")]

mod decode;
mod diagnostic;
mod fraction;
mod input;
mod json;
mod language;
pub mod limits;
mod plot;
mod smtlib;
mod write;

pub use decode::decode;
pub use diagnostic::Diagnostic;
pub use input::{Input, Script};
pub use json::{looks_like_answer, read_answer, read_answer_within};
pub use language::{read_names, read_order, read_system, read_system_within, write_system};
pub use plot::{Window, plot_classification, plot_decomposition};
pub use sas;
pub use smtlib::{looks_like_smtlib, read_smtlib, read_smtlib_within, write_model};
pub use write::{
    Format, Points, display_decomposition, write_chains, write_classification, write_decomposition,
    write_points,
};
