//! Comparisons of a polynomial with zero.

use std::fmt;

use poly_core::{Budget, Error, Point, Poly, Result, Ring, Sign};

use crate::Signs;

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
    pub(crate) const ALL: [Self; 6] = [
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

impl fmt::Display for Constraint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {} 0", self.poly, self.relation.symbol())
    }
}
