//! Polynomials from terms in any order, and changes of ring.

use crate::layout::Layout;
use crate::{Error, Integer, Poly, Result, Ring, Var};

/// Collects terms in any order into a [`Poly`]. Decreasing order needs no sorting.
pub struct PolyBuilder {
    ring: Ring,
    layout: Layout,
    monomials: Vec<u64>,
    coefficients: Vec<Integer>,
}

impl PolyBuilder {
    /// An empty sum.
    pub fn new(ring: &Ring) -> Self {
        let layout = ring.layout(0);
        Self { ring: ring.clone(), layout, monomials: Vec::new(), coefficients: Vec::new() }
    }

    /// Adds a term. Panics unless there is one exponent for each variable, least variable first.
    pub fn push(&mut self, exponents: &[u32], coefficient: Integer) {
        assert_eq!(exponents.len(), self.ring.var_count(), "one exponent for each variable");
        if coefficient != 0 {
            self.widen(exponents.iter().copied().max().unwrap_or(0));
            self.layout.pack(exponents, &mut self.monomials);
            self.coefficients.push(coefficient);
        }
    }

    /// Adds every term of `p`, which belongs to the builder's ring.
    pub(crate) fn push_all(&mut self, p: &Poly) {
        if p.0.layout != self.layout {
            self.widen(p.degrees().iter().copied().max().unwrap_or(0));
        }
        self.monomials.extend_from_slice(&p.monomials_in(self.layout));
        self.coefficients.extend_from_slice(p.integers());
    }

    /// The sum of the terms.
    pub fn finish(self) -> Poly {
        Poly::from_unsorted(&self.ring, self.layout, self.monomials, self.coefficients)
    }

    fn widen(&mut self, degree: u32) {
        if !self.layout.holds(degree) {
            let wider = self.ring.layout(degree);
            self.monomials = self.layout.repack(&self.monomials, self.ring.var_count(), wider);
            self.layout = wider;
        }
    }
}

impl Poly {
    /// Sorts non-zero terms and adds the like ones.
    pub(crate) fn from_unsorted(
        ring: &Ring,
        layout: Layout,
        monomials: Vec<u64>,
        mut coefficients: Vec<Integer>,
    ) -> Self {
        let words = layout.words();
        if monomials.chunks_exact(words).is_sorted_by(|a, b| a > b) {
            return Self::from_sorted(ring, layout, monomials, coefficients);
        }
        let rest = |i: usize| &monomials[i * words + 1..(i + 1) * words];
        let mut order: Vec<(u64, usize)> =
            monomials.iter().copied().step_by(words).zip(0..).collect();
        let compare = |a: &(u64, usize), b: &(u64, usize)| match b.0.cmp(&a.0) {
            std::cmp::Ordering::Equal if words > 1 => rest(b.1).cmp(rest(a.1)),
            unequal => unequal,
        };
        order.sort_by(compare);
        let (mut sorted, mut sums) = (Vec::new(), Vec::new());
        for like in order.chunk_by(|a, b| compare(a, b).is_eq()) {
            let mut sum = std::mem::take(&mut coefficients[like[0].1]);
            like[1..].iter().for_each(|&(_, i)| sum += &coefficients[i]);
            if sum != 0 {
                sorted.extend_from_slice(&monomials[like[0].1 * words..][..words]);
                sums.push(sum);
            }
        }
        Self::from_sorted(ring, layout, sorted, sums)
    }

    /// The sum of `polys`, in time near linear in all their terms.
    pub fn sum<'a>(ring: &Ring, polys: impl IntoIterator<Item = &'a Self>) -> Result<Self> {
        let mut builder = PolyBuilder::new(ring);
        for p in polys {
            ring.check([p])?;
            builder.push_all(p);
        }
        Ok(builder.finish())
    }

    /// The polynomial of `ring` whose exponents are what `map` writes for each term's exponents.
    ///
    /// Both slices have the least variable first; the one to write starts as zeros.
    #[must_use]
    pub fn map_exponents(&self, ring: &Ring, mut map: impl FnMut(&[u32], &mut [u32])) -> Self {
        let mut builder = PolyBuilder::new(ring);
        let (mut old, mut new) = (vec![0; self.ring().var_count()], vec![0; ring.var_count()]);
        for term in self.terms() {
            term.exponents(&mut old);
            new.fill(0);
            map(&old, &mut new);
            builder.push(&new, term.coefficient().clone());
        }
        builder.finish()
    }

    /// The same polynomial in `ring`, matching variables by name. Fails if one that occurs is missing.
    pub fn to_ring(&self, ring: &Ring) -> Result<Self> {
        if ring == self.ring() {
            return Ok(self.clone());
        }
        let pair = |v| Some((v, ring.var(self.ring().name(v))?));
        let pairs: Vec<(Var, Var)> =
            self.vars().map(pair).collect::<Option<_>>().ok_or(Error::MixedRings)?;
        Ok(self.map_exponents(ring, |old, new| {
            pairs.iter().for_each(|(from, to)| new[to.index()] = old[from.index()]);
        }))
    }
}
