//! The wanted coefficients modulo one group of primes: evaluation, Euclid, interpolation.

use poly_core::{Budget, Integer, Result, Rng, Zp};

use super::Plan;
use super::euclid::subresultant;
use super::grid::Grid;
use super::lanes::{LANES, Moduli, Vector};

/// What every group of primes shares.
pub(super) struct Job<'a> {
    plan: &'a Plan<'a>,
    grid: &'a Grid,
    /// The inputs' coefficients, ordered so that terms which merge are adjacent.
    integers: Vec<&'a Integer>,
    levels: Vec<Level>,
    /// For each value left after the last level, its place among the coefficients of `p` then `q`.
    places: Vec<usize>,
}

/// The substitution of one axis.
struct Level {
    exponents: Vec<u32>,
    /// Where each run of terms that merge into one ends.
    ends: Vec<usize>,
    degree: usize,
}

/// Denominators are inverted this many at a time, with one true inversion.
const BATCH: usize = 256;

impl<'a> Job<'a> {
    pub(super) fn new(plan: &'a Plan<'a>, grid: &'a Grid) -> Self {
        let mut terms = Vec::new();
        for (place, c) in (0..).zip(plan.p.iter().chain(plan.q)) {
            for term in c.terms() {
                let exponents =
                    plan.axes.iter().rev().map(|axis| term.exponent(axis.v) / axis.step);
                terms.push((
                    [place].into_iter().chain(exponents).collect::<Vec<u32>>(),
                    term.coefficient(),
                ));
            }
        }
        terms.sort_by(|a, b| a.0.cmp(&b.0));
        let mut keys: Vec<&[u32]> = terms.iter().map(|(key, _)| &key[..]).collect();
        let mut levels = Vec::new();
        for last in (1..=plan.axes.len()).rev() {
            let exponents: Vec<u32> = keys.iter().map(|key| key[last]).collect();
            let ends = (1..=keys.len())
                .filter(|&i| keys.get(i).is_none_or(|key| key[..last] != keys[i - 1][..last]))
                .collect();
            levels.push(Level {
                degree: exponents.iter().copied().max().unwrap_or(0) as usize,
                exponents,
                ends,
            });
            keys.iter_mut().for_each(|key| *key = &key[..last]);
            keys.dedup();
        }
        let places = keys.iter().map(|key| key[0] as usize).collect();
        Self { plan, grid, integers: terms.iter().map(|(_, c)| *c).collect(), levels, places }
    }

    /// Each wanted coefficient in turn, over the grid; `None` if these primes or points are unlucky.
    #[allow(unsafe_code)]
    pub(super) fn image(
        &self,
        fields: &[Zp; LANES],
        budget: &Budget,
    ) -> Result<Option<Vec<Vector>>> {
        // Baseline x86-64 has no fused multiply-add, and emulating it is dozens of times slower.
        #[cfg(target_arch = "x86_64")]
        {
            if is_x86_feature_detected!("avx512f") {
                // SAFETY: the processor has the feature that the function is compiled for.
                return unsafe { self.image_avx512(fields, budget) };
            }
            if is_x86_feature_detected!("avx2") && is_x86_feature_detected!("fma") {
                // SAFETY: as above.
                return unsafe { self.image_avx2(fields, budget) };
            }
        }
        self.image_portable(fields, budget)
    }

    #[cfg(target_arch = "x86_64")]
    #[target_feature(enable = "avx512f")]
    fn image_avx512(&self, fields: &[Zp; LANES], budget: &Budget) -> Result<Option<Vec<Vector>>> {
        self.image_portable(fields, budget)
    }

    #[cfg(target_arch = "x86_64")]
    #[target_feature(enable = "avx2,fma")]
    fn image_avx2(&self, fields: &[Zp; LANES], budget: &Budget) -> Result<Option<Vec<Vector>>> {
        self.image_portable(fields, budget)
    }

