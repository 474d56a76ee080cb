//! GeneratePreRegularSas: Algorithm 2.

use itertools::Itertools;
use poly_core::{Budget, Error, Point, Poly, Result, Sign};
use poly_factor::FactorCache;
use realroot::RealPoint;
use regchain::{RegularChain, border_polynomial_set};
use sas_logic::{KnownSigns, Signs};

use super::prepared::PreparedSystem;
use super::sign_product::SignProduct;
use super::stratum::Stratum;
use crate::polys::{initials, sketch};
use crate::{Formula, System};

/// The paper's `[B≠, T, P>]`: a squarefree regular system with polynomials `B` in its free
/// variables, off whose zeros it specialises well.
#[derive(Clone, Debug)]
pub struct PreRegularSas {
    pub(crate) chain: RegularChain,
    /// The same chain off the border, in the form that is cheapest to compute with.
    pub(crate) working: RegularChain,
    pub(crate) border: Vec<Poly>,
    /// The part of the border that is not there just for a strict constraint.
    pub(crate) critical: Vec<Poly>,
    all_positive: Vec<Poly>,
    /// The inequalities that reduce to the free variables.
    pub(crate) conditions: Vec<SignProduct>,
    /// The others, each with its reduced form.
    pub(crate) inequalities: Vec<(Poly, SignProduct)>,
}

/// The paper's `GeneratePreRegularSas`: systems that hold every solution, but for some on which
/// a border polynomial vanishes.
///
/// ```
/// use sas::{Budget, System, generate_pre_regular_sas};
///
/// let system = System::parse(["x", "b", "a"], "x^2 + a*x + b = 0; x > 0")?;
/// let systems = generate_pre_regular_sas(&system, &Budget::unlimited())?;
/// assert_eq!(format!("{:?}", systems[0].border()), "[b, 4*b - a^2]");
/// # Ok::<(), sas::Error>(())
/// ```
pub fn generate_pre_regular_sas(system: &System, budget: &Budget) -> Result<Vec<PreRegularSas>> {
    let cache = FactorCache::new();
    let input = PreparedSystem::new(system.clone(), &cache, budget)?;
    let strata = Stratum::generic(&input, &cache, budget)?;
    strata.iter().map(|stratum| PreRegularSas::of(stratum, &cache, budget)).collect()
}

impl PreRegularSas {
    /// `B`: irreducible polynomials, in increasing order.
    pub fn border(&self) -> &[Poly] {
        &self.border
    }

    /// `T`.
    pub fn chain(&self) -> &RegularChain {
        &self.chain
    }

    /// `P`.
    pub fn positive(&self) -> &[Poly] {
        &self.all_positive
    }

    pub(crate) fn of(stratum: &Stratum, cache: &FactorCache, budget: &Budget) -> Result<Self> {
        let system = &stratum.input.system;
        Self::new(
            &stratum.chain,
            &stratum.nonnegative,
            system.positive(),
            system.nonzero(),
            cache,
            budget,
        )
    }

    /// All the polynomials are regular modulo the chain.
    pub(crate) fn new(
        chain: &RegularChain,
        nonnegative: &[Poly],
        positive: &[Poly],
        nonzero: &[Poly],
        cache: &FactorCache,
        budget: &Budget,
    ) -> Result<Self> {
        let mut pre = Self {
            chain: chain.clone(),
            working: chain.clone(),
            border: Vec::new(),
            critical: Vec::new(),
            all_positive: [nonnegative, positive].concat(),
            conditions: Vec::new(),
            inequalities: Vec::new(),
        };
        if chain.dimension() == 0 {
            pre.inequalities =
                pre.all_positive.iter().map(|p| (p.clone(), SignProduct::of(p))).collect();
        } else {
            pre.choose_working_chain(budget)?;
            pre.find_border(nonnegative, &[positive, nonzero].concat(), cache, budget)?;
            pre.reduce_inequalities(cache, budget)?;
        }
        tracing::debug!(chain = %sketch(chain.polys()), working = %sketch(pre.working.polys()), border = %sketch(&pre.border), "pre-regular system");
        Ok(pre)
    }

