//! Characters to tokens.

use std::ops::Range;

use sas::sas_logic::Quantifier;
use sas::{Budget, Relation, Var};

use super::calls::Callee;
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
    /// `≈`, which gives the decimal of a number.
    About,
    /// `∈`
    Member,
    Call(Callee),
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

impl Kind {
    /// Whether it can be a factor that has no `*` before it.
    pub(super) fn starts_operand(self) -> bool {
        matches!(
            self,
            Self::Number | Self::Variable(_) | Self::Defined(_) | Self::Open(_) | Self::Call(_)
        )
    }

    pub(super) fn ends_operand(self) -> bool {
        use Kind::*;
        matches!(self, Number | Name | Variable(_) | Defined(_) | Close(_) | Superscript | Truth(_))
    }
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

    /// The text between this token and the next. One that was moved here is on another line.
    pub(super) fn gap<'a>(&self, next: &Self, source: &'a str) -> &'a str {
        source.get(self.end as usize..next.start()).unwrap_or("\n")
    }

    pub(super) fn with(self, kind: Kind) -> Self {
        Self { kind, ..self }
    }

    /// A token with no text, where this one starts.
    pub(super) fn before(self, kind: Kind) -> Self {
        Self { kind, end: self.start, ..self }
    }

    /// A token with no text, where this one ends.
    pub(super) fn after(self, kind: Kind) -> Self {
        Self { kind, start: self.end, ..self }
    }

    /// The tokens of a name with an index, as if that were a list of numbers.
    pub(super) fn split_at_index(self, source: &str) -> Vec<Self> {
        let (mut tokens, mut rest) = (Vec::new(), self);
        while let Some(offset) = rest.text(source).find(['[', ',', ']']) {
            let mark = rest.part(offset);
            let kind = if tokens.is_empty() { Kind::Name } else { Kind::Number };
            tokens.extend((offset > 0).then_some(Self { kind, end: mark.start, ..rest }));
            tokens.push(mark.with(match mark.text(source) {
                "[" => Kind::Open('['),
                "]" => Kind::Close(']'),
                _ => Kind::Comma,
            }));
            rest.start = mark.end;
        }
        tokens
    }

    /// One of its bytes.
    pub(super) fn part(self, offset: usize) -> Self {
        let start = self.start + offset as u32;
        Self { start, end: start + 1, ..self }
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
const SYMBOLS: [(&str, Kind); 41] = [
    ("√", Kind::Call(Callee::Sqrt)),
    ("∛", Kind::Call(Callee::Cbrt)),
    ("≈", Kind::About),
    ("∈", Kind::Member),
    ("//", Kind::Divide),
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
    ("!", Kind::Not),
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
    let marked = text[end..].strip_prefix(['e', 'E']).or(text[end..].strip_prefix("*^"));
    let Some(exponent) = marked else { return end };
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
            '(' if rest.starts_with("(*") => match rest[2..].find("*)") {
                Some(length) => (None, length + 4),
                None => return fault(start, "this comment is never closed by `*)`"),
            },
            'm' | 'n' | 's' | 'S' if MODULES.iter().any(|module| rest.starts_with(module)) => {
                (None, rest.find('.').unwrap_or(0) + 1)
            }
            '/' if rest.starts_with("//") && !is_julia_quotient(&tokens, start, rest) => {
                return fault(start, "`//` is read only as in `1//2`; a comment starts with `#`");
            }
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

/// Mathematica's `∈`.
const ELEMENT: &str = "\\[Element]";
/// What Python puts before a name, and may be left out.
const MODULES: [&str; 6] = ["sympy.", "sp.", "S.Reals", "math.", "numpy.", "np."];

/// Whether `//` has no space around it, nor a division before it, which would bind more loosely.
fn is_julia_quotient(before: &[Token], start: usize, rest: &str) -> bool {
    before.last().is_some_and(|last| last.end as usize == start)
        && rest[2..].starts_with(|c: char| c.is_ascii_digit() || c == '(')
        && !ends_in_divisor(before)
}

fn ends_in_divisor(tokens: &[Token]) -> bool {
    let mut depth = 0usize;
    for (i, token) in tokens.iter().enumerate().rev() {
        match token.kind {
            Kind::Close(_) => depth += 1,
            Kind::Open(_) if depth > 0 => depth -= 1,
            Kind::Divide if depth == 0 => return true,
            Kind::Plus | Kind::Minus if i > 0 && !tokens[i - 1].kind.ends_operand() => {}
            kind if depth > 0 || kind.ends_operand() || kind == Kind::Power => {}
            _ => break,
        }
    }
    false
}

/// The ranges between the commas of the bracket at `open`; none if there is no bracket.
pub(super) fn arguments(tokens: &[Token], open: usize) -> Vec<Range<usize>> {
    let (mut ranges, mut start, mut depth) = (Vec::new(), open + 1, 0);
    for (i, token) in tokens.iter().enumerate().skip(open) {
        match token.kind {
            Kind::Open(_) => depth += 1,
            _ if depth == 0 => break,
            Kind::Comma | Kind::Close(_) if depth == 1 => {
                ranges.push(std::mem::replace(&mut start, i + 1)..i);
                if token.kind != Kind::Comma {
                    break;
                }
            }
            Kind::Close(_) => depth -= 1,
            _ => {}
        }
    }
    ranges
}

/// The ranges between line ends and semicolons outside brackets, but for empty ones.
pub(super) fn lines(tokens: &[Token]) -> Vec<Range<usize>> {
    let (mut ranges, mut start, mut depth) = (Vec::new(), 0, 0);
    for (i, token) in tokens.iter().enumerate() {
        match token.kind {
            Kind::Open(_) => depth += 1,
            Kind::Close(_) => depth -= 1,
            Kind::LineEnd | Kind::Semicolon | Kind::End if depth == 0 => {
                ranges.extend(
                    Some(std::mem::replace(&mut start, i + 1)..i).filter(|line| !line.is_empty()),
                );
            }
            _ => {}
        }
    }
    ranges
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
        _ if text.starts_with(ELEMENT) => return Ok((Kind::Member, ELEMENT.len())),
        // Maxima's end of a statement.
        '$' if text[1..].trim_start_matches(' ').chars().next().is_none_or(is_line_break) => {
            return Ok((Kind::Semicolon, 1));
        }
        ':' => return Ok((Kind::Colon, 1)),
        '⁻' => "write a negative exponent as in `x^-1`",
        '∞' => "a variable needs no bound at infinity; leave this comparison out",
        '\'' | '"' | '@' => {
            "quotes and macros are not read; remove them, and any line that declares symbols"
        }
        '±' | '∓' => "write the two signs as two cases joined by `or`",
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
