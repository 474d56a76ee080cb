//! The cross-check's generators under the oracles that need no z3.

use itertools::Itertools;
use rayon::prelude::*;
use rtd_tests::{Draft, Family, oracle};
use sas::{Budget, Result, System};

/// Runs `oracle` on the first systems of both families; all but a few must finish.
fn check(oracle: fn(&System, &Budget) -> Result<()>, count: u64) {
    for family in [Family::Small, Family::Degenerate] {
        let finishes = |&seed: &u64| {
            let draft = family.draft(seed);
            match oracle(&draft.system(), &Budget::unlimited().with_work_limit(50_000_000)) {
                Err(error) if !error.is_interruption() => panic!("{error}: {draft}"),
                outcome => outcome.is_ok(),
            }
        };
        let finished = (0..count).into_par_iter().filter(finishes).count() as u64;
        assert!(finished * 10 >= count * 9, "{family:?}: {finished}");
    }
}

#[test]
fn chains_pass_their_oracles() {
    check(oracle::triangularize, 1000);
}

#[test]
fn decompositions_pass_their_oracles() {
    check(oracle::solve, 300);
}

#[test]
fn points_pass_their_oracles() {
    check(oracle::points, 300);
}

#[test]
fn a_failure_shrinks_to_its_cause() {
    let fails = |draft: &Draft| draft.system().zero().iter().any(|p| !p.is_constant());
    let large = (0..)
        .map(|seed| Family::Small.draft(seed))
        .find(|draft| fails(draft) && draft.system().constraints().count() > 2)
        .unwrap();
    let small = large.shrink(&fails).system();
    assert_eq!(small.constraints().map(|c| c.poly.term_count()).collect_vec(), [1]);
}
