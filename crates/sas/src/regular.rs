//! Regular semi-algebraic systems: Algorithm 3.

use poly_core::{Budget, Point, Poly, Result, Sign, Var};
use poly_factor::FactorCache;
use realroot::RealPoint;
use regchain::RegularChain;

use crate::region::{self, Region};
use crate::stratum::gradient;
use crate::{Formula, Options, PreRegularSas};

/// The paper's `[Q, T, P>]`. The region `Q` is a non-empty open set of values of the free
/// variables. Above each of its points, `[T, P]` specialises well and has a real solution.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct RegularSas {
    pub(crate) chain: RegularChain,
    pub(crate) region: Formula,
    pub(crate) positive: Vec<Poly>,
    pub(crate) witness: Point,
}

impl RegularSas {
    /// `Q`.
    pub fn region(&self) -> &Formula {
        &self.region
    }

    /// `T`.
    pub fn chain(&self) -> &RegularChain {
        &self.chain
    }

    /// `P`.
    pub fn positive(&self) -> &[Poly] {
        &self.positive
    }

    /// A rational point of the region.
    pub fn witness(&self) -> &Point {
        &self.witness
    }

    /// The free variables, least first.
    pub fn free_vars(&self) -> Vec<Var> {
        self.chain.free_vars()
    }

    /// The dimension of the set of solutions.
    pub fn dimension(&self) -> usize {
        self.chain.dimension()
    }

    /// Whether `point`, which must give every variable, is a solution.
    pub fn contains(&self, point: &Point, budget: &Budget) -> Result<bool> {
        let wanted = self
            .chain
            .polys()
            .map(|t| (t, Sign::Zero))
            .chain(self.positive.iter().map(|p| (p, Sign::Positive)));
        for (p, sign) in wanted {
            if p.sign_at(point, budget)? != sign {
                return Ok(false);
            }
        }
        self.region.holds_at(point, budget)
    }

    /// The solutions above `point`, which gives exactly the free variables; none outside the region.
    pub fn points_above(&self, point: &Point, budget: &Budget) -> Result<Vec<RealPoint>> {
        if !self.region.holds_at(point, budget)? {
            return Ok(Vec::new());
        }
        realroot::real_points(&self.fibre(point, budget)?, &self.positive, budget)
    }

    /// The chain above `point`.
    pub(crate) fn fibre(&self, point: &Point, budget: &Budget) -> Result<RegularChain> {
        match (self.dimension(), point.iter().len()) {
            (0, 0) => Ok(self.chain.clone()),
            _ => self.chain.specialize(point, budget),
        }
    }
}

/// The paper's pair `(D, R)`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Generated {
    /// `D`: the border polynomials, and any fingerprint polynomials whose zeros the region leaves out.
    pub fingerprint: Vec<Poly>,
    /// The solutions at which none of `D` vanishes, if there are any.
    pub component: Option<RegularSas>,
    /// Lists of equations, one of which holds at each other solution.
    pub(crate) remainder: Vec<Vec<Poly>>,
}

/// The paper's `GenerateRegularSas`.
pub fn generate_regular_sas(
    pre: &PreRegularSas,
    options: &Options,
    budget: &Budget,
) -> Result<Generated> {
    generate(pre, options, &FactorCache::new(), budget)
}

pub(crate) fn generate(
    pre: &PreRegularSas,
    options: &Options,
    cache: &FactorCache,
    budget: &Budget,
) -> Result<Generated> {
    let mut critical = pre.critical.clone();
    critical.sort_by_key(Poly::term_count);
    let mut remainder: Vec<Vec<Poly>> = critical.into_iter().map(|b| vec![b]).collect();
    let Some(Region { formula, witness, positive, added, one_sided }) =
        region::find(pre, options.route, cache, budget)?
    else {
        return Ok(Generated { fingerprint: pre.border.clone(), component: None, remainder });
    };
    let fingerprint = [&pre.border[..], &added].concat();
    let mut others: Vec<&Poly> = fingerprint.iter().filter(|b| !pre.critical.contains(b)).collect();
    others.sort_by_key(|b| b.term_count());
    // Off the critical border, a solution has solutions above a whole neighbourhood. If `b` has one
    // sign above all of those, it can vanish there only at a singular point.
    remainder.extend(others.into_iter().map(|b| match one_sided.contains(b) {
        true => [vec![b.clone()], gradient(b)].concat(),
        false => vec![b.clone()],
    }));
    remainder.retain(|list| list.len() == 1 || list[0].vars().count() > 1);
    let component = RegularSas { chain: pre.chain.clone(), region: formula, positive, witness };
    Ok(Generated { fingerprint, component: Some(component), remainder })
}
