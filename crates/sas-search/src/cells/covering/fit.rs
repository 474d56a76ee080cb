//! A short formula that has the right truth value on each of some examples.
//!
//! Vectors of signs that no example has may go either way. The search is greedy: it covers the true
//! examples by conjunctions, or the false ones, takes shared atoms out in front, and keeps the shorter.

use itertools::Itertools;
use poly_core::{Budget, Error, Poly, Result, Sign};
use sas_logic::{Formula, Signs};

/// A polynomial with its sign on each example.
pub(super) struct Feature {
    pub(super) poly: Poly,
    pub(super) signs: Vec<Sign>,
}

/// Conjunctions are grown around so many examples, from so many first atoms each.
const SEEDS: usize = 12;
const STARTS: usize = 4;

/// A set of examples.
#[derive(Clone, PartialEq)]
struct Set(Vec<u64>);

impl Set {
    fn of(members: impl Iterator<Item = bool>) -> Self {
        let words = members.chunks(64);
        Self(
            words
                .into_iter()
                .map(|bits| bits.zip(0..).map(|(bit, i)| u64::from(bit) << i).sum())
                .collect(),
        )
    }

    fn meet(&self, other: &Self) -> Self {
        Self(self.0.iter().zip(&other.0).map(|(a, b)| a & b).collect())
    }

    fn without(&self, other: &Self) -> Self {
        Self(self.0.iter().zip(&other.0).map(|(a, b)| a & !b).collect())
    }

    fn shared(&self, other: &Self) -> usize {
        self.0.iter().zip(&other.0).map(|(a, b)| (a & b).count_ones() as usize).sum()
    }

    fn len(&self) -> usize {
        self.shared(self)
    }

    fn has(&self, i: usize) -> bool {
        self.0[i / 64] >> (i % 64) & 1 == 1
    }

    fn members(&self) -> impl Iterator<Item = usize> {
        (0..64 * self.0.len()).filter(|&i| self.has(i))
    }
}

struct Literal<'a> {
    poly: &'a Poly,
    signs: Signs,
    holds: Set,
}

/// A conjunction of literals, by their places.
type Cube = Vec<usize>;

struct Fitter<'a> {
    /// The preferred first.
    literals: Vec<Literal<'a>>,
    budget: &'a Budget,
}

/// Examples of different truth must differ in some sign.
pub(super) fn fit(features: &[Feature], truths: &[bool], budget: &Budget) -> Result<Formula> {
    let relations = [
        Signs::POSITIVE,
        Signs::NEGATIVE,
        !Signs::POSITIVE,
        !Signs::NEGATIVE,
        Signs::ZERO,
        Signs::NONZERO,
    ];
    let by_size = features
        .iter()
        .sorted_by_key(|f| (f.poly.term_count(), f.poly.total_degree(), f.poly.height()));
    let literals = by_size.cartesian_product(relations).map(|(feature, signs)| Literal {
        poly: &feature.poly,
        signs,
        holds: Set::of(feature.signs.iter().map(|&sign| signs.has(sign))),
    });
    let [outside, inside] =
        [false, true].map(|value| Set::of(truths.iter().map(|&truth| truth == value)));
    Fitter { literals: literals.collect(), budget }.shortest(&inside, &outside)
}

fn length(formula: &Formula) -> (usize, usize) {
    (formula.atom_count(), formula.term_count())
}

