//! Reading one polynomial.

use std::str::FromStr;

use malachite::base::num::arithmetic::traits::{DivExact, Lcm, Pow};
use malachite::base::num::basic::traits::One;

use crate::{Budget, Error, Integer, Natural, Poly, PolyBuilder, Result, Ring, Var};

const MAX_NESTING: usize = 200;

impl Poly {
    /// Reads a polynomial written with integers, names, `+ - * ^`, brackets and division by
    /// constants. Denominators are cleared by a positive factor, so every sign is kept.
    ///
    /// A plain name is a letter or `_`, then letters, digits and `_`, then any indices such as
    /// `[1]` or `[1,2]`. Any other name stands between bars, with `\|` and `\\` for `|` and `\`.
    pub fn parse(ring: &Ring, text: &str, budget: &Budget) -> Result<Self> {
        let mut parser = Parser { ring, text, rest: text, budget };
        let fraction = parser.sum(0)?;
        match parser.peek() {
            None => Ok(fraction.numerator),
            Some(c) => Err(parser.fault(format!("unexpected `{c}`"))),
        }
    }
}

/// The length in bytes of the plain name that starts `text`; 0 if none does.
pub(super) fn plain_name_length(text: &str) -> usize {
    if !text.starts_with(|c: char| c.is_alphabetic() || c == '_') {
        return 0;
    }
    let mut rest = text.trim_start_matches(|c: char| c.is_alphanumeric() || c == '_');
    while let Some(inside) = rest.strip_prefix('[') {
        match inside.trim_start_matches(|c: char| c.is_ascii_digit() || c == ',').strip_prefix(']')
        {
            Some(after) => rest = after,
            None => break,
        }
    }
    text.len() - rest.len()
}

struct Fraction {
    numerator: Poly,
    denominator: Natural,
}

struct Parser<'a> {
    ring: &'a Ring,
    text: &'a str,
    rest: &'a str,
    budget: &'a Budget,
}

impl<'a> Parser<'a> {
    fn sum(&mut self, depth: usize) -> Result<Fraction> {
        if depth > MAX_NESTING {
            return Err(self.fault(format!("more than {MAX_NESTING} nested brackets")));
        }
        let mut terms = vec![self.product(depth)?];
        while matches!(self.peek(), Some('+' | '-')) {
            terms.push(self.product(depth)?);
        }
        let denominator = terms.iter().fold(Natural::ONE, |d, term| d.lcm(&term.denominator));
        let mut builder = PolyBuilder::new(self.ring);
        for term in terms {
            self.budget
                .spend(64 * denominator.limb_count() * term.numerator.term_count() as u64)?;
            let scale = (&denominator).div_exact(term.denominator);
            builder.push_all(&term.numerator.scale(&scale.into()));
        }
        Ok(Fraction { numerator: builder.finish(), denominator })
    }

    fn product(&mut self, depth: usize) -> Result<Fraction> {
        let mut negative = false;
        while let Some(sign) = self.eat(&['+', '-']) {
            negative ^= sign == '-';
        }
        let Fraction { mut numerator, mut denominator } = self.power(depth)?;
        while let Some(operator) = self.eat(&['*', '/']) {
            let next = self.power(depth)?;
            if operator == '*' {
                numerator = numerator.mul(&next.numerator, self.budget)?;
                denominator *= next.denominator;
                continue;
            }
            let divisor = next.numerator.as_constant().filter(|c| **c != 0);
            let divisor =
                divisor.ok_or_else(|| self.fault("a divisor must be a non-zero number"))?;
            numerator =
                numerator.scale(&Integer::from_sign_and_abs(*divisor > 0, next.denominator));
            denominator *= divisor.unsigned_abs_ref();
        }
        Ok(Fraction { numerator: if negative { -&numerator } else { numerator }, denominator })
    }

    fn power(&mut self, depth: usize) -> Result<Fraction> {
        let numerator = match self.peek() {
            Some('(') => return self.bracket(depth),
            Some('0'..='9') => {
                let value = Integer::from_str(self.digits()).unwrap_or_default();
                Poly::constant(self.ring, value).pow(self.exponent()?, self.budget)?
            }
            _ => Poly::power_of(self.ring, self.variable()?, self.exponent()?),
        };
        Ok(Fraction { numerator, denominator: Natural::ONE })
    }

    fn bracket(&mut self, depth: usize) -> Result<Fraction> {
        self.eat(&['(']);
        let base = self.sum(depth + 1)?;
        self.eat(&[')']).ok_or_else(|| self.fault("expected `)`"))?;
        let exponent = self.exponent()?;
        if base.denominator != 1u32 {
            // The checks of `pow` hold for the denominator too.
            Poly::constant(self.ring, &base.denominator).pow(exponent, self.budget)?;
        }
        let numerator = base.numerator.pow(exponent, self.budget)?;
        Ok(Fraction { numerator, denominator: base.denominator.pow(u64::from(exponent)) })
    }

    fn exponent(&mut self) -> Result<u32> {
        if self.eat(&['^']).is_none() {
            return Ok(1);
        }
        self.peek();
        self.digits()
            .parse()
            .map_err(|_| self.fault("an exponent must be a whole number below 2^32"))
    }

    fn variable(&mut self) -> Result<Var> {
        let (name, length) = match self.rest.strip_prefix('|') {
            Some(inside) => unquote(inside).ok_or_else(|| self.fault("an unclosed `|`"))?,
            None => match plain_name_length(self.rest) {
                0 => return Err(self.fault("expected a number, a name or `(`")),
                length => (self.rest[..length].to_owned(), length),
            },
        };
        let v =
            self.ring.var(&name).ok_or_else(|| self.fault(format!("unknown variable `{name}`")))?;
        self.rest = &self.rest[length..];
        Ok(v)
    }

    fn digits(&mut self) -> &'a str {
        let length = self.rest.bytes().take_while(u8::is_ascii_digit).count();
        let digits;
        (digits, self.rest) = self.rest.split_at(length);
        digits
    }

    fn peek(&mut self) -> Option<char> {
        self.rest = self.rest.trim_start();
        self.rest.chars().next()
    }

    fn eat(&mut self, any_of: &[char]) -> Option<char> {
        let c = self.peek().filter(|c| any_of.contains(c))?;
        self.rest = &self.rest[c.len_utf8()..];
        Some(c)
    }

    fn fault(&self, cause: impl Into<String>) -> Error {
        Error::Syntax { offset: self.text.len() - self.rest.len(), cause: cause.into() }
    }
}

/// The name that follows an opening bar, and its length in the text with both bars.
fn unquote(inside: &str) -> Option<(String, usize)> {
    let mut name = String::new();
    let mut chars = inside.char_indices();
    loop {
        match chars.next()? {
            (end, '|') => return Some((name, end + 2)),
            (_, '\\') => name.push(chars.next()?.1),
            (_, c) => name.push(c),
        }
    }
}
