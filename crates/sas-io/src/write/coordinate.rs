//! The coordinates of real points, ready to print.

use itertools::Itertools;
use malachite::base::num::arithmetic::traits::{Ceiling, Floor, Pow};
use sas::{Budget, Error, Integer, Poly, Rational, RealPoint, RealRoot, Result, Ring, Var};

/// One coordinate: exactly, rounded, and between decimal bounds.
#[derive(Clone)]
pub(super) struct Coordinate {
    pub(super) v: Var,
    /// A root of its minimal polynomial.
    pub(super) root: RealRoot,
    pub(super) decimal: String,
    pub(super) low: Rational,
    pub(super) high: Rational,
    /// The decimal places of the bounds.
    pub(super) places: u32,
}

impl Coordinate {
    /// Greatest variable first. Each interval holds one root of its polynomial, and if `apart`, the
    /// boxes of different points do not meet.
    pub(super) fn of_points(
        points: &[RealPoint],
        digits: u32,
        apart: bool,
        budget: &Budget,
    ) -> Result<Vec<Vec<Self>>> {
        if u64::from(digits) > crate::limits::DIGITS {
            return Err(Error::TooLarge("the number of digits"));
        }
        let mut all: Vec<Vec<Self>> = Vec::new();
        for (point, roots) in points.iter().zip(sas::realroot::coordinates(points, budget)?) {
            let values = point.chain().ring().vars().rev().zip(roots.into_iter().rev());
            all.push(values.map(|(v, root)| Self::new(v, root, digits, budget)).try_collect()?);
        }
        for (i, j) in (0..all.len()).array_combinations().map(|[i, j]| (i, j)).filter(|_| apart) {
            while all[i].iter().zip(&all[j]).all(|(a, b)| a.low <= b.high && b.low <= a.high) {
                if all[i].iter().zip(&all[j]).all(|(a, b)| {
                    a.root.poly() == b.root.poly() && a.root.index() == b.root.index()
                }) {
                    return Err(Error::Invalid("a solution is listed twice"));
                }
                for k in [i, j] {
                    all[k].iter_mut().try_for_each(|c| c.enclose(2 * c.places + 1, budget))?;
                }
            }
        }
        Ok(all)
    }

    fn new(v: Var, mut root: RealRoot, digits: u32, budget: &Budget) -> Result<Self> {
        let decimal = root.decimal(digits, budget)?;
        let mut this = Self { v, decimal, low: 0.into(), high: 0.into(), places: digits, root };
        this.enclose(digits, budget)?;
        let index = this.root.index();
        let others = sas::realroot::isolate_descartes(this.root.poly(), budget)?.into_iter();
        for mut neighbour in others.filter(|other| other.index().abs_diff(index) == 1) {
            while neighbour.compare_rational(&this.low).is_ge()
                && neighbour.compare_rational(&this.high).is_le()
            {
                this.enclose(2 * this.places + 1, budget)?;
            }
        }
        Ok(this)
    }

    fn enclose(&mut self, places: u32, budget: &Budget) -> Result<()> {
        self.root.refine(places.saturating_mul(10) / 3 + 8, budget)?;
        let (interval, unit) =
            (self.root.interval(), Rational::from(Integer::from(10).pow(places.into())));
        (self.low, self.high) = match interval.exact() {
            Some(value) => (value.clone(), value.clone()),
            None => (
                Rational::from((interval.low() * &unit).floor()) / &unit,
                Rational::from((interval.high() * &unit).ceiling()) / &unit,
            ),
        };
        self.places = places;
        Ok(())
    }

    /// The minimal polynomial, in the coordinate's variable.
    pub(super) fn poly(&self, ring: &Ring) -> Poly {
        Poly::from_univariate(ring, self.v, self.root.poly())
    }
}
