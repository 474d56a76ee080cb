//! Arithmetic modulo eight odd primes below `2^31` at once, in Montgomery's form.
//!
//! The lanes never mix. So where one prime is unlucky, its lane is marked and carries on with
//! nonsense, while the others stay right.

use poly_core::{Budget, Integer, Result, Zp};

pub(crate) const LANES: usize = 8;

/// One residue for each prime, times `2^32`.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
#[repr(align(32))]
pub(crate) struct Residues(pub(crate) [u32; LANES]);

/// A sum of products of residues, kept below `2^32` times the prime.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
#[repr(align(64))]
pub(crate) struct Sums([u64; LANES]);

/// A set of lanes, one bit for each.
pub(crate) type LaneSet = u8;

#[inline(always)]
fn each<T: Copy + Default>(f: impl Fn(usize) -> T) -> [T; LANES] {
    // Without this barrier the compiler vectorises the callers' loops, with slow gathers.
    std::hint::black_box(());
    let mut out = [T::default(); LANES];
    for (lane, value) in out.iter_mut().enumerate() {
        *value = f(lane);
    }
    out
}

impl Residues {
    #[inline(always)]
    pub(crate) fn nonzero(self) -> LaneSet {
        self.0.iter().enumerate().fold(0, |set, (lane, &x)| set | u8::from(x != 0) << lane)
    }

    #[inline(always)]
    pub(crate) fn is_zero(self) -> bool {
        self.0.iter().fold(0, |any, x| any | x) == 0
    }
}

/// The same residue in every lane, for lanes that have the same prime.
impl From<u32> for Residues {
    #[inline(always)]
    fn from(residue: u32) -> Self {
        Self([residue; LANES])
    }
}

impl Sums {
    #[inline(always)]
    pub(crate) fn of(a: Residues) -> Self {
        Self(each(
            #[inline(always)]
            |i| u64::from(a.0[i]) << 32,
        ))
    }

    /// Whether nothing was added; a sum may also be zero modulo the primes.
    #[inline(always)]
    pub(crate) fn is_untouched(&self) -> bool {
        self.0.iter().fold(0, |any, x| any | x) == 0
    }
}

