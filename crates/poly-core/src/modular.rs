//! Arithmetic modulo a word-size prime.

use malachite::base::num::factorization::traits::IsPrime;

use crate::Integer;

/// The field of integers modulo a prime below `2^62`. Elements are `u64` values in `0..p`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Zp {
    p: u64,
    shift: u32,
    /// Möller and Granlund's reciprocal of `p << shift`.
    reciprocal: u64,
}

/// The largest primes below `2^62`, as distances from it: most jobs need no others.
const FIRST_PRIMES: [u64; 10] = [57, 87, 117, 143, 153, 167, 171, 195, 203, 273];

impl Zp {
    /// The field of `p` elements, if `p` is a prime below `2^62`.
    pub fn new(p: u64) -> Option<Self> {
        (p < 1 << 62 && p.is_prime()).then(|| Self::of_prime(p))
    }

    /// The field of the largest prime below `2^62`.
    pub const LARGEST: Self = Self::of_prime((1 << 62) - FIRST_PRIMES[0]);

    /// The fields of the primes below `2^62`, largest first.
    pub fn large_primes() -> impl Iterator<Item = Self> + Clone {
        let known = FIRST_PRIMES.into_iter().map(|gap| Self::of_prime((1 << 62) - gap));
        known.chain((3..(1 << 62) - FIRST_PRIMES[9]).rev().filter_map(Self::new))
    }

    const fn of_prime(p: u64) -> Self {
        let shift = p.leading_zeros();
        Self { p, shift, reciprocal: (u128::MAX / (p << shift) as u128) as u64 }
    }

    /// The prime.
    #[inline]
    pub fn modulus(self) -> u64 {
        self.p
    }

    /// `a + b`.
    #[inline]
    pub fn add(&self, a: u64, b: u64) -> u64 {
        let sum = a + b;
        sum.min(sum.wrapping_sub(self.p))
    }

    /// `a - b`.
    #[inline]
    pub fn sub(&self, a: u64, b: u64) -> u64 {
        let difference = a.wrapping_sub(b);
        difference.min(difference.wrapping_add(self.p))
    }

    /// `-a`.
    #[inline]
    pub fn neg(&self, a: u64) -> u64 {
        self.sub(0, a)
    }

    /// `a * b`.
    #[inline]
    pub fn mul(&self, a: u64, b: u64) -> u64 {
        self.reduce_shifted(u128::from(a << self.shift) * u128::from(b))
    }

    /// `a` to the power `exponent`.
    pub fn pow(&self, a: u64, exponent: u64) -> u64 {
        (0..u64::BITS - exponent.leading_zeros()).rev().fold(1, |power, bit| {
            let square = self.mul(power, power);
            if exponent >> bit & 1 == 1 { self.mul(square, a) } else { square }
        })
    }

    /// `1 / a`, unless `a` is zero.
    pub fn inv(&self, a: u64) -> Option<u64> {
        let (mut r, mut next_r, mut t, mut next_t) = (self.p, a, 0i64, 1i64);
        while let Some(q) = r.checked_div(next_r) {
            (r, next_r) = (next_r, r - q * next_r);
            (t, next_t) = (next_t, t - q as i64 * next_t);
        }
        (r == 1).then(|| if t < 0 { self.p - t.unsigned_abs() } else { t as u64 })
    }

    /// The sum of the products `a[i] * b[i]`, as far as the shorter slice goes.
    #[inline]
    pub fn dot(&self, a: &[u64], b: &[u64]) -> u64 {
        let pairs = a.iter().zip(b);
        if self.p < 1 << 16 {
            // The casts tell the compiler that it may use its vector instructions.
            let sum = pairs.map(|(&a, &b)| u64::from(a as u32) * u64::from(b as u32)).sum();
            return self.reduce_pair(0, sum);
        }
        let (sum, carries) = pairs.fold((0u128, 0), |(sum, carries), (&a, &b)| {
            let (sum, carry) = sum.overflowing_add(u128::from(a) * u128::from(b));
            (sum, carries + u64::from(carry))
        });
        let high = (sum >> 64) as u64;
        let high =
            if carries == 0 && high < self.p { high } else { self.reduce_pair(carries, high) };
        self.reduce_pair(high, sum as u64)
    }

    /// The residue of a double word, such as a sum of up to 16 products.
    #[inline]
    pub fn reduce_wide(&self, value: u128) -> u64 {
        let high = (value >> 64) as u64;
        let high = if high < self.p { high } else { self.reduce_pair(0, high) };
        self.reduce_pair(high, value as u64)
    }

    /// The residue of an integer.
    #[inline]
    pub fn reduce(&self, value: &Integer) -> u64 {
        let residue = match value.unsigned_abs_ref().as_limbs_asc() {
            &[limb] if limb < self.p => limb,
            limbs => limbs.iter().rev().fold(0, |high, &limb| self.reduce_pair(high, limb)),
        };
        if *value < 0 { self.neg(residue) } else { residue }
    }

    /// Needs `high < p`.
    #[inline]
    fn reduce_pair(&self, high: u64, low: u64) -> u64 {
        self.reduce_shifted((u128::from(high) << 64 | u128::from(low)) << (self.shift & 63))
    }

    /// Division by an invariant integer (Möller and Granlund, 2011).
    #[inline]
    fn reduce_shifted(&self, value: u128) -> u64 {
        let divisor = self.p << self.shift;
        let estimate = (u128::from(self.reciprocal) * (value >> 64)).wrapping_add(value);
        let quotient = ((estimate >> 64) as u64).wrapping_add(1);
        let rest = (value as u64).wrapping_sub(quotient.wrapping_mul(divisor));
        let rest = if rest > estimate as u64 { rest.wrapping_add(divisor) } else { rest };
        rest.min(rest.wrapping_sub(divisor)) >> self.shift
    }
}
