//! Seeded pseudo-random numbers and polynomials.

use crate::{Poly, PolyBuilder, Ring};

/// The SplitMix64 generator. Algorithms seed it with a constant, so every run is the same.
#[derive(Clone, Debug)]
pub struct Rng(u64);

impl Rng {
    /// The generator with this seed.
    pub fn new(seed: u64) -> Self {
        Self(seed)
    }

    /// The next 64 bits.
    pub fn word(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let z = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let z = (z ^ z >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        z ^ z >> 31
    }

    /// A number in `0..bound`, or 0 if `bound` is 0.
    pub fn below(&mut self, bound: u64) -> u64 {
        ((u128::from(self.word()) * u128::from(bound)) >> 64) as u64
    }

    /// A number in `-bound..=bound`.
    pub fn signed(&mut self, bound: u32) -> i64 {
        self.below(2 * u64::from(bound) + 1) as i64 - i64::from(bound)
    }

    /// A sum of `terms` terms, with exponents up to `degree` and coefficients of up to `bits` bits.
    pub fn poly(&mut self, ring: &Ring, terms: usize, degree: u32, bits: u64) -> Poly {
        let mut builder = PolyBuilder::new(ring);
        for _ in 0..terms {
            let exponents: Vec<u32> =
                ring.vars().map(|_| self.below(u64::from(degree) + 1) as u32).collect();
            let limbs: Vec<u64> = (0..bits.div_ceil(64)).map(|_| self.word()).collect();
            let size = crate::Natural::from_owned_limbs_asc(limbs) >> (bits.wrapping_neg() % 64);
            builder.push(&exponents, crate::Integer::from_sign_and_abs(self.below(2) == 0, size));
        }
        builder.finish()
    }
}
