//! The inputs of the kernel benchmarks: the classic ones, and some from the table runs.

use cadproj::{CadOptions, FactorCache, OpenCad};
use poly_core::{Budget, Poly, Result, Ring, Rng};

use crate::Operation::{self, Divide, Factor, FactorUnivariate, Gcd, Isolate, Multiply, Resultant};
use crate::{Case, row};

fn case(
    operation: Operation,
    name: impl Into<String>,
    input: impl Fn() -> Result<Vec<Poly>> + Send + Sync + 'static,
) -> Case {
    Case { operation, name: name.into(), input: Box::new(input) }
}

fn parse(vars: &str, texts: &[&str]) -> Result<Vec<Poly>> {
    let ring = Ring::new(vars.split(' '))?;
    texts.iter().map(|text| ring.parse(text)).collect()
}

fn random<const N: usize>(vars: &str, terms: usize, degree: u32, bits: u64) -> Result<[Poly; N]> {
    let (ring, mut rng) = (Ring::new(vars.split(' '))?, Rng::new(1));
    Ok(std::array::from_fn(|_| rng.poly(&ring, terms, degree, bits)))
}

/// `p` in a ring of just its variables.
fn alone(p: &Poly) -> Result<Poly> {
    p.to_ring(&Ring::new(p.vars().rev().map(|v| p.ring().name(v)))?)
}

/// The pre-regular system of a table row that has the largest border.
fn pre_regular(name: &str) -> Result<sas::PreRegularSas> {
    let (problem, budget) = (row(name).expect("a table row").problem(), Budget::unlimited());
    let all = sas::generate_pre_regular_sas(&problem.systems(&budget)?[0], &budget)?;
    Ok(all
        .into_iter()
        .max_by_key(|pre| pre.border().iter().map(Poly::term_count).sum::<usize>())
        .expect("a solvable system"))
}

/// The polynomial of highest degree in a row's chain, with the square of its main variable made a
/// variable if only that occurs.
fn eliminant(name: &str) -> Result<Poly> {
    let p = alone(pre_regular(name)?.chain().polys().max_by_key(|t| t.mdeg()).expect("a chain"))?;
    let x = p.mvar().expect("a main variable");
    p.deflate(x, Poly::common_step([&p], x))
}

fn discriminant(p: &Poly) -> Result<Poly> {
    subres::discriminant(p, p.mvar().expect("a main variable"), &Budget::unlimited())
}

/// The two largest border polynomials of a row, in a ring of the free variables.
fn border_pair(name: &str) -> Result<Vec<Poly>> {
    let pre = pre_regular(name)?;
    let ring =
        Ring::new(pre.chain().free_vars().iter().rev().map(|&v| pre.chain().ring().name(v)))?;
    let mut border = pre.border().to_vec();
    border.sort_by_key(Poly::term_count);
    border.iter().rev().take(2).map(|p| p.to_ring(&ring)).collect()
}

/// The univariate projection polynomials of a row's border.
fn projection(name: &str) -> Result<Vec<Poly>> {
    let pre = pre_regular(name)?;
    let cad = OpenCad::new(
        pre.border(),
        &pre.chain().free_vars(),
        CadOptions::default(),
        &FactorCache::new(),
        &Budget::unlimited(),
    )?;
    cad.levels().take(1).flat_map(|(_, polys)| polys).map(alone).collect()
}

fn swinnerton_dyer(primes: &[u32]) -> Result<Vec<Poly>> {
    let [first, shift] = &parse("y x", &["x", "x + y"])?[..] else { unreachable!() };
    let (ring, budget) = (first.ring(), Budget::unlimited());
    let [x, y] = ["x", "y"].map(|name| ring.var(name).expect("a variable"));
    let p = primes.iter().try_fold(first.clone(), |p, prime| {
        let shifted =
            p.coefficients(x)?.iter().rev().fold(Poly::zero(ring), |sum, c| &(&sum * shift) + c);
        subres::resultant(&shifted, &ring.parse(&format!("y^2 - {prime}"))?, y, &budget)
    });
    Ok(vec![alone(&p?)?])
}

fn chebyshev(degree: u32) -> Result<Vec<Poly>> {
    let [one, x, twice] = &parse("x", &["1", "x", "2*x"])?[..] else { unreachable!() };
    Ok(vec![
        (0..degree).fold((one.clone(), x.clone()), |(a, b), _| (b.clone(), &(twice * &b) - &a)).0,
    ])
}

