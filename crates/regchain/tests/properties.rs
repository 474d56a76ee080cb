//! Seeded tests of decompositions against evaluation on a grid of points.

use itertools::Itertools;
use poly_core::{Budget, Point, Poly, Ring, Rng, Sign};
use regchain::{
    FactorCache, RegularChain, Sense, border_polynomial_set, iterated_resultant, regular_gcd,
    regularize, triangularize,
};

fn ring() -> Ring {
    Ring::new(["z", "y", "x"]).unwrap()
}

fn polys(ring: &Ring, texts: &[&str]) -> Vec<Poly> {
    texts.iter().map(|text| ring.parse(text).unwrap()).collect()
}

/// Products of small polynomials, so that factors repeat and initials vanish on the grid.
fn systems() -> impl Iterator<Item = Vec<Poly>> {
    (0..200).map(|seed| {
        let (mut rng, ring) = (Rng::new(seed), ring());
        let equation = |_| &rng.poly(&ring, 4, 1, 1) * &rng.poly(&ring, 2, 1, 2);
        let f: Vec<Poly> = (0..3).map(equation).collect();
        [f[0].clone(), &f[1] + &(&f[0] * &f[2]), &f[1] - &f[2]][..1 + seed as usize % 3].to_vec()
    })
}

#[test]
fn a_point_solves_the_system_iff_it_is_in_a_quasi_component() {
    let (ring, budget) = (ring(), Budget::unlimited());
    for equations in systems() {
        let chains = triangularize(&ring, &equations, Sense::Lazard, &budget).unwrap();
        for chain in &chains {
            assert_eq!(
                RegularChain::new(&ring, &chain.polys().cloned().collect_vec(), &budget).as_ref(),
                Ok(chain)
            );
            assert!(equations.iter().all(|f| chain.reduce(f, &budget).unwrap().is_zero()));
        }
        for values in (0..3).map(|_| -2..=2).multi_cartesian_product() {
            let point: Point = ring.vars().zip(values.into_iter().map(Into::into)).collect();
            let zero = |p: &Poly| p.sign_at(&point, &budget).unwrap() == Sign::Zero;
            let inside =
                chains.iter().any(|chain| chain.polys().all(|t| zero(t) && !zero(&t.init())));
            assert_eq!(equations.iter().all(zero), inside, "{equations:?} at {point:?}");
        }
    }
}

#[test]
fn kalkbrener_chains_satisfy_the_polynomials_of_the_lazard_ones() {
    let (ring, budget) = (ring(), Budget::unlimited());
    for equations in systems() {
        let generic = triangularize(&ring, &equations, Sense::Kalkbrener, &budget).unwrap();
        assert!(
            generic
                .iter()
                .all(|chain| equations.iter().all(|f| chain.contains(f, &budget).unwrap()))
        );
        for chain in triangularize(&ring, &equations, Sense::Lazard, &budget).unwrap() {
            let inside = |large: &RegularChain| {
                large.polys().all(|t| !chain.is_regular(t, &budget).unwrap())
            };
            assert!(generic.iter().any(inside), "{equations:?}");
        }
    }
}

#[test]
fn regularity_agrees_with_the_iterated_resultant() {
    let (ring, budget) = (ring(), Budget::unlimited());
    // The middle polynomial is irreducible, but splits above the first.
    let chain =
        RegularChain::new(&ring, &polys(&ring, &["x^2 - 2", "y^2 - 2", "x*z^2 - y - 3"]), &budget)
            .unwrap();
    for seed in 0..100 {
        let mut p = Rng::new(seed).poly(&ring, 3, 2, 2);
        if seed % 2 == 0 {
            p = &p * &ring.parse("y - x").unwrap();
        }
        let parts = regularize(&p, &chain, &budget).unwrap();
        assert_eq!(
            parts.zero.is_empty(),
            !iterated_resultant(&p, &chain, &budget).unwrap().is_zero()
        );
        assert!(parts.zero.iter().all(|part| part.reduce(&p, &budget).unwrap().is_zero()));
        assert!(
            parts
                .regular
                .iter()
                .all(|part| !iterated_resultant(&p, part, &budget).unwrap().is_zero())
        );
        let degrees = parts
            .zero
            .iter()
            .chain(&parts.regular)
            .map(|part| part.polys().map(Poly::mdeg).product::<u32>());
        assert_eq!(degrees.sum::<u32>(), 8);
    }
}

