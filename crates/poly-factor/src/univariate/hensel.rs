//! Quadratic Hensel lifting along a tree of factors.

use malachite::base::num::arithmetic::traits::{DivExact, Mod, ModInverse, Pow, SubMulAssign};
use poly_core::{Budget, Error, Integer, Natural, Result, UniPoly};

use crate::modular::ModPoly;

/// From this degree of quotient and divisor, division goes by a reciprocal series.
const SERIES_DEGREE: usize = 48;

const NOT_COPRIME: Error = Error::Internal("modular factors that must be coprime were not");

/// Arithmetic on polynomials modulo an integer.
pub(super) struct Residues<'a> {
    pub(super) modulus: Integer,
    pub(super) budget: &'a Budget,
}

impl Residues<'_> {
    pub(super) fn reduce(&self, p: &UniPoly) -> UniPoly {
        UniPoly::new(p.coefficients().iter().map(|c| c.mod_op(&self.modulus)))
    }

    pub(super) fn balanced(&self, c: &Integer) -> Integer {
        let c = c.mod_op(&self.modulus);
        if &c << 1u32 > self.modulus { c - &self.modulus } else { c }
    }

    pub(super) fn mul(&self, a: &UniPoly, b: &UniPoly) -> Result<UniPoly> {
        Ok(self.reduce(&a.mul(b, self.budget)?))
    }

    /// The quotient by a monic `b`.
    pub(super) fn quotient(&self, a: &UniPoly, b: &UniPoly) -> Result<UniPoly> {
        let length = a.coefficients().len().saturating_sub(b.degree());
        if length.min(b.degree()) >= SERIES_DEGREE {
            return self.series_quotient(a, b, length);
        }
        self.budget.spend((length * b.degree()) as u64 * (4 + b.height() / 64).pow(2))?;
        let mut q = a.coefficients()[a.coefficients().len() - length..].to_vec();
        for top in (0..length).rev() {
            let (lower, rest) = q.split_at_mut(top);
            rest[0] = (&rest[0]).mod_op(&self.modulus);
            for (c, d) in lower.iter_mut().rev().zip(b.coefficients().iter().rev().skip(1)) {
                c.sub_mul_assign(&rest[0], d);
            }
        }
        Ok(UniPoly::new(q))
    }

    fn series_quotient(&self, a: &UniPoly, b: &UniPoly, length: usize) -> Result<UniPoly> {
        let top = |p: &UniPoly, n| UniPoly::new(p.coefficients().iter().rev().take(n).cloned());
        let low_product = |a: &UniPoly, b: &UniPoly, n| {
            let product = a.mul(b, self.budget)?.into_coefficients();
            Ok(UniPoly::new(product.into_iter().take(n).map(|c| c.mod_op(&self.modulus))))
        };
        let mut reciprocal = UniPoly::new([1]);
        for halvings in (0..length.next_power_of_two().ilog2()).rev() {
            let n = length.div_ceil(1 << halvings);
            let correction = combine(
                &UniPoly::new([2]),
                &low_product(&top(b, n), &reciprocal, n)?,
                &(-1).into(),
            );
            reciprocal = low_product(&reciprocal, &correction, n)?;
        }
        let mut q = low_product(&top(a, length), &reciprocal, length)?.into_coefficients();
        q.resize(length, Integer::default());
        Ok(UniPoly::new(q.into_iter().rev()))
    }

    /// `a * b` modulo the monic `m`.
    fn mul_mod(&self, a: &UniPoly, b: &UniPoly, m: &UniPoly) -> Result<UniPoly> {
        let remainder = |p: &UniPoly| {
            let multiple = self.quotient(p, m)?.mul(m, self.budget)?;
            Ok(self.reduce(&combine(p, &multiple, &(-1).into())))
        };
        remainder(&self.mul(&remainder(a)?, b)?)
    }
}

