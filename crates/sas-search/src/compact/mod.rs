//! Polynomials in a few of very many variables.

mod values;

use itertools::Itertools;
use poly_core::{Budget, Error, Integer, Poly, Rational, Result, Ring, Sign, UniPoly, Var};
use poly_factor::FactorCache;
use subres::{Method, SubresultantChain};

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

    /// `p` in the variable `var`.
    pub(crate) fn of_univariate(var: usize, p: &UniPoly) -> Result<Self> {
        let ring = ring_of(1)?;
        Self::new(&Poly::from_univariate(&ring, ring.vars().next().ok_or(CONSTANT)?, p), |_| var)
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
        let [p, q] = [self, other].map(|own| own.embedded(&ring, &vars));
        let v = ring.vars().nth(vars.partition_point(|&u| u < var)).ok_or(CONSTANT)?;
        Self::new(&make(&p, &q, v)?, |i| vars[i])
    }

    /// The same in `ring`, whose variables have the increasing numbers `vars`.
    fn embedded(&self, ring: &Ring, vars: &[usize]) -> Poly {
        self.poly.map_exponents(ring, |old, new| {
            self.vars
                .iter()
                .zip(old)
                .for_each(|(&var, &e)| new[vars.partition_point(|&u| u < var)] = e);
        })
    }

    fn mvar(&self) -> Result<Var> {
        self.poly.mvar().ok_or(CONSTANT)
    }
}

const CONSTANT: Error = Error::Internal("a constant has no main variable");
