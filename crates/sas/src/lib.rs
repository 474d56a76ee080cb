#![doc = include_str!("../README.md")]

mod branches;
mod classify;
mod constraint;
mod decomposition;
mod explore;
mod facts;
mod formula;
mod lazy;
mod options;
mod order;
mod points;
mod pre_regular;
mod problem;
mod product;
mod queue;
mod region;
mod regular;
mod restore;
mod signs;
mod stratum;
mod system;

pub use classify::{Case, Classification, Count, classify};
pub use constraint::{Constraint, Relation};
pub use decomposition::{Decomposition, lazy_real_triangularize, real_triangularize};
pub use formula::Formula;
pub use options::{Options, Phase, Progress, Route};
pub use order::suggest_order;
pub use points::{Isolation, isolate, sample, sat};
pub use poly_core::{self, Budget, Error, Integer, Point, Poly, Rational, Result, Ring, Sign, Var};
pub use pre_regular::{PreRegularSas, generate_pre_regular_sas};
pub use problem::{Problem, Proposition};
pub use realroot::{self, Interval, RealPoint, RealRoot};
pub use regchain::{self, RegularChain, Sense};
pub use regular::{Generated, RegularSas, generate_regular_sas};
pub use restore::Evidence;
pub use system::System;
