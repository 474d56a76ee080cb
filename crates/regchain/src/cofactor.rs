//! What is left of a polynomial when a regular GCD is divided out.
//!
//! Hypothesis of all that follows: the GCD's initial and that of `t` are regular, and only points
//! where neither vanishes are to be covered. A quotient's initial is a product of their powers, so
//! a content that is divided out of it vanishes at no such point.

use poly_core::{Budget, Poly, Result, Ring, Var};
use subres::SubresultantChain;

use crate::shrink::size;
use crate::{RegularChain, RegularGcd, Scope};

impl Scope<'_> {
    /// Chains for the roots of `t`, where `case` is its GCD with its `slope`. If the multiple
    /// roots are just double, they and the simple ones get a chain each.
    pub(crate) fn extend_by_multiple_roots(
        &self,
        case: &RegularGcd,
        t: &Poly,
        slope: &Poly,
        v: Var,
    ) -> Result<Vec<RegularChain>> {
        let gcd = self.simplified(case, v)?;
        if !case.chain.with(v, gcd.clone()).is_surely_squarefree(self.budget)? {
            return self.extend_by_quotient(&case.chain, t, &gcd, Some(slope), v);
        }
        // A squarefree GCD leaves no root of a multiplicity above two, so its square divides `t`.
        // With one double root, that is the GCD with the derivative's square at every point.
        let partner = (gcd.degree(v) == Poly::common_step([t, slope], v))
            .then(|| slope.mul(slope, self.budget))
            .transpose()?;
        let mut chains = self.extend_regular(&case.chain, &gcd)?;
        chains.extend(self.extend_by_quotient(
            &case.chain,
            t,
            &gcd.mul(&gcd, self.budget)?,
            partner.as_ref(),
            v,
        )?);
        Ok(chains)
    }

    /// Chains for the roots of `t` divided by `case`, which is its GCD with `f`.
    pub(crate) fn extend_by_cofactor(
        &self,
        case: &RegularGcd,
        t: &Poly,
        f: &Poly,
        v: Var,
    ) -> Result<Vec<RegularChain>> {
        self.extend_by_quotient(&case.chain, t, &self.simplified(case, v)?, Some(f), v)
    }

    /// `divisor` is the GCD of `t` and `partner`, if there is one, at every point that matters.
    fn extend_by_quotient(
        &self,
        chain: &RegularChain,
        t: &Poly,
        divisor: &Poly,
        partner: Option<&Poly>,
        v: Var,
    ) -> Result<Vec<RegularChain>> {
        let (n, j) = (t.degree(v), divisor.degree(v));
        if j == n {
            return Ok(Vec::new());
        }
        let divide = |budget: &Budget| {
            poly_factor::primitive_part(&t.pseudo_divide(divisor, v, budget)?.quotient, v, budget)
        };
        let lead = divisor.coefficient(v, j);
        let quotient = match partner.filter(|_| n - j > 1 && lead.term_count() > 1) {
            None => divide(self.budget)?,
            Some(partner) => {
                let step = Poly::common_step([t, partner], v);
                let (minor, work) = self.budget.measure(|budget| {
                    cofactor_by_minors(
                        &t.deflate(v, step)?,
                        &partner.deflate(v, step)?,
                        j / step,
                        v,
                        budget,
                    )?
                    .inflate(v, step)
                })?;
                let minor = self.smaller(minor, chain, v)?;
                let plain = self.budget.attempt(work, |budget| {
                    self.with_budget(budget).smaller(divide(budget)?, chain, v)
                })?;
                plain.filter(|plain| size(plain) <= size(&minor)).unwrap_or(minor)
            }
        };
        self.extend_regular(chain, &quotient)
    }

    fn simplified(&self, case: &RegularGcd, v: Var) -> Result<Poly> {
        self.smaller(poly_factor::primitive_part(&case.gcd, v, self.budget)?, &case.chain, v)
    }
}

/// `t / gcd(t, f)` wherever that GCD has degree `j`, as large as one subresultant. Pseudo-division
/// would multiply it by a high power of the GCD's initial.
///
/// By Sylvester's sums, the `j`-th principal subresultant coefficient of `t` and `(z - v) f` is then
/// a non-zero multiple of the product of `z - a` over the roots `a` of the cofactor. For coprime
/// polynomials and `j = 1`, it is a multiple of the inverse of `f` modulo `t` instead.
pub(crate) fn cofactor_by_minors(
    t: &Poly,
    f: &Poly,
    j: u32,
    v: Var,
    budget: &Budget,
) -> Result<Poly> {
    let ring = t.ring();
    let wider = Ring::new((0..=ring.var_count()).map(|i| i.to_string()))?;
    let z = wider.vars().next_back().unwrap_or(v);
    let widen =
        |p: &Poly| p.map_exponents(&wider, |old, new| new[..old.len()].copy_from_slice(old));
    let moving = widen(f).mul(&(&Poly::var(&wider, z) - &Poly::var(&wider, v)), budget)?;
    let minor =
        SubresultantChain::principal_coefficient_of(&widen(t), &moving, v, j as usize, budget)?;
    let minor = minor.map_exponents(ring, |old, new| {
        new.copy_from_slice(&old[..z.index()]);
        new[v.index()] = old[z.index()];
    });
    poly_factor::primitive_part(&minor, v, budget)
}
