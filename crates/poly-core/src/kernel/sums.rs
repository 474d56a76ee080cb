//! Arrays of accumulators, from one word each to arbitrary integers.

use malachite::base::num::arithmetic::traits::AddMulAssign;

use crate::{Integer, Natural};

/// Accumulators for sums of products of coefficients.
pub(super) trait Sums {
    /// A coefficient in the form that the inner loop reads.
    type Factor;

    fn new(slots: usize, size: Size) -> Self;
    /// Words of memory in one accumulator.
    fn words(size: Size) -> usize;
    fn load(&mut self, c: &Integer, negated: bool) -> Self::Factor;
    /// Adds `a * factors[i]` to the slot `base + offsets[i]`, for each `i`.
    fn add_row(&mut self, base: u32, a: &Self::Factor, offsets: &[u32], factors: &[Self::Factor]);
    /// Adds an integer within the size of a sum.
    fn add(&mut self, slot: usize, c: &Integer);
    /// Empties a slot, and returns its sum unless that is zero.
    fn take(&mut self, slot: usize) -> Option<Integer>;
}

/// Bounds in bits on the factors and on every partial sum.
#[derive(Clone, Copy)]
pub(super) struct Size {
    pub(super) left: u64,
    pub(super) right: u64,
    pub(super) sum: u64,
}

/// From this many bits in both factors, malachite's products beat the schoolbook loop.
pub(super) const SCHOOLBOOK_BITS: u64 = 64 * 24;

impl Size {
    /// The work of one product.
    pub(super) fn cost(self) -> u64 {
        let (a, b) = (self.left / 64 + 1, self.right / 64 + 1);
        let (short, long) = (a.min(b), a.max(b));
        if long == 1 { 1 } else { 4 + long * short.min(5 * short.isqrt()) }
    }
}

/// Calls a function that is generic over [`Sums`] with the narrowest kind that holds `size`.
macro_rules! with_sums {
    ($size:expr, $function:ident($($argument:expr),*)) => {{
        use $crate::kernel::sums::{Large, Limbs, SCHOOLBOOK_BITS, Triple, Words};
        let size = $size;
        match (size.left.max(size.right), size.sum) {
            (..64, ..64) => $function::<Words<i64>>($($argument),*),
            (..64, ..128) => $function::<Words<i128>>($($argument),*),
            (..64, ..192) => $function::<Words<Triple>>($($argument),*),
            _ if size.left.min(size.right) < SCHOOLBOOK_BITS => $function::<Limbs>($($argument),*),
            _ => $function::<Large>($($argument),*),
        }
    }};
}
pub(super) use with_sums;

/// A signed sum of products of words, held in registers.
pub(super) trait WordSum: Copy + Default + PartialEq {
    fn add_product(&mut self, a: i64, b: i64);
    fn add_integer(&mut self, c: &Integer);
    fn to_integer(self) -> Integer;
}

/// The low three words of `c`, in two's complement.
fn low_words(c: &Integer) -> Triple {
    let limb = |i| c.unsigned_abs_ref().as_limbs_asc().get(i).copied().unwrap_or(0);
    let size = Triple::of(u128::from(limb(1)) << 64 | u128::from(limb(0)), limb(2));
    if *c < 0 { size.negated() } else { size }
}

impl WordSum for i64 {
    #[inline]
    fn add_product(&mut self, a: i64, b: i64) {
        *self += a * b;
    }
    fn add_integer(&mut self, c: &Integer) {
        *self += low_words(c).0[0] as i64;
    }
    fn to_integer(self) -> Integer {
        self.into()
    }
}

impl WordSum for i128 {
    #[inline]
    fn add_product(&mut self, a: i64, b: i64) {
        *self += i128::from(a) * i128::from(b);
    }
    fn add_integer(&mut self, c: &Integer) {
        *self += low_words(c).low() as i128;
    }
    fn to_integer(self) -> Integer {
        let size = self.unsigned_abs();
        let size = match u64::try_from(size) {
            Ok(word) => Natural::from(word),
            Err(_) => Natural::from_owned_limbs_asc(vec![size as u64, (size >> 64) as u64]),
        };
        Integer::from_sign_and_abs(self >= 0, size)
    }
}

/// Three words in two's complement, least first.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Triple([u64; 3]);

impl Triple {
    #[inline]
    fn of(low: u128, high: u64) -> Self {
        Self([low as u64, (low >> 64) as u64, high])
    }
    #[inline]
    fn low(self) -> u128 {
        u128::from(self.0[1]) << 64 | u128::from(self.0[0])
    }
    #[inline]
    fn plus(self, low: u128, high: u64) -> Self {
        let (low, carry) = self.low().overflowing_add(low);
        Self::of(low, self.0[2].wrapping_add(high).wrapping_add(u64::from(carry)))
    }
    fn negated(self) -> Self {
        Self(self.0.map(|word| !word)).plus(1, 0)
    }
}

impl WordSum for Triple {
    #[inline]
    fn add_product(&mut self, a: i64, b: i64) {
        let product = i128::from(a) * i128::from(b);
        *self = self.plus(product as u128, (product >> 127) as u64);
    }
    fn add_integer(&mut self, c: &Integer) {
        let c = low_words(c);
        *self = self.plus(c.low(), c.0[2]);
    }
    fn to_integer(self) -> Integer {
        let positive = self.0[2] >> 63 == 0;
        let size = if positive { self } else { self.negated() };
        Integer::from_sign_and_abs(positive, Natural::from_limbs_asc(&size.0))
    }
}

/// Factors of one word.
pub(super) struct Words<T>(Vec<T>);

