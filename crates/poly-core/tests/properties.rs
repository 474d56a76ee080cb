//! Seeded comparisons of the arithmetic with naive references and identities.

use poly_core::{Budget, Error, Integer, Point, Poly, PolyBuilder, Rational, Ring, Rng, Zp};

fn ring(vars: usize) -> Ring {
    Ring::new((0..vars).map(|i| format!("x{i}"))).unwrap()
}

fn naive_product(a: &Poly, b: &Poly) -> Poly {
    let mut builder = PolyBuilder::new(a.ring());
    for s in a.terms() {
        for t in b.terms() {
            let exponents: Vec<u32> =
                a.ring().vars().map(|v| s.exponent(v) + t.exponent(v)).collect();
            builder.push(&exponents, s.coefficient() * t.coefficient());
        }
    }
    builder.finish()
}

/// Pairs on both sides of every threshold: layout, accumulator, array and dense product.
fn pairs() -> impl Iterator<Item = (Poly, Poly)> {
    const BITS: [u64; 12] = [1, 8, 29, 31, 60, 63, 64, 65, 128, 300, 1500, 1600];
    (0..1500).map(|seed| {
        let mut rng = Rng::new(seed);
        let ring = ring([0, 1, 1, 2, 2, 3, 5, 10, 11, 25][rng.below(10) as usize]);
        let degree = [1, 2, 5, 31, 33, 200, 70_000][rng.below(7) as usize];
        let mut poly = || {
            let most = if seed % 25 == 0 { 300 } else { 25 };
            let (terms, bits) = (rng.below(most) as usize, BITS[rng.below(12) as usize]);
            rng.poly(&ring, terms, degree, bits)
        };
        (poly(), poly())
    })
}

#[test]
fn products_match_the_naive_ones_and_divide_back() {
    let budget = Budget::unlimited();
    for (a, b) in pairs() {
        let product = &a * &b;
        assert_eq!(product, naive_product(&a, &b));
        if !b.is_constant() {
            assert_eq!(product.div_exact(&b, &budget), Ok(Some(a.clone())));
            let off = &product + &Poly::constant(a.ring(), 1);
            assert_eq!(off.div_exact(&b, &budget), Ok(None));
        }
    }
}

#[test]
fn sums_of_products_match_their_parts() {
    for (a, b) in pairs().take(400) {
        let sum = Poly::sum_of_products(
            a.ring(),
            &[(&a, &a), (&a, &b)],
            &[(&b, &b)],
            &Budget::unlimited(),
        );
        assert_eq!(sum.unwrap(), &(&(&a * &a) + &(&a * &b)) - &(&b * &b));
    }
}

#[test]
fn a_fault_in_a_middle_term_makes_a_division_inexact() {
    for seed in 0..300 {
        let (mut rng, ring) = (Rng::new(seed), ring(3));
        let (a, b, c) =
            (rng.poly(&ring, 9, 4, 5), rng.poly(&ring, 6, 3, 5), rng.poly(&ring, 1, 4, 20));
        assert_eq!((&(&a * &b) + &c).div_exact(&b, &Budget::unlimited()), Ok(None));
    }
}

#[test]
fn a_quotient_may_be_far_taller_than_the_dividend() {
    let ring = ring(1);
    let (a, b) = (ring.parse("(x0^60 - 1)^30").unwrap(), ring.parse("(x0 - 1)^30").unwrap());
    let quotient = a.div_exact(&b, &Budget::unlimited()).unwrap().unwrap();
    assert!(quotient.height() > 128);
    assert_eq!(&quotient * &b, a);
}

#[test]
fn pseudo_division_satisfies_its_identity() {
    let budget = Budget::unlimited();
    for seed in 0..300 {
        let (mut rng, ring) = (Rng::new(seed), ring(3));
        let (a, b) = (rng.poly(&ring, 8, 5, 3), rng.poly(&ring, 4, 2, 2));
        for v in ring.vars().filter(|_| !b.is_zero()) {
            let division = a.pseudo_divide(&b, v, &budget).unwrap();
            let lead = |e| b.coefficient(v, b.degree(v)).pow(e, &budget).unwrap();
            assert_eq!(
                &lead(division.exponent) * &a,
                &(&division.quotient * &b) + &division.remainder
            );
            assert!(division.remainder.is_zero() || division.remainder.degree(v) < b.degree(v));
            let full = (a.degree(v) + 1).saturating_sub(b.degree(v));
            assert_eq!(
                a.prem(&b, v, &budget).unwrap(),
                &division.remainder * &lead(full - division.exponent)
            );
        }
    }
}

