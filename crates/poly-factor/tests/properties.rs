//! Seeded tests: factors multiply back and are irreducible, and GCDs are the planted ones.

use poly_core::{Budget, Poly, Ring, Rng};
use poly_factor::{FactorCache, Factorization, factor, gcd, squarefree_decomposition};

fn ring(vars: usize) -> Ring {
    Ring::new((0..vars).map(|i| format!("x{i}"))).unwrap()
}

fn expand(ring: &Ring, f: &Factorization) -> Poly {
    let powers = f.factors.iter().map(|f| f.poly.pow(f.exponent, &Budget::unlimited()).unwrap());
    powers.fold(Poly::constant(ring, f.constant.clone()), |product, power| &product * &power)
}

/// A polynomial that is irreducible by Eisenstein's criterion at 2, in a random variable.
fn irreducible(ring: &Ring, rng: &mut Rng, bits: u64) -> Poly {
    let v = ring.vars().nth(rng.below(ring.var_count() as u64) as usize).unwrap();
    let degree = 1 + rng.below(if ring.var_count() == 1 { 9 } else { 3 }) as usize;
    let mut coefficient = |times: i32, plus: i32| {
        let free =
            rng.poly(ring, 3, 2, bits).substitute(v, &1.into(), &Budget::unlimited()).unwrap();
        &free.scale(&times.into()) + &Poly::constant(ring, plus)
    };
    let mut coefficients = vec![coefficient(4, 2)];
    coefficients.extend((1..degree).map(|_| coefficient(2, 0)));
    coefficients.push(coefficient(2, 1));
    let p = Poly::from_coefficients(ring, v, &coefficients).unwrap();
    poly_factor::primitive_part(&p, v, &Budget::unlimited()).unwrap().normalized()
}

#[test]
fn planted_irreducible_factors_are_found() {
    let budget = Budget::unlimited();
    for seed in 0..400 {
        let mut rng = Rng::new(seed);
        let ring = ring(1 + seed as usize % 4);
        let count = 1 + rng.below(if ring.var_count() == 1 { 12 } else { 3 });
        let bits = [1, 3, 80][rng.below(3) as usize];
        let mut planted: Vec<Poly> =
            (0..count).map(|_| irreducible(&ring, &mut rng, bits)).collect();
        let powers = planted.iter().map(|p| p.pow(1 + rng.below(4) as u32 / 3, &budget).unwrap());
        let p = powers.fold(Poly::constant(&ring, -6), |product, power| &product * &power);
        let found = factor(&p, &budget).unwrap();
        assert_eq!(expand(&ring, &found), p, "seed {seed}");
        assert_eq!(
            FactorCache::new().factor(&p, &[&planted[0] * &planted[0]], &budget).unwrap(),
            found
        );
        planted.sort();
        planted.dedup();
        assert_eq!(found.into_polys(), planted, "seed {seed}");
    }
}

#[test]
fn gcds_are_the_products_of_the_common_factors() {
    let budget = Budget::unlimited();
    for seed in 0..400 {
        let mut rng = Rng::new(seed);
        let ring = ring(1 + seed as usize % 5);
        let bits = [2, 8, 150][rng.below(3) as usize];
        let common = &rng.poly(&ring, 4, 2, bits) * &rng.poly(&ring, 2, 1, 3);
        let (a, b) = (irreducible(&ring, &mut rng, bits), irreducible(&ring, &mut rng, 4));
        if a != b {
            let found = gcd(&(&a * &common), &(&b * &common), &budget).unwrap();
            assert!(found == common || found == -&common, "seed {seed}");
        }
    }
}

#[test]
fn squarefree_parts_multiply_back_and_are_squarefree() {
    let budget = Budget::unlimited();
    for seed in 0..100 {
        let (mut rng, ring) = (Rng::new(seed), ring(3));
        let p = &rng.poly(&ring, 3, 2, 4).pow(3, &budget).unwrap() * &rng.poly(&ring, 3, 2, 4);
        let parts = squarefree_decomposition(&p, &budget).unwrap();
        assert_eq!(expand(&ring, &parts), p);
        for part in parts.into_polys() {
            assert!(factor(&part, &budget).unwrap().factors.iter().all(|f| f.exponent == 1));
        }
    }
}

/// The minimal polynomial of the sum of the square roots of `primes`, in `x0`.
fn swinnerton_dyer(ring: &Ring, primes: &[u32]) -> Poly {
    let (x, y, budget) = (ring.var("x0").unwrap(), ring.var("x1").unwrap(), Budget::unlimited());
    primes.iter().fold(Poly::var(ring, x), |p, prime| {
        let at = |text| {
            let (shift, coefficients) = (ring.parse(text).unwrap(), p.coefficients(x).unwrap());
            coefficients.iter().rev().fold(Poly::zero(ring), |sum, c| &(&sum * &shift) + c)
        };
        (&at("x0 + x1") * &at("x0 - x1"))
            .prem(&ring.parse(&format!("x1^2 - {prime}")).unwrap(), y, &budget)
            .unwrap()
    })
}

#[test]
fn many_modular_factors_are_recombined() {
    let (ring, budget) = (ring(2), Budget::unlimited());
    let (a, b) =
        (swinnerton_dyer(&ring, &[2, 3, 5, 7, 11]), swinnerton_dyer(&ring, &[2, 3, 5, 7, 13, 17]));
    assert_eq!(factor(&(&a * &b), &budget).unwrap().into_polys(), [a, b]);
    // One cyclotomic factor for each divisor.
    assert_eq!(factor(&ring.parse("x0^120 - 1").unwrap(), &budget).unwrap().factors.len(), 16);
    assert_eq!(factor(&ring.parse("x0^24 - x1^36").unwrap(), &budget).unwrap().factors.len(), 6);
}

#[test]
fn long_factors_are_lifted_by_series_division() {
    let (ring, mut rng) = (ring(1), Rng::new(1));
    // Irreducible by Eisenstein's criterion at 2.
    let mut long = |degree: u32| {
        &rng.poly(&ring, 200, degree - 1, 30).scale(&4.into())
            + &ring.parse(&format!("3*x0^{degree} + 2")).unwrap()
    };
    let planted = [long(70), long(110)].map(|p| p.normalized());
    assert_eq!(
        factor(&(&planted[0] * &planted[1]), &Budget::unlimited()).unwrap().into_polys(),
        planted
    );
}

#[test]
fn short_and_long_rational_roots_are_found_beside_other_factors() {
    let (ring, budget) = (ring(1), Budget::unlimited());
    let short = (1..30).map(|i| format!("{}*x0 - {}", 1 + i % 3, 6 * i - 91));
    // On both sides of the length up to which a root is taken out early.
    let long = [(1u64 << 48) - 1, (1 << 48) + 1, u64::MAX].map(|n| format!("{n}*x0 + {}", n - 2));
    let linear: Vec<String> = short.chain(long).collect();
    for (count, others) in
        [(29, &[][..]), (30, &[]), (29, &["x0^2 - 2"]), (32, &["x0^3 + 5", "x0^2 + 1"])]
    {
        let texts = linear[..count].iter().map(String::as_str).chain(others.iter().copied());
        let mut planted: Vec<Poly> = texts.map(|text| ring.parse(text).unwrap()).collect();
        let product = planted.iter().fold(Poly::constant(&ring, 1), |product, f| &product * f);
        let mut found = factor(&product, &budget).unwrap().into_polys();
        found.sort();
        planted.sort();
        assert_eq!(found, planted);
    }
}
