//! Division as the standard has it: total, with `x/0` an unspecified but fixed function of `x`.

use sas::{Proposition, Relation, Var};

use super::quantifier::has_bound_variable;
use super::term::{Purpose, Terms};
use crate::limits::VARIABLES;
use crate::read::fraction::{Fraction, Outcome};

/// A division whose divisor may be zero.
#[derive(Clone)]
pub(super) struct Quotient {
    pub(super) dividend: Fraction,
    pub(super) divisor: Fraction,
    /// The auxiliary variable that stands for it.
    pub(super) value: Fraction,
    by_zero: Proposition,
}

/// The auxiliary variables of one problem.
pub(super) struct Quotients {
    pub(super) used: Vec<Quotient>,
    spare: Vec<Var>,
    /// Whether the reading failed for want of one more.
    pub(super) ran_out: bool,
}

impl Quotients {
    pub(super) fn new(mut spare: Vec<Var>) -> Self {
        spare.reverse();
        Self { used: Vec::new(), spare, ran_out: false }
    }
}

impl Terms<'_> {
    pub(super) fn divide(&mut self, a: &Fraction, b: &Fraction) -> Outcome<Fraction> {
        if b.as_constant().is_some_and(|b| b != 0) {
            return self.arithmetic.div(a, b);
        }
        if has_bound_variable(&a.numerator) || has_bound_variable(&b.numerator) {
            return Err(
                "a quotient with a bound variable must have a nonzero number as its divisor".into(),
            );
        }
        match &mut self.purpose {
            Purpose::Satisfiability(quotients) => {
                let same = quotients.used.iter().find(|q| q.dividend == *a && q.divisor == *b);
                if let Some(known) = same {
                    return Ok(known.value.clone());
                }
                let Some(v) = quotients.spare.pop() else {
                    quotients.ran_out = true;
                    return Err(format!(
                        "the variables and quotients exceed the limit of {VARIABLES}"
                    ));
                };
                let earlier = quotients.used.clone();
                self.define_quotient(a, b, v, &earlier)
            }
            Purpose::Values(model) => {
                let known = model.quotients().map_err(|error| error.to_string())?;
                self.quotient_in_model(a, b, known)
            }
            _ if b.numerator.is_zero() => Err(refusal("zero")),
            _ => Err(refusal("a term that is not a constant")),
        }
    }

    /// Asserts what is known of `v = a/b`. Some value always fits, so this excludes no solution, in
    /// whatever branch the quotient stands.
    fn define_quotient(
        &mut self,
        a: &Fraction,
        b: &Fraction,
        v: Var,
        earlier: &[Quotient],
    ) -> Outcome<Fraction> {
        let (value, by_zero) = (self.arithmetic.variable(v), self.is_zero(b)?);
        let product = self.arithmetic.mul(&value, b)?;
        let undoes_product = self.equal(&product, a)?;
        self.forbid([!by_zero, !undoes_product])?;
        for other in earlier {
            let same_dividend = self.equal(a, &other.dividend)?;
            if same_dividend != Proposition::FALSE {
                let same_value = self.equal(&value, &other.value)?;
                self.forbid([by_zero, other.by_zero, same_dividend, !same_value])?;
            }
        }
        if let Purpose::Satisfiability(quotients) = &mut self.purpose {
            let (dividend, divisor, value) = (a.clone(), b.clone(), value.clone());
            quotients.used.push(Quotient { dividend, divisor, value, by_zero });
        }
        Ok(value)
    }

    /// Over zero, a dividend gives what it gave in the assertions, and zero if it is not in them.
    fn quotient_in_model(
        &mut self,
        a: &Fraction,
        b: &Fraction,
        known: Vec<[Fraction; 3]>,
    ) -> Outcome<Fraction> {
        if self.is_zero(b)? == Proposition::FALSE {
            return self.arithmetic.div(a, b);
        }
        for [dividend, divisor, value] in known {
            if self.is_zero(&divisor)? == Proposition::TRUE
                && self.equal(a, &dividend)? == Proposition::TRUE
            {
                return Ok(value);
            }
        }
        Ok(Fraction::zero(self.problem.ring()))
    }

    fn is_zero(&mut self, a: &Fraction) -> Outcome<Proposition> {
        self.equal(a, &Fraction::zero(self.problem.ring()))
    }

    fn equal(&mut self, a: &Fraction, b: &Fraction) -> Outcome<Proposition> {
        let constraint = self.arithmetic.compare(a, Relation::Equal, b)?;
        self.atom(&constraint)
    }

    pub(super) fn forbid(
        &mut self,
        together: impl IntoIterator<Item = Proposition>,
    ) -> Outcome<()> {
        let all = self.all(together)?;
        self.problem.assert(!all).map_err(|error| error.to_string())
    }
}

fn refusal(divisor: &str) -> String {
    format!("division by {divisor} is supported only by `sat` with SMT-LIB replies")
}
