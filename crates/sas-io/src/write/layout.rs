//! Formulas in the input language, on lines of limited width and with only the brackets that they need.

use itertools::Itertools;

/// A formula that is longer goes on several lines.
const WIDTH: usize = 100;

pub(super) enum Layout {
    Atom(String),
    And(Vec<Layout>),
    Or(Vec<Layout>),
}

impl Layout {
    pub(super) fn join(conjunction: bool, mut parts: Vec<Self>) -> Self {
        match (parts.len(), conjunction) {
            (0, _) => Self::Atom(conjunction.to_string()),
            (1, _) => parts.swap_remove(0),
            (_, true) => Self::And(parts),
            (_, false) => Self::Or(parts),
        }
    }

    pub(super) fn line(&self) -> String {
        let in_conjunction = |part: &Self| match part {
            Self::Or(_) => format!("({})", part.line()),
            _ => part.line(),
        };
        match self {
            Self::Atom(text) => text.clone(),
            Self::Or(parts) => parts.iter().map(Self::line).join(" or "),
            Self::And(parts) => parts.iter().map(in_conjunction).join(" and "),
        }
    }

    /// `indent` is the column at which the formula starts.
    pub(super) fn lines(&self, indent: usize) -> String {
        if self.fits(indent) { self.line() } else { self.broken(indent) }
    }

    /// [`lines`](Self::lines), with a line for each case unless all are atoms.
    pub(super) fn cases(&self) -> String {
        match self {
            Self::Or(parts) if parts.iter().any(|part| !matches!(part, Self::Atom(_))) => {
                self.broken(0)
            }
            _ => self.lines(0),
        }
    }

    /// A line that starts with `and` is a new constraint unless it is in brackets, so a long case of
    /// a disjunction has those too.
    fn broken(&self, indent: usize) -> String {
        let (parts, word) = match self {
            Self::Atom(text) => return text.clone(),
            Self::And(parts) => (parts, "and "),
            Self::Or(parts) => (parts, "or "),
        };
        let part = |(i, part): (usize, &Self)| {
            let start = indent + if i > 0 { word.len() } else { 0 };
            match part {
                Self::Atom(text) => text.clone(),
                Self::And(_) if part.fits(start) => part.line(),
                _ => format!("({})", part.lines(start + 1)),
            }
        };
        parts.iter().enumerate().map(part).join(&format!("\n{:indent$}{word}", ""))
    }

    fn fits(&self, indent: usize) -> bool {
        self.least_width() <= WIDTH && indent + self.line().chars().count() <= WIDTH
    }

    fn least_width(&self) -> usize {
        match self {
            Self::Atom(text) => text.len() / 4,
            Self::And(parts) | Self::Or(parts) => parts.iter().map(Self::least_width).sum(),
        }
    }
}

/// The lines that give `definitions` after a formula.
pub(super) fn where_block(definitions: &[String]) -> String {
    let lead = |i: usize| if i == 0 { "  where" } else { "       " };
    definitions.iter().enumerate().map(|(i, own)| format!("{} {own}\n", lead(i))).collect()
}
