//! The modular route, for systems with finitely many solutions.
//!
//! Elimination by resultants builds polynomials of the product of the degrees, mostly extraneous. A
//! Gröbner basis does not, but is slower where the incremental algorithm is quick. So the two race.

use groebner::{Options, UnivariateRepresentation};
use itertools::Itertools;
use poly_core::{Budget, Entrant, Error, Poly, Result, Ring, Shares, Turn};

use crate::RegularChain;

/// In both races the routes get equal shares, so the worse one costs a bounded factor.
const COUNTING: Shares = Shares::new(&[10_000_000], 4);
const SOLVING: Shares = Shares::new(&[1_000_000_000], 4);

/// For `d` solutions the modular route takes about `d` primes at `d^2` each, even if they split into
/// small towers. So the incremental one first gets `d^3` times this.
const HEAD_START: u64 = 16;

/// Past these, the dense linear algebra of the modular route is hopeless.
const MAX_SOLUTIONS: u64 = 4096;
const MAX_DEGREE: u64 = 256;

type Chains = Vec<RegularChain>;

/// The chains that `incremental` finds for `equations`, or those of the modular route if that is
/// quicker. For finitely many points the two senses of Triangularize are one.
pub(crate) fn by_either_route(
    ring: &Ring,
    equations: &[Poly],
    incremental: &dyn Fn(&Budget) -> Result<Chains>,
    budget: &Budget,
) -> Result<Chains> {
    if !may_be_finite(ring, equations) {
        return incremental(budget);
    }
    let mut job = Job { incremental, modular: Modular::new(ring, equations) };
    let count = match job.count(budget)? {
        Counted::Solved(chains) => return Ok(chains),
        Counted::Few(count) => count,
        Counted::TooMany => return incremental(budget),
    };
    if let Some(chains) = budget.attempt(HEAD_START * count.pow(3), incremental)? {
        return Ok(chains);
    }
    job.solve(budget)?.map_or_else(|| incremental(budget), Ok)
}

fn may_be_finite(ring: &Ring, equations: &[Poly]) -> bool {
    (2..=equations.len()).contains(&ring.var_count())
        && equations.iter().all(|p| p.total_degree() <= MAX_DEGREE)
}

struct Job<'a> {
    incremental: &'a dyn Fn(&Budget) -> Result<Chains>,
    modular: Modular<'a>,
}

enum Counted {
    /// The incremental route was quicker than the count.
    Solved(Chains),
    /// The solutions modulo a prime, with multiplicity.
    Few(u64),
    TooMany,
}

impl Job<'_> {
    fn count(&mut self, budget: &Budget) -> Result<Counted> {
        let methods: [Entrant<Self, Counted>; 2] = [
            (COUNTING, |job, budget| (job.incremental)(budget).map(Counted::Solved).map(Turn::Won)),
            (COUNTING, |job, budget| {
                let count = within_limits(job.modular.count(budget))?;
                Ok(Turn::Won(count.map_or(Counted::TooMany, Counted::Few)))
            }),
        ];
        budget.race(self, &methods)
    }

    /// `None` if the modular route declines.
    fn solve(&mut self, budget: &Budget) -> Result<Option<Chains>> {
        let methods: [Entrant<Self, Option<Chains>>; 2] = [
            (SOLVING, |job, budget| within_limits(job.modular.chains(budget)).map(Turn::Won)),
            (SOLVING, |job, budget| (job.incremental)(budget).map(Some).map(Turn::Won)),
        ];
        budget.race(self, &methods)
    }
}

/// A size that the modular route cannot hold is no limit to the incremental one.
fn within_limits<T>(result: Result<Option<T>>) -> Result<Option<T>> {
    if matches!(result, Err(Error::TooLarge(_))) { Ok(None) } else { result }
}

/// The modular route. It keeps each finished step from one turn to the next.
struct Modular<'a> {
    ring: &'a Ring,
    equations: &'a [Poly],
    points: Option<UnivariateRepresentation>,
    sets: Option<Vec<Vec<Poly>>>,
}

impl<'a> Modular<'a> {
    fn new(ring: &'a Ring, equations: &'a [Poly]) -> Self {
        Self { ring, equations, points: None, sets: None }
    }

    /// The likely number of solutions, if that is finite and within reach.
    fn count(&self, budget: &Budget) -> Result<Option<u64>> {
        let Some(size) = groebner::size(self.ring, self.equations, budget)? else {
            return Ok(Some(0));
        };
        let count = u64::try_from(&size.degree).ok();
        Ok(count.filter(|&count| size.dimension == 0 && count <= MAX_SOLUTIONS))
    }

    /// `None` unless the solutions are proved to be finitely many, and all found.
    fn chains(&mut self, budget: &Budget) -> Result<Option<Chains>> {
        let (ring, equations, options) = (self.ring, self.equations, Options::default());
        if self.points.is_none() {
            self.points = groebner::univariate_representation(ring, equations, &options, budget)?;
        }
        let Some(points) = self.points.as_ref().filter(|points| points.is_complete()) else {
            return Ok(None);
        };
        let sets = match &mut self.sets {
            Some(sets) => sets,
            unknown => unknown.insert(points.likely_triangular_sets(&options, budget)?),
        };
        let solutions = points.eliminant().degree();
        tracing::info!(solutions, chains = sets.len(), "modular route");
        proved(ring, equations, sets, solutions, budget)
    }
}