#[test]
fn a_regular_gcd_goes_by_cases() {
    let (ring, budget) = (ring(), Budget::unlimited());
    let [p, t] = &polys(&ring, &["y - 1", "y^2 - x"])[..] else { unreachable!() };
    let cases = regular_gcd(p, t, &RegularChain::empty(&ring), &budget).unwrap();
    assert_eq!(
        cases.iter().map(|case| format!("{} on {}", case.gcd, case.chain)).collect_vec(),
        ["1 on []", "y - 1 on [x - 1]"]
    );
}

#[test]
fn only_squarefree_regular_chains_can_be_built() {
    let ring = ring();
    for texts in [
        &["x^2"][..],
        &["x", "x - 1"],
        &["x^2 - x", "x*y - 1"],
        &["x^2 - 2", "y^2 - 2*x*y + 2"],
        &["1"],
    ] {
        assert!(
            RegularChain::new(&ring, &polys(&ring, texts), &Budget::unlimited()).is_err(),
            "{texts:?}"
        );
    }
}

#[test]
fn the_border_of_a_quadratic_is_its_initial_and_discriminant() {
    let (ring, budget) = (Ring::new(["x", "c", "b", "a"]).unwrap(), Budget::unlimited());
    let chain = RegularChain::new(&ring, &polys(&ring, &["a*x^2 + b*x + c"]), &budget).unwrap();
    let border = border_polynomial_set(&chain, &polys(&ring, &["x"]), &FactorCache::new(), &budget);
    assert_eq!(border.unwrap(), polys(&ring, &["a", "c", "4*a*c - b^2"]));
}

#[test]
fn a_chain_with_free_initials_has_the_same_ideal() {
    let (ring, budget) = (ring(), Budget::unlimited());
    let chain = RegularChain::new(
        &ring,
        &polys(&ring, &["x*y^3 + y - x^2 - 1", "(x + y + 1)^2*z^2 + y*z - x"]),
        &budget,
    )
    .unwrap();
    let free = chain.with_free_initials(ring.var("z").unwrap(), &budget).unwrap();
    assert!(free.polys().all(|t| free.is_free(&t.init()) && chain.contains(t, &budget).unwrap()));
    assert!(chain.polys().all(|t| free.contains(t, &budget).unwrap()));
}

#[test]
fn a_gcd_over_algebraic_numbers_comes_out_small() {
    let (ring, budget) = (ring(), Budget::unlimited());
    let texts = [
        "x^5 - 1000*x - 1001",
        "(y - x^2)*(y^3 + 99999*x*y + 77777*x^3)",
        "(y - x^2)*(88888*y^2 + x^4*y + 55555)",
    ];
    let [bottom, t, p] = &polys(&ring, &texts)[..] else { unreachable!() };
    let hidden = |f: &Poly| f + &(bottom * &ring.parse("y + 3").unwrap());
    let chain = RegularChain::new(&ring, &[bottom.clone(), hidden(t)], &budget).unwrap();
    let parts = regularize(&(&hidden(p) + bottom), &chain, &budget).unwrap();
    assert_eq!(format!("{:?}", parts.zero), "[[y - x^2, x^5 - 1000*x - 1001]]");
}

#[test]
fn multiple_roots_above_a_chain_are_all_kept() {
    let (ring, budget) = (ring(), Budget::unlimited());
    // On y^2 = x, each is the product of the listed powers, up to a multiple of that equation.
    let cases = [
        ("(z - y)^2*(z^3 - y - 5)", 4),
        ("(z^2 - y)^2*(z^4 + y*z^2 - 3)", 6),
        ("(y*z - 1)^3*(z - 2)", 2),
        ("z^2*(z^2 - y)^2", 3),
    ];
    for (text, roots) in cases {
        let curve = ring.parse("y^2 - x").unwrap();
        let chain = RegularChain::new(&ring, std::slice::from_ref(&curve), &budget).unwrap();
        let p = &ring.parse(text).unwrap() + &(&curve * &ring.parse("y + 7").unwrap());
        let curves = regchain::intersect(&p, &chain, &budget)
            .unwrap()
            .into_iter()
            .filter(|c| c.dimension() == 1)
            .collect_vec();
        assert!(curves.iter().all(|c| c.contains(&p, &budget).unwrap()));
        assert_eq!(
            curves.iter().filter_map(|c| c.polys().last().map(Poly::mdeg)).sum::<u32>(),
            roots,
            "{text}"
        );
    }
}