impl<T: WordSum> Sums for Words<T> {
    type Factor = i64;

    fn new(slots: usize, _: Size) -> Self {
        Self(vec![T::default(); slots])
    }
    fn words(_: Size) -> usize {
        size_of::<T>() / 8
    }
    #[inline]
    fn load(&mut self, c: &Integer, negated: bool) -> i64 {
        let size = c.unsigned_abs_ref().as_limbs_asc().first().map_or(0, |&limb| limb as i64);
        if (*c < 0) == negated { size } else { -size }
    }
    #[inline]
    fn add_row(&mut self, base: u32, &a: &i64, offsets: &[u32], factors: &[i64]) {
        let slots = &mut self.0[base as usize..];
        for (&offset, &b) in offsets.iter().zip(factors) {
            slots[offset as usize].add_product(a, b);
        }
    }
    fn add(&mut self, slot: usize, c: &Integer) {
        self.0[slot].add_integer(c);
    }
    #[inline]
    fn take(&mut self, slot: usize) -> Option<Integer> {
        (self.0[slot] != T::default()).then(|| std::mem::take(&mut self.0[slot]).to_integer())
    }
}

/// Factors of a few words. Positive and negative products are summed apart, so carries stay short.
pub(super) struct Limbs {
    width: usize,
    sums: Vec<u64>,
    arena: Vec<u64>,
}

pub(super) struct LimbFactor {
    start: usize,
    length: u32,
    negative: bool,
}

/// Adds `a * b` to `sum`, which has room for the result.
#[inline]
fn add_scaled(sum: &mut [u64], a: u64, b: &[u64]) {
    let (low, high) = sum.split_at_mut(b.len());
    let mut carry = 0;
    for (s, &b) in low.iter_mut().zip(b) {
        let wide = u128::from(a) * u128::from(b) + u128::from(*s) + u128::from(carry);
        (*s, carry) = (wide as u64, (wide >> 64) as u64);
    }
    for s in high {
        let overflow;
        (*s, overflow) = s.overflowing_add(carry);
        if !overflow {
            break;
        }
        carry = 1;
    }
}

impl Sums for Limbs {
    type Factor = LimbFactor;

    fn new(slots: usize, size: Size) -> Self {
        let width = Self::words(size) / 2;
        Self { width, sums: vec![0; 2 * width * slots], arena: Vec::new() }
    }
    fn words(size: Size) -> usize {
        2 * (size.sum as usize / 64 + 1)
    }
    fn load(&mut self, c: &Integer, negated: bool) -> LimbFactor {
        let (start, limbs) = (self.arena.len(), c.unsigned_abs_ref().as_limbs_asc());
        self.arena.extend_from_slice(limbs);
        LimbFactor { start, length: limbs.len() as u32, negative: (*c < 0) != negated }
    }
    fn add_row(&mut self, base: u32, a: &LimbFactor, offsets: &[u32], factors: &[LimbFactor]) {
        let x = &self.arena[a.start..][..a.length as usize];
        for (&offset, b) in offsets.iter().zip(factors) {
            let y = &self.arena[b.start..][..b.length as usize];
            let half = 2 * (base + offset) as usize + usize::from(a.negative != b.negative);
            let sum = &mut self.sums[half * self.width..][..self.width];
            let (short, long) = if x.len() <= y.len() { (x, y) } else { (y, x) };
            for (shift, &limb) in short.iter().enumerate() {
                add_scaled(&mut sum[shift..], limb, long);
            }
        }
    }
    fn add(&mut self, slot: usize, c: &Integer) {
        let sum = &mut self.sums[(2 * slot + usize::from(*c < 0)) * self.width..][..self.width];
        add_scaled(sum, 1, c.unsigned_abs_ref().as_limbs_asc());
    }
    fn take(&mut self, slot: usize) -> Option<Integer> {
        let both = &mut self.sums[2 * slot * self.width..][..2 * self.width];
        let (plus, minus) = both.split_at_mut(self.width);
        let sum = (0..self.width).rfind(|&i| plus[i] != minus[i]).map(|top| {
            let positive = plus[top] > minus[top];
            let (large, small) = if positive { (plus, minus) } else { (minus, plus) };
            let mut borrow = false;
            for (l, &s) in large[..=top].iter_mut().zip(&*small) {
                let wide = u128::from(*l).wrapping_sub(u128::from(s) + u128::from(borrow));
                (*l, borrow) = (wide as u64, wide >> 64 != 0);
            }
            Integer::from_sign_and_abs(positive, Natural::from_limbs_asc(&large[..=top]))
        });
        both.fill(0);
        sum
    }
}

/// Factors of any size.
pub(super) struct Large(Vec<Integer>);

impl Sums for Large {
    type Factor = Integer;

    fn new(slots: usize, _: Size) -> Self {
        Self(vec![Integer::default(); slots])
    }
    fn words(_: Size) -> usize {
        size_of::<Integer>() / 8
    }
    fn load(&mut self, c: &Integer, negated: bool) -> Integer {
        if negated { -c } else { c.clone() }
    }
    fn add_row(&mut self, base: u32, a: &Integer, offsets: &[u32], factors: &[Integer]) {
        for (&offset, b) in offsets.iter().zip(factors) {
            self.0[(base + offset) as usize].add_mul_assign(a, b);
        }
    }
    fn add(&mut self, slot: usize, c: &Integer) {
        self.0[slot] += c;
    }
    fn take(&mut self, slot: usize) -> Option<Integer> {
        Some(std::mem::take(&mut self.0[slot])).filter(|sum| *sum != 0)
    }
}
