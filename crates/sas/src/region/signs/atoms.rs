//! Formulas for the sign of a polynomial at a root of the chain, in the smallest pieces.

use std::collections::{BTreeMap, BTreeSet};

use poly_core::{Budget, Poly, Result, Sign, Var};
use poly_factor::FactorCache;
use sas_logic::{KnownSigns, Signs};

use crate::decompose::sign_product::SignProduct;
use crate::{Formula, PreRegularSas};

pub(super) struct Atoms<'a> {
    pre: &'a PreRegularSas,
    known: KnownSigns,
    /// Polynomials that vanish at no root of the chain above a point off the border.
    nonzero: BTreeSet<Poly>,
    /// Whether the links have only simple roots, as they do off a border.
    pub(super) is_separable: bool,
    cache: &'a FactorCache,
    pub(super) budget: &'a Budget,
}

/// Where a polynomial has each sign.
#[derive(Clone)]
pub(super) struct SignCases {
    positive: Formula,
    negative: Formula,
    zero: Formula,
}

/// A product whose sign is `unit` times those of `odd`, where none of `even` vanishes.
struct Factors {
    unit: Sign,
    odd: Vec<Poly>,
    even: Vec<Poly>,
}

impl SignCases {
    pub(super) fn new(positive: Formula, negative: Formula, zero: Formula) -> Self {
        Self { positive, negative, zero }
    }

    /// The signs that are not ruled out.
    pub(super) fn possible(&self) -> Signs {
        let possible = Signs::ANY
            .iter()
            .filter(|&sign| self.formula(sign.into()).as_constant() != Some(false));
        possible.fold(Signs::NONE, |all, sign| all | sign.into())
    }

    /// "The polynomial has one of these signs".
    pub(super) fn formula(&self, signs: Signs) -> Formula {
        let nonzero = self.zero.as_constant() == Some(false);
        match if nonzero { signs & Signs::NONZERO } else { signs } {
            Signs::NONE => Formula::constant(false),
            Signs::POSITIVE => self.positive.clone(),
            Signs::NEGATIVE => self.negative.clone(),
            Signs::ZERO => self.zero.clone(),
            signs => self.formula(!signs).negated(),
        }
    }
}

impl<'a> Atoms<'a> {
    pub(super) fn new(pre: &'a PreRegularSas, cache: &'a FactorCache, budget: &'a Budget) -> Self {
        Self {
            pre,
            known: pre.known_signs(),
            nonzero: pre.border.iter().cloned().collect(),
            is_separable: true,
            cache,
            budget,
        }
    }

    /// These atoms for links that may have multiple roots, at none of which `nonzero` vanishes.
    pub(super) fn with_multiple_roots(mut self, nonzero: Option<&Poly>) -> Self {
        self.is_separable = false;
        self.nonzero.extend(nonzero.cloned());
        self
    }

    pub(super) fn is_nonzero(&self, p: &Poly) -> bool {
        self.nonzero.contains(p)
    }

    /// The cases for the product of `polys`, which may be known not to vanish.
    pub(super) fn of(&mut self, polys: &[&Poly], nonzero: bool) -> Result<SignCases> {
        let product = SignProduct::on_chain(
            polys,
            &self.pre.working,
            &self.pre.border,
            self.cache,
            self.budget,
        )?;
        if nonzero { self.of_nonzero(product) } else { self.of_product(product) }
    }

    /// The cases for the discriminant of a link, or of what is left of one when `v^2` is halved.
    pub(super) fn of_discriminant(&mut self, t: &Poly, v: Var) -> Result<SignCases> {
        match self.pre.discriminants.iter().find(|(link, _)| link == t) {
            Some((_, [a, b])) => self.of(&[a, b], true),
            None => self.of(&[&subres::discriminant(t, v, self.budget)?], self.is_separable),
        }
    }

    pub(super) fn of_nonzero(&mut self, product: SignProduct) -> Result<SignCases> {
        self.nonzero.extend(product.factors.keys().cloned());
        self.of_product(product)
    }

    fn of_product(&mut self, product: SignProduct) -> Result<SignCases> {
        if product.unit == Sign::Zero {
            let [positive, negative, zero] = [false, false, true].map(Formula::constant);
            return Ok(SignCases::new(positive, negative, zero));
        }
        let Factors { unit, odd, even } = self.sort_factors(product)?;
        let strict = |sign: Sign| {
            let nonzero = even.iter().map(|f| Formula::atom(f, Signs::NONZERO));
            Formula::all(nonzero.chain([parity(&odd, sign * unit)]))
        };
        let may_vanish = odd.iter().chain(&even).filter(|f| !self.is_nonzero(f));
        let zero = Formula::any(may_vanish.map(|f| Formula::atom(f, Signs::ZERO)));
        Ok(SignCases::new(strict(Sign::Positive), strict(Sign::Negative), zero))
    }

    fn sort_factors(&mut self, product: SignProduct) -> Result<Factors> {
        let mut sorted = Factors { unit: product.unit, odd: Vec::new(), even: Vec::new() };
        // The factors of one level are multiplied up, since each atom there costs Tarski queries.
        let mut levels: BTreeMap<Var, (Poly, bool)> = BTreeMap::new();
        for (f, is_odd) in product.factors {
            let signs = self.possible_signs(&f);
            let nonzero = !signs.has(Sign::Zero);
            if !is_odd || !Signs::NONZERO.within(signs) {
                let flips = is_odd && !signs.has(Sign::Positive);
                sorted.unit = if flips { -sorted.unit } else { sorted.unit };
                sorted.even.extend((!nonzero).then_some(f));
            } else if let Some(v) = self.pre.chain.main_vars().rfind(|&v| f.degree(v) > 0) {
                let level = match levels.remove(&v) {
                    Some((others, all)) => (others.mul(&f, self.budget)?, all && nonzero),
                    None => (f, nonzero),
                };
                levels.insert(v, level);
            } else {
                sorted.odd.push(f);
            }
        }
        for (p, nonzero) in levels.into_values() {
            self.nonzero.extend(nonzero.then(|| p.clone()));
            sorted.odd.push(p);
        }
        Ok(sorted)
    }

    fn possible_signs(&self, f: &Poly) -> Signs {
        self.known.signs(f) & if self.is_nonzero(f) { Signs::NONZERO } else { Signs::ANY }
    }

    /// Moves what is known to the variable `new`, which stands for `v^2` in the place of `v`.
    /// Returns what [`restore`](Self::restore) needs.
    pub(super) fn halve(&mut self, v: Var, new: &Poly) -> Vec<Poly> {
        let old: Vec<Poly> = self.nonzero.iter().filter(|p| p.degree(v) > 0).cloned().collect();
        self.nonzero.retain(|p| p.degree(v) == 0);
        self.nonzero.extend(old.iter().filter_map(|p| p.deflate(v, 2).ok()));
        self.nonzero.extend(self.is_separable.then(|| new.clone()));
        old
    }

    pub(super) fn restore(&mut self, v: Var, old: Vec<Poly>) {
        self.nonzero.retain(|p| p.degree(v) == 0);
        self.nonzero.extend(old);
    }
}

/// "No factor is zero, and their product has this sign", in size quadratic in their number.
fn parity(factors: &[Poly], sign: Sign) -> Formula {
    match factors {
        [] => Formula::constant(sign == Sign::Positive),
        [f] => Formula::atom(f, sign.into()),
        _ => {
            let (left, right) = factors.split_at(factors.len() / 2);
            Formula::any(
                Signs::NONZERO
                    .iter()
                    .map(|own| Formula::all([parity(left, own), parity(right, own * sign)])),
            )
        }
    }
}
