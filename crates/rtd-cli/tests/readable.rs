//! Answers that a person can read, as a user meets them.

#[expect(dead_code, reason = "each test program uses a part of it")]
mod common;

use common::{ok, rtd};
use serde_json::{Value, json};

fn assert_shows(args: &[&str], wanted: &[&str]) {
    let (status, out, notes) = rtd(args, "");
    let all = notes + &out;
    assert!(status == Some(0) && wanted.iter().all(|line| all.contains(line)), "{args:?}:\n{all}");
}

fn in_json(args: &[&str]) -> Value {
    serde_json::from_str(&rtd(&[args, &["--format", "json"]].concat(), "").1).unwrap()
}

#[test]
fn the_released_commands_show_intervals_points_and_digits() {
    let cubic =
        ["r1 < x < r2 or x > r3", "r2 := root(x^3 - 3*x + 1, x, 2) ≈ 0.347296", "Component 1"];
    assert_shows(&["solve", "-e", "x^3 - 3*x + 1 > 0"], &cubic);
    assert_shows(
        &["solve", "-e", "s^4 - 5*s^2 + 4 <= 0"],
        &["5 components", "-2 <= s <= -1 or 1 <= s <= 2"],
    );
    assert_shows(
        &["solve", "-e", "x^2 = 2"],
        &["2 real solutions\n  x = -sqrt(2) ≈ -1.41421\n  x = sqrt(2)"],
    );
    assert_shows(&["solve", "-e", "x^2 = 1 or x^3 = 1"], &["2 real solutions\n"]);
    assert_shows(&["solve", "-e", "a*x^2 + b*x + c = 0"], &["add `--for x`"]);
    for numeric in [&[][..], &["--numeric"]] {
        assert_shows(
            &[&["isolate", "-e", "x^2 = 2e-24"], numeric].concat(),
            &["≈ -1.41421e-12", "≈ 1.41421e-12"],
        );
    }
    let fold = ["classify", "--params", "k", "-e", "x^3 - 3*x = k"];
    assert_shows(&fold, &["-2 < k < 2   3 real solutions", "Off the border"]);
    assert_shows(&["classify", "--params", "a", "-e", "x^2 + a^2 = 0"], &["  a != 0   no real"]);
    assert_shows(&[&fold[..], &["--complete"]].concat(), &["k = 2        2 real solutions"]);
}

#[test]
fn unknowns_come_first() {
    for command in ["solve", "reduce", "triangularize"] {
        for role in [["--for", "a"], ["--params", "x,b"]] {
            let found = in_json(&[command, role[0], role[1], "-e", "a^2*x = b"]);
            assert_eq!(found["vars"][0], "a", "{command} {role:?}");
        }
        assert_eq!(rtd(&[command, "--for", "z", "-e", "a*x = b"], "").0, Some(2));
        assert_eq!(rtd(&[command, "--for", "x", "--params", "x", "-e", "a*x = b"], "").0, Some(2));
    }
}

#[test]
fn a_complete_classification_covers_a_horizontal_side() {
    let circle = "vars: v > u > b > a; (u - a)^2 + (v - b)^2 = u^2 + v^2 = (u - 1)^2 + v^2";
    let found = in_json(&["classify", "--complete", "--params", "a,b", "-e", circle]);
    let counts: Vec<&Value> =
        found["cases"].as_array().unwrap().iter().map(|case| &case["count"]).collect();
    assert_eq!(
        json!([found["complete"], found["border"], counts]),
        json!([true, [], [0, 1, "infinite"]])
    );
}

#[test]
fn the_texts_of_reduce_and_eliminate_are_inputs() {
    for input in
        ["x^3 - 3*x + 1 > 0", "y^3 - 3*y + x > 0", "a*x^2 + b*x + c = 0", "x^5 - x = y^2 = 2"]
    {
        for command in ["reduce", "eliminate"] {
            assert_eq!(
                ok(&["compare", "-e", &ok(&[command, "-e", input]), "-e", input]),
                "equal\n"
            );
        }
        let script = ok(&["reduce", "--format", "smtlib", "-e", input]);
        assert_eq!(ok(&["compare", "-e", &script, "-e", input]), "equal\n");
    }
}

#[test]
fn a_solved_form_is_written_in_every_format() {
    let input = "x = 2, 0 <= y < sqrt(z), z > 0";
    let found = in_json(&["reduce", "--for", "y", "-e", input]);
    let ranges = &found["solved"]["and"];
    assert_eq!(json!([ranges[0]["at"]["exact"], ranges[1]["high"]]), json!(["2", null]));
    assert_eq!(
        ranges[2]["high"],
        json!({"bound": {"poly": "y^2 - z", "sign": 1}, "included": false})
    );
    for (format, wanted) in
        [("latex", "y < \\sqrt{z}"), ("maple", "y < sqrt(z)"), ("sympy", "Lt(y, sqrt(z))")]
    {
        let out = ok(&["reduce", "--for", "y", "--format", format, "-e", input]);
        assert!(out.replace('\n', " ").contains(wanted), "{out}");
    }
}

#[test]
fn functions_show_in_no_answer() {
    for command in ["solve", "triangularize", "reduce", "eliminate", "isolate", "sample", "sat"] {
        assert_eq!(in_json(&[command, "-e", "sqrt(|x|) = 2"])["vars"], json!(["x"]), "{command}");
    }
    assert_shows(&["minimize", "max(x, 1 - x) + sqrt(y)"], &["is 1/2", "at x = 1/2", "y = 0."]);
    assert_shows(
        &["maximize", "--params", "r", "x + y", "-e", "x^2 + y^2 <= r"],
        &["is sqrt(2*r)"],
    );
}

#[test]
fn odd_names_make_no_broken_output() {
    let input = "vars: and > distinct > abs > `+` > `@a`; and + distinct + abs + `+` + `@a` > 0";
    assert_shows(
        &["solve", "--format", "smtlib", "-e", input],
        &["(+ v1 v2 v3 v4 v5)", "v1 Real) ; \"and\""],
    );
    assert_shows(&["solve", "--format", "latex", "-e", "x[1,2] > y₁"], &["x_{1,2}", "y_{1}"]);
    assert_shows(&["solve", "--format", "maple", "-e", "x[1] > 0"], &["[x[1]]"]);
    assert!(!ok(&["plot", "-e", "vars: `a\u{ffff}` > x; `a\u{ffff}` > x"]).contains('\u{ffff}'));
}

#[test]
fn a_bifurcation_diagram_marks_its_thresholds_and_ticks_differ() {
    let pitchfork = ["plot", "--params", "r", "-e", "r*x + x^3 - x^5 = 0"];
    assert_shows(
        &pitchfork,
        &["r = -0.25: 3 solutions", "-0.25 &lt; r &lt; 0: 5 solutions", "0 ≤ r: 3 solutions"],
    );
    let switched = "(declare-const p Bool)(declare-const a Real)(declare-const x Real)\
        (assert (= (* x x) (ite p a (- a 1))))";
    assert_shows(&["plot", "--params", "a", "-e", switched], &["1 &lt; a: 4 solutions"]);
    let svg = ok(&["plot", "--range", "1e-5:1.001e-5,0:1", "-e", "vars: y > x; y > x"]);
    let mut labels: Vec<&str> =
        svg.split("</text>").filter_map(|part| part.rsplit('>').next()).collect();
    let count = labels.len();
    labels.sort_unstable();
    labels.dedup();
    assert!(count > 8 && labels.len() == count, "{labels:?}");
}
