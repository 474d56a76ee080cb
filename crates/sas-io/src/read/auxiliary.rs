//! Variables that stand for the values of functions, and the two ways to be rid of them.
//!
//! A reader binds each by `exists`, around one comparison. Where the others leave it a value it has
//! only one, so it may also stay as an unknown, and change no count.

use itertools::Itertools;
use sas::sas_logic::{Quantified, Quantifier, Signs};
use sas::{Budget, Formula, Poly, Problem, Result, Ring, Var};
use sas_qe::{Elimination, IndexedRoot, Method};

use crate::syntax::names::is_hidden;

/// The work for one comparison. One that takes more, or gets longer, keeps its quantifier.
const WORK: u64 = 60_000_000;
const MAX_ATOMS: usize = 200;

#[derive(Clone, Debug)]
pub(crate) struct Auxiliary {
    pub(crate) var: Var,
    /// What holds of its value. It may have earlier auxiliary variables.
    pub(crate) formula: Formula,
    pub(crate) extent: Extent,
}

#[derive(Clone, Debug)]
pub(crate) enum Extent {
    /// The formula holds of one value where this holds, and of none elsewhere.
    Domain(Formula),
    /// The formula holds of each root, and this is the one that is meant.
    Root(IndexedRoot),
}

/// Those of one input, each after the ones that it depends on.
#[derive(Clone, Debug)]
pub(crate) struct Auxiliaries {
    /// All the variables: free, bound and auxiliary.
    pub(crate) ring: Ring,
    pub(crate) all: Vec<Auxiliary>,
}

impl Auxiliary {
    pub(crate) fn is_total(&self) -> bool {
        matches!(&self.extent, Extent::Domain(domain) if domain.as_constant() == Some(true))
    }
}

impl Auxiliaries {
    pub(crate) fn none(ring: &Ring) -> Self {
        Self { ring: ring.clone(), all: Vec::new() }
    }

    /// Those in `polys`, with the ones that they depend on, in their order.
    pub(crate) fn needed_by(&self, polys: &[Poly]) -> Vec<&Auxiliary> {
        let mut vars = polys.iter().flat_map(Poly::vars).collect_vec();
        let mut needed = Vec::new();
        for own in self.all.iter().rev() {
            if vars.contains(&own.var) {
                own.formula.for_each_atom(&mut |atom| vars.extend(atom.poly.vars()));
                needed.push(own);
            }
        }
        needed.reverse();
        needed
    }

    /// `formula` with no auxiliary variable, but for those that are slow to eliminate alone. It
    /// means what its quantifiers say.
    pub(crate) fn eliminated(&self, formula: &Quantified, budget: &Budget) -> Result<Quantified> {
        let roots = self.all.iter().filter_map(|own| match &own.extent {
            Extent::Root(root) => Some(root.clone()),
            Extent::Domain(_) => None,
        });
        let roots = roots.collect_vec();
        let formula = self.by_comparisons(formula, &roots, budget)?;
        if roots.is_empty() {
            Ok(formula)
        } else {
            sas_qe::eliminate_roots(&self.ring, &formula, &roots, budget)
        }
    }

    fn by_comparisons(
        &self,
        formula: &Quantified,
        roots: &[IndexedRoot],
        budget: &Budget,
    ) -> Result<Quantified> {
        let each = |parts: &[Quantified]| -> Result<Vec<Quantified>> {
            parts.iter().map(|part| self.by_comparisons(part, roots, budget)).collect()
        };
        let (quantifier, vars, body) = match formula {
            Quantified::Plain(_) => return Ok(formula.clone()),
            Quantified::And(parts) => return each(parts).map(Quantified::all),
            Quantified::Or(parts) => return each(parts).map(Quantified::any),
            Quantified::Bound(quantifier, vars, body) => (*quantifier, vars, body),
        };
        let (own, written): (Vec<Var>, Vec<Var>) =
            vars.iter().partition(|&&v| is_hidden(self.ring.name(v)));
        let body = match own.is_empty() {
            true => self.by_comparisons(body, roots, budget)?,
            false if roots.iter().any(|root| own.contains(&root.var)) => return Ok(formula.clone()),
            false => self.if_quick(quantifier, own, body, budget)?,
        };
        Ok(Quantified::bound(quantifier, written, body))
    }

    fn if_quick(
        &self,
        quantifier: Quantifier,
        vars: Vec<Var>,
        body: &Quantified,
        budget: &Budget,
    ) -> Result<Quantified> {
        let comparison = Quantified::bound(quantifier, vars, body.clone());
        let share = budget.clone().with_work_limit(WORK);
        let found = sas_qe::eliminate_with(&self.ring, &comparison, Method::Automatic, &share)?;
        budget.spend(WORK / 100)?;
        Ok(match found {
            Elimination::Exact(plain) if plain.atom_count() <= MAX_ATOMS => plain.into(),
            _ => comparison,
        })
    }

    /// The problem in the variables of `free` and the auxiliary ones above them, whose solutions
    /// are one to one with those of `formula`. One with no value is zero. `None` if there is
    /// another quantifier, or a root that no formula picks.
    pub(crate) fn as_unknowns(&self, formula: &Quantified, free: &Ring) -> Result<Option<Problem>> {
        let Some(matrix) = self.matrix(formula) else { return Ok(None) };
        let needed = self.needed_by(&matrix.polys());
        let mut parts = vec![matrix];
        for own in &needed {
            let Extent::Domain(domain) = &own.extent else { return Ok(None) };
            let is_zero = Formula::atom(&Poly::var(&self.ring, own.var), Signs::ZERO);
            parts.push(Formula::any([
                own.formula.clone(),
                Formula::all([domain.negated(), is_zero]),
            ]));
        }
        let whole = Formula::all(parts);
        let used = Quantified::from(whole.clone())
            .free_vars()
            .into_iter()
            .rev()
            .map(|v| self.ring.name(v));
        let ring = Ring::new(used.filter(|name| is_hidden(name)).chain(free.names()))?;
        Problem::of_formula(&ring, &whole.to_ring(&ring)?).map(Some)
    }

    fn matrix(&self, formula: &Quantified) -> Option<Formula> {
        let each = |parts: &[Quantified]| {
            parts.iter().map(|part| self.matrix(part)).collect::<Option<Vec<_>>>()
        };
        match formula {
            Quantified::Plain(plain) => Some(plain.clone()),
            Quantified::And(parts) => each(parts).map(Formula::all),
            Quantified::Or(parts) => each(parts).map(Formula::any),
            Quantified::Bound(_, vars, body) => {
                self.matrix(body).filter(|_| vars.iter().all(|&v| is_hidden(self.ring.name(v))))
            }
        }
    }
}
