//! Points with given algebraic coordinates, and the roots of a polynomial above one.

use poly_core::{Budget, Error, Poly, Result, Ring, Sign, Var};
use regchain::RegularChain;

use crate::enclosure::Enclosure;
use crate::separate::merge;
use crate::values::possible_values;
use crate::{RealPoint, RealRoot, isolate_descartes};

impl RealPoint {
    /// The point with these coordinates, least variable first. Its chain has their polynomials.
    pub fn of_roots(ring: &Ring, roots: &[RealRoot], budget: &Budget) -> Result<Self> {
        if roots.len() != ring.var_count() {
            return Err(Error::Invalid("a point needs one value for each variable"));
        }
        Self::of_least(ring, roots, budget)
    }

    /// A partial point, which has only the least variables.
    fn of_least(ring: &Ring, roots: &[RealRoot], budget: &Budget) -> Result<Self> {
        let polys =
            ring.vars().zip(roots).map(|(v, root)| Poly::from_univariate(ring, v, root.poly()));
        let chain = RegularChain::new(ring, &polys.collect::<Vec<_>>(), budget)?;
        Self::with_brackets(chain, roots.iter().map(|root| root.bracket.clone()))
    }
}

/// The distinct real roots of `p` in its ring's greatest variable, when the others have `values`,
/// least first; `None` if it vanishes identically there. They come in increasing order, each as a
/// root of its minimal polynomial.
///
/// `links` are any polynomials that vanish at the values. One that has a lower main degree than the
/// value's own polynomial makes this quicker.
///
/// ```
/// use realroot::{Budget, Ring, UniPoly, isolate_descartes, roots_above};
///
/// let (ring, budget) = (Ring::new(["y", "x"])?, Budget::unlimited());
/// let sqrt_2 = &isolate_descartes(&UniPoly::new([-2, 0, 1]), &budget)?[1..];
/// let roots = roots_above(&ring.parse("y^2 - x")?, sqrt_2, &[], &budget)?.unwrap();
/// assert_eq!((roots.len(), roots[0].poly()), (2, &UniPoly::new([-2, 0, 0, 0, 1])));
/// assert!(roots_above(&ring.parse("(x^2 - 2)*y")?, sqrt_2, &[], &budget)?.is_none());
/// # Ok::<(), realroot::Error>(())
/// ```
pub fn roots_above(
    p: &Poly,
    values: &[RealRoot],
    links: &[Poly],
    budget: &Budget,
) -> Result<Option<Vec<RealRoot>>> {
    let top = p.ring().vars().next_back().filter(|v| v.index() == values.len());
    let top = top.ok_or(Error::Invalid("each variable but the greatest needs a value"))?;
    Base::new(p.ring(), values, links, budget)?.roots(p, top)
}

/// The sign of `p` when the variables of its ring have `values`, least first. `links` are as for
/// [`roots_above`].
///
/// ```
/// use realroot::{Budget, Ring, Sign, UniPoly, isolate_descartes, sign_at_roots};
///
/// let (ring, budget) = (Ring::new(["y", "x"])?, Budget::unlimited());
/// let both = isolate_descartes(&UniPoly::new([-2, 0, 1]), &budget)?;
/// assert_eq!(sign_at_roots(&ring.parse("x + y")?, &both, &[], &budget)?, Sign::Zero);
/// assert_eq!(sign_at_roots(&ring.parse("x - y")?, &both, &[], &budget)?, Sign::Negative);
/// # Ok::<(), realroot::Error>(())
/// ```
pub fn sign_at_roots(
    p: &Poly,
    values: &[RealRoot],
    links: &[Poly],
    budget: &Budget,
) -> Result<Sign> {
    if values.len() != p.ring().var_count() {
        return Err(Error::Invalid("a point needs one value for each variable"));
    }
    Base::new(p.ring(), values, links, budget)?.sign(p)
}

/// Enclosures get this many bits to show a sign before zero is suspected.
const PRECISION: u64 = 96;

/// Values for the least variables of a ring.
///
/// No GCD is taken over their field. The roots above them are among those of a norm; their number
/// follows from signs at lower levels, so enclosures can rule out all the others.
struct Base<'a> {
    ring: &'a Ring,
    values: Vec<RealRoot>,
    links: &'a [Poly],
    budget: &'a Budget,
}

impl<'a> Base<'a> {
    fn new(
        ring: &'a Ring,
        values: &[RealRoot],
        links: &'a [Poly],
        budget: &'a Budget,
    ) -> Result<Self> {
        ring.check(links)?;
        budget.spend(1000).map(|()| Self { ring, values: values.to_vec(), links, budget })
    }

    fn sign(&mut self, p: &Poly) -> Result<Sign> {
        let Some(v) = p.mvar() else { return Ok(Sign::of(p.leading_coefficient())) };
        let mut precision = PRECISION / 2;
        loop {
            if let Some(sign) = self.enclosed_sign(p, None, precision)? {
                return Ok(sign);
            }
            if precision == PRECISION && self.vanishes(p, v)? {
                return Ok(Sign::Zero);
            }
            precision *= 2;
        }
    }

    fn vanishes(&mut self, p: &Poly, v: Var) -> Result<bool> {
        let (budget, mut value) = (self.budget, self.values[v.index()].clone());
        if p.vars().count() == 1 {
            let p = p.to_univariate()?;
            if p.div_exact(value.poly(), budget)?.is_some() {
                return Ok(true);
            }
            let common = poly_factor::gcd_univariate(&p, value.poly(), budget)?;
            return is_among(&mut value, isolate_descartes(&common, budget)?, budget);
        }
        self.roots(p, v)?.map_or(Ok(true), |roots| is_among(&mut value, roots, budget))
    }

