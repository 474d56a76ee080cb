//! A chain at one point of its free variables, modulo one prime: a tower of finite algebras.
//!
//! A polynomial that is a unit there is regular, and one that is not zero there is outside the
//! saturated ideal. That settles most tests in microseconds; the rest are done exactly.

use std::collections::BTreeMap;

use poly_core::{Budget, Poly, Result, Rng, Var, Zp};

use crate::RegularChain;
use crate::chain::Link;

const FIELD: Zp = Zp::LARGEST;
/// Larger algebras are not worth building.
const MAX_DIMENSION: usize = 1024;

/// What the image of a polynomial shows.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Image {
    /// It is regular.
    Unit,
    /// It is not in the saturated ideal, and may be a zero divisor.
    NonZero,
    /// It is probably in the saturated ideal.
    Zero,
    Unknown,
}

/// Coordinates in the monomial basis, greatest variable slowest; missing ones are zero.
type Element = Vec<u64>;

/// The image of one link.
pub(crate) struct Level {
    /// The value of the main variable.
    value: Element,
    /// For a degree above one, the lower coefficients of the monic polynomial.
    modulus: Vec<Element>,
}

/// The extensions of a chain, least first: each modulus with the dimension of the algebra below.
#[derive(Clone, Copy)]
struct Tower<'a>(&'a [(&'a [Element], usize)]);

impl RegularChain {
    pub(crate) fn image(&self, p: &Poly, budget: &Budget) -> Result<Image> {
        if self.is_free(p) {
            return Ok(if p.is_zero() { Image::Zero } else { Image::Unit });
        }
        let found = self.with_value(p, budget, |tower, value| match value.is_empty() {
            true => Image::Zero,
            false if tower.inv(&value).is_some() => Image::Unit,
            false => Image::NonZero,
        })?;
        Ok(found.unwrap_or(Image::Unknown))
    }

    /// False only if `p` is certainly outside the saturated ideal.
    pub(crate) fn may_contain(&self, p: &Poly, budget: &Budget) -> Result<bool> {
        if self.is_free(p) {
            return Ok(p.is_zero());
        }
        Ok(self.with_value(p, budget, |_, value| value.is_empty())?.unwrap_or(true))
    }

    fn with_value<T>(
        &self,
        p: &Poly,
        budget: &Budget,
        f: impl FnOnce(Tower, Element) -> T,
    ) -> Result<Option<T>> {
        let top = self.links.iter().rposition(|link| p.degree(link.v) > 0).map_or(0, |i| i + 1);
        let mut values = Values::default();
        for link in &self.links[..top] {
            budget.spend(0)?;
            let Some(level) = link.level.get_or_init(|| values.level(link)) else {
                return Ok(None);
            };
            values.push(link.v, level);
        }
        let size = values.dimension() as u64;
        budget.spend(
            300 + 30 * p.term_count() as u64 + size * size * (8 + p.term_count() as u64 / 4),
        )?;
        Ok(Some(f(Tower(&values.extensions), values.evaluate(p))))
    }
}

/// The values of the main variables so far.
#[derive(Default)]
struct Values<'a> {
    mains: Vec<(Var, &'a Element)>,
    extensions: Vec<(&'a [Element], usize)>,
}

impl<'a> Values<'a> {
    fn dimension(&self) -> usize {
        self.extensions.last().map_or(1, |(modulus, below)| modulus.len() * below)
    }

    fn push(&mut self, v: Var, level: &'a Level) {
        self.mains.push((v, &level.value));
        if !level.modulus.is_empty() {
            self.extensions.push((&level.modulus, self.dimension()));
        }
    }

    fn level(&self, link: &Link) -> Option<Level> {
        let (tower, below) = (Tower(&self.extensions), self.dimension());
        if below * link.poly.degree(link.v) as usize > MAX_DIMENSION {
            return None;
        }
        let mut coefficients: Vec<Element> =
            link.poly.coefficients(link.v).ok()?.iter().map(|c| self.evaluate(c)).collect();
        let inverse = tower.inv(&coefficients.pop()?)?;
        let modulus: Vec<Element> = coefficients.iter().map(|c| tower.mul(c, &inverse)).collect();
        Some(match &modulus[..] {
            [constant] => Level {
                value: constant.iter().map(|&c| FIELD.neg(c)).collect(),
                modulus: Vec::new(),
            },
            _ => Level { value: (0..=below).map(|i| u64::from(i == below)).collect(), modulus },
        })
    }

    fn evaluate(&self, p: &Poly) -> Element {
        let (mut scalars, mut vectors) = (Vec::new(), Vec::new());
        for v in p.vars().rev() {
            let value = match self.mains.iter().find(|(main, _)| *main == v) {
                Some((_, value)) if value.len() > 1 => {
                    vectors.push((v, *value));
                    continue;
                }
                Some((_, value)) => value.first().copied().unwrap_or(0),
                None => Rng::new(v.index() as u64).below(FIELD.modulus()),
            };
            let powers = std::iter::successors(Some(1), |&power| Some(FIELD.mul(power, value)));
            scalars.push((
                v,
                value,
                powers.take(p.degree(v).min(1024) as usize + 1).collect::<Vec<_>>(),
            ));
        }
        let mut sums: BTreeMap<Vec<u32>, u64> = BTreeMap::new();
        let (mut exponents, mut key) = (vec![0; p.ring().var_count()], Vec::new());
        for term in p.terms() {
            term.exponents(&mut exponents);
            let value = scalars.iter().fold(
                FIELD.reduce(term.coefficient()),
                |product, (v, value, powers)| {
                    let e = exponents[v.index()];
                    FIELD.mul(
                        product,
                        powers
                            .get(e as usize)
                            .copied()
                            .unwrap_or_else(|| FIELD.pow(*value, e.into())),
                    )
                },
            );
            key.clear();
            key.extend(vectors.iter().map(|(v, _)| exponents[v.index()]));
            match sums.get_mut(&key) {
                Some(sum) => *sum = FIELD.add(*sum, value),
                None => drop(sums.insert(key.clone(), value)),
            }
        }
        Tower(&self.extensions).horner(&sums.into_iter().rev().collect::<Vec<_>>(), &vectors, 0)
    }
}

fn trimmed(mut a: Element) -> Element {
    a.truncate(a.iter().rposition(|&c| c != 0).map_or(0, |i| i + 1));
    a
}

/// Adds `b` to `a`, or subtracts it.
fn accumulate(a: &mut Element, b: &[u64], subtract: bool) {
    a.resize(a.len().max(b.len()), 0);
    a.iter_mut()
        .zip(b)
        .for_each(|(a, &b)| *a = if subtract { FIELD.sub(*a, b) } else { FIELD.add(*a, b) });
    *a = trimmed(std::mem::take(a));
}

impl<'a> Tower<'a> {
    /// Sums terms in decreasing order over the variables from `depth` on.
    fn horner(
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
            accumulate(&mut sum, &self.horner(group, vectors, depth + 1), false);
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
        let i = self.0.iter().rposition(|&(_, below)| below < length)?;
        Some((self.0[i].0, self.0[i].1, Self(&self.0[..i])))
    }

    fn mul(self, a: &[u64], b: &[u64]) -> Element {
        let (a, b) = if a.len() <= b.len() { (a, b) } else { (b, a) };
        let Some((modulus, size, lower)) = self.top(b.len()).filter(|_| a.len() > 1) else {
            return trimmed(
                a.iter().flat_map(|&a| b.iter().map(move |&b| FIELD.mul(a, b))).collect(),
            );
        };
        if size == 1 {
            return mul_in_first_extension(a, b, modulus);
        }
        let (a, b) = (chunks(a, size), chunks(b, size));
        let mut product = vec![Element::new(); a.len() + b.len() - 1];
        for (i, a) in a.iter().enumerate() {
            product[i..]
                .iter_mut()
                .zip(&b)
                .for_each(|(sum, b)| accumulate(sum, &lower.mul(a, b), false));
        }
        while product.len() > modulus.len() {
            let top = product.pop().unwrap_or_default();
            let pairs = product.iter_mut().rev().zip(modulus.iter().rev());
            pairs.for_each(|(sum, m)| accumulate(sum, &lower.mul(&top, m), true));
        }
        flatten(&product, size)
    }

    /// By Euclid's algorithm, which gives up when it meets a zero divisor.
    fn inv(self, a: &[u64]) -> Option<Element> {
        let Some((modulus, size, lower)) = self.top(a.len()) else {
            return Some(vec![FIELD.inv(*a.first()?)?]);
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
                        .for_each(|(t, s)| accumulate(t, &lower.mul(&digit, s), true));
                    target
                        .truncate(target.iter().rposition(|c| !c.is_empty()).map_or(0, |i| i + 1));
                }
            }
            std::mem::swap(&mut earlier, &mut later);
        }
    }
}

fn mul_in_first_extension(a: &[u64], b: &[u64], modulus: &[Element]) -> Element {
    let (reversed, top): (Element, _) = (b.iter().rev().copied().collect(), b.len() - 1);
    let at = |k: usize| FIELD.dot(&a[k.saturating_sub(top)..], &reversed[top.saturating_sub(k)..]);
    let mut product: Element = (0..a.len() + top).map(at).collect();
    let lower: Element = modulus.iter().rev().map(|c| c.first().copied().unwrap_or(0)).collect();
    // The quotient's digits take the places from the degree up.
    for k in (0..product.len()).rev() {
        let first = (k + 1).max(lower.len()).min(product.len());
        product[k] = FIELD.sub(product[k], FIELD.dot(&product[first..], &lower[first - k - 1..]));
    }
    product.truncate(lower.len());
    trimmed(product)
}

fn chunks(a: &[u64], size: usize) -> Vec<Element> {
    a.chunks(size).map(|chunk| trimmed(chunk.to_vec())).collect()
}

fn flatten(coefficients: &[Element], size: usize) -> Element {
    let padded =
        coefficients.iter().flat_map(|c| c.iter().copied().chain(std::iter::repeat(0)).take(size));
    trimmed(padded.collect())
}
