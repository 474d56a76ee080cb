//! Checks of whole answers that need no other solver, and so are fast enough for many systems.
//!
//! Each fails with [`Error::Invalid`] and the fault that it found, or with the solver's own error.

mod chains;
mod elimination;
mod grid;
mod modular;
mod real;
mod solved;

pub use chains::triangularize;
pub use elimination::{Agreed, agreed_elimination, agreed_optimum};
pub use modular::modular;
pub use real::{points, solve};
use sas::poly_core::Rng;
use sas::{Constraint, Error, Result, Ring, System};
pub use solved::{complete_counts, round_trip};

/// Fails with `fault` unless `condition` holds.
pub fn require(condition: bool, fault: &'static str) -> Result<()> {
    if condition { Ok(()) } else { Err(Error::Invalid(fault)) }
}

/// The system with two neighbouring variables swapped, and then two more. The chains change in
/// form, but seldom in cost, as they would in a random order.
fn reordered(system: &System) -> Result<System> {
    let mut rng = Rng::new(system.constraints().map(|c| c.poly.term_count() as u64).sum());
    let mut names: Vec<&str> = system.ring().names().collect();
    let pairs = names.len().saturating_sub(1) as u64;
    let first = rng.below(pairs);
    let second = (first + 1 + rng.below(pairs.saturating_sub(1))) % pairs.max(1);
    for place in [first, second].into_iter().take(pairs as usize) {
        names.swap(place as usize, place as usize + 1);
    }
    let ring = Ring::new(names)?;
    let moved = |c: Constraint| Ok(Constraint::new(c.poly.to_ring(&ring)?, c.relation));
    System::new(&ring, system.constraints().map(moved).collect::<Result<Vec<_>>>()?)
}
