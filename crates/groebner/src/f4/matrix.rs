//! Symbolic preprocessing: the shape of one matrix, which is the same for every lucky prime.

use poly_core::{Budget, Result};

use super::pairs::{Element, Pair};
use crate::monomials::{Monomial, Monomials};

/// A multiple of the polynomial at some place, by the columns of its terms.
pub(crate) struct Row {
    pub(crate) poly: usize,
    pub(crate) columns: Vec<u32>,
}

pub(crate) struct Matrix {
    /// The monomial of each column, greatest first.
    pub(crate) monomials: Vec<Monomial>,
    /// For each column, a multiple of a basis element that starts there, if there is any.
    pub(crate) pivots: Vec<Option<Row>>,
    /// The rows that are to be reduced.
    pub(crate) rows: Vec<Row>,
}

/// Collects the rows of a matrix. Until it finishes, columns are numbered as they are met.
pub(crate) struct Builder<'a> {
    table: &'a mut Monomials,
    /// The monomials of each polynomial.
    supports: &'a [Vec<Monomial>],
    matrix: Matrix,
    /// For each monomial of the table, its column, if it has one.
    columns: Vec<u32>,
    budget: &'a Budget,
}

const NONE: u32 = u32::MAX;

impl<'a> Builder<'a> {
    pub(crate) fn new(
        table: &'a mut Monomials,
        supports: &'a [Vec<Monomial>],
        budget: &'a Budget,
    ) -> Self {
        let matrix = Matrix { monomials: Vec::new(), pivots: Vec::new(), rows: Vec::new() };
        Self { table, supports, matrix, columns: Vec::new(), budget }
    }

    /// Adds the multiple of a polynomial that starts with `lead`, to be reduced.
    pub(crate) fn add_row(&mut self, poly: usize, lead: Monomial) -> Result<()> {
        self.multiple(poly, lead).map(|row| self.matrix.rows.push(row))
    }

    /// Adds both halves of each pair. Of those with one leading monomial, the shortest is the pivot.
    pub(crate) fn add_pairs(&mut self, pairs: &[Pair]) -> Result<()> {
        let halves = pairs.iter().flat_map(|pair| pair.elements.map(|e| (pair.lcm, e.poly)));
        let mut halves: Vec<(Monomial, usize)> = halves.collect();
        halves.sort_by_key(|&(lcm, poly)| (lcm.index(), self.supports[poly].len(), poly));
        halves.dedup();
        for (lcm, poly) in halves {
            let row = self.multiple(poly, lcm)?;
            match &mut self.matrix.pivots[row.columns[0] as usize] {
                pivot @ None => *pivot = Some(row),
                Some(_) => self.matrix.rows.push(row),
            }
        }
        Ok(())
    }

    /// Gives a pivot to each column that `basis` can reduce, and puts the columns in order.
    pub(crate) fn finish(mut self, basis: &[Element]) -> Result<Matrix> {
        let mut column = 0;
        while let Some(&monomial) = self.matrix.monomials.get(column) {
            self.budget.spend(20 + basis.len() as u64)?;
            if self.matrix.pivots[column].is_none()
                && let Some(divisor) = basis.iter().find(|e| self.table.divides(e.lead, monomial))
            {
                self.matrix.pivots[column] = Some(self.multiple(divisor.poly, monomial)?);
            }
            column += 1;
        }
        Ok(self.matrix.sorted(self.table))
    }

    fn multiple(&mut self, poly: usize, lead: Monomial) -> Result<Row> {
        let support = &self.supports[poly];
        self.budget.spend(50 + 12 * support.len() as u64)?;
        let factor = self.table.quotient(lead, support[0])?;
        let products = support.iter().map(|&monomial| {
            let product = self.table.product(factor, monomial);
            self.column(product)
        });
        Ok(Row { poly, columns: products.collect() })
    }

    #[inline]
    fn column(&mut self, monomial: Monomial) -> u32 {
        if monomial.index() >= self.columns.len() {
            self.columns.resize(self.table.len(), NONE);
        }
        let column = &mut self.columns[monomial.index()];
        if *column == NONE {
            *column = self.matrix.monomials.len() as u32;
            self.matrix.monomials.push(monomial);
            self.matrix.pivots.push(None);
        }
        *column
    }
}

impl Matrix {
    fn sorted(mut self, table: &Monomials) -> Self {
        let mut order: Vec<usize> = (0..self.monomials.len()).collect();
        order.sort_unstable_by(|&a, &b| table.compare(self.monomials[b], self.monomials[a]));
        let mut places = vec![0; order.len()];
        order.iter().zip(0..).for_each(|(&old, new)| places[old] = new);
        for row in self.pivots.iter_mut().flatten().chain(&mut self.rows) {
            row.columns.iter_mut().for_each(|column| *column = places[*column as usize]);
        }
        Self {
            monomials: order.iter().map(|&old| self.monomials[old]).collect(),
            pivots: order.iter().map(|&old| self.pivots[old].take()).collect(),
            rows: self.rows,
        }
    }

    /// Keeps only the rows at `places`, in that order, and the pivots that they can reach.
    pub(crate) fn keep_rows(&mut self, places: &[usize]) {
        let mut rows: Vec<Option<Row>> = self.rows.drain(..).map(Some).collect();
        self.rows = places.iter().filter_map(|&place| rows[place].take()).collect();
        let mut reached = vec![false; self.pivots.len()];
        self.rows.iter().flat_map(|row| &row.columns).for_each(|&c| reached[c as usize] = true);
        for (column, pivot) in self.pivots.iter_mut().enumerate() {
            pivot.take_if(|_| !reached[column]);
            pivot.iter().flat_map(|row| &row.columns).for_each(|&c| reached[c as usize] = true);
        }
    }
}
