//! Finitely many solutions, as rational functions of the roots of one polynomial.

mod complete;
mod dense;
mod fglm;
mod separate;
mod substitute;
mod tower;

use malachite::base::num::arithmetic::traits::{DivExact, Lcm};
use poly_core::{Budget, Integer, Natural, Poly, Result, Ring, UniPoly, Var};

use crate::Options;
use crate::lanes::{LaneSet, Moduli};
use crate::lift::{Image, Scaled, lift};
use crate::options::Primes;
use complete::{Count, Verdict};
use separate::{Found, Separated};
use substitute::Substitution;

/// Distinct complex solutions of a system: one for each root `T` of a squarefree polynomial, at which
/// each variable is a numerator over a common denominator.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct UnivariateRepresentation {
    form: Poly,
    eliminant: UniPoly,
    denominator: UniPoly,
    /// Least variable first.
    numerators: Vec<UniPoly>,
    complete: bool,
}

impl UnivariateRepresentation {
    /// The linear polynomial whose value at each solution is `T`. If the least variable generates
    /// the quotient ring, it is that variable.
    pub fn form(&self) -> &Poly {
        &self.form
    }

    /// The primitive squarefree polynomial in `T`; 1 if there is no solution.
    pub fn eliminant(&self) -> &UniPoly {
        &self.eliminant
    }

    /// A multiple of the eliminant's derivative, so it is zero at no root. With it the numerators
    /// are about as short as the eliminant, where polynomials for the variables are far longer.
    pub fn denominator(&self) -> &UniPoly {
        &self.denominator
    }

    /// The value of `v` times the denominator. Panics if `v` belongs to a larger ring.
    pub fn numerator(&self, v: Var) -> &UniPoly {
        &self.numerators[v.index()]
    }

    /// Whether it is proved that the system has no other solution. If not, that is still very likely.
    pub fn is_complete(&self) -> bool {
        self.complete
    }
}

/// The complex solutions of `equations`; `None` if they are infinitely many.
///
/// Each is proved to be a solution. Unless the `options` waive it, `None` is proved too, and so is
/// that no solution is missing, if all are simple: by Bézout's number, or as none is at infinity, or
/// by an exact basis.
pub fn univariate_representation(
    ring: &Ring,
    equations: &[Poly],
    options: &Options,
    budget: &Budget,
) -> Result<Option<UnivariateRepresentation>> {
    ring.check(equations)?;
    if ring.var_count() == 0 {
        return Err(poly_core::Error::Invalid("a univariate representation needs a variable"));
    }
    let mut primes = options.primes();
    // Each further attempt means an unlucky prime or form, of which there are finitely many.
    for attempt in 0.. {
        let prime = primes.take();
        let (points, modular) =
            match separate::find(ring, equations, prime, attempt, &mut primes, budget)? {
                Found::Infinite if options.probable => break,
                Found::Infinite => {
                    match complete::exact_count(ring, equations, &mut primes, budget)? {
                        None => break,
                        Some(_) => continue,
                    }
                }
                Found::Unlucky => continue,
                Found::Empty => (Some(UnivariateRepresentation::empty(ring)), 0),
                Found::Finite(separated) => {
                    (lifted(&separated, &mut primes, budget)?, separated.quotient.degree())
                }
            };
        let Some(mut points) = points else { continue };
        let count = Count { prime, modular, found: points.eliminant.degree() };
        if !points.solves(equations, budget)? {
            continue;
        }
        let verdict = match options.probable {
            _ if complete::reaches_bezout_number(ring, equations, &count) => Verdict::Complete,
            true => Verdict::Unproved,
            false => complete::prove(ring, equations, &count, &mut primes, budget)?,
        };
        points.complete = verdict == Verdict::Complete;
        match verdict {
            Verdict::Complete | Verdict::Unproved => return Ok(Some(points)),
            Verdict::Unlucky => {}
            Verdict::Infinite => break,
        }
    }
    Ok(None)
}

fn lifted(
    separated: &Separated,
    primes: &mut Primes,
    budget: &Budget,
) -> Result<Option<UnivariateRepresentation>> {
    let Separated { quotient, form, order, points } = separated;
    let lengths = [vec![points + 1], vec![*points; quotient.var_count()]].concat();
    let image = |m: Moduli| {
        let shape = quotient.shape(m, budget)?;
        let failed = if shape.order == *order { shape.failed } else { LaneSet::MAX };
        Ok(Image { vectors: [vec![shape.eliminant], shape.numerators].concat(), failed }
            .shaped(&lengths))
    };
    Ok(lift(image, primes, budget)?.map(|vectors| UnivariateRepresentation::new(form, vectors)))
}

impl UnivariateRepresentation {
    fn empty(ring: &Ring) -> Self {
        let form = ring.vars().next().map_or(Poly::zero(ring), |v| Poly::var(ring, v));
        let (one, numerators) = (UniPoly::new([1]), vec![UniPoly::new([0]); ring.var_count()]);
        Self { form, eliminant: one.clone(), denominator: one, numerators, complete: false }
    }

    /// From the monic eliminant `f`, and `x·f'` for each variable `x` but the one that is `T`.
    fn new(form: &Poly, vectors: Vec<Scaled>) -> Self {
        let common =
            vectors.iter().fold(Natural::from(1u8), |common, v| common.lcm(&v.denominator));
        let cleared = |vector: &Scaled| {
            let scale = Integer::from((&common).div_exact(&vector.denominator));
            UniPoly::new(vector.numerators.iter().map(|c| c * &scale))
        };
        let eliminant = cleared(&vectors[0]);
        let (denominator, mut numerators) = (eliminant.derivative(), Vec::new());
        if vectors.len() == form.ring().var_count() {
            numerators.push(times_root(&denominator));
        }
        numerators.extend(vectors[1..].iter().map(cleared));
        Self {
            form: form.clone(),
            eliminant: eliminant.normalized(),
            denominator,
            numerators,
            complete: false,
        }
    }

    /// Whether each root gives a point, that solves `equations`, and the form is `T` there, so that
    /// the points are distinct.
    fn solves(&self, equations: &[Poly], budget: &Budget) -> Result<bool> {
        if poly_factor::gcd_univariate(&self.eliminant, &self.denominator, budget)?.degree() > 0 {
            return Ok(false);
        }
        let mut substitution = Substitution::new(&self.numerators, &self.denominator, budget);
        for p in equations {
            if !substitution.vanishes(p, &self.eliminant)? {
                return Ok(false);
            }
        }
        let mut difference = times_root(&self.denominator).into_coefficients();
        for v in self.form.vars() {
            let weight = self.form.coefficient(v, 1);
            let pairs = difference.iter_mut().zip(self.numerator(v).coefficients());
            pairs.for_each(|(sum, c)| *sum -= c * weight.leading_coefficient());
        }
        Ok(UniPoly::new(difference).div_exact(&self.eliminant, budget)?.is_some())
    }
}

fn times_root(p: &UniPoly) -> UniPoly {
    UniPoly::new([Integer::default()].into_iter().chain(p.coefficients().iter().cloned()))
}
