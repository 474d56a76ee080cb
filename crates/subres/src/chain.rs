//! The subresultant chain, and the choice of its method.

use poly_core::{Budget, Error, Poly, Result, Var};

use crate::modular::Plan;
use crate::{Dense, bezout, ducos};

/// A way to compute subresultants. All give the same polynomials.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// Chosen by the shape of the input and by counted work.
    #[default]
    Automatic,
    /// Ducos' remainder sequence: for sparse input, or one polynomial of low degree.
    Ducos,
    /// Division-free expansion of the Bézout minors: for low degree in many variables.
    Bezout,
    /// Evaluation and interpolation modulo primes: for high degree in few variables. A result too
    /// large to interpolate in memory is left to Ducos' method.
    Modular,
}

/// The subresultants `S_j` of `p` and `q` in one variable, for `j` below both degrees.
///
/// `S_j` is the determinant polynomial of the shifts of `p` above those of `q`, so `S_0` is the
/// Sylvester resultant. The modular method computes each one only when it is asked for.
#[derive(Clone, Debug)]
pub struct SubresultantChain {
    v: Var,
    /// The inputs, the one of higher degree first.
    high: Dense,
    low: Dense,
    swapped: bool,
    /// Every subresultant of `high` and `low`, unless the method is modular.
    all: Option<Vec<Dense>>,
}

/// Beyond this degree there are too many minors.
const MAX_BEZOUT_DEGREE: usize = 12;

impl SubresultantChain {
    /// The chain of `p` and `q`, in both of which `v` must occur. Where a leading coefficient is
    /// not zero, the first `S_j` whose principal coefficient is not zero is their GCD.
    ///
    /// ```
    /// use subres::{Budget, Method, Ring, SubresultantChain};
    ///
    /// let (ring, budget) = (Ring::new(["x"])?, Budget::unlimited());
    /// let (p, q) = (ring.parse("(x - 1)*(x^2 + 1)")?, ring.parse("(x - 1)*(x + 2)")?);
    /// let chain = SubresultantChain::new(&p, &q, ring.var("x").unwrap(), Method::Automatic, &budget)?;
    /// assert!(chain.principal_coefficient(0, &budget)?.is_zero());
    /// assert_eq!(chain.subresultant(1, &budget)?.normalized().to_string(), "x - 1");
    /// # Ok::<(), subres::Error>(())
    /// ```
    pub fn new(p: &Poly, q: &Poly, v: Var, method: Method, budget: &Budget) -> Result<Self> {
        Self::down_to(0, p, q, v, method, budget)
    }

    /// One principal coefficient of the chain of `p` and `q`, without the work for those below it.
    pub fn principal_coefficient_of(
        p: &Poly,
        q: &Poly,
        v: Var,
        j: usize,
        budget: &Budget,
    ) -> Result<Poly> {
        Self::down_to(j, p, q, v, Method::Automatic, budget)?.principal_coefficient(j, budget)
    }

    /// Only the coefficients of `v^last` and higher powers may be used.
    fn down_to(
        last: usize,
        p: &Poly,
        q: &Poly,
        v: Var,
        method: Method,
        budget: &Budget,
    ) -> Result<Self> {
        p.ring().check([q])?;
        if p.degree(v).min(q.degree(v)) as usize <= last {
            return Err(Error::Invalid("a subresultant needs both degrees above its index"));
        }
        let swapped = p.degree(v) < q.degree(v);
        let (p, q) = if swapped { (q, p) } else { (p, q) };
        let (high, low) = (p.coefficients(v)?, q.coefficients(v)?);
        let all = match method {
            Method::Ducos => Some(ducos::chain(p, q, v, last, budget)?),
            Method::Bezout => Some(bezout::chain(&high, &low, last, budget)?),
            Method::Modular => None,
            Method::Automatic => {
                let (m, n) = (high.len() - 1, low.len() - 1);
                let parameters = p
                    .ring()
                    .vars()
                    .filter(|&u| u != v && (p.degree(u) > 0 || q.degree(u) > 0))
                    .count();
                let by_minors =
                    n > 1 && m <= MAX_BEZOUT_DEGREE.min(2 * n + 1).min(2 + 3 * parameters);
                let exact = |budget: &Budget| match by_minors {
                    true => bezout::chain(&high, &low, last, budget),
                    false => ducos::chain(p, q, v, last, budget),
                };
                // Only the modular method's work is known beforehand, so the others get a share of it.
                let tiny = n == 1 || n <= 3 && p.term_count() * q.term_count() <= 200;
                let share = if parameters <= 1 { 16 } else { 3 };
                match (!tiny).then(|| Plan::new(&high, &low, last, last..last + 1)).flatten() {
                    Some(plan) => budget.attempt(plan.work() / share, exact)?,
                    None => Some(exact(budget)?),
                }
            }
        };
        Ok(Self { v, high, low, swapped, all })
    }

    /// The lesser of the two degrees: there are subresultants for the indices below it.
    pub fn count(&self) -> usize {
        self.low.len() - 1
    }

    /// The subresultant `S_j`. It is defective if its degree is below `j`.
    pub fn subresultant(&self, j: usize, budget: &Budget) -> Result<Poly> {
        Poly::from_coefficients(self.low[0].ring(), self.v, &self.coefficients(j, 0, budget)?)
    }

    /// The coefficient of `v^j` in `S_j`. For `j = 0` it is the resultant.
    pub fn principal_coefficient(&self, j: usize, budget: &Budget) -> Result<Poly> {
        Ok(self.coefficients(j, j, budget)?.pop().unwrap_or_else(|| Poly::zero(self.low[0].ring())))
    }

    /// The coefficients of `S_j` from `v^from` up to its degree.
    fn coefficients(&self, j: usize, from: usize, budget: &Budget) -> Result<Dense> {
        if j >= self.count() {
            return Err(Error::Invalid("no subresultant has that index"));
        }
        let found = match &self.all {
            Some(all) => all[j].iter().skip(from).cloned().collect(),
            None => match Plan::new(&self.high, &self.low, j, from..j + 1) {
                Some(plan) => plan.run(budget)?,
                None => {
                    let [p, q] = [&self.high, &self.low]
                        .map(|c| Poly::from_coefficients(c[0].ring(), self.v, c));
                    ducos::chain(&p?, &q?, self.v, j, budget)?[j]
                        .iter()
                        .skip(from)
                        .cloned()
                        .collect()
                }
            },
        };
        let odd = (self.high.len() - 1 - j) * (self.count() - j) % 2 == 1;
        Ok(if self.swapped && odd { found.iter().map(|c| -c).collect() } else { found })
    }
}
