//! The input language: every spelling gives the plain form's system, or an error with its cause.

use sas_io::sas::{Budget, Constraint, Relation, Ring, System};
use sas_io::{decode, read_system, write_system};

fn systems(text: &str) -> Vec<System> {
    read_system(text, None)
        .unwrap_or_else(|error| panic!("{text}: {error}"))
        .problem
        .systems(&Budget::unlimited())
        .unwrap()
}

#[test]
fn every_spelling_means_the_plain_form() {
    let spellings: [(&str, &[&str]); 13] = [
        (
            "x^2 - 2*y = 0",
            &[
                "x**2 == 2y",
                "x² − 2 y",
                "𝑥² = 2·𝑦",
                "x^{2} = 2 × y",
                "Eq(x**2, 2*y)",
                "x^2 -\n  2*y = 0 # c",
                "x^2 = 2y:",
                "[x^2 - 2*y];",
                "x x = 2(y)",
            ],
        ),
        (
            "x != 0",
            &[
                "x <> 0",
                "x /= 0",
                "x ≠ 0",
                "not x = 0",
                "Ne(x, 0)",
                "1/x != 0",
                "x/x = 1",
                "~(x = 0)",
            ],
        ),
        (
            "x > 0; x <= 1",
            &[
                "0 < x <= 1",
                "x > 0 and x ≤ 1",
                "{x > 0,\n 1 >= x}",
                "x>0 && x<=1",
                "(x > 0) & (x <= 1)",
                "And(x > 0, x <= 1)",
                "x > 0\nAND x <= 1",
                "x > 0,\nx <= 1",
            ],
        ),
        (
            "10*x - 1 > 0",
            &[
                "x > 0.1",
                "x > .1",
                "x > 1e-1",
                "x > 1/10",
                "x > Rational(1, 10)",
                "-x < -0.10",
                "x/(-1) < -1/10",
            ],
        ),
        ("3*x*y = 0", &["3 x y", "x(3y)", "(x)(y)"]),
        ("x*y - x + y - 1 = 0", &["(x+1)(y-1)", "[x+1]*(y-1)"]),
        ("x*y > 0; y != 0", &["x/y > 0"]),
        ("x*y >= 0; y != 0", &["x/y >= 0"]),
        ("x - y = 0; y != 0", &["x/y = 1"]),
        ("x^8 + y > 0", &["x^2^3 + y > 0", "-x^8 < y", "x⁸ > -y", "--x^(8) > -y"]),
        ("x^2*y > 0", &["x^2y > 0"]),
        (
            "x - 1 = 0; y - 2 = 0",
            &[
                "[x-1, 2-y]",
                "x=1,2=y",
                "x - 1\n-y + 2",
                "x\u{a0}=\t1\r\n\r\ny = 2\r",
                "x = 1\ry = 2",
            ],
        ),
        ("x > 0; y > 0", &["not (x <= 0 or y <= 0)", "Not(Or(x <= 0, y <= 0))"]),
    ];
    for (plain, others) in spellings {
        let wanted = System::parse(["y", "x"], plain).unwrap();
        for text in others {
            assert_eq!(
                systems(&format!("vars: y > x\n{text}")),
                std::slice::from_ref(&wanted),
                "{text}"
            );
        }
    }
}

#[test]
fn every_order_means_the_same() {
    for order in [
        "vars: y > x > b",
        "VARS : y, x, b",
        "Vars: b < x < y",
        "vars: [y,\n x, b]",
        "vars: y x b",
        "vars: y >\n x > b",
    ] {
        assert_eq!(
            systems(&format!("{order}\nx = b"))[0].ring(),
            &Ring::new(["y", "x", "b"]).unwrap(),
            "{order}"
        );
    }
}

