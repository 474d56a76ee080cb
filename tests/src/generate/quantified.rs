//! Quantified formulas in two to five variables, with up to two alternations, and objectives.

use sas::poly_core::Rng;
use sas::sas_logic::{Quantified, Quantifier};
use sas::{Constraint, Formula, Poly, Relation, Ring, Var};

use super::pick;

/// The formula with this seed, and its variables. The least of them, up to three, are never bound.
pub fn quantified_formula(seed: u64) -> (Ring, Quantified) {
    let mut rng = Rng::new(seed);
    let (free, bound) = pick(
        &mut rng,
        &[(0, 2), (0, 3), (1, 1), (1, 2), (1, 2), (1, 3), (2, 1), (2, 1), (2, 2), (2, 3), (3, 1)],
    );
    let mut generator = Generator::new(rng, free + bound);
    let quantifier = pick(&mut generator.rng, &[Quantifier::Exists, Quantifier::Forall]);
    let formula = generator.block(quantifier, free, 2);
    (generator.ring, formula)
}

/// An objective and a set in up to three variables, of which the set may bind one.
pub fn optimum_problem(seed: u64) -> (Ring, Poly, Quantified) {
    let mut rng = Rng::new(!seed);
    let (free, bound) = pick(&mut rng, &[(1, 0), (2, 0), (2, 0), (2, 0), (1, 1), (2, 1), (3, 0)]);
    let mut generator = Generator::new(rng, free + bound);
    let quantifier = pick(&mut generator.rng, &[Quantifier::Exists, Quantifier::Forall]);
    let set =
        Quantified::all([generator.block(quantifier, free, 0), generator.atom(free, false).into()]);
    let (a, b) = (generator.sparse(free, 1), generator.sparse(free, 2));
    let objective = pick(&mut generator.rng, &[&(&a * &a) + &b, &(&a * &a) + &(&b * &b), a, b]);
    (generator.ring, objective, set)
}

struct Generator {
    ring: Ring,
    vars: Vec<Var>,
    rng: Rng,
    /// Those so far.
    polys: Vec<Poly>,
}

impl Generator {
    fn new(rng: Rng, count: usize) -> Self {
        let ring = Ring::new((0..count).rev().map(|i| format!("x{i}"))).expect("distinct names");
        Self { vars: ring.vars().collect(), ring, rng, polys: Vec::new() }
    }

    /// A formula that binds all but the least `known` variables.
    fn block(&mut self, quantifier: Quantifier, known: usize, alternations: u32) -> Quantified {
        let left = self.vars.len() - known;
        let count = if alternations == 0 || left == 0 {
            left
        } else {
            1 + self.rng.below(left as u64) as usize
        };
        let (scope, is_negated) = (known + count, quantifier == Quantifier::Forall);
        let mut parts: Vec<Quantified> = Vec::new();
        if count < left {
            parts.extend(
                (0..1 + self.rng.below(6) / 5)
                    .map(|_| self.block(!quantifier, scope, alternations - 1)),
            );
        }
        for _ in 0..self.rng.below(2 + u64::from(parts.is_empty())) + u64::from(parts.is_empty()) {
            let atoms = (0..1 + self.rng.below(5) / 4).map(|_| self.atom(scope, is_negated));
            parts.push(Formula::any(atoms.collect::<Vec<_>>()).into());
        }
        // A conjunction is the hard case for `exists`, and a disjunction for `forall`.
        let body = if is_negated == (self.rng.below(6) == 0) {
            Quantified::all(parts)
        } else {
            Quantified::any(parts)
        };
        Quantified::bound(quantifier, self.vars[known..scope].to_vec(), body)
    }

    fn atom(&mut self, scope: usize, is_negated: bool) -> Formula {
        let symbol = pick(&mut self.rng, &["=", "=", "<", ">", "<=", ">=", "!="]);
        let atom = Formula::Atom(Constraint::new(
            self.poly(scope),
            Relation::from_symbol(symbol).expect("a relation"),
        ));
        if is_negated { atom.negated() } else { atom }
    }

    /// Some have leading coefficients that vanish, some vanish identically above a point, and some
    /// have multiple roots, or roots in common with earlier ones.
    fn poly(&mut self, scope: usize) -> Poly {
        let v = Poly::var(
            &self.ring,
            self.vars[scope - 1 - self.rng.below(scope.min(2) as u64) as usize],
        );
        let earlier: Vec<Poly> =
            self.polys.iter().filter(|p| p.vars().all(|u| u.index() < scope)).cloned().collect();
        let [a, b] = [(); 2].map(|()| self.sparse(scope, 1));
        let is_small = self.vars.len() <= 3;
        let p = match self.rng.below(12) {
            0 if !earlier.is_empty() => pick(&mut self.rng, &earlier),
            1 if !earlier.is_empty() => &pick(&mut self.rng, &earlier) + &self.term(scope, 0),
            2 => &(&a * &v) + &b,
            3 => &a * &b,
            4 => {
                &(&a * &a) + &(&(&b * &b) + &self.term(scope, 0).scale(&self.rng.signed(1).into()))
            }
            5 if is_small => &(&(&a * &v) * &v) + &(&(&b * &v) + &self.term(scope, 1)),
            6 if is_small => &(&(&v * &v) * &v) + &self.sparse(scope, 2),
            7 if is_small => &(&(&v * &v) * &(&v * &self.term(scope, 1))) + &self.sparse(scope, 2),
            8 => &v + &a,
            _ => self.sparse(scope, 2),
        };
        self.polys.push(p.clone());
        p
    }

    fn term(&mut self, scope: usize, degree: u64) -> Poly {
        let c = Poly::constant(&self.ring, pick(&mut self.rng, &[-2, -1, -1, 1, 1, 2, 3]));
        (0..degree).fold(c, |product, _| {
            &product * &Poly::var(&self.ring, pick(&mut self.rng, &self.vars[..scope]))
        })
    }

    fn sparse(&mut self, scope: usize, degree: u64) -> Poly {
        let first = self.term(scope, degree);
        (0..self.rng.below(degree + 2)).fold(first, |sum, _| {
            let own = self.rng.below(degree + 1);
            &sum + &self.term(scope, own)
        })
    }
}
