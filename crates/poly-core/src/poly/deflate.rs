//! Polynomials in a power of a variable.

use malachite::base::num::arithmetic::traits::Gcd;

use crate::{Error, Poly, Result, Var};

impl Poly {
    /// The greatest `k` such that `v` occurs in all of `polys` only as powers of `v^k`; 1 if in none.
    pub fn common_step<'a>(polys: impl IntoIterator<Item = &'a Self>, v: Var) -> u32 {
        let mut exponents = polys.into_iter().flat_map(Self::terms).map(|term| term.exponent(v));
        exponents
            .try_fold(0, |step: u32, e| Some(step.gcd(e)).filter(|&step| step != 1))
            .unwrap_or(1)
            .max(1)
    }

    /// This polynomial with `v` in the place of `v^step`. Fails if another power of `v` occurs.
    pub fn deflate(&self, v: Var, step: u32) -> Result<Self> {
        let divides =
            step == 1 || step > 0 && self.terms().all(|term| term.exponent(v) % step == 0);
        divides
            .then(|| self.map_powers(v, step, |e| e / step))
            .ok_or(Error::Invalid("the step does not divide every exponent"))
    }

    /// This polynomial with `v^step` in the place of `v`.
    pub fn inflate(&self, v: Var, step: u32) -> Result<Self> {
        self.degree(v)
            .checked_mul(step)
            .map(|_| self.map_powers(v, step, |e| e * step))
            .ok_or(Error::TooLarge("an exponent"))
    }

    fn map_powers(&self, v: Var, step: u32, f: impl Fn(u32) -> u32) -> Self {
        if step == 1 {
            return self.clone();
        }
        self.map_exponents(self.ring(), |old, new| {
            new.copy_from_slice(old);
            new[v.index()] = f(old[v.index()]);
        })
    }
}
