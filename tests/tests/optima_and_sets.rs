//! Optima, and the operations on sets.

use rayon::prelude::*;
use rtd_tests::optimum_problem;
use rtd_tests::oracle::agreed_optimum;
use sas::{
    Budget, Decomposition, Options, Problem, Ring, lazy_real_triangularize, real_triangularize,
};
use sas_io::{Format, Query, read_objective, read_system, write_optima, write_optimum};
use sas_qe::{
    Goal, Inclusion, compare, complement, difference, intersection, optimize, optimize_by_cases,
    projection, union,
};

/// The answer in words, by cases on `a` if that occurs.
fn optimum(goal: Goal, objective: &str, set: &str) -> String {
    let budget = Budget::unlimited();
    let query = Query::of_system(set, None, &budget).unwrap();
    let (read, set) = (
        read_objective(objective, goal, &query, &budget).unwrap(),
        query.formula(&budget).unwrap(),
    );
    let written = match read.ring.var("a") {
        Some(a) => write_optima(
            goal,
            &optimize_by_cases(&read.ring, &read.objective, &set, &[a], &budget).unwrap(),
            Format::Text,
            &budget,
        ),
        None => {
            let found = optimize(&read.ring, &read.objective, &set, &budget).unwrap();
            write_optimum(&read.ring, goal, &found, 3, Format::Text, &budget)
        }
    };
    written.unwrap().trim_end().to_owned()
}

#[test]
fn each_kind_of_optimum_is_told_apart() {
    let cases = [
        ("x", "x^2 < 0", "There is no minimum: the set is empty."),
        ("x*y", "x > 0", "There is no minimum: the objective has no lower bound."),
        ("(x*y - 1)^2 + x^2", "true", "The infimum is 0, and it is not attained."),
        ("x", "x^2 < 3", "The infimum is -sqrt(3) ≈ -1.732, and it is not attained."),
        ("x", "x = -4 or x > 0", "The minimum is -4, at x = -4."),
        ("x + 1/x", "x > 0", "The minimum is 2, at x = 1."),
        ("x/2 + 1/x", "x < 0, x >= -1", "There is no minimum: the objective has no lower bound."),
        ("1/(1/x)", "x >= 0", "The infimum is 0, and it is not attained."),
        (
            "x/3",
            "x^2 <= x + 1",
            "The minimum is (1 - sqrt(5))/6 ≈ -0.206, at x = (1 - sqrt(5))/2 ≈ -0.618.",
        ),
        (
            "m",
            "forall x: x^2 <= 1 implies x^3 - x <= m",
            "The minimum is 2*sqrt(3)/9 ≈ 0.385, at m = 2*sqrt(3)/9 ≈ 0.385.",
        ),
        (
            "x",
            "x^3 >= 2",
            "The minimum is root(m^3 - 2, m, 1) ≈ 1.260, at x = root(x^3 - 2, x, 1) ≈ 1.260.",
        ),
    ];
    for (objective, set, wanted) in cases {
        assert_eq!(optimum(Goal::Minimum, objective, set), wanted);
    }
    assert_eq!(
        optimum(Goal::Maximum, "-1/x", "x > 1"),
        "The supremum is 0, and it is not attained."
    );
}

#[test]
fn an_optimum_by_cases_covers_every_parameter() {
    assert_eq!(
        optimum(Goal::Minimum, "x", "a*x > 1"),
        "If a > 0, the infimum is 1/a, and it is not attained.\n\
         If a < 0, there is no minimum: the objective has no lower bound.\n\
         If a = 0, there is no minimum: the set is empty."
    );
    assert!(optimum(Goal::Maximum, "x", "x^2 <= a").contains("the maximum is sqrt(a)."));
    assert!(optimum(Goal::Minimum, "x", "x^2 = 2, a*x > 0").contains("is the m with m^2 = 2 and"));
}