    #[inline(always)]
    pub(super) fn image_portable(
        &self,
        fields: &[Zp; LANES],
        budget: &Budget,
    ) -> Result<Option<Vec<Vector>>> {
        let m = Moduli::new(fields);
        // Along each axis the points are `origin, origin + 1, ...`.
        let mut rng = Rng::new(fields[0].modulus());
        let origins: Vec<f64> = self.levels.iter().map(|_| rng.below(1 << 46) as f64).collect();
        let Some(mut values) = self.evaluate(&m, &origins, budget)? else { return Ok(None) };
        for values in values.chunks_mut(self.grid.len()) {
            self.interpolate(&m, &origins, values, budget)?;
        }
        Ok(Some(values))
    }

    #[inline(always)]
    fn evaluate(
        &self,
        m: &Moduli,
        origins: &[f64],
        budget: &Budget,
    ) -> Result<Option<Vec<Vector>>> {
        let (plan, count) = (self.plan, self.grid.len());
        budget.spend(
            20_000
                + self.integers.iter().map(|c| 32 * c.unsigned_abs_ref().limb_count()).sum::<u64>(),
        )?;
        let mut stages = vec![Vec::new(); self.levels.len() + 1];
        stages[0] = self.integers.iter().map(|c| m.vector(|_, field| field.reduce(c))).collect();
        let mut values = vec![Vector::ZERO; count * plan.wanted.len()];
        let (mut a, mut b, mut powers) = (Vec::new(), Vec::new(), Vec::new());
        let work = plan.point_work();
        for start in (0..count).step_by(BATCH) {
            let (mut denominators, mut product) = (Vec::with_capacity(BATCH), Vector::ONE);
            for index in start..count.min(start + BATCH) {
                if index % 32 == 0 || work > 100_000 {
                    budget.spend(if work > 100_000 {
                        work
                    } else {
                        work * (count - index).min(32) as u64
                    })?;
                }
                let point = self.grid.point(index);
                for axis in point.iter().rposition(|&e| e > 0).unwrap_or(0)..point.len() {
                    let (done, rest) = stages.split_at_mut(axis + 1);
                    let x = Vector([origins[axis] + f64::from(point[axis]); LANES]);
                    self.levels[axis].substitute(m, x, &done[axis], &mut rest[0], &mut powers);
                }
                a.clear();
                a.resize(plan.p.len() + plan.q.len(), Vector::ZERO);
                for (&place, &value) in self.places.iter().zip(&stages[point.len()]) {
                    a[place] = m.reduce(a[place].add(value));
                }
                b.clear();
                b.extend(a.drain(plan.p.len()..));
                let Some(denominator) = subresultant(m, &mut a, &mut b, plan.j) else {
                    return Ok(None);
                };
                for (output, &c) in a[plan.wanted.clone()].iter().enumerate() {
                    values[output * count + index] = m.mul(c, product);
                }
                product = m.mul(product, denominator);
                denominators.push(denominator);
            }
            let mut inverse = m.inv(product);
            for (offset, &denominator) in denominators.iter().enumerate().rev() {
                for value in values[start + offset..].iter_mut().step_by(count) {
                    *value = m.mul(*value, inverse);
                }
                inverse = m.mul(inverse, denominator);
            }
        }
        Ok(Some(values))
    }

