//! The checks on what leaves this crate. They hold an answer against the input itself, and their
//! work is not counted, so they turn no choice of method.

use poly_core::{Budget, Error, Poly, Result, Sign};
use rayon::prelude::*;
use realroot::RealPoint;
use regchain::RegularChain;

use crate::constraint::Signs;
use crate::{Problem, System};

/// Fails unless the equations of `system` vanish on an image of `chain`.
pub(crate) fn chain(chain: &RegularChain, system: &System, budget: &Budget) -> Result<()> {
    let budget = budget.uncounted();
    for p in system.zero() {
        if !chain.probably_contains(p, &budget)? {
            return Err(Error::Internal("a chain does not solve the input's equations"));
        }
    }
    Ok(())
}

/// Fails unless each of `points` is, exactly, a solution of `problem`.
pub(crate) fn points(points: &[RealPoint], problem: &Problem, budget: &Budget) -> Result<()> {
    let on_one_chain: Vec<_> = points.chunk_by(|a, b| a.chain() == b.chain()).collect();
    on_one_chain.into_par_iter().try_for_each(|points| on_chain(points, problem, budget))
}

/// [`points`] for one point.
pub(crate) fn point(point: &RealPoint, problem: &Problem, budget: &Budget) -> Result<()> {
    on_chain(std::slice::from_ref(point), problem, budget)
}

/// One pseudo-division shows that a polynomial vanishes at all the points of a chain.
fn on_chain(points: &[RealPoint], problem: &Problem, budget: &Budget) -> Result<()> {
    let budget = budget.uncounted();
    let vanishes = |p: &Poly| points[0].chain().contains(p, &budget);
    let vanishing: Vec<bool> = problem.polys().iter().map(vanishes).collect::<Result<_>>()?;
    for mut point in points.iter().cloned() {
        let mut signs = Vec::new();
        for (p, &vanishes) in problem.polys().iter().zip(&vanishing) {
            signs.push(Signs::from(if vanishes {
                Sign::Zero
            } else {
                point.sign_of(p, &budget)?
            }));
        }
        if !problem.holds(&signs) {
            return Err(Error::Internal("a point does not solve the input"));
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn chain_of(system: &System, polys: &[&str]) -> RegularChain {
        let polys: Vec<Poly> = polys.iter().map(|p| system.ring().parse(p).unwrap()).collect();
        RegularChain::new(system.ring(), &polys, &Budget::unlimited()).unwrap()
    }

    #[test]
    fn a_chain_of_which_only_half_solves_the_equations_is_refused() {
        let system = System::parse(["z", "y", "x"], "z*(y - x) = 0").unwrap();
        let check = |polys| chain(&chain_of(&system, polys), &system, &Budget::unlimited());
        assert_eq!(check(&["x^2 - 2", "y - x"]), Ok(()));
        assert!(matches!(check(&["x^2 - 2", "y^2 - 2"]), Err(Error::Internal(_))));
    }

    #[test]
    fn each_point_is_held_against_each_kind_of_constraint() {
        let budget = Budget::unlimited();
        // The roots are -√2 and √2 for both variables; the last constraint misses by 10^-40.
        let near = "10^40*x > 14142135623730950488016887242096980785697";
        let cases = [("y = x", 2), ("y != x", 2), ("x*y >= 2", 2), ("x*y > 2", 0), (near, 0)];
        for (constraint, solutions) in cases {
            let system = System::parse(["y", "x"], constraint).unwrap();
            let chain = chain_of(&system, &["x^2 - 2", "y^2 - 2"]);
            let all = realroot::real_points(&chain, &[], &budget).unwrap();
            let problem = Problem::from(&system);
            let passed = all.iter().filter(|one| point(one, &problem, &budget).is_ok());
            assert_eq!(passed.count(), solutions, "{constraint}");
            assert!(matches!(points(&all, &problem, &budget), Err(Error::Internal(_))));
        }
    }
}
