//! A formula at the roots of a polynomial: by their formula up to degree two, and by Tarski queries above.

use poly_core::{Poly, Result, Var};
use sas_logic::{Formula, Quantified, Signs};

use super::Rewriter;
use super::quadratic::Quadratic;
use crate::parts::{as_atom, conjuncts, disjuncts, mentions};

impl Rewriter<'_> {
    /// Cases without `v`, each of which implies that `body` holds at a root of `p`. One of them
    /// holds if it does at a root with one of the `slopes`, unless `p` vanishes identically.
    pub(super) fn at_roots(
        &mut self,
        v: Var,
        p: &Poly,
        slopes: Signs,
        body: &Quantified,
    ) -> Result<Option<Vec<Quantified>>> {
        let (mut cases, mut t, mut dropped) = (Vec::new(), p.clone(), Formula::constant(true));
        while t.degree(v) > 0 && dropped.as_constant() != Some(false) {
            let lead = t.coefficient(v, t.degree(v));
            let allowed = if t.degree(v) == 1 { slopes } else { Signs::NONZERO };
            let guard = Formula::all([dropped.clone(), self.sign(&[&lead], allowed)?]);
            let Some(own) = self.under(guard, |this| this.at_proper_roots(v, &t, slopes, body))?
            else {
                return Ok(None);
            };
            cases.extend(own);
            dropped = Formula::all([dropped, self.sign(&[&lead], Signs::ZERO)?]);
            t = &t - &lead.mul(&Poly::power_of(self.ring, v, t.degree(v)), self.budget)?;
        }
        Ok(Some(cases))
    }

    /// The cases that `make` gives where `guard` holds, each with that.
    fn under(
        &mut self,
        guard: Formula,
        make: impl FnOnce(&mut Self) -> Result<Option<Vec<Quantified>>>,
    ) -> Result<Option<Vec<Quantified>>> {
        if guard.as_constant() == Some(false) {
            return Ok(Some(Vec::new()));
        }
        let guard = Quantified::from(guard);
        let cases = self.scoped(|this| {
            this.simplifier.assume(true, &guard);
            make(this)
        })?;
        Ok(cases.map(|cases| {
            cases.into_iter().map(|case| Quantified::all([guard.clone(), case])).collect()
        }))
    }

    /// [`at_roots`](Self::at_roots), where the leading coefficient of `t` is not zero.
    pub(super) fn at_proper_roots(
        &mut self,
        v: Var,
        t: &Poly,
        slopes: Signs,
        body: &Quantified,
    ) -> Result<Option<Vec<Quantified>>> {
        match t.degree(v) {
            1 => Ok(Some(vec![
                self.each_atom(v, body, |this, q, signs| this.at_linear_root(v, t, q, signs))?,
            ])),
            2 => self.at_quadratic_roots(v, t, slopes, body),
            _ => self.by_tarski_queries(v, t, body),
        }
    }

    fn at_linear_root(&mut self, v: Var, t: &Poly, q: &Poly, signs: Signs) -> Result<Formula> {
        let (rest, scale) = self.remainder(q, t, v, signs)?;
        self.sign(&[&rest, &scale], signs)
    }

    /// Two polynomials, of degrees below that of `t` and zero, whose product stands for `q` at the
    /// roots of `t` in a comparison by `signs`.
    pub(super) fn remainder(&self, q: &Poly, t: &Poly, v: Var, signs: Signs) -> Result<(Poly, Poly)> {
        self.budget.spend(2000)?;
        let (rest, exponent) = q.sparse_prem(t, v, self.budget)?;
        let is_unsigned = exponent % 2 == 0 || matches!(signs, Signs::ZERO | Signs::NONZERO);
        Ok((
            rest,
            if is_unsigned { Poly::constant(self.ring, 1) } else { t.coefficient(v, t.degree(v)) },
        ))
    }

    /// Only the first case takes a double root.
    fn at_quadratic_roots(
        &mut self,
        v: Var,
        t: &Poly,
        slopes: Signs,
        body: &Quantified,
    ) -> Result<Option<Vec<Quantified>>> {
        let quadratic = Quadratic::new(t, v, self.budget)?;
        let (inner, outer): (Vec<_>, Vec<_>) = conjuncts(body).into_iter().partition(|part| mentions(part, &[v]));
        if let (Signs::NONZERO, [only]) = (slopes, &inner[..])
            && let Some(atom) = as_atom(only)
        {
            let found = quadratic.at_either_root(self, &atom.poly, atom.relation.into())?;
            return Ok(Some(disjuncts(&found.into()).into_iter().map(|case| Quantified::all(outer.iter().cloned().chain([case]))).collect()));
        }
        let mut cases = Vec::new();
        for (slope, real) in slopes.iter().zip([!Signs::NEGATIVE, Signs::POSITIVE]) {
            let guard = self.sign(&[&quadratic.discriminant], real)?;
            let at_root = |this: &mut Self| this.each_atom(v, body, |this, q, signs| quadratic.at_root(this, slope, q, signs));
            cases.extend(self.under(guard, |this| Ok(Some(vec![at_root(this)?])))?.into_iter().flatten());
        }
        Ok(Some(cases))
    }

    fn by_tarski_queries(
        &mut self,
        v: Var,
        t: &Poly,
        body: &Quantified,
    ) -> Result<Option<Vec<Quantified>>> {
        let reduced = self.each_atom(v, body, |this, q, signs| {
            let (rest, scale) = this.remainder(q, t, v, signs)?;
            this.sign(&[&rest, &scale], signs)
        })?;
        let Quantified::Plain(reduced) = self.simplify(&reduced)? else { return Ok(None) };
        Ok(sas::some_root_satisfies(t, v, &reduced, self.budget)?.map(|found| vec![found.into()]))
    }
}

