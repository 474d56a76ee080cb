//! Systems in the input language.

use itertools::Itertools;
use sas::System;

use super::notation::Notation;
use crate::syntax::names::spell;

/// A system in the plain form, which [`read_system`](crate::read_system) reads back unchanged.
pub fn write_system(system: &System) -> String {
    let names = system.ring().names().map(spell).collect_vec();
    let notation = Notation::plain(names.clone());
    let mut lines = system
        .constraints()
        .map(|c| format!("{} {} 0\n", notation.poly(&c.poly), c.relation.symbol()))
        .join("");
    if lines.is_empty() {
        lines += "0 = 0\n";
    }
    format!("vars: {}\n{lines}", names.join(" > "))
}
