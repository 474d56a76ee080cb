//! Comparisons of a polynomial with zero.

use std::fmt;
use std::ops::{BitAnd, BitOr, Mul, Neg, Not};

use poly_core::{Budget, Error, Point, Poly, Result, Ring, Sign};

/// A comparison with zero. These six are all that are not trivial.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Relation {
    /// `= 0`
    Equal = 0b010,
    /// `!= 0`
    NotEqual = 0b101,
    /// `> 0`
    Greater = 0b100,
    /// `>= 0`
    GreaterOrEqual = 0b110,
    /// `< 0`
    Less = 0b001,
    /// `<= 0`
    LessOrEqual = 0b011,
}

impl Relation {
    /// Longer symbols come before their parts.
    const ALL: [Self; 6] = [
        Self::NotEqual,
        Self::GreaterOrEqual,
        Self::LessOrEqual,
        Self::Equal,
        Self::Greater,
        Self::Less,
    ];

    /// Whether a number of this sign stands in the relation to zero.
    pub fn holds(self, sign: Sign) -> bool {
        Signs::from(self).has(sign)
    }

    /// One of `= != > >= < <=`.
    pub fn symbol(self) -> &'static str {
        match self {
            Self::Equal => "=",
            Self::NotEqual => "!=",
            Self::Greater => ">",
            Self::GreaterOrEqual => ">=",
            Self::Less => "<",
            Self::LessOrEqual => "<=",
        }
    }

    /// The relation with this [`symbol`](Self::symbol).
    pub fn from_symbol(symbol: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|relation| relation.symbol() == symbol)
    }
}

/// A set of signs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Signs(u8);

impl Signs {
    pub(crate) const NONE: Self = Self(0);
    pub(crate) const NEGATIVE: Self = Self(0b001);
    pub(crate) const ZERO: Self = Self(0b010);
    pub(crate) const POSITIVE: Self = Self(0b100);
    pub(crate) const NONZERO: Self = Self(0b101);
    pub(crate) const ANY: Self = Self(0b111);

    pub(crate) fn has(self, sign: Sign) -> bool {
        self & sign.into() != Self::NONE
    }

    pub(crate) fn within(self, other: Self) -> bool {
        self & other == self
    }

    pub(crate) fn iter(self) -> impl Iterator<Item = Sign> + Clone {
        [Sign::Positive, Sign::Negative, Sign::Zero].into_iter().filter(move |&sign| self.has(sign))
    }

    pub(crate) fn relation(self) -> Option<Relation> {
        Relation::ALL.into_iter().find(|&relation| relation as u8 == self.0)
    }
}

impl From<Sign> for Signs {
    fn from(sign: Sign) -> Self {
        Self(1 << (sign as i32 + 1))
    }
}

impl From<Relation> for Signs {
    fn from(relation: Relation) -> Self {
        Self(relation as u8)
    }
}

impl BitAnd for Signs {
    type Output = Self;
    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl BitOr for Signs {
    type Output = Self;
    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

/// The complement.
impl Not for Signs {
    type Output = Self;
    fn not(self) -> Self {
        Self(self.0 ^ Self::ANY.0)
    }
}

/// The signs of the negated numbers.
impl Neg for Signs {
    type Output = Self;
    fn neg(self) -> Self {
        Self(self.0.reverse_bits() >> 5)
    }
}

/// The signs of the products.
impl Mul for Signs {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        self.iter()
            .flat_map(|a| other.iter().map(move |b| a * b))
            .fold(Self::NONE, |set, sign| set | sign.into())
    }
}

/// A polynomial compared with zero.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct Constraint {
    /// The left-hand side.
    pub poly: Poly,
    /// How it compares with zero.
    pub relation: Relation,
}

impl Constraint {
    /// The constraint `poly relation 0`.
    pub fn new(poly: Poly, relation: Relation) -> Self {
        Self { poly, relation }
    }

    /// Reads two polynomials, as [`Poly::parse`] takes them, around one of `= != > >= < <=`.
    pub fn parse(ring: &Ring, text: &str) -> Result<Self> {
        let split = |relation: Relation| Some((text.split_once(relation.symbol())?, relation));
        let Some(((left, right), relation)) = Relation::ALL.into_iter().find_map(split) else {
            return Err(Error::Syntax { offset: text.len(), cause: "expected a relation".into() });
        };
        // Each side must stand alone, or brackets could pair across the relation.
        ring.parse(left).and(ring.parse(right))?;
        Ok(Self::new(ring.parse(&format!("{left} - ({right})"))?, relation))
    }

    /// Whether it holds at `point`, which must give every variable that occurs.
    pub fn holds_at(&self, point: &Point, budget: &Budget) -> Result<bool> {
        Ok(self.relation.holds(self.poly.sign_at(point, budget)?))
    }
}

/// `p` normalised, with the signs that it has when `p` has these.
pub(crate) fn normalize(p: &Poly, signs: Signs) -> (Poly, Signs) {
    (p.normalized(), if *p.leading_coefficient() < 0 { -signs } else { signs })
}

impl fmt::Display for Constraint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {} 0", self.poly, self.relation.symbol())
    }
}
