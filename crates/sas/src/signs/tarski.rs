//! Elimination at a level of any degree: the roots with given signs are counted by a sum of Tarski
//! queries, each a function of the signs of Sturm-Habicht coefficients.

use std::collections::BTreeMap;

use itertools::Itertools;
use poly_core::{Budget, Error, Poly, Result, Sign, Var};

use super::atoms::{Atoms, SignCases};
use crate::Formula;
use crate::constraint::Signs;

/// Past these, the formula would be too long to write down.
const MAX_SIGN_VECTORS: u64 = 256;
const MAX_CASES: u64 = 20_000;
pub(crate) const TOO_MANY_QUERIES: Error = Error::TooLarge("the number of Tarski queries");

/// "Some real root `v` of `t` satisfies `formula`", whose polynomials in `v` are `polys`.
pub(super) fn exists(
    atoms: &mut Atoms,
    t: &Poly,
    v: Var,
    formula: &Formula,
    polys: &[Poly],
) -> Result<Formula> {
    let budget = atoms.budget;
    let possible = polys
        .iter()
        .map(|p| if atoms.is_nonzero(p) { Signs::NONZERO } else { Signs::ANY })
        .collect_vec();
    let vectors =
        possible.iter().fold(1u64, |n, signs| n.saturating_mul(signs.iter().count() as u64));
    if vectors > MAX_SIGN_VECTORS {
        return Err(TOO_MANY_QUERIES);
    }
    budget.spend(100 * vectors * vectors)?;
    // For each formula that is left when the signs are put in, the weight of each query in the
    // number of roots that leave it.
    let mut weights: BTreeMap<Formula, BTreeMap<Vec<u32>, i64>> = BTreeMap::new();
    for signs in possible.iter().map(|signs| signs.iter()).multi_cartesian_product() {
        let rest = formula.map_atoms(&mut |atom| {
            budget.spend(200)?;
            let sign = polys.iter().position(|p| *p == atom.poly).map(|i| signs[i]);
            Ok(sign.map_or(Formula::Atom(atom.clone()), |sign| {
                Formula::constant(atom.relation.holds(sign))
            }))
        })?;
        if rest.as_constant() != Some(false) {
            let sum = weights.entry(rest).or_default();
            for terms in signs
                .iter()
                .zip(&possible)
                .map(|(&sign, &possible)| indicator(sign, possible))
                .multi_cartesian_product()
            {
                *sum.entry(terms.iter().map(|term| term.0).collect()).or_default() +=
                    terms.iter().map(|term| term.1).product::<i64>();
            }
        }
    }
    weights.values_mut().for_each(|weights| weights.retain(|_, weight| *weight != 0));
    // Each query but the last multiplies the cases by its number of values.
    let cases = |queries: usize| {
        (u64::from(t.degree(v)) + 1).saturating_pow(queries.saturating_sub(1) as u32)
    };
    if weights.values().any(|weights| cases(weights.len()) > MAX_CASES) {
        return Err(TOO_MANY_QUERIES);
    }
    let mut queries = BTreeMap::new();
    let mut cases = Vec::new();
    for (rest, weights) in weights {
        for exponents in weights.keys() {
            if !queries.contains_key(exponents) {
                queries.insert(exponents.clone(), Query::new(atoms, t, v, polys, exponents)?);
            }
        }
        let terms =
            weights.iter().map(|(exponents, &weight)| (&queries[exponents], weight)).collect_vec();
        let positive =
            Sum { terms, memo: BTreeMap::new(), budget }.is_positive(0, 0, t.degree(v) as i32)?;
        positive.charge(budget)?;
        cases.push(Formula::all([rest, positive]));
    }
    Ok(Formula::any(cases))
}

/// Twice the function that is 1 where `f` has this sign and 0 elsewhere, as powers of the sign of
/// `f` with their weights.
fn indicator(sign: Sign, possible: Signs) -> [(u32, i64); 2] {
    match sign {
        Sign::Zero => [(0, 2), (2, -2)],
        _ => [(if possible.has(Sign::Zero) { 2 } else { 0 }, 1), (1, sign as i64)],
    }
}

/// One Tarski query.
struct Query {
    /// The Sturm-Habicht coefficients after the first, each times the first.
    coefficients: Vec<SignCases>,
    /// Whether it counts all the real roots.
    counts: bool,
    /// Whether every root adds 1 or -1, so that it has the parity of the degree.
    strict: bool,
}

