//! What each kind of answer claims. What we can decide ourselves fails here; the rest goes to z3.

use itertools::Itertools;
use rtd_tests::oracle::require;
use sas::realroot::separating_points;
use sas::{
    Budget, Constraint, Count, Decomposition, Error, Formula, Isolation, Options, Point, Poly,
    RealPoint, RegularSas, Relation, Result, Route, System,
};
use sas_io::{Format, Points, write_classification, write_decomposition, write_points};

use super::z3::{Script, formula, input, number, term};
use super::{Check, Judge};

pub(super) static CHECKS: [Check; 6] = [
    Check {
        name: "solve, automatic",
        judge: Judge::Z3(|system, broken, budget| solve(system, Route::Automatic, broken, budget)),
    },
    Check {
        name: "solve, sampling",
        judge: Judge::Z3(|system, broken, budget| solve(system, Route::Sampling, broken, budget)),
    },
    Check {
        name: "solve, signs",
        judge: Judge::Z3(|system, broken, budget| solve(system, Route::Signs, broken, budget)),
    },
    Check { name: "lazy", judge: Judge::Z3(lazy) },
    Check {
        name: "sat, sample, isolate",
        judge: Judge::Z3(|system, _, budget| points(system, budget)),
    },
    Check { name: "classify", judge: Judge::Z3(|system, _, budget| classify(system, budget)) },
];

fn at(system: &System, point: &Point) -> String {
    format!(
        "(and true {})",
        point
            .iter()
            .map(|(v, x)| format!("(= {} {})", system.ring().name(v), number(x)))
            .format(" ")
    )
}

fn solve(system: &System, route: Route, broken: bool, budget: &Budget) -> Result<Script> {
    decomposition(
        system,
        sas::real_triangularize(system, &Options::default().with_route(route), budget)?,
        broken,
    )
}

fn lazy(system: &System, broken: bool, budget: &Budget) -> Result<Script> {
    let answer = sas::lazy_real_triangularize(system, &Options::default(), budget)?;
    decomposition(system, answer, broken)
}

fn decomposition(system: &System, mut answer: Decomposition, broken: bool) -> Result<Script> {
    if answer.interrupted() {
        return Err(Error::Cancelled);
    }
    if broken {
        let components = answer.components().iter().skip(1).cloned().collect();
        answer = Decomposition::from_parts(
            system.ring(),
            Vec::new(),
            components,
            answer.deferred().to_vec(),
            false,
        )?;
    }
    let (mut script, wanted) =
        (Script::of_output(&write_decomposition(&answer, Format::Smtlib)), input(system));
    script.never("a solution is missing", format!("(and {wanted} (not solutions))"));
    (1..=answer.deferred().len()).for_each(|i| {
        script.never(
            "a deferred system holds a non-solution",
            format!("(and deferred{i} (not {wanted}))"),
        )
    });
    for (component, i) in answer.components().iter().zip(1..) {
        script.never(
            "a component holds a non-solution",
            format!("(and component{i} (not {wanted}))"),
        );
        let budget = Budget::unlimited();
        for b in sas::regchain::border_polynomial_set(
            component.chain(),
            component.positive(),
            &Default::default(),
            &budget,
        )? {
            script.never(
                "a region meets its border",
                format!("(and {} (= {} 0.0))", formula(component.region()), term(&b)),
            );
        }
        for point in along_lines(component, &budget)? {
            require(
                !component.points_above(&point, &budget)?.is_empty(),
                "there is no solution above a point of a region",
            )?;
        }
        script.sometimes(
            "there is no solution above a witness",
            format!("(and {} {wanted})", at(system, component.witness())),
        );
    }
    Ok(script)
}

