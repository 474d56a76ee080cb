//! Seeded tests of decompositions and their questions against evaluation at rational points.

use std::sync::{Arc, Mutex};

use itertools::Itertools;
use sas::poly_core::Rng;
use sas::{
    Budget, Checkpoint, Constraint, Count, Decomposition, Isolation, Options, Point, Problem,
    Rational, Relation, Ring, Route, System, classify, generate_pre_regular_sas,
    generate_regular_sas, isolate, lazy_real_triangularize, real_triangularize, sample, sat,
};

fn constraint(ring: &Ring, rng: &mut Rng) -> Constraint {
    let degree = if ring.var_count() == 3 { 1 } else { 2 };
    let relation = ["=", "=", ">", ">=", "<=", "!="][rng.below(6) as usize];
    Constraint::new(rng.poly(ring, 5, degree, 1), Relation::from_symbol(relation).unwrap())
}

fn systems() -> impl Iterator<Item = System> {
    (0..120).map(|seed| {
        let (mut rng, ring) = (
            Rng::new(seed),
            Ring::new(["z", "y", "x"].into_iter().take(2 + seed as usize % 2)).unwrap(),
        );
        System::new(&ring, (0..2).map(|_| constraint(&ring, &mut rng))).unwrap()
    })
}

/// Small points, which lie on many of the borders.
fn grid(vars: Vec<sas::Var>) -> impl Iterator<Item = Point> {
    let values = [-4, -2, -1, 0, 1, 2, 4].map(|n| Rational::from_signeds(n, 2));
    vars.iter()
        .map(|_| values.clone())
        .multi_cartesian_product()
        .map(move |point| vars.iter().copied().zip(point).collect())
}

fn assert_same_points(problem: &Problem, answer: &Decomposition) {
    let budget = Budget::unlimited();
    for point in grid(problem.ring().vars().collect()) {
        assert_eq!(
            problem.contains(&point, &budget),
            answer.contains(&point, &budget),
            "{problem:?} at {point:?}"
        );
    }
}

#[test]
fn a_rational_point_solves_the_system_iff_it_is_in_a_component() {
    for (system, route) in
        systems().cartesian_product([Route::Automatic, Route::Sampling, Route::Signs])
    {
        let answer = real_triangularize(
            &system,
            &Options::default().with_route(route),
            &Budget::unlimited(),
        )
        .unwrap();
        assert!(answer.deferred().is_empty());
        assert_same_points(&(&system).into(), &answer);
    }
}

#[test]
fn the_two_routes_give_the_same_region() {
    let budget = Budget::unlimited();
    for pre in systems().flat_map(|system| generate_pre_regular_sas(&system, &budget).unwrap()) {
        let [sampled, signed] = [Route::Sampling, Route::Signs].map(|route| {
            generate_regular_sas(&pre, &Options::default().with_route(route), &budget).unwrap()
        });
        assert_eq!(sampled.component.is_some(), signed.component.is_some());
        let (Some(a), Some(b)) = (&sampled.component, &signed.component) else { continue };
        for point in grid(pre.chain().free_vars()) {
            let off = |polys: &[sas::Poly]| {
                polys.iter().all(|p| p.value_at(&point, &budget).unwrap() != 0)
            };
            let count = || {
                sas::realroot::real_root_counting(
                    &pre.chain().specialize(&point, &budget).unwrap(),
                    pre.positive(),
                    &budget,
                )
                .unwrap()
            };
            let solvable = off(pre.border()) && count() > 0;
            assert_eq!(b.region().holds_at(&point, &budget), Ok(solvable));
            assert_eq!(
                a.region().holds_at(&point, &budget),
                Ok(solvable && off(&sampled.fingerprint))
            );
        }
    }
}

#[test]
fn lazy_and_stopped_answers_are_exact_and_can_be_resumed() {
    let (options, budget) = (Options::default(), Budget::unlimited());
    let mut stopped = 0;
    for (system, limit) in systems().zip([0, 20_000, 100_000, 400_000].into_iter().cycle()) {
        let limited = || Budget::unlimited().with_work_limit(limit);
        let lazy = lazy_real_triangularize(&system, &options, &budget).unwrap();
        for answer in [
            lazy,
            real_triangularize(&system, &options, &limited()).unwrap(),
            lazy_real_triangularize(&system, &options, &limited()).unwrap(),
        ] {
            stopped += usize::from(answer.interrupted());
            assert_same_points(&(&system).into(), &answer);
            let resumed = answer.resume(&options, &budget).unwrap();
            assert!(resumed.deferred().is_empty() && !resumed.interrupted());
            assert_same_points(&(&system).into(), &resumed);
        }
    }
    assert!(stopped > 60);
}