    /// Free initials are worth their cost only at the levels that a discriminant or a constraint
    /// goes through.
    fn choose_working_chain(&mut self, budget: &Budget) -> Result<()> {
        let nonlinear = self.chain.polys().filter(|t| t.mdeg() > 1);
        let algebraic = self.all_positive.iter().filter(|p| !self.chain.is_free(p));
        if let Some(top) = nonlinear.chain(algebraic).filter_map(Poly::mvar).max() {
            self.working = self.chain.with_free_initials(top, budget)?;
        }
        Ok(())
    }

    fn find_border(
        &mut self,
        nonnegative: &[Poly],
        strict: &[Poly],
        cache: &FactorCache,
        budget: &Budget,
    ) -> Result<()> {
        // The two chains agree only where no initial of either vanishes, so both are in the border.
        let h = [&initials(&self.chain), nonnegative].concat();
        self.critical = border_polynomial_set(&self.working, &h, cache, budget)?;
        let strict = self.working.resultant_factors(strict, &self.critical, cache, budget)?;
        self.border = self.critical.iter().cloned().merge(strict).dedup().collect();
        Ok(())
    }

    fn reduce_inequalities(&mut self, cache: &FactorCache, budget: &Budget) -> Result<()> {
        for p in &self.all_positive {
            let product = SignProduct::on_chain(&[p], &self.working, &self.border, cache, budget)?;
            if product.odd().all(|f| self.chain.is_free(f)) {
                self.conditions.push(product);
            } else {
                self.inequalities.push((p.clone(), product));
            }
        }
        Ok(())
    }

    /// The inequalities that are not conditions on the free variables.
    pub(crate) fn algebraic_inequalities(&self) -> Vec<Poly> {
        self.inequalities.iter().map(|(p, _)| p.clone()).collect()
    }

    /// The conditions that bound one variable, each as a linear polynomial with its sign.
    pub(crate) fn bounds(&self) -> Vec<(Poly, Sign)> {
        let bound = |c: &SignProduct| Some((c.odd().exactly_one().ok()?.clone(), c.unit));
        self.conditions
            .iter()
            .filter_map(bound)
            .filter(|(f, _)| f.mdeg() == 1 && f.vars().count() == 1)
            .collect()
    }

    /// The conjunction of the [`bounds`](Self::bounds).
    pub(crate) fn within_bounds(&self) -> Formula {
        Formula::all(self.bounds().iter().map(|(f, sign)| Formula::atom(f, (*sign).into())))
    }

    /// What follows from the [`bounds`](Self::bounds).
    pub(crate) fn known_signs(&self) -> KnownSigns {
        let mut known = KnownSigns::default();
        self.bounds().iter().for_each(|(f, sign)| known.assume(f, Signs::from(*sign)));
        known
    }

    /// The chain above a point of the free variables that is off the border.
    pub(crate) fn fibre(&self, point: &Point, budget: &Budget) -> Result<RegularChain> {
        let fibre = self.chain.try_specialize(point, budget)?;
        fibre.ok_or(Error::Internal("a chain does not specialise well off its border"))
    }

    /// The solutions above such a point.
    pub(crate) fn points_above(&self, point: &Point, budget: &Budget) -> Result<Vec<RealPoint>> {
        realroot::real_points(&self.fibre(point, budget)?, &self.all_positive, budget)
    }

    /// Whether the conditions that `point` settles, and that satisfy `newly`, all hold.
    pub(crate) fn conditions_hold(
        &self,
        point: &Point,
        newly: impl Fn(&SignProduct) -> bool,
        budget: &Budget,
    ) -> Result<bool> {
        let mut settled =
            self.conditions.iter().filter(|c| newly(c) && c.vars().all(|v| point.get(v).is_some()));
        settled.try_fold(true, |all, c| Ok(all && c.is_positive_at(point, budget)?))
    }

    /// The number of real solutions above a point of the free variables that is off the border.
    pub(crate) fn count(&self, point: &Point, budget: &Budget) -> Result<usize> {
        if !self.conditions_hold(point, |_| true, budget)? {
            return Ok(0);
        }
        if self.inequalities.is_empty() && self.chain.polys().all(|t| t.mdeg() == 1) {
            return Ok(1);
        }
        realroot::real_root_counting(
            &self.fibre(point, budget)?,
            &self.algebraic_inequalities(),
            budget,
        )
    }
}
