//! SMT-LIB commands and their replies.

use std::time::Duration;

use sas_io::sas::Budget;
use sas_io::sas::poly_core::Rng;
use sas_io::{Dialogue, needs_dialogue};

const HEAD: &str = "(declare-const x Real)(declare-fun y () Real)(declare-const p Bool)";

fn replies_to<'a>(mut dialogue: Dialogue, pieces: impl IntoIterator<Item = &'a str>) -> String {
    let (mut out, budget) = (String::new(), Budget::unlimited());
    for piece in pieces.into_iter().map(Some).chain([None]) {
        match piece {
            Some(text) => dialogue.feed(text),
            None => dialogue.end_input(),
        }
        while let Some(reply) = dialogue.next_reply(&budget) {
            assert!(!reply.fault.is_some_and(|fault| fault.is_internal()), "{}", reply.text);
            out += &reply.text;
        }
    }
    assert!(dialogue.is_over());
    out
}

/// The replies on one line, with `!` for each error.
fn replies(script: &str) -> String {
    let text = replies_to(Dialogue::new(), [HEAD, script]);
    let lines =
        text.lines().map(|line| if line.starts_with("(error \"") { "!" } else { line.trim() });
    lines.collect::<Vec<_>>().join(" ")
}

#[test]
fn division_by_zero_is_a_function_of_the_dividend() {
    let cases = [
        ("(= (/ x y) 2) (= y 3) (distinct x 6)", "unsat"),
        ("(= (/ 1 y) 0)", "sat"),
        ("(= (/ 1 y) 0) (distinct y 0)", "unsat"),
        ("(= (/ 0 0) 7) (= (/ 1 0) 8)", "sat"),
        ("(= x y) (distinct (/ x 0) (/ y 0))", "unsat"),
        ("(distinct (/ x 0) (/ y 0))", "sat"),
        ("(= y 0) (= x 2) (distinct (/ x y) (/ (/ 4 2) 0.0))", "unsat"),
        ("(= y 0) (= (/ x y) 1) (= (/ (* 2 x) (* 2 y)) 5)", "sat"),
        ("(= (/ x 0 0) 1) (= (/ x 0) x) (= x 2)", "unsat"),
        ("(> (/ 1 (ite p x 0)) 0) (< x 0) (< (/ 1 0) 0)", "unsat"),
        ("(= x 1) (distinct (+ (/ 1 x) (/ 2 x) (/ 3 x) (/ 4 x) (/ 5 x)) 15)", "unsat"),
    ];
    for (parts, verdict) in cases {
        assert_eq!(replies(&format!("(assert (and {parts}))(check-sat)")), verdict, "{parts}");
    }
}

#[test]
fn a_model_shows_no_quotient_and_values_agree_with_it() {
    let script = "(assert (and p (= y 0) (= x 3) (= (/ x y) 5)))(check-sat)(get-model)\
        (get-value ((/ 3 0) (/ 4 y) (/ 1 x)))";
    let wanted = "sat ( (define-fun x () Real 3.0) (define-fun y () Real 0.0) \
        (define-fun p () Bool true) ) (((/ 3 0) 5.0) ((/ 4 y) 0.0) ((/ 1 x) (/ 1.0 3.0)))";
    assert_eq!(replies(script), wanted);
}

#[test]
fn values_are_exact_at_an_irrational_model() {
    let model = "(define-fun f ((a Real)) Real (* a a))(define-const c Real (+ (f x) 1))\
        (assert (and (= (f x) 2) (= (f y) 2) (! (> x 0) :named n) (< y 0)))(check-sat)";
    let cases = [
        ("|x|", "(root-obj (+ (* 1 (^ x 2)) (- 2)) 2)"),
        ("(* x y)", "(- 2.0)"),
        ("(+ x y)", "0.0"),
        ("(/ 1 (- y x))", "(root-obj (+ (* 8 (^ x 2)) (- 1)) 1)"),
        ("(/ (+ x y) (- x y))", "0.0"),
        ("(/ 1 (+ x y))", "0.0"),
        ("(ite (< (/ x y) 0) c x)", "3.0"),
        ("(let ((z (+ x y))) (and n (= z 0)))", "true"),
        ("(> x 1.41421356237309504881)", "false"),
    ];
    for (term, value) in cases {
        assert_eq!(
            replies(&format!("{model}(get-value ({term}))")),
            format!("sat (({term} {value}))")
        );
    }
}

