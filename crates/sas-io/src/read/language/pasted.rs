//! Input that was written for another program: a call of its solver, its assignments, msolve's files.

use std::ops::Range;

use hashbrown::HashSet;
use itertools::Itertools;
use sas::{Relation, Ring};

use super::lexer::{Kind, Token, arguments, lines};
use super::{domains, order};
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
const IDLE: [&str; 9] =
    ["domain=RR", "Reals", "real", "RR", "ℝ", "domain=Reals", "dict=True", "set=True", "real=True"];
/// MATLAB gives these each equation as an argument.
const VARIADIC_SOLVERS: [&str; 2] = ["solve", "vpasolve"];

/// Those of Python, Maple and Maxima.
const ASSIGNMENTS: [&str; 3] = ["=", ":=", ":"];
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
    let mut source = Source { text, is_declared, assigned: HashSet::new() };
    source.end_statements_at_colons(tokens);
    let lines = lines(tokens);
    let heads = lines.iter().filter_map(|line| tokens[line.clone()].first_chunk());
    let assignments = heads.filter(|[_, sign]| ASSIGNMENTS.contains(&sign.text(text)));
    source.assigned.extend(assignments.map(|[name, _]| name.text(text)));
    lines.iter().try_for_each(|line| source.refuse_declaration(&tokens[line.clone()]))?;
    let calls: Vec<usize> = lines.iter().filter_map(|line| source.call_in(tokens, line)).collect();
    if let [_, second, ..] = calls[..] {
        return fault(tokens[second].start(), "only one call is read; remove the others");
    }
    let (mut removed, mut lists) = (Vec::new(), Vec::new());
    for line in &lines {
        if let Some(&call) = calls.first().filter(|&call| line.contains(call)) {
            removed.push(line.start..call + 1);
        } else if source.is_assignment(tokens, line, !calls.is_empty()) {
            let name = tokens[line.start].text(text);
            let is_unused = || tokens.iter().filter(|token| token.text(text) == name).count() == 1;
            if source.names_only(tokens, line.start + 2..line.end) {
                lists.push(line.clone());
            } else if calls.is_empty() && is_unused() {
                removed.push(line.start..line.start + 2);
            } else {
                tokens[line.start + 1].kind = Kind::Define;
            }
        }
    }
    let mut unknowns = Vec::new();
    if let Some(&call) = calls.first() {
        let (rest, names) = source.further_arguments(tokens, call, &lists)?;
        removed.push(rest);
        unknowns = names;
    }
    // A list of variables may only be what a call solves for.
    for line in lists {
        let (name, is_kept) =
            (tokens[line.start], |i: &usize| !removed.iter().any(|own| own.contains(i)));
        let uses = tokens.iter().positions(|token| token.text(text) == name.text(text));
        let is_bracketed = matches!(tokens[line.start + 2].kind, Kind::Open(_));
        if calls.is_empty() || !is_bracketed || uses.filter(is_kept).count() > 1 {
            return fault(
                name.start(),
                "remove this line; variables need no list, and `vars: y > x` gives their order",
            );
        }
        removed.push(line);
    }
    removed.sort_by_key(|range| range.start);
    removed.into_iter().rev().for_each(|range| drop(tokens.drain(range)));
    domains::remove(text, tokens).map(|()| unknowns)
}

struct Source<'a> {
    text: &'a str,
    is_declared: &'a dyn Fn(&str) -> bool,
    /// The names that start a line, before one of the [`ASSIGNMENTS`].
    assigned: HashSet<&'a str>,
}

