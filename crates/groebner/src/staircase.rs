//! What the leading monomials of a basis tell: the dimension, the degree, and a basis of the quotient.

use poly_core::{Budget, Error, Integer, Natural, Poly, Result, Ring};

use crate::Options;
use crate::f4::ModularBasis;
use crate::monomials::{Monomial, Monomials, Sparse};

/// How many complex solutions a system has.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Size {
    /// The greatest dimension of a component.
    pub dimension: usize,
    /// The number of points, with multiplicity, in which a generic affine space of the complementary
    /// dimension meets the solutions.
    pub degree: Natural,
}

/// The dimension and the degree of the ideal of `equations` modulo one prime; `None` if it has no
/// solution there. For all but finitely many primes they are those over the rationals, but that is
/// not proved: use them to choose a method.
///
/// ```
/// use groebner::{Budget, Ring, size};
///
/// let ring = Ring::new(["z", "y", "x"])?;
/// let twisted_cubic = [ring.parse("y - x^2")?, ring.parse("z - x*y")?];
/// let found = size(&ring, &twisted_cubic, &Budget::unlimited())?.unwrap();
/// assert_eq!((found.dimension, found.degree), (1, 3u8.into()));
/// # Ok::<(), groebner::Error>(())
/// ```
pub fn size(ring: &Ring, equations: &[Poly], budget: &Budget) -> Result<Option<Size>> {
    ring.check(equations)?;
    let mut table = Monomials::new(ring.var_count());
    let inputs = sparse(equations, &mut table, 0, false)?;
    let basis = ModularBasis::new(table, &inputs, Options::default().primes().take(), budget)?;
    Size::of_basis(&basis, budget)
}

/// The non-zero `polys` in `table`, as [`Monomials::sparse`] puts them.
pub(crate) fn sparse(
    polys: &[Poly],
    table: &mut Monomials,
    shift: usize,
    homogenize: bool,
) -> Result<Vec<Sparse>> {
    polys.iter().filter(|p| !p.is_zero()).map(|p| table.sparse(p, shift, homogenize)).collect()
}

type Exponents = Vec<u16>;

impl Size {
    pub(crate) fn of_basis(basis: &ModularBasis, budget: &Budget) -> Result<Option<Self>> {
        let leads = basis.leads().into_iter().map(|lead| basis.table.exponents(lead).to_vec());
        Self::of_leads(leads.collect(), basis.table.var_count(), budget)
    }

    /// Hilbert's series is a polynomial over `(1 - T)^vars`. In lowest terms, the power that is left
    /// is the dimension, and the numerator at 1 is the degree.
    pub(crate) fn of_leads(
        leads: Vec<Exponents>,
        vars: usize,
        budget: &Budget,
    ) -> Result<Option<Self>> {
        let mut numerator = hilbert_numerator(leads, budget)?;
        for dimension in (0..=vars).rev() {
            // The partial sums are the quotient by `1 - T`, and the last is the value at 1.
            let mut sum = Integer::from(0);
            for c in &mut numerator {
                sum += &*c;
                c.clone_from(&sum);
            }
            if sum != 0 {
                return Ok(Some(Self { dimension, degree: sum.unsigned_abs_ref().clone() }));
            }
        }
        Ok(None)
    }
}

/// By `H(I) = H(I + p) + T^deg(p) H(I : p)` for a power `p` of a variable, until the generators are coprime.
fn hilbert_numerator(generators: Vec<Exponents>, budget: &Budget) -> Result<Vec<Integer>> {
    let (mut pending, mut total) = (vec![(generators, 0)], Vec::new());
    while let Some((generators, shift)) = pending.pop() {
        budget.spend((100 + 4 * generators.len() * generators.len()) as u64)?;
        let generators = minimal(generators, |g| g);
        let Some((v, e)) = pivot(&generators) else {
            add_shifted(&mut total, &coprime_numerator(&generators, budget)?, shift, false);
            continue;
        };
        let power = (0..generators[0].len()).map(|u| if u == v { e } else { 0 }).collect();
        let mut divided = generators.clone();
        divided.iter_mut().for_each(|g| g[v] = g[v].saturating_sub(e));
        pending.extend([
            ([generators, vec![power]].concat(), shift),
            (divided, shift + usize::from(e)),
        ]);
    }
    Ok(total)
}

pub(crate) fn degree(g: &Exponents) -> usize {
    g.iter().map(|&e| usize::from(e)).sum()
}

/// One item for each of the monomials that no other divides. Those of one degree keep their order.
pub(crate) fn minimal<T>(mut items: Vec<T>, monomial: impl Fn(&T) -> &Exponents) -> Vec<T> {
    items.sort_by_key(|item| degree(monomial(item)));
    let divides = |a: &T, b: &T| monomial(a).iter().zip(monomial(b)).all(|(a, b)| a <= b);
    let mut kept = Vec::new();
    for item in items {
        if !kept.iter().any(|divisor| divides(divisor, &item)) {
            kept.push(item);
        }
    }
    kept
}

/// The variable in the most generators, if in two or more, with an exponent that is not its greatest.
fn pivot(generators: &[Exponents]) -> Option<(usize, u16)> {
    let exponents = |v: usize| generators.iter().map(move |g| g[v]).filter(|&e| e > 0);
    let v = (0..generators.first()?.len()).max_by_key(|&v| exponents(v).count())?;
    let mut all: Vec<u16> = exponents(v).collect();
    all.sort_unstable();
    (all.len() > 1).then(|| (v, all[(all.len() - 2) / 2]))
}

/// The product of `1 - T^d` over the degrees.
fn coprime_numerator(generators: &[Exponents], budget: &Budget) -> Result<Vec<Integer>> {
    let mut product = vec![Integer::from(1)];
    for g in generators {
        budget.spend(20 * product.len() as u64)?;
        let factor = product.clone();
        add_shifted(&mut product, &factor, degree(g), true);
    }
    Ok(product)
}

fn add_shifted(sum: &mut Vec<Integer>, term: &[Integer], shift: usize, subtract: bool) {
    sum.resize(sum.len().max(shift + term.len()), Integer::from(0));
    sum[shift..].iter_mut().zip(term).for_each(|(s, t)| if subtract { *s -= t } else { *s += t });
}

/// A quotient of a greater dimension would not fit in memory as a matrix.
const MAX_STANDARD: u32 = 1 << 16;

/// The monomials that no leading monomial divides, with 1 first; there are `count` of them.
pub(crate) fn standard_monomials(
    basis: &mut ModularBasis,
    count: &Natural,
    budget: &Budget,
) -> Result<Vec<Monomial>> {
    if *count > MAX_STANDARD {
        return Err(Error::TooLarge("the number of complex solutions"));
    }
    let (leads, table) = (basis.leads(), &mut basis.table);
    let (mut found, mut next) = (vec![Monomial::ONE], 0);
    while let Some(&monomial) = found.get(next) {
        // Each is reached once, from its quotient by its least variable.
        let least = table.exponents(monomial).iter().position(|&e| e > 0);
        for var in 0..least.map_or(table.var_count(), |v| v + 1) {
            budget.spend(50 + leads.len() as u64)?;
            let multiple = times_var(table, monomial, var)?;
            found.extend(
                (!leads.iter().any(|&lead| table.divides(lead, multiple))).then_some(multiple),
            );
        }
        next += 1;
    }
    Ok(found)
}

pub(crate) fn times_var(table: &mut Monomials, monomial: Monomial, var: usize) -> Result<Monomial> {
    table.with(|table, v| u32::from(table.exponents(monomial)[v]) + u32::from(v == var))
}
