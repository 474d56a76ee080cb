//! `sample` on sets whose connected components are known by construction.

use itertools::Itertools;
use sas::{Budget, Ring};
use sas_io::read_system;

/// A set, polynomials whose signs are constant on each of its components and tell them apart, and
/// the number of the components.
struct Known {
    set: &'static str,
    labels: &'static [&'static str],
    components: usize,
}

const IN_THREE: [Known; 6] = [
    Known { set: "X*Y*Z = 1", labels: &["X", "Y"], components: 4 },
    // Two spheres, one inside the other, and their centre.
    Known {
        set: "(X^2 + Y^2 + Z^2)*(X^2 + Y^2 + Z^2 - 1)*(X^2 + Y^2 + Z^2 - 4) = 0",
        labels: &["X^2 + Y^2 + Z^2 - 1"],
        components: 3,
    },
    // A cone that falls apart without its tip.
    Known { set: "Z^2 >= X^2 + Y^2, Z != 0", labels: &["Z"], components: 2 },
    // Whitney's umbrella, cut down to two pieces of its handle.
    Known { set: "X^2 = Y^2*Z, Z < 0, Z != -1", labels: &["Z + 1"], components: 2 },
    // A sphere and a cylinder meet in two circles.
    Known { set: "X^2 + Y^2 + Z^2 = 3, X^2 + Y^2 = 1", labels: &["Z"], components: 2 },
    // Four lines that only weak inequalities describe.
    Known { set: "(X^2 - 1)^2 + (Y^2 - 2)^2 <= 0", labels: &["X", "Y"], components: 4 },
];

const IN_FOUR: [Known; 6] = [
    Known { set: "X*Y*Z*W = 1", labels: &["X", "Y", "Z"], components: 8 },
    // The invertible matrices of order two, and the orthogonal ones.
    Known { set: "X*W - Y*Z != 0", labels: &["X*W - Y*Z"], components: 2 },
    Known {
        set: "X^2 + Y^2 = 1, Z^2 + W^2 = 1, X*Z + Y*W = 0",
        labels: &["X*W - Y*Z"],
        components: 2,
    },
    // The product of two hyperbolas.
    Known { set: "X*Y = 1, Z*W = -1", labels: &["X", "Z"], components: 4 },
    // All its points lie where the initial vanishes: a hyperbola, and nothing above the origin.
    Known { set: "(Z*X - Y)*W^2 + Z*W + 1 = 0, X^2 + Y^2 <= 0", labels: &["Z"], components: 2 },
    // A ball, and a point beside it.
    Known {
        set: "(X^2 + Y^2 + Z^2 + W^2 - 1)*((X - 2)^2 + Y^2 + Z^2 + W^2) <= 0",
        labels: &["2*X - 3"],
        components: 2,
    },
];

/// Invertible changes of coordinates, which keep the components and change every chain.
const COORDINATES: [[&str; 4]; 3] =
    [["x", "y", "z", "w"], ["z", "(x - 1)", "y", "w"], ["(x + z)", "y", "(2*z + 1)", "(w - y)"]];

fn check(known: &Known, names: &[&str]) {
    let (ring, budget) = (Ring::new(names.to_vec()).unwrap(), Budget::unlimited());
    for coordinates in COORDINATES {
        let changed = |text: &str| {
            let pairs = "XYZW".chars().zip(coordinates);
            pairs.fold(text.to_owned(), |text, (old, new)| text.replace(old, new))
        };
        let problem = read_system(&changed(known.set), Some(&ring)).unwrap().problem;
        let labels = known.labels.iter().map(|p| ring.parse(&changed(p)).unwrap()).collect_vec();
        let met = sas::sample(&problem, &budget).unwrap().into_iter().map(|mut point| {
            labels.iter().map(|p| point.sign_of(p, &budget).unwrap() as i32).collect_vec()
        });
        assert_eq!(met.unique().count(), known.components, "{}", changed(known.set));
    }
}

#[test]
fn each_component_in_three_variables_has_a_sample() {
    IN_THREE.iter().for_each(|known| check(known, &["z", "y", "x"]));
}

#[test]
fn each_component_in_four_variables_has_a_sample() {
    IN_FOUR.iter().for_each(|known| check(known, &["w", "z", "y", "x"]));
}
