//! A Gröbner basis over the rationals, proved by Arnold's criterion (J. Symbolic Comput. 35, 2003).
//!
//! Let `J` be the ideal of the homogenised equations, and `G` a lift of its basis modulo a prime. In
//! each degree, `J` is at least as large over the rationals as modulo the prime. So if `G` is a
//! Gröbner basis and its ideal holds `J`, the two ideals are equal. Without homogenising this fails:
//! a prime can send a solution to infinity, as in `p·x^2 + x`.

use malachite::base::num::arithmetic::traits::{DivExact, Gcd, SubMulAssign};
use poly_core::{Budget, Integer, Poly, PolyBuilder, Result, Ring};
use rayon::prelude::*;

use crate::Options;
use crate::f4::ModularBasis;
use crate::f4::matrix::{Builder, Matrix, Row};
use crate::f4::pairs::{Element, Pairs};
use crate::lanes::Moduli;
use crate::lift::{Image, Scaled, lift};
use crate::monomials::{Monomial, Monomials, Sparse};
use crate::options::Primes;
use crate::staircase::{degree, minimal, sparse};

/// A Gröbner basis of the ideal of `equations` over the rationals, in the graded reverse
/// lexicographic order of the ring's variables, by increasing leading monomial. It is proved, and
/// minimal, but its other terms need not be reduced.
///
/// ```
/// use groebner::{Budget, Options, Ring, groebner_basis};
///
/// let ring = Ring::new(["y", "x"])?;
/// let equations = [ring.parse("x*y - 1")?, ring.parse("y^2 - x")?];
/// let basis = groebner_basis(&ring, &equations, &Options::default(), &Budget::unlimited())?;
/// assert_eq!(format!("{basis:?}"), "[y - x^2, y*x - 1, y^2 - x]");
/// # Ok::<(), groebner::Error>(())
/// ```
pub fn groebner_basis(
    ring: &Ring,
    equations: &[Poly],
    options: &Options,
    budget: &Budget,
) -> Result<Vec<Poly>> {
    ring.check(equations)?;
    let exact = ExactBasis::new(ring, equations, &mut options.primes(), budget)?;
    let mut order: Vec<_> = exact.affine_leads().into_iter().zip(&exact.polys).collect();
    order.sort_by_key(|(lead, _)| (degree(lead), std::cmp::Reverse(lead.clone())));
    let least = minimal(order, |(lead, _)| lead);
    Ok(least.into_iter().map(|(_, p)| exact.dehomogenized(p, ring)).collect())
}

/// The reduced basis of the homogenised equations, whose new variable is the least.
pub(crate) struct ExactBasis {
    table: Monomials,
    polys: Vec<Sparse>,
}

impl ExactBasis {
    pub(crate) fn new(
        ring: &Ring,
        equations: &[Poly],
        primes: &mut Primes,
        budget: &Budget,
    ) -> Result<Self> {
        loop {
            let mut table = Monomials::new(ring.var_count() + 1);
            let inputs = sparse(equations, &mut table, 1, true)?;
            let basis = ModularBasis::new(table, &inputs, primes.take(), budget)?;
            if let Some(mut lifted) = Self::lifted(basis, primes, budget)?
                && lifted.is_basis_holding(&inputs, budget)?
            {
                return Ok(lifted);
            }
        }
    }

    /// The leading monomials without the new variable. In this order they lead a basis of the
    /// equations' own ideal.
    pub(crate) fn affine_leads(&self) -> Vec<Vec<u16>> {
        self.polys.iter().map(|p| self.table.exponents(p.monomials[0])[1..].to_vec()).collect()
    }

    fn dehomogenized(&self, p: &Sparse, ring: &Ring) -> Poly {
        let mut builder = PolyBuilder::new(ring);
        for (&monomial, c) in p.monomials.iter().zip(&p.coefficients) {
            let exponents: Vec<u32> =
                self.table.exponents(monomial)[1..].iter().map(|&e| e.into()).collect();
            builder.push(&exponents, c.clone());
        }
        builder.finish().normalized()
    }

