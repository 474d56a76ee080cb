//! The sign of a product, by those of its irreducible factors.

use poly_core::{Budget, Poly, Result, Sign};
use poly_factor::Factorization;
use sas_logic::{Formula, Signs};

use super::Simplifier;

/// A product that has the sign of `unit` times those of `odd`, where none of `even` vanishes.
struct Product {
    unit: Sign,
    /// Each with the signs that it may have.
    odd: Vec<(Poly, Signs)>,
    even: Vec<(Poly, Signs)>,
}

impl Simplifier {
    /// "The product of `polys` has one of these signs", in irreducible polynomials that the context
    /// does not decide.
    pub(crate) fn sign(
        &mut self,
        polys: &[&Poly],
        signs: Signs,
        budget: &Budget,
    ) -> Result<Formula> {
        let Product { unit, odd, even } = self.product(polys, budget)?;
        let vanishes = |factors: &[(Poly, Signs)]| {
            Formula::any(factors.iter().map(|f| literal(f, Signs::ZERO)))
        };
        Ok(match signs {
            _ if unit == Sign::Zero => Formula::constant(signs.has(Sign::Zero)),
            Signs::NONE | Signs::ANY => Formula::constant(signs == Signs::ANY),
            Signs::ZERO => Formula::any([vanishes(&odd), vanishes(&even)]),
            Signs::NONZERO => Formula::any([vanishes(&odd), vanishes(&even)]).negated(),
            _ if signs.has(Sign::Zero) => {
                Formula::any([vanishes(&even), parity(&odd, signs * unit.into())])
            }
            _ => Formula::all([vanishes(&even).negated(), parity(&odd, signs * unit.into())]),
        })
    }

    fn product(&mut self, polys: &[&Poly], budget: &Budget) -> Result<Product> {
        let (mut unit, mut powers) = (Sign::Positive, Vec::<(Poly, bool)>::new());
        for p in polys {
            let p = self.context.reduced(p, budget)?;
            if let Some(c) = p.as_constant() {
                unit = unit * Sign::of(c);
                continue;
            }
            let found = self.factorization(p, budget)?;
            unit = unit * Sign::of(&found.constant);
            for factor in &found.factors {
                let is_odd = factor.exponent % 2 == 1;
                match powers.iter_mut().find(|(f, _)| *f == factor.poly) {
                    Some((_, own)) => *own ^= is_odd,
                    None => powers.push((factor.poly.clone(), is_odd)),
                }
            }
        }
        let mut product = Product { unit, odd: Vec::new(), even: Vec::new() };
        for (f, is_odd) in powers {
            let possible = self.possible(&f, budget)?;
            if possible == Signs::ZERO {
                product.unit = Sign::Zero;
            } else if is_odd && Signs::NONZERO.within(possible) {
                product.odd.push((f, possible));
            } else {
                let flips = is_odd && !possible.has(Sign::Positive);
                product.unit = if flips { -product.unit } else { product.unit };
                product.even.push((f, possible));
            }
        }
        Ok(product)
    }

    /// The signs that an irreducible, normalised polynomial may have.
    pub(super) fn possible(&mut self, f: &Poly, budget: &Budget) -> Result<Signs> {
        Ok(self.context.signs(f, budget)? & self.quadrics.signs(f, budget)?)
    }

    fn factorization(&mut self, p: Poly, budget: &Budget) -> Result<&Factorization> {
        budget.spend(200 + 10 * p.term_count() as u64)?;
        if !self.factors.contains_key(&p) {
            budget.spend(3000 + 500 * p.term_count() as u64)?;
            self.factors.insert(p.clone(), poly_factor::factor(&p, budget)?);
        }
        Ok(&self.factors[&p])
    }
}

/// "`f` has one of `signs`", given that it has one of the `possible` ones.
fn literal((f, possible): &(Poly, Signs), signs: Signs) -> Formula {
    match (signs & *possible, !signs & *possible) {
        (Signs::NONE, _) => Formula::constant(false),
        (_, Signs::NONE) => Formula::constant(true),
        _ => Formula::atom(f, signs),
    }
}

/// "The product has one of `signs`", which are those of a half-line, in size quadratic in the factors.
fn parity(factors: &[(Poly, Signs)], signs: Signs) -> Formula {
    match factors {
        [] => Formula::constant(signs.has(Sign::Positive)),
        [f] => literal(f, signs),
        _ => {
            let (left, right) = factors.split_at(factors.len() / 2);
            let half_line = |sign: Sign| (signs & Signs::ZERO) | sign.into();
            let case = |sign: Sign| {
                Formula::all([parity(left, half_line(sign)), parity(right, signs * sign.into())])
            };
            Formula::any(Signs::NONZERO.iter().map(case))
        }
    }
}
