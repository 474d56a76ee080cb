//! The sign of a polynomial at the roots `(-b ± √Δ) / 2a` of a quadratic, where `a` is not zero.
//!
//! It is the sign of `A ± B√Δ`: that of `A` where the norm `A² − B²Δ` is positive, and that of `±B`
//! where it is negative.

use poly_core::{Budget, Poly, Result, Sign, Var};
use sas_logic::{Formula, Signs};

use super::Rewriter;

/// `t = a v^2 + b v + c`.
pub(super) struct Quadratic<'a> {
    t: &'a Poly,
    v: Var,
    a: Poly,
    b: Poly,
    c: Poly,
    pub(super) discriminant: Poly,
}

/// `A` and `B` are these times `a` and `scale`, and the norm is this times `a`.
struct Surd {
    rational: Poly,
    radical: Poly,
    norm: Poly,
    scale: Poly,
}

/// A polynomial's value at the roots, up to a positive factor.
enum Value {
    /// The product of these, at both.
    Rational([Poly; 2]),
    Surd(Surd),
}

impl<'a> Quadratic<'a> {
    pub(super) fn new(t: &'a Poly, v: Var, budget: &Budget) -> Result<Self> {
        let [c, b, a] = [0, 1, 2].map(|power| t.coefficient(v, power));
        let discriminant =
            Poly::sum_of_products(t.ring(), &[(&b, &b)], &[(&a.scale(&4.into()), &c)], budget)?;
        Ok(Self { t, v, a, b, c, discriminant })
    }

    /// With the remainder `f v + g`, `2a (f v + g) = (2a g − b f) ± f √Δ`.
    fn value(&self, rewriter: &Rewriter, q: &Poly, signs: Signs) -> Result<Value> {
        let (Self { a, b, c, .. }, ring, budget) = (self, rewriter.ring, rewriter.budget);
        let (rest, scale) = rewriter.remainder(q, self.t, self.v, signs)?;
        let (f, g) = (rest.coefficient(self.v, 1), rest.coefficient(self.v, 0));
        if f.is_zero() {
            return Ok(Value::Rational([g, scale]));
        }
        let rational =
            Poly::sum_of_products(ring, &[(&a.scale(&2.into()), &g)], &[(b, &f)], budget)?;
        let cross = Poly::sum_of_products(ring, &[(a, &g)], &[(b, &f)], budget)?;
        let norm =
            Poly::sum_of_products(ring, &[(&cross, &g), (&c.mul(&f, budget)?, &f)], &[], budget)?;
        Ok(Value::Surd(Surd { rational, radical: f, norm, scale }))
    }

    /// "`q` has one of these signs at the root where `t` has this `slope`", if the roots are real.
    pub(super) fn at_root(
        &self,
        rewriter: &mut Rewriter,
        slope: Sign,
        q: &Poly,
        signs: Signs,
    ) -> Result<Formula> {
        let Surd { rational, radical, norm, scale } = match self.value(rewriter, q, signs)? {
            Value::Rational([value, scale]) => return rewriter.sign(&[&value, &scale], signs),
            Value::Surd(surd) => surd,
        };
        let (a, radical) = (&self.a, if slope == Sign::Negative { -&radical } else { radical });
        // Negation brings each relation to `= 0`, `< 0` or `> 0`.
        let is_negated = signs.iter().count() == 2;
        let side = if is_negated { !signs } else { signs };
        let found = if side == Signs::ZERO {
            let opposed = rewriter.sign(&[&rational, &radical], !Signs::POSITIVE)?;
            Formula::all([rewriter.sign(&[&norm], Signs::ZERO)?, opposed])
        } else {
            let own = rewriter.sign(&[&rational, a, &scale], side)?;
            let other = rewriter.sign(&[&radical, a, &scale], side)?;
            let [larger, smaller] =
                [Signs::POSITIVE, Signs::NEGATIVE].map(|signs| rewriter.sign(&[&norm, a], signs));
            Formula::any([
                Formula::all([own.clone(), larger?]),
                Formula::all([other, Formula::any([own, smaller?])]),
            ])
        };
        Ok(if is_negated { found.negated() } else { found })
    }

    /// "`q` has one of these signs at some real root". `A` is the mean of its two values and the
    /// norm their product, and a norm that is not positive makes the roots real unless `B` is zero.
    pub(super) fn at_either_root(
        &self,
        rewriter: &mut Rewriter,
        q: &Poly,
        signs: Signs,
    ) -> Result<Formula> {
        let real = rewriter.sign(&[&self.discriminant], !Signs::NEGATIVE)?;
        let Surd { rational, radical, norm, scale } = match self.value(rewriter, q, signs)? {
            Value::Rational([value, scale]) => {
                return Ok(Formula::all([real, rewriter.sign(&[&value, &scale], signs)?]));
            }
            Value::Surd(surd) => surd,
        };
        let mean = rewriter.sign(&[&rational, &self.a, &scale], signs)?;
        let differ = rewriter.sign(&[&radical], Signs::NONZERO)?;
        let mut norm_is = |signs| rewriter.sign(&[&norm, &self.a], signs);
        Ok(match signs {
            Signs::NONZERO => Formula::all([real, Formula::any([mean, norm_is(signs)?])]),
            Signs::ZERO => {
                let both = Formula::all([real, mean, differ.negated()]);
                Formula::any([Formula::all([differ, norm_is(signs)?]), both])
            }
            _ if signs.has(Sign::Zero) => Formula::any([
                Formula::all([real, mean]),
                Formula::all([differ, norm_is(!Signs::POSITIVE)?]),
            ]),
            _ => Formula::any([Formula::all([real, mean]), norm_is(Signs::NEGATIVE)?]),
        })
    }
}
