//! Seeded tests of the two isolation methods against each other, and of points against planted ones.

use poly_core::Rng;
use realroot::{
    Budget, Integer, Poly, Rational, RegularChain, Ring, Sign, UniPoly, isolate_descartes,
    isolate_sturm, real_points, real_root_counting, separating_points,
};

fn random(seed: u64) -> UniPoly {
    let (mut rng, ring) = (Rng::new(seed), Ring::new(["x"]).unwrap());
    let bits = [2, 6, 100][seed as usize % 3];
    let mut p = Poly::constant(&ring, 1);
    for _ in 0..=rng.below(7) {
        let degree = [1, 1, 2, 5][rng.below(4) as usize];
        p = &p
            * &Some(rng.poly(&ring, 5, degree, bits)).filter(|f| !f.is_zero()).unwrap_or(p.clone());
    }
    let step = if seed.is_multiple_of(5) { 2 } else { 1 };
    p.map_exponents(&ring, |old, new| new[0] = step * old[0]).to_univariate().unwrap()
}

#[test]
fn descartes_and_sturm_find_the_same_roots() {
    let budget = Budget::unlimited();
    for p in (0..400).map(random).filter(|p| p.degree() < 30) {
        let (fast, slow) =
            (isolate_descartes(&p, &budget).unwrap(), isolate_sturm(&p, &budget).unwrap());
        assert_eq!(fast.len(), slow.len(), "{p:?}");
        for (mut a, mut b) in fast.into_iter().zip(slow) {
            a.refine(400, &budget).unwrap();
            b.refine(400, &budget).unwrap();
            assert!(a.interval().meets(b.interval()), "{p:?}");
            assert!(a.interval().high() - a.interval().low() <= Rational::from(1) >> 400u32);
            assert_ne!(
                a.poly().sign_at(a.interval().low()) * a.poly().sign_at(a.interval().high()),
                Sign::Positive
            );
        }
    }
}

#[test]
fn separating_points_alternate_with_the_roots() {
    let budget = Budget::unlimited();
    for seed in 0..150 {
        let polys = [
            random(3 * seed),
            random(3 * seed + 1),
            random(3 * seed).mul(&random(3 * seed + 3), &budget).unwrap(),
        ];
        let mut roots =
            isolate_descartes(&polys[1].mul(&polys[2], &budget).unwrap(), &budget).unwrap();
        let points = separating_points(&polys, &budget).unwrap();
        assert_eq!(points.len(), roots.len() + 1);
        for (root, pair) in roots.iter_mut().zip(points.windows(2)) {
            assert!(
                root.compare_rational(&pair[0]).is_gt() && root.compare_rational(&pair[1]).is_lt()
            );
        }
    }
}

#[test]
fn close_and_many_roots_are_told_apart() {
    let (budget, ring) = (Budget::unlimited(), Ring::new(["x"]).unwrap());
    let count = |text: &str| {
        isolate_descartes(&ring.parse(text).unwrap().to_univariate().unwrap(), &budget)
            .unwrap()
            .len()
    };
    assert_eq!(count("x^100 - 2*(101*x - 1)^2"), 4);
    assert_eq!(
        count(&(1..=90).map(|i| format!("(7*x^2 - x - {i})")).collect::<Vec<_>>().join("*")),
        180
    );
}

#[test]
fn decimals_are_rounded_correctly() {
    let budget = Budget::unlimited();
    let decimals = |c: &[i32], digits| {
        let roots = isolate_descartes(&UniPoly::new(c.iter().copied()), &budget).unwrap();
        roots.into_iter().map(|mut root| root.decimal(digits, &budget).unwrap()).collect::<Vec<_>>()
    };
    assert_eq!(decimals(&[-1, 0, 64], 2), ["-0.13", "0.13"]);
    assert_eq!(decimals(&[-3, 0, 1], 0), ["-2", "2"]);
    assert_eq!(decimals(&[1, 1000], 2), ["0.00"]);
}

