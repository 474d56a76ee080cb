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
pub use json::read_answer;
pub use language::{read_names, read_order, read_system, write_system};
pub use plot::{Window, plot_classification, plot_decomposition};
pub use sas;
pub use smtlib::{looks_like_smtlib, read_smtlib, write_model};
pub use write::{
    Format, Points, write_chains, write_classification, write_decomposition, write_points,
};
