//! Elimination at a quadratic level, by the formula for the roots.
//!
//! At the two roots, a polynomial has the sign of `A ± B√Δ`. With the norm `R = A² − B²Δ`, that is
//! the sign of `A` where `R > 0`, and of `±B` where `R < 0`.

use poly_core::{Poly, Result, Sign, Var};
use sas_logic::Signs;

use super::atoms::{Atoms, SignCases};
use crate::{Formula, Relation};

/// "Some real root `v` of the quadratic `t` satisfies `formula`", whose polynomials in `v` are `polys`.
pub(super) fn exists(
    atoms: &mut Atoms,
    t: &Poly,
    v: Var,
    formula: &Formula,
    polys: &[Poly],
) -> Result<Formula> {
    let budget = atoms.budget;
    let real = atoms.of_discriminant(t, v)?.formula(!Signs::NEGATIVE);
    let surds: Vec<Surd> =
        polys.iter().map(|p| Surd::new(atoms, p, t, v)).collect::<Result<_>>()?;
    let either = match (formula, &surds[..]) {
        (Formula::Atom(atom), [surd])
            if atom.relation != Relation::Equal && surd.norm.possible().within(Signs::NONZERO) =>
        {
            Formula::any([
                surd.norm.formula(Signs::NEGATIVE),
                surd.rational.formula(atom.relation.into()),
            ])
        }
        _ => {
            let at = |root: Sign| {
                formula.map_atoms(&mut |atom| {
                    budget.spend(2000)?;
                    let surd = polys.iter().position(|p| *p == atom.poly).map(|i| &surds[i]);
                    Ok(surd.map_or(Formula::Atom(atom.clone()), |surd| {
                        surd.cases(root).formula(atom.relation.into())
                    }))
                })
            };
            Formula::any([at(Sign::Positive)?, at(Sign::Negative)?])
        }
    };
    Ok(Formula::all([real, either]))
}

/// The signs of `A`, `B` and `R`.
struct Surd {
    rational: SignCases,
    radical: SignCases,
    norm: SignCases,
}

impl Surd {
    fn new(atoms: &mut Atoms, p: &Poly, t: &Poly, v: Var) -> Result<Self> {
        let (ring, budget) = (t.ring(), atoms.budget);
        let (a, b) = (t.coefficient(v, 2), t.coefficient(v, 1));
        // Off the border `a` is not zero, so the remainder has the sign of `p` times a power of `a`.
        let (f, exponent) = p.sparse_prem(t, v, budget)?;
        let (f1, f0) = (f.coefficient(v, 1), f.coefficient(v, 0));
        // `2a f = (2a f0 - b f1) ± f1 √Δ`. The sign of `a` only swaps the roots, the same way for all.
        let rational =
            Poly::sum_of_products(ring, &[(&a.scale(&2.into()), &f0)], &[(&b, &f1)], budget)?;
        let (rational, radical) = if exponent % 2 == 1 {
            (vec![&rational], vec![&f1, &a])
        } else {
            (vec![&rational, &a], vec![&f1])
        };
        let resultant = subres::resultant(t, &f, v, budget)?;
        let norm = if f1.is_zero() { vec![&f0, &f0] } else { vec![&resultant, &a] };
        atoms.of(&[&a], true)?;
        Ok(Self {
            norm: atoms.of(&norm, atoms.is_nonzero(p))?,
            rational: atoms.of(&rational, false)?,
            radical: atoms.of(&radical, false)?,
        })
    }

    fn cases(&self, root: Sign) -> SignCases {
        let may_vanish = self.norm.possible().has(Sign::Zero);
        let strict = |sign: Sign| {
            let (a, b) =
                (self.rational.formula(sign.into()), self.radical.formula((sign * root).into()));
            let both = may_vanish.then(|| Formula::all([a.clone(), b.clone()]));
            let larger = [(Signs::POSITIVE, a), (Signs::NEGATIVE, b)]
                .map(|(signs, part)| Formula::all([self.norm.formula(signs), part]));
            Formula::any(larger.into_iter().chain(both))
        };
        let (positive, negative) = (strict(Sign::Positive), strict(Sign::Negative));
        let zero =
            Formula::all([self.norm.formula(Signs::ZERO), positive.negated(), negative.negated()]);
        SignCases::new(positive, negative, zero)
    }
}
