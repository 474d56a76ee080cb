//! Holding the components of a saved answer against the input that it records.

use poly_core::{Budget, Result};
use rayon::prelude::*;
use realroot::RealPoint;
use regchain::RegularChain;

use crate::{Decomposition, RegularSas, System};

impl Decomposition {
    /// The places in [`components`](Self::components) of those that lie in no system of the
    /// [`input`](Self::input); none if no input is recorded.
    ///
    /// A component that this crate computes is never among them. One that release 0.1.0 saved may
    /// be, and then its input must be solved again: the answer may also lack solutions.
    pub fn unsound_components(&self, budget: &Budget) -> Result<Vec<usize>> {
        let mut input: Vec<&System> = self.input.iter().collect();
        input.sort_by_key(|system| system.zero());
        let is_sound = |component: &RegularSas| match input[..] {
            [] => Ok(true),
            [_] => Ok(!solved_by(component.chain(), &input, budget)?.is_empty()),
            _ => lies_in_one(component, &input, budget),
        };
        let sound: Vec<bool> = self.components.par_iter().map(is_sound).collect::<Result<_>>()?;
        Ok((0..sound.len()).filter(|&i| !sound[i]).collect())
    }
}

/// A wrong chain may solve the equations of another case, so the inequalities must tell them apart.
fn lies_in_one(component: &RegularSas, input: &[&System], budget: &Budget) -> Result<bool> {
    let mut points = component.points_above(component.witness(), budget)?;
    for system in solved_by(component.chain(), input, budget)? {
        if meet_inequalities(&mut points, system, budget)? {
            return Ok(true);
        }
    }
    Ok(false)
}

fn meet_inequalities(points: &mut [RealPoint], system: &System, budget: &Budget) -> Result<bool> {
    for constraint in system.constraints().skip(system.zero().len()) {
        for point in points.iter_mut() {
            if !constraint.relation.holds(point.sign_of(&constraint.poly, budget)?) {
                return Ok(false);
            }
        }
    }
    Ok(true)
}

/// The systems whose equations vanish on `chain`. As they are sorted by their equations, one test
/// serves all those that start alike.
fn solved_by<'a>(
    chain: &RegularChain,
    sorted: &[&'a System],
    budget: &Budget,
) -> Result<Vec<&'a System>> {
    let (mut pending, mut found) = (vec![(sorted, 0)], Vec::new());
    while let Some((systems, passed)) = pending.pop() {
        let (ended, mut rest) =
            systems.split_at(systems.partition_point(|s| s.zero().len() == passed));
        found.extend(ended);
        while let Some(first) = rest.first() {
            let (equation, alike) = (&first.zero()[passed], rest);
            let count = alike.partition_point(|system| system.zero()[passed] == *equation);
            if chain.probably_contains(equation, budget)? {
                pending.push((&alike[..count], passed + 1));
            }
            rest = &alike[count..];
        }
    }
    Ok(found)
}
