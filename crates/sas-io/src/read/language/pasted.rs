//! Input that was written for another program: a call of its solver, its assignments, msolve's files.

use std::ops::Range;

use itertools::Itertools;
use sas::{Relation, Ring};

use super::lexer::{Kind, Token, arguments, lines};
use super::order;
use crate::read::fault::{Fault, brief, fault};

const SOLVERS: [&str; 16] = [
    "solve",
    "fsolve",
    "nsolve",
    "vpasolve",
    "solveset",
    "nonlinsolve",
    "linsolve",
    "solve_poly_system",
    "reduce",
    "resolve",
    "reduce_inequalities",
    "findinstance",
    "cylindricaldecomposition",
    "semialgebraic",
    "realtriangularize",
    "real_solutions",
];
const OPTIMISERS: [&str; 4] = ["minimize", "maximize", "nminimize", "nmaximize"];
/// Words that start a statement of another language.
const DECLARERS: [&str; 7] = ["poly", "ideal", "ring", "syms", "var", "import", "from"];
/// Arguments that ask for what is done anyway.
const IDLE: [&str; 8] =
    ["Reals", "real", "RR", "ℝ", "domain=Reals", "dict=True", "set=True", "real=True"];
const OTHER_DOMAINS: [&str; 4] = ["Complexes", "Integers", "Rationals", "Booleans"];

const EQUAL: Kind = Kind::Relation(Relation::Equal);

/// Removes the head of an msolve file, which is its variables and a characteristic, and returns those.
pub(super) fn take_msolve_head(text: &str, tokens: &mut Vec<Token>) -> Result<Option<Ring>, Fault> {
    let end = tokens
        .iter()
        .position(|token| !matches!(token.kind, Kind::Name | Kind::Comma))
        .unwrap_or(0);
    let [Token { kind: Kind::LineEnd, .. }, characteristic, Token { kind: Kind::LineEnd, .. }, ..] =
        tokens[end..]
    else {
        return Ok(None);
    };
    if characteristic.kind != Kind::Number {
        return Ok(None);
    }
    if characteristic.text(text) != "0" {
        return fault(characteristic.start(), "an msolve file is read only with characteristic 0");
    }
    let names =
        tokens[..end].iter().copied().filter(|token| token.kind == Kind::Name).collect_vec();
    let ring = order::parse(text, &names)?;
    // There, only a comma ends a polynomial, and none is part of a number.
    tokens.drain(..end + 3);
    tokens.retain(|token| !matches!(token.kind, Kind::LineEnd | Kind::Colon));
    tokens
        .iter_mut()
        .filter(|token| token.kind == Kind::Comma)
        .for_each(|comma| comma.kind = Kind::Semicolon);
    Ok(Some(ring))
}

/// Leaves of calls and assignments only the constraints. Returns the variables that a call solves
/// for. All that this reads would be refused otherwise.
pub(super) fn unwrap(
    text: &str,
    tokens: &mut Vec<Token>,
    is_declared: &dyn Fn(&str) -> bool,
) -> Result<Vec<Token>, Fault> {
    drop_real_domains(text, tokens)?;
    let (lines, source) = (lines(tokens), Source { text, is_declared });
    lines.iter().try_for_each(|line| source.refuse_declaration(&tokens[line.clone()]))?;
    let calls: Vec<usize> = lines.iter().filter_map(|line| source.call_in(tokens, line)).collect();
    if let [_, second, ..] = calls[..] {
        return fault(tokens[second].start(), "only one call is read; remove the others");
    }
    let mut removed = Vec::new();
    for line in &lines {
        if let Some(&call) = calls.first().filter(|&call| line.contains(call)) {
            removed.push(line.start..call + 1);
        } else if source.is_assignment(tokens, line, !calls.is_empty()) {
            let name = tokens[line.start].text(text);
            match tokens.iter().filter(|token| token.text(text) == name).count() {
                1 if calls.is_empty() => removed.push(line.start..line.start + 2),
                _ => tokens[line.start + 1].kind = Kind::Define,
            }
        }
    }
    let mut unknowns = Vec::new();
    if let Some(&call) = calls.first() {
        let (rest, names) = source.further_arguments(tokens, call)?;
        removed.push(rest);
        unknowns = names;
    }
    removed.sort_by_key(|range| range.start);
    removed.into_iter().rev().for_each(|range| drop(tokens.drain(range)));
    Ok(unknowns)
}

/// `Element[x, Reals]` and `x ∈ Reals` become `true`.
fn drop_real_domains(text: &str, tokens: &mut Vec<Token>) -> Result<(), Fault> {
    let (mut out, mut i) = (Vec::<Token>::with_capacity(tokens.len()), 0);
    while let Some(&token) = tokens.get(i) {
        let listed =
            if token.text(text) == "Element" { arguments(tokens, i + 1) } else { Vec::new() };
        let domain = match (token.kind, &listed[..]) {
            (_, [_, domain]) => {
                i = domain.end;
                tokens[domain.start]
            }
            (Kind::Member, _) => {
                let is_list = matches!(out.last(), Some(Token { kind: Kind::Close(_), .. }));
                let first =
                    out.iter().rposition(|own| !is_list || matches!(own.kind, Kind::Open(_)));
                out.truncate(first.unwrap_or(0));
                i += 1;
                tokens[i]
            }
            _ => {
                out.push(token);
                i += 1;
                continue;
            }
        };
        if !["Reals", "ℝ", "R"].contains(&domain.text(text)) {
            return fault(domain.start(), "every variable is real; no other domain is read");
        }
        out.push(tokens[i].with(Kind::Truth(true)));
        i += 1;
    }
    *tokens = out;
    Ok(())
}