#[test]
fn evaluation_is_a_homomorphism() {
    for seed in 0..200 {
        let (mut rng, ring) = (Rng::new(seed), ring(3));
        let (a, b) = (rng.poly(&ring, 8, 3, 2), rng.poly(&ring, 8, 3, 2));
        let mut value = || Rational::from_signeds(rng.signed(3), 1 + rng.below(3) as i64);
        let point: Point = ring.vars().map(|v| (v, value())).collect();
        let at = |p: &Poly| p.value_at(&point, &Budget::unlimited()).unwrap();
        assert_eq!(at(&(&(&a * &b) - &a)), at(&a) * at(&b) - at(&a));
        assert_eq!(a.sign_at(&point, &Budget::unlimited()), Ok(poly_core::Sign::of(&at(&a))));
    }
}

#[test]
fn printing_reads_back_whatever_the_names() {
    let ring = Ring::new(["α", "x[1]", "a<b", "2|\\", "x_1"]).unwrap();
    for seed in 0..100 {
        let p = Rng::new(seed).poly(&ring, 6, 2, 70);
        assert_eq!(ring.parse(&p.to_string()), Ok(p));
    }
}

#[test]
fn parsing_keeps_the_sign_and_names_its_faults() {
    let ring = ring(1);
    assert_eq!(ring.parse("x0/(-2) + (1/3)^2"), ring.parse("-9*x0 + 2"));
    for text in ["", "y", "x0^-1", "1/x0", "1/0", "(x0", "x0 x0", &"(".repeat(9999)] {
        assert!(matches!(ring.parse(text), Err(Error::Syntax { .. })), "{text}");
    }
}

#[test]
fn exponents_and_rings_fail_rather_than_mix() {
    let budget = Budget::unlimited();
    let p = ring(2).parse("x0^4000000000 + x1").unwrap();
    assert_eq!(p.mul(&p, &budget), Err(Error::TooLarge("an exponent")));
    assert_eq!(p.mul(&ring(3).parse("x0").unwrap(), &budget), Err(Error::MixedRings));
    assert_eq!(ring(1).parse("9^999999999"), Err(Error::TooLarge("a number")));
}

#[test]
fn a_work_limit_stops_a_product() {
    let p = Rng::new(1).poly(&ring(4), 2000, 20, 10);
    assert_eq!(p.mul(&p, &Budget::unlimited().with_work_limit(100_000)), Err(Error::Spent));
}

#[test]
fn modular_arithmetic_matches_wide_integers() {
    let mut rng = Rng::new(1);
    for field in Zp::large_primes().take(12).chain([2, 3, 65_537].map(|p| Zp::new(p).unwrap())) {
        assert_eq!(Zp::new(field.modulus()), Some(field));
        let p = u128::from(field.modulus());
        for _ in 0..500 {
            let (a, b) = (rng.below(field.modulus()), rng.below(field.modulus()));
            assert_eq!(u128::from(field.mul(a, b)), u128::from(a) * u128::from(b) % p);
            assert_eq!(field.add(field.sub(a, b), b), a);
            assert_eq!(field.inv(a).map(|i| field.mul(i, a)), (a != 0).then_some(1));
            let wide = u128::from(rng.word()) << 64 | u128::from(rng.word());
            assert_eq!(u128::from(field.reduce_wide(wide)), wide % p);
            assert_eq!(u128::from(field.neg(field.reduce(&-Integer::from(wide)))), wide % p);
        }
    }
}

#[test]
fn a_large_block_that_does_not_fit_ends_the_budget() {
    let budget = Budget::unlimited().with_memory_gauge(|bytes| bytes <= 8 << 20);
    assert_eq!((budget.reserve::<u64>(1 << 20), budget.spend(0)), (Ok(()), Ok(())));
    assert!(budget.clone().reserve::<u64>((1 << 20) + 1).is_err());
    assert!(budget.spend(0).is_err_and(|error| error.is_interruption()));
}

#[test]
fn a_race_repeats_no_share_and_lets_a_method_wait_for_another() {
    use poly_core::{Entrant, Error, Shares, Turn};
    type Log = Vec<&'static str>;
    let needs_hint: Entrant<Log, u32> = (Shares::new(&[5, 5, 5, 50], 1), |log, budget| {
        if !log.contains(&"hint") {
            return Ok(Turn::Waiting);
        }
        log.push("try");
        budget.spend(50).map(|()| Turn::Won(7))
    });
    let gives_hint: Entrant<Log, u32> = (Shares::UNLIMITED, |log, _| {
        log.push("hint");
        Ok(Turn::Retired)
    });
    let (budget, mut log) = (Budget::unlimited(), Log::new());
    assert_eq!(budget.race(&mut log, &[needs_hint, gives_hint]), Ok(7));
    assert_eq!(log, ["hint", "try", "try"]);
    assert!(matches!(budget.race(&mut Log::new(), &[needs_hint]), Err(Error::Invalid(_))));
    let short = Budget::unlimited().with_work_limit(30);
    assert_eq!(short.race(&mut Log::new(), &[needs_hint, gives_hint]), Err(Error::Spent));
}