/// The chains of `sets`, if they hold just the solutions, of which there are `count`: each is a
/// squarefree chain of solutions, no two meet, and their degrees add up.
fn proved(
    ring: &Ring,
    equations: &[Poly],
    sets: &[Vec<Poly>],
    count: usize,
    budget: &Budget,
) -> Result<Option<Chains>> {
    let mut chains = Chains::new();
    for set in sets {
        let chain = RegularChain::if_regular(ring, set, budget)?;
        let Some(chain) = chain.filter(|chain| chain.dimension() == 0) else { return Ok(None) };
        if !solves(&chain, equations, budget)? || meets_any(&chain, &chains, budget)? {
            return Ok(None);
        }
        chains.push(chain);
    }
    let is_all = chains.iter().map(RegularChain::degree).sum::<u64>() == count as u64;
    Ok(is_all.then(|| chains.into_iter().sorted().collect()))
}

fn solves(chain: &RegularChain, equations: &[Poly], budget: &Budget) -> Result<bool> {
    equations.iter().try_fold(true, |all, p| Ok(all && chain.contains(p, budget)?))
}

/// Without free variables, a regular polynomial vanishes at no point of a chain.
fn meets_any(chain: &RegularChain, others: &[RegularChain], budget: &Budget) -> Result<bool> {
    'others: for other in others {
        for t in other.polys() {
            if chain.is_regular(t, budget)? {
                continue 'others;
            }
        }
        return Ok(true);
    }
    Ok(false)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Sense, triangularize};

    fn polys(ring: &Ring, text: &str) -> Vec<Poly> {
        text.split(',').map(|p| ring.parse(p).unwrap()).collect()
    }

    fn point_count(chains: &[RegularChain]) -> u64 {
        chains.iter().map(RegularChain::degree).sum()
    }

    #[test]
    fn the_modular_route_has_the_points_of_the_incremental_one() {
        let (ring, budget) = (Ring::new(["z", "y", "x"]).unwrap(), Budget::unlimited());
        let mut proved = 0;
        for seed in 0..200 {
            let mut rng = poly_core::Rng::new(seed);
            // Squares make the least variable fail to separate, and products split the points.
            let step = 1 + seed as u32 % 2;
            let z = ring.var("z").unwrap();
            let mut equation = |_| rng.poly(&ring, 5, 1, 3).inflate(z, step).unwrap();
            let mut equations = [0, 1, 2].map(&mut equation);
            equations[0] = &equations[0] * &ring.parse("y^2 - 3").unwrap();
            let found = Modular::new(&ring, &equations).chains(&budget).unwrap();
            let Some(chains) = found else { continue };
            let incremental = triangularize(&ring, &equations, Sense::Lazard, &budget).unwrap();
            assert!(incremental.iter().all(|chain| chain.dimension() == 0));
            // Each of ours is prime, so it lies in one of theirs; theirs may overlap.
            let lies_in = |own: &RegularChain, other| own.lies_in(other, &[], &budget).unwrap();
            assert!(chains.iter().all(|own| incremental.iter().any(|other| lies_in(own, other))));
            for other in &incremental {
                let inside = chains.iter().filter(|own| lies_in(own, other)).cloned().collect_vec();
                assert_eq!(point_count(&inside), point_count(std::slice::from_ref(other)));
            }
            proved += 1;
        }
        assert!(proved > 30, "{proved}");
    }

    #[test]
    fn a_size_that_only_the_modular_route_cannot_hold_is_no_error() {
        // Modulo the first prime there is one solution; over the rationals, 250^3.
        let (ring, budget) = (Ring::new(["z", "y", "x"]).unwrap(), Budget::unlimited());
        let text = "P*x^250 + x - 1, P*y^250 + y - 2, P*z^250 + z - 3".replace('P', "2147483647");
        let equations = polys(&ring, &text);
        let mut job =
            Job { incremental: &|_| unreachable!(), modular: Modular::new(&ring, &equations) };
        assert_eq!(job.modular.count(&budget), Ok(Some(1)));
        assert!(matches!(job.modular.chains(&budget), Err(Error::TooLarge(_))));
        assert_eq!(job.solve(&budget), Ok(None));
    }

    #[test]
    fn sets_that_are_not_just_the_solutions_are_refused() {
        let ring = Ring::new(["y", "x"]).unwrap();
        let equations = polys(&ring, "x^2 - 2, y^2 - 2");
        let is_proved = |sets: &[&str]| {
            let sets = sets.iter().map(|set| polys(&ring, set)).collect_vec();
            proved(&ring, &equations, &sets, 4, &Budget::unlimited()).unwrap().is_some()
        };
        let (same, opposite) = ("x^2 - 2, y - x", "x^2 - 2, y + x");
        assert!(is_proved(&[same, opposite]));
        let wrong: [&[&str]; 4] =
            [&[same], &[same, "x^2 - 2, x*y - 2"], &[same, "x^2 - 2, y"], &["x^2 - 2, (y - x)^2"]];
        assert!(!wrong.iter().any(|sets| is_proved(sets)));
    }
}
