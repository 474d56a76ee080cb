//! Seeded tests of sample points against random points.

use std::collections::BTreeSet;

use cadproj::{Budget, Point, Poly, Rational, Ring, oaf, oproj, sample_points};
use poly_core::{Rng, Sign};

fn signs(polys: &[Poly], point: &Point) -> Vec<Sign> {
    polys.iter().map(|p| p.sign_at(point, &Budget::unlimited()).unwrap()).collect()
}

#[test]
fn samples_realise_every_strict_sign_vector() {
    for seed in 0..90 {
        let mut rng = Rng::new(seed);
        let ring = Ring::new(["x", "y", "z"].into_iter().take(1 + seed as usize % 3)).unwrap();
        let degree = [6, 3, 1][seed as usize % 3];
        let mut polys: Vec<Poly> = (0..3).map(|_| rng.poly(&ring, 4, degree, 3)).collect();
        if seed % 6 == 1 {
            polys = polys
                .iter()
                .map(|p| {
                    p.map_exponents(&ring, |old, new| {
                        new.copy_from_slice(&[6 - 2 * old[1], old[1]])
                    })
                })
                .collect();
        }
        polys.retain(|p| !p.is_zero());
        let samples =
            sample_points(&polys, &ring.vars().collect::<Vec<_>>(), &Budget::unlimited()).unwrap();
        let seen: BTreeSet<Vec<Sign>> = samples.iter().map(|point| signs(&polys, point)).collect();
        assert!(seen.iter().all(|vector| !vector.contains(&Sign::Zero)));
        for _ in 0..200 {
            let point = ring
                .vars()
                .map(|v| (v, Rational::from_signeds(rng.signed(40), 1 + rng.below(15) as i64)))
                .collect();
            let vector = signs(&polys, &point);
            assert!(
                vector.contains(&Sign::Zero) || seen.contains(&vector),
                "{polys:?} at {point:?}"
            );
        }
    }
}

#[test]
fn the_circle_projects_to_its_ends() {
    let (ring, budget) = (Ring::new(["y", "x"]).unwrap(), Budget::unlimited());
    let polys = ["x^2 + y^2 - 1", "x - 5"].map(|text| ring.parse(text).unwrap());
    let shown = |polys: Vec<Poly>| format!("{polys:?}");
    assert_eq!(
        shown(oproj(&polys, ring.var("y").unwrap(), &budget).unwrap()),
        "[x - 5, x - 1, x + 1]"
    );
    assert_eq!(shown(oaf(&polys, &budget).unwrap()), "[x - 5, x - 1, x + 1, y, y^2 + x^2 - 1]");
}
