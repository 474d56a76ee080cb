//! Regular GCDs, read off one subresultant chain in every branch.

use poly_core::{Budget, Error, Poly, Result, Var};
use poly_factor::FactorCache;
use subres::{Method, SubresultantChain};

use crate::specification::Gcd;
use crate::{RegularChain, Scope};

/// A GCD of two polynomials above a chain.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct RegularGcd {
    /// Where it holds.
    pub chain: RegularChain,
    /// The GCD, whose initial is regular; 1 where the two are coprime.
    pub gcd: Poly,
}

/// The GCD of `p` and `t` in the main variable of `t`, by cases that cover the points of `W(T)`
/// where the initial of `t` is not zero. The chain's main variables must be less than that of `t`,
/// and that of `p` no greater.
///
/// ```
/// use regchain::{Budget, RegularChain, Ring, regular_gcd};
///
/// let (ring, budget) = (Ring::new(["y", "x"])?, Budget::unlimited());
/// let (p, t) = (ring.parse("y - 1")?, ring.parse("y^2 - x")?);
/// let cases = regular_gcd(&p, &t, &RegularChain::empty(&ring), &budget)?;
/// assert!(cases[0].gcd.is_constant());
/// assert_eq!(format!("{} on {}", cases[1].gcd, cases[1].chain), "y - 1 on [x - 1]");
/// # Ok::<(), regchain::Error>(())
/// ```
pub fn regular_gcd(
    p: &Poly,
    t: &Poly,
    chain: &RegularChain,
    budget: &Budget,
) -> Result<Vec<RegularGcd>> {
    chain.ring().check([p, t])?;
    let v = t.mvar().filter(|&v| p.mvar() <= Some(v) && chain.main_vars().all(|u| u < v));
    let v = v.ok_or(Error::Invalid("a regular GCD is taken in a variable above the chain"))?;
    let cache = FactorCache::new();
    GcdSequence::new(p, t, v, budget)?.all(chain, &Scope::new(&cache, budget))
}

/// The candidates for the GCD of `f` and `t`, by degree. Where the initial of `t` is not zero, the
/// GCD is the first whose leading coefficient is not zero.
pub(crate) struct GcdSequence {
    /// The two polynomials as they were given.
    given: [Poly; 2],
    /// The same with `v` for `v^step`: a GCD commutes with that substitution.
    f: Poly,
    t: Poly,
    v: Var,
    step: u32,
    subresultants: Option<SubresultantChain>,
}

impl GcdSequence {
    pub(crate) fn new(f: &Poly, t: &Poly, v: Var, budget: &Budget) -> Result<Self> {
        let (given, step) = ([f.clone(), t.clone()], Poly::common_step([f, t], v));
        let (f, t) = (f.deflate(v, step)?, t.deflate(v, step)?);
        let subresultants = (f.degree(v) > 0)
            .then(|| SubresultantChain::new(&t, &f, v, Method::Automatic, budget))
            .transpose()?;
        Ok(Self { given, f, t, v, step, subresultants })
    }

    /// Every case above `chain`.
    pub(crate) fn all(&self, chain: &RegularChain, scope: &Scope) -> Result<Vec<RegularGcd>> {
        self.cases(chain, scope, true)
    }

    /// The cases in which the GCD is not constant.
    pub(crate) fn common_roots(
        &self,
        chain: &RegularChain,
        scope: &Scope,
    ) -> Result<Vec<RegularGcd>> {
        self.cases(chain, scope, false)
    }

    fn cases(
        &self,
        chain: &RegularChain,
        scope: &Scope,
        coprime_too: bool,
    ) -> Result<Vec<RegularGcd>> {
        let [f, t] = &self.given;
        let specification = Gcd { f, t, v: self.v, chain, coprime_too };
        scope.specified(&specification, |scope| self.by_degree(chain, scope, coprime_too))
    }

    /// The `j`-th candidate is the GCD only where all earlier leading coefficients vanish. So this
    /// rests on Intersect: each vanishes on the whole of every chain in `chains`, limit points too.
    fn by_degree(
        &self,
        chain: &RegularChain,
        scope: &Scope,
        coprime_too: bool,
    ) -> Result<Vec<RegularGcd>> {
        let init = self.t.init();
        let scope = scope.avoiding([&init])?;
        let (mut found, mut chains) = (Vec::new(), vec![chain.clone()]);
        for j in 0.. {
            if chains.is_empty() {
                break;
            }
            let (gcd, lead) = self.candidate(j, scope.budget)?;
            let (whole, mut next) = (gcd.inflate(self.v, self.step)?, Vec::new());
            for chain in chains {
                if j > 0 || coprime_too {
                    let parts = scope.nonzero_parts(&[&init, &lead], &chain)?;
                    found.extend(
                        parts.into_iter().map(|chain| RegularGcd { chain, gcd: whole.clone() }),
                    );
                }
                if gcd.degree(self.v) < self.t.degree(self.v) {
                    next.extend(scope.intersect(&lead, &chain)?);
                }
            }
            chains = next;
        }
        Ok(found)
    }

    /// The candidate of degree `j` with its leading coefficient. The last is `t`: where all the
    /// others' leading coefficients vanish, `t` divides `f`.
    fn candidate(&self, j: usize, budget: &Budget) -> Result<(Poly, Poly)> {
        let one = Poly::constant(self.t.ring(), 1);
        let candidate = match &self.subresultants {
            Some(chain) if j < chain.count() => chain.subresultant(j, budget)?,
            _ if j == self.f.degree(self.v) as usize && j < self.t.degree(self.v) as usize => {
                self.f.clone()
            }
            _ => return Ok((self.t.clone(), one)),
        };
        let lead = candidate.coefficient(self.v, j as u32);
        Ok((if j == 0 { one } else { candidate }, lead))
    }
}
