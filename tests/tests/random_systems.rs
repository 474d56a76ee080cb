//! The cross-check's generator, without z3.

use itertools::Itertools;
use sas::{Budget, Options, Point};

#[test]
fn troublesome_systems_agree_with_their_answers_on_a_grid() {
    let budget = Budget::unlimited();
    for draft in (0..300).map(rtd_tests::draft) {
        let system = draft.system();
        let answer = sas::real_triangularize(&system, &Options::default(), &budget).unwrap();
        for values in system.ring().vars().map(|_| -1..=2).multi_cartesian_product() {
            let point: Point =
                system.ring().vars().zip(values.into_iter().map(Into::into)).collect();
            assert_eq!(
                system.contains(&point, &budget),
                answer.contains(&point, &budget),
                "{draft} at {point:?}"
            );
        }
    }
}

#[test]
fn a_failure_shrinks_to_its_cause() {
    let fails = |draft: &rtd_tests::Draft| draft.system().zero().iter().any(|p| !p.is_constant());
    let large = (0..)
        .map(rtd_tests::draft)
        .find(|draft| fails(draft) && draft.system().constraints().count() > 2)
        .unwrap();
    let small = large.shrink(&fails).system();
    assert_eq!(small.constraints().map(|c| c.poly.term_count()).collect_vec(), [1]);
}
