//! Regularize: splitting a chain so that a polynomial is zero or regular on each part.

use poly_core::{Budget, Poly, Result};
use poly_factor::FactorCache;

use crate::gcd::GcdSequence;
use crate::image::Image;
use crate::scope::flat_map;
use crate::specification::Split;
use crate::{RegularChain, Scope};

/// Chains of one dimension whose closures together are that of the chain they came from.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Regularized {
    /// The chains whose saturated ideals hold the polynomial.
    pub zero: Vec<RegularChain>,
    /// The chains modulo which it is regular.
    pub regular: Vec<RegularChain>,
}

/// The paper's `Regularize(p, T)`: splits the components of `T` into those on which `p` vanishes,
/// and those on none of which it does.
///
/// ```
/// use regchain::{Budget, RegularChain, Ring, regularize};
///
/// let (ring, budget) = (Ring::new(["y", "x"])?, Budget::unlimited());
/// let tower = RegularChain::new(&ring, &[ring.parse("x^2 - 2")?, ring.parse("y^2 - 2")?], &budget)?;
/// let parts = regularize(&ring.parse("y - x")?, &tower, &budget)?;
/// assert_eq!(parts.zero[0].to_string(), "[y - x, x^2 - 2]");
/// assert_eq!(parts.regular[0].to_string(), "[y + x, x^2 - 2]");
/// # Ok::<(), regchain::Error>(())
/// ```
pub fn regularize(p: &Poly, chain: &RegularChain, budget: &Budget) -> Result<Regularized> {
    Scope::new(&FactorCache::new(), budget).regularize(p, chain)
}

impl Scope<'_> {
    /// [`regularize`] within this scope.
    pub fn regularize(&self, p: &Poly, chain: &RegularChain) -> Result<Regularized> {
        let scope = self.up_to(chain.height());
        let zero = scope.intersect(p, chain)?;
        // An empty `zero` alone shows nothing, since the scope may have dropped the zeros.
        let regular = match &zero[..] {
            [] if chain.is_regular(p, self.budget)? => vec![chain.clone()],
            [whole] if whole == chain => Vec::new(),
            _ => scope.nonzero_parts(&[p], chain)?,
        };
        Ok(Regularized { zero, regular })
    }

    /// Chains in the closure of `W(T)` modulo which all of `polys` are regular, and whose
    /// quasi-components cover the points of `W(T)` where none vanishes.
    pub fn nonzero_parts(
        &self,
        polys: &[&Poly],
        chain: &RegularChain,
    ) -> Result<Vec<RegularChain>> {
        chain.ring().check(polys.iter().copied())?;
        self.specified(&Split::regularize(polys, chain), |scope| scope.make_regular(polys, chain))
    }

    fn make_regular(&self, polys: &[&Poly], chain: &RegularChain) -> Result<Vec<RegularChain>> {
        let (mut pending, mut done) = (vec![(chain.clone(), 0)], Vec::new());
        while let Some((chain, regular)) = pending.pop() {
            let Some(p) = polys.get(regular) else {
                done.push(chain);
                continue;
            };
            // Regularity passes to parts of the same dimension only.
            let next =
                |part: &RegularChain| if part.height() == chain.height() { regular + 1 } else { 0 };
            pending.extend(
                self.split_off_zeros(p, &chain)?
                    .into_iter()
                    .rev()
                    .map(|part| (part.clone(), next(&part))),
            );
        }
        Ok(done)
    }

    /// Covers the points where `p` is not zero; it is regular on the parts of full dimension.
    fn split_off_zeros(&self, p: &Poly, chain: &RegularChain) -> Result<Vec<RegularChain>> {
        let image = chain.image(p, self.budget)?;
        if image == Image::Unit {
            return Ok(vec![chain.clone()]);
        }
        if image != Image::NonZero && chain.contains(p, self.budget)? {
            return Ok(Vec::new());
        }
        // The remainder is `p` times initials of `T`. These are not zero on `W(T)`, and are regular
        // on the parts of full dimension; nothing is claimed of `p` on the lower parts.
        let p = chain.reduce(p, self.budget)?;
        let Some(v) = p.mvar() else { return Ok(vec![chain.clone()]) };
        let (below, above) = (chain.below(v), chain.above(v));
        let scope = self.leaving(above.len());
        let found = match chain.poly(v) {
            None => {
                let mut found = scope.nonzero_parts(&[&p.init()], &below)?;
                // `p` is its tail on these chains, as the initial vanishes on all of each.
                found.extend(flat_map(scope.intersect(&p.init(), &below)?, |c| {
                    scope.nonzero_parts(&[&p.tail()], &c)
                })?);
                found
            }
            Some(t) => {
                // On the parts of full dimension `t` is squarefree, so its cofactor is prime to `p`.
                let cases =
                    GcdSequence::new(&p, t, v, self.budget)?.all(&below, &scope.leaving(1))?;
                flat_map(cases, |case| match case.gcd.is_constant() {
                    true => scope.extend_regular(&case.chain, t),
                    false => scope.extend_by_cofactor(&case, t, &p, v),
                })?
            }
        };
        self.extend_all(found, &above)
    }
}