#[test]
fn what_is_unclear_is_refused_with_its_cause_and_place() {
    let faults = [
        ("xy = 1", 1, "did you mean `x*y`"),
        ("x2 + y = 1", 1, "did you mean `x^2`"),
        ("y = sin(x)", 5, "function"),
        ("y = x^y", 7, "must be a number"),
        ("y = x/(1 - 1)", 6, "division by zero"),
        ("x > 0,5", 6, "decimal comma"),
        ("x > 0,5*y", 6, "decimal comma"),
        ("0,5*x > 1", 1, "decimal comma"),
        ("x, y > 0", 2, "its own relation"),
        ("x and y > 0", 1, "its own relation"),
        ("y = 1/2x", 8, "denominator"),
        ("x 2 = y", 3, "needs an operator"),
        ("x = 1 y = 2", 7, "run together"),
        ("y > |x|y|x|", 7, "which bars"),
        ("x != y != 0", 8, "chained"),
        ("x = 1  -y = 2", 8, "run together"),
        ("0 < x < 1  y < 2", 12, "run together"),
        ("0 < x > y", 7, "one way"),
        ("x + y = 3  (1)", 12, "number of an equation"),
        ("(2) x - y = 1", 5, "number of an equation"),
        ("2. x - y = 1", 4, "number of an equation"),
        ("[x - 0,5*y, x + y]", 7, "decimal comma"),
        ("0 < x,y < 1", 6, "one range"),
        ("x^2, y^2 > 1", 4, "its own relation"),
        ("x = y or -y", 10, "its own relation"),
        ("x => 0", 3, "`>=`"),
        ("(x > 0", 1, "never closed"),
        ("x > 0)", 6, "closes nothing"),
        ("x +", 4, "end of the input"),
        ("(x > 0) + 1", 1, "expected a polynomial"),
        ("vars: x", 1, "declared twice"),
    ];
    for (text, column, cause) in faults {
        let error = read_system(&format!("vars: y > x\n{text}"), None).map(|_| ()).expect_err(text);
        assert!(
            error.cause().contains(cause)
                && (error.line(), error.column()) == (Some(2), Some(column)),
            "{text}: {error}"
        );
    }
    let others = [
        ("", "empty"),
        ("vars: x > y\n# nothing", "empty"),
        ("vars: x > x\nx", "declared twice"),
        ("vars: x > y < z\nx", "mixes"),
        ("x^2 + y\n - 1 = 0", "continue the line"),
        ("{x > 0\n y > 0}", "before this line"),
        ("{1 = x^2 + y\n -x + y = 0}", "run together"),
        ("f(x) = 1", "looks like a function"),
        ("My system\nx = 1", "words"),
        ("2e1 = e1", "may be a number"),
    ];
    for (text, cause) in others {
        assert!(
            read_system(text, None).map(|_| ()).expect_err(text).cause().contains(cause),
            "{text}"
        );
    }
}

#[test]
fn a_name_that_may_be_a_product_gets_a_warning() {
    let input = read_system("xy + x + y = 0", None).unwrap();
    assert!(input.order_chosen && input.warnings[0].cause().contains("x*y"));
    assert!(read_system("ax^2 + bx + c = 0", None).unwrap().warnings[0].cause().contains("a*x"));
    assert!(read_system("x1 + x + y = 0", None).unwrap().warnings.is_empty());
}

#[test]
fn every_encoding_gives_the_same_text() {
    let text = "x² · y > 1\r\n";
    let utf16 = |bytes: fn(u16) -> [u8; 2], mark: &str| {
        format!("{mark}{text}").encode_utf16().flat_map(bytes).collect::<Vec<u8>>()
    };
    let marked = ["", "\u{feff}"].into_iter().flat_map(|mark| {
        [
            utf16(u16::to_le_bytes, mark),
            utf16(u16::to_be_bytes, mark),
            format!("{mark}{text}").into_bytes(),
        ]
    });
    for bytes in marked.chain([text.chars().map(|c| c as u8).collect()]) {
        assert_eq!(decode(bytes).unwrap(), text);
    }
    assert!(decode([text.as_bytes(), b"\xb2"].concat()).unwrap_err().cause().contains("mixes"));
}

#[test]
fn written_systems_read_back_whatever_the_names() {
    let ring = Ring::new(["and", "x[1]", "α", "a<b", "sin", "a`b", "e", "vars"]).unwrap();
    let constraint = |text| Constraint::new(ring.parse(text).unwrap(), Relation::Less);
    let system =
        System::new(&ring, ["and*x[1] - 2*e + α^2*|a`b|", "sin - vars*|a<b|"].map(constraint))
            .unwrap();
    assert_eq!(systems(&write_system(&system)), [system]);
}

#[test]
fn input_past_a_limit_is_refused_by_name() {
    let many = (0..1001).map(|i| format!("x{i}")).collect::<Vec<_>>().join("+");
    let cases = [
        ("(x+y+z+w)^100000", "degree"),
        ("(x+y+z+w)^1000", "expanded size"),
        ("x = 9^9^9^9", "digits"),
        ("x = 1e999999999", "digits"),
        (&"(".repeat(100_000), "nesting"),
        (&format!("x{}", "^1".repeat(100_000)), "nesting"),
        (&many, "variables"),
    ];
    for (text, limit) in cases {
        let error = read_system(text, None).map(|_| ()).unwrap_err();
        assert!(error.cause().contains(limit) && error.cause().contains("limit"), "{error}");
    }
    assert_eq!(systems(&format!("{}x{}", "(".repeat(10_000), ")".repeat(10_000))).len(), 1);
}

#[test]
fn or_stays_within_its_entry() {
    let wanted = systems("vars: y > x\n(x = 1 or x = 2)\ny = 0");
    for text in ["x = 1 or x = 2, and y = 0", "x = 1 or x = 2\nand y = 0", "x = 1\nor x = 2; y = 0"]
    {
        assert_eq!(systems(&format!("vars: y > x\n{text}")), wanted, "{text}");
    }
    let warnings = |text| read_system(text, None).unwrap().warnings.len();
    assert_eq!(
        [warnings("x = 1, y = 2 or x = 3, y = 4"), warnings("x = 1, (y = 2 or x = 3), y = 4")],
        [1, 0]
    );
}