#[test]
fn boolean_combinations_are_split_into_disjoint_systems() {
    let (ring, budget) = (Ring::new(["y", "x"]).unwrap(), Budget::unlimited());
    for seed in 0..60 {
        let (mut rng, mut problem) = (Rng::new(seed), Problem::new(&ring));
        let mut parts =
            (0..3).map(|_| problem.atom(&constraint(&ring, &mut rng)).unwrap()).collect_vec();
        for _ in 0..4 {
            let pair = [0; 2].map(|_| parts[rng.below(parts.len() as u64) as usize]);
            parts.push(
                problem
                    .any([pair[0], !pair[1]])
                    .map(|any| if rng.below(2) == 0 { any } else { !any })
                    .unwrap(),
            );
        }
        problem.assert(parts[6]).unwrap();
        let systems = problem.systems(&budget).unwrap();
        for point in grid(ring.vars().collect()) {
            let holding =
                systems.iter().filter(|system| system.contains(&point, &budget).unwrap()).count();
            assert_eq!(holding, usize::from(problem.contains(&point, &budget).unwrap()));
        }
        let answer = real_triangularize(&problem, &Options::default(), &budget).unwrap();
        assert_same_points(&problem, &answer);
        assert_eq!(sat(&problem, &budget).unwrap().is_some(), !answer.components().is_empty());
    }
}

#[test]
fn the_questions_agree_with_the_decomposition() {
    let budget = Budget::unlimited();
    for system in systems() {
        let answer = real_triangularize(&system, &Options::default(), &budget).unwrap();
        let dimension = answer.components().first().map(|component| component.dimension());
        let samples = sample(&system, &budget).unwrap();
        assert_eq!(
            [sat(&system, &budget).unwrap().is_none(), samples.is_empty()],
            [dimension.is_none(); 2]
        );
        assert_eq!(
            matches!(isolate(&system, &budget).unwrap(), Isolation::Infinite(_)),
            dimension > Some(0)
        );
        for (mut point, c) in
            samples.into_iter().cartesian_product(system.constraints().collect_vec())
        {
            assert!(c.relation.holds(point.sign_of(&c.poly, &budget).unwrap()));
        }
    }
}

#[test]
fn classification_counts_what_isolation_finds() {
    let budget = Budget::unlimited();
    for system in systems() {
        let (ring, least) = (system.ring(), system.ring().vars().next().unwrap());
        let answer = classify(&system, &[least], &budget).unwrap();
        for point in grid(vec![least])
            .filter(|point| answer.border.iter().all(|b| b.value_at(point, &budget).unwrap() != 0))
        {
            let fixed = Constraint::new(
                sas::Poly::vanishing_at(ring, least, point.get(least).unwrap()),
                Relation::Equal,
            );
            let count = match isolate(
                &System::new(ring, system.constraints().chain([fixed])).unwrap(),
                &budget,
            )
            .unwrap()
            {
                Isolation::Finite(points) => Count::Finite(points.len()),
                _ => Count::Infinite,
            };
            let stated = answer
                .cases
                .iter()
                .filter(|case| case.condition.holds_at(&point, &budget).unwrap());
            assert_eq!(
                stated.map(|case| case.count).collect_vec(),
                [count],
                "{system:?} at {point:?}"
            );
        }
    }
}

#[test]
fn a_checkpoint_is_exact_whenever_a_task_has_ended() {
    type Solve = fn(&System, &Options, &Budget) -> sas::Result<Decomposition>;
    let solvers: [Solve; 2] = [
        |system, options, budget| real_triangularize(system, options, budget),
        |system, options, budget| lazy_real_triangularize(system, options, budget),
    ];
    let mut partial = 0;
    for (system, solve) in systems().take(30).cartesian_product(solvers) {
        let (checkpoint, seen) = (Checkpoint::new(), Arc::new(Mutex::new(Vec::new())));
        let (mut options, kept) = (Options::default().with_checkpoint(&checkpoint), seen.clone());
        options.progress =
            Some(Arc::new(move |_| kept.lock().unwrap().extend(checkpoint.answer().unwrap())));
        solve(&system, &options, &Budget::unlimited()).unwrap();
        for answer in seen.lock().unwrap().iter().dedup() {
            partial += usize::from(answer.interrupted() && !answer.components().is_empty());
            assert_same_points(&(&system).into(), answer);
        }
    }
    assert!(partial > 20);
}