impl Fitter<'_> {
    fn shortest(&self, inside: &Set, outside: &Set) -> Result<Formula> {
        if inside.len() == 0 || outside.len() == 0 {
            return Ok(Formula::constant(outside.len() == 0));
        }
        let forms = [self.covering(inside, outside)?, self.covering(outside, inside)?.negated()];
        Ok(forms.into_iter().min_by_key(length).unwrap_or(Formula::constant(true)))
    }

    /// A cover by conjunctions, or else the conditions that all of `inside` meet and then the rest.
    fn covering(&self, inside: &Set, outside: &Set) -> Result<Formula> {
        let direct = self.factored(self.cubes(inside, outside)?);
        let (needed, left) = self.necessary(inside, outside)?;
        if needed.is_empty() || direct.atom_count() <= 2 {
            return Ok(direct);
        }
        let rest = self.shortest(inside, &left)?;
        let needed = self.pruned(needed, &outside.meet(&self.truths(&rest, outside)));
        let staged = Formula::all(needed.iter().map(|&i| self.atom(i)).chain([rest]));
        Ok(if length(&staged) < length(&direct) { staged } else { direct })
    }

    /// Literals that hold on all of `inside`, and what they leave of `outside`.
    fn necessary(&self, inside: &Set, outside: &Set) -> Result<(Cube, Set)> {
        let all = (0..self.literals.len())
            .filter(|&i| inside.without(&self.literals[i].holds).len() == 0);
        let (all, mut cube, mut left) = (all.collect_vec(), Cube::new(), outside.clone());
        self.charge(inside)?;
        while let Some(&best) = all.iter().min_by_key(|&&i| self.literals[i].holds.shared(&left))
            && self.literals[best].holds.shared(&left) < left.len()
        {
            left = left.meet(&self.literals[best].holds);
            cube.push(best);
        }
        Ok((cube, left))
    }

    fn cubes(&self, inside: &Set, outside: &Set) -> Result<Vec<Cube>> {
        let (mut cubes, mut uncovered) = (Vec::new(), inside.clone());
        while uncovered.len() > 0 {
            let mut candidates = Vec::new();
            for seed in uncovered.members().step_by(uncovered.len().div_ceil(SEEDS)) {
                for first in self.ranked(seed, &uncovered, outside)? {
                    candidates.push(self.grown(first, seed, &uncovered, outside)?);
                }
            }
            let merit = |cube: &Cube| 1000 * self.within(cube, &uncovered).len() / (2 + cube.len());
            let best = candidates.into_iter().rev().max_by_key(merit).ok_or(ALIKE)?;
            uncovered = uncovered.without(&self.within(&best, &uncovered));
            cubes.push(best);
        }
        for i in (0..cubes.len()).rev() {
            let cube = cubes.remove(i);
            let missed = cubes
                .iter()
                .fold(inside.clone(), |left, other| left.without(&self.within(other, &left)));
            if missed.len() > 0 {
                cubes.insert(i, cube);
            }
        }
        Ok(cubes)
    }

    /// A cube from `first` that holds on `seed`, on much of `wanted`, and nowhere on `outside`.
    fn grown(&self, first: usize, seed: usize, wanted: &Set, outside: &Set) -> Result<Cube> {
        let mut cube = vec![first];
        loop {
            let wrong = self.within(&cube, outside);
            if wrong.len() == 0 {
                return Ok(self.pruned(cube, outside));
            }
            cube.push(
                *self.ranked(seed, &self.within(&cube, wanted), &wrong)?.first().ok_or(ALIKE)?,
            );
        }
    }

    /// The best few literals of `seed` that exclude some of `wrong`, by that times how much they keep.
    fn ranked(&self, seed: usize, kept: &Set, wrong: &Set) -> Result<Vec<usize>> {
        self.charge(kept)?;
        let count = wrong.len();
        let merit = |literal: &Literal| {
            (count - literal.holds.shared(wrong)) * literal.holds.shared(kept).pow(2)
        };
        let own = self.literals.iter().enumerate().filter(|(_, literal)| literal.holds.has(seed));
        let useful = own
            .map(|(i, literal)| (std::cmp::Reverse(merit(literal)), i))
            .filter(|(merit, _)| merit.0 > 0);
        Ok(useful.k_smallest(STARTS).map(|(_, i)| i).collect())
    }

    /// `cube` without the literals that the others make needless, the longest going first.
    fn pruned(&self, mut cube: Cube, outside: &Set) -> Cube {
        cube.sort_unstable();
        for i in (0..cube.len()).rev() {
            let literal = cube.remove(i);
            if self.within(&cube, outside).len() > 0 {
                cube.insert(i, literal);
            }
        }
        cube
    }

    /// The disjunction of `cubes`, with the most frequent literal taken out, and so on.
    fn factored(&self, cubes: Vec<Cube>) -> Formula {
        let counts = cubes.iter().flatten().copied().sorted().dedup_with_count();
        let Some((_, shared)) = counts.max_by_key(|&(count, i)| (count, std::cmp::Reverse(i)))
        else {
            return Formula::constant(!cubes.is_empty());
        };
        let (mut with, without): (Vec<Cube>, _) =
            cubes.into_iter().partition(|cube| cube.contains(&shared));
        with.iter_mut().for_each(|cube| cube.retain(|&i| i != shared));
        Formula::any([
            Formula::all([self.atom(shared), self.factored(with)]),
            self.factored(without),
        ])
    }

    fn within(&self, cube: &[usize], set: &Set) -> Set {
        cube.iter().fold(set.clone(), |set, &i| set.meet(&self.literals[i].holds))
    }

    /// The members of `set` on which a formula that was made here holds.
    fn truths(&self, formula: &Formula, set: &Set) -> Set {
        match formula {
            Formula::Atom(_) => {
                let place = (0..self.literals.len()).find(|&i| self.atom(i) == *formula);
                self.within(place.as_slice(), set)
            }
            Formula::And(parts) => {
                parts.iter().fold(set.clone(), |set, part| self.truths(part, &set))
            }
            Formula::Or(parts) => set.without(
                &parts
                    .iter()
                    .fold(set.clone(), |left, part| left.without(&self.truths(part, &left))),
            ),
        }
    }

    fn atom(&self, i: usize) -> Formula {
        Formula::atom(self.literals[i].poly, self.literals[i].signs)
    }

    fn charge(&self, set: &Set) -> Result<()> {
        self.budget.spend((self.literals.len() * (6 + 3 * set.0.len())) as u64)
    }
}

const ALIKE: Error = Error::Internal("two examples of different truth have the same signs");
