//! A heuristic order of the variables.

use itertools::Itertools;
use poly_core::{Poly, Result, Ring, Var};

use super::{Gate, Problem};
use crate::Signs;

/// With more equations than this, the search for the cheapest would itself be slow.
const MAX_EQUATIONS: usize = 64;

/// An order in which `problem` is likely to be quick to decompose. It depends on the names and the
/// constraints, not on the order that the problem has now.
///
/// Each equation in turn gives up the variable that is cheapest to solve it for, and that variable
/// becomes the next greatest. The rest follow by Brown's rule: low degrees are eliminated first.
///
/// ```
/// use sas_logic::{Problem, System, suggest_order};
///
/// let problem = Problem::from(&System::parse(["x", "y"], "x^3 + x = y")?);
/// assert!(suggest_order(&problem)?.names().eq(["y", "x"]));
/// # Ok::<(), sas_logic::Error>(())
/// ```
pub fn suggest_order(problem: &Problem) -> Result<Ring> {
    let (mut equations, mut left) = (equations(problem), by_browns_rule(problem));
    let mut order = Vec::new();
    while let Some((place, equation)) = cheapest(&left, &equations) {
        order.push(left.remove(place));
        equations.remove(equation);
    }
    Ring::new(order.into_iter().chain(left).map(|v| problem.ring().name(v)))
}

/// The polynomials that some atom sets to zero.
fn equations(problem: &Problem) -> Vec<&Poly> {
    let place =
        |gate: &Gate| if let Gate::Atom(place, Signs::ZERO) = gate { Some(*place) } else { None };
    problem.gates.iter().filter_map(place).unique().map(|place| &problem.polys[place]).collect()
}

/// The variables by their greatest degree, and then by the number of terms in which they occur.
fn by_browns_rule(problem: &Problem) -> Vec<Var> {
    let ring = problem.ring();
    let mut weights = vec![(0, 0); ring.var_count()];
    for (p, v) in problem.polys.iter().flat_map(|p| p.vars().map(move |v| (p, v))) {
        let (degree, terms) = &mut weights[v.index()];
        *degree = p.degree(v).max(*degree);
        *terms += p.terms().filter(|t| t.exponent(v) > 0).count();
    }
    ring.vars().sorted_by_key(|&v| (weights[v.index()], std::cmp::Reverse(ring.name(v)))).collect()
}

/// The places of the variable and the equation that are cheapest to solve the one for the other.
fn cheapest(vars: &[Var], equations: &[&Poly]) -> Option<(usize, usize)> {
    if equations.len() > MAX_EQUATIONS {
        return None;
    }
    let pairs = (0..vars.len()).cartesian_product(0..equations.len());
    let pairs = pairs.filter(|&(v, e)| equations[e].degree(vars[v]) > 0);
    pairs.min_by_key(|&(v, e)| cost(equations[e], vars[v], equations))
}

/// The degree; then whether the initial can vanish; then how much of it the others would get.
fn cost(p: &Poly, v: Var, equations: &[&Poly]) -> (u32, bool, u32) {
    let initial = p.coefficient(v, p.degree(v));
    let degrees: u32 = equations.iter().map(|q| q.degree(v)).sum();
    (p.degree(v), !initial.is_constant(), initial.term_count() as u32 * degrees)
}
