//! LazyRealTriangularize: Algorithm 5, with the deferred systems of Algorithm 1.

use poly_core::{Budget, Poly, Result};

use super::prepared::PreparedSystem;
use super::regular::generate;
use super::schedule::{Claim, Level, Open, Run};
use super::stratum::Stratum;
use crate::{Decomposition, Generated, Options, PreRegularSas, Problem, System};

/// The paper's `LazyRealTriangularize`: components that hold all solutions but some of lower
/// dimension, and deferred systems for those. It stops as
/// [`real_triangularize`](crate::real_triangularize) does.
///
/// ```
/// use sas::{Budget, Options, System, lazy_real_triangularize};
///
/// let (options, budget) = (Options::default(), Budget::unlimited());
/// let line = System::parse(["x", "b", "a"], "a*x = b")?;
/// let answer = lazy_real_triangularize(&line, &options, &budget)?;
/// assert_eq!(answer.components()[0].region().to_string(), "a != 0");
/// assert_eq!(answer.deferred(), [System::parse(["x", "b", "a"], "a*x = b; a = 0")?]);
/// assert_eq!(answer.resume(&options, &budget)?.components().len(), 2);
/// # Ok::<(), sas::Error>(())
/// ```
pub fn lazy_real_triangularize(
    problem: impl Into<Problem>,
    options: &Options,
    budget: &Budget,
) -> Result<Decomposition> {
    Decomposition::unsolved(&problem.into(), budget)?.resume_lazily(options, budget)
}

impl Decomposition {
    /// Evaluates the deferred systems by one level.
    pub fn resume_lazily(self, options: &Options, budget: &Budget) -> Result<Self> {
        Run::evaluate(self, lazy_real_triangularize_all, options, budget)
    }
}

/// Algorithm 5, on each of `systems`.
fn lazy_real_triangularize_all(systems: Vec<Open<System>>, run: &Run) -> Result<()> {
    let (cache, budget, level) = (&run.cache, run.budget, Level::new(systems.len(), run));
    for system in systems {
        let input = PreparedSystem::new(system.task.clone(), cache, budget)?;
        let strata = level.split(system, || Stratum::generic(&input, cache, budget))?;
        level.solve_each(&strata, |stratum| {
            let pre = PreRegularSas::of(stratum, cache, budget)?;
            let Generated { component, remainder, .. } =
                generate(&pre, run.route(), cache, budget)?;
            Ok((component, deferred(stratum, &remainder)))
        })?;
    }
    Ok(())
}

/// The paper's `F ∪ {p}`, for each `p` in `D` that may vanish. The chain is added to it, and cannot
/// replace it: where an initial vanishes, the chain alone is too weak.
fn deferred(stratum: &Stratum, remainder: &[Vec<Poly>]) -> Vec<Claim> {
    let input = stratum.input;
    let possible = remainder.iter().filter(|list| !list.iter().any(|p| input.excludes(p)));
    possible.map(|list| Claim::new(&input.system, stratum.chain.polys().chain(list))).collect()
}
