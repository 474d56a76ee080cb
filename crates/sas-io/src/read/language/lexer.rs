//! Characters to tokens.

use sas::sas_logic::Quantifier;
use sas::{Budget, Relation, Var};

use crate::diagnostic::is_line_break;
use crate::limits::NESTING;
use crate::read::fault::{Fault, fault, heed};
use crate::syntax::names::{name_length, plain};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Number,
    /// A name, until it is resolved to one of the next kinds or to a connective.
    Name,
    Variable(Var),
    /// A name that a definition gives, by the number of that.
    Defined(u32),
    /// `:=`
    Define,
    /// A SymPy constructor.
    Call,
    Superscript,
    Plus,
    Minus,
    Times,
    Divide,
    Power,
    Relation(Relation),
    And,
    Or,
    Not,
    Implies,
    Iff,
    Quantifier(Quantifier),
    /// `true` or `false`.
    Truth(bool),
    Open(char),
    Close(char),
    Comma,
    Semicolon,
    Colon,
    LineEnd,
    End,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Token {
    pub(super) kind: Kind,
    start: u32,
    end: u32,
}

impl Token {
    pub(super) fn start(&self) -> usize {
        self.start as usize
    }

    pub(super) fn text<'a>(&self, source: &'a str) -> &'a str {
        &source[self.start()..self.end as usize]
    }

    /// The text between this token and a later one.
    pub(super) fn gap<'a>(&self, next: &Self, source: &'a str) -> &'a str {
        &source[self.end as usize..next.start()]
    }

    /// The name that this token spells.
    pub(super) fn name(&self, source: &str) -> String {
        match self.text(source).strip_prefix('`').and_then(|text| text.strip_suffix('`')) {
            Some(quoted) => quoted.replace("``", "`"),
            None => self.text(source).chars().map(plain).collect(),
        }
    }
}

pub(super) const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";

/// Longer spellings come before their beginnings.
const SYMBOLS: [(&str, Kind); 35] = [
    ("<=>", Kind::Iff),
    ("=>", Kind::Implies),
    ("⇔", Kind::Iff),
    ("⟺", Kind::Iff),
    ("⇒", Kind::Implies),
    ("⟹", Kind::Implies),
    ("∃", Kind::Quantifier(Quantifier::Exists)),
    ("∀", Kind::Quantifier(Quantifier::Forall)),
    ("**", Kind::Power),
    ("==", Kind::Relation(Relation::Equal)),
    ("!=", Kind::Relation(Relation::NotEqual)),
    ("<>", Kind::Relation(Relation::NotEqual)),
    ("/=", Kind::Relation(Relation::NotEqual)),
    ("=\u{338}", Kind::Relation(Relation::NotEqual)),
    ("\u{338}=", Kind::Relation(Relation::NotEqual)),
    (">=", Kind::Relation(Relation::GreaterOrEqual)),
    ("<=", Kind::Relation(Relation::LessOrEqual)),
    ("&&", Kind::And),
    ("||", Kind::Or),
    ("=", Kind::Relation(Relation::Equal)),
    ("≠", Kind::Relation(Relation::NotEqual)),
    (">", Kind::Relation(Relation::Greater)),
    ("<", Kind::Relation(Relation::Less)),
    ("≥", Kind::Relation(Relation::GreaterOrEqual)),
    ("≤", Kind::Relation(Relation::LessOrEqual)),
    ("+", Kind::Plus),
    ("-", Kind::Minus),
    ("*", Kind::Times),
    ("/", Kind::Divide),
    ("^", Kind::Power),
    ("&", Kind::And),
    ("|", Kind::Or),
    ("~", Kind::Not),
    (",", Kind::Comma),
    (";", Kind::Semicolon),
];

fn number_length(text: &str) -> usize {
    let digits = |from: usize| from + text[from..].bytes().take_while(u8::is_ascii_digit).count();
    let whole = digits(0);
    let end = if text[whole..].starts_with('.') { digits(whole + 1) } else { whole };
    if end == 0 || &text[..end] == "." {
        return 0;
    }
    let Some(exponent) = text[end..].strip_prefix(['e', 'E']) else { return end };
    let first = text.len() - exponent.strip_prefix(['+', '-']).unwrap_or(exponent).len();
    if digits(first) > first { digits(first) } else { end }
}

