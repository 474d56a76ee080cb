//! Polynomials in a few of very many variables.

use itertools::Itertools;
use malachite::base::num::arithmetic::traits::{DivExact, Lcm, Pow};
use malachite::base::num::logic::traits::SignificantBits;
use poly_core::{
    Budget, Error, Integer, Natural, Poly, Rational, Result, Ring, Sign, UniPoly, Var,
};
use poly_factor::FactorCache;
use realroot::RealRoot;
use subres::{Method, SubresultantChain};

use crate::number::Number;

/// Variables by their numbers, in increasing order, each with its positive exponent.
pub(crate) type Monomial = Vec<(usize, u32)>;

/// A polynomial in a ring of just its own variables, so that its cost does not grow with the others.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Compact {
    /// The number of each variable of the ring, in increasing order.
    vars: Vec<usize>,
    poly: Poly,
    terms: Vec<(Monomial, Integer)>,
}

fn ring_of(count: usize) -> Result<Ring> {
    Ring::new((0..count).rev().map(|i| format!("x{i}")))
}

impl Compact {
    /// `p`, with the `number` of each variable. Different variables must get different numbers.
    pub(crate) fn new(p: &Poly, number: impl Fn(usize) -> usize) -> Result<Self> {
        let used = p.vars().map(Var::index).sorted_by_key(|&i| number(i)).collect_vec();
        let poly = p.map_exponents(&ring_of(used.len())?, |old, new| {
            new.iter_mut().zip(&used).for_each(|(e, &i)| *e = old[i]);
        });
        let (vars, mut exponents) =
            (used.iter().map(|&i| number(i)).collect_vec(), vec![0; used.len()]);
        let term = |term: poly_core::Term| {
            term.exponents(&mut exponents);
            let powers = vars.iter().copied().zip(exponents.iter().copied());
            (powers.filter(|&(_, e)| e > 0).collect(), term.coefficient().clone())
        };
        let terms = poly.terms().map(term).collect();
        Ok(Self { vars, poly, terms })
    }

    /// The linear polynomial in the variable `var` whose root is `value`.
    pub(crate) fn vanishing_at(var: usize, value: &Rational) -> Result<Self> {
        let ring = ring_of(1)?;
        Self::new(&Poly::vanishing_at(&ring, ring.vars().next().ok_or(CONSTANT)?, value), |_| var)
    }

    /// The same in `ring`, with the variable that `vars` has for each number.
    pub(crate) fn expanded(&self, ring: &Ring, vars: &[Var]) -> Poly {
        self.poly.map_exponents(ring, |old, new| {
            self.vars.iter().zip(old).for_each(|(&number, &e)| new[vars[number].index()] = e);
        })
    }

    /// A polynomial of this one's ring.
    fn alike(&self, p: &Poly) -> Result<Self> {
        Self::new(p, |i| self.vars[i])
    }

    pub(crate) fn renumbered(&self, numbers: &[usize]) -> Result<Self> {
        Self::new(&self.poly, |i| numbers[self.vars[i]])
    }

    pub(crate) fn vars(&self) -> &[usize] {
        &self.vars
    }

    pub(crate) fn terms(&self) -> &[(Monomial, Integer)] {
        &self.terms
    }

    /// The sign of the leading coefficient, and the primitive polynomial in which that is positive.
    pub(crate) fn normalized(self) -> Result<(Sign, Self)> {
        let (sign, poly) = (Sign::of(self.poly.leading_coefficient()), self.poly.normalized());
        Ok((sign, if poly == self.poly { self } else { self.alike(&poly)? }))
    }

    /// The degree in the greatest variable.
    pub(crate) fn mdeg(&self) -> u32 {
        self.poly.mdeg()
    }

    pub(crate) fn degree(&self, var: usize) -> u32 {
        self.vars.binary_search(&var).map_or(0, |i| self.poly.degrees()[i])
    }

    pub(crate) fn total_degree(&self) -> u64 {
        self.poly.total_degree()
    }

