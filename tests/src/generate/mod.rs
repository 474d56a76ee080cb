//! Random systems, aimed at what breaks solvers.

mod boolean;
mod degenerate;
mod finite;
mod quantified;
mod small;

use std::fmt;

pub use boolean::boolean_formula;
use itertools::Itertools;
pub use quantified::{optimum_problem, quantified_formula};
use sas::poly_core::{PolyBuilder, Rng};
use sas::{Constraint, Formula, Poly, Relation, Ring, System};

/// A system whose polynomials are kept as products, so that it can be shrunk.
#[derive(Clone)]
pub struct Draft {
    ring: Ring,
    constraints: Vec<(Vec<Poly>, Relation)>,
}

/// A kind of random system.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Family {
    /// One to four variables, with shared factors, tangencies, close roots and huge coefficients.
    Small,
    /// Four to seven variables, with initials that vanish, zero divisors, and towers that split.
    Degenerate,
    /// Two to four variables and as many equations, with multiple and symmetric solutions, some at
    /// infinity, and unlucky primes.
    Finite,
}

impl Family {
    /// The system of this family with this seed.
    pub fn draft(self, seed: u64) -> Draft {
        match self {
            Self::Small => small::draft(seed),
            Self::Degenerate => degenerate::draft(seed),
            Self::Finite => finite::draft(seed),
        }
    }
}

/// The small system with this seed. For one seed in three, some of its constraints are joined by `or`.
pub fn small_formula(seed: u64) -> (Ring, Formula) {
    let (system, mut rng) = (Family::Small.draft(seed).system(), Rng::new(!seed));
    let join = |left, right| match seed.is_multiple_of(3) && rng.below(2) == 0 {
        true => Formula::any([left, right]),
        false => Formula::all([left, right]),
    };
    let formula = system.constraints().map(Formula::Atom).reduce(join);
    (system.ring().clone(), formula.unwrap_or(Formula::constant(true)))
}

fn pick<T: Clone>(rng: &mut Rng, items: &[T]) -> T {
    items[rng.below(items.len() as u64) as usize].clone()
}

pub(crate) fn shuffle<T>(rng: &mut Rng, items: &mut [T]) {
    (1..items.len()).for_each(|i| items.swap(i, rng.below(i as u64 + 1) as usize));
}

impl Draft {
    /// The system, multiplied out.
    pub fn system(&self) -> System {
        let product = |factors: &[Poly]| {
            factors.iter().fold(Poly::constant(&self.ring, 1), |product, f| &product * f)
        };
        System::new(
            &self.ring,
            self.constraints
                .iter()
                .map(|(factors, relation)| Constraint::new(product(factors), *relation)),
        )
        .expect("one ring")
    }

    /// A draft that still `fails`, from which no constraint, factor or term can be left out.
    pub fn shrink(self, fails: &dyn Fn(&Self) -> bool) -> Self {
        match self.smaller().into_iter().find(|draft| fails(draft)) {
            Some(smaller) => smaller.shrink(fails),
            None => self,
        }
    }

    fn smaller(&self) -> Vec<Self> {
        let edit = |change: &dyn Fn(&mut Self)| {
            let mut draft = self.clone();
            change(&mut draft);
            draft
        };
        let mut all = (0..self.constraints.len())
            .map(|i| edit(&|draft| drop(draft.constraints.remove(i))))
            .collect_vec();
        for (i, (factors, _)) in self.constraints.iter().enumerate() {
            for (j, factor) in factors.iter().enumerate() {
                all.push(edit(&|draft| drop(draft.constraints[i].0.remove(j))));
                all.extend(
                    (0..factor.term_count()).map(|k| {
                        edit(&|draft| draft.constraints[i].0[j] = without_term(factor, k))
                    }),
                );
            }
        }
        all
    }
}

fn without_term(p: &Poly, index: usize) -> Poly {
    let (mut builder, mut exponents) = (PolyBuilder::new(p.ring()), vec![0; p.ring().var_count()]);
    for (_, term) in p.terms().enumerate().filter(|(i, _)| *i != index) {
        term.exponents(&mut exponents);
        builder.push(&exponents, term.coefficient().clone());
    }
    builder.finish()
}

/// In the input language, on one line.
impl fmt::Display for Draft {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", sas_io::write_system(&self.system()).lines().format("; "))
    }
}
