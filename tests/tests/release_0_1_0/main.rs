//! A program written against release 0.1.0, which every later release must keep working.
//!
//! Nothing in this folder is ever edited; `cargo xtask tidy` holds it against its digest. `api` uses
//! each public item with its signature and its traits, and 0.1.0 saved the files in `answers`.
#![allow(warnings, clippy::all)]

#[rustfmt::skip]
mod api {
    mod cadproj;
    mod poly_core;
    mod poly_factor;
    mod realroot;
    mod regchain;
    mod sas;
    mod sas_io;
    mod subres;
}

#[rustfmt::skip]
mod program;
