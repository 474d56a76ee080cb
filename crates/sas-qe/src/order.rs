//! The order of the variables for a covering, with each quantifier as far in as that allows.

use std::cmp::Reverse;

use itertools::Itertools;
use poly_core::{Poly, Result, Ring, Rng, Var};
use sas_logic::{Quantified, Quantifier};
use sas_search::Covering;

use crate::parts::{connective, joined, parts, polys, with_and_without};
use crate::workspace::Workspace;

/// One of ever more ways to order variables; the first is the best guess.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Order(pub(crate) u64);

/// What a covering is given.
#[derive(Clone, PartialEq)]
pub(crate) struct Arrangement {
    formula: Quantified,
    /// The free variables, in the order in which they get values.
    pub(crate) free: Vec<Var>,
}

impl Arrangement {
    pub(crate) fn covering(&self, ring: &Ring) -> Result<Covering> {
        Covering::new(ring, &self.formula, &self.free)
    }
}

impl Order {
    pub(crate) fn arrange(self, space: &Workspace, formula: &Quantified) -> Arrangement {
        Arrangement { formula: self.arranged(formula), free: self.sorted(&space.free(), formula) }
    }

    /// `vars` in the order in which they are to get values: by Brown's rule, those of high degree
    /// and in many terms first, so that they are projected last.
    fn sorted(self, vars: &[Var], formula: &Quantified) -> Vec<Var> {
        let (polys, mut rng) = (polys(formula), Rng::new(self.0));
        let key = |&v: &Var| {
            let (degree, total, terms) = weight(v, &polys);
            Reverse(match self.0 {
                0 => (degree, total, terms),
                1 => (0, 0, 0),
                2 => (0, 0, terms),
                n if n % 2 == 1 => (0, 0, rng.word()),
                _ => (0, 0, degree * terms * (100 + rng.below(300))),
            })
        };
        vars.iter().copied().sorted().sorted_by_cached_key(key).collect()
    }

    fn arranged(self, formula: &Quantified) -> Quantified {
        match formula {
            Quantified::Plain(_) => formula.clone(),
            Quantified::And(own) => Quantified::all(own.iter().map(|part| self.arranged(part))),
            Quantified::Or(own) => Quantified::any(own.iter().map(|part| self.arranged(part))),
            Quantified::Bound(quantifier, vars, body) => {
                let innermost_first = self.sorted(vars, body).into_iter().rev();
                innermost_first
                    .fold(self.arranged(body), |body, v| pushed_in(*quantifier, v, &body))
            }
        }
    }
}

/// The greatest degree in `v`, that of a term with `v`, and the number of such terms.
fn weight(v: Var, polys: &[Poly]) -> (u64, u64, u64) {
    let mut weight = (0, 0, 0);
    for p in polys.iter().filter(|p| p.degree(v) > 0) {
        for term in p.terms().filter(|term| term.exponent(v) > 0) {
            let total = p.vars().map(|u| u64::from(term.exponent(u))).sum();
            weight = (weight.0.max(term.exponent(v).into()), weight.1.max(total), weight.2 + 1);
        }
    }
    weight
}

/// `body` with `v` bound, around only the parts that need it.
fn pushed_in(quantifier: Quantifier, v: Var, body: &Quantified) -> Quantified {
    let Some(conjunction) = connective(body) else {
        return Quantified::bound(quantifier, [v], body.clone());
    };
    let (inner, mut outer) = with_and_without(parts(conjunction, body), &[v]);
    if inner.len() == 1 || conjunction == (quantifier == Quantifier::Forall) {
        outer.extend(inner.iter().map(|part| pushed_in(quantifier, v, part)));
    } else {
        outer.push(Quantified::bound(quantifier, [v], joined(conjunction, inner)));
    }
    joined(conjunction, outer)
}
