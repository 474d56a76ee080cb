//! Optima that depend on parameters.

use itertools::Itertools;
use poly_core::{Budget, Error, Poly, Result, Ring, Var};
use sas_logic::{Formula, Quantified, Signs};

use super::{Objective, Task, unused_name};
use crate::eliminate;
use crate::prune::pruned;

/// An optimum as a function of parameters.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Optima {
    /// A variable for the optimum, above the parameters.
    pub ring: Ring,
    /// Just one holds at each value of the parameters.
    pub cases: Vec<OptimumCase>,
}

/// The optimum on one set of parameters.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct OptimumCase {
    /// The parameters, of which there are some.
    pub condition: Formula,
    /// The optimum there.
    pub extremum: Extremum,
}

/// An infimum or supremum in terms of parameters. These three kinds are all there is.
#[derive(Clone, Debug)]
pub enum Extremum {
    /// The set has no point.
    Empty,
    /// The objective has no bound on that side.
    Unbounded,
    /// The one root of `equation`, in the greatest variable, at which `choice` holds.
    #[non_exhaustive]
    Root {
        /// An irreducible polynomial, which does not vanish identically at these parameters.
        equation: Poly,
        /// True if the equation is linear.
        choice: Formula,
        /// Whether the objective takes that value on the set.
        attained: bool,
    },
}

/// [`optimize`](crate::optimize) for each value of `parameters`, which are some of the variables of `ring`.
///
/// ```
/// use sas_qe::{Budget, Extremum, Formula, Goal, Objective, Ring, optimize_by_cases};
///
/// let ring = Ring::new(["x", "a"])?;
/// let objective = Objective::new(Goal::Minimum, &ring.parse("a*x^2 + x")?);
/// let (line, a) = (Formula::constant(true).into(), ring.var("a").unwrap());
/// let optima = optimize_by_cases(&ring, &objective, &line, &[a], &Budget::unlimited())?;
/// let [bounded, unbounded] = &optima.cases[..] else { panic!() };
/// assert!(matches!(&bounded.extremum, Extremum::Root { equation, .. } if equation.to_string() == "4*m*a + 1"));
/// assert_eq!(unbounded.condition.to_string(), "a <= 0");
/// # Ok::<(), sas_qe::Error>(())
/// ```
pub fn optimize_by_cases(
    ring: &Ring,
    objective: &Objective,
    set: &Quantified,
    parameters: &[Var],
    budget: &Budget,
) -> Result<Optima> {
    let task = Task::new(ring, objective, set)?;
    let names =
        ring.vars().rev().filter(|v| parameters.contains(v)).map(|v| ring.name(v)).collect_vec();
    let own = Ring::new([task.ring.name(task.value)].into_iter().chain(names.iter().copied()))?;
    let reached = eliminate(&own, &task.reached(&names, objective.no_better(), budget)?, budget)?;
    let value = own.vars().next_back().ok_or(Error::Internal("the value has no variable"))?;
    let mut cases = Cases { ring: own, value, reached, found: Vec::new(), budget };
    for attained in [true, false] {
        cases.add_roots(objective, attained)?;
    }
    cases.add(Quantified::forall([value], cases.reached.clone()), |_| Ok(Extremum::Unbounded))?;
    cases.add(Quantified::forall([value], cases.reached.negated()), |_| Ok(Extremum::Empty))?;
    Ok(Optima { ring: cases.ring, cases: cases.found })
}

struct Cases<'a> {
    ring: Ring,
    value: Var,
    /// The values that the objective reaches or beats: for each parameter, a half-line, all or none.
    reached: Formula,
    found: Vec<OptimumCase>,
    budget: &'a Budget,
}

impl Cases<'_> {
    /// At the end of the half-line a factor of `reached` vanishes, and not identically.
    fn add_roots(&mut self, objective: &Objective, attained: bool) -> Result<()> {
        let (v, budget, ring) = (self.value, self.budget, self.ring.clone());
        let end = self.end(objective, attained)?;
        let factors = self
            .reached
            .polys()
            .into_iter()
            .map(|p| Ok(poly_factor::factor(&p, budget)?.into_polys()));
        let factors: Vec<Poly> =
            factors.flatten_ok().filter_ok(|f| f.degree(v) > 0).collect::<Result<_>>()?;
        let mut left = end.clone();
        for equation in factors.into_iter().unique().sorted_by_key(|f| (f.mdeg(), f.term_count())) {
            let coefficients = equation.coefficients(v)?;
            let is_proper =
                Formula::any(coefficients[1..].iter().map(|c| Formula::atom(c, Signs::NONZERO)));
            let is_root = Formula::all([Formula::atom(&equation, Signs::ZERO), is_proper]);
            self.add(
                Quantified::exists([v], Formula::all([left.clone(), is_root.clone()])),
                |condition| {
                    let known = Formula::all([condition.clone(), is_root.clone()]);
                    let choice = if equation.mdeg() == 1 {
                        Formula::constant(true)
                    } else {
                        pruned(&ring, &end, known, budget)?
                    };
                    Ok(Extremum::Root { equation: equation.clone(), choice, attained })
                },
            )?;
            left = Formula::all([left, is_root.negated()]);
        }
        Ok(())
    }

    /// "The value is the end of the half-line", which belongs to it or does not.
    fn end(&self, objective: &Objective, attained: bool) -> Result<Formula> {
        let ring = Ring::new([&*unused_name(&self.ring)].into_iter().chain(self.ring.names()))?;
        let (value, other) = (self.value.index(), self.value.index() + 1);
        let vars = ring.vars().collect_vec();
        let at_other = self.reached.map_atoms(&mut |atom| {
            let moved = atom.poly.map_exponents(&ring, |old, new| {
                new[..value].copy_from_slice(&old[..value]);
                new[other] = old[value];
            });
            Ok(Formula::atom(&moved, atom.relation.into()))
        })?;
        let step = &Poly::var(&ring, vars[other]) - &Poly::var(&ring, vars[value]);
        let here = self.reached.to_ring(&ring)?;
        let (here, elsewhere) = match attained {
            true => (here, [Formula::atom(&step, objective.no_better()), at_other.negated()]),
            false => (here.negated(), [Formula::atom(&step, -objective.no_better()), at_other]),
        };
        let end = Quantified::all([
            here.into(),
            Quantified::forall([vars[other]], Formula::any(elsewhere)),
        ]);
        eliminate(&self.ring, &end, self.budget)
    }

    fn add(
        &mut self,
        condition: Quantified,
        extremum: impl FnOnce(&Formula) -> Result<Extremum>,
    ) -> Result<()> {
        let condition = eliminate(&self.ring, &condition, self.budget)?;
        if crate::sat(&self.ring, &condition.clone().into(), self.budget)?.is_some() {
            self.found.push(OptimumCase { extremum: extremum(&condition)?, condition });
        }
        Ok(())
    }
}
