//! The route to `Q` by sign determination: the chain's variables are eliminated from the top down.
//!
//! Every formula here is exact at each point off the border, zero signs included, so this route
//! adds no branch. Linear levels never show: reducing an atom substitutes them away.

mod atoms;
mod count;
mod quadratic;
mod tarski;

pub use count::root_count_conditions;
use itertools::Itertools;
use poly_core::{Budget, Poly, Result, Var};
use poly_factor::FactorCache;
use sas_logic::{KnownSigns, Signs};

use crate::{Constraint, Formula, PreRegularSas};
use atoms::Atoms;

/// The Tarski queries triple with each polynomial, so more than this are split into cases if possible.
const FEW_ATOMS: usize = 3;

/// The points off the border above which `pre` has a real solution; `None`, here and below, if the
/// formula would be too long to write down.
pub(crate) fn formula(
    pre: &PreRegularSas,
    cache: &FactorCache,
    budget: &Budget,
) -> Result<Option<Formula>> {
    let mut atoms = Atoms::new(pre, cache, budget);
    let mut parts = Vec::new();
    for product in pre.conditions.iter().chain(pre.inequalities.iter().map(|(_, product)| product))
    {
        parts.push(atoms.of_nonzero(product.clone())?.formula(Signs::POSITIVE));
    }
    let mut formula = Formula::all(parts);
    let levels = pre.working.main_vars().zip(pre.working.polys()).rev();
    for (v, t) in levels.filter(|(_, t)| t.mdeg() > 1) {
        let simplified = pre.known_signs().simplify(&formula, budget)?;
        let Some(eliminated) = exists(&mut atoms, t, v, &simplified)? else { return Ok(None) };
        charge(&eliminated, budget)?;
        formula = eliminated;
    }
    let off_border = pre.border.iter().map(|b| Formula::atom(b, Signs::NONZERO));
    let whole = Formula::all([pre.within_bounds()].into_iter().chain(off_border).chain([formula]));
    KnownSigns::default().simplify(&whole, budget).map(Some)
}

/// Counts the work of writing `formula` out, which sharing may hide.
fn charge(formula: &Formula, budget: &Budget) -> Result<()> {
    let (Formula::And(parts) | Formula::Or(parts)) = formula else { return Ok(()) };
    budget.spend(300 * parts.len() as u64)?;
    parts.iter().try_for_each(|part| charge(part, budget))
}

/// "Some real root `v` of `t` satisfies `formula`".
fn exists(atoms: &mut Atoms, t: &Poly, v: Var, formula: &Formula) -> Result<Option<Formula>> {
    let involves = |part: &Formula| part.polys().iter().any(|p| p.degree(v) > 0);
    let (inner, outer): (Vec<Formula>, Vec<Formula>) =
        formula.conjuncts().iter().cloned().partition(involves);
    let found = eliminate(atoms, t, v, &Formula::all(inner))?;
    Ok(found.map(|found| Formula::all(outer.into_iter().chain([found]))))
}

/// [`exists`] by the method that fits the shape; `v` occurs in each conjunct of `formula`.
fn eliminate(atoms: &mut Atoms, t: &Poly, v: Var, formula: &Formula) -> Result<Option<Formula>> {
    let polys = formula.polys().into_iter().filter(|p| p.degree(v) > 0).collect_vec();
    let is_even = Poly::common_step(polys.iter().chain([t]), v).is_multiple_of(2);
    match formula {
        _ if polys.is_empty() && t.degree(v) % 2 == 1 => Ok(Some(Formula::constant(true))),
        _ if t.degree(v) == 2 => quadratic::exists(atoms, t, v, formula, &polys).map(Some),
        _ if is_even => exists_square(atoms, t, v, formula),
        Formula::Or(parts) if polys.len() > 1 => {
            let cases = parts.iter().map(|part| exists(atoms, t, v, part));
            Ok(cases.collect::<Result<Option<Vec<_>>>>()?.map(Formula::any))
        }
        Formula::And(parts) if polys.len() > FEW_ATOMS => match distributed(parts) {
            Some(cases) => charge(&cases, atoms.budget).and_then(|()| exists(atoms, t, v, &cases)),
            None => tarski::exists(atoms, t, v, formula, &polys),
        },
        _ => tarski::exists(atoms, t, v, formula, &polys),
    }
}

/// The conjunction as a disjunction over its first one, so that each case has fewer atoms.
fn distributed(parts: &[Formula]) -> Option<Formula> {
    let (i, cases) = parts.iter().enumerate().find_map(|(i, part)| {
        if let Formula::Or(cases) = part { Some((i, cases)) } else { None }
    })?;
    let others = || parts[..i].iter().chain(&parts[i + 1..]).cloned();
    Some(Formula::any(cases.iter().map(|case| Formula::all(others().chain([case.clone()])))))
}

/// When only `v^2` occurs, it becomes a positive variable of half the degree.
fn exists_square(
    atoms: &mut Atoms,
    t: &Poly,
    v: Var,
    formula: &Formula,
) -> Result<Option<Formula>> {
    // What was known of the old variable does not hold of the new one; zero is no simple root of `t`.
    let square = Poly::var(t.ring(), v);
    let old = atoms.halve(v, &square);
    let halved = formula.map_atoms(&mut |atom| {
        Ok(Formula::Atom(Constraint::new(atom.poly.deflate(v, 2)?, atom.relation)))
    })?;
    let signs = if atoms.is_separable { Signs::POSITIVE } else { !Signs::NEGATIVE };
    let found =
        exists(atoms, &t.deflate(v, 2)?, v, &Formula::all([halved, Formula::atom(&square, signs)]));
    atoms.restore(v, old);
    found
}
