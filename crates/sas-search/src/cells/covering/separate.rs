//! Polynomials whose signs tell apart two points on different sides of a root.
//!
//! By Thom's lemma, the cells of a set that is closed under derivatives and Collins's projection are
//! told apart by its signs. That closure is finite, and is made only until a member serves.

use itertools::Itertools;
use poly_core::{Budget, Error, Result};

use super::describe::Example;
use super::tree::{Tree, place};
use crate::cells::sample::{Quantity, Sample};
use crate::cells::table::{Id, Projection, Table};
use crate::compact::Compact;
use crate::number::between;

/// So many of the polynomials at hand are tried, and so many that serve are taken.
const TRIED: usize = 150;
const TAKEN: usize = 2;

type Pair<'a> = [&'a Example; 2];

/// At least one polynomial with different signs at two points on which `tree` differs.
pub(super) fn separators(
    pair: Pair,
    tree: &Tree,
    sample: &mut Sample,
    budget: &Budget,
) -> Result<Vec<Id>> {
    let parting = parting(pair, tree, sample, budget)?;
    let (wall, free) = (parting.poly(), pair[0].values.len());
    let mut candidates = vec![wall];
    match parting {
        Quantity::PastRoot(_, index) if sample.table[wall].vars().len() == 1 => {
            candidates.extend(beside_root(wall, index, sample, budget)?)
        }
        _ => candidates.extend(Closure::of(wall).derivatives(&mut sample.table, budget)?),
    }
    let table = &mut sample.table;
    let at_hand = table.irreducible().filter(|&p| table.level(p) < free);
    candidates.extend(at_hand.sorted_by_key(|&p| (table.size(p), p)).take(TRIED));
    let mut closure = Closure::of(wall);
    loop {
        let found = serving(candidates, pair, table, budget)?;
        if !found.is_empty() {
            return Ok(found);
        }
        candidates = closure.grow(table, budget)?;
    }
}

/// The simplest few of `candidates` that tell the pair apart.
fn serving(candidates: Vec<Id>, [a, b]: Pair, table: &Table, budget: &Budget) -> Result<Vec<Id>> {
    let mut found = Vec::new();
    for p in candidates.into_iter().unique().sorted_by_key(|&p| table.size(p)) {
        if found.len() < TAKEN && a.sign(p, table, budget)? != b.sign(p, table, budget)? {
            found.push(p);
        }
    }
    Ok(found)
}

/// The first limit in `tree` that holds of just one of the pair.
fn parting(pair: Pair, mut tree: &Tree, sample: &mut Sample, budget: &Budget) -> Result<Quantity> {
    const NONE: Error = Error::Internal("no wall parts two points of different truth");
    while let Tree::Split(_, pieces) = tree {
        let mut place_of = |example: &Example| {
            example.values.iter().enumerate().for_each(|(level, x)| sample.set(level, x.clone()));
            place(pieces, sample, budget)
        };
        let (i, j) = (place_of(pair[0])?, place_of(pair[1])?);
        if i != j {
            return pieces[i.min(j)].limit.map(|(quantity, _)| quantity).ok_or(NONE);
        }
        tree = &pieces[i].within;
    }
    Err(NONE)
}

/// For `p` in one variable, linear polynomials that vanish between this root and its neighbours.
fn beside_root(p: Id, index: usize, sample: &mut Sample, budget: &Budget) -> Result<Vec<Id>> {
    let (roots, mut found) = (sample.lazard_roots(p, budget)?, Vec::new());
    for (low, high) in roots.iter().skip(index.saturating_sub(1)).take(3).tuple_windows() {
        let x = between(Some(low), Some(high), budget)?;
        found.extend(sample.table.add(Compact::vanishing_at(sample.table.level(p), &x)?)?);
    }
    Ok(found)
}

/// The closure of one polynomial, as far as it has been made.
struct Closure {
    members: Vec<Id>,
    /// The members before these places have given their derivatives, and their projections.
    derived: usize,
    projected: usize,
}

impl Closure {
    fn of(p: Id) -> Self {
        Self { members: vec![p], derived: 0, projected: 0 }
    }

    /// New members: all the derivatives that are due, or else the projections of one more.
    fn grow(&mut self, table: &mut Table, budget: &Budget) -> Result<Vec<Id>> {
        if self.derived < self.members.len() {
            return self.derivatives(table, budget);
        }
        let (start, waiting) = (self.members.len(), &mut self.members[self.projected..]);
        waiting.sort_by_key(|&p| {
            (std::cmp::Reverse(table.level(p)), std::cmp::Reverse(table[p].mdeg()))
        });
        let &p = waiting.first().ok_or(Error::Internal("no derivative tells two cells apart"))?;
        let level = table.level(p);
        let earlier = self.members[..self.projected].iter().filter(|&&q| table.level(q) == level);
        let partners =
            [table[p].derivative(level)?].into_iter().chain(earlier.map(|&q| table[q].clone()));
        for q in partners.filter(|q| q.degree(level) > 0).collect_vec() {
            for coefficient in table[p].principal_coefficients(&q, level, budget)? {
                let coefficient = table.add(coefficient)?;
                self.take(coefficient, table, budget)?;
            }
        }
        for part in [Projection::Initial(p), Projection::Tail(p)] {
            let part = table.project(part, budget)?;
            self.take(part, table, budget)?;
        }
        self.projected += 1;
        Ok(self.members[start..].to_vec())
    }

    /// Those by every variable, since Lazard's roots may be those of any.
    fn derivatives(&mut self, table: &mut Table, budget: &Budget) -> Result<Vec<Id>> {
        let start = self.members.len();
        for i in std::mem::replace(&mut self.derived, start)..start {
            for v in table[self.members[i]].vars().to_vec() {
                let derivative = table.add(table[self.members[i]].derivative(v)?)?;
                self.take(derivative, table, budget)?;
            }
        }
        Ok(self.members[start..].to_vec())
    }

    fn take(&mut self, p: Option<Id>, table: &mut Table, budget: &Budget) -> Result<()> {
        for f in p.map(|p| table.factors(p, budget)).transpose()?.into_iter().flatten() {
            if !self.members.contains(&f) {
                self.members.push(f);
            }
        }
        Ok(())
    }
}
