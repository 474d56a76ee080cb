//! Claims on the generic points of a triangular set, tested in its images modulo primes.
//!
//! These are other primes than the one by which the operations take their own shortcuts. A claim
//! counts as broken only if it fails for both, and as kept where the set has no image to test it in.

use std::sync::LazyLock;

use poly_core::{Poly, Rng, Zp};

use super::{Excused, Split};
use crate::RegularChain;
use crate::chain::Link;
use crate::image::Values;
use crate::tower::Element;

/// A rank is not computed in an algebra of a greater dimension.
const MAX_RANK_DIMENSION: u64 = 48;

/// Far from any power of two, so that no coefficient is a multiple of both unless it is made so.
fn fields() -> impl Iterator<Item = Zp> {
    const PRIMES: [u64; 2] = [3_141_592_653_589_793_239, 2_718_281_828_459_045_269];
    static FIELDS: LazyLock<[Option<Zp>; 2]> = LazyLock::new(|| PRIMES.map(Zp::new));
    FIELDS.iter().flatten().copied()
}

fn links(set: &RegularChain) -> Vec<&Link> {
    set.links.iter().map(|link| &**link).collect()
}

fn holds(set: &RegularChain, claim: impl Fn(&Values) -> bool) -> bool {
    fields().any(|field| Values::of_links(&links(set), field, &claim).unwrap_or(true))
}

pub(super) fn vanish<'a>(polys: impl IntoIterator<Item = &'a Poly>, set: &RegularChain) -> bool {
    let polys: Vec<&Poly> = polys.into_iter().collect();
    polys.is_empty() || holds(set, |values| polys.iter().all(|p| values.evaluate(p).is_empty()))
}

pub(super) fn are_regular(polys: &[&Poly], set: &RegularChain) -> bool {
    polys.is_empty() || holds(set, |values| polys.iter().all(|p| may_be_unit(p, values)))
}

/// Euclid's algorithm may give up on a unit, where the tower is no field; the rank decides.
fn may_be_unit(p: &Poly, values: &Values) -> bool {
    let (a, dimension) = (values.evaluate(p), values.dimension());
    match values.tower().inv(&a) {
        Some(_) => true,
        None if dimension as u64 > MAX_RANK_DIMENSION => !a.is_empty(),
        None => rank(&a, values) == dimension,
    }
}

/// Whether the set is triangular, with regular initials and regular derivatives.
pub(super) fn is_squarefree_regular(set: &RegularChain) -> bool {
    let is_triangular = set.main_vars().is_sorted_by(|a, b| a < b)
        && set.main_vars().map(Some).eq(set.polys().map(Poly::mvar));
    let has_image = fields().any(|field| Values::of_links(&links(set), field, |_| ()).is_some());
    let has_regular_initial = |link: &Link| are_regular(&[&link.poly.init()], &set.below(link.v));
    let slopes: Vec<Poly> = set.links.iter().map(|link| link.poly.derivative(link.v)).collect();
    is_triangular
        && (has_image || links(set).into_iter().all(has_regular_initial))
        && are_regular(&Vec::from_iter(&slopes), set)
}

/// Whether the GCD of `f` and the top polynomial of `set` has this degree. If so, multiplication
/// by `f` has a kernel of that dimension over the algebra below.
pub(super) fn gcd_has_degree(f: &Poly, set: &RegularChain, gcd_degree: u32) -> bool {
    let top_degree = set.polys().last().map_or(1, Poly::mdeg) as usize;
    set.degree() > MAX_RANK_DIMENSION
        || holds(set, |values| {
            let kernel = values.dimension() - rank(&values.evaluate(f), values);
            kernel == gcd_degree as usize * values.dimension() / top_degree
        })
}

/// Whether each generic point of the source that `split` must cover lies on one of `results`.
pub(super) fn are_covered(split: &Split, results: &[RegularChain], excused: &Excused) -> bool {
    let source = split.source();
    if source.height() > excused.max_height || source.degree() > MAX_RANK_DIMENSION {
        return true;
    }
    holds(&source, |values| {
        let (tower, mut rng) = (values.tower(), Rng::new(0));
        let wanted = combination(split.zero.iter().copied(), values, &mut rng);
        let mut settled = vec![1];
        for p in split.nonzero.iter().copied().chain(&excused.zeros_of) {
            settled = tower.mul(&settled, &values.evaluate(p));
        }
        for result in results.iter().filter(|result| result.height() == source.height()) {
            settled = tower.mul(&settled, &combination(result.polys(), values, &mut rng));
        }
        // The top polynomial may have multiple roots; a high power forgets the multiplicities.
        let [mut wanted, settled] = [wanted, settled].map(|mut a| {
            (0..=values.dimension().ilog2()).for_each(|_| a = tower.mul(&a, &a));
            a
        });
        // Adding `settled` keeps every zero of `wanted` exactly if it vanishes at them all.
        let before = rank(&wanted, values);
        tower.accumulate(&mut wanted, &tower.mul(&settled, &random(values, &mut rng)), false);
        rank(&wanted, values) == before
    })
}

fn random(values: &Values, rng: &mut Rng) -> Element {
    vec![1 + rng.below(values.tower().field.modulus() - 1)]
}

/// An element that vanishes where all of `polys` do, and almost surely nowhere else.
fn combination<'a>(
    polys: impl Iterator<Item = &'a Poly>,
    values: &Values,
    rng: &mut Rng,
) -> Element {
    let (tower, mut sum) = (values.tower(), Element::new());
    for p in polys {
        tower.accumulate(&mut sum, &tower.mul(&values.evaluate(p), &random(values, rng)), false);
    }
    sum
}

/// The rank of multiplication by `a`, by Gaussian elimination.
fn rank(a: &Element, values: &Values) -> usize {
    let tower = values.tower();
    // The row whose last coordinate, which is 1, is at each place.
    let mut pivots: Vec<Option<Element>> = vec![None; values.dimension()];
    for i in 0..pivots.len() {
        let monomial: Element = (0..=i).map(|place| u64::from(place == i)).collect();
        let mut row = tower.mul(a, &monomial);
        while let Some(&last) = row.last() {
            let Some(pivot) = &pivots[row.len() - 1] else {
                let inverse = tower.field.inv(last).unwrap_or(0);
                pivots[row.len() - 1] = Some(tower.mul(&row, &[inverse]));
                break;
            };
            tower.accumulate(&mut row, &tower.mul(pivot, &[last]), true);
        }
    }
    pivots.iter().flatten().count()
}
