//! From images modulo many primes to vectors of rationals.
//!
//! The result is only likely; the caller proves it, and on a failure starts again with other primes.

use malachite::base::num::arithmetic::traits::{AddMulAssign, DivExact, ModInverse};
use malachite::base::num::logic::traits::SignificantBits;
use poly_core::{Budget, Integer, Natural, Rational, Result};
use rayon::prelude::*;

use crate::lanes::{LANES, LaneSet, Moduli, Residues};
use crate::options::Primes;

/// Vectors modulo eight primes, less the lanes that have failed.
pub(crate) struct Image {
    pub(crate) vectors: Vec<Vec<Residues>>,
    pub(crate) failed: LaneSet,
}

impl Image {
    /// This image if its vectors have these lengths; otherwise one that does, and has failed.
    pub(crate) fn shaped(self, lengths: &[usize]) -> Self {
        if self.vectors.iter().map(Vec::len).eq(lengths.iter().copied()) {
            return self;
        }
        let vectors = lengths.iter().map(|&length| vec![Residues::default(); length]).collect();
        Self { vectors, failed: LaneSet::MAX }
    }
}

/// Rationals over one denominator.
pub(crate) struct Scaled {
    pub(crate) numerators: Vec<Integer>,
    pub(crate) denominator: Natural,
}

/// A number is believed if it is this many bits shorter than it might be by chance.
const MARGIN: u64 = 24;

/// The rational vectors with these images; `None` if most lanes fail, as when the first prime was
/// unlucky. All images must have one shape.
pub(crate) fn lift(
    image: impl Fn(Moduli) -> Result<Image> + Sync,
    primes: &mut Primes,
    budget: &Budget,
) -> Result<Option<Vec<Scaled>>> {
    let mut images = Images::default();
    loop {
        // An eighth more each time, in pairs for two threads; the count must not depend on the threads.
        let count = if images.all.len() < 2 { 1 } else { images.all.len().div_ceil(16) * 2 };
        let moduli: Vec<Moduli> = (0..count).map(|_| primes.take_lanes()).collect();
        let new = moduli.into_par_iter().map(|m| Ok((m, image(m)?)));
        images.all.extend(new.collect::<Result<Vec<_>>>()?);
        let good = images.lanes().count();
        tracing::debug!(primes = good, "lifting");
        if 2 * good < images.all.len() * LANES {
            return Ok(None);
        }
        if let Some(vectors) = images.reconstruct(budget)? {
            return Ok(Some(vectors));
        }
    }
}

#[derive(Default)]
struct Images {
    all: Vec<(Moduli, Image)>,
}

impl Images {
    /// The place of the image and the lane, for each prime that has not failed.
    fn lanes(&self) -> impl Iterator<Item = (usize, usize)> {
        let all = (0..self.all.len()).flat_map(|i| (0..LANES).map(move |lane| (i, lane)));
        all.filter(|&(i, lane)| self.all[i].1.failed >> lane & 1 == 0)
    }

    /// A few entries are tried first, so that too few primes are noticed cheaply.
    fn reconstruct(&self, budget: &Budget) -> Result<Option<Vec<Scaled>>> {
        let crt = Crt::new(self, budget)?;
        let lengths: Vec<usize> = self.all[0].1.vectors.iter().map(Vec::len).collect();
        for (vector, &length) in
            lengths.iter().enumerate().rev().take(4).chain(lengths.iter().enumerate().take(1))
        {
            if crt.vector(vector, (0..length).step_by(length / 4 + 1), budget)?.is_none() {
                return Ok(None);
            }
        }
        let vectors =
            lengths.par_iter().enumerate().map(|(i, &length)| crt.vector(i, 0..length, budget));
        Ok(vectors.collect::<Result<Vec<_>>>()?.into_iter().collect())
    }
}

/// Chinese remaindering, by the idempotents of the primes.
struct Crt<'a> {
    images: &'a Images,
    modulus: Natural,
    /// For each image and lane, the number that is 1 modulo its prime and 0 modulo the others.
    units: Vec<[Natural; LANES]>,
}

impl<'a> Crt<'a> {
    fn new(images: &'a Images, budget: &Budget) -> Result<Self> {
        let prime = |(i, lane): (usize, usize)| Natural::from(images.all[i].0.primes[lane]);
        let modulus: Natural = images.lanes().map(prime).product();
        let mut units = vec![<[Natural; LANES]>::default(); images.all.len()];
        for (i, lane) in images.lanes() {
            budget.spend(200 + 8 * modulus.limb_count())?;
            let p = prime((i, lane));
            let others = (&modulus).div_exact(&p);
            units[i][lane] = (&others % &p).mod_inverse(&p).unwrap_or_default() * others;
        }
        Ok(Self { images, modulus, units })
    }

    fn entry(&self, vector: usize, place: usize) -> Natural {
        let mut sum = Natural::default();
        for ((m, image), units) in self.images.all.iter().zip(&self.units) {
            for (unit, residue) in units.iter().zip(m.plain(image.vectors[vector][place])) {
                sum.add_mul_assign(unit, Natural::from(residue));
            }
        }
        sum % &self.modulus
    }

    /// Scaled by the denominator so far, most entries are integers already.
    fn vector(
        &self,
        vector: usize,
        places: impl Iterator<Item = usize>,
        budget: &Budget,
    ) -> Result<Option<Scaled>> {
        let Some(bits) = self.modulus.significant_bits().checked_sub(MARGIN + 2) else {
            return Ok(None);
        };
        let (limbs, bound) = (self.modulus.limb_count(), Natural::from(1u8) << (bits / 2));
        let mut scaled = Scaled { numerators: Vec::new(), denominator: Natural::from(1u8) };
        for place in places {
            budget.spend(200 + 40 * limbs + 4 * limbs * limbs)?;
            let residue = self.entry(vector, place) * &scaled.denominator % &self.modulus;
            let negative = &self.modulus - &residue;
            let size = (&residue).min(&negative);
            if size.significant_bits() + 8 <= bits {
                scaled.numerators.push(Integer::from_sign_and_abs_ref(residue < negative, size));
                continue;
            }
            budget.spend(500 + 40 * limbs * limbs)?;
            let Some(x) =
                Rational::reconstruct_with_bounds(residue, self.modulus.clone(), &bound, &bound)
            else {
                return Ok(None);
            };
            scaled.push_fraction(&x);
            if scaled.denominator.significant_bits() > bits / 2 {
                return Ok(None);
            }
        }
        Ok(Some(scaled))
    }
}

impl Scaled {
    /// Adds the entry `x` over the present denominator.
    fn push_fraction(&mut self, x: &Rational) {
        let factor = Integer::from(x.denominator_ref());
        self.numerators.iter_mut().for_each(|n| *n *= &factor);
        self.denominator *= x.denominator_ref();
        self.numerators.push(Integer::from_sign_and_abs_ref(*x >= 0, x.numerator_ref()));
    }
}
