//! Pre-regular semi-algebraic systems: Algorithm 2.

use itertools::Itertools;
use poly_core::{Budget, Point, Poly, Result, Sign};
use poly_factor::FactorCache;
use regchain::{RegularChain, border_polynomial_set};

use crate::System;
use crate::constraint::Signs;
use crate::facts::Facts;
use crate::product::Product;
use crate::stratum::{Setting, Stratum, sketch};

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
    pub(crate) conditions: Vec<Product>,
    /// The others, each with its reduced form.
    pub(crate) inequalities: Vec<(Poly, Product)>,
}

/// The paper's `GeneratePreRegularSas`: systems that hold every solution, but for some on which
/// a border polynomial vanishes.
pub fn generate_pre_regular_sas(system: &System, budget: &Budget) -> Result<Vec<PreRegularSas>> {
    let cache = FactorCache::new();
    let setting = Setting::new(system.clone(), &cache, budget)?;
    let strata = setting.generic_strata(&cache, budget)?;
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
        let system = &stratum.setting.system;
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
        let all_positive = [nonnegative, positive].concat();
        let (mut border, mut critical) = (Vec::new(), Vec::new());
        let (mut conditions, mut inequalities) = (Vec::new(), Vec::new());
        let mut working = chain.clone();
        if chain.dimension() > 0 {
            // Only the levels that a discriminant or a constraint goes through are worth it.
            let eliminated = chain
                .polys()
                .filter(|t| t.mdeg() > 1)
                .chain(all_positive.iter().filter(|p| !chain.is_free(p)));
            if let Some(top) = eliminated.filter_map(Poly::mvar).max() {
                working = chain.with_free_initials(top, budget)?;
            }
            // The two chains agree only where no initial of either vanishes, so both are in the border.
            let initials = chain.polys().map(Poly::init).collect_vec();
            critical =
                border_polynomial_set(&working, &[&initials, nonnegative].concat(), cache, budget)?;
            let strict = working.resultant_factors(
                &[positive, nonzero].concat(),
                &critical,
                cache,
                budget,
            )?;
            border = critical.iter().cloned().merge(strict).dedup().collect();
        }
        for p in &all_positive {
            let product = match chain.dimension() {
                0 => Product { unit: Sign::Positive, factors: [(p.clone(), true)].into() },
                _ => Product::on_chain(&[p], &working, &border, cache, budget)?,
            };
            if product.odd().all(|f| chain.is_free(f)) && chain.dimension() > 0 {
                conditions.push(product);
            } else {
                inequalities.push((p.clone(), product));
            }
        }
        tracing::debug!(chain = %sketch(chain.polys()), working = %sketch(working.polys()), border = %sketch(&border), "pre-regular system");
        Ok(Self {
            chain: chain.clone(),
            working,
            border,
            critical,
            all_positive,
            conditions,
            inequalities,
        })
    }

    /// The inequalities that are not conditions on the free variables.
    pub(crate) fn algebraic_inequalities(&self) -> Vec<Poly> {
        self.inequalities.iter().map(|(p, _)| p.clone()).collect()
    }

    /// The conditions that bound one variable, each as a linear polynomial with its sign.
    pub(crate) fn bounds(&self) -> Vec<(Poly, Sign)> {
        let bound = |c: &Product| Some((c.odd().exactly_one().ok()?.clone(), c.unit));
        self.conditions
            .iter()
            .filter_map(bound)
            .filter(|(f, _)| f.mdeg() == 1 && f.vars().count() == 1)
            .collect()
    }

    pub(crate) fn facts(&self) -> Facts {
        let mut facts = Facts::default();
        self.bounds().iter().for_each(|(f, sign)| facts.assume(f, Signs::from(*sign)));
        facts
    }

    /// Whether the conditions that `point` settles, and that satisfy `newly`, all hold.
    pub(crate) fn conditions_hold(
        &self,
        point: &Point,
        newly: impl Fn(&Product) -> bool,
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
            &self.chain.specialize(point, budget)?,
            &self.algebraic_inequalities(),
            budget,
        )
    }
}