impl Source<'_> {
    fn is_word(&self, token: &Token, words: &[&str]) -> bool {
        let own = token.text(self.text);
        token.kind == Kind::Name
            && words.iter().any(|word| own.eq_ignore_ascii_case(word))
            && !(self.is_declared)(own)
    }

    /// Maple's colon, where another statement follows on its line.
    fn end_statements_at_colons(&self, tokens: &mut [Token]) {
        for i in 1..tokens.len().saturating_sub(2) {
            let is_call = self.is_word(&tokens[i + 1], &SOLVERS)
                && matches!(tokens[i + 2].kind, Kind::Open(_));
            let is_colon =
                tokens[i].kind == Kind::Colon && matches!(tokens[i - 1].kind, Kind::Close(_));
            if is_colon && (is_call || tokens[i + 2].kind == Kind::Define) {
                tokens[i].kind = Kind::Semicolon;
            }
        }
    }

    /// Whether these tokens list names, of which none is assigned.
    fn names_only(&self, tokens: &[Token], range: Range<usize>) -> bool {
        let own = &tokens[range];
        let own = own
            .split_last()
            .filter(|(last, _)| last.kind == Kind::Colon)
            .map_or(own, |(_, rest)| rest);
        domains::is_listing(own) && !own.iter().any(|name| self.is_assigned(name))
    }

    fn is_assigned(&self, name: &Token) -> bool {
        self.assigned.contains(name.text(self.text))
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
        let signs: &[&str] = if has_call { &ASSIGNMENTS } else { &["="] };
        if name.kind != Kind::Name
            || !signs.contains(&sign.text(self.text))
            || (self.is_declared)(name.text(self.text))
        {
            return false;
        }
        let items = arguments(tokens, line.start + 2);
        let is_relation = |i: usize| {
            matches!(tokens[i].kind, Kind::Relation(_))
                || tokens[i].text(self.text) == "Eq" && arguments(tokens, i + 1).len() == 2
        };
        let is_list = items.len() > 1 || items.iter().any(|item| item.clone().any(is_relation));
        has_call || is_list && items.last().is_some_and(|last| last.end + 1 == line.end)
    }

    /// The tokens of the arguments that are no constraints, and the variables among them. `lists` are
    /// the lines that name some variables.
    fn further_arguments(
        &self,
        tokens: &[Token],
        call: usize,
        lists: &[Range<usize>],
    ) -> Result<(Range<usize>, Vec<Token>), Fault> {
        let (all, mut names) = (arguments(tokens, call + 1), Vec::new());
        let is_variadic = self.is_word(&tokens[call], &VARIADIC_SOLVERS);
        let further =
            all[1..].iter().skip_while(|own| is_variadic && self.is_constraint(tokens, own, lists));
        let end = all[all.len() - 1].end;
        let rest = further.clone().next().map_or(end, |first| first.start - 1)..end;
        // In Mathematica, further variables are to be eliminated.
        let takes_several = tokens[call + 1].kind == Kind::Open('(');
        for argument in further {
            let spelled =
                tokens[argument.clone()].iter().map(|token| token.text(self.text)).join("");
            let list = lists.iter().find(|line| tokens[line.start].text(self.text) == spelled);
            let own = list.map_or(argument.clone(), |line| line.start + 2..line.end);
            // A name alone that the constraints lack is an option or a domain.
            let is_known = || {
                own.len() > 1
                    || tokens[..rest.start]
                        .iter()
                        .any(|token| token.text(self.text) == tokens[own.start].text(self.text))
            };
            let is_due = names.is_empty() || takes_several && own.len() == 1;
            if is_due && self.names_only(tokens, own.clone()) && is_known() {
                names.extend(tokens[own].iter().filter(|token| token.kind == Kind::Name));
            } else if !IDLE.contains(&&*spelled) {
                let cause = format!(
                    "remove `{}`; only the constraints and their unknowns are read, over the reals",
                    brief(&spelled)
                );
                return fault(tokens[argument.start].start(), cause);
            }
        }
        Ok((rest, names))
    }

    /// With `=` it would be an option or a starting point.
    fn is_constraint(
        &self,
        tokens: &[Token],
        argument: &Range<usize>,
        lists: &[Range<usize>],
    ) -> bool {
        let is_list = |name: &Token| {
            lists.iter().any(|line| tokens[line.start].text(self.text) == name.text(self.text))
        };
        match &tokens[argument.clone()] {
            [name] => {
                let uses =
                    tokens.iter().filter(|token| token.text(self.text) == name.text(self.text));
                self.is_assigned(name) && !is_list(name) && uses.count() == 2
            }
            own => own.iter().any(|token| {
                matches!(token.kind, Kind::Relation(_)) && token.text(self.text) != "="
            }),
        }
    }
}