#[test]
fn levels_hold_assertions_and_names() {
    let cases = [
        (
            "(assert (> x 0))(push 2)(assert (< x 0))(check-sat)(pop 1)(check-sat)(pop 2)(pop)",
            "unsat sat !",
        ),
        (
            "(push)(declare-const z Bool)(pop)(assert z)(declare-const z Real)(assert (> z 0))(check-sat)",
            "! unknown",
        ),
        ("(assert false)(push 1)(reset-assertions)(pop 1)(assert p)(check-sat)", "! ! unknown"),
        (
            "(assert (= p (> x 0)))(check-sat-assuming (p (< x 0)))(check-sat-assuming ((not p)))(get-value (p))",
            "unsat sat ((p false))",
        ),
        (
            "(check-sat)(declare-const z Real)(get-value (z))(assert p)(get-value (z))(get-model)",
            "sat ((z 0.0)) ! !",
        ),
        ("(push 18446744073709551615)(push 1)(pop 18446744073709551615)(pop -1)", "! !"),
        (
            "(set-option :print-success true)(set-option :odd 1)(reset)(push 1)(exit)(pop 5)",
            "success unsupported success",
        ),
        (
            "(get-info :name)(get-info :odd)(get-info :reason-unknown)(echo \"a \"\")\")",
            "(:name \"rtd\") unsupported (:reason-unknown \"\") \"a \"\")\"",
        ),
    ];
    for (script, wanted) in cases {
        assert_eq!(replies(script), wanted, "{script}");
    }
}

#[test]
fn a_refused_assertion_never_leads_to_a_wrong_sat() {
    let quantified = "(push 1)(assert (forall ((z Int)) (> z x)))(check-sat)\
        (get-info :reason-unknown)(check-sat-assuming (false))(pop 1)(check-sat)";
    assert_eq!(replies(quantified), "! unknown (:reason-unknown incomplete) unsat sat");
    assert_eq!(
        replies("(declare-const n Int)(check-sat)(assert (< n n))(check-sat)"),
        "! sat ! unknown"
    );
    assert_eq!(
        replies("(assert z)(assert x)(declare-const x Real)) word (check-sat)(assert"),
        "! ! ! ! ! unknown !"
    );
}

#[test]
fn a_script_with_one_check_keeps_its_meaning() {
    assert_eq!(replies("(assert false)(check-sat)(get-model)"), "unsat");
    assert_eq!(replies("(assert false)(check-sat)(check-sat)(get-model)"), "unsat unsat !");
    let asked = replies("(check-sat)(get-model)");
    assert!(["", "(exit)", "(get-model)(check-sat)"].iter().all(|script| replies(script) == asked));
}

#[test]
fn the_timeout_is_for_each_check() {
    let dialogue = Dialogue::new().with_timeout(Duration::ZERO);
    let out = replies_to(dialogue, [HEAD, "(assert (> x 0))(check-sat)(get-info :reason-unknown)"]);
    assert_eq!(out, "unknown\n(:reason-unknown timeout)\n");
}

const AWKWARD: &str = "; a ( comment\n(declare-const |é ) ;| Real) (set-info :source \"(\"\"|\")\r\n\
    (push 1)(define-fun f ((a Real)) Real (/ 1 a))(assert ; )\n(= (f |é ) ;|) 2 (* 4 |é ) ;|)))\
    (check-sat)(get-value ((f 4)))(pop 1)(check-sat-assuming (false)) ; end";

#[test]
fn input_may_be_cut_anywhere() {
    for pieces in [vec![AWKWARD], AWKWARD.split_inclusive(|_| true).collect()] {
        assert_eq!(replies_to(Dialogue::new(), pieces), "sat\n(((f 4) (/ 1.0 4.0)))\nunsat\n");
    }
}

#[test]
fn damaged_and_deep_input_gets_replies() {
    let (pieces, mut rng) =
        (AWKWARD.split_inclusive([' ', '(', ')']).collect::<Vec<_>>(), Rng::new(1));
    for _ in 0..500 {
        let mut damaged = pieces.clone();
        for _ in 0..2 {
            let [i, j] = [(); 2].map(|()| rng.below(pieces.len() as u64) as usize);
            damaged[i] = pieces[j];
        }
        replies_to(Dialogue::new(), damaged);
    }
    let nested = |n| format!("{}p{}", "(not ".repeat(n), ")".repeat(n));
    let deep = nested(9990);
    assert!(
        replies(&format!("(assert {deep})(check-sat)(get-value ({deep}))")).ends_with(" true))")
    );
    assert_eq!(replies(&format!("(assert {})(check-sat)", nested(100_000))), "! unknown");
    assert_eq!(replies("(define-fun f ((a Real)) Real (f a))(assert (> (f x) 0))"), "!");
}

#[test]
fn scripts_for_a_dialogue_are_told_apart() {
    let needs = |text| needs_dialogue(text, &Budget::unlimited());
    assert!(
        ["(pop 1)", "(check-sat)(check-sat)", "(assert (> (/ 1 0.0) x))"].into_iter().all(needs)
    );
    assert!(!["(assert (> (/ z 2) 0))(check-sat)(get-model)", "(pop"].into_iter().any(needs));
}
