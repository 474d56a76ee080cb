//! Dense products by Kronecker's substitution and malachite's fast univariate multiplication.

use malachite::base::polynomial::Polynomial;
use malachite::integer_polynomial::IntegerPolynomial;

use super::Product;
use super::sums::Size;
use crate::{Budget, Integer, Poly, PolyBuilder, Result, Ring};

/// The work for each word of a product.
const WORK_PER_WORD: u64 = 80;
/// One product cannot be interrupted, so it is kept to a fraction of a second.
const MAX_WORDS: u64 = 1 << 22;

fn words(degrees: &[u32], size: Size) -> u64 {
    degrees.iter().fold(size.sum / 64 + 1, |words, &d| words.saturating_mul(u64::from(d) + 1))
}

/// Whether `products` dense products are cheaper than `count` products of terms.
pub(super) fn pays(degrees: &[u32], size: Size, products: usize, count: u64) -> bool {
    let words = words(degrees, size);
    words <= MAX_WORDS
        && words * WORK_PER_WORD * (products as u64) < count.saturating_mul(size.cost())
}

pub(super) fn multiply(
    ring: &Ring,
    products: &[Product],
    degrees: &[u32],
    size: Size,
    budget: &Budget,
) -> Result<Poly> {
    let mut sum = IntegerPolynomial::default();
    for Product { short, long, negated } in products {
        budget.spend(words(degrees, size) * WORK_PER_WORD)?;
        // The two factors, their transforms, the product and the sum.
        budget.reserve::<[u64; 16]>(words(degrees, size) as usize)?;
        let product = pack(short, degrees) * pack(long, degrees);
        sum = if *negated { sum - product } else { sum + product };
    }
    let mut builder = PolyBuilder::new(ring);
    let mut exponents = vec![0; degrees.len()];
    for (mut index, c) in
        sum.into_coefficients_asc().into_iter().enumerate().rev().filter(|(_, c)| *c != 0)
    {
        for (exponent, &degree) in exponents.iter_mut().zip(degrees) {
            *exponent = (index % (degree as usize + 1)) as u32;
            index /= degree as usize + 1;
        }
        builder.push(&exponents, c);
    }
    Ok(builder.finish())
}

fn pack(p: &Poly, degrees: &[u32]) -> IntegerPolynomial {
    let (mut dense, mut exponents) = (Vec::new(), vec![0; degrees.len()]);
    for term in p.terms() {
        term.exponents(&mut exponents);
        let digits = exponents.iter().zip(degrees).rev();
        let index = digits.fold(0, |index, (&e, &d)| index * (d as usize + 1) + e as usize);
        if dense.is_empty() {
            dense.resize(index + 1, Integer::default());
        }
        dense[index] = term.coefficient().clone();
    }
    IntegerPolynomial::from_coefficients_asc(dense)
}
