//! One kernel operation on one input, and its timing.

use std::time::{Duration, Instant};

use poly_core::{Budget, Poly, Result};

/// What is timed. Resultants and discriminants are in the ring's greatest variable.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operation {
    /// The product of two polynomials.
    Multiply,
    /// That product divided by the second.
    Divide,
    /// The GCD of two.
    Gcd,
    /// The factors of one in several variables.
    Factor,
    /// The factors of one in one variable.
    FactorUnivariate,
    /// The resultant of two, or the discriminant of one.
    Resultant,
    /// The real roots of each.
    Isolate,
}

/// A benchmark.
pub struct Case {
    /// What is timed.
    pub operation: Operation,
    /// A short description.
    pub name: String,
    /// Makes the input, which may take a while.
    pub input: Box<dyn Fn() -> Result<Vec<Poly>> + Send + Sync>,
}

/// The least time of up to nine runs, fewer if they are slow, with the last result.
pub fn best_of<T>(mut run: impl FnMut() -> T) -> (Duration, T) {
    let (start, mut best, mut runs) = (Instant::now(), Duration::MAX, 0);
    loop {
        let before = Instant::now();
        let result = run();
        (best, runs) = (best.min(before.elapsed()), runs + 1);
        if runs == 9 || start.elapsed() > Duration::from_secs(1) {
            return (best, result);
        }
    }
}

impl Operation {
    /// The time on one thread, and the number of terms, factors or roots found.
    pub fn time(self, input: &[Poly]) -> Result<(Duration, usize)> {
        let pool = rayon::ThreadPoolBuilder::new()
            .num_threads(1)
            .build()
            .expect("one thread can be started");
        pool.install(|| self.time_here(input))
    }

    fn time_here(self, input: &[Poly]) -> Result<(Duration, usize)> {
        let (budget, a, b) = (&Budget::unlimited(), &input[0], &input[input.len() - 1]);
        let x = a.ring().vars().next_back().expect("the input has a variable");
        let terms = |(time, p): (Duration, Result<Poly>)| Ok((time, p?.term_count()));
        match self {
            Self::Multiply => terms(best_of(|| a.mul(b, budget))),
            Self::Divide => {
                let product = a.mul(b, budget)?;
                terms(best_of(|| Ok(product.div_exact(b, budget)?.expect("a factor divides"))))
            }
            Self::Gcd => terms(best_of(|| poly_factor::gcd(a, b, budget))),
            Self::Factor | Self::FactorUnivariate => {
                let (time, found) = best_of(|| poly_factor::factor(a, budget));
                Ok((time, found?.factors.len()))
            }
            Self::Resultant if input.len() == 1 => {
                terms(best_of(|| subres::discriminant(a, x, budget)))
            }
            Self::Resultant => terms(best_of(|| subres::resultant(a, b, x, budget))),
            Self::Isolate => {
                let dense: Vec<_> = input.iter().map(Poly::to_univariate).collect::<Result<_>>()?;
                let (time, roots) = best_of(|| {
                    dense
                        .iter()
                        .map(|p| Ok(realroot::isolate_descartes(p, budget)?.len()))
                        .sum::<Result<usize>>()
                });
                Ok((time, roots?))
            }
        }
    }
}
