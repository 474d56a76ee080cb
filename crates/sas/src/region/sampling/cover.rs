//! The paper's `Disjunction`, minimised: sign vectors that no cell has are free to go either way.

use itertools::Itertools;
use poly_core::{Budget, Error, Poly, Result, Sign};
use sas_logic::Signs;

use super::fingerprint::Cell;
use crate::Formula;

/// A strict sign of the polynomial at some place.
type Literal = (usize, Sign);

/// A conjunction of literals.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Cube {
    pub(crate) literals: Vec<Literal>,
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
    let order = (0..polys.len()).sorted_by_key(|&i| (i >= border, polys[i].term_count())).rev();
    let coverer = Coverer { outside: distinct(outside), worst_first: order.collect(), border };
    let inside = distinct(inside);
    let (mut cubes, mut uncovered) = (Vec::new(), inside.clone());
    while !uncovered.is_empty() {
        let cube = coverer.shortened(coverer.around_first(&uncovered, budget)?);
        uncovered.retain(|cell| !cube.holds(cell));
        cubes.push(cube);
    }
    without_needless(cubes, &inside, budget)
}

/// The greedy search for one cube.
struct Coverer<'a, L> {
    outside: Vec<&'a Cell<L>>,
    /// The places of the polynomials, from the least preferred on.
    worst_first: Vec<usize>,
    border: usize,
}

fn excludes<L>(&(place, sign): &Literal, cell: &Cell<L>) -> bool {
    cell.signs[place] == -sign
}

impl<L> Coverer<'_, L> {
    /// Literals of the first of `cells` that exclude all that is outside, and few of the others.
    fn around_first(&self, cells: &[&Cell<L>], budget: &Budget) -> Result<Vec<Literal>> {
        let (mut literals, mut kept, mut wrong) =
            (Vec::new(), cells.to_vec(), self.outside.clone());
        while !wrong.is_empty() {
            budget.spend((2 * self.worst_first.len() * (kept.len() + wrong.len())) as u64)?;
            let candidates = self.worst_first.iter().map(|&i| (i, cells[0].signs[i]));
            let rated = candidates
                .filter_map(|literal| Some((literal, self.merit(&literal, &kept, &wrong)?)));
            let (best, _) = rated
                .max_by_key(|(_, merit)| *merit)
                .ok_or(Error::Internal("the polynomials are not a fingerprint set"))?;
            wrong.retain(|cell| !excludes(&best, cell));
            kept.retain(|cell| !excludes(&best, cell));
            literals.push(best);
        }
        Ok(literals)
    }

    /// A border literal that loses no cell is free; otherwise what it excludes is weighed by what it
    /// keeps. `None` if it excludes nothing.
    fn merit(
        &self,
        literal: &Literal,
        kept: &[&Cell<L>],
        wrong: &[&Cell<L>],
    ) -> Option<(bool, usize)> {
        let gain = wrong.iter().filter(|cell| excludes(literal, cell)).count();
        let keeps = kept.iter().filter(|cell| !excludes(literal, cell)).count();
        let is_border = literal.0 < self.border;
        let weight = gain * keeps * keeps * if is_border { 2 } else { 1 };
        (gain > 0).then_some((is_border && keeps == kept.len(), weight))
    }

    /// The cube without the literals that the others make needless.
    fn shortened(&self, mut literals: Vec<Literal>) -> Cube {
        for &place in &self.worst_first {
            let rest = literals.iter().copied().filter(|&(i, _)| i != place).sorted().collect_vec();
            let is_excluded = |cell: &&Cell<L>| rest.iter().any(|literal| excludes(literal, cell));
            if rest.len() < literals.len() && self.outside.iter().all(is_excluded) {
                literals = rest;
            }
        }
        Cube { literals }
    }
}

fn without_needless<L>(
    mut cubes: Vec<Cube>,
    inside: &[&Cell<L>],
    budget: &Budget,
) -> Result<Vec<Cube>> {
    for i in (0..cubes.len()).rev() {
        budget.spend((inside.len() * cubes.len()) as u64)?;
        let cube = cubes.remove(i);
        if !inside.iter().all(|cell| cubes.iter().any(|other| other.holds(cell))) {
            cubes.insert(i, cube);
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