#[test]
fn signs_at_tower_points_match_planted_coordinates() {
    let (budget, ring) = (Budget::unlimited(), Ring::new(["z", "y", "x"]).unwrap());
    let parse = |text: &str| ring.parse(text).unwrap();
    for seed in 0..40 {
        let mut rng = Rng::new(seed);
        // Above x = ±√2, the roots are y = x, k, 1/2 and z = ±y·x.
        let k = 1 + rng.below(5);
        let polys = [
            parse("x^2 - 2"),
            parse(&format!("(y - x)*(y - {k})*(2*y - 1)*(y^2 + 1)")),
            parse("z^2 - 2*y^2"),
        ];
        let chain = RegularChain::new(&ring, &polys, &budget).unwrap();
        let mut points = real_points(&chain, &[], &budget).unwrap();
        assert_eq!(points.len(), 12);
        let mut zeros = |p: Poly| {
            points
                .iter_mut()
                .map(|x| x.sign_of(&p, &budget).unwrap())
                .filter(|&s| s == Sign::Zero)
                .count()
        };
        assert_eq!(
            [zeros(parse("z - x*y")), zeros(parse("z - 2")), zeros(parse("y - x"))],
            [6, 2, 4]
        );
        let tiny = &parse("y - x").scale(&(Integer::from(1) << 900u32)) + &parse("1");
        assert_eq!(zeros(tiny), 0);
        let p = rng.poly(&ring, 4, 2, 3);
        let off = 12 - zeros(p.clone());
        let count = |p: Poly| real_root_counting(&chain, &[p], &budget).unwrap();
        assert_eq!(count(-&p) + count(p), off);
        let z = ring.var("z").unwrap();
        assert_eq!(
            points
                .iter_mut()
                .filter_map(|x| x.coordinate(z, &budget).unwrap().interval().exact().cloned())
                .count(),
            4
        );
    }
}

#[test]
fn rational_roots_that_are_divided_out_keep_their_places() {
    let (budget, ring) = (Budget::unlimited(), Ring::new(["x"]).unwrap());
    let linear = (-12..=12).map(|i| format!("(2*x - ({i}))")).collect::<Vec<_>>().join("*");
    let p = ring
        .parse(&format!("{linear}*(x^2 - 2)*(x^3 - 99)*(1000*x - 1001)"))
        .unwrap()
        .to_univariate()
        .unwrap();
    let (fast, slow) =
        (isolate_descartes(&p, &budget).unwrap(), isolate_sturm(&p, &budget).unwrap());
    assert_eq!(fast.len(), 29);
    for (mut a, mut b) in fast.into_iter().zip(slow) {
        assert_eq!(a.decimal(20, &budget), b.decimal(20, &budget));
    }
}

#[test]
fn roots_above_a_point_do_not_depend_on_its_conjugates() {
    let (ring, budget) = (Ring::new(["z", "y", "x"]).unwrap(), Budget::unlimited());
    let sqrt_2 = realroot::isolate_descartes(&realroot::UniPoly::new([-2, 0, 1]), &budget).unwrap();
    let count = |text: &str, links: &[&str]| {
        let links: Vec<_> = links.iter().map(|link| ring.parse(link).unwrap()).collect();
        let found = realroot::roots_above(&ring.parse(text).unwrap(), &sqrt_2, &links, &budget);
        found.unwrap().map(|roots| roots.len())
    };
    for links in [&[][..], &["y + x"], &["(x^2 - 2)*y"]] {
        // Here `y = -x`. The first vanishes identically where `y = x`, so its norm is zero.
        assert_eq!(count("(y - x)*(z^2 - y)", links), Some(2));
        assert_eq!(count("(y + x)*(z^2 - y)", links), None);
        assert_eq!(count("(y + x)*z^3 + z^2 - x", links), Some(0));
        assert_eq!(count("(z - y)*(z + x)*(z - 1)", links), Some(2));
    }
}
