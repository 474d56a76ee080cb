//! The characters and the names of the input language.

/// Names that are refused unless they are declared.
pub(crate) const FUNCTIONS: [&str; 26] = [
    "sin", "cos", "tan", "cot", "sec", "csc", "asin", "acos", "atan", "arcsin", "arccos", "arctan",
    "sinh", "cosh", "tanh", "exp", "log", "ln", "sqrt", "cbrt", "abs", "min", "max", "floor",
    "ceil", "sign",
];
const KEYWORDS: [&str; 6] = ["and", "or", "not", "true", "false", "vars"];

/// The usual character for one that typesetting uses in its place.
pub(crate) fn plain(c: char) -> char {
    let shifted = |base: char, offset: u32| char::from_u32(base as u32 + offset).unwrap_or(c);
    match c {
        '−' | '–' | '‐' | '‑' | '‒' => '-',
        '×' | '·' | '⋅' | '∗' | '∙' => '*',
        '÷' | '∕' | '⁄' => '/',
        'ˆ' => '^',
        '⩾' | '≧' => '≥',
        '⩽' | '≦' => '≤',
        '∧' => '&',
        '∨' => '|',
        '¬' => '~',
        'ℎ' => 'h',
        'µ' => 'μ',
        '！'..='～' => shifted('!', c as u32 - '！' as u32),
        '𝐴'..='𝑍' => shifted('A', c as u32 - '𝐴' as u32),
        '𝑎'..='𝑧' => shifted('a', c as u32 - '𝑎' as u32),
        '𝛼'..='𝜔' => shifted('α', c as u32 - '𝛼' as u32),
        _ => c,
    }
}

fn is_letter(c: char) -> bool {
    // Raised letters are exponents, not parts of a name.
    let raised = matches!(c, 'ª' | 'º' | 'ʰ'..='ˤ' | 'ᴬ'..='ᶿ' | 'ⁱ' | 'ⁿ');
    !raised && (plain(c).is_alphabetic() || c == '_')
}

/// The length of the unquoted name at the start of `text`.
pub(crate) fn name_length(text: &str) -> usize {
    if !text.starts_with(is_letter) {
        return 0;
    }
    let mut rest = text.trim_start_matches(|c: char| {
        is_letter(c) || plain(c).is_ascii_digit() || ('₀'..='₉').contains(&c)
    });
    while let Some(inside) =
        rest.strip_prefix('[').filter(|inside| inside.starts_with(|c: char| c.is_ascii_digit()))
    {
        match inside.trim_start_matches(|c: char| c.is_ascii_digit() || c == ',').strip_prefix(']')
        {
            Some(after) => rest = after,
            None => break,
        }
    }
    text.len() - rest.len()
}

/// `name` as the language writes it: between backquotes unless it is an ordinary one.
pub(crate) fn spell(name: &str) -> String {
    let ordinary = name_length(name) == name.len() && name.chars().all(|c| plain(c) == c);
    if ordinary { name.to_owned() } else { format!("`{}`", name.replace('`', "``")) }
}

/// [`spell`], for a text that has no `vars:` line.
pub(crate) fn spell_undeclared(name: &str) -> String {
    let is_taken = FUNCTIONS.iter().chain(&KEYWORDS).any(|word| name.eq_ignore_ascii_case(word));
    if is_taken { format!("`{name}`") } else { spell(name) }
}
