//! Signs that follow at a glance from known ones.

use poly_core::{Budget, Poly, Rational, Sign, Var};

use crate::constraint::{Signs, normalize};
use crate::{Constraint, Formula};

/// Polynomials with known signs, and the bounds on single variables among them.
#[derive(Clone, Default)]
pub(crate) struct Facts {
    known: Vec<(Poly, Signs)>,
    /// Each says that `v - value` has these signs, which are those of a half-line.
    bounds: Vec<(Var, Rational, Signs)>,
}

/// Roots are isolated, without a budget, only for polynomials as small as this.
const MAX_DEGREE: u32 = 16;
const MAX_HEIGHT: u64 = 256;

impl Facts {
    pub(crate) fn assume(&mut self, p: &Poly, signs: Signs) {
        let (p, signs) = normalize(p, signs);
        if let Some(v) = p.mvar().filter(|_| p.mdeg() == 1 && p.vars().count() == 1) {
            let value = -Rational::from_integers_ref(
                p.tail().leading_coefficient(),
                p.leading_coefficient(),
            );
            self.bounds.push((v, value, signs));
        }
        self.known.push((p, signs));
    }

    pub(crate) fn never_zero(&self, p: &Poly) -> bool {
        !self.signs(p).has(Sign::Zero)
    }

    /// The signs that `p` may have.
    pub(crate) fn signs(&self, p: &Poly) -> Signs {
        if *p.leading_coefficient() < 0 {
            return -self.signs(&-p);
        }
        let known = self
            .known
            .iter()
            .filter(|(q, _)| q == p)
            .fold(Signs::ANY, |all, (_, signs)| all & *signs);
        let signs = known & self.by_terms(p);
        match p.mvar() {
            Some(v) if signs.iter().count() > 1 && p.vars().count() == 1 => {
                signs & self.by_roots(p, v).unwrap_or(Signs::ANY)
            }
            _ => signs,
        }
    }

    /// The signs that `v - x` may have.
    fn side(&self, v: Var, compare: &mut dyn FnMut(&Rational) -> std::cmp::Ordering) -> Signs {
        self.bounds.iter().filter(|bound| bound.0 == v).fold(
            Signs::ANY,
            |all, (_, value, signs)| {
                // The sign of `value - x`; it settles the matter if `v` lies on the far side of `value`.
                all & match Sign::from(compare(value)) {
                    Sign::Zero => *signs,
                    sign if !signs.has(-sign) => sign.into(),
                    _ => Signs::ANY,
                }
            },
        )
    }

    /// A sum of terms that all have one sign has that sign.
    fn by_terms(&self, p: &Poly) -> Signs {
        let vars: Vec<(Var, Signs)> =
            p.vars().map(|v| (v, self.side(v, &mut |value| value.cmp(&0.into())))).collect();
        let (mut seen, mut strict) = (Signs::ZERO, false);
        for term in p.terms() {
            let signs =
                vars.iter().fold(Signs::from(Sign::of(term.coefficient())), |signs, &(v, own)| {
                    match term.exponent(v) {
                        0 => signs,
                        e if e % 2 == 0 => signs * ((own * own) & !Signs::NEGATIVE),
                        _ => signs * own,
                    }
                });
            (seen, strict) = (seen | signs, strict || !signs.has(Sign::Zero));
            if seen == Signs::ANY {
                return seen;
            }
        }
        if strict { seen & Signs::NONZERO } else { seen }
    }

    /// The sign of a polynomial in `v` whose roots all lie outside the bounds on `v`.
    fn by_roots(&self, p: &Poly, v: Var) -> Option<Signs> {
        if p.mdeg() > MAX_DEGREE || p.height() > MAX_HEIGHT {
            return None;
        }
        let dense = p.to_univariate().ok()?;
        let mut sign = Signs::POSITIVE;
        for mut root in realroot::isolate_descartes(&dense, &Budget::unlimited()).ok()? {
            if root.poly().degree() < dense.degree() {
                return None;
            }
            sign = sign * self.side(v, &mut |value| root.compare_rational(value).reverse());
        }
        Some(sign)
    }

    /// An equivalent formula where these facts hold, without the atoms that others decide.
    pub(crate) fn simplify(
        &self,
        formula: &Formula,
        budget: &Budget,
    ) -> poly_core::Result<Formula> {
        budget.spend(500)?;
        let (parts, conjunction) = match formula {
            Formula::Atom(atom) => {
                return Ok(self.decide(atom).map_or(formula.clone(), Formula::constant));
            }
            Formula::And(parts) => (parts, true),
            Formula::Or(parts) => (parts, false),
        };
        // A part of a disjunction matters only where the other atoms are false.
        let context = |atoms: &[Constraint]| {
            let mut facts = self.clone();
            for atom in atoms {
                facts.assume(
                    &atom.poly,
                    if conjunction { atom.relation.into() } else { !Signs::from(atom.relation) },
                );
            }
            facts
        };
        let atoms_of = |parts: &[Formula]| {
            parts
                .iter()
                .filter_map(|part| if let Formula::Atom(a) = part { Some(a.clone()) } else { None })
                .collect::<Vec<_>>()
        };
        let mut atoms = atoms_of(parts);
        let simple = |atom: &&Constraint| atom.poly.term_count() <= 2;
        for i in (0..atoms.len()).rev() {
            budget.spend(2000 + 200 * atoms.len() as u64)?;
            let atom = atoms.remove(i);
            match context(&atoms.iter().filter(simple).cloned().collect::<Vec<_>>()).decide(&atom) {
                Some(value) if value != conjunction => return Ok(Formula::constant(value)),
                Some(_) => {}
                None => atoms.insert(i, atom),
            }
        }
        let inner = context(&atoms);
        let rest = parts
            .iter()
            .filter(|part| !matches!(part, Formula::Atom(_)))
            .map(|part| inner.simplify(part, budget));
        let rest: Vec<Formula> = rest.collect::<poly_core::Result<_>>()?;
        let raised = rest.iter().any(|part| match (part, conjunction) {
            (Formula::And(inner), true) | (Formula::Or(inner), false) => !inner.is_empty(),
            _ => matches!(part, Formula::Atom(_)),
        });
        let joined = Formula::join(conjunction, atoms.into_iter().map(Formula::Atom).chain(rest));
        if raised && joined != *formula { self.simplify(&joined, budget) } else { Ok(joined) }
    }

    fn decide(&self, atom: &Constraint) -> Option<bool> {
        let (possible, wanted) = (self.signs(&atom.poly), Signs::from(atom.relation));
        if possible.within(wanted) { Some(true) } else { possible.within(!wanted).then_some(false) }
    }
}
