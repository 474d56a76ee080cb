//! Points with small integer coordinates, and sets evaluated at them in machine integers.

use sas::poly_core::Rng;
use sas::{
    Budget, Decomposition, Formula, Point, Poly, RegularChain, RegularSas, Ring, Sign, System,
};

use crate::generate::shuffle;

const VALUES: [i8; 4] = [-1, 0, 1, 2];

/// A value for each variable up to some level, least first.
#[derive(Clone, Debug, Default)]
pub(super) struct GridPoint(Vec<i8>);

/// The common zeros of `polys` on the grid. Of more than `most`, a random choice is kept.
pub(super) fn zeros<'a>(
    ring: &Ring,
    polys: impl IntoIterator<Item = &'a Poly> + Clone,
    most: usize,
) -> Vec<GridPoint> {
    let (mut points, mut rng) = (vec![GridPoint::default()], Rng::new(0));
    for v in ring.vars() {
        let longer = |point: &GridPoint| VALUES.map(|x| GridPoint([&point.0[..], &[x]].concat()));
        points = points.iter().flat_map(longer).collect();
        for p in polys.clone().into_iter().filter(|p| p.mvar().unwrap_or(v) == v) {
            points.retain(|point| point.sign(p) == Sign::Zero);
        }
        shuffle(&mut rng, &mut points);
        points.truncate(most);
    }
    points
}

impl GridPoint {
    pub(super) fn to_point(&self, ring: &Ring) -> Point {
        ring.vars().zip(self.0.iter().map(|&x| x.into())).collect()
    }

    fn sign(&self, p: &Poly) -> Sign {
        let exactly =
            || p.sign_at(&self.to_point(p.ring()), &Budget::unlimited()).expect("a value");
        self.value(p).map_or_else(exactly, |value| value.cmp(&0).into())
    }

    /// `None` on overflow.
    fn value(&self, p: &Poly) -> Option<i128> {
        let mut sum = 0i128;
        for term in p.terms() {
            let mut product = i128::try_from(term.coefficient()).ok()?;
            for (v, &x) in p.ring().vars().zip(&self.0).filter(|(_, x)| **x != 1) {
                product = product.checked_mul(i128::from(x).checked_pow(term.exponent(v))?)?;
            }
            sum = sum.checked_add(product)?;
        }
        Some(sum)
    }

    pub(super) fn is_in_quasi_component(&self, chain: &RegularChain) -> bool {
        chain.polys().all(|t| self.sign(t) == Sign::Zero)
            && chain.polys().all(|t| self.sign(&t.init()) != Sign::Zero)
    }

    pub(super) fn solves(&self, system: &System) -> bool {
        system.constraints().all(|c| c.relation.holds(self.sign(&c.poly)))
    }

    pub(super) fn is_in_answer(&self, answer: &Decomposition) -> bool {
        answer.components().iter().any(|component| self.is_in_component(component))
            || answer.deferred().iter().any(|system| self.solves(system))
    }

    fn is_in_component(&self, component: &RegularSas) -> bool {
        component.chain().polys().all(|t| self.sign(t) == Sign::Zero)
            && component.positive().iter().all(|p| self.sign(p) == Sign::Positive)
            && self.satisfies(component.region())
    }

    fn satisfies(&self, formula: &Formula) -> bool {
        match formula {
            Formula::Atom(atom) => atom.relation.holds(self.sign(&atom.poly)),
            Formula::And(parts) => parts.iter().all(|part| self.satisfies(part)),
            Formula::Or(parts) => parts.iter().any(|part| self.satisfies(part)),
        }
    }
}
