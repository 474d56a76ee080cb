//! A working ring that holds only the variables in use, with the main one greatest.

use std::cmp::Reverse;

use poly_core::{Poly, Result, Ring, Var};

pub(super) struct Frame {
    pub(super) ring: Ring,
    /// The variables of the outer ring, the main one first.
    pub(super) order: Vec<Var>,
}

impl Frame {
    /// Variables of high degree come early, when there are few terms to interpolate.
    pub(super) fn new(p: &Poly, x: Var) -> Result<Self> {
        let mut order: Vec<Var> = p.vars().rev().collect();
        order.sort_by_key(|&v| (v != x, Reverse(p.degree(v))));
        Ok(Self { ring: Ring::new(order.iter().map(|&v| p.ring().name(v)))?, order })
    }

    pub(super) fn enter(&self, p: &Poly) -> Result<Poly> {
        p.to_ring(&self.ring)
    }
}
