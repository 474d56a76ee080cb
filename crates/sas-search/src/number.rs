//! Real algebraic numbers, which are mostly rational.

use std::cmp::Ordering;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use malachite::base::num::arithmetic::traits::{Ceiling, Floor};
use malachite::rational::rational::arithmetic::traits::SimplestRationalInInterval;
use poly_core::{Budget, Poly, Rational, Result, Ring, UniPoly};
use realroot::{RealRoot, isolate_descartes};

use crate::compact::Compact;

#[derive(Clone, Debug)]
pub(crate) enum Number {
    Rational(Rational),
    /// A root of an irreducible polynomial. Clones share what refinement gains.
    Irrational(Arc<Irrational>),
}

#[derive(Debug)]
pub(crate) struct Irrational {
    root: Mutex<RealRoot>,
    origin: Option<Origin>,
}

/// The polynomial over other irrational numbers of which one was found as a root.
#[derive(Clone, Debug)]
pub(crate) struct Origin {
    pub(crate) link: Compact,
    /// The values of its variables but the greatest.
    pub(crate) base: Vec<Number>,
}

impl Default for Number {
    fn default() -> Self {
        Self::Rational(Rational::default())
    }
}

fn locked(number: &Irrational) -> MutexGuard<'_, RealRoot> {
    number.root.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Number {
    /// The polynomial of `root` must be irreducible.
    pub(crate) fn of_root(root: RealRoot, origin: Option<Origin>) -> Self {
        match root.poly().coefficients() {
            [b, a] => Self::Rational(-Rational::from_integers_ref(b, a)),
            _ => Self::Irrational(Arc::new(Irrational { root: Mutex::new(root), origin })),
        }
    }

    /// The distinct real roots of the non-zero `p`, in increasing order.
    pub(crate) fn roots_of(p: &UniPoly, budget: &Budget) -> Result<Vec<Self>> {
        match p.coefficients() {
            [] | [_] => return Ok(Vec::new()),
            [b, a] => return Ok(vec![Self::Rational(-Rational::from_integers_ref(b, a))]),
            [c, b, a] if b * b < (a * c) << 2u32 => return Ok(Vec::new()),
            _ => {}
        }
        let (ring, mut roots) = (Ring::new(["x"])?, Vec::<Self>::new());
        for p in ring.vars().map(|x| Poly::from_univariate(&ring, x, p)) {
            for f in poly_factor::factor(&p, budget)?.into_polys() {
                for root in isolate_descartes(&f.to_univariate()?, budget)? {
                    let root = Self::of_root(root, None);
                    roots.insert(root.place_among(&roots, budget)?.unwrap_or_else(|i| i), root);
                }
            }
        }
        Ok(roots)
    }

    pub(crate) fn as_rational(&self) -> Option<&Rational> {
        if let Self::Rational(x) = self { Some(x) } else { None }
    }

    /// A polynomial that vanishes at `point`, if this is its coordinate `var` and was found above the lower ones.
    pub(crate) fn link(&self, var: usize, point: &[Self]) -> Option<&Compact> {
        let Self::Irrational(number) = self else { return None };
        let Origin { link, base } = number.origin.as_ref()?;
        let is_above = link
            .vars()
            .iter()
            .zip(base)
            .all(|(&u, x)| point.get(u).is_some_and(|own| own.is_plainly(x)));
        (link.vars().last() == Some(&var) && is_above).then_some(link)
    }

    /// Whether the two are the same rational, or clones.
    pub(crate) fn is_plainly(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Irrational(a), Self::Irrational(b)) => Arc::ptr_eq(a, b),
            _ => self.as_rational() == other.as_rational(),
        }
    }

    pub(crate) fn to_root(&self) -> RealRoot {
        match self {
            Self::Rational(x) => RealRoot::from(x.clone()),
            Self::Irrational(root) => locked(root).clone(),
        }
    }

    /// [`to_root`](Self::to_root), after the refinement that most signs need, which is then shared.
    pub(crate) fn to_narrow_root(&self, budget: &Budget) -> Result<RealRoot> {
        if let Self::Irrational(root) = self {
            locked(root).refine(96, budget)?;
        }
        Ok(self.to_root())
    }

    pub(crate) fn compare(&self, other: &Self, budget: &Budget) -> Result<Ordering> {
        match (self, other) {
            (Self::Rational(a), Self::Rational(b)) => Ok(a.cmp(b)),
            (Self::Rational(_), _) => other.compare(self, budget).map(Ordering::reverse),
            (Self::Irrational(a), Self::Rational(b)) => {
                budget.spend(200).map(|()| locked(a).compare_rational(b))
            }
            (Self::Irrational(a), Self::Irrational(b)) if Arc::ptr_eq(a, b) => Ok(Ordering::Equal),
            (Self::Irrational(a), Self::Irrational(b)) => locked(a).compare(&mut locked(b), budget),
        }
    }

    /// Its index in the increasing `numbers`, or else the index at which it would go in.
    pub(crate) fn place_among(
        &self,
        numbers: &[Self],
        budget: &Budget,
    ) -> Result<std::result::Result<usize, usize>> {
        for (i, other) in numbers.iter().enumerate() {
            match self.compare(other, budget)? {
                Ordering::Less => return Ok(Err(i)),
                Ordering::Equal => return Ok(Ok(i)),
                Ordering::Greater => {}
            }
        }
        Ok(Err(numbers.len()))
    }

    /// Rational bounds, at most `2^-bits` apart.
    fn bounds(&self, bits: u32, budget: &Budget) -> Result<[Rational; 2]> {
        match self {
            Self::Rational(x) => Ok([x.clone(), x.clone()]),
            Self::Irrational(root) => {
                let mut root = locked(root);
                root.refine(bits, budget)?;
                Ok([root.interval().low().clone(), root.interval().high().clone()])
            }
        }
    }
}

/// A simple rational strictly between `low` and the greater `high`; `None` is an infinite end.
pub(crate) fn between(
    low: Option<&Number>,
    high: Option<&Number>,
    budget: &Budget,
) -> Result<Rational> {
    let (zero, one, mut bits) = (Rational::default(), Rational::from(1), 6);
    loop {
        budget.spend(400)?;
        let low = low.map(|x| x.bounds(bits, budget).map(|[_, above]| above)).transpose()?;
        let high = high.map(|x| x.bounds(bits, budget).map(|[below, _]| below)).transpose()?;
        match (low, high) {
            (None, None) => return Ok(zero),
            (Some(low), None) => return Ok(zero.max(Rational::from(low.floor()) + one)),
            (None, Some(high)) => return Ok(zero.min(Rational::from(high.ceiling()) - one)),
            (Some(low), Some(high)) if low < high => {
                return Ok(Rational::simplest_rational_in_open_interval(&low, &high));
            }
            _ => bits *= 2,
        }
    }
}
