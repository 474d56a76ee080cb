//! Regular semi-algebraic systems: the components of an answer.

use poly_core::{Budget, Point, Poly, Result, Sign, Var};
use realroot::RealPoint;
use regchain::RegularChain;

use crate::Formula;

/// The paper's `[Q, T, P>]`. The region `Q` is a non-empty open set of values of the free
/// variables. Above each of its points, `[T, P]` specialises well and has a real solution.
///
/// ```
/// use sas::{Budget, Options, Point, System, real_triangularize};
///
/// let (circle, budget) = (System::parse(["y", "x"], "x^2 + y^2 = 4")?, Budget::unlimited());
/// let answer = real_triangularize(&circle, &Options::default(), &budget)?;
/// let arcs = &answer.components()[0];
/// let above = |x| arcs.points_above(&Point::new().with(arcs.free_vars()[0], x), &budget);
/// assert_eq!((above(1)?.len(), above(3)?.len()), (2, 0));
/// # Ok::<(), sas::Error>(())
/// ```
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

    /// The conditions on a solution: the chain's equations, the inequalities and the region.
    pub fn formula(&self) -> Formula {
        let equations = self.chain.polys().map(|t| Formula::atom(t, Sign::Zero.into()));
        let positive = self.positive.iter().map(|p| Formula::atom(p, Sign::Positive.into()));
        Formula::all(equations.chain(positive).chain([self.region.clone()]))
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
    pub(super) fn fibre(&self, point: &Point, budget: &Budget) -> Result<RegularChain> {
        match (self.dimension(), point.iter().len()) {
            (0, 0) => Ok(self.chain.clone()),
            _ => self.chain.specialize(point, budget),
        }
    }
}
