//! Seeded tests of every method against the determinants that define subresultants.

use poly_core::{Budget, Poly, Ring, Rng, Sign, Var};
use subres::{
    Method, SubresultantChain, discriminant, resultant, sturm_habicht_coefficients, tarski_query,
};

/// By Bareiss' fraction-free elimination.
fn determinant(mut rows: Vec<Vec<Poly>>) -> Poly {
    let ring = rows[0][0].ring().clone();
    let mut previous = Poly::constant(&ring, 1);
    for k in 0..rows.len() {
        let Some(pivot) = (k..rows.len()).find(|&i| !rows[i][k].is_zero()) else {
            return Poly::zero(&ring);
        };
        if pivot != k {
            rows.swap(k, pivot);
            rows[k] = rows[k].iter().map(|c| -c).collect();
        }
        let top = rows[k].clone();
        for row in &mut rows[k + 1..] {
            let cross = |(c, t)| &(c * &top[k]) - &(t * &row[k]);
            *row = row
                .iter()
                .zip(&top)
                .map(|pair| {
                    cross(pair).div_exact(&previous, &Budget::unlimited()).unwrap().unwrap()
                })
                .collect();
        }
        previous = top[k].clone();
    }
    previous
}

fn by_definition(p: &Poly, q: &Poly, x: Var, j: u32) -> Poly {
    let (m, n) = (p.degree(x), q.degree(x));
    let row = |f: &Poly, shift| {
        let f = f * &Poly::power_of(f.ring(), x, shift);
        (j + 1..m + n - j).rev().map(|e| f.coefficient(x, e)).chain([f.clone()]).collect()
    };
    determinant(
        (0..n - j).rev().map(|s| row(p, s)).chain((0..m - j).rev().map(|s| row(q, s))).collect(),
    )
}

/// Sparse pairs, which have defective chains; some have a common factor, some are homogeneous.
fn pairs() -> impl Iterator<Item = (Poly, Poly, Var)> {
    (0..400).filter_map(|seed| {
        let mut rng = Rng::new(seed);
        let ring = Ring::new(["x", "c", "b", "a"].into_iter().take(1 + seed as usize % 4)).unwrap();
        let (x, least) = (ring.var("x").unwrap(), ring.vars().next().unwrap());
        let degree = [7, 5, 3, 3][seed as usize % 4];
        let bits = if seed % 7 == 0 { 200 } else { 3 };
        let (mut p, mut q) = (rng.poly(&ring, 4, degree, bits), rng.poly(&ring, 3, degree, bits));
        if seed % 5 == 0 {
            let common = rng.poly(&ring, 2, 1, 2);
            (p, q) = (&p * &common, &q * &common);
        }
        if seed % 3 == 0 && least != x {
            [p, q] = [p, q].map(|f| {
                f.map_exponents(&ring, |old, new| {
                    new.copy_from_slice(old);
                    new[0] = 12 - old[1..].iter().sum::<u32>();
                })
            });
        }
        (p.degree(x) > 0 && q.degree(x) > 0).then_some((p, q, x))
    })
}

#[test]
fn every_method_gives_the_defining_determinants() {
    let budget = Budget::unlimited();
    for (p, q, x) in pairs() {
        let expected: Vec<Poly> =
            (0..p.degree(x).min(q.degree(x))).map(|j| by_definition(&p, &q, x, j)).collect();
        assert_eq!(resultant(&p, &q, x, &budget).unwrap(), expected[0]);
        for (j, s) in expected.iter().enumerate() {
            assert_eq!(
                SubresultantChain::principal_coefficient_of(&p, &q, x, j, &budget),
                Ok(s.coefficient(x, j as u32))
            );
        }
        for method in [Method::Ducos, Method::Bezout, Method::Modular, Method::Automatic] {
            let chain = SubresultantChain::new(&p, &q, x, method, &budget).unwrap();
            for (j, s) in expected.iter().enumerate() {
                assert_eq!(
                    &chain.subresultant(j, &budget).unwrap(),
                    s,
                    "{method:?} S_{j} of {p} and {q}"
                );
                assert_eq!(
                    chain.principal_coefficient(j, &budget).unwrap(),
                    s.coefficient(x, j as u32)
                );
            }
        }
    }
}

#[test]
fn the_modular_method_matches_ducos_on_large_input() {
    let (budget, ring) = (Budget::unlimited(), Ring::new(["x", "a"]).unwrap());
    let x = ring.var("x").unwrap();
    for (degree, bits) in [(14, 10), (4, 1500), (40, 2)] {
        let mut rng = Rng::new(bits);
        let (p, q) = (rng.poly(&ring, 80, degree, bits), rng.poly(&ring, 60, degree.min(10), bits));
        let first = |method| {
            SubresultantChain::new(&p, &q, x, method, &budget).unwrap().subresultant(1, &budget)
        };
        assert_eq!(first(Method::Modular), first(Method::Ducos));
    }
}

#[test]
fn a_discriminant_is_the_resultant_with_the_derivative() {
    let budget = Budget::unlimited();
    for (p, _, x) in pairs().filter(|(p, _, x)| p.degree(*x) > 1) {
        for step in 1..=if p.degree(x) < 4 { 3 } else { 1 } {
            let p = p.map_exponents(p.ring(), |old, new| {
                new.copy_from_slice(old);
                new[x.index()] *= step;
            });
            let product = &discriminant(&p, x, &budget).unwrap() * &p.coefficient(x, p.degree(x));
            let expected = by_definition(&p, &p.derivative(x), x, 0);
            assert_eq!(if p.degree(x) % 4 >= 2 { -&product } else { product }, expected, "{p}");
        }
    }
}

#[test]
fn tarski_queries_count_planted_roots() {
    let (budget, ring) = (Budget::unlimited(), Ring::new(["x"]).unwrap());
    let x = ring.var("x").unwrap();
    for seed in 0..3000 {
        let mut rng = Rng::new(seed);
        let roots: Vec<i64> = (-2..=2).filter(|_| rng.below(2) == 0).collect();
        let complex = ring
            .parse(["x^2 + 1", "-x^4 - 4", "-3*x^2 - x - 1", "x^2 + 5"][rng.below(4) as usize])
            .unwrap();
        let p = roots.iter().fold(complex, |p, r| &p * &ring.parse(&format!("x - ({r})")).unwrap());
        let q = rng.poly(&ring, 2, 4, 2);
        let expected: i32 = roots
            .iter()
            .map(|&r| q.sign_at(&poly_core::Point::new().with(x, r), &budget).unwrap() as i32)
            .sum();
        let coefficients = sturm_habicht_coefficients(&p, &q, x, &budget).unwrap();
        let signs: Vec<Sign> =
            coefficients.iter().map(|s| Sign::of(s.leading_coefficient())).collect();
        assert_eq!(tarski_query(&signs), expected, "{q} on the roots of {p}");
    }
}

#[test]
fn a_grid_that_threads_share_matches_the_minors() {
    let (budget, ring, mut rng) =
        (Budget::unlimited(), Ring::new(["x", "c", "b", "a"]).unwrap(), Rng::new(1));
    let (x, p, q) = (ring.var("x").unwrap(), rng.poly(&ring, 20, 4, 5), rng.poly(&ring, 20, 4, 5));
    for j in 0..2 {
        let by = |method| {
            SubresultantChain::new(&p, &q, x, method, &budget).unwrap().subresultant(j, &budget)
        };
        assert_eq!(by(Method::Modular), by(Method::Bezout));
    }
}
