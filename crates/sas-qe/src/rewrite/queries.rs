//! A formula at the roots of a polynomial of any degree, by Tarski queries.
//!
//! Each atom triples the queries, and a `!=` squares its polynomial in them. So where that has low
//! degree, the roots that it rules out are written down and counted instead.

use poly_core::{Poly, Result, Var};
use sas_logic::{Formula, Quantified, Relation, Signs};

use super::Rewriter;
use crate::parts::{as_atom, conjuncts, with_and_without};

/// With more roots to rule out, the ways to count them are too many.
const MAX_EXCLUDED: u32 = 5;

impl Rewriter<'_> {
    /// "`body` holds at some root of `t`", whose leading coefficient is not zero; `None` if that is
    /// too long to write down.
    pub(super) fn by_tarski_queries(
        &mut self,
        v: Var,
        t: &Poly,
        body: &Quantified,
    ) -> Result<Option<Quantified>> {
        let reduced = self.each_atom(v, body, |this, q, signs| this.modulo(v, t, q, signs))?;
        let reduced = self.simplify(&reduced)?;
        let (inner, outer) = with_and_without(conjuncts(&reduced), &[v]);
        let (mut excluded, mut kept) = (Vec::new(), Vec::new());
        for part in &inner {
            match as_atom(part)
                .filter(|atom| atom.relation == Relation::NotEqual && atom.poly.degree(v) <= 2)
            {
                Some(atom) => excluded.push(atom.poly.clone()),
                None => kept.push(part.clone()),
            }
        }
        let is_counted = kept.iter().all(|part| as_atom(part).is_some())
            && excluded.iter().map(|q| q.degree(v)).sum::<u32>() <= MAX_EXCLUDED;
        let (excluded, kept) = if is_counted { (excluded, kept) } else { (Vec::new(), inner) };
        let Quantified::Plain(kept) = Quantified::all(kept) else { return Ok(None) };
        let found = self.more_than_excluded(v, t, &kept, &excluded)?;
        Ok(found.map(|found| Quantified::all(outer.into_iter().chain([found.into()]))))
    }

    /// "More roots of `t` satisfy `kept` than do so at which one of `excluded` vanishes".
    fn more_than_excluded(
        &mut self,
        v: Var,
        t: &Poly,
        kept: &Formula,
        excluded: &[Poly],
    ) -> Result<Option<Formula>> {
        let (mut parts, mut lost) = (Vec::new(), Vec::new());
        let mut is_new = Formula::all([kept.clone(), Formula::atom(t, Signs::ZERO)]);
        for q in excluded {
            parts.push(self.vanishes_identically(v, q)?.negated());
            for root in self.at_each_root(v, q, &is_new.clone().into())? {
                lost.extend(
                    self.simplify(&root)?
                        .as_plain()
                        .filter(|root| root.as_constant() != Some(false))
                        .cloned(),
                );
            }
            is_new = Formula::all([is_new, Formula::atom(q, Signs::NONZERO)]);
        }
        let most = (lost.len() + 1).min(t.degree(v) as usize);
        let Some(at_least) = sas::root_count_conditions(t, v, kept, most, self.budget)? else {
            return Ok(None);
        };
        let cases = at_least
            .into_iter()
            .enumerate()
            .map(|(count, more)| Formula::all([more, at_most(count, &lost)]));
        Ok(Some(Formula::all(parts.into_iter().chain([Formula::any(cases)]))))
    }
}

/// "No more than `count` of `formulas` hold".
fn at_most(count: usize, formulas: &[Formula]) -> Formula {
    match formulas {
        [first, rest @ ..] if formulas.len() > count => {
            let with_first = count.checked_sub(1).map(|fewer| at_most(fewer, rest));
            Formula::any(
                [Formula::all([first.negated(), at_most(count, rest)])]
                    .into_iter()
                    .chain(with_first),
            )
        }
        _ => Formula::constant(true),
    }
}