/// A loop over lanes. All that it calls must be inlined, to be compiled for each instruction set.
pub(crate) trait Kernel {
    type Output;
    fn run(self, m: Moduli, budget: &Budget) -> Result<Self::Output>;
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx512f,avx512vl")]
fn run_avx512<K: Kernel>(kernel: K, m: Moduli, budget: &Budget) -> Result<K::Output> {
    kernel.run(m, budget)
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2")]
fn run_avx2<K: Kernel>(kernel: K, m: Moduli, budget: &Budget) -> Result<K::Output> {
    kernel.run(m, budget)
}

#[derive(Clone, Copy)]
pub(crate) struct Moduli {
    pub(crate) primes: [u32; LANES],
    /// `-1/p` modulo `2^32`.
    inverses: [u32; LANES],
    /// `2^32 * p`.
    bounds: [u64; LANES],
}

impl Moduli {
    pub(crate) fn new(primes: [u32; LANES]) -> Self {
        // Newton's iteration doubles the correct bits, of which `p` itself has three.
        let inverse =
            |p: u32| (0..4).fold(p, |x, _| x.wrapping_mul(2u32.wrapping_sub(p.wrapping_mul(x))));
        let (inverses, bounds) =
            (primes.map(|p| inverse(p).wrapping_neg()), primes.map(|p| u64::from(p) << 32));
        Self { primes, inverses, bounds }
    }

    /// Runs `kernel` with the widest vector instructions that the processor has.
    ///
    /// Baseline x86-64 has two lanes and no comparison of 64-bit ones, and is several times slower.
    #[allow(unsafe_code)]
    pub(crate) fn run<K: Kernel>(self, kernel: K, budget: &Budget) -> Result<K::Output> {
        #[cfg(target_arch = "x86_64")]
        {
            if is_x86_feature_detected!("avx512f") && is_x86_feature_detected!("avx512vl") {
                // SAFETY: the processor has the features that the function is compiled for.
                return unsafe { run_avx512(kernel, self, budget) };
            }
            if is_x86_feature_detected!("avx2") {
                // SAFETY: as above.
                return unsafe { run_avx2(kernel, self, budget) };
            }
        }
        kernel.run(self, budget)
    }

    pub(crate) fn residues(&self, numbers: &[Integer]) -> Vec<Residues> {
        let fields = self.primes.map(|p| Zp::new(p.into()));
        let residues =
            |n: &Integer| self.small(each(|i| fields[i].map_or(0, |field| field.reduce(n))));
        numbers.iter().map(residues).collect()
    }

    /// The residues of numbers below `2^32`.
    pub(crate) fn small(&self, numbers: [u64; LANES]) -> Residues {
        Residues(each(|i| ((numbers[i] << 32) % u64::from(self.primes[i])) as u32))
    }

    pub(crate) fn one(&self) -> Residues {
        self.small([1; LANES])
    }

    /// The numbers from zero up to the primes that `a` stands for.
    pub(crate) fn plain(&self, a: Residues) -> [u32; LANES] {
        self.reduce(Sums(a.0.map(u64::from))).0
    }

    #[inline(always)]
    pub(crate) fn reduce(&self, sums: Sums) -> Residues {
        Residues(each(
            #[inline(always)]
            |i| {
                let multiple = u64::from((sums.0[i] as u32).wrapping_mul(self.inverses[i]));
                let rest = ((sums.0[i] + multiple * u64::from(self.primes[i])) >> 32) as u32;
                rest.min(rest.wrapping_sub(self.primes[i]))
            },
        ))
    }

    /// `sums + a * b`.
    #[inline(always)]
    pub(crate) fn add_product(&self, sums: Sums, a: Residues, b: Residues) -> Sums {
        Sums(each(
            #[inline(always)]
            |i| {
                let sum = sums.0[i].wrapping_add(u64::from(a.0[i]) * u64::from(b.0[i]));
                sum.min(sum.wrapping_sub(self.bounds[i]))
            },
        ))
    }

    #[inline(always)]
    pub(crate) fn mul(&self, a: Residues, b: Residues) -> Residues {
        self.reduce(self.add_product(Sums::default(), a, b))
    }

    #[inline(always)]
    pub(crate) fn sub(&self, a: Residues, b: Residues) -> Residues {
        Residues(each(
            #[inline(always)]
            |i| {
                let difference = a.0[i].wrapping_sub(b.0[i]);
                difference.min(difference.wrapping_add(self.primes[i]))
            },
        ))
    }

    #[inline(always)]
    pub(crate) fn neg(&self, a: Residues) -> Residues {
        self.sub(Residues::default(), a)
    }

    /// The sum of the products, as far as both reach.
    #[inline(always)]
    pub(crate) fn dot(&self, a: &[Residues], b: &[Residues]) -> Residues {
        let mut sums = Sums::default();
        for (&a, &b) in a.iter().zip(b) {
            sums = self.add_product(sums, a, b);
        }
        self.reduce(sums)
    }

    /// The inverse, by Fermat's theorem; zero in a lane that is zero.
    #[inline(always)]
    pub(crate) fn inv(&self, mut a: Residues) -> Residues {
        let mut power = self.one();
        for bit in 0..31 {
            let product = self.mul(power, a);
            let is_set = |i: usize| (self.primes[i] - 2) >> bit & 1 == 1;
            power = Residues(each(
                #[inline(always)]
                |i| if is_set(i) { product.0[i] } else { power.0[i] },
            ));
            a = self.mul(a, a);
        }
        power
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    struct Quotient(Vec<Residues>, Residues);

    impl Kernel for Quotient {
        type Output = [u32; LANES];
        #[inline(always)]
        fn run(self, m: Moduli, _: &Budget) -> Result<[u32; LANES]> {
            Ok(m.plain(m.mul(m.dot(&self.0, &self.0), m.inv(self.1))))
        }
    }

    #[test]
    fn long_sums_of_the_largest_residues_are_exact_with_and_without_vector_instructions() {
        let primes = [3, 5, 7, 65521, 2147483587, 2147483629, 2147483647, 1073741827];
        let (m, budget) = (Moduli::new(primes), Budget::unlimited());
        let largest = Residues(primes.map(|p| p - 1));
        let quotient = || Quotient(vec![largest; 1001], m.mul(largest, largest));
        assert_eq!(m.run(quotient(), &budget), Ok(primes.map(|p| 1001 % p)));
        assert_eq!(quotient().run(m, &budget), Ok(primes.map(|p| 1001 % p)));
    }
}
