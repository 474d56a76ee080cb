//! Solved forms and complete classifications: known answers, the edges of their methods, and random input.

use rtd_tests::oracle::{complete_counts, round_trip};
use rtd_tests::small_formula;
use sas::{Budget, Formula, Problem, Ring};
use sas_io::{Format, read_system, write_solved};
use sas_qe::Inclusion;

fn read(text: &str) -> (Ring, Formula) {
    let problem = read_system(text, None).unwrap().problem;
    let formula = problem.unfold(&[], &Budget::unlimited()).unwrap();
    (problem.ring().clone(), formula.as_plain().unwrap().clone())
}

fn check(ring: &Ring, formula: &Formula, budget: &Budget) -> sas::Result<()> {
    let again = Problem::of_formula(ring, &round_trip(ring, formula, budget)?)?;
    let relation = sas_qe::compare(&Problem::of_formula(ring, formula)?, &again, budget)?;
    assert_eq!(relation.inclusion(), Inclusion::Equal, "{formula}");
    Ok(())
}

#[test]
fn known_sets_are_written_as_people_do() {
    let known = [
        ("vars: s; s^4 - 5*s^2 + 4 <= 0", "-2 <= s <= -1 or 1 <= s <= 2"),
        ("vars: x; x^2 > 0", "x != 0"),
        ("vars: x; x^2 < 0", "false"),
        ("vars: x; x > 0 or x < 1", "true"),
        ("vars: x; x^2 - x <= 1", "(1 - sqrt(5))/2 <= x <= (1 + sqrt(5))/2"),
        ("vars: y > x; x^2 + y^2 <= 1", "-1 <= x <= 1 and -sqrt(1 - x^2) <= y <= sqrt(1 - x^2)"),
        ("vars: y > x; x^2 + y^2 <= 0", "x = 0 and y = 0"),
        ("vars: y > x; x*y = 1", "x != 0 and y = 1/x"),
        ("vars: y > x; y^3 = x", "y = root(y^3 - x, y, 1)"),
        ("vars: x > b > a; a*x = b", "a != 0 and x = b/a\nor a = 0 and b = 0"),
        ("vars: z > y > x; x > 0; z < 1", "x > 0 and z < 1"),
    ];
    let budget = Budget::unlimited();
    for (input, wanted) in known {
        let (ring, formula) = read(input);
        let solved =
            sas_qe::reduce(Problem::of_formula(&ring, &formula).unwrap(), &budget).unwrap();
        let text = write_solved(&ring, &solved, None, 6, Format::Text, &budget).unwrap();
        assert_eq!(text.trim_end(), wanted);
        check(&ring, &formula, &budget).unwrap();
    }
}

/// Each ends the hypothesis under which a bound keeps its name, or a neighbour's form is taken.
const EDGES: [&str; 14] = [
    // An initial vanishes, on a section and at the end of a sector.
    "vars: x > c > b > a; a*x^2 + b*x + c >= 0",
    "vars: y > x; x*y^3 + y - 1 > 0",
    // A polynomial vanishes identically above a point.
    "vars: z > y > x; x*z = y",
    "vars: z > y > x; x^2*z^2 <= y^2*(z + 1)",
    // Roots meet, so that the index of a third one changes.
    "vars: y > x; y^3 - 3*y + x > 0",
    "vars: y > x; y^4 - 2*y^2 + x*y <= x^2",
    // A root is born beside the one that is the bound.
    "vars: y > x; y^3 + x*y = 1; y > 0",
    // Bounds cross, and touch.
    "vars: y > x; x^3 <= y <= x",
    "vars: y > x; x^2 + y^2 <= 2; y >= 2 - x",
    // A fixed level is irrational, and the polynomial above it splits.
    "vars: y > x; x^2 = 2; y^2 <= 2; y != x",
    "vars: z > y > x; x^3 = 2; z^2 <= x*y",
    // A set is open at one end of a cell's border only.
    "vars: y > x; y^2 < x or x = 0 and y > 0",
    // The names that an answer defines are taken.
    "vars: p1 > r1; r1^3 - 3*r1 + 1 > 0; p1^5 - 17*p1^3*r1 + 19*p1*r1^2 - 23*r1^3 != 0",
    "vars: root > sqrt; sqrt^3 > 2; root^2 < sqrt",
];

#[test]
fn the_edges_read_back() {
    for input in EDGES {
        let (ring, formula) = read(input);
        check(&ring, &formula, &Budget::unlimited())
            .unwrap_or_else(|error| panic!("{input}: {error}"));
    }
}

#[test]
fn the_counts_are_right_on_the_border_too() {
    let inputs = [
        ("vars: x > c > b > a; a*x^2 + b*x + c = 0", 3),
        ("vars: x > b > a; x^3 + a*x + b = 0; x >= 0", 2),
        ("vars: y > x > k; x^2 + y^2 = 2; x*y = k", 1),
        ("vars: y > x > k; x^2 + y^2 <= k^3 - 2", 1),
        // Infinitely many solutions above one of two conjugate values.
        ("vars: y > x > k; (k^2 - 2)*y = 0; x^2 + k*y^2 = 0", 1),
        ("vars: x > k; x^2 = k or x = 1", 1),
    ];
    for (input, count) in inputs {
        let (ring, formula) = read(input);
        complete_counts(&ring, &formula, count, &Budget::unlimited())
            .unwrap_or_else(|error| panic!("{input}: {error}"));
    }
}

#[test]
fn random_systems_read_back_and_are_counted() {
    let finishes = |&seed: &u64| {
        let (ring, formula) = small_formula(seed);
        let both = |budget: &Budget| {
            check(&ring, &formula, budget)?;
            complete_counts(&ring, &formula, 1, budget)
        };
        let done = Budget::unlimited().attempt(30_000_000, both);
        done.unwrap_or_else(|error| panic!("seed {seed}: {error}")).is_some()
    };
    assert!((0..100).filter(finishes).count() > 70);
}
