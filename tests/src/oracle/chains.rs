//! Oracles for Triangularize.

use itertools::Itertools;
use sas::regchain::{self, regularize};
use sas::{Budget, Poly, RegularChain, Result, Sense, System};

use super::{grid, reordered, require};

/// Checks both senses by pseudo-division, on a grid, against each other, and against another order.
pub fn triangularize(system: &System, budget: &Budget) -> Result<()> {
    let decompose = |system: &System, sense| {
        regchain::triangularize(system.ring(), system.zero(), sense, budget)
    };
    let (kalkbrener, lazard) =
        (decompose(system, Sense::Kalkbrener)?, decompose(system, Sense::Lazard)?);
    for chain in kalkbrener.iter().chain(&lazard) {
        check_pseudo_remainders(system, chain, budget)?;
    }
    for point in grid::zeros(system.ring(), system.zero(), 256) {
        let covered = lazard.iter().any(|chain| point.is_in_quasi_component(chain));
        require(covered, "a solution on the grid is in no quasi-component")?;
    }
    compare_senses(&kalkbrener, &lazard, budget)?;
    let other = decompose(&reordered(system)?, Sense::Lazard)?;
    for (chains, others) in [(&lazard, &other), (&other, &lazard)] {
        for chain in chains {
            let covered = is_covered(chain, others, Cover::QuasiComponents, budget)?;
            require(covered, "another order of the variables gives other complex solutions")?;
        }
    }
    Ok(())
}

/// By classical pseudo-division, which shares no shortcut with the chain's own reduction.
pub(super) fn check_pseudo_remainders(
    system: &System,
    chain: &RegularChain,
    budget: &Budget,
) -> Result<()> {
    for f in system.zero() {
        let mut links = chain.main_vars().zip(chain.polys()).rev();
        let remainder = links.try_fold(f.clone(), |rest, (v, t)| rest.prem(t, v, budget))?;
        require(remainder.is_zero(), "an equation has a pseudo-remainder")?;
    }
    Ok(())
}

fn compare_senses(
    kalkbrener: &[RegularChain],
    lazard: &[RegularChain],
    budget: &Budget,
) -> Result<()> {
    for chain in kalkbrener {
        let covered = is_covered(chain, lazard, Cover::QuasiComponents, budget)?;
        require(covered, "a chain of Kalkbrener's is not among Lazard's")?;
    }
    let top = lazard.iter().map(RegularChain::dimension).max();
    for chain in lazard {
        // A lower chain may consist of limit points, where only the polynomials are known to vanish.
        let cover =
            if Some(chain.dimension()) == top { Cover::QuasiComponents } else { Cover::Zeros };
        let covered = is_covered(chain, kalkbrener, cover, budget)?;
        require(covered, "a chain of Lazard's is in no closure of Kalkbrener's")?;
    }
    Ok(())
}

#[derive(Clone, Copy, PartialEq)]
enum Cover {
    Zeros,
    QuasiComponents,
}

/// Whether each generic point of `chain` lies on one of `others`, which may have another order.
fn is_covered(
    chain: &RegularChain,
    others: &[RegularChain],
    cover: Cover,
    budget: &Budget,
) -> Result<bool> {
    let mut outside = vec![chain.clone()];
    // Chains of its own dimension are the likely ones.
    let candidates = others.iter().rev().filter(|other| other.dimension() >= chain.dimension());
    for other in candidates {
        let initials = other.polys().map(Poly::init).filter(|_| cover == Cover::QuasiComponents);
        let conditions =
            other.polys().map(|t| (t.clone(), true)).chain(initials.map(|h| (h, false)));
        let mut inside = std::mem::take(&mut outside);
        for (p, must_vanish) in conditions {
            let p = p.to_ring(chain.ring())?;
            let split: Vec<_> =
                inside.drain(..).map(|c| regularize(&p, &c, budget)).try_collect()?;
            for parts in split {
                let (kept, left) = if must_vanish {
                    (parts.zero, parts.regular)
                } else {
                    (parts.regular, parts.zero)
                };
                inside.extend(kept);
                outside.extend(left);
            }
        }
        if outside.is_empty() {
            break;
        }
    }
    Ok(outside.is_empty())
}