    /// The sign of `p`, with one more variable perhaps, if enclosures of this precision show it.
    fn enclosed_sign(
        &mut self,
        p: &Poly,
        top: Option<(Var, &mut RealRoot)>,
        precision: u64,
    ) -> Result<Option<Sign>> {
        let (mut sides, limit) = (Vec::new(), top.as_ref().map(|(v, _)| *v));
        let lower = self
            .ring
            .vars()
            .zip(&mut self.values)
            .filter(|(v, _)| limit.is_none_or(|top| *v < top));
        for (v, value) in lower.chain(top).filter(|(v, _)| p.degree(*v) > 0) {
            value.refine_to(precision as i64, self.budget)?;
            sides.insert(0, (v, Enclosure::of_interval(value.interval(), precision)));
        }
        Ok(Enclosure::evaluate(p, &sides, precision, self.budget)?.sign())
    }

    /// The roots of `p` in `v`, above which it has no variable.
    fn roots(&mut self, p: &Poly, v: Var) -> Result<Option<Vec<RealRoot>>> {
        let mut coefficients = p.coefficients(v)?;
        while let Some(lead) = coefficients.last()
            && self.sign(lead)? == Sign::Zero
        {
            coefficients.pop();
        }
        if coefficients.len() < 2 {
            return Ok((coefficients.len() == 1).then(Vec::new));
        }
        let p = Poly::from_coefficients(self.ring, v, &coefficients)?;
        let count = self.root_count(&p, v)?;
        if count == 0 {
            return Ok(Some(Vec::new()));
        }
        let Some(mut candidates) = self.candidates(&p, v)? else {
            return self.roots_by_chains(&p, v);
        };
        let mut precision = 24;
        while candidates.len() > count {
            for mut root in std::mem::take(&mut candidates) {
                let sign = self.enclosed_sign(&p, Some((v, &mut root)), precision)?;
                candidates.extend(sign.is_none_or(|sign| sign == Sign::Zero).then_some(root));
            }
            precision *= 2;
        }
        if candidates.len() < count {
            return Err(Error::Internal("a root is no root of its norm"));
        }
        candidates
            .into_iter()
            .try_fold(Vec::new(), |sorted, root| merge(sorted, vec![root], self.budget))
            .map(Some)
    }

    /// The number of distinct real roots of `p`, whose leading coefficient is not zero here.
    fn root_count(&mut self, p: &Poly, v: Var) -> Result<usize> {
        if p.degree(v) == 1 {
            return Ok(1);
        }
        let coefficients =
            subres::sturm_habicht_coefficients(p, &Poly::constant(self.ring, 1), v, self.budget)?;
        let signs: Vec<Sign> = coefficients.iter().map(|s| self.sign(s)).collect::<Result<_>>()?;
        Ok(subres::tarski_query(&signs).unsigned_abs() as usize)
    }

    /// The real roots of the irreducible factors of the norm; `None` if that is zero, as `p` vanishes
    /// identically at some conjugates of the values.
    fn candidates(&self, p: &Poly, v: Var) -> Result<Option<Vec<RealRoot>>> {
        let mut norm = self.norm(p, v, self.links)?;
        if norm.is_zero() && !self.links.is_empty() {
            norm = self.norm(p, v, &[])?;
        }
        if norm.is_zero() {
            return Ok(None);
        }
        let mut roots = Vec::new();
        for f in poly_factor::factor(&norm, self.budget)?.into_polys() {
            roots.extend(isolate_descartes(&f.to_univariate()?, self.budget)?);
        }
        Ok(Some(roots))
    }

    /// A polynomial in `v` that vanishes at the roots of `p`.
    fn norm(&self, p: &Poly, v: Var, links: &[Poly]) -> Result<Poly> {
        let mut norm = p.clone();
        for (u, value) in self.ring.vars().zip(&self.values).take(v.index()).rev() {
            if norm.degree(u) > 0 {
                let own = links
                    .iter()
                    .find(|t| t.mvar() == Some(u) && (t.mdeg() as usize) < value.poly().degree());
                let link = own
                    .cloned()
                    .unwrap_or_else(|| Poly::from_univariate(self.ring, u, value.poly()));
                norm = subres::resultant_up_to_power(&link, &norm, u, self.budget)?;
            }
        }
        Ok(norm)
    }

    /// [`roots`](Self::roots), where the conjugates must be split off first.
    fn roots_by_chains(&self, p: &Poly, v: Var) -> Result<Option<Vec<RealRoot>>> {
        let budget = self.budget;
        let (mut base, mut roots) =
            (RealPoint::of_least(self.ring, &self.values[..v.index()], budget)?, Vec::new());
        for chain in regchain::intersect(p, base.chain(), budget)? {
            if !base.is_under(&chain, v, budget)? {
                continue;
            }
            let Some(t) = chain.poly(v) else { return Ok(None) };
            let points = base.points_above(&chain, t, v, budget)?;
            let candidates =
                if points.is_empty() { Vec::new() } else { possible_values(&chain, v, budget)? };
            let value = |mut point: RealPoint| point.value_among(candidates.clone(), v, budget);
            roots = merge(roots, points.into_iter().map(value).collect::<Result<_>>()?, budget)?;
        }
        Ok(Some(roots))
    }
}

fn is_among(value: &mut RealRoot, roots: Vec<RealRoot>, budget: &Budget) -> Result<bool> {
    roots
        .into_iter()
        .try_fold(false, |found, mut root| Ok(found || value.compare(&mut root, budget)?.is_eq()))
}
