//! Systems in few variables, whose constraints share parts.

use sas::poly_core::{PolyBuilder, Rng};
use sas::{Integer, Poly, Relation, Ring};

use super::{Draft, pick, shuffle};

struct Generator {
    ring: Ring,
    rng: Rng,
    /// Polynomials that several constraints share.
    pool: Vec<Poly>,
}

/// The system with this seed. It has one to four variables, in any order.
pub(super) fn draft(seed: u64) -> Draft {
    let mut rng = Rng::new(seed);
    let mut names =
        ["x", "y", "z", "w"][..[1, 2, 2, 2, 3, 3, 3, 4][rng.below(8) as usize]].to_vec();
    shuffle(&mut rng, &mut names);
    let mut generator =
        Generator { ring: Ring::new(names).expect("distinct names"), rng, pool: Vec::new() };
    generator.pool = (0..3).map(|_| generator.small()).collect();
    let count = 1 + generator.rng.below(if generator.ring.var_count() == 1 { 3 } else { 4 });
    let constraints = (0..count).map(|_| generator.constraint()).collect();
    Draft { ring: generator.ring, constraints }
}

impl Generator {
    fn pick<T: Clone>(&mut self, items: &[T]) -> T {
        pick(&mut self.rng, items)
    }

    /// Up to three terms, each of degree at most `degree`.
    fn sparse(&mut self, degree: u64) -> Poly {
        let mut builder = PolyBuilder::new(&self.ring);
        for _ in 0..self.pick(&[1, 2, 2, 3, 3]) {
            let mut exponents = vec![0; self.ring.var_count()];
            (0..self.rng.below(degree + 1)).for_each(|_| {
                exponents[self.rng.below(self.ring.var_count() as u64) as usize] += 1
            });
            builder.push(&exponents, self.pick(&[1, -1, 1, -1, 2, -2, 3]).into());
        }
        Some(builder.finish()).filter(|p| !p.is_constant()).unwrap_or_else(|| self.sparse(degree))
    }

    fn small(&mut self) -> Poly {
        let highest = if self.ring.var_count() < 4 { 3 } else { 2 };
        let degree = self.pick(&[1, 2, 2, highest]);
        self.sparse(degree)
    }

    fn constraint(&mut self) -> (Vec<Poly>, Relation) {
        let pool = self.pool.clone();
        let (shared, other, fresh, line) =
            (self.pick(&pool), self.pick(&pool), self.small(), self.sparse(1));
        let (bits, unit) = (self.pick(&[20u32, 70, 200]), self.pick(&[1, -1]));
        let huge = Poly::constant(&self.ring, (Integer::from(1) << bits) + Integer::from(1));
        let factors = match self.rng.below(12) {
            // Shared and repeated factors give ideals that are not radical or not equidimensional.
            0 => vec![shared],
            1 => vec![shared, fresh],
            2 => vec![shared.clone(), shared, line],
            // A sum of squares, a tangency, and an initial that vanishes on another constraint.
            3 => vec![&(&shared * &shared) + &(&line * &line)],
            4 => vec![&shared + &(&line * &line)],
            5 => vec![&(&shared * &line) + &other],
            // Very close roots, and a huge coefficient.
            6 => vec![&(&huge * &shared) + &Poly::constant(&self.ring, unit)],
            7 => vec![&(&huge * &line) + &fresh],
            8 => vec![&shared - &other],
            _ => vec![fresh],
        };
        let relation = self.pick(&["=", "=", "=", "=", "=", "!=", ">", "<", ">=", "<="]);
        (factors, Relation::from_symbol(relation).expect("a relation"))
    }
}
