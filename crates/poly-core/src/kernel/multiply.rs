//! Sums of products.

use super::blocks::{Array, Blocks};
use super::heap::{Heap, Row};
use super::kronecker;
use super::sums::{Size, Sums, with_sums};
use crate::layout::Layout;
use crate::{Budget, Error, Poly, Result, Ring};

/// A product of non-zero polynomials, the one of fewer terms first.
pub(crate) struct Product<'a> {
    pub(crate) short: &'a Poly,
    pub(crate) long: &'a Poly,
    pub(crate) negated: bool,
}

/// The sum of `products`.
pub(crate) fn multiply(ring: &Ring, products: &[Product], budget: &Budget) -> Result<Poly> {
    match products {
        [] => return Ok(Poly::zero(ring)),
        [Product { short, long, negated: false }]
            if short.as_constant().is_some_and(|c| *c == 1) =>
        {
            return Ok((*long).clone());
        }
        _ => {}
    }
    let mut degrees = vec![0; ring.var_count()];
    let mut size = Size { left: 0, right: 0, sum: 0 };
    let (mut count, mut summands) = (0, 0);
    for Product { short, long, .. } in products {
        for ((degree, a), b) in degrees.iter_mut().zip(short.degrees()).zip(long.degrees()) {
            *degree = a.checked_add(*b).ok_or(Error::TooLarge("an exponent"))?.max(*degree);
        }
        let (a, b) = (short.height(), long.height());
        size = Size { left: size.left.max(a), right: size.right.max(b), sum: size.sum.max(a + b) };
        count += short.term_count() as u64 * long.term_count() as u64;
        summands += short.term_count();
    }
    size.sum += u64::from(summands.next_power_of_two().ilog2());
    let layout = ring.layout(degrees.iter().copied().max().unwrap_or(0));
    match products {
        [product] if summands == 1 => {
            budget.spend(64 + count.saturating_mul(8 + size.cost()))?;
            Ok(by_term(product, layout))
        }
        _ if kronecker::pays(&degrees, size, products.len(), count) => {
            kronecker::multiply(ring, products, &degrees, size, budget)
        }
        _ => with_sums!(size, by_blocks(ring, products, &degrees, layout, size, count, budget)),
    }
}

fn by_term(&Product { short, long, negated }: &Product, layout: Layout) -> Poly {
    let shift = short.monomials_in(layout);
    let monomials =
        long.monomials_in(layout).iter().zip(shift.iter().cycle()).map(|(a, b)| a + b).collect();
    let factor =
        if negated { -short.leading_coefficient() } else { short.leading_coefficient().clone() };
    Poly::from_sorted(
        long.ring(),
        layout,
        monomials,
        long.integers().iter().map(|c| c * &factor).collect(),
    )
}

fn by_blocks<S: Sums>(
    ring: &Ring,
    products: &[Product],
    degrees: &[u32],
    layout: Layout,
    size: Size,
    count: u64,
    budget: &Budget,
) -> Result<Poly> {
    let (grid, mut array) = Array::<S>::new(layout, degrees, size, count, budget);
    let (mut left, mut right, mut heap) = (Blocks::new(), Blocks::new(), Heap::new(layout.words()));
    for &Product { short, long, negated } in products {
        let rows =
            left.extend(short, &grid, short.integers().iter().map(|c| array.sums.load(c, negated)));
        let columns =
            right.extend(long, &grid, long.integers().iter().map(|c| array.sums.load(c, false)));
        for block in rows {
            heap.push(
                Row { left: block, right: columns.start, end: columns.end },
                &left.keys,
                &right.keys,
            );
        }
    }
    let (mut monomials, mut coefficients) = (Vec::new(), Vec::new());
    let (mut key, mut rows) = (vec![0; layout.words()], Vec::new());
    while let Some(top) = heap.peek() {
        key.copy_from_slice(top);
        heap.take(&key, &left.keys, &right.keys, &mut rows);
        array.add_blocks(&rows, &left, &right)?;
        let before = coefficients.len();
        while let Some(slot) = array.marks.pop() {
            if let Some(sum) = array.sums.take(slot) {
                grid.join(&key, slot, &mut monomials);
                coefficients.push(sum);
            }
        }
        array.count(0, coefficients.len() - before)?;
    }
    array.report()?;
    Ok(Poly::from_sorted(ring, layout, monomials, coefficients))
}
