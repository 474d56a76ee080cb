//! Growing a border polynomial set into a fingerprint polynomial set.
//!
//! The candidates are members of `oaf`, which always suffice (Theorem 4), and two kinds that are
//! usually better: the polynomials of sign determination, and rational values of the first variable.

use std::collections::BTreeMap;

use cadproj::{OpenCad, derivative_closure};
use itertools::Itertools;
use poly_core::{Budget, Error, Point, Poly, Result, Sign};
use poly_factor::FactorCache;
use rayon::prelude::*;

/// An open cell, with what holds above it.
pub(crate) struct Cell<L> {
    pub(crate) label: L,
    pub(crate) point: Point,
    /// The paper's `GenerateFormula`: the sign of each polynomial; zero where a partial point has none.
    pub(crate) signs: Vec<Sign>,
}

/// Polynomials whose signs on a cell determine its label.
pub(crate) struct Fingerprint<L> {
    /// The border polynomials, then the added ones.
    pub(crate) polys: Vec<Poly>,
    /// The number of border polynomials.
    pub(crate) border: usize,
    pub(crate) cells: Vec<Cell<L>>,
}

/// Candidates are judged on at most this many pairs of cells.
const MAX_PAIRS: usize = 24;

impl<L> Cell<L> {
    pub(crate) fn new(label: L, point: Point) -> Self {
        Self { label, point, signs: Vec::new() }
    }
}

fn sign(p: &Poly, point: &Point, budget: &Budget) -> Result<Sign> {
    if p.vars().all(|v| point.get(v).is_some()) { p.sign_at(point, budget) } else { Ok(Sign::Zero) }
}

impl<L: PartialEq + Send> Fingerprint<L> {
    /// `sample` decomposes for the border and some added polynomials; `hints` proposes candidates.
    pub(crate) fn grow(
        border: Vec<Poly>,
        mut sample: impl FnMut(&[Poly]) -> Result<(OpenCad, Vec<Cell<L>>)>,
        hints: impl FnOnce() -> Result<Vec<Poly>>,
        cache: &FactorCache,
        budget: &Budget,
    ) -> Result<Self> {
        let mut this = Self { border: border.len(), polys: border, cells: Vec::new() };
        let (mut hints, mut hinted) = (Some(hints), Vec::new());
        loop {
            let cad;
            (cad, this.cells) = sample(&this.polys[this.border..])?;
            let projected = cad.levels().flat_map(|(_, polys)| polys).collect_vec();
            let sampled = this.polys.len();
            while let Some(pairs) = this.conflicts(budget)? {
                if let Some(hints) = hints.take().filter(|_| cad.levels().len() > 1) {
                    hinted = hints()?;
                }
                let separators = separators(&cad, &this.cells, pairs[0], budget)?;
                let cheap = projected.iter().copied().filter(|p| p.term_count() <= 30).take(100);
                let best =
                    this.best(cheap.chain(&hinted).chain(&separators), &pairs, &projected, budget)?;
                let factors = cache
                    .irreducible_factors(&best, &[], budget)?
                    .into_iter()
                    .filter(|f| !this.polys.contains(f))
                    .collect_vec();
                this.polys.extend(factors);
            }
            tracing::debug!(
                cells = this.cells.len(),
                added = this.polys.len() - this.border,
                "sampled"
            );
            if this.polys[sampled..].iter().all(|p| projected.contains(&p)) {
                return Ok(this);
            }
        }
    }

    /// Completes the signs, and finds cells that have the same signs and different labels.
    fn conflicts(&mut self, budget: &Budget) -> Result<Option<Vec<(usize, usize)>>> {
        let polys = &self.polys;
        self.cells.par_iter_mut().with_min_len(32).try_for_each(|cell| {
            polys[cell.signs.len()..]
                .iter()
                .try_for_each(|p| sign(p, &cell.point, budget).map(|sign| cell.signs.push(sign)))
        })?;
        let (mut last, mut pairs) = (BTreeMap::<&[Sign], usize>::new(), Vec::new());
        for (i, cell) in self.cells.iter().enumerate() {
            pairs.extend(
                last.insert(&cell.signs, i)
                    .filter(|&j| self.cells[j].label != cell.label)
                    .map(|j| (j, i)),
            );
        }
        Ok((!pairs.is_empty())
            .then(|| pairs.iter().copied().step_by(pairs.len().div_ceil(MAX_PAIRS)).collect()))
    }

    /// The candidate that tells most pairs apart for its size. One that needs no new cells is preferred.
    fn best<'p>(
        &self,
        candidates: impl Iterator<Item = &'p Poly>,
        pairs: &[(usize, usize)],
        projected: &[&Poly],
        budget: &Budget,
    ) -> Result<Poly> {
        let mut best: Option<(u64, u64, &Poly)> = None;
        for p in candidates {
            let at = |i: usize| sign(p, &self.cells[i].point, budget);
            let apart = pairs.iter().try_fold(0, |count, &(i, j)| {
                Ok::<_, Error>(count + u64::from(at(i)? != at(j)?))
            })?;
            let cost = (4 + p.total_degree() + u64::from(p.term_count().ilog2()))
                * if projected.contains(&p) { 2 } else { 3 };
            if apart > 0 && best.is_none_or(|(most, least, _)| apart * least > most * cost) {
                best = Some((apart, cost, p));
            }
        }
        best.map(|(_, _, p)| p.clone()).ok_or(Error::Invalid("no derivative tells two cells apart"))
    }
}

/// Polynomials, of which one at least has different signs on the two cells.
///
/// At the first level where they part, a polynomial has a root between them. By Thom's lemma, it or
/// a derivative changes sign.
fn separators<L>(
    cad: &OpenCad,
    cells: &[Cell<L>],
    (i, j): (usize, usize),
    budget: &Budget,
) -> Result<Vec<Poly>> {
    let (a, b) = (&cells[i].point, &cells[j].point);
    let Some((level, (v, polys))) = cad.levels().find_position(|(v, _)| a.get(*v) != b.get(*v))
    else {
        return Ok(Vec::new());
    };
    let between = cells[i..j]
        .iter()
        .filter_map(|cell| cell.point.get(v))
        .filter(|&x| Some(x) != a.get(v) && Some(x) != b.get(v));
    if let Some(x) = between.filter(|_| level == 0).min_by(|x, y| x.cmp_complexity(y)) {
        return Ok(vec![Poly::vanishing_at(polys[0].ring(), v, x)]);
    }
    let mut found = Vec::new();
    for p in polys.iter().sorted_by_key(|p| (p.total_degree(), p.term_count())) {
        for derivative in derivative_closure(std::slice::from_ref(p), v).into_iter().rev() {
            if found.len() < 6 && sign(&derivative, a, budget)? != sign(&derivative, b, budget)? {
                found.push(derivative.normalized());
                break;
            }
        }
    }
    Ok(found)
}