/// The tokens, then `End`. A line that ends in an operator or inside brackets has no `LineEnd`.
pub(super) fn tokenize(text: &str, budget: &Budget) -> Result<Vec<Token>, Fault> {
    let (mut tokens, mut open) = (Vec::<Token>::new(), Vec::new());
    let mut start = 0;
    while let Some(c) = text[start..].chars().next() {
        if tokens.len() % 1024 == 0 {
            heed(budget)?;
        }
        let rest = &text[start..];
        let (kind, length) = match plain(c) {
            '#' => (None, rest.find(is_line_break).unwrap_or(rest.len())),
            _ if is_line_break(c) => {
                let complete = matches!(
                    tokens.last().map(|t| t.kind),
                    Some(
                        Kind::Number
                            | Kind::Name
                            | Kind::Superscript
                            | Kind::Close(_)
                            | Kind::Colon
                            | Kind::Comma
                    )
                );
                ((complete && open.is_empty()).then_some(Kind::LineEnd), c.len_utf8())
            }
            _ if c.is_whitespace()
                || matches!(c, '\u{200b}' | '\u{feff}' | '\u{2062}' | '\u{1a}') =>
            {
                (None, c.len_utf8())
            }
            bracket @ ('(' | '[' | '{') => {
                open.push((start, bracket));
                if open.len() > NESTING {
                    return fault(
                        start,
                        format!("brackets exceed the limit on nesting ({NESTING})"),
                    );
                }
                (Some(Kind::Open(bracket)), c.len_utf8())
            }
            bracket @ (')' | ']' | '}') => match open.pop() {
                Some((_, first)) if ["()", "[]", "{}"].contains(&&*format!("{first}{bracket}")) => {
                    (Some(Kind::Close(bracket)), c.len_utf8())
                }
                Some((_, first)) => {
                    return fault(start, format!("`{bracket}` does not close `{first}`"));
                }
                None => return fault(start, format!("`{bracket}` closes nothing")),
            },
            _ => word(rest)
                .map(|(kind, length)| (Some(kind), length))
                .map_err(|cause| Fault(start, cause))?,
        };
        tokens.extend(kind.map(|kind| Token {
            kind,
            start: start as u32,
            end: (start + length) as u32,
        }));
        start += length;
    }
    if let Some((at, bracket)) = open.pop() {
        return fault(at, format!("`{bracket}` is never closed"));
    }
    let end = tokens.iter().rfind(|token| token.kind != Kind::LineEnd).map_or(0, |token| token.end);
    tokens.retain(|token| token.start < end);
    tokens.push(Token { kind: Kind::End, start: end, end });
    Ok(tokens)
}

/// A bound on the nesting of the brackets and quantifiers.
pub(super) fn depth(tokens: &[Token]) -> usize {
    let step = |depth: &mut usize, token: &Token| {
        match token.kind {
            Kind::Open(_) => *depth += 1,
            Kind::Close(_) => *depth = depth.saturating_sub(1),
            _ => {}
        }
        Some(*depth)
    };
    let quantifiers = tokens.iter().filter(|token| matches!(token.kind, Kind::Quantifier(_)));
    tokens.iter().scan(0, step).max().unwrap_or(0)
        + quantifiers.take(super::logic::MAX_QUANTIFIERS).count()
}

/// The number, name or symbol at the start of `text`, with its length.
fn word(text: &str) -> Result<(Kind, usize), String> {
    let raised = text.len() - text.trim_start_matches(|c| SUPERSCRIPTS.contains(c)).len();
    for (kind, length) in [
        (Kind::Number, number_length(text)),
        (Kind::Name, name_length(text)),
        (Kind::Superscript, raised),
    ] {
        if length > 0 {
            return Ok((kind, length));
        }
    }
    if text.starts_with('`') {
        let mut end = 0;
        while text[end..].starts_with('`') {
            end += 2 + text[end + 1..].find('`').ok_or("the backquote is never closed")?;
        }
        return if end > 2 { Ok((Kind::Name, end)) } else { Err("a name cannot be empty".into()) };
    }
    let starts =
        |symbol: &str| text.chars().map(plain).take(symbol.chars().count()).eq(symbol.chars());
    let refusal = match text.chars().next().unwrap_or(' ') {
        _ if starts("=<") => "write `<=`, with the `=` last",
        _ if text.starts_with(":=") => return Ok((Kind::Define, 2)),
        _ if starts("//") => "`//` is not read; a comment starts with `#`",
        ':' => return Ok((Kind::Colon, 1)),
        '⁻' => "a negative exponent is not polynomial; write a division",
        '√' | '∛' => "a root is not polynomial; name it by a new variable with an equation",
        '±' | '∓' => "write the two signs as two cases joined by `or`",
        '!' if !starts("!=") => "`!` alone is not read; write `!=` or `not`",
        '\\' => "LaTeX commands and `\\` at the end of a line are not read",
        c => {
            let (symbol, kind) = SYMBOLS
                .iter()
                .find(|(symbol, _)| starts(symbol))
                .ok_or_else(|| format!("unexpected character {c:?}"))?;
            return Ok((
                *kind,
                text.chars().take(symbol.chars().count()).map(char::len_utf8).sum(),
            ));
        }
    };
    Err(refusal.into())
}
