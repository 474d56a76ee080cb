//! Many small rational roots, which are far cheaper to divide out than to isolate.

use malachite::base::num::arithmetic::traits::ModInverse;
use poly_core::{Budget, Integer, Rational, Result, UniPoly, Zp};

/// With a degree outside this range, or fewer roots modulo a prime, the search does not pay.
const DEGREES: std::ops::Range<usize> = 24..20_000;
const MIN_ROOTS: usize = 12;

/// Some rational roots of the squarefree `p`, and `p` without them.
pub(crate) fn split_rational_roots(
    p: &UniPoly,
    budget: &Budget,
) -> Result<(Vec<Rational>, UniPoly)> {
    let (mut roots, mut rest) = (Vec::new(), p.clone());
    let field =
        (p.degree() as u64 + 100..).find_map(Zp::new).filter(|_| DEGREES.contains(&p.degree()));
    let Some(field) = field else { return Ok((roots, rest)) };
    // The prime is below 2^15, so products modulo its square fit in a word.
    let (prime, square) = (field.modulus(), field.modulus().pow(2));
    let residues: Vec<u64> = p.coefficients().iter().rev().map(|c| residue(c, square)).collect();
    let small: Vec<u64> = residues.iter().map(|c| c % prime).collect();
    let mut values = vec![0u32; prime as usize];
    let reciprocal = (1 << 32) / prime;
    for &c in &small {
        budget.spend(prime)?;
        // Barrett's reduction, to below twice the prime, at every residue at once.
        for (value, x) in values.iter_mut().zip(0u32..) {
            let sum = *value * x + c as u32;
            *value = sum - ((u64::from(sum) * reciprocal) >> 32) as u32 * prime as u32;
        }
    }
    let found: Vec<u64> =
        (0..prime).filter(|&x| u64::from(values[x as usize]) % prime == 0).collect();
    let large: Vec<u64> = p.coefficients().iter().rev().map(|c| Zp::LARGEST.reduce(c)).collect();
    for &x in found.iter().filter(|_| found.len() >= MIN_ROOTS) {
        budget.spend(16 * p.degree() as u64)?;
        let (value, slope) = residues.iter().fold((0, 0), |(value, slope), c| {
            ((value * x + c) % square, (slope * x + value) % square)
        });
        let Some(inverse) = (slope != 0).then(|| slope.mod_inverse(square)).flatten() else {
            continue;
        };
        let lifted = (x + square - value * inverse % square) % square;
        for (numerator, denominator) in
            fractions(lifted as i64, square as i64).filter(|&(n, d)| vanishes(&large, n, d))
        {
            if let Some(quotient) =
                rest.div_exact(&UniPoly::new([-numerator, denominator]).normalized(), budget)?
            {
                roots.push(Rational::from_signeds(numerator, denominator));
                rest = quotient;
            }
        }
    }
    Ok((roots, rest))
}

fn residue(c: &Integer, modulus: u64) -> u64 {
    let size =
        u64::try_from(&(c.unsigned_abs_ref() % poly_core::Natural::from(modulus))).unwrap_or(0);
    if *c < 0 { (modulus - size) % modulus } else { size }
}

/// The fractions congruent to `x` that Euclid's algorithm meets, if they are unusually small.
fn fractions(x: i64, modulus: i64) -> impl Iterator<Item = (i64, i64)> {
    let step = |&((r, t), (next_r, next_t)): &((i64, i64), (i64, i64))| {
        r.checked_div(next_r).map(|q| ((next_r, next_t), (r - q * next_r, t - q * next_t)))
    };
    let all =
        std::iter::successors(Some(((modulus, 0), (x, 1))), step).map(|(_, fraction)| fraction);
    all.filter(move |&(n, d)| n != 0 && 8 * (n * d).abs() < modulus)
}

/// Whether `numerator / denominator` is a root modulo the large prime; the leading coefficient is first.
fn vanishes(coefficients: &[u64], numerator: i64, denominator: i64) -> bool {
    let field = Zp::LARGEST;
    let x = field.mul(
        field.reduce(&numerator.into()),
        field.inv(field.reduce(&denominator.into())).unwrap_or(0),
    );
    coefficients.iter().fold(0, |value, &c| field.add(field.mul(value, x), c)) == 0
}
