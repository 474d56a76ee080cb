//! GenerateRegularSas: Algorithm 3. Its loop, which finds `Q`, is in [`region`].

use itertools::Itertools;
use poly_core::{Budget, Poly, Result};
use poly_factor::FactorCache;

use crate::polys::singular_locus;
use crate::region::{self, Region};
use crate::{Options, PreRegularSas, RegularSas, Route};

/// The paper's pair `(D, R)`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Generated {
    /// `D`: the border polynomials, and any fingerprint polynomials whose zeros the region leaves out.
    pub fingerprint: Vec<Poly>,
    /// The solutions at which none of `D` vanishes, if there are any.
    pub component: Option<RegularSas>,
    /// Lists of equations, one of which holds at each other solution.
    pub(crate) remainder: Vec<Vec<Poly>>,
}

/// The paper's `GenerateRegularSas`: polynomials `D ⊇ B` in the free variables, and the solutions of
/// `pre` at which none of them vanishes, as one regular semi-algebraic system or none.
///
/// ```
/// use sas::{Budget, Options, System, generate_pre_regular_sas, generate_regular_sas};
///
/// let (system, budget) = (System::parse(["x", "a"], "x^2 = a")?, Budget::unlimited());
/// let pre = &generate_pre_regular_sas(&system, &budget)?[0];
/// let generated = generate_regular_sas(pre, &Options::default(), &budget)?;
/// assert_eq!(generated.component.unwrap().region().to_string(), "a > 0");
/// # Ok::<(), sas::Error>(())
/// ```
pub fn generate_regular_sas(
    pre: &PreRegularSas,
    options: &Options,
    budget: &Budget,
) -> Result<Generated> {
    generate(pre, options.route, &FactorCache::new(), budget)
}

pub(super) fn generate(
    pre: &PreRegularSas,
    route: Route,
    cache: &FactorCache,
    budget: &Budget,
) -> Result<Generated> {
    let Some(Region { formula, witness, positive, added, one_sided }) =
        region::find(pre, route, cache, budget)?
    else {
        let remainder = critical_zeros(pre).collect();
        return Ok(Generated { fingerprint: pre.border.clone(), component: None, remainder });
    };
    let fingerprint = [&pre.border[..], &added].concat();
    let remainder = critical_zeros(pre).chain(other_zeros(pre, &fingerprint, &one_sided)).collect();
    let component = RegularSas { chain: pre.chain.clone(), region: formula, positive, witness };
    Ok(Generated { fingerprint, component: Some(component), remainder })
}

fn critical_zeros(pre: &PreRegularSas) -> impl Iterator<Item = Vec<Poly>> {
    pre.critical.iter().sorted_by_key(|b| b.term_count()).map(|b| vec![b.clone()])
}

/// Off the critical border, a solution has solutions above a whole neighbourhood. If `b` has one sign
/// above all of those, it can vanish there only at a singular point; in one variable there is none.
fn other_zeros<'a>(
    pre: &PreRegularSas,
    fingerprint: &'a [Poly],
    one_sided: &'a [Poly],
) -> impl Iterator<Item = Vec<Poly>> + use<'a> {
    let others = fingerprint.iter().filter(|b| !pre.critical.contains(b));
    others.sorted_by_key(|b| b.term_count()).filter_map(|b| match one_sided.contains(b) {
        true => (b.vars().count() > 1).then(|| singular_locus(b)),
        false => Some(vec![b.clone()]),
    })
}
