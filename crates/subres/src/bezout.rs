//! The subresultant chain from minors of the hybrid Bézout matrix, with no division.
//!
//! `S_j` is the determinant polynomial of the rows `B_(n-j), ..., B_1, x^(m-n-1) q, ..., q`. Rows are
//! added on top one at a time, and all minors are kept, so each is one sum of products.

use std::collections::{BTreeMap, BTreeSet};

use poly_core::{Budget, Error, Poly, Result};
use rayon::prelude::*;

use crate::Dense;

/// The non-zero minors of the rows so far, by the set of their columns.
type Minors = BTreeMap<u64, Poly>;

/// From this many products of terms in one row, its minors go to other threads.
const PARALLEL_PRODUCTS: usize = 100_000;

/// `S_0, S_1, ...` for `deg p >= deg q >= 1`, with zeros for the coefficients below `x^last`.
pub(crate) fn chain(p: &Dense, q: &Dense, last: usize, budget: &Budget) -> Result<Vec<Dense>> {
    let (m, n, ring) = (p.len() - 1, q.len() - 1, p[0].ring());
    if m >= 64 {
        return Err(Error::TooLarge("the degree for Bézout minors"));
    }
    let zero = Poly::zero(ring);
    let shifted =
        |shift: usize, i: usize| i.checked_sub(shift).and_then(|i| q.get(i)).unwrap_or(&zero);
    let mut minors = Minors::from([(0, Poly::constant(ring, 1))]);
    for shift in 0..m - n {
        minors =
            with_row(&minors, &(0..m).map(|i| shifted(shift, i).clone()).collect(), last, budget)?;
    }
    let (mut row, mut chain) = (vec![zero.clone(); m], Vec::new());
    for t in 0..n - last {
        let entry = |i: usize| {
            let cross = Poly::sum_of_products(
                ring,
                &[(&p[m - t], shifted(m - n, i))],
                &[(&q[n - t], &p[i])],
                budget,
            )?;
            Ok(if i == 0 { cross } else { &cross + &row[i - 1] })
        };
        row = (0..m).map(entry).collect::<Result<_>>()?;
        minors = with_row(&minors, &row, last, budget)?;
        let j = n - 1 - t;
        let top = (1 << m) - (2 << j);
        chain.push((0..=j).map(|i| minors.get(&(top | 1 << i)).unwrap_or(&zero).clone()).collect());
    }
    chain.resize(n, Dense::new());
    chain.reverse();
    Ok(chain)
}

/// The minors with `row` on top, by Laplace's expansion along it.
fn with_row(minors: &Minors, row: &Dense, last: usize, budget: &Budget) -> Result<Minors> {
    let columns = || (last..row.len()).filter(|&c| !row[c].is_zero());
    let mut sets = BTreeSet::new();
    for &set in minors.keys() {
        budget.spend(50 * row.len() as u64)?;
        sets.extend(columns().map(|c| set | 1 << c).filter(|&larger| larger != set));
    }
    let minor = |set: u64| {
        let mut products = [Vec::new(), Vec::new()];
        for c in columns().filter(|c| set >> c & 1 == 1) {
            let parity = (set >> c >> 1).count_ones() as usize % 2;
            products[parity].extend(minors.get(&(set ^ 1 << c)).map(|minor| (&row[c], minor)));
        }
        Ok((set, Poly::sum_of_products(row[0].ring(), &products[0], &products[1], budget)?))
    };
    let size = minors.values().map(Poly::term_count).sum::<usize>()
        * row.iter().map(Poly::term_count).sum::<usize>();
    let found: Result<Vec<_>> = match size >= PARALLEL_PRODUCTS {
        true => sets.into_par_iter().map(minor).collect(),
        false => sets.into_iter().map(minor).collect(),
    };
    Ok(found?.into_iter().filter(|(_, minor)| !minor.is_zero()).collect())
}