impl Query {
    fn new(atoms: &mut Atoms, t: &Poly, v: Var, polys: &[Poly], exponents: &[u32]) -> Result<Self> {
        let budget = atoms.budget;
        let mut powers = polys.iter().zip(exponents).filter(|(_, e)| **e > 0);
        let (counts, strict) =
            (powers.clone().count() == 0, powers.clone().all(|(p, _)| atoms.is_nonzero(p)));
        let q = powers.try_fold(Poly::constant(t.ring(), 1), |q, (p, &e)| {
            q.mul(&p.pow(e, budget)?, budget)
        })?;
        let all = subres::sturm_habicht_coefficients(t, &q, v, budget)?;
        atoms.of(&[&all[0]], true)?;
        let cases = all
            .iter()
            .enumerate()
            .skip(1)
            .map(|(i, s)| atoms.of(&[s, &all[0]], strict && i + 1 == all.len()));
        Ok(Self { coefficients: cases.collect::<Result<_>>()?, counts, strict })
    }

    /// A decision tree for "`accept` holds of the query", which says `None` of impossible values.
    fn formula(&self, accept: &dyn Fn(i32) -> Option<bool>, budget: &Budget) -> Result<Formula> {
        let found = self.decide(&mut vec![Sign::Positive], accept, &mut BTreeMap::new(), budget)?;
        Ok(found.unwrap_or(Formula::constant(false)))
    }

    /// `None` if the signs so far are impossible, so that any formula will do.
    fn decide(
        &self,
        signs: &mut Vec<Sign>,
        accept: &dyn Fn(i32) -> Option<bool>,
        memo: &mut BTreeMap<(usize, usize, Sign, i32), Option<Formula>>,
        budget: &Budget,
    ) -> Result<Option<Formula>> {
        let value = subres::tarski_query(signs);
        let Some(next) = self.coefficients.get(signs.len() - 1) else {
            return Ok(accept(value).map(Formula::constant));
        };
        let last = signs.iter().rposition(|&sign| sign != Sign::Zero).unwrap_or(0);
        let state = (signs.len(), last, signs[last], value);
        if let Some(known) = memo.get(&state) {
            return Ok(known.clone());
        }
        let mut branches: Vec<(Signs, Formula)> = Vec::new();
        for sign in next.possible().iter() {
            signs.push(sign);
            let branch = self.decide(signs, accept, memo, budget)?;
            signs.pop();
            match branches.iter_mut().find(|(_, known)| Some(known) == branch.as_ref()) {
                Some((shared, _)) => *shared = *shared | sign.into(),
                None => branches.extend(branch.map(|branch| (sign.into(), branch))),
            }
        }
        let found = match branches.len() {
            0 | 1 => branches.pop().map(|(_, branch)| branch),
            _ => Some(Formula::any(
                branches
                    .into_iter()
                    .map(|(signs, branch)| Formula::all([next.formula(signs), branch])),
            )),
        };
        found.as_ref().map_or(Ok(()), |found| found.charge(budget))?;
        memo.insert(state, found.clone());
        Ok(found)
    }
}

/// A weighted sum of queries, which is never negative.
struct Sum<'a> {
    terms: Vec<(&'a Query, i64)>,
    memo: BTreeMap<(usize, i64, i32), Formula>,
    budget: &'a Budget,
}

impl Sum<'_> {
    /// "`partial` plus the terms from `index` on is positive", with at most `roots` real roots.
    fn is_positive(&mut self, index: usize, partial: i64, roots: i32) -> Result<Formula> {
        let reach: i64 =
            self.terms[index..].iter().map(|(_, weight)| weight.abs() * i64::from(roots)).sum();
        if partial > reach || partial + reach <= 0 {
            return Ok(Formula::constant(partial > 0));
        }
        if let Some(known) = self.memo.get(&(index, partial, roots)) {
            return Ok(known.clone());
        }
        let (query, weight) = self.terms[index];
        let last = index + 1 == self.terms.len();
        let mut outcomes: BTreeMap<i32, Formula> = BTreeMap::new();
        for value in (if query.counts { 0 } else { -roots }..=roots)
            .filter(|value| !query.strict || (value - roots) % 2 == 0)
        {
            let sum = partial + weight * i64::from(value);
            if !last || sum >= 0 {
                outcomes.insert(
                    value,
                    self.is_positive(index + 1, sum, if query.counts { value } else { roots })?,
                );
            }
        }
        let mut cases = Vec::new();
        for outcome in outcomes
            .values()
            .sorted()
            .dedup()
            .filter(|outcome| outcome.as_constant() != Some(false))
        {
            let own = query.formula(
                &|value| outcomes.get(&value).map(|known| known == outcome),
                self.budget,
            )?;
            cases.push(Formula::all([own, outcome.clone()]));
        }
        let found = Formula::any(cases);
        found.charge(self.budget)?;
        self.memo.insert((index, partial, roots), found.clone());
        Ok(found)
    }
}
