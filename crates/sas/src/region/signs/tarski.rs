//! Elimination at a level of any degree: the roots with given signs are counted by a sum of Tarski
//! queries, each a function of the signs of Sturm-Habicht coefficients.

use std::collections::BTreeMap;

use itertools::Itertools;
use poly_core::{Budget, Poly, Result, Sign, Var};
use sas_logic::Signs;

use super::atoms::{Atoms, SignCases};
use super::charge;
use crate::Formula;

/// Past these, the formula would be too long to write down.
const MAX_SIGN_VECTORS: u64 = 256;
const MAX_CASES: u64 = 20_000;

/// A sum of queries: for the exponents of the polynomials in each query, its weight.
type Weights = BTreeMap<Vec<u32>, i64>;

/// "Some real root `v` of `t` satisfies `formula`", whose polynomials in `v` are `polys`.
pub(super) fn exists(
    atoms: &mut Atoms,
    t: &Poly,
    v: Var,
    formula: &Formula,
    polys: &[Poly],
) -> Result<Option<Formula>> {
    Ok(at_least(1, atoms, t, v, formula, polys)?.and_then(|mut found| found.pop()))
}

/// [`exists`] for each number of roots from 1 to `most`. Unless that is 1, `polys` are all of the formula's.
pub(super) fn at_least(
    most: usize,
    atoms: &mut Atoms,
    t: &Poly,
    v: Var,
    formula: &Formula,
    polys: &[Poly],
) -> Result<Option<Vec<Formula>>> {
    let budget = atoms.budget;
    let possible = |p| if atoms.is_nonzero(p) { Signs::NONZERO } else { Signs::ANY };
    let possible = polys.iter().map(possible).collect_vec();
    let vectors =
        possible.iter().fold(1u64, |n, signs| n.saturating_mul(signs.iter().count() as u64));
    if vectors > MAX_SIGN_VECTORS {
        return Ok(None);
    }
    budget.spend(100 * vectors * vectors)?;
    let counts = root_counts(formula, polys, &possible, budget)?;
    if counts.values().any(|weights| case_count(weights, t.degree(v)) > MAX_CASES) {
        return Ok(None);
    }
    let (mut queries, mut cases) = (BTreeMap::new(), vec![Vec::new(); most]);
    for (rest, weights) in counts {
        for exponents in weights.keys() {
            if !queries.contains_key(exponents) {
                queries.insert(exponents.clone(), Query::new(atoms, t, v, polys, exponents)?);
            }
        }
        for (fewer, cases) in cases.iter_mut().enumerate() {
            let terms =
                weights.iter().map(|(exponents, &weight)| (&queries[exponents], weight)).collect();
            // Each polynomial's indicator doubles the count.
            let least = -((fewer as i64) << polys.len());
            let enough = Sum { terms, least, memo: BTreeMap::new(), budget }.is_positive(
                0,
                least,
                t.degree(v) as i32,
            )?;
            charge(&enough, budget)?;
            cases.push(Formula::all([rest.clone(), enough]));
        }
    }
    Ok(Some(cases.into_iter().map(Formula::any).collect()))
}

/// For each formula that is left when signs are put in for `polys`, the sum that counts the roots
/// which leave it.
fn root_counts(
    formula: &Formula,
    polys: &[Poly],
    possible: &[Signs],
    budget: &Budget,
) -> Result<BTreeMap<Formula, Weights>> {
    let mut counts: BTreeMap<Formula, Weights> = BTreeMap::new();
    for signs in possible.iter().map(|signs| signs.iter()).multi_cartesian_product() {
        let rest = with_signs(formula, polys, &signs, budget)?;
        if rest.as_constant() != Some(false) {
            add_indicator(counts.entry(rest).or_default(), &signs, possible);
        }
    }
    counts.values_mut().for_each(|weights| weights.retain(|_, weight| *weight != 0));
    Ok(counts)
}

fn with_signs(
    formula: &Formula,
    polys: &[Poly],
    signs: &[Sign],
    budget: &Budget,
) -> Result<Formula> {
    formula.map_atoms(&mut |atom| {
        budget.spend(200)?;
        Ok(match polys.iter().position(|p| *p == atom.poly) {
            Some(i) => Formula::constant(atom.relation.holds(signs[i])),
            None => Formula::Atom(atom.clone()),
        })
    })
}

/// Adds the product of the indicators of `signs`, multiplied out.
fn add_indicator(sum: &mut Weights, signs: &[Sign], possible: &[Signs]) {
    let factors = signs.iter().zip(possible).map(|(&sign, &possible)| indicator(sign, possible));
    for terms in factors.multi_cartesian_product() {
        let (exponents, weights): (Vec<u32>, Vec<i64>) = terms.into_iter().unzip();
        *sum.entry(exponents).or_default() += weights.into_iter().product::<i64>();
    }
}

/// Each query but the last multiplies the cases by its number of values.
fn case_count(weights: &Weights, degree: u32) -> u64 {
    (u64::from(degree) + 1).saturating_pow(weights.len().saturating_sub(1) as u32)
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
        let counts = powers.clone().count() == 0;
        let strict = atoms.is_separable && powers.clone().all(|(p, _)| atoms.is_nonzero(p));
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
        found.as_ref().map_or(Ok(()), |found| charge(found, budget))?;
        memo.insert(state, found.clone());
        Ok(found)
    }
}

/// A number plus a weighted sum of queries, which is never negative.
struct Sum<'a> {
    terms: Vec<(&'a Query, i64)>,
    /// That number.
    least: i64,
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
            if !last || sum >= self.least {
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
        charge(&found, self.budget)?;
        self.memo.insert((index, partial, roots), found.clone());
        Ok(found)
    }
}
