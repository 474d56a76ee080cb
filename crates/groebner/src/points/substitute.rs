//! The proof that a univariate representation consists of solutions.

use poly_core::{Budget, Integer, Poly, Result, UniPoly};

/// The points `x = numerator(T) / denominator(T)`, with one denominator for all the variables.
pub(super) struct Substitution<'a> {
    /// For each variable, least first, its numerator's powers from the first up.
    powers: Vec<Vec<UniPoly>>,
    denominator: Vec<UniPoly>,
    budget: &'a Budget,
}

type Term = (Vec<u32>, Integer);

impl<'a> Substitution<'a> {
    pub(super) fn new(numerators: &[UniPoly], denominator: &UniPoly, budget: &'a Budget) -> Self {
        let powers = numerators.iter().map(|numerator| vec![numerator.clone()]).collect();
        Self { powers, denominator: vec![denominator.clone()], budget }
    }

    /// Whether `p` vanishes at each root of the primitive `eliminant`, where the denominator does not.
    pub(super) fn vanishes(&mut self, p: &Poly, eliminant: &UniPoly) -> Result<bool> {
        let term = |term: poly_core::Term| {
            let mut exponents = vec![0; self.powers.len()];
            term.exponents(&mut exponents);
            (exponents, term.coefficient().clone())
        };
        let terms: Vec<Term> = p.terms().map(term).collect();
        let value = self.homogeneous(&terms, self.powers.len(), p.total_degree() as usize)?;
        Ok(value.is_zero() || value.div_exact(eliminant, self.budget)?.is_some())
    }

    /// The sum of `terms` in the first `vars` variables, times the denominator to the power `degree`.
    fn homogeneous(&mut self, terms: &[Term], vars: usize, degree: usize) -> Result<UniPoly> {
        let occurs = |v: &usize| terms.iter().any(|term| term.0[*v] > 0);
        let Some(v) = (0..vars).rfind(occurs) else {
            let constant = UniPoly::new(terms.iter().map(|term| term.1.clone()));
            return times_power(constant, &mut self.denominator, degree, self.budget);
        };
        let mut sum = Vec::new();
        for group in terms.chunk_by(|a, b| a.0[v] == b.0[v]) {
            let exponent = group[0].0[v] as usize;
            let rest = self.homogeneous(group, v, degree - exponent)?;
            let product =
                times_power(rest, &mut self.powers[v], exponent, self.budget)?.into_coefficients();
            sum.resize(sum.len().max(product.len()), Integer::default());
            sum.iter_mut().zip(product).for_each(|(sum, c)| *sum += c);
        }
        Ok(UniPoly::new(sum))
    }
}

fn times_power(
    p: UniPoly,
    powers: &mut Vec<UniPoly>,
    exponent: usize,
    budget: &Budget,
) -> Result<UniPoly> {
    while powers.len() < exponent {
        powers.push(powers[powers.len() - 1].mul(&powers[0], budget)?);
    }
    if exponent == 0 { Ok(p) } else { p.mul(&powers[exponent - 1], budget) }
}
