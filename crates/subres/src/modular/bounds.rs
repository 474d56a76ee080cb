//! Bounds on the degrees and heights of subresultant coefficients.

use poly_core::Poly;

use crate::Dense;

/// The matrix of the subresultant `S_j` of `p` and `q`.
pub(super) struct Shape<'a> {
    pub(super) p: &'a Dense,
    pub(super) q: &'a Dense,
    pub(super) j: usize,
}

/// Weights are multiples of its reciprocal, so that the usual slopes are met exactly.
const GRAIN: i64 = 5040;

impl Shape<'_> {
    /// A bound on the sum of `size` over the entries in any term of the determinant that is the
    /// coefficient of `x^i`.
    ///
    /// Giving `x` a weight `w` scales rows and columns, so each `w` gives a bound: the rows' greatest
    /// weighted sizes, less the weight of the determinant. That is convex in `w`.
    pub(super) fn bound(&self, i: usize, size: &dyn Fn(&Poly) -> i64) -> i64 {
        let sizes = |p: &Dense| {
            (0..)
                .zip(p)
                .filter(|(_, c)| !c.is_zero())
                .map(|(k, c)| (k, size(c)))
                .collect::<Vec<(i128, i64)>>()
        };
        let (p, q) = (sizes(self.p), sizes(self.q));
        let (m, n, j) = (self.p.len() as i128 - 1, self.q.len() as i128 - 1, self.j as i128);
        let weight = (m - j) * (n - j) + j * (m + n - 2 * j - 1) + i as i128;
        let at = |w: i128| {
            let row = |p: &[(i128, i64)]| {
                p.iter().map(|&(k, s)| i128::from(GRAIN) * i128::from(s) + w * k).max().unwrap_or(0)
            };
            (n - j) * row(&p) + (m - j) * row(&q) - w * weight
        };
        let reach = 2
            * i128::from(GRAIN)
            * p.iter().chain(&q).map(|(_, s)| i128::from(s.abs())).max().unwrap_or(0);
        let (mut low, mut high) = (-reach, reach);
        while low < high {
            let middle = (low + high).div_euclid(2);
            if at(middle) <= at(middle + 1) { high = middle } else { low = middle + 1 }
        }
        at(low).div_euclid(GRAIN.into()).clamp(-1 << 40, 1 << 40) as i64
    }

    /// What Hadamard's inequality adds, in bits, to the rows' greatest entries.
    pub(super) fn hadamard_bits(&self) -> u64 {
        let rows = |own: &Dense, other: &Dense| {
            let entries = own.iter().filter(|c| !c.is_zero()).count();
            (other.len() - 1 - self.j) as u64 * u64::from(entries.next_power_of_two().ilog2())
        };
        // One more for the rounding down in `bound`.
        (rows(self.p, self.q) + rows(self.q, self.p)).div_ceil(2) + 1
    }
}