    /// Newton's form along every axis, then the monomial form along every axis: in that order it
    /// is valid on a grid cut off by total degree.
    #[inline(always)]
    fn interpolate(
        &self,
        m: &Moduli,
        origins: &[f64],
        values: &mut [Vector],
        budget: &Budget,
    ) -> Result<()> {
        let longest = self.plan.axes.last().map_or(0, |axis| axis.degree);
        let scales = inverse_factorials(m, longest);
        let mut line = Vec::new();
        for newton in [true, false] {
            for (axis, &origin) in origins.iter().enumerate() {
                for start in 0..values.len() {
                    if self.grid.point(start)[axis] > 0 {
                        continue;
                    }
                    line.clear();
                    line.extend(self.grid.line(axis, start).map(|i| values[i]));
                    for pass in 1..line.len() {
                        if pass % 256 == 0 {
                            budget.spend(0)?;
                        }
                        if newton {
                            difference(m, &mut line[pass - 1..], pass % 4 == 0);
                            line[pass - 1] = m.mul(m.reduce(line[pass - 1]), scales[pass - 1]);
                        } else {
                            let low = line.len() - 1 - pass;
                            expand(m, &mut line[low..], Vector([origin + low as f64; LANES]));
                        }
                    }
                    let last = line.len() - 1;
                    if newton {
                        line[last] = m.mul(m.reduce(line[last]), scales[last]);
                    }
                    self.grid
                        .line(axis, start)
                        .zip(&line)
                        .for_each(|(i, &value)| values[i] = value);
                }
                budget.spend(0)?;
            }
        }
        Ok(())
    }
}

impl Level {
    #[inline(always)]
    fn substitute(
        &self,
        m: &Moduli,
        x: Vector,
        terms: &[Vector],
        out: &mut Vec<Vector>,
        powers: &mut Vec<Vector>,
    ) {
        powers.clear();
        powers.extend([Vector::ONE, x]);
        for e in 2..=self.degree {
            powers.push(m.mul(powers[e / 2], powers[e - e / 2]));
        }
        out.clear();
        let mut start = 0;
        for &end in &self.ends {
            let mut sum = Vector::ZERO;
            for (terms, exponents) in
                terms[start..end].chunks(32).zip(self.exponents[start..end].chunks(32))
            {
                for (&term, &e) in terms.iter().zip(exponents) {
                    sum = sum.add(m.mul(term, powers[e as usize]));
                }
                sum = m.reduce(sum);
            }
            out.push(sum);
            start = end;
        }
    }
}

/// Replaces all values but the first by their differences. They may double four times unreduced.
#[inline(always)]
fn difference(m: &Moduli, line: &mut [Vector], reduce: bool) {
    let mut previous = line[0];
    for value in &mut line[1..] {
        let step = value.sub(previous);
        previous = *value;
        *value = if reduce { m.reduce(step) } else { step };
    }
}

/// One step of Horner's rule on Newton's form: `line[0] + (x - node) * line[1..]`.
#[inline(always)]
fn expand(m: &Moduli, line: &mut [Vector], node: Vector) {
    for k in 1..line.len() {
        line[k - 1] = m.reduce(line[k - 1].sub(m.mul(line[k], node)));
    }
}

#[inline(always)]
fn inverse_factorials(m: &Moduli, top: usize) -> Vec<Vector> {
    let mut scales = vec![Vector::ONE; top + 1];
    for k in 1..=top {
        scales[top] = m.mul(scales[top], Vector([k as f64; LANES]));
    }
    scales[top] = m.inv(scales[top]);
    for k in (1..=top).rev() {
        scales[k - 1] = m.mul(scales[k], Vector([k as f64; LANES]));
    }
    scales
}

#[cfg(test)]
mod tests {
    use poly_core::Ring;

    use super::*;

    #[test]
    fn the_vector_instructions_agree_with_the_portable_code() {
        let (ring, mut rng, budget) =
            (Ring::new(["x", "b", "a"]).unwrap(), Rng::new(1), Budget::unlimited());
        let [p, q] = [5, 4].map(|degree| {
            rng.poly(&ring, 30, degree, 40).coefficients(ring.var("x").unwrap()).unwrap()
        });
        let plan = Plan::new(&p, &q, 1, 0..2).unwrap();
        let grid = Grid::new(&plan.axes, plan.total);
        let (job, fields) =
            (Job::new(&plan, &grid), crate::modular::lanes::primes().next().unwrap());
        let lanes = |image: Result<Option<Vec<Vector>>>| {
            image.unwrap().unwrap().iter().map(|v| v.0).collect::<Vec<_>>()
        };
        assert_eq!(lanes(job.image(&fields, &budget)), lanes(job.image_portable(&fields, &budget)));
    }
}
