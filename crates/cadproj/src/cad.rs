//! The projection phase of an open cylindrical decomposition, with its choice of order.

use itertools::Itertools;
use poly_core::{Budget, Error, Poly, Result, Var};
use poly_factor::FactorCache;

use crate::project::{eliminants, factors};

/// How an [`OpenCad`] projects.
#[derive(Clone, Copy, Default)]
#[non_exhaustive]
pub struct CadOptions<'a> {
    /// Variables that are projected onto, after all others are eliminated.
    pub base: &'a [Var],
    /// Tells irreducible polynomials that have no zero where the caller will look; they are left out.
    pub never_zero: Option<&'a (dyn Fn(&Poly) -> bool + Sync)>,
}

/// Projection polynomials whose zeros cut space into cylindrically arranged open cells, on each of
/// which the given polynomials keep their signs.
#[derive(Clone, Debug)]
pub struct OpenCad {
    /// In the order of lifting: each variable, with the polynomials in it and those before.
    pub(crate) levels: Vec<(Var, Vec<Poly>)>,
}

/// In one variable, a greater degree takes longer to factor than to isolate.
const MAX_FACTORED_DEGREE: u32 = 64;

impl OpenCad {
    /// Projects the non-zero `polys`, in which only `vars` may occur.
    pub fn new(
        polys: &[Poly],
        vars: &[Var],
        options: CadOptions,
        cache: &FactorCache,
        budget: &Budget,
    ) -> Result<Self> {
        if polys.iter().any(|p| p.is_zero() || p.vars().any(|v| !vars.contains(&v))) {
            return Err(Error::Invalid(
                "a polynomial is zero or has a variable outside the decomposition",
            ));
        }
        let mut left = vars.iter().copied().sorted().dedup().collect_vec();
        let (mut current, mut levels) = (factors(polys, &[], cache, budget)?, Vec::new());
        loop {
            budget.spend((current.len() * left.len()) as u64)?;
            current.retain(|f| !options.never_zero.is_some_and(|test| test(f)));
            let Some(v) = next_variable(&current, &left, options.base) else {
                return Ok(Self { levels });
            };
            left.retain(|&u| u != v);
            let (with, mut rest): (Vec<Poly>, Vec<Poly>) =
                current.into_iter().partition(|f| f.degree(v) > 0);
            rest.extend(project(&with, v, cache, budget)?);
            let degree = with.iter().map(|p| p.degree(v)).max();
            tracing::trace!(polys = with.len(), degree, "projected");
            levels.insert(0, (v, with));
            current = rest.into_iter().sorted().dedup().collect();
        }
    }

    /// The variables in the order of lifting, each with the polynomials that end in it. These are
    /// irreducible, except that those of high degree in one variable are only squarefree.
    pub fn levels(&self) -> impl DoubleEndedIterator<Item = (Var, &[Poly])> + ExactSizeIterator {
        self.levels.iter().map(|(v, polys)| (*v, &polys[..]))
    }
}

/// The cheapest of `left` to eliminate; those of `base` come last.
fn next_variable(polys: &[Poly], left: &[Var], base: &[Var]) -> Option<Var> {
    let only_base_is_left = left.iter().all(|u| base.contains(u));
    let allowed = left.iter().rev().filter(|v| only_base_is_left || !base.contains(v));
    allowed.copied().min_by_key(|&v| cost(polys, v))
}

/// Polynomials without `v`, between whose zeros those of `polys` are disjoint graphs.
fn project(polys: &[Poly], v: Var, cache: &FactorCache, budget: &Budget) -> Result<Vec<Poly>> {
    let others = polys.iter().flat_map(Poly::vars).filter(|&u| u != v).unique().collect_vec();
    match others[..] {
        [] => return Ok(Vec::new()),
        [u] if is_homogeneous(polys, u, v) => return Ok(vec![Poly::var(polys[0].ring(), u)]),
        _ => {}
    }
    let is_large = |p: &Poly| p.vars().count() == 1 && p.mdeg() > MAX_FACTORED_DEGREE;
    let (large, small): (Vec<Poly>, _) =
        eliminants(polys, v, budget)?.into_iter().partition(is_large);
    let mut found = factors(&small, &[], cache, budget)?;
    for p in &large {
        found.extend(poly_factor::squarefree_decomposition(p, budget)?.into_polys());
    }
    Ok(found)
}

/// A guess at the size of what eliminating `v` leaves, from the degrees of the resultants.
fn cost(polys: &[Poly], v: Var) -> u64 {
    let with = polys.iter().filter(|p| p.degree(v) > 0);
    let others =
        |p: &Poly| p.vars().filter(|&u| u != v).map(|u| u64::from(p.degree(u))).sum::<u64>();
    let degrees: u64 = with.clone().map(|p| u64::from(p.degree(v))).sum();
    with.map(|p| others(p).saturating_mul(degrees + u64::from(p.degree(v)) - 2))
        .fold(0, u64::saturating_add)
}

/// Whether the polynomials in `u` and `v` are all homogeneous for the same weights. Their roots are
/// then `v = c * |u|^w`, which meet only at `u = 0`: the scale is projected out for free.
fn is_homogeneous(polys: &[Poly], u: Var, v: Var) -> bool {
    let mut steps = polys.iter().flat_map(|p| {
        let points = p.terms().map(move |t| (i128::from(t.exponent(u)), i128::from(t.exponent(v))));
        points.tuple_windows().map(|(a, b)| (a.0 - b.0, a.1 - b.1))
    });
    let first = steps.next().unwrap_or_default();
    steps.all(|step| step.0 * first.1 == step.1 * first.0)
}