/// Points of the region on the axis-parallel lines through its witness and the origin. On each
/// line, the region must be open.
fn along_lines(component: &RegularSas, budget: &Budget) -> Result<Vec<Point>> {
    let (region, mut inside) = (component.region(), vec![component.witness().clone()]);
    let origin: Point = component.witness().iter().map(|(v, _)| (v, 0.into())).collect();
    for (base, v) in
        [component.witness(), &origin].into_iter().cartesian_product(component.free_vars())
    {
        let fixed: Point =
            base.iter().filter(|(u, _)| *u != v).map(|(u, x)| (u, x.clone())).collect();
        let polys = region.polys();
        let dense: Vec<_> =
            polys.iter().map(|p| p.specialize(&fixed, budget)?.to_univariate()).try_collect()?;
        let samples = separating_points(
            &dense.iter().filter(|p| !p.is_zero()).cloned().collect_vec(),
            budget,
        )?;
        let holds: Vec<bool> = samples
            .iter()
            .map(|x| region.holds_at(&fixed.clone().with(v, x.clone()), budget))
            .try_collect()?;
        for (pair, sides) in samples.windows(2).zip(holds.windows(2)) {
            let sign = |p: &Poly| {
                let own = &dense[polys.binary_search(p).unwrap_or(0)];
                let roots = if own.is_zero() {
                    Vec::new()
                } else {
                    sas::realroot::isolate_descartes(own, budget).unwrap_or_default()
                };
                let vanishes = roots.into_iter().any(|mut root| {
                    root.compare_rational(&pair[0]).is_gt()
                        && root.compare_rational(&pair[1]).is_lt()
                });
                if vanishes { sas::Sign::Zero } else { own.sign_at(&pair[0]) }
            };
            require(sides == [true, true] || !holds_with(region, &sign), "a region is not open")?;
        }
        inside.extend(
            samples
                .into_iter()
                .zip(holds)
                .filter(|(_, holds)| *holds)
                .map(|(x, _)| fixed.clone().with(v, x)),
        );
    }
    Ok(inside)
}

fn holds_with(formula: &Formula, sign: &dyn Fn(&Poly) -> sas::Sign) -> bool {
    match formula {
        Formula::Atom(atom) => atom.relation.holds(sign(&atom.poly)),
        Formula::And(parts) => parts.iter().all(|part| holds_with(part, sign)),
        Formula::Or(parts) => parts.iter().any(|part| holds_with(part, sign)),
    }
}

fn points(system: &System, budget: &Budget) -> Result<Script> {
    let (ring, wanted) = (system.ring(), input(system));
    let (first, samples, isolated) =
        (sas::sat(system, budget)?, sas::sample(system, budget)?, sas::isolate(system, budget)?);
    require(first.is_none() == samples.is_empty(), "sat and sample disagree")?;
    let listed: &[RealPoint] = match &isolated {
        Isolation::Finite(all) => {
            require(all.len() == samples.len(), "sample and isolate disagree").map(|()| all)?
        }
        _ => require(first.is_some(), "sat and isolate disagree")
            .map(|()| &samples[..samples.len().min(4)])?,
    };
    for mut point in samples.iter().chain(&first).cloned() {
        system.constraints().try_for_each(|c| {
            require(c.relation.holds(point.sign_of(&c.poly, budget)?), "a point is no solution")
        })?;
    }
    let mut script =
        Script::of_output(&write_points(ring, Points::Sample(listed), 3, Format::Smtlib, budget)?);
    (1..=listed.len()).for_each(|i| {
        script.sometimes("a point is no solution", format!("(and point{i} {wanted})"))
    });
    if let Isolation::Finite(_) = isolated {
        script.never("a solution is missing", format!("(and {wanted} (not solutions))"));
        return Ok(script);
    }
    script.sometimes(
        "the solutions are not infinitely many",
        format!("(and {wanted} (not solutions))"),
    );
    // A hyperplane that misses the solutions parts their components, so each side needs its own sample.
    for (v, level) in ring.vars().cartesian_product(-1..=1) {
        let plane = Poly::vanishing_at(ring, v, &level.into());
        let signs: Vec<_> =
            samples.iter().map(|point| point.clone().sign_of(&plane, budget)).try_collect()?;
        let on_plane = System::new(
            ring,
            system.constraints().chain([Constraint::new(plane.clone(), Relation::Equal)]),
        )?;
        for side in [Relation::Greater, Relation::Less]
            .into_iter()
            .filter(|side| !signs.iter().any(|&sign| side.holds(sign)))
        {
            if sas::sat(&on_plane, budget)?.is_none() {
                script.never(
                    "a connected component has no sample",
                    format!("(and {wanted} ({} {} 0.0))", side.symbol(), term(&plane)),
                );
            }
        }
    }
    Ok(script)
}

