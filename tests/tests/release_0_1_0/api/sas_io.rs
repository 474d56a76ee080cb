//! The public items of `sas-io` 0.1.0.

use std::fmt::Debug;
use std::fmt::Display;
use std::panic::RefUnwindSafe;
use std::panic::UnwindSafe;
use std::str::FromStr;

use poly_core::{Budget, Result, Ring};
use realroot::RealPoint;
use regchain::{RegularChain, Sense};
use sas::{Classification, Decomposition, Isolation, Problem, System};
use sas_io::{Diagnostic, Format, Input, Points, Script, Window};

mod paths {
    use sas_io::{
        Diagnostic, Format, Input, Points, Script, Window, decode, looks_like_smtlib, plot_classification, plot_decomposition,
        read_answer, read_names, read_order, read_smtlib, read_system, sas, write_chains, write_classification,
        write_decomposition, write_model, write_points, write_system,
    };
}

const _: usize = sas_io::limits::INPUT_BYTES;
const _: usize = sas_io::limits::ANSWER_BYTES;
const _: usize = sas_io::limits::NESTING;
const _: usize = sas_io::limits::ANSWER_NESTING;
const _: usize = sas_io::limits::VARIABLES;
const _: u32 = sas_io::limits::DEGREE;
const _: u64 = sas_io::limits::DIGITS;
const _: u64 = sas_io::limits::EXPANSION_WORDS;
fn decode(bytes: Vec<u8>) -> std::result::Result<String, Diagnostic> { sas_io::decode(bytes) }

const _: fn() = || {
    fn has<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Eq + Display + std::error::Error>() {
    }
    has::<Diagnostic>()
};
fn diagnostic_cause<'s>(this: &'s Diagnostic) -> &'s str { Diagnostic::cause(this) }
fn diagnostic_line(this: &Diagnostic) -> Option<usize> { Diagnostic::line(this) }
fn diagnostic_column(this: &Diagnostic) -> Option<usize> { Diagnostic::column(this) }
fn diagnostic_is_interruption(this: &Diagnostic) -> bool { Diagnostic::is_interruption(this) }

const _: fn() = || {
    fn has<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug>() {}
    has::<Input>()
};
fn input_fields(this: Input) -> (Problem, bool, Vec<Diagnostic>, Option<Script>) {
    (this.problem, this.order_chosen, this.warnings, this.script)
}

const _: fn() = || {
    fn has<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + Default>() {}
    has::<Script>()
};
fn script_fields(this: Script) -> (Vec<String>, Vec<String>, bool) { (this.declared, this.booleans, this.wants_model) }

fn read_answer(text: &str, budget: &Budget) -> std::result::Result<Decomposition, Diagnostic> {
    sas_io::read_answer(text, budget)
}
fn read_names(text: &str) -> std::result::Result<Vec<String>, Diagnostic> { sas_io::read_names(text) }
fn read_order(text: &str) -> std::result::Result<Ring, Diagnostic> { sas_io::read_order(text) }
fn read_system(text: &str, order: Option<&Ring>) -> std::result::Result<Input, Diagnostic> { sas_io::read_system(text, order) }
fn write_system(system: &System) -> String { sas_io::write_system(system) }

const _: fn() = || {
    fn has<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq + FromStr<Err = Diagnostic>>() {
    }
    has::<Window>()
};
fn window_new(horizontal: [f64; 2], vertical: [f64; 2]) -> Option<Window> { Window::new(horizontal, vertical) }

fn plot_classification(answer: &Classification, window: Option<Window>, budget: &Budget) -> Result<String> {
    sas_io::plot_classification(answer, window, budget)
}
fn plot_decomposition(answer: &Decomposition, window: Option<Window>, budget: &Budget) -> Result<String> {
    sas_io::plot_decomposition(answer, window, budget)
}
fn looks_like_smtlib(text: &str) -> bool { sas_io::looks_like_smtlib(text) }
fn read_smtlib(text: &str, order: Option<&Ring>) -> std::result::Result<Input, Diagnostic> { sas_io::read_smtlib(text, order) }
fn write_model(point: Option<&RealPoint>, script: &Script, budget: &Budget) -> Result<String> {
    sas_io::write_model(point, script, budget)
}

const _: fn() = || {
    fn has<
        T: Send
            + Sync
            + Unpin
            + UnwindSafe
            + RefUnwindSafe
            + Clone
            + Copy
            + Debug
            + Default
            + PartialEq
            + Eq
            + FromStr<Err = Diagnostic>,
    >() {
    }
    has::<Format>()
};
fn format_variants(this: Format) {
    match this {
        Format::Text => {}
        Format::Json => {}
        Format::Smtlib => {}
        Format::Latex => {}
        Format::Maple => {}
        Format::Sympy => {}
        _ => {}
    }
}
const _: &[&str] = Format::NAMES;

const _: fn() = || {
    fn has<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug>() {}
    has::<Points>()
};
fn points_variants<'a>(this: Points<'a>) {
    match this {
        Points::Sat(x) => drop::<Option<&'a RealPoint>>(x),
        Points::Sample(x) => drop::<&'a [RealPoint]>(x),
        Points::Isolated(x) => drop::<&'a Isolation>(x),
        _ => {}
    }
}

fn write_chains(ring: &Ring, chains: &[RegularChain], sense: Sense, format: Format) -> Result<String> {
    sas_io::write_chains(ring, chains, sense, format)
}
fn write_classification(answer: &Classification, format: Format) -> String { sas_io::write_classification(answer, format) }
fn write_decomposition(answer: &Decomposition, format: Format) -> String { sas_io::write_decomposition(answer, format) }
fn write_points(ring: &Ring, points: Points<'_>, digits: u32, format: Format, budget: &Budget) -> Result<String> {
    sas_io::write_points(ring, points, digits, format, budget)
}
