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

/// What is constant on each open cell of a border, and is to be told from signs.
pub(crate) trait Labelling {
    type Label;

    /// A decomposition for the border and the `added` polynomials, with its cells.
    fn cells(
        &mut self,
        added: &[Poly],
        budget: &Budget,
    ) -> Result<(OpenCad, Vec<Cell<Self::Label>>)>;

    /// Polynomials that are likely to tell cells apart.
    fn hints(&self, budget: &Budget) -> Result<Vec<Poly>>;
}

/// Two cells, by their places, that have the same signs and different labels.
type Conflict = (usize, usize);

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
    /// The loop of Algorithm 3: adds polynomials to `border` until no two cells conflict.
    pub(crate) fn grow(
        border: Vec<Poly>,
        labelling: &mut impl Labelling<Label = L>,
        cache: &FactorCache,
        budget: &Budget,
    ) -> Result<Self> {
        let mut this = Self { border: border.len(), polys: border, cells: Vec::new() };
        let mut hints = None;
        loop {
            let cad;
            (cad, this.cells) = labelling.cells(&this.polys[this.border..], budget)?;
            let (projected, sampled) = (projection(&cad), this.polys.len());
            while let Some(conflicts) = this.conflicts(budget)? {
                // On a line, a rational value between the cells is always better.
                if hints.is_none() && cad.levels().len() > 1 {
                    hints = Some(labelling.hints(budget)?);
                }
                let best =
                    this.choose(&cad, hints.as_deref().unwrap_or(&[]), &conflicts, budget)?;
                this.add_factors(&best, cache, budget)?;
            }
            tracing::debug!(
                cells = this.cells.len(),
                added = this.polys.len() - this.border,
                "sampled"
            );
            // A polynomial of the projection has one sign on each cell already; another needs new cells.
            if this.polys[sampled..].iter().all(|p| projected.contains(&p)) {
                return Ok(this);
            }
        }
    }

    /// The cells with this label, and the others.
    pub(crate) fn cells_by(&self, label: &L) -> (Vec<&Cell<L>>, Vec<&Cell<L>>) {
        self.cells.iter().partition(|cell| cell.label == *label)
    }

    fn add_factors(&mut self, p: &Poly, cache: &FactorCache, budget: &Budget) -> Result<()> {
        for f in cache.irreducible_factors(p, &[], budget)? {
            if !self.polys.contains(&f) {
                self.polys.push(f);
            }
        }
        Ok(())
    }

    /// Some of the conflicts, spread evenly; `None` if there is none.
    fn conflicts(&mut self, budget: &Budget) -> Result<Option<Vec<Conflict>>> {
        self.complete_signs(budget)?;
        let (mut last, mut pairs) = (BTreeMap::<&[Sign], usize>::new(), Vec::new());
        for (i, cell) in self.cells.iter().enumerate() {
            let alike = last.insert(&cell.signs, i);
            pairs.extend(alike.filter(|&j| self.cells[j].label != cell.label).map(|j| (j, i)));
        }
        let step = pairs.len().div_ceil(MAX_PAIRS);
        Ok((!pairs.is_empty()).then(|| pairs.into_iter().step_by(step).collect()))
    }

    fn complete_signs(&mut self, budget: &Budget) -> Result<()> {
        let polys = &self.polys;
        self.cells.par_iter_mut().with_min_len(32).try_for_each(|cell| {
            for p in &polys[cell.signs.len()..] {
                cell.signs.push(sign(p, &cell.point, budget)?);
            }
            Ok(())
        })
    }

    /// The candidate that settles most conflicts for its size. One that needs no new cells is preferred.
    fn choose(
        &self,
        cad: &OpenCad,
        hints: &[Poly],
        conflicts: &[Conflict],
        budget: &Budget,
    ) -> Result<Poly> {
        let (projected, separators) =
            (projection(cad), separators(cad, &self.cells, conflicts[0], budget)?);
        let cheap = projected.iter().copied().filter(|p| p.term_count() <= 30).take(100);
        let mut best: Option<(u64, u64, &Poly)> = None;
        for p in cheap.chain(hints).chain(&separators) {
            let settled = self.settled_by(p, conflicts, budget)?;
            let size = 4 + p.total_degree() + u64::from(p.term_count().ilog2());
            let cost = size * if projected.contains(&p) { 2 } else { 3 };
            if settled > 0 && best.is_none_or(|(most, least, _)| settled * least > most * cost) {
                best = Some((settled, cost, p));
            }
        }
        best.map(|(_, _, p)| p.clone())
            .ok_or(Error::Internal("no derivative tells two cells apart"))
    }

    /// The number of `conflicts` on whose two cells `p` has different signs.
    fn settled_by(&self, p: &Poly, conflicts: &[Conflict], budget: &Budget) -> Result<u64> {
        let at = |i: usize| sign(p, &self.cells[i].point, budget);
        conflicts.iter().map(|&(i, j)| Ok(u64::from(at(i)? != at(j)?))).sum()
    }
}

fn projection(cad: &OpenCad) -> Vec<&Poly> {
    cad.levels().flat_map(|(_, polys)| polys).collect()
}

/// Polynomials, of which one at least has different signs on the two cells.
///
/// At the first level where they part, a polynomial has a root between them. By Thom's lemma, it or
/// a derivative changes sign.
fn separators<L>(
    cad: &OpenCad,
    cells: &[Cell<L>],
    (i, j): Conflict,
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