/// By as many least variables as the equations leave free, from one to two.
fn classify(system: &System, budget: &Budget) -> Result<Script> {
    let (ring, wanted) = (system.ring(), input(system));
    let parameters = ring
        .vars()
        .take(ring.var_count().saturating_sub(system.zero().len()).clamp(1, 2))
        .collect_vec();
    let (names, answer) = (
        parameters.iter().map(|&v| ring.name(v)).collect_vec(),
        sas::classify(system, &parameters, budget)?,
    );
    let mut script = Script::of_output(&write_classification(&answer, Format::Smtlib));
    let label = |count| {
        if let Count::Finite(count) = count { format!("count{count}") } else { "infinite1".into() }
    };
    script.never(
        "the cases leave a gap",
        format!(
            "(and generic1 (not (or false {})))",
            answer.cases.iter().map(|case| label(case.count)).format(" ")
        ),
    );
    let mut rng = sas::poly_core::Rng::new(1);
    let random = (0..6).map(|_| {
        parameters
            .iter()
            .map(|&v| (v, sas::Rational::from_signeds(rng.signed(6), 2)))
            .collect::<Point>()
    });
    for point in answer.cases.iter().map(|case| case.witness.clone()).chain(random) {
        if answer.border.iter().any(|b| b.sign_at(&point, budget) == Ok(sas::Sign::Zero)) {
            continue;
        }
        let fixed = point
            .iter()
            .map(|(v, x)| Constraint::new(Poly::vanishing_at(ring, v, x), Relation::Equal));
        let count =
            match sas::isolate(&System::new(ring, system.constraints().chain(fixed))?, budget)? {
                Isolation::Finite(points) => Count::Finite(points.len()),
                _ => Count::Infinite,
            };
        let cases: Vec<bool> = answer
            .cases
            .iter()
            .map(|case| case.condition.holds_at(&point, budget))
            .try_collect()?;
        require(
            answer
                .cases
                .iter()
                .zip(cases)
                .filter(|(_, holds)| *holds)
                .map(|(case, _)| case.count)
                .eq([count]),
            "classify and isolate disagree",
        )?;
    }
    let mut distinct = |count: usize| {
        let copies = (0..count).map(|k| script.copy(ring, k, &names, &wanted)).join(" ");
        let differ = |[i, j]: [usize; 2]| {
            format!(
                "(or false {})",
                ring.names()
                    .filter(|name| !names.contains(name))
                    .map(|name| format!("(distinct {name}_{i} {name}_{j})"))
                    .format(" ")
            )
        };
        format!("(and true {copies} {})", (0..count).array_combinations().map(differ).format(" "))
    };
    let mut claims = Vec::new();
    for case in &answer.cases {
        let count = if let Count::Finite(count) = case.count { count } else { 2 };
        let here = at(system, &case.witness);
        claims.push((true, format!("(and {here} {})", distinct(count.min(3)))));
        // Off the witness, z3 can bound only small counts.
        let place = if count < 2 { format!("(and generic1 {})", label(case.count)) } else { here };
        claims.extend(
            (case.count < Count::Finite(4))
                .then(|| (false, format!("(and {place} {})", distinct(count + 1)))),
        );
    }
    for (satisfiable, claim) in claims {
        if satisfiable {
            script.sometimes("a count is too high", claim)
        } else {
            script.never("a count is too low", claim)
        }
    }
    Ok(script)
}
