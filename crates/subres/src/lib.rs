#![doc = include_str!("../README.md")]

mod bezout;
mod chain;
mod ducos;
mod modular;
mod resultant;
mod sturm_habicht;

pub use chain::{Method, SubresultantChain};
pub use poly_core::{self, Budget, Error, Poly, Result, Ring, Sign, Var};
pub use resultant::{discriminant, discriminant_parts, resultant, resultant_up_to_power};
pub use sturm_habicht::{sturm_habicht_coefficients, tarski_query};

/// A polynomial by its coefficients in the eliminated variable, the constant one first.
type Dense = Vec<Poly>;

/// The quotient of a division that the theory makes exact.
fn exact_quotient(p: &Poly, divisor: &Poly, budget: &Budget) -> Result<Poly> {
    p.div_exact(divisor, budget)?.ok_or(Error::Internal("a division that must be exact was not"))
}
