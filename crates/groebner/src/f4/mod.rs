//! Faugère's F4 modulo one prime, which leaves a [`Trace`] for the others.

mod learn;
pub(crate) mod matrix;
pub(crate) mod pairs;
mod sweep;
mod trace;

use poly_core::{Budget, Integer, Result};

use crate::lanes::{LANES, Moduli};
use crate::monomials::{Monomial, Monomials, Sparse};
use matrix::{Builder, Matrix};
use pairs::{Element, Pairs};
pub(crate) use trace::{Step, Trace};

/// A Gröbner basis modulo one prime, in the graded reverse lexicographic order.
pub(crate) struct ModularBasis {
    pub(crate) table: Monomials,
    pub(crate) trace: Trace,
    /// The monomials and the coefficients of each polynomial so far: 1, the inputs, and the results.
    supports: Vec<Vec<Monomial>>,
    polys: Vec<Vec<u32>>,
    pairs: Pairs,
    /// The one prime, in every lane.
    m: Moduli,
}

/// The place of the polynomial 1, whose multiples are the monomials.
const ONE: usize = 0;

impl ModularBasis {
    /// The basis of the non-zero `inputs`, whose monomials are in `table`.
    pub(crate) fn new(
        table: Monomials,
        inputs: &[Sparse],
        prime: u32,
        budget: &Budget,
    ) -> Result<Self> {
        let one = Sparse { monomials: vec![Monomial::ONE], coefficients: vec![Integer::from(1)] };
        let (supports, inputs): (Vec<_>, Vec<_>) = [one]
            .into_iter()
            .chain(inputs.iter().cloned())
            .map(|p| (p.monomials, p.coefficients))
            .unzip();
        let m = Moduli::new([prime; LANES]);
        let polys = inputs.iter().map(|p| m.residues(p).iter().map(|c| c.0[0]).collect()).collect();
        let mut waiting: Vec<usize> = (1..inputs.len()).collect();
        let trace = Trace { inputs, steps: Vec::new() };
        let mut this = Self { table, trace, supports, polys, pairs: Pairs::default(), m };
        while let Some(matrix) = this.next_matrix(&mut waiting, budget)? {
            this.add_results(matrix, budget)?;
        }
        Ok(this)
    }

    /// The leading monomials, of which none divides another, least first.
    pub(crate) fn leads(&self) -> Vec<Monomial> {
        let mut leads: Vec<Monomial> =
            self.pairs.basis.iter().map(|element| element.lead).collect();
        leads.sort_by(|&a, &b| self.table.compare(a, b));
        leads
    }

    /// The step that gives the normal forms of `monomials`, with the monomials of each.
    pub(crate) fn normal_forms(
        &mut self,
        monomials: &[Monomial],
        budget: &Budget,
    ) -> Result<(Step, Vec<Vec<Monomial>>)> {
        let mut builder = Builder::new(&mut self.table, &self.supports, budget);
        monomials.iter().try_for_each(|&monomial| builder.add_row(ONE, monomial))?;
        let matrix = builder.finish(&self.pairs.basis)?;
        let forms = learn::remainders(&matrix, &self.polys, self.m, budget)?;
        let results: Vec<Vec<u32>> = forms.into_iter().map(|form| form.columns).collect();
        let supports = results.iter().map(|columns| support(&matrix, columns)).collect();
        Ok((Step { matrix, results }, supports))
    }

    /// The pairs and the `waiting` inputs of the least degree, with all that can reduce them.
    fn next_matrix(&mut self, waiting: &mut Vec<usize>, budget: &Budget) -> Result<Option<Matrix>> {
        let (table, supports) = (&mut self.table, &self.supports);
        let of_inputs = waiting.iter().map(|&input| table.degree(supports[input][0]));
        let Some(degree) = of_inputs.chain(self.pairs.least_degree(table)).min() else {
            return Ok(None);
        };
        let pairs = self.pairs.take(degree, table);
        let inputs: Vec<usize> =
            waiting.extract_if(.., |input| table.degree(supports[*input][0]) == degree).collect();
        let mut builder = Builder::new(table, supports, budget);
        builder.add_pairs(&pairs)?;
        inputs.into_iter().try_for_each(|input| builder.add_row(input, supports[input][0]))?;
        let matrix = builder.finish(&self.pairs.basis)?;
        tracing::trace!(degree, rows = matrix.rows.len(), columns = matrix.monomials.len(), "F4");
        Ok(Some(matrix))
    }

    fn add_results(&mut self, mut matrix: Matrix, budget: &Budget) -> Result<()> {
        let (sources, rows): (Vec<usize>, Vec<_>) =
            learn::echelon_form(&matrix, &self.polys, self.m, budget)?.into_iter().unzip();
        let (mut new, mut results) = (Vec::new(), Vec::new());
        for row in rows {
            new.push(Element {
                poly: self.polys.len(),
                lead: matrix.monomials[row.columns[0] as usize],
            });
            self.supports.push(support(&matrix, &row.columns));
            self.polys.push(row.coefficients);
            results.push(row.columns);
        }
        // Greatest first, as one of them may divide another.
        new.sort_by(|a, b| self.table.compare(b.lead, a.lead));
        new.into_iter()
            .try_for_each(|element| self.pairs.insert(element, &mut self.table, budget))?;
        if !sources.is_empty() {
            matrix.keep_rows(&sources);
            self.trace.steps.push(Step { matrix, results });
        }
        Ok(())
    }
}

fn support(matrix: &Matrix, columns: &[u32]) -> Vec<Monomial> {
    columns.iter().map(|&column| matrix.monomials[column as usize]).collect()
}
