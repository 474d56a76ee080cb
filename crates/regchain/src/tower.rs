//! Arithmetic in a tower of finite algebras over a prime field.

use poly_core::{Var, Zp};

/// Coordinates in the monomial basis, greatest variable slowest; missing ones are zero.
pub(crate) type Element = Vec<u64>;

#[derive(Clone, Copy)]
pub(crate) struct Tower<'a> {
    pub(crate) field: Zp,
    /// Least first: the lower coefficients of each monic modulus, and the dimension below it.
    pub(crate) extensions: &'a [(&'a [Element], usize)],
}

fn trimmed(mut a: Element) -> Element {
    a.truncate(a.iter().rposition(|&c| c != 0).map_or(0, |i| i + 1));
    a
}

impl<'a> Tower<'a> {
    /// Adds `b` to `a`, or subtracts it.
    pub(crate) fn accumulate(self, a: &mut Element, b: &[u64], subtract: bool) {
        a.resize(a.len().max(b.len()), 0);
        a.iter_mut().zip(b).for_each(|(a, &b)| {
            *a = if subtract { self.field.sub(*a, b) } else { self.field.add(*a, b) }
        });
        *a = trimmed(std::mem::take(a));
    }

    fn mul_in_first_extension(self, a: &[u64], b: &[u64], modulus: &[Element]) -> Element {
        let (reversed, top): (Element, _) = (b.iter().rev().copied().collect(), b.len() - 1);
        let at = |k: usize| {
            self.field.dot(&a[k.saturating_sub(top)..], &reversed[top.saturating_sub(k)..])
        };
        let mut product: Element = (0..a.len() + top).map(at).collect();
        let lower: Element =
            modulus.iter().rev().map(|c| c.first().copied().unwrap_or(0)).collect();
        // The quotient's digits take the places from the degree up.
        for k in (0..product.len()).rev() {
            let first = (k + 1).max(lower.len()).min(product.len());
            product[k] = self
                .field
                .sub(product[k], self.field.dot(&product[first..], &lower[first - k - 1..]));
        }
        product.truncate(lower.len());
        trimmed(product)
    }

    /// Sums terms in decreasing order over the variables from `depth` on.
    pub(crate) fn horner(
        self,
        terms: &[(Vec<u32>, u64)],
        vectors: &[(Var, &Element)],
        depth: usize,
    ) -> Element {
        let Some((_, x)) = vectors.get(depth) else {
            return trimmed(terms.iter().map(|term| term.1).collect());
        };
        let mut groups = terms.chunk_by(|a, b| a.0[depth] == b.0[depth]).peekable();
        let mut sum = Element::new();
        while let Some(group) = groups.next() {
            self.accumulate(&mut sum, &self.horner(group, vectors, depth + 1), false);
            sum = self.times_power(
                sum,
                x,
                group[0].0[depth] - groups.peek().map_or(0, |next| next[0].0[depth]),
            );
        }
        sum
    }

    fn times_power(self, a: Element, x: &[u64], exponent: u32) -> Element {
        if exponent < 16 {
            return (0..exponent).fold(a, |a, _| self.mul(&a, x));
        }
        self.times_power(self.times_power(a, x, exponent % 2), &self.mul(x, x), exponent / 2)
    }

    /// The least extension that holds `length` coordinates, and the tower below it.
    fn top(self, length: usize) -> Option<(&'a [Element], usize, Self)> {
        let i = self.extensions.iter().rposition(|&(_, below)| below < length)?;
        Some((
            self.extensions[i].0,
            self.extensions[i].1,
            Self { extensions: &self.extensions[..i], ..self },
        ))
    }

    pub(crate) fn mul(self, a: &[u64], b: &[u64]) -> Element {
        let (a, b) = if a.len() <= b.len() { (a, b) } else { (b, a) };
        let Some((modulus, size, lower)) = self.top(b.len()).filter(|_| a.len() > 1) else {
            return trimmed(
                a.iter().flat_map(|&a| b.iter().map(move |&b| self.field.mul(a, b))).collect(),
            );
        };
        if size == 1 {
            return self.mul_in_first_extension(a, b, modulus);
        }
        let (a, b) = (chunks(a, size), chunks(b, size));
        let mut product = vec![Element::new(); a.len() + b.len() - 1];
        for (i, a) in a.iter().enumerate() {
            product[i..]
                .iter_mut()
                .zip(&b)
                .for_each(|(sum, b)| self.accumulate(sum, &lower.mul(a, b), false));
        }
        while product.len() > modulus.len() {
            let top = product.pop().unwrap_or_default();
            let pairs = product.iter_mut().rev().zip(modulus.iter().rev());
            pairs.for_each(|(sum, m)| self.accumulate(sum, &lower.mul(&top, m), true));
        }
        flatten(&product, size)
    }

    /// By Euclid's algorithm, which gives up when it meets a zero divisor.
    pub(crate) fn inv(self, a: &[u64]) -> Option<Element> {
        let Some((modulus, size, lower)) = self.top(a.len()) else {
            return Some(vec![self.field.inv(*a.first()?)?]);
        };
        let mut earlier = ([modulus, &[vec![1]]].concat(), Vec::<Element>::new());
        let mut later = (chunks(a, size), vec![vec![1]]);
        loop {
            let inverse = lower.inv(later.0.last()?)?;
            if later.0.len() == 1 {
                return Some(flatten(
                    &later.1.iter().map(|c| lower.mul(c, &inverse)).collect::<Vec<_>>(),
                    size,
                ));
            }
            while let Some(shift) = earlier.0.len().checked_sub(later.0.len()) {
                let digit = lower.mul(earlier.0.last()?, &inverse);
                for (target, source) in [(&mut earlier.0, &later.0), (&mut earlier.1, &later.1)] {
                    target.resize(target.len().max(shift + source.len()), Element::new());
                    target[shift..]
                        .iter_mut()
                        .zip(source)
                        .for_each(|(t, s)| self.accumulate(t, &lower.mul(&digit, s), true));
                    target
                        .truncate(target.iter().rposition(|c| !c.is_empty()).map_or(0, |i| i + 1));
                }
            }
            std::mem::swap(&mut earlier, &mut later);
        }
    }
}

fn chunks(a: &[u64], size: usize) -> Vec<Element> {
    a.chunks(size).map(|chunk| trimmed(chunk.to_vec())).collect()
}

fn flatten(coefficients: &[Element], size: usize) -> Element {
    let padded =
        coefficients.iter().flat_map(|c| c.iter().copied().chain(std::iter::repeat(0)).take(size));
    trimmed(padded.collect())
}
