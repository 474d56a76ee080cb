//! The methods of elimination against each other, and optima by two routes.

use sas::sas_logic::{Quantified, Signs};
use sas::{Budget, Formula, Poly, Problem, RealPoint, RealRoot, Ring, Sign};
use sas_qe::{Elimination, Extremum, Goal, Method, Objective, Optima, Optimum};

/// What was found, with the number of methods that agree on it; `None` if none finished. An error
/// says what is wrong.
pub type Agreed<T> = Result<Option<(T, usize)>, String>;

fn within<T>(work: u64, job: impl FnOnce(&Budget) -> sas::Result<T>) -> Result<Option<T>, String> {
    Budget::unlimited().attempt(work, job).map_err(|error| error.to_string())
}

fn is_satisfiable(ring: &Ring, formula: &Formula, work: u64) -> Result<Option<bool>, String> {
    within(work, |budget| Ok(sas::sat(Problem::of_formula(ring, formula)?, budget)?.is_some()))
}

/// An answer for `formula`. Every method that finishes in so much `work` must give the same set,
/// one that is stopped must know nothing false, and a point must be found just if there is one.
pub fn agreed_elimination(ring: &Ring, formula: &Quantified, work: u64) -> Agreed<Formula> {
    let (mut claims, mut exact) = (Vec::new(), None);
    let methods =
        [Method::Automatic, Method::Covering, Method::Substitution, Method::Decomposition];
    for (method, work) in
        methods.map(|method| (method, work)).into_iter().chain([(Method::Covering, work / 200)])
    {
        let budget = Budget::unlimited().with_work_limit(work);
        claims.push(
            match sas_qe::eliminate_with(ring, formula, method, &budget)
                .map_err(|error| format!("{method:?}: {error}"))?
            {
                Elimination::Exact(answer) => (
                    method,
                    exact.get_or_insert(answer.clone()) == &answer,
                    answer.negated(),
                    answer,
                ),
                Elimination::Partial { inside, outside } => (method, false, outside, inside),
                _ => return Err("an answer of an unknown kind".into()),
            },
        );
    }
    let Some(answer) = exact else { return Ok(None) };
    let mut agreeing = 0;
    for (i, (method, is_same, outside, inside)) in claims.into_iter().enumerate() {
        let is_exact = i < methods.len() && outside == inside.negated();
        let differ = Formula::any([
            Formula::all([inside, answer.negated()]),
            Formula::all([outside, answer.clone()]),
        ]);
        match if is_same { Some(false) } else { is_satisfiable(ring, &differ, work)? } {
            Some(true) => return Err(format!("{method:?} differs from {answer}")),
            decided => agreeing += usize::from(is_exact && decided.is_some()),
        }
    }
    let is_right = match within(work, |budget| sas_qe::sat(ring, formula, budget))? {
        Some(Some(point)) => within(work, |budget| holds_at(&answer, point, budget))?,
        Some(None) => is_satisfiable(ring, &answer, work)?.map(|has_point| !has_point),
        None => None,
    };
    if is_right == Some(false) {
        Err(format!("sat differs from {answer}"))
    } else {
        Ok(Some((answer, agreeing)))
    }
}

fn holds_at(formula: &Formula, mut point: RealPoint, budget: &Budget) -> sas::Result<bool> {
    Problem::of_formula(&point.chain().ring().clone(), formula)?
        .holds_with(|p| point.sign_of(p, budget))
}

/// The infimum of `objective` on `set`. It must be the supremum of the negation, negated. With the
/// least variable as a parameter, each of a few values must be in one case, which gives the infimum there.
pub fn agreed_optimum(
    ring: &Ring,
    objective: &Poly,
    set: &Quantified,
    work: u64,
) -> Agreed<Optimum> {
    let lowest = Objective::new(Goal::Minimum, objective);
    let Some(infimum) = within(work, |budget| sas_qe::optimize(ring, &lowest, set, budget))? else {
        return Ok(None);
    };
    let highest = Objective::new(Goal::Maximum, &-objective);
    let mirrored = within(work, |budget| {
        are_opposite(&infimum, &sas_qe::optimize(ring, &highest, set, budget)?, budget)
    })?;
    let by_cases = within(2 * work, |budget| {
        let parameter = ring.vars().take(1).collect::<Vec<_>>();
        let optima = sas_qe::optimize_by_cases(ring, &lowest, set, &parameter, budget)?;
        (-1..=2).try_fold(true, |all, x| {
            let fixed =
                Formula::atom(&Poly::vanishing_at(ring, parameter[0], &x.into()), Signs::ZERO);
            let there = sas_qe::optimize(
                ring,
                &lowest,
                &Quantified::all([set.clone(), fixed.into()]),
                budget,
            )?;
            Ok(all && is_case_of(&there, x, &optima, budget)?)
        })
    })?;
    match (mirrored, by_cases) {
        (Some(false), _) => Err("the supremum of the negation differs".into()),
        (_, Some(false)) => Err("the optimum by cases differs".into()),
        _ => Ok(Some((infimum, 1 + usize::from(mirrored.is_some())))),
    }
}

fn are_opposite(a: &Optimum, b: &Optimum, budget: &Budget) -> sas::Result<bool> {
    let (Optimum::Finite { value: x, point: p }, Optimum::Finite { value: y, point: q }) = (a, b)
    else {
        return Ok(std::mem::discriminant(a) == std::mem::discriminant(b));
    };
    let ring = Ring::new(["y", "x"])?;
    let sum = RealPoint::of_roots(&ring, &[x.clone(), y.clone()], budget)?
        .sign_of(&ring.parse("x + y")?, budget)?;
    Ok(sum == Sign::Zero && p.is_some() == q.is_some())
}

fn is_case_of(
    optimum: &Optimum,
    parameter: i32,
    optima: &Optima,
    budget: &Budget,
) -> sas::Result<bool> {
    let rational = |x: i32| RealRoot::from(sas::Rational::from(x));
    let value =
        if let Optimum::Finite { value, .. } = optimum { value.clone() } else { rational(0) };
    let point = RealPoint::of_roots(&optima.ring, &[rational(parameter), value], budget)?;
    let mut holding = Vec::new();
    for case in &optima.cases {
        holding.extend(holds_at(&case.condition, point.clone(), budget)?.then_some(&case.extremum));
    }
    Ok(match (optimum, &holding[..]) {
        (Optimum::Empty, [Extremum::Empty]) | (Optimum::Unbounded, [Extremum::Unbounded]) => true,
        (
            Optimum::Finite { point: place, .. },
            [Extremum::Root { equation, choice, attained, .. }],
        ) => {
            let is_root = Formula::all([Formula::atom(equation, Signs::ZERO), choice.clone()]);
            *attained == place.is_some() && holds_at(&is_root, point, budget)?
        }
        _ => false,
    })
}
