//! LLL reduction of small integer lattices. Floating point only chooses the steps: the rows stay
//! exact, and none is dropped without an exact proof.

use poly_core::{Budget, Result};

/// Lovász's constant.
const DELTA: f64 = 0.8;

/// Each row ends with one entry outside the norm: how often the newest modulus row was added.
pub(super) struct Lattice {
    rows: Vec<Vec<i64>>,
    /// The columns of the starting identity.
    base: usize,
    width: usize,
}

/// The Gram-Schmidt coefficients and squared norms.
struct Orthogonal {
    mu: Vec<Vec<f64>>,
    norms: Vec<f64>,
}

impl Lattice {
    pub(super) fn scaled_identity(size: usize, scale: i64) -> Self {
        let row = |i| (0..=size).map(|j| if i == j { scale } else { 0 }).collect();
        Self { rows: (0..size).map(row).collect(), base: size, width: size }
    }

    pub(super) fn rank(&self) -> usize {
        self.rows.len()
    }

    pub(super) fn extra_columns(&self) -> usize {
        self.width - self.base
    }

    pub(super) fn column(&self, j: usize) -> Vec<i64> {
        self.rows.iter().map(|row| row[j]).collect()
    }

    /// Adds a column, and in front a row for its modulus.
    pub(super) fn add_column(&mut self) {
        self.width += 1;
        self.rows.iter_mut().for_each(|row| row.push(0));
        self.rows.iter_mut().for_each(|row| row[self.width - 1] = 0);
        self.rows.insert(0, (0..=self.width).map(|j| i64::from(j == self.width)).collect());
    }

    /// Sets each row's last column from its identity part and its count of the modulus.
    pub(super) fn set_last_column(
        &mut self,
        entry: impl Fn(&[i64], i64) -> Option<i64>,
    ) -> Option<()> {
        self.rows.iter_mut().try_for_each(|row| {
            row[self.width - 1] = entry(&row[..self.base], row[self.width])?;
            Some(())
        })
    }

    fn orthogonal(&self) -> Orthogonal {
        let dot = |a: &[f64], b: &[f64]| {
            let (a, b) = (a.chunks(4), b.chunks(4));
            let mut sums = [0.0; 4];
            a.zip(b).for_each(|(a, b)| {
                sums.iter_mut().zip(a.iter().zip(b)).for_each(|(s, (a, b))| *s += a * b)
            });
            sums.iter().sum::<f64>()
        };
        let (mut stars, mut out) =
            (Vec::<Vec<f64>>::new(), Orthogonal { mu: Vec::new(), norms: Vec::new() });
        for row in &self.rows {
            let mut star: Vec<f64> = row[..self.width].iter().map(|&e| e as f64).collect();
            let mut mu = vec![0.0; self.rows.len()];
            for ((earlier, norm), mu) in stars.iter().zip(&out.norms).zip(&mut mu) {
                *mu = dot(&star, earlier) / norm;
                star.iter_mut().zip(earlier).for_each(|(s, e)| *s -= *mu * e);
            }
            out.norms.push(dot(&star, &star));
            out.mu.push(mu);
            stars.push(star);
        }
        out
    }

    /// Reduces the rows; false if an entry outgrew a word, which leaves them unusable.
    pub(super) fn reduce(&mut self, budget: &Budget) -> Result<bool> {
        let n = self.rows.len();
        budget.spend((n * n * self.width) as u64)?;
        let Orthogonal { mut mu, mut norms } = self.orthogonal();
        let mut k = 1;
        for step in 0..10_000 * n * n {
            if k >= n {
                break;
            }
            if step % 64 == 0 {
                budget.spend(64 * 8 * self.width as u64)?;
            }
            for j in (0..k).rev() {
                if mu[k][j].abs() > 0.51 && !self.subtract(k, j, &mut mu) {
                    return Ok(false);
                }
            }
            let m = mu[k][k - 1];
            let swapped = norms[k] + m * m * norms[k - 1];
            if swapped >= DELTA * norms[k - 1] {
                k += 1;
                continue;
            }
            let new_m = m * norms[k - 1] / swapped;
            (norms[k - 1], norms[k]) = (swapped, norms[k - 1] * norms[k] / swapped);
            self.rows.swap(k - 1, k);
            mu.swap(k - 1, k);
            (mu[k - 1][k - 1], mu[k][k - 1]) = (0.0, new_m);
            for row in &mut mu[k + 1..] {
                let t = row[k];
                row[k] = row[k - 1] - m * t;
                row[k - 1] = t + new_m * row[k];
            }
            k = (k - 1).max(1);
        }
        Ok(true)
    }

