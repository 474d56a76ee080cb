//! Exact division.

use malachite::base::num::arithmetic::traits::DivMod;
use malachite::base::num::logic::traits::SignificantBits;

use super::blocks::{Array, Blocks};
use super::heap::{Heap, Row};
use super::sums::{Size, Sums, with_sums};
use crate::layout::{Field, Layout};
use crate::{Budget, Integer, Poly, Result};

enum Outcome {
    Quotient(Poly),
    Inexact,
    /// A coefficient of the quotient outgrew the accumulators.
    Overflow,
}

/// The quotient of non-zero polynomials, where no degree of `b` exceeds that of `a`.
pub(crate) fn divide(a: &Poly, b: &Poly, budget: &Budget) -> Result<Option<Poly>> {
    let (height, right) = (a.height(), b.height());
    let carries = u64::from(b.term_count().ilog2()) + 2;
    // The Mahler measure bounds the coefficients of a factor.
    let degrees: u64 = a.degrees().iter().map(|&d| u64::from(d)).sum();
    let bound = height + degrees + u64::from(a.term_count().ilog2()) + 1;
    let mut left = height.saturating_sub(right) + 4;
    loop {
        // Guess the quotient's size, and use up the last word of the sums.
        let sum = ((left + right).max(height) + carries) | 63;
        let room = sum - carries - right;
        left = if left < 64 { room.min(63) } else { room };
        let size = Size { left, right, sum };
        match with_sums!(size, by_blocks(a, b, size, budget))? {
            Outcome::Quotient(quotient) => return Ok(Some(quotient)),
            Outcome::Overflow if left < bound => left = 2 * left + 1,
            _ => return Ok(None),
        }
    }
}

/// Division of a term by the divisor's leading term.
struct Lead<'a> {
    monomial: Vec<u64>,
    coefficient: &'a Integer,
    /// For each variable, the exponents that a multiple of the leading term may have.
    ranges: Vec<(Field, u32, u32)>,
}

impl<'a> Lead<'a> {
    fn new(a: &Poly, b: &'a Poly, layout: Layout) -> Self {
        let monomial = b.monomials_in(layout)[..layout.words()].to_vec();
        let range = |v| {
            let field = layout.field(v);
            let low = field.get(&monomial);
            (field, low, low + (a.degree(v) - b.degree(v)))
        };
        let ranges = a.vars().map(range).collect();
        Self { monomial, coefficient: b.leading_coefficient(), ranges }
    }

    /// Divides `monomial` in place and returns the coefficient, if an exact quotient can hold the term.
    fn divide(&self, monomial: &mut [u64], c: Integer) -> Option<Integer> {
        if !self
            .ranges
            .iter()
            .all(|&(field, low, high)| (low..=high).contains(&field.get(monomial)))
        {
            return None;
        }
        monomial.iter_mut().zip(&self.monomial).for_each(|(m, l)| *m -= l);
        if *self.coefficient == 1 {
            return Some(c);
        }
        let (quotient, rest) = c.div_mod(self.coefficient);
        (rest == 0).then_some(quotient)
    }
}

fn by_blocks<S: Sums>(a: &Poly, b: &Poly, size: Size, budget: &Budget) -> Result<Outcome> {
    let layout = a.ring().layout(a.degrees().iter().copied().max().unwrap_or(0));
    let words = layout.words();
    let (grid, mut array) =
        Array::<S>::new(layout, a.degrees(), size, 2 * a.term_count() as u64, budget);
    let lead = Lead::new(a, b, layout);
    let (mut dividend, mut divisor, mut quotient) = (Blocks::new(), Blocks::new(), Blocks::new());
    dividend.extend(a, &grid, a.integers().iter());
    let end = divisor.extend(b, &grid, b.integers().iter().map(|c| array.sums.load(c, true))).end;
    let first = 1..divisor.terms(0).end;
    let (offsets, factors) = (&divisor.slots[first.clone()], &divisor.factors[first]);
    let (mut monomials, mut coefficients) = (Vec::new(), Vec::new());
    let (mut heap, mut key, mut rows, mut next) = (Heap::new(words), vec![0; words], Vec::new(), 0);
    loop {
        let pending = dividend.keys.get(next as usize * words..(next as usize + 1) * words);
        let Some(top) = heap.peek().max(pending) else { break };
        key.copy_from_slice(top);
        if pending == Some(&key) {
            let terms = dividend.terms(next);
            array.marks.mark(0, &dividend.slots[terms.clone()]);
            terms.for_each(|i| array.sums.add(dividend.slots[i] as usize, dividend.factors[i]));
            next += 1;
        }
        heap.take(&key, &quotient.keys, &divisor.keys, &mut rows);
        array.add_blocks(&rows, &quotient, &divisor)?;
        while let Some(slot) = array.marks.pop() {
            let Some(sum) = array.sums.take(slot) else { continue };
            grid.join(&key, slot, &mut monomials);
            let Some(c) = lead.divide(&mut monomials[coefficients.len() * words..], sum) else {
                return array.report().map(|()| Outcome::Inexact);
            };
            if c.significant_bits() > size.left {
                return array.report().map(|()| Outcome::Overflow);
            }
            let (base, factor) = (slot as u32 - divisor.slots[0], array.sums.load(&c, false));
            array.sums.add_row(base, &factor, offsets, factors);
            array.marks.mark(base, offsets);
            array.count(offsets.len(), 2)?;
            quotient.slots.push(base);
            quotient.factors.push(factor);
            coefficients.push(c);
        }
        key.iter_mut().zip(&divisor.keys).for_each(|(k, d)| *k = k.wrapping_sub(*d));
        if quotient.close(&key) && end > 1 {
            heap.push(
                Row { left: quotient.count() - 1, right: 1, end },
                &quotient.keys,
                &divisor.keys,
            );
        }
    }
    array.report()?;
    Ok(Outcome::Quotient(Poly::from_sorted(a.ring(), layout, monomials, coefficients)))
}