    pub(crate) fn init(&self) -> Result<Self> {
        self.alike(&self.poly.init())
    }

    pub(crate) fn has_constant_initial(&self) -> bool {
        self.terms.first().is_some_and(|(monomial, _)| monomial.len() == 1)
    }

    pub(crate) fn tail(&self) -> Result<Self> {
        self.alike(&self.poly.tail())
    }

    /// The coefficients in the greatest variable that are not zero, from the lowest power up.
    pub(crate) fn coefficients(&self) -> Result<Vec<Self>> {
        let all = self.poly.coefficients(self.mvar()?)?;
        all.iter().filter(|c| !c.is_zero()).map(|c| self.alike(c)).collect()
    }

    pub(crate) fn derivative(&self, var: usize) -> Result<Self> {
        let v = self.poly.vars().find(|v| self.vars[v.index()] == var);
        self.alike(&v.map_or_else(|| Poly::zero(self.poly.ring()), |v| self.poly.derivative(v)))
    }

    pub(crate) fn factors(&self, cache: &FactorCache, budget: &Budget) -> Result<Vec<Self>> {
        cache.irreducible_factors(&self.poly, &[], budget)?.iter().map(|f| self.alike(f)).collect()
    }

    pub(crate) fn discriminant(&self, budget: &Budget) -> Result<Self> {
        self.alike(&subres::discriminant(&self.poly, self.mvar()?, budget)?)
    }

    /// The resultant in the variable `var`, which occurs in both.
    pub(crate) fn resultant(&self, other: &Self, var: usize, budget: &Budget) -> Result<Self> {
        self.combined(other, var, budget, |p, q, v| subres::resultant(p, q, v, budget))
    }

    /// The principal subresultant coefficients in the variable `var`, which occurs in both.
    pub(crate) fn principal_coefficients(
        &self,
        other: &Self,
        var: usize,
        budget: &Budget,
    ) -> Result<Vec<Self>> {
        let coefficient = |j| {
            self.combined(other, var, budget, |p, q, v| {
                SubresultantChain::new(p, q, v, Method::Automatic, budget)?
                    .principal_coefficient(j, budget)
            })
        };
        (0..self.degree(var).min(other.degree(var)) as usize).rev().map(coefficient).collect()
    }

    /// A positive multiple with `var` replaced by the root of `equation`, in which it has a constant
    /// coefficient.
    pub(crate) fn substituted(&self, var: usize, equation: &Self, budget: &Budget) -> Result<Self> {
        self.combined(equation, var, budget, |p, equation, v| {
            let is_negative = *equation.coefficient(v, 1).leading_coefficient() < 0;
            Ok(p.sparse_prem(&if is_negative { -equation } else { equation.clone() }, v, budget)?.0)
        })
    }

    /// What `make` gives for the two polynomials and the variable `var` of one, in one ring.
    fn combined(
        &self,
        other: &Self,
        var: usize,
        budget: &Budget,
        make: impl Fn(&Poly, &Poly, Var) -> Result<Poly>,
    ) -> Result<Self> {
        let vars = self.vars.iter().merge(&other.vars).dedup().copied().collect_vec();
        budget.spend(
            4000 + ((300 + 20 * vars.len()) * (self.terms.len() + other.terms.len())) as u64,
        )?;
        let ring = ring_of(vars.len())?;
        let place = |var: usize| vars.partition_point(|&u| u < var);
        let [p, q] = [self, other].map(|own| {
            own.poly.map_exponents(&ring, |old, new| {
                own.vars.iter().zip(old).for_each(|(&var, &e)| new[place(var)] = e);
            })
        });
        let v = ring.vars().nth(place(var)).ok_or(CONSTANT)?;
        Self::new(&make(&p, &q, v)?, |i| vars[i])
    }

    fn mvar(&self) -> Result<Var> {
        self.poly.mvar().ok_or(CONSTANT)
    }
}

const CONSTANT: Error = Error::Internal("a constant has no main variable");

