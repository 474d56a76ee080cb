//! Dropping the atoms of a formula that known signs, or other atoms, decide.

use poly_core::{Budget, Result};

use crate::{Constraint, Formula, KnownSigns, Signs};

impl KnownSigns {
    /// A formula that is equivalent to `formula` where the assumptions hold, without the atoms that
    /// they or the other atoms decide.
    ///
    /// ```
    /// use sas_logic::{Budget, Constraint, Formula, KnownSigns, Ring};
    ///
    /// let ring = Ring::new(["x"])?;
    /// let atom = |text| Constraint::parse(&ring, text).map(Formula::Atom);
    /// let formula = Formula::all([atom("x > 1")?, atom("x^3 + x > 0")?]);
    /// let short = KnownSigns::default().simplify(&formula, &Budget::unlimited())?;
    /// assert_eq!(short.to_string(), "x - 1 > 0");
    /// # Ok::<(), sas_logic::Error>(())
    /// ```
    pub fn simplify(&self, formula: &Formula, budget: &Budget) -> Result<Formula> {
        budget.spend(500)?;
        let (parts, conjunction) = match formula {
            Formula::Atom(atom) => {
                return Ok(self.decide(atom).map_or(formula.clone(), Formula::constant));
            }
            Formula::And(parts) => (parts, true),
            Formula::Or(parts) => (parts, false),
        };
        let Some(atoms) = self.needed_atoms(parts, conjunction, budget)? else {
            return Ok(Formula::constant(!conjunction));
        };
        let inner = self.beside(&atoms, conjunction);
        let rest = parts.iter().filter(|part| !matches!(part, Formula::Atom(_)));
        let rest: Vec<_> = rest.map(|part| inner.simplify(part, budget)).collect::<Result<_>>()?;
        let has_new_atoms = rest.iter().any(|part| merges_upward(part, conjunction));
        let joined = Formula::join(conjunction, atoms.into_iter().map(Formula::Atom).chain(rest));
        if has_new_atoms && joined != *formula {
            self.simplify(&joined, budget)
        } else {
            Ok(joined)
        }
    }

    /// The atoms among `parts` that the short ones beside them leave open; `None` if one settles
    /// the whole.
    fn needed_atoms(
        &self,
        parts: &[Formula],
        conjunction: bool,
        budget: &Budget,
    ) -> Result<Option<Vec<Constraint>>> {
        let atom =
            |part: &Formula| if let Formula::Atom(a) = part { Some(a.clone()) } else { None };
        let mut atoms: Vec<Constraint> = parts.iter().filter_map(atom).collect();
        for i in (0..atoms.len()).rev() {
            budget.spend(2000 + 200 * atoms.len() as u64)?;
            let atom = atoms.remove(i);
            let short = atoms.iter().filter(|other| other.poly.term_count() <= 2);
            match self.beside(short, conjunction).decide(&atom) {
                Some(value) if value != conjunction => return Ok(None),
                Some(_) => {}
                None => atoms.insert(i, atom),
            }
        }
        Ok(Some(atoms))
    }

    /// What a part may take as known. In a conjunction it matters only where `atoms` are true, and
    /// in a disjunction only where they are false.
    fn beside<'a>(
        &self,
        atoms: impl IntoIterator<Item = &'a Constraint>,
        conjunction: bool,
    ) -> Self {
        let mut known = self.clone();
        for atom in atoms {
            let signs = Signs::from(atom.relation);
            known.assume(&atom.poly, if conjunction { signs } else { !signs });
        }
        known
    }

    fn decide(&self, atom: &Constraint) -> Option<bool> {
        let (possible, wanted) = (self.signs(&atom.poly), Signs::from(atom.relation));
        if possible.within(wanted) { Some(true) } else { possible.within(!wanted).then_some(false) }
    }
}

/// Whether `part` brings its own parts, or an atom, to the level of the formula that holds it.
fn merges_upward(part: &Formula, conjunction: bool) -> bool {
    match (part, conjunction) {
        (Formula::And(inner), true) | (Formula::Or(inner), false) => !inner.is_empty(),
        _ => matches!(part, Formula::Atom(_)),
    }
}
