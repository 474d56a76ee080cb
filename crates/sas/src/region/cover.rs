//! The paper's `Disjunction`, minimised: sign vectors that no cell has are free to go either way.

use itertools::Itertools;
use poly_core::{Budget, Error, Poly, Result, Sign};

use super::fingerprint::Cell;
use crate::Formula;
use crate::constraint::Signs;

/// A conjunction of strict signs, each of the polynomial at some place.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Cube {
    pub(crate) literals: Vec<(usize, Sign)>,
}

impl Cube {
    pub(crate) fn holds<L>(&self, cell: &Cell<L>) -> bool {
        self.literals.iter().all(|&(i, sign)| cell.signs[i] == sign)
    }

    pub(crate) fn mentions(&self, place: usize) -> bool {
        self.literals.iter().any(|&(i, _)| i == place)
    }

    /// The signs at `relaxed` places may be zero too.
    pub(crate) fn formula(&self, polys: &[Poly], relaxed: &dyn Fn(usize) -> bool) -> Formula {
        let signs =
            |i, sign: Sign| if relaxed(i) { Signs::ZERO | sign.into() } else { sign.into() };
        Formula::all(
            self.literals.iter().map(|&(i, sign)| Formula::atom(&polys[i], signs(i, sign))),
        )
    }
}

/// Cubes that hold on all of `inside` and nowhere on `outside`. No literal and no cube can be left
/// out. Small polynomials are preferred, and those before the place `border`.
pub(crate) fn minimize<L>(
    inside: &[&Cell<L>],
    outside: &[&Cell<L>],
    polys: &[Poly],
    border: usize,
    budget: &Budget,
) -> Result<Vec<Cube>> {
    let (inside, outside) = (distinct(inside), distinct(outside));
    let order =
        (0..polys.len()).sorted_by_key(|&i| (i >= border, polys[i].term_count())).collect_vec();
    let excludes = |&(i, sign): &(usize, Sign), cell: &Cell<L>| cell.signs[i] == -sign;
    let (mut cubes, mut uncovered) = (Vec::<Cube>::new(), inside.clone());
    while let Some(&seed) = uncovered.first() {
        let (mut literals, mut kept, mut wrong) = (Vec::new(), uncovered.clone(), outside.clone());
        while !wrong.is_empty() {
            budget.spend((2 * polys.len() * (kept.len() + wrong.len())) as u64)?;
            // A literal that loses no cell is free; otherwise weigh what it excludes by what it keeps.
            let merit = |literal: &(usize, Sign)| {
                let gain = wrong.iter().filter(|cell| excludes(literal, cell)).count();
                let keeps = kept.iter().filter(|cell| !excludes(literal, cell)).count();
                (
                    gain > 0,
                    literal.0 < border && keeps == kept.len(),
                    gain * keeps * keeps * if literal.0 < border { 2 } else { 1 },
                )
            };
            let best = order
                .iter()
                .rev()
                .map(|&i| (i, seed.signs[i]))
                .max_by_key(merit)
                .filter(|literal| merit(literal).0);
            let best = best.ok_or(Error::Invalid("the polynomials are not a fingerprint set"))?;
            wrong.retain(|cell| !excludes(&best, cell));
            kept.retain(|cell| !excludes(&best, cell));
            literals.push(best);
        }
        for &place in order.iter().rev() {
            let rest = literals.iter().copied().filter(|&(i, _)| i != place).sorted().collect_vec();
            if rest.len() < literals.len()
                && outside.iter().all(|cell| rest.iter().any(|literal| excludes(literal, cell)))
            {
                literals = rest;
            }
        }
        let cube = Cube { literals };
        uncovered.retain(|cell| !cube.holds(cell));
        cubes.push(cube);
    }
    for i in (0..cubes.len()).rev() {
        budget.spend((inside.len() * cubes.len()) as u64)?;
        if inside
            .iter()
            .all(|cell| cubes.iter().enumerate().any(|(j, cube)| j != i && cube.holds(cell)))
        {
            cubes.remove(i);
        }
    }
    Ok(cubes)
}

fn distinct<'a, L>(cells: &[&'a Cell<L>]) -> Vec<&'a Cell<L>> {
    cells.iter().copied().unique_by(|cell| &cell.signs).collect()
}

/// The disjunction of the cubes, with the literals that all share taken out in front.
pub(crate) fn disjunction(
    cubes: &[Cube],
    polys: &[Poly],
    relaxed: &dyn Fn(usize) -> bool,
) -> Formula {
    let part = |cube: &Cube, shared: bool| {
        let literals = cube
            .literals
            .iter()
            .filter(|literal| cubes.iter().all(|other| other.literals.contains(literal)) == shared);
        Cube { literals: literals.copied().collect() }.formula(polys, relaxed)
    };
    let rest = Formula::any(cubes.iter().map(|cube| part(cube, false)).sorted());
    Formula::all(cubes.first().map(|cube| part(cube, true)).into_iter().chain([rest]))
}
