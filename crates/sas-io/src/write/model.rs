//! The responses to `check-sat` and `get-model`.

use sas::{Budget, RealPoint, Result};

use super::smtlib;
use crate::Script;

/// `unsat`, or `sat` followed by a model if the script wants one. An irrational value is written
/// `(root-obj p k)`: the `k`-th real root of `p`, counted from 1.
pub fn write_model(point: Option<&RealPoint>, script: &Script, budget: &Budget) -> Result<String> {
    let Some(mut point) = point.filter(|_| script.wants_model).cloned() else {
        return Ok(if point.is_some() { "sat\n" } else { "unsat\n" }.into());
    };
    let mut out = String::from("sat\n(\n");
    for name in &script.declared {
        let mut root = point
            .coordinate(point.chain().ring().var(name).ok_or(sas::Error::MixedRings)?, budget)?;
        let value = match script.booleans.contains(name) {
            true => format!("Bool {}", root.compare_rational(&0.into()).is_gt()),
            false => format!("Real {}", smtlib::value(&root)),
        };
        out += &format!("  (define-fun {} () {value})\n", smtlib::symbol(name));
    }
    Ok(out + ")\n")
}
