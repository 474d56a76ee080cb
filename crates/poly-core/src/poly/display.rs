//! Printing, in the form that the parser reads.

use std::fmt::{self, Write};

use super::parse::plain_name_length;
use crate::Poly;

/// Expanded, greatest term first, with `*` and `^`. A name that is not a plain one is put in bars.
impl fmt::Display for Poly {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_zero() {
            return f.write_str("0");
        }
        let vars: Vec<_> = self.vars().rev().map(|v| (v, quoted(self.ring().name(v)))).collect();
        for (i, term) in self.terms().enumerate() {
            f.write_str(match (i, *term.coefficient < 0) {
                (0, false) => "",
                (0, true) => "-",
                (_, false) => " + ",
                (_, true) => " - ",
            })?;
            let size = term.coefficient.unsigned_abs_ref();
            let mut started = *size != 1u32 || term.monomial.iter().all(|&word| word == 0);
            if started {
                write!(f, "{size}")?;
            }
            for (v, name) in &vars {
                let exponent = term.exponent(*v);
                if exponent > 0 {
                    if std::mem::replace(&mut started, true) {
                        f.write_char('*')?;
                    }
                    f.write_str(name)?;
                }
                if exponent > 1 {
                    write!(f, "^{exponent}")?;
                }
            }
        }
        Ok(())
    }
}

impl fmt::Debug for Poly {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

fn quoted(name: &str) -> String {
    if plain_name_length(name) == name.len() {
        return name.to_owned();
    }
    format!("|{}|", name.replace('\\', "\\\\").replace('|', "\\|"))
}