    /// Each element is its leading monomial less that one's normal form.
    fn lifted(
        mut basis: ModularBasis,
        primes: &mut Primes,
        budget: &Budget,
    ) -> Result<Option<Self>> {
        let leads = basis.leads();
        let (step, supports) = basis.normal_forms(&leads, budget)?;
        let image = |m: Moduli| {
            let mut replay = basis.trace.replay(m, budget)?;
            Ok(Image { vectors: replay.normal_forms(&step, budget)?, failed: replay.failed })
        };
        let Some(forms) = lift(image, primes, budget)? else { return Ok(None) };
        let element = |((lead, support), form): ((Monomial, Vec<Monomial>), Scaled)| Sparse {
            monomials: [vec![lead], support].concat(),
            coefficients: [vec![-Integer::from(form.denominator)], form.numerators].concat(),
        };
        let polys = leads.into_iter().zip(supports).zip(forms).map(element).collect();
        Ok(Some(Self { table: basis.table, polys }))
    }

    /// Buchberger's criterion, and that `inputs` reduce to zero, in exact arithmetic.
    fn is_basis_holding(&mut self, inputs: &[Sparse], budget: &Budget) -> Result<bool> {
        let all: Vec<&Sparse> = self.polys.iter().chain(inputs).collect();
        let supports: Vec<Vec<Monomial>> = all.iter().map(|p| p.monomials.clone()).collect();
        let (table, mut pairs) = (&mut self.table, Pairs::default());
        for (poly, p) in self.polys.iter().enumerate() {
            pairs.insert(Element { poly, lead: p.monomials[0] }, table, budget)?;
        }
        let mut builder = Builder::new(table, &supports, budget);
        (self.polys.len()..all.len())
            .try_for_each(|input| builder.add_row(input, supports[input][0]))?;
        let mut matrix = builder.finish(&pairs.basis)?;
        while all_reduce_to_zero(&matrix, &all, budget)? {
            let Some(degree) = pairs.least_degree(table) else { return Ok(true) };
            let selected = pairs.take(degree, table);
            let mut builder = Builder::new(table, &supports, budget);
            builder.add_pairs(&selected)?;
            matrix = builder.finish(&pairs.basis)?;
        }
        Ok(false)
    }
}

fn all_reduce_to_zero(matrix: &Matrix, polys: &[&Sparse], budget: &Budget) -> Result<bool> {
    let verdicts = matrix.rows.par_iter().map(|row| reduces_to_zero(row, matrix, polys, budget));
    Ok(!verdicts.collect::<Result<Vec<bool>>>()?.contains(&false))
}

/// Without fractions: where a pivot's leading coefficient does not divide, the row is scaled.
fn reduces_to_zero(row: &Row, matrix: &Matrix, polys: &[&Sparse], budget: &Budget) -> Result<bool> {
    let mut dense = vec![Integer::default(); matrix.monomials.len()];
    for (&column, c) in row.columns.iter().zip(&polys[row.poly].coefficients) {
        dense[column as usize].clone_from(c);
    }
    for column in 0..dense.len() {
        let entry = std::mem::take(&mut dense[column]);
        if entry == 0 {
            continue;
        }
        let Some(pivot) = &matrix.pivots[column] else { return Ok(false) };
        let coefficients = &polys[pivot.poly].coefficients;
        let [a, b] = [&entry, &coefficients[0]].map(Integer::unsigned_abs_ref);
        let cost = 20 + (a.limb_count() + 1) * b.limb_count();
        let common = Integer::from_sign_and_abs(coefficients[0] > 0, a.gcd(b));
        let (scale, factor) = ((&coefficients[0]).div_exact(&common), entry.div_exact(&common));
        if scale != 1 {
            budget.spend((dense.len() - column) as u64 * cost / 4)?;
            dense[column..].iter_mut().filter(|c| **c != 0).for_each(|c| *c *= &scale);
        }
        budget.spend((4 + coefficients.len() as u64) * cost)?;
        for (&column, c) in pivot.columns.iter().zip(coefficients).skip(1) {
            dense[column as usize].sub_mul_assign(&factor, c);
        }
    }
    Ok(true)
}
