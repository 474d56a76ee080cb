//! A heuristic order of the variables.

use itertools::Itertools;
use poly_core::{Poly, Result, Ring, Var};

use crate::Problem;
use crate::constraint::Signs;
use crate::problem::Gate;

/// An order in which `problem` is likely to be quick to decompose. It depends on the names and the
/// constraints, not on the order that the problem has now.
///
/// Each equation in turn gives up the variable that is cheapest to solve it for, and that variable
/// becomes the next greatest. The rest follow by Brown's rule: low degrees are eliminated first.
pub fn suggest_order(problem: &Problem) -> Result<Ring> {
    let ring = problem.ring();
    let equation =
        |gate: &Gate| if let Gate::Atom(place, Signs::ZERO) = gate { Some(*place) } else { None };
    let mut equations: Vec<&Poly> = problem
        .gates
        .iter()
        .filter_map(equation)
        .unique()
        .map(|place| &problem.polys[place])
        .collect();
    // For each variable, its greatest degree and the number of terms in which it occurs.
    let mut weights = vec![(0, 0); ring.var_count()];
    for (p, v) in problem.polys.iter().flat_map(|p| p.vars().map(move |v| (p, v))) {
        let (degree, terms) = &mut weights[v.index()];
        *degree = p.degree(v).max(*degree);
        *terms += p.terms().filter(|t| t.exponent(v) > 0).count();
    }
    let mut left: Vec<Var> = ring.vars().collect();
    left.sort_by_key(|&v| (weights[v.index()], std::cmp::Reverse(ring.name(v))));
    let mut order = Vec::new();
    while equations.len() <= MAX_EQUATIONS {
        let choices = left
            .iter()
            .enumerate()
            .cartesian_product(0..equations.len())
            .filter(|&((_, &v), e)| equations[e].degree(v) > 0);
        let cost = |&((_, &v), e): &((usize, &Var), usize)| {
            let (p, elsewhere) = (
                equations[e],
                equations.iter().filter(|q| q.degree(v) > 0).map(|q| q.degree(v)).sum::<u32>(),
            );
            let initial = p.coefficient(v, p.degree(v));
            (p.degree(v), initial.total_degree().min(1), initial.term_count() as u32 * elsewhere)
        };
        let Some(((place, _), e)) = choices.min_by_key(cost) else { break };
        order.push(left.remove(place));
        equations.remove(e);
    }
    Ring::new(order.into_iter().chain(left).map(|v| ring.name(v)))
}

/// With more equations than this, the search for the cheapest would itself be slow.
const MAX_EQUATIONS: usize = 64;