/// Every benchmark, grouped by operation.
pub fn cases() -> Vec<Case> {
    let mut all = Vec::new();
    for operation in [Multiply, Divide] {
        all.extend([
            case(operation, "Fateman, power 20", || {
                parse("x y z t", &["(1+x+y+z+t)^20", "(1+x+y+z+t)^20 + 1"])
            }),
            case(operation, "Pearce, power 12", || {
                parse(
                    "x y z t u",
                    &["(1+x+y+2*z^2+3*t^3+5*u^5)^12", "(1+u+t+2*z^2+3*y^3+5*x^5)^12"],
                )
            }),
            case(operation, "p3p, two border polynomials", || border_pair("p3p")),
        ]);
    }
    all.extend([
        case(Gcd, "dense, 3 variables", || {
            parse(
                "x y z",
                &[
                    "((1+3*x+5*y+7*z)^12-1)*((1-3*x-5*y+7*z)^12+1)",
                    "((1+3*x+5*y+7*z)^12-1)*((1+3*x+5*y-7*z)^12+1)",
                ],
            )
        }),
        case(Gcd, "sparse, 8 variables", || {
            random("a b c d e f g h", 150, 6, 20).map(|[g, a, b]| vec![&g * &a, &g * &b])
        }),
        case(Gcd, "p3p, discriminant and its derivative", || {
            let p = alone(&discriminant(&eliminant("p3p")?)?)?;
            Ok(vec![p.derivative(p.mvar().expect("a main variable")), p])
        }),
        case(Factor, "Fateman, power 10", || {
            parse("x y z t", &["((1+x+y+z+t)^10 + 1)*((1+x+y+z+t)^10 + 2)"])
        }),
        case(Factor, "sparse, 6 variables", || {
            random("a b c d e f", 30, 5, 20).map(|[a, b, c]| vec![&(&a * &b) * &c])
        }),
        case(Factor, "dense, 2 variables", || {
            random("x y", 900, 25, 12).map(|[a, b]| vec![&a * &b])
        }),
        case(Factor, "p3p-isosceles, discriminant", || {
            Ok(vec![alone(&discriminant(&eliminant("p3p-isosceles")?)?)?])
        }),
        case(Factor, "p3p, discriminant", || Ok(vec![alone(&discriminant(&eliminant("p3p")?)?)?])),
        case(FactorUnivariate, "Swinnerton-Dyer, degree 128", || {
            swinnerton_dyer(&[2, 3, 5, 7, 11, 13, 17])
        }),
        case(FactorUnivariate, "three random of degree 60", || {
            random("x", 200, 60, 100).map(|[a, b, c]| vec![&(&a * &b) * &c])
        }),
        case(FactorUnivariate, "x^360 - 1", || parse("x", &["x^360 - 1"])),
        case(FactorUnivariate, "lichtblau, a discriminant", || {
            Ok(vec![alone(&discriminant(&eliminant("lichtblau")?)?)?])
        }),
        case(Resultant, "dense, degree 20, 2 variables", || {
            random::<2>("x y", 600, 20, 30).map(Vec::from)
        }),
        case(Resultant, "dense, degree 5, 3 variables", || {
            random::<2>("x y z", 250, 5, 10).map(Vec::from)
        }),
        case(Resultant, "sparse, degree 4, 6 variables", || {
            random::<2>("x a b c d e", 9, 4, 10).map(Vec::from)
        }),
        case(Resultant, "discriminant of the general degree 8", || {
            parse("x a b c d e f g h i", &["a*x^8+b*x^7+c*x^6+d*x^5+e*x^4+f*x^3+g*x^2+h*x+i"])
        }),
        case(Resultant, "bm05-2, two border polynomials", || border_pair("bm05-2")),
    ]);
    for name in ["lichtblau", "xia", "p3p-isosceles", "p3p"] {
        all.push(case(Resultant, format!("{name}, discriminant"), move || {
            Ok(vec![eliminant(name)?])
        }));
    }
    for n in [100, 300, 1000] {
        all.extend([
            case(Isolate, format!("Chebyshev, degree {n}"), move || chebyshev(n)),
            case(Isolate, format!("Wilkinson, degree {n}"), move || {
                parse("x", &[&(1..=n).map(|k| format!("(x - {k})")).collect::<Vec<_>>().join("*")])
            }),
            case(Isolate, format!("Mignotte, degree {n}"), move || {
                parse("x", &[&format!("x^{n} - 2*(5*x - 1)^2")])
            }),
            case(Isolate, format!("random, degree {n}"), move || {
                random::<1>("x", 8 * n as usize, n, 100).map(Vec::from)
            }),
        ]);
    }
    all.extend(
        ["bm05-2", "solotareff-4b", "cinquin-3-4", "lichtblau"]
            .map(|name| case(Isolate, format!("{name}, projection"), move || projection(name))),
    );
    all
}