    /// Takes the nearest multiple of row `j` from row `k`; false on overflow.
    fn subtract(&mut self, k: usize, j: usize, mu: &mut [Vec<f64>]) -> bool {
        let q = (mu[k][j] + 0.5f64.copysign(mu[k][j])) as i64;
        let (earlier, later) = mu.split_at_mut(k);
        later[0].iter_mut().zip(&earlier[j][..j]).for_each(|(a, b)| *a -= q as f64 * b);
        later[0][j] -= q as f64;
        let (earlier, later) = self.rows.split_at_mut(k);
        later[0].iter_mut().zip(&earlier[j]).all(|(a, b)| {
            b.checked_mul(q)
                .and_then(|product| a.checked_sub(product))
                .map(|new| *a = new)
                .is_some()
        })
    }

    /// Drops last rows that no vector of squared norm up to `short` can involve.
    pub(super) fn drop_long_rows(&mut self, short: i128) {
        let orthogonal = self.orthogonal();
        if orthogonal.norms.last().is_some_and(|&norm| norm > 1.2 * short as f64)
            && let Some(bounds) = self.orthogonal_bounds(&orthogonal)
        {
            self.rows
                .truncate(bounds.iter().rposition(|&bound| bound <= short).map_or(1, |i| i + 1));
        }
    }

    /// For each row, a proven lower bound on the squared norm of a vector that ends in it.
    ///
    /// A unit triangular change, rounded to integers, makes the rows nearly orthogonal. If their
    /// normalised Gram matrix is within 1/8 of the identity (Gershgorin), such a vector keeps 7/8
    /// of its last row's norm.
    fn orthogonal_bounds(&self, orthogonal: &Orthogonal) -> Option<Vec<i128>> {
        const SCALE: u32 = 24;
        let n = self.rows.len();
        let (mut inverse, mut changed) = (Vec::<Vec<f64>>::new(), Vec::<Vec<i64>>::new());
        for (i, mu) in orthogonal.mu.iter().enumerate() {
            let mut weights = vec![0.0; i];
            for (earlier, m) in inverse.iter().zip(mu) {
                weights.iter_mut().zip(earlier).for_each(|(w, e)| *w -= m * e);
            }
            weights.push(1.0);
            let mut sum = vec![0i128; self.width];
            for (weight, row) in weights.iter().zip(&self.rows) {
                let weight = ((weight * f64::from(1 << SCALE)) as i64).clamp(-1 << 48, 1 << 48);
                sum.iter_mut()
                    .zip(row)
                    .for_each(|(s, &e)| *s += i128::from(weight) * i128::from(e));
            }
            changed.push(
                sum.into_iter()
                    .map(|s| (s.abs() < 1 << 56).then_some(s as i64))
                    .collect::<Option<_>>()?,
            );
            inverse.push(weights);
        }
        let gram = |i: usize, j: usize| {
            changed[i]
                .iter()
                .zip(&changed[j])
                .map(|(&a, &b)| i128::from(a) * i128::from(b))
                .sum::<i128>()
        };
        let lengths: Vec<i128> = (0..n).map(|i| gram(i, i).isqrt()).collect();
        let near =
            |i: usize, j: usize| gram(i, j).abs() < lengths[i] * lengths[j] / (8 * n as i128);
        (0..n)
            .all(|i| (0..i).all(|j| near(i, j)))
            .then(|| lengths.iter().map(|l| (l * l / 8 * 7) >> (2 * SCALE)).collect())
    }
}
