//! Virtual substitution (Weispfenning, 1997; Košta, 2016).
//!
//! Coming along the line from one side, a formula without negations first turns true at infinity,
//! at a root of a weak atom, or just past a root of a strict one.

use std::collections::BTreeMap;

use poly_core::{Poly, Result, Sign, Var};
use sas_logic::{Formula, Quantified, Signs};

use super::{Rewriter, without};

/// Some of the roots of a polynomial.
pub(super) struct TestPoint {
    pub(super) poly: Poly,
    /// The signs of its derivative at the simple ones. Multiple ones count for either.
    pub(super) slopes: Signs,
    /// Whether the point is just past the root.
    is_past: bool,
}

/// The points at which an atom of `body` turns true, coming `from` one side.
pub(super) fn test_points(v: Var, from: Sign, body: &Quantified) -> Vec<TestPoint> {
    let mut points = BTreeMap::<(Poly, bool), Signs>::new();
    body.for_each_atom(&mut |atom| {
        if atom.poly.degree(v) > 0 {
            let signs = Signs::from(atom.relation);
            let is_past = !signs.has(Sign::Zero);
            // A weak atom must be false before its root, and a strict one true after it.
            let slopes = if is_past { signs * (-from).into() } else { !signs * from.into() };
            let known = points.entry((atom.poly.clone(), is_past)).or_insert(Signs::NONE);
            *known = *known | slopes;
        }
    });
    points
        .into_iter()
        .map(|((poly, is_past), slopes)| TestPoint { poly, slopes, is_past })
        .collect()
}

impl Rewriter<'_> {
    /// The cases of `exists v: body`, of which `equation` is a conjunct. The last, where that
    /// vanishes identically, still has `v`.
    pub(super) fn solved(
        &mut self,
        v: Var,
        equation: &Poly,
        body: &Quantified,
    ) -> Result<Option<Vec<Quantified>>> {
        let rest = without(body, &Formula::atom(equation, Signs::ZERO).into());
        let Some(mut cases) = self.at_roots(v, equation, Signs::NONZERO, &rest)? else {
            return Ok(None);
        };
        cases.push(Quantified::all([self.vanishes_identically(v, equation)?.into(), rest]));
        Ok(Some(cases))
    }

    /// The cases of `exists v: body`, which has no quantifier.
    pub(super) fn at_test_points(
        &mut self,
        v: Var,
        from: Sign,
        body: &Quantified,
    ) -> Result<Option<Vec<Quantified>>> {
        let (mut cases, mut past) = (vec![self.at_infinity(v, from, body)?], None);
        for TestPoint { poly, slopes, is_past } in test_points(v, from, body) {
            let body = match (is_past, &mut past) {
                (false, _) => body,
                (true, Some(past)) => past,
                (true, None) => past.insert(self.just_past(v, from, body)?),
            };
            let Some(own) = self.at_roots(v, &poly, slopes, body)? else { return Ok(None) };
            cases.extend(own);
        }
        Ok(Some(cases))
    }

    /// The cases of `exists v: body`, which is one inequality for `p`. It holds somewhere just if it
    /// does where `p` is extreme: at infinity, or at a root of the derivative.
    pub(super) fn at_extremes(
        &mut self,
        v: Var,
        p: &Poly,
        body: &Quantified,
    ) -> Result<Option<Vec<Quantified>>> {
        let ends = [
            self.at_infinity(v, Sign::Negative, body)?,
            self.at_infinity(v, Sign::Positive, body)?,
        ];
        Ok(self
            .at_roots(v, &p.derivative(v), Signs::NONZERO, body)?
            .map(|cases| [&ends[..], &cases].concat()))
    }

    fn at_infinity(&mut self, v: Var, from: Sign, body: &Quantified) -> Result<Quantified> {
        self.each_atom(v, body, |this, p, signs| {
            let coefficients = p.coefficients(v)?.into_iter().enumerate().rev();
            let signed = coefficients
                .map(|(i, c)| if from == Sign::Negative && i % 2 == 1 { -&c } else { c });
            this.first_sign(&signed.collect::<Vec<_>>(), signs)
        })
    }

    /// "`body` holds just past `v`", by Taylor's formula.
    fn just_past(&mut self, v: Var, from: Sign, body: &Quantified) -> Result<Quantified> {
        self.each_atom(v, body, |this, p, signs| {
            let onward =
                |q: &Poly| if from == Sign::Negative { q.derivative(v) } else { -&q.derivative(v) };
            let derivatives =
                std::iter::successors(Some(p.clone()), |q| (q.degree(v) > 0).then(|| onward(q)));
            match signs {
                Signs::ZERO | Signs::NONZERO => this.first_sign(&p.coefficients(v)?, signs),
                _ => this.first_sign(&derivatives.collect::<Vec<_>>(), signs),
            }
        })
    }

    /// "The first of `polys` that is not zero has one of these signs", or zero is allowed and all are.
    fn first_sign(&mut self, polys: &[Poly], signs: Signs) -> Result<Formula> {
        let Some((first, rest)) = polys.split_first() else {
            return Ok(Formula::constant(signs.has(Sign::Zero)));
        };
        let vanishes = self.sign(&[first], Signs::ZERO)?;
        let later = match vanishes.as_constant() {
            Some(false) => return self.sign(&[first], signs),
            _ => self.first_sign(rest, signs)?,
        };
        Ok(match (later.as_constant(), signs) {
            (Some(value), _) => self
                .sign(&[first], if value { signs | Signs::ZERO } else { signs & Signs::NONZERO })?,
            (_, Signs::NONZERO) => Formula::any([vanishes.negated(), later]),
            _ => Formula::any([
                self.sign(&[first], signs & Signs::NONZERO)?,
                Formula::all([vanishes, later]),
            ]),
        })
    }

    /// `body`, with what `replace` makes of each atom in which `v` occurs.
    pub(super) fn each_atom(
        &mut self,
        v: Var,
        body: &Quantified,
        mut replace: impl FnMut(&mut Self, &Poly, Signs) -> Result<Formula>,
    ) -> Result<Quantified> {
        let mut known = hashbrown::HashMap::new();
        body.map_atoms(&mut |atom| {
            self.budget.spend(400)?;
            if atom.poly.degree(v) == 0 {
                return Ok(Formula::Atom(atom.clone()));
            }
            if !known.contains_key(atom) {
                known.insert(atom.clone(), replace(self, &atom.poly, atom.relation.into())?);
            }
            Ok(known[atom].clone())
        })
    }
}
