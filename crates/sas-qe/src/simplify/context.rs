//! What a part of a formula may take as known.

use poly_core::{Budget, Integer, Poly, Rational, Result, Sign};
use sas_logic::{KnownSigns, Signs};

#[derive(Default)]
pub(crate) struct Context {
    facts: Vec<Fact>,
    /// What the bounds on single variables show, as each came in, with the place of that fact.
    bounds: Vec<(usize, KnownSigns)>,
    unbounded: KnownSigns,
}

/// A normalised polynomial with its possible signs.
struct Fact {
    poly: Poly,
    signs: Signs,
    shifted: Shifted,
}

/// A positive multiple of a polynomial, as a primitive one with no constant term, plus a number.
struct Shifted {
    shape: Poly,
    offset: Rational,
}

impl Shifted {
    fn of(p: &Poly) -> Self {
        let last = p.terms().next_back().filter(|term| p.vars().all(|v| term.exponent(v) == 0));
        let Some(last) = last else {
            return Self { shape: p.clone(), offset: Rational::default() };
        };
        let rest = p - &Poly::constant(p.ring(), last.coefficient().clone());
        let offset = Rational::from_integers(
            last.coefficient().clone(),
            Integer::from(rest.integer_content()),
        );
        Self { shape: rest.primitive(), offset }
    }
}

impl Context {
    /// How much is known; [`forget`](Self::forget) goes back to that.
    pub(crate) fn mark(&self) -> usize {
        self.facts.len()
    }

    pub(crate) fn forget(&mut self, mark: usize) {
        self.facts.truncate(mark);
        self.bounds.retain(|(place, _)| *place < mark);
    }

    /// `p` is normalised and not constant.
    pub(crate) fn assume(&mut self, p: &Poly, signs: Signs) {
        if p.total_degree() == 1 && p.vars().count() == 1 {
            let mut known = self.bounded().clone();
            known.assume(p, signs);
            self.bounds.push((self.facts.len(), known));
        }
        self.facts.push(Fact { poly: p.clone(), signs, shifted: Shifted::of(p) });
    }

    fn bounded(&self) -> &KnownSigns {
        self.bounds.last().map_or(&self.unbounded, |(_, known)| known)
    }

    /// The signs that `p`, which is normalised and not constant, may have.
    pub(crate) fn signs(&self, p: &Poly, budget: &Budget) -> Result<Signs> {
        let isolation = if p.vars().count() == 1 { 1500 * p.mdeg().min(17) as usize } else { 0 };
        budget.spend((600 + isolation + 10 * self.facts.len() + 60 * p.term_count()) as u64)?;
        let own = Shifted::of(p);
        let alike = self.facts.iter().filter(|fact| fact.shifted.shape == own.shape);
        Ok(alike.fold(self.bounded().signs(p), |possible, fact| {
            possible
                & match Sign::from(own.offset.cmp(&fact.shifted.offset)) {
                    Sign::Zero => fact.signs,
                    shift if !fact.signs.has(-shift) => shift.into(),
                    _ => Signs::ANY,
                }
        }))
    }

    /// A positive multiple of `p` where the known equations hold, with no more terms. Only an
    /// equation with a constant initial is used, as that is positive.
    pub(crate) fn reduced(&self, p: &Poly, budget: &Budget) -> Result<Poly> {
        let mut p = p.clone();
        for Fact { poly: equation, .. } in
            self.facts.iter().rev().filter(|fact| fact.signs == Signs::ZERO)
        {
            if let Some(v) = equation.mvar()
                && p.degree(v) >= equation.mdeg()
                && equation.term_count() <= p.term_count() + 2
                && equation.init().is_constant()
            {
                budget.spend(1500)?;
                let (rest, _) = p.sparse_prem(equation, v, budget)?;
                if rest.term_count() <= p.term_count() && rest.total_degree() <= p.total_degree() {
                    p = rest;
                }
            }
        }
        Ok(p)
    }
}