#[test]
fn an_objective_sees_the_definitions_of_its_set() {
    let set = "f := x^2 + 1\ng := 2*f - x\nx >= 1";
    assert_eq!(optimum(Goal::Minimum, "g^2 + f", set), "The minimum is 11, at x = 1.");
}

#[test]
fn optima_agree_by_two_routes_on_random_problems() {
    let finishes = |&seed: &u64| {
        let (ring, objective, set) = optimum_problem(seed);
        let found = agreed_optimum(&ring, &objective, &set, 20_000_000);
        found
            .unwrap_or_else(|fault| panic!("{fault}: {objective} on {}", set.display(&ring)))
            .is_some()
    };
    assert!((0..100).into_par_iter().filter(finishes).count() > 80);
}

fn problem(text: &str) -> Problem {
    read_system(text, None).unwrap().problem
}

fn solved(text: &str) -> Decomposition {
    real_triangularize(problem(text), &Options::default(), &Budget::unlimited()).unwrap()
}

fn assert_is(found: sas::Result<Decomposition>, wanted: &str) {
    let found = found.unwrap();
    assert!(found.deferred().is_empty());
    assert_eq!(
        compare(&found, &problem(wanted), &Budget::unlimited()).unwrap().inclusion(),
        Inclusion::Equal,
        "{wanted}"
    );
}

#[test]
fn sets_are_combined_whatever_their_orders() {
    let (options, budget) = (Options::default(), Budget::unlimited());
    let disc =
        lazy_real_triangularize(problem("vars: y > x; x^2 + y^2 <= 1"), &options, &budget).unwrap();
    for order in ["y > x", "x > y"] {
        let half = solved(&format!("vars: {order}; x >= y"));
        assert_is(union(&disc, &half, &options, &budget), "x^2 + y^2 <= 1 or x >= y");
        assert_is(intersection(&disc, &half, &options, &budget), "x^2 + y^2 <= 1, x >= y");
        assert_is(difference(&disc, &half, &options, &budget), "x^2 + y^2 <= 1, x < y");
    }
    assert_is(intersection(&disc, &solved("z = x"), &options, &budget), "x^2 + y^2 <= 1, z = x");
    assert_is(complement(&disc, &options, &budget), "x^2 + y^2 > 1");
    assert_is(projection(&disc, &Ring::new(["y"]).unwrap(), &options, &budget), "y^2 <= 1");
}

#[test]
fn an_answer_that_records_a_part_of_its_input_is_still_the_whole_set() {
    let (options, budget) = (Options::default(), Budget::unlimited());
    let (left, right) = (solved("x < -1"), solved("x >= 1"));
    let unrecorded = Decomposition::from_parts(
        right.ring(),
        Vec::new(),
        right.components().to_vec(),
        Vec::new(),
        false,
    );
    let both = Decomposition::merge([left, unrecorded.unwrap()]).unwrap();
    assert_is(complement(&both, &options, &budget), "-1 <= x < 1");
}

#[test]
fn a_comparison_looks_at_the_components_and_finds_a_point_of_each_difference() {
    let (budget, input) = (Budget::unlimited(), problem("vars: y > x; x^2 + y^2 <= 2"));
    let whole = solved("vars: y > x; x^2 + y^2 <= 2");
    let (kept, ring) = (whole.components()[..whole.components().len() - 1].to_vec(), whole.ring());
    let lacking =
        Decomposition::from_parts(ring, whole.input().to_vec(), kept, Vec::new(), false).unwrap();
    let found = compare(&lacking, &input, &budget).unwrap();
    assert_eq!(found.inclusion(), Inclusion::Subset);
    let on_tip = found.only_second.unwrap().sign_of(&ring.parse("x^2 - 2").unwrap(), &budget);
    assert_eq!(on_tip, Ok(sas::Sign::Zero));
    let inclusion = |text| compare(&whole, &problem(text), &budget).unwrap().inclusion();
    assert_eq!(
        ["x^2 + y^2 < 2", "x > 0"].map(inclusion),
        [Inclusion::Superset, Inclusion::Neither]
    );
}
