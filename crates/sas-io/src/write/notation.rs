//! Infix polynomials with other names and operators, and names that clash with nothing.

use sas::poly_core::Term;
use sas::{Poly, Ring};

/// How a language writes a polynomial.
pub(super) struct Notation {
    /// Least variable first.
    names: Vec<String>,
    pub(super) times: &'static str,
    /// What stands before and after an exponent.
    pub(super) power: [&'static str; 2],
}

impl Notation {
    /// With `*` and `^`; `names` has the greatest variable first.
    pub(super) fn plain(mut names: Vec<String>) -> Self {
        names.reverse();
        Self { names, times: "*", power: ["^", ""] }
    }

    pub(super) fn name(&self, v: sas::Var) -> &str {
        &self.names[v.index()]
    }

    pub(super) fn poly(&self, p: &Poly) -> String {
        let mut out = String::new();
        for term in self.terms(p) {
            match (out.is_empty(), term.strip_prefix('-')) {
                (true, _) => out = term,
                (false, Some(size)) => out.extend([" - ", size]),
                (false, None) => out.extend([" + ", &term]),
            }
        }
        if out.is_empty() { "0".into() } else { out }
    }

    /// Each term with its sign.
    pub(super) fn terms(&self, p: &Poly) -> impl Iterator<Item = String> {
        p.terms().map(move |term: Term| {
            let size = term.coefficient().unsigned_abs_ref();
            let powers =
                p.vars().rev().filter(|&v| term.exponent(v) > 0).map(|v| match term.exponent(v) {
                    1 => self.name(v).to_owned(),
                    e => format!("{}{}{e}{}", self.name(v), self.power[0], self.power[1]),
                });
            let mut factors: Vec<String> = powers.collect();
            if *size != 1u32 || factors.is_empty() {
                factors.insert(0, size.to_string());
            }
            format!(
                "{}{}",
                if *term.coefficient() < 0 { "-" } else { "" },
                factors.join(self.times)
            )
        })
    }
}

/// The letter that named polynomials have before their number.
pub(super) fn polynomial_prefix(ring: &Ring) -> String {
    ["p", "h", "g", "f"]
        .into_iter()
        .find(|letter| unused(ring, letter) == *letter)
        .map_or_else(|| unused(ring, "p"), str::to_owned)
}

/// `word`, lengthened until neither it nor it with a number is a variable's name.
pub(super) fn unused(ring: &Ring, word: &str) -> String {
    let clashes = |word: &str| {
        ring.names().any(|name| {
            name.strip_prefix(word)
                .is_some_and(|rest| rest.chars().all(|c| c.is_numeric() || "_[]".contains(c)))
        })
    };
    let mut word = word.to_owned();
    while clashes(&word) {
        word.extend(word.chars().last());
    }
    word
}