/// Values at a point, which gives each variable by its number.
impl Compact {
    pub(crate) fn sign_at(&self, point: &[Number], budget: &Budget) -> Result<Sign> {
        if let Some(values) = self.rational_coefficients(None, point, budget)? {
            return Ok(Sign::of(&values[0]));
        }
        let (rest, values) = self.without_rationals(None, point, budget)?;
        realroot::sign_at_roots(&rest.poly, &values, budget)
    }

    /// The real roots in `var` when the others have their values; `None` if every number is one.
    pub(crate) fn roots_at(
        &self,
        var: usize,
        point: &[Number],
        budget: &Budget,
    ) -> Result<Option<Vec<Number>>> {
        if let Some(values) = self.rational_coefficients(Some(var), point, budget)? {
            let p = cleared(&values);
            return (!p.is_zero()).then(|| Number::roots_of(&p, budget)).transpose();
        }
        let (rest, values) = self.without_rationals(Some(var), point, budget)?;
        if values.len() == rest.vars.len() {
            return Ok((self.sign_at(point, budget)? != Sign::Zero).then(Vec::new));
        }
        let roots = realroot::roots_above(&rest.poly, &values, budget)?;
        Ok(roots.map(|roots| roots.into_iter().map(Number::of_root).collect()))
    }

    /// The coefficients in `var`, or else the value alone, if no irrational number comes into them.
    fn rational_coefficients(
        &self,
        var: Option<usize>,
        point: &[Number],
        budget: &Budget,
    ) -> Result<Option<Vec<Rational>>> {
        let (mut sums, mut work) = (vec![Rational::default()], 50);
        for (monomial, c) in &self.terms {
            let others = || monomial.iter().filter(|&&(u, _)| Some(u) != var);
            work += 10;
            if others().any(|&(u, _)| point[u].as_rational().is_some_and(|x| *x == 0)) {
                continue;
            }
            let mut product = Rational::from(c);
            for &(u, e) in others() {
                let Some(x) = point[u].as_rational() else { return Ok(None) };
                let words =
                    1 + (x.significant_bits() * u64::from(e) + product.significant_bits()) / 64;
                budget.spend(30 * words * words.min(30) + 40)?;
                product *= x.pow(u64::from(e));
            }
            let power =
                monomial.iter().find(|&&(u, _)| Some(u) == var).map_or(0, |&(_, e)| e as usize);
            sums.resize(sums.len().max(power + 1), Rational::default());
            sums[power] += product;
            work += 80;
        }
        budget.spend(work).map(|()| Some(sums))
    }

    /// A positive multiple with the rational values put in, and the irrational ones that are left.
    /// The variable `var` stays, and becomes the greatest.
    fn without_rationals(
        &self,
        var: Option<usize>,
        point: &[Number],
        budget: &Budget,
    ) -> Result<(Self, Vec<RealRoot>)> {
        budget.spend(5000)?;
        let own = |v: Var| Some(self.vars[v.index()]).filter(|&u| Some(u) != var);
        let value = |v: Var| Some((v, point[own(v)?].as_rational()?.clone()));
        let rest = self.poly.specialize(&self.poly.vars().filter_map(value).collect(), budget)?;
        let rest =
            Self::new(
                &rest,
                |i| if Some(self.vars[i]) == var { usize::MAX } else { self.vars[i] },
            )?;
        let values = rest.vars.iter().filter_map(|&u| point.get(u)).map(|x| x.to_narrow_root(budget));
        let values = values.collect::<Result<_>>()?;
        Ok((rest, values))
    }
}

fn cleared(coefficients: &[Rational]) -> UniPoly {
    let common =
        coefficients.iter().fold(Natural::from(1u8), |common, c| common.lcm(c.denominator_ref()));
    UniPoly::new(coefficients.iter().map(|c| {
        Integer::from_sign_and_abs(
            *c >= 0,
            (&common).div_exact(c.denominator_ref()) * c.numerator_ref(),
        )
    }))
}
