//! The table systems that are quick, against their snapshots.

use rtd_benches::{Answer, Job, rows};
use rtd_tests::{assert_snapshot, summary};
use sas::Budget;

/// The cells that take more than a few seconds, or do not finish.
const SLOW: [&str; 5] =
    ["cheaters-homotopy-1-LR", "bm05-2-R", "p3p-isosceles-R", "p3p-R", "ellipse-R"];

#[test]
fn the_quick_cells_match_their_snapshots() {
    for row in rows() {
        for job in row.jobs() {
            let (name, problem) = (format!("{}-{job}", row.name), row.problem());
            if !SLOW.contains(&&*name) {
                assert_snapshot(
                    &name,
                    &summary(problem.ring(), &job.run(&problem, &Budget::unlimited()).unwrap()),
                );
            }
        }
    }
}

#[test]
fn the_shapes_are_those_of_the_paper() {
    let printed = "13/11/4 5/4/3 8/6/4 12/7/2 3/2/11 4/3/4 4/3/5 4/3/8 7/3/7 8/6/6 12/4/3 17/19/2 5/4/15 \
        4/2/3 4/2/4 5/4/3 5/4/3 6/4/2 6/3/4 8/5/2 3/3/4 6/3/4 11/4/3 7/3/3 8/3/3 6/1/3";
    assert_eq!(rows().map(|row| row.shape()).collect::<Vec<_>>().join(" "), printed);
}

#[test]
fn the_answer_is_the_same_on_any_number_of_threads() {
    for (name, job) in [
        ("xia", Job::R),
        ("solotareff-4b", Job::R),
        ("hereman-8.8", Job::LR),
        ("p3p-isosceles", Job::LR),
    ] {
        let problem = rtd_benches::row(name).unwrap().problem();
        let [one, four] = [1, 4].map(|threads| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            let Ok(Answer::Real(answer)) = pool.install(|| job.run(&problem, &Budget::unlimited()))
            else {
                panic!("{name} failed")
            };
            answer
        });
        assert_eq!(one, four);
    }
}
