//! Rebuilding a saved answer, with the checks that its types demand.

use cadproj::sample_points;
use poly_core::{Budget, Error, Point, Poly, Result, Ring};
use poly_factor::FactorCache;
use regchain::RegularChain;
use sas_logic::Signs;

use crate::region::sampling::relax::zeros_within;
use crate::region::signs;
use crate::{Decomposition, Formula, PreRegularSas, Problem, RegularSas, Relation, System, sat};

/// Why a saved component may be believed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Evidence {
    /// There is no reason, so all its properties are proved again. That can take as long as solving.
    None,
    /// The caller has checked, as by a checksum, that these are the unchanged parts of a component.
    /// Only the shape, the regularity and the witness are checked.
    Unchanged,
}

fn require(condition: bool, cause: &'static str) -> Result<()> {
    if condition { Ok(()) } else { Err(Error::Invalid(cause)) }
}

impl RegularSas {
    /// The component with these parts. Fails, with the cause, unless they are shown to make one.
    pub fn from_parts(
        region: Formula,
        chain: RegularChain,
        positive: Vec<Poly>,
        witness: Point,
        evidence: Evidence,
        budget: &Budget,
    ) -> Result<Self> {
        let polys = region.polys();
        chain.ring().check(polys.iter().chain(&positive))?;
        require(
            polys.iter().all(|p| chain.is_free(p)),
            "the region mentions an algebraic variable",
        )?;
        require(
            witness.iter().map(|(v, _)| v).eq(chain.free_vars()),
            "the witness does not give exactly the free variables",
        )?;
        require(region.holds_at(&witness, budget)?, "the witness is outside its region")?;
        for p in &positive {
            require(chain.is_regular(p, budget)?, "an inequality is not regular modulo the chain")?;
        }
        let component = Self { chain, region, positive, witness };
        require(component.has_solution(budget)?, "there is no solution above the witness")?;
        if evidence == Evidence::None {
            component.prove(budget)?;
        }
        Ok(component)
    }

    /// Whether the chain specialises well at the witness, and has a solution there.
    fn has_solution(&self, budget: &Budget) -> Result<bool> {
        let chain = self.fibre(&self.witness, budget)?;
        let has_odd_degrees = chain.polys().all(|t| t.mdeg() % 2 == 1);
        Ok(self.positive.is_empty() && has_odd_degrees
            || realroot::real_root_counting(&chain, &self.positive, budget)? > 0)
    }

    fn prove(&self, budget: &Budget) -> Result<()> {
        let pre =
            PreRegularSas::new(&self.chain, &[], &self.positive, &[], &FactorCache::new(), budget)?;
        for b in &pre.border {
            require(
                sat(&zeros_within(std::slice::from_ref(b), &self.region)?, budget)?.is_none(),
                "the region meets the border polynomial",
            )?;
        }
        let polys = self.region.polys().into_iter().filter(|p| !p.is_zero()).collect::<Vec<_>>();
        // A connected set off the border has one count, and the samples meet each piece of an open region.
        for point in
            sample_points(&[polys, pre.border.clone()].concat(), &self.free_vars(), budget)?
        {
            require(
                !self.region.holds_at(&point, budget)? || pre.has_solution(&point, budget)?,
                "part of the region has no solution above it",
            )?;
        }
        require(self.is_open(&pre, budget)?, "the region cannot be shown to be open")
    }

    /// A region with a weak inequality must be all that has solutions, within its strict ones.
    fn is_open(&self, pre: &PreRegularSas, budget: &Budget) -> Result<bool> {
        let mut strict = true;
        self.region.for_each_atom(&mut |atom| {
            strict &= !Signs::from(atom.relation).has(poly_core::Sign::Zero)
        });
        if strict {
            return Ok(true);
        }
        let whole = signs::formula(pre, &FactorCache::new(), budget)?
            .ok_or(Error::TooLarge("the number of Tarski queries"))?;
        let is_strict = |part: &&Formula| matches!(part, Formula::Atom(a) if matches!(a.relation, Relation::Greater | Relation::Less | Relation::NotEqual));
        let open =
            Formula::all(self.region.conjuncts().iter().filter(is_strict).cloned().chain([whole]));
        let differ = [
            Formula::all([open.clone(), self.region.negated()]),
            Formula::all([open.negated(), self.region.clone()]),
        ];
        Ok(sat(Problem::of_formula(self.chain.ring(), &Formula::any(differ))?, budget)?.is_none())
    }
}

impl Decomposition {
    /// The answer with these parts. The caller vouches that `input`, which may be left empty, has no
    /// solution outside the others. Fails if the rings differ.
    pub fn from_parts(
        ring: &Ring,
        input: Vec<System>,
        components: Vec<RegularSas>,
        deferred: Vec<System>,
        interrupted: bool,
    ) -> Result<Self> {
        let mut rings = input
            .iter()
            .chain(&deferred)
            .map(System::ring)
            .chain(components.iter().map(|c| c.chain.ring()));
        if rings.any(|own| own != ring) {
            return Err(Error::MixedRings);
        }
        Ok(Self { ring: ring.clone(), input, components, deferred, interrupted })
    }
}
