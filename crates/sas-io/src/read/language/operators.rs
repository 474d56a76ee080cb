//! Signs that have two meanings, by their place: `|` for `or` and `|x|`, and `~` for `not` and `=`.

use sas::Relation;

use super::calls::Callee;
use super::lexer::{Kind, Token};
use crate::diagnostic::is_line_break;
use crate::limits::NESTING;
use crate::read::fault::{Fault, fault};

/// The bracket of an absolute value.
const BAR: char = '|';

/// Gives each its meaning. The names must be resolved.
pub(super) fn resolve(text: &str, tokens: &mut Vec<Token>) -> Result<(), Fault> {
    for i in 1..tokens.len() {
        match (tokens[i].kind, tokens[i].text(text)) {
            (Kind::Not, "~") if tokens[i - 1].kind.ends_operand() => {
                tokens[i].kind = Kind::Relation(Relation::Equal)
            }
            (Kind::Not, "!") if tokens[i - 1].kind.ends_operand() => {
                return fault(
                    tokens[i].start(),
                    "a factorial is not read; for \"not equal\", write `!=`",
                );
            }
            _ => {}
        }
    }
    if tokens.iter().any(|token| bars(text, token) > 0) {
        *tokens = with_absolute_values(text, tokens)?;
    }
    Ok(())
}

fn bars(text: &str, token: &Token) -> usize {
    let own = token.text(text);
    if token.kind == Kind::Or && own.starts_with(BAR) { own.len() } else { 0 }
}

/// Each pair of bars becomes a call of `abs`. A bar after an operand closes one that is open.
fn with_absolute_values(text: &str, tokens: &[Token]) -> Result<Vec<Token>, Fault> {
    let (mut out, mut open) = (Vec::<Token>::new(), Vec::<Token>::new());
    let is_in_bars = |open: &[Token]| open.last().is_some_and(|own| own.kind == Kind::Open(BAR));
    for (i, &token) in tokens.iter().enumerate() {
        let follows_operand =
            |out: &[Token]| out.last().is_some_and(|last| last.kind.ends_operand());
        let count = bars(text, &token);
        let opens = count > 0
            && (count == 1 || !follows_operand(&out))
            && encloses_expression(text, &tokens[i + 1..]);
        if count == 0 || !is_in_bars(&open) && !opens {
            match token.kind {
                Kind::Close(_) | Kind::End if is_in_bars(&open) => {
                    return fault(open[open.len() - 1].start(), "`|` is never closed");
                }
                Kind::Close(_) => _ = open.pop(),
                Kind::Open(_) => open.push(token),
                _ => {}
            }
            out.push(token);
            continue;
        }
        for bar in (0..count).map(|offset| token.part(offset)) {
            if is_in_bars(&open) && follows_operand(&out) {
                open.pop();
                out.push(bar.with(Kind::Close(BAR)));
            } else {
                open.push(bar.with(Kind::Open(BAR)));
                out.extend([bar.before(Kind::Call(Callee::Abs)), bar.with(Kind::Open(BAR))]);
            }
        }
        if open.len() > NESTING {
            return fault(
                token.start(),
                format!("brackets exceed the limit on nesting ({NESTING})"),
            );
        }
        // The lexer took the bar for an operator, after which a line goes on.
        if open.is_empty() && token.gap(&tokens[i + 1], text).contains(is_line_break) {
            out.push(token.after(Kind::LineEnd));
        }
    }
    Ok(out)
}

/// Whether a bar comes in `rest` after some arithmetic, and before any logic.
fn encloses_expression(text: &str, rest: &[Token]) -> bool {
    let (mut depth, mut has_operand) = (0usize, false);
    for token in rest {
        match token.kind {
            Kind::Or if bars(text, token) > 0 && depth == 0 && has_operand => return true,
            Kind::Or if bars(text, token) > 0 => {}
            Kind::Open(_) => depth += 1,
            Kind::Close(_) if depth > 0 => depth -= 1,
            Kind::Comma if depth > 0 => {}
            Kind::Number | Kind::Variable(_) | Kind::Defined(_) => has_operand = true,
            Kind::Call(Callee::Relation(_) | Callee::And | Callee::Or | Callee::Not) => {
                return false;
            }
            Kind::Plus
            | Kind::Minus
            | Kind::Times
            | Kind::Divide
            | Kind::Power
            | Kind::Superscript
            | Kind::Call(_) => {}
            _ => return false,
        }
    }
    false
}