struct Source<'a> {
    text: &'a str,
    is_declared: &'a dyn Fn(&str) -> bool,
}

impl Source<'_> {
    fn is_word(&self, token: &Token, words: &[&str]) -> bool {
        let own = token.text(self.text);
        token.kind == Kind::Name
            && words.iter().any(|word| own.eq_ignore_ascii_case(word))
            && !(self.is_declared)(own)
    }

    fn refuse_declaration(&self, line: &[Token]) -> Result<(), Fault> {
        let cause = match line {
            [word, name, sign, ..] if self.is_word(word, &DECLARERS[..2]) && name.kind == Kind::Name && sign.kind == EQUAL => {
                let (word, name) = (word.text(self.text), brief(name.text(self.text)));
                format!("remove `{word} {name} =`, and what follows is set to zero; `{name} := ...` would only name it")
            }
            [word, name, ..] if self.is_word(word, &DECLARERS[2..]) && name.kind == Kind::Name => {
                "remove this line; variables need no declaration, and `vars: y > x` gives their order".into()
            }
            [word, Token { kind: Kind::Open(_), .. }, ..] if self.is_word(word, &OPTIMISERS) && arguments(line, 1).len() > 1 => {
                "remove the call, and run `rtd minimize OBJECTIVE -e CONSTRAINTS`, or `rtd maximize`".into()
            }
            _ => return Ok(()),
        };
        fault(line[0].start(), cause)
    }

    /// The place of a solver's name, if its call is all of `line` but for a name for the result.
    fn call_in(&self, tokens: &[Token], line: &Range<usize>) -> Option<usize> {
        let is_assigned = matches!(
            tokens[line.clone()],
            [Token { kind: Kind::Name, .. }, Token { kind: EQUAL | Kind::Define, .. }, _, ..]
        );
        let at = line.start + 2 * usize::from(is_assigned);
        let name = tokens[at].text(self.text);
        let close =
            self.is_word(&tokens[at], &SOLVERS).then(|| arguments(tokens, at + 1).pop())??.end;
        let is_last = tokens[close + 1..line.end].iter().all(|token| token.kind == Kind::Colon);
        let is_variable = || {
            tokens.windows(2).any(|pair| {
                pair[0].text(self.text) == name && !matches!(pair[1].kind, Kind::Open(_))
            })
        };
        (is_last && !is_variable()).then_some(at)
    }

    /// Whether `line` names a list, as `sys = [p, q]` does. Before a call, `name = ...` names anything.
    fn is_assignment(&self, tokens: &[Token], line: &Range<usize>, has_call: bool) -> bool {
        let [name, sign, _, ..] = &tokens[line.clone()] else { return false };
        if name.kind != Kind::Name
            || sign.text(self.text) != "="
            || (self.is_declared)(name.text(self.text))
        {
            return false;
        }
        let items = arguments(tokens, line.start + 2);
        let is_relation = |token: &Token| {
            matches!(token.kind, Kind::Relation(_)) || token.text(self.text) == "Eq"
        };
        let is_list = items.len() > 1
            || items.iter().any(|item| tokens[item.clone()].iter().any(is_relation));
        has_call || is_list && items.last().is_some_and(|last| last.end + 1 == line.end)
    }

    /// The tokens of the arguments that are no constraints, and the variables among them.
    fn further_arguments(
        &self,
        tokens: &[Token],
        call: usize,
    ) -> Result<(Range<usize>, Vec<Token>), Fault> {
        let is_defined = |name: &Token| {
            tokens.windows(2).any(|pair| {
                pair[1].kind == Kind::Define && pair[0].text(self.text) == name.text(self.text)
            })
        };
        let (all, mut names) = (arguments(tokens, call + 1), Vec::new());
        let mut rest = all.last().map_or(0..0, |last| last.end..last.end);
        for argument in all.iter().skip(1).rev() {
            let own = &tokens[argument.clone()];
            let spelled = own.iter().map(|token| token.text(self.text)).join("");
            let is_listing = |token: &Token| {
                matches!(token.kind, Kind::Open(_) | Kind::Close(_) | Kind::Comma)
                    || token.kind == Kind::Name && !is_defined(token)
            };
            let is_setting = spelled.contains("->")
                || ["=True", "=False", "=true", "=false"].iter().any(|end| spelled.ends_with(end));
            match &*spelled {
                _ if IDLE.contains(&&*spelled) => {}
                _ if is_setting
                    || OTHER_DOMAINS.contains(&&*spelled)
                    || matches!(own, [Token { kind: Kind::Number, .. }]) =>
                {
                    return fault(
                        own[0].start(),
                        format!(
                            "remove `{}`; the solutions are real, and there are no such options",
                            brief(&spelled)
                        ),
                    );
                }
                _ if own.iter().all(is_listing) => drop(
                    names.splice(..0, own.iter().copied().filter(|token| token.kind == Kind::Name)),
                ),
                _ => break,
            }
            rest.start = argument.start - 1;
        }
        Ok((rest, names))
    }
}
