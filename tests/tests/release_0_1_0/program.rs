//! Calls whose results were promised, and the saved answers.

use sas::{
    Budget, Count, Decomposition, Error, Isolation, Options, Point, Problem, Ring, Sense, System,
};
use sas_io::{Format, Points, read_answer, read_smtlib, read_system, write_decomposition};

/// Each with its numbers of components and of deferred systems.
const ANSWERS: [(&str, usize, usize); 6] = [
    (include_str!("answers/full.json"), 5, 0),
    (include_str!("answers/lazy.json"), 1, 4),
    (include_str!("answers/odd-names.json"), 4, 0),
    (include_str!("answers/signs.json"), 3, 0),
    (include_str!("answers/stopped.json"), 0, 2),
    (include_str!("answers/empty.json"), 0, 0),
];

fn assert_solves_its_input(answer: &Decomposition, budget: &Budget) {
    let vars: Vec<_> = answer.ring().vars().collect();
    for digits in 0..3i64.pow(vars.len() as u32) {
        let value = |i: usize| digits / 3i64.pow(i as u32) % 3 - 1;
        let point: Point = vars.iter().enumerate().map(|(i, &v)| (v, value(i).into())).collect();
        let wanted = answer.input().iter().any(|system| system.contains(&point, budget).unwrap());
        assert_eq!(answer.contains(&point, budget), Ok(wanted));
    }
}

#[test]
fn saved_answers_open_whole_and_resume() {
    let budget = Budget::unlimited();
    for (text, components, deferred) in ANSWERS {
        let answer = read_answer(text, &budget).unwrap();
        assert_eq!((answer.components().len(), answer.deferred().len()), (components, deferred));
        assert_solves_its_input(&answer, &budget);
        let again = read_answer(&write_decomposition(&answer, Format::Json), &budget);
        assert_eq!(again.as_ref(), Ok(&answer));
        let resumed = answer.resume(&Options::default(), &budget).unwrap();
        assert!(resumed.deferred().is_empty());
        assert_solves_its_input(&resumed, &budget);
    }
}

#[test]
fn the_questions_are_answered() {
    let budget = Budget::unlimited();
    let problem = read_system("vars: y > x\nx² + y² = 4, x*y = 1", None).unwrap().problem;
    let Ok(Isolation::Finite(points)) = sas::isolate(&problem, &budget) else { panic!() };
    assert_eq!((points.len(), sas::sample(&problem, &budget).unwrap().len()), (4, 4));
    let json =
        sas_io::write_points(problem.ring(), Points::Sample(&points), 3, Format::Json, &budget);
    assert!(
        ["\"sat\"", "\"points\"", "\"decimal\":\"1.932\""]
            .iter()
            .all(|key| json.as_ref().unwrap().contains(key))
    );

    let script =
        read_smtlib("(declare-const x Real)(assert (< (* x x) 0))(check-sat)", None).unwrap();
    let point = sas::sat(&script.problem, &budget).unwrap();
    assert_eq!(
        sas_io::write_model(point.as_ref(), &script.script.unwrap(), &budget).unwrap(),
        "unsat\n"
    );

    let cubic = System::parse(["x", "a"], "x^3 - 3*x = a").unwrap();
    let cases = sas::classify(&cubic, &[cubic.ring().var("a").unwrap()], &budget).unwrap().cases;
    assert!(cases.iter().map(|case| case.count).eq([Count::Finite(1), Count::Finite(3)]));
    let chains =
        regchain::triangularize(cubic.ring(), cubic.zero(), Sense::Lazard, &budget).unwrap();
    assert_eq!(chains[0].dimension(), 1);
}

#[test]
fn errors_keep_their_kinds() {
    let (ring, budget) = (Ring::new(["y", "x"]).unwrap(), Budget::unlimited());
    let chain = |text| regchain::RegularChain::new(&ring, &[ring.parse(text).unwrap()], &budget);
    assert!(matches!(chain("x^2"), Err(Error::Invalid(_))));
    let origin = Point::new().with(ring.var("x").unwrap(), 0);
    assert!(matches!(
        chain("y^2 - x").unwrap().specialize(&origin, &budget),
        Err(Error::Invalid(_))
    ));
    assert!(matches!(ring.parse("x +"), Err(Error::Syntax { .. })));

    let problem = Problem::from(&System::parse(["y", "x"], "y^2 = x").unwrap());
    budget.cancel();
    assert_eq!(sas::sat(&problem, &budget).err(), Some(Error::Cancelled));
    assert!(sas::real_triangularize(&problem, &Options::default(), &budget).unwrap().interrupted());
    assert!(read_answer(ANSWERS[0].0, &budget).is_ok());
}