/// `a + scale * b`.
fn combine(a: &UniPoly, b: &UniPoly, scale: &Integer) -> UniPoly {
    let mut sum = a.coefficients().to_vec();
    sum.resize(sum.len().max(b.coefficients().len()), Integer::default());
    sum.iter_mut().zip(b.coefficients()).for_each(|(s, c)| *s += c * scale);
    UniPoly::new(sum)
}

/// The monic factors of `f` modulo `p^precision` that lie above the monic `factors` modulo `p`.
pub(super) fn lift(
    f: &UniPoly,
    factors: &[ModPoly],
    precision: u64,
    budget: &Budget,
) -> Result<Vec<UniPoly>> {
    let modulus = Natural::from(factors[0].field.modulus()).pow(precision);
    let lead = f.coefficients()[f.degree()].unsigned_abs_ref() % &modulus;
    let inverse = UniPoly::new([lead.mod_inverse(&modulus).ok_or(NOT_COPRIME)?]);
    let monic = Residues { modulus: modulus.into(), budget }.mul(f, &inverse)?;
    lift_tree(monic, factors, precision, budget)
}

fn lift_tree(
    f: UniPoly,
    factors: &[ModPoly],
    precision: u64,
    budget: &Budget,
) -> Result<Vec<UniPoly>> {
    if factors.len() == 1 {
        return Ok(vec![f]);
    }
    let mut degree = 0;
    let light = factors.iter().take_while(|factor| {
        degree += factor.degree();
        2 * degree <= f.degree()
    });
    let (left, right) = factors.split_at(light.count().max(1));
    let product = |part: &[ModPoly]| part[1..].iter().fold(part[0].clone(), |p, f| p.mul(f));
    let (g, h) = lift_pair(&f, &product(left), &product(right), precision, budget)?;
    Ok([lift_tree(g, left, precision, budget)?, lift_tree(h, right, precision, budget)?].concat())
}

/// Lifts `f = g * h`, keeping `s * g + t * h = 1` one step behind.
fn lift_pair(
    f: &UniPoly,
    g: &ModPoly,
    h: &ModPoly,
    precision: u64,
    budget: &Budget,
) -> Result<(UniPoly, UniPoly)> {
    let p = Integer::from(g.field.modulus());
    let wide = |m: &ModPoly| UniPoly::new(m.coefficients().iter().copied());
    let (mut s, mut t) =
        (wide(&g.inverse_mod(h).ok_or(NOT_COPRIME)?), wide(&h.inverse_mod(g).ok_or(NOT_COPRIME)?));
    let (mut g, mut h, mut reached, minus) = (wide(g), wide(h), 1, Integer::from(-1));
    for halvings in (0..precision.next_power_of_two().ilog2()).rev() {
        let target = precision.div_ceil(1 << halvings);
        let (old, step) =
            ((&p).pow(reached), Residues { modulus: (&p).pow(target - reached), budget });
        let digits = |e: UniPoly| {
            step.reduce(&UniPoly::new(e.into_coefficients().into_iter().map(|c| c.div_exact(&old))))
        };
        let (low_g, low_h, low_s, low_t) =
            (step.reduce(&g), step.reduce(&h), step.reduce(&s), step.reduce(&t));
        let error = digits(combine(f, &g.mul(&h, budget)?, &minus));
        g = combine(&g, &step.mul_mod(&error, &low_t, &low_g)?, &old);
        h = combine(&h, &step.mul_mod(&error, &low_s, &low_h)?, &old);
        if halvings > 0 {
            let rest = combine(&UniPoly::new([1]), &s.mul(&g, budget)?, &minus);
            let error = digits(combine(&rest, &t.mul(&h, budget)?, &minus));
            s = combine(&s, &step.mul_mod(&error, &low_s, &low_h)?, &old);
            t = combine(&t, &step.mul_mod(&error, &low_t, &low_g)?, &old);
        }
        reached = target;
    }
    Ok((g, h))
}
