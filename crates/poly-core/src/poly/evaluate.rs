//! Substitution of rational values.

use malachite::base::num::arithmetic::traits::{AddMulAssign, Pow};
use malachite::base::num::basic::traits::{One, Zero};
use malachite::base::num::logic::traits::SignificantBits;

use super::multiply::MAX_BITS;
use crate::{Budget, Error, Integer, Point, Poly, Rational, Result, Sign, Var};

impl Poly {
    /// This polynomial at `v = n/d`, times `d^degree(v)` so that it stays integral.
    pub fn substitute(&self, v: Var, value: &Rational, budget: &Budget) -> Result<Self> {
        let degree = self.degree(v);
        if degree == 0 || *value == 0 {
            return Ok(if degree == 0 { self.clone() } else { self.coefficient(v, 0) });
        }
        let bits = u64::from(degree).saturating_mul(value.significant_bits());
        if bits > MAX_BITS {
            return Err(Error::TooLarge("a number"));
        }
        budget
            .spend(self.term_count() as u64 * (16 + (bits / 64 + 1) * (self.height() / 64 + 1)))?;
        let numerator = Integer::from_sign_and_abs_ref(*value >= 0, value.numerator_ref());
        let denominator = Integer::from(value.denominator_ref());
        let mut powers: Vec<Option<Integer>> = vec![None; self.dense_length(v)?];
        let (layout, field) = (self.0.layout, self.0.layout.field(v));
        let (mut monomials, mut sums) = (Vec::new(), Vec::<Integer>::new());
        let mut monomial = vec![0; layout.words()];
        for term in self.terms() {
            let e = field.get(term.monomial);
            let power = powers[e as usize].get_or_insert_with(|| {
                (&numerator).pow(u64::from(e)) * (&denominator).pow(u64::from(degree - e))
            });
            monomial.copy_from_slice(term.monomial);
            field.set(&mut monomial, 0);
            match sums.last_mut() {
                Some(sum) if monomials.ends_with(&monomial) => {
                    sum.add_mul_assign(term.coefficient, &*power);
                    if *sum == 0 {
                        sums.pop();
                        monomials.truncate(sums.len() * layout.words());
                    }
                }
                _ => {
                    monomials.extend_from_slice(&monomial);
                    sums.push(term.coefficient * &*power);
                }
            }
        }
        Ok(Self::from_unsorted(self.ring(), layout, monomials, sums))
    }

    /// This polynomial with the coordinates of `point` put in, up to a positive constant.
    ///
    /// ```
    /// use poly_core::{Budget, Point, Rational, Ring};
    ///
    /// let (ring, budget) = (Ring::new(["y", "x"])?, Budget::unlimited());
    /// let half = Point::new().with(ring.var("x").unwrap(), Rational::from_signeds(1, 2));
    /// assert_eq!(ring.parse("y - x^2")?.specialize(&half, &budget)?.to_string(), "4*y - 1");
    /// # Ok::<(), poly_core::Error>(())
    /// ```
    pub fn specialize(&self, point: &Point, budget: &Budget) -> Result<Self> {
        point.iter().try_fold(self.clone(), |p, (v, value)| {
            match v.index() < p.ring().var_count() {
                true => p.substitute(v, value, budget),
                false => Err(Error::MixedRings),
            }
        })
    }

    /// The sign at `point`, which must give every variable that occurs.
    pub fn sign_at(&self, point: &Point, budget: &Budget) -> Result<Sign> {
        self.specialize(point, budget)?.as_constant().map(Sign::of).ok_or(MISSING)
    }

    /// The value at `point`, which must give every variable that occurs.
    pub fn value_at(&self, point: &Point, budget: &Budget) -> Result<Rational> {
        let (mut p, mut scale) = (self.clone(), Rational::ONE);
        for v in self.vars() {
            let (value, degree) = (point.get(v).ok_or(MISSING)?, p.degree(v));
            p = p.substitute(v, value, budget)?;
            scale *= Rational::from(value.denominator_ref().pow(u64::from(degree)));
        }
        Ok(p.as_constant().map_or(Rational::ZERO, Rational::from) / scale)
    }
}

const MISSING: Error = Error::Invalid("the point lacks a coordinate");
