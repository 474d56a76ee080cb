//! Terms grouped into blocks, and the array in which their products are summed.

use std::ops::Range;

use super::heap::Row;
use super::marks::Marks;
use super::sums::{Size, Sums};
use crate::layout::{Field, Layout};
use crate::{Budget, Poly, Result, Var};

/// The array stays within the second-level cache.
const MAX_ARRAY_WORDS: u64 = 1 << 16;
/// Work is reported to the budget in batches of about this much.
const BATCH: u64 = 1 << 18;

/// A mixed-radix numbering of the monomials in the least variables.
pub(super) struct Grid {
    pub(super) layout: Layout,
    /// Each variable's field and radix, least first.
    digits: Vec<(Field, u32)>,
    pub(super) slots: usize,
}

impl Grid {
    /// Numbers as many variables as fit in `max_slots`, for exponents up to `degrees`.
    pub(super) fn new(layout: Layout, degrees: &[u32], max_slots: u64) -> Self {
        let (mut digits, mut slots) = (Vec::new(), 1);
        for (v, &degree) in (0..).zip(degrees).filter(|(_, degree)| **degree > 0) {
            if slots * (u64::from(degree) + 1) > max_slots {
                break;
            }
            slots *= u64::from(degree) + 1;
            digits.push((layout.field(Var(v)), degree + 1));
        }
        Self { layout, digits, slots: slots as usize }
    }

    /// Takes the numbered variables out of `monomial`, and returns their slot.
    #[inline]
    pub(super) fn split(&self, monomial: &mut [u64]) -> u32 {
        self.digits.iter().rev().fold(0, |slot, &(field, radix)| {
            let exponent = field.get(monomial);
            field.set(monomial, 0);
            slot * radix + exponent
        })
    }

    /// Appends to `out` the monomial of `slot` in the block `key`.
    #[inline]
    pub(super) fn join(&self, key: &[u64], slot: usize, out: &mut Vec<u64>) {
        let (start, mut slot) = (out.len(), slot as u32);
        out.extend(key.iter().copied());
        for &(field, radix) in &self.digits {
            field.set(&mut out[start..], slot % radix);
            slot /= radix;
        }
    }
}

/// The terms of some polynomials, in blocks that share their greater variables.
pub(super) struct Blocks<F> {
    /// Each block's monomial in the greater variables.
    pub(super) keys: Vec<u64>,
    starts: Vec<usize>,
    pub(super) slots: Vec<u32>,
    pub(super) factors: Vec<F>,
}

impl<F> Blocks<F> {
    pub(super) fn new() -> Self {
        Self { keys: Vec::new(), starts: vec![0], slots: Vec::new(), factors: Vec::new() }
    }

    pub(super) fn count(&self) -> u32 {
        self.starts.len() as u32 - 1
    }

    #[inline]
    pub(super) fn terms(&self, block: u32) -> Range<usize> {
        self.starts[block as usize]..self.starts[block as usize + 1]
    }

    /// Makes a block of the terms pushed since the last one, if there are any.
    pub(super) fn close(&mut self, key: &[u64]) -> bool {
        let open = self.starts.last() != Some(&self.slots.len());
        if open {
            self.starts.push(self.slots.len());
            self.keys.extend_from_slice(key);
        }
        open
    }

    /// Adds the terms of `p`, whose coefficients are `factors`, and returns their blocks.
    pub(super) fn extend(
        &mut self,
        p: &Poly,
        grid: &Grid,
        factors: impl Iterator<Item = F>,
    ) -> Range<u32> {
        let first = self.count();
        let mut monomials = p.monomials_in(grid.layout).into_owned();
        let mut key: &[u64] = &[];
        self.slots.reserve(p.term_count());
        for monomial in monomials.chunks_exact_mut(grid.layout.words()) {
            let slot = grid.split(monomial);
            if !monomial.iter().eq(key) {
                self.close(key);
                key = monomial;
            }
            self.slots.push(slot);
        }
        self.close(key);
        self.factors.extend(factors);
        first..self.count()
    }
}

/// The accumulators of one block of a result.
pub(super) struct Array<'a, S> {
    pub(super) sums: S,
    pub(super) marks: Marks,
    cost: u64,
    unreported: u64,
    budget: &'a Budget,
}

impl<'a, S: Sums> Array<'a, S> {
    /// An array no larger than about `products` products can pay for, with its numbering.
    pub(super) fn new(
        layout: Layout,
        degrees: &[u32],
        size: Size,
        products: u64,
        budget: &'a Budget,
    ) -> (Grid, Self) {
        let words = products.saturating_mul(16 * size.cost()).min(MAX_ARRAY_WORDS);
        let grid = Grid::new(layout, degrees, words / S::words(size) as u64);
        let (sums, marks) = (S::new(grid.slots, size), Marks::new(grid.slots));
        (grid, Self { sums, marks, cost: size.cost(), unreported: 0, budget })
    }

    /// Adds the products of the blocks that `rows` pair.
    pub(super) fn add_blocks(
        &mut self,
        rows: &[Row],
        left: &Blocks<S::Factor>,
        right: &Blocks<S::Factor>,
    ) -> Result<()> {
        let (mut low, mut high, mut products) = (u32::MAX, 0, 0);
        for row in rows {
            let (a, b) = (left.terms(row.left), right.terms(row.right));
            high = high.max(left.slots[a.start] + right.slots[b.start]);
            low = low.min(left.slots[a.end - 1] + right.slots[b.end - 1]);
            products += a.len() * b.len();
        }
        // Looking at every slot in range is cheaper than marking each product.
        let dense = products > 16 && products > 2 * (high - low) as usize;
        if dense {
            self.marks.mark_range(low, high);
        }
        for row in rows {
            let (mut a, mut b) = ((left, left.terms(row.left)), (right, right.terms(row.right)));
            if a.1.len() > b.1.len() {
                std::mem::swap(&mut a, &mut b);
            }
            let (offsets, factors) = (&b.0.slots[b.1.clone()], &b.0.factors[b.1]);
            for (&base, factor) in a.0.slots[a.1.clone()].iter().zip(&a.0.factors[a.1]) {
                self.sums.add_row(base, factor, offsets, factors);
                if !dense {
                    self.marks.mark(base, offsets);
                }
                self.count(offsets.len(), 0)?;
            }
        }
        self.count(0, rows.len())
    }

    /// Counts products, and steps that touch the heap or make a term.
    #[inline]
    pub(super) fn count(&mut self, products: usize, steps: usize) -> Result<()> {
        self.unreported += products as u64 * self.cost + 16 * steps as u64;
        if self.unreported < BATCH { Ok(()) } else { self.report() }
    }

    pub(super) fn report(&mut self) -> Result<()> {
        self.budget.spend(std::mem::take(&mut self.unreported) + 256)
    }
}
