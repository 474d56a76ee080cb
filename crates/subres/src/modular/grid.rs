//! The exponent vectors within a box and a total degree. They index the evaluation points too.

use poly_core::{Budget, Result};
use rayon::prelude::*;

use super::Axis;

/// The vectors in lexicographic order, so that the last axis runs fastest.
pub(super) struct Grid {
    dimension: usize,
    length: usize,
    coordinates: Vec<u32>,
    /// For each axis, the points line after line.
    pub(super) sweeps: Vec<Sweep>,
}

/// An order of the points in which each line along one axis is contiguous.
pub(super) struct Sweep {
    pub(super) points: Vec<u32>,
    /// Where each point is in `points`.
    pub(super) places: Vec<u32>,
    pub(super) lengths: Vec<u32>,
}

impl Grid {
    /// The number of vectors, unless it exceeds `limit`.
    pub(super) fn count(axes: &[Axis], total: usize, limit: u64) -> Option<u64> {
        let total = total.min(axes.iter().map(|axis| axis.degree).sum());
        if total as u64 > limit / 16 {
            return None;
        }
        // `within[t]` counts the vectors so far of total degree at most `t`.
        let mut within = vec![1u64; total + 1];
        for axis in axes {
            (1..=total).for_each(|t| within[t] += within[t - 1]);
            (axis.degree + 1..=total).rev().for_each(|t| within[t] -= within[t - axis.degree - 1]);
            if within[total] > limit {
                return None;
            }
        }
        Some(within[total])
    }

    pub(super) fn new(axes: &[Axis], total: usize, budget: &Budget) -> Result<Self> {
        let mut grid =
            Self { dimension: axes.len(), length: 0, coordinates: Vec::new(), sweeps: Vec::new() };
        grid.fill(axes, total, &mut Vec::new());
        let sweep = |axis| budget.spend(0).map(|()| grid.sweep(axis));
        grid.sweeps = (0..axes.len())
            .into_par_iter()
            .with_min_len(1 + 50_000 / grid.length)
            .map(sweep)
            .collect::<Result<_>>()?;
        Ok(grid)
    }

    fn fill(&mut self, axes: &[Axis], left: usize, prefix: &mut Vec<u32>) {
        let Some((axis, rest)) = axes.split_first() else {
            self.coordinates.extend_from_slice(prefix);
            self.length += 1;
            return;
        };
        for e in 0..=axis.degree.min(left) {
            prefix.push(e as u32);
            self.fill(rest, left - e, prefix);
            prefix.pop();
        }
    }

    fn sweep(&self, axis: usize) -> Sweep {
        let next = self.successors(axis);
        let mut sweep = Sweep {
            points: Vec::with_capacity(self.length),
            places: vec![0; self.length],
            lengths: Vec::new(),
        };
        for start in (0..self.length).filter(|&i| self.point(i)[axis] == 0) {
            let before = sweep.points.len();
            for i in std::iter::successors(Some(start as u32), |&i| {
                Some(next[i as usize]).filter(|&next| next > 0)
            }) {
                sweep.places[i as usize] = sweep.points.len() as u32;
                sweep.points.push(i);
            }
            sweep.lengths.push((sweep.points.len() - before) as u32);
        }
        sweep
    }

    /// Each point's successor, or 0. A step along an axis keeps the order, so one pass finds them.
    fn successors(&self, axis: usize) -> Vec<u32> {
        let (mut next, mut earlier) = (vec![0; self.length], 0);
        for later in (0..self.length).filter(|&i| self.point(i)[axis] > 0) {
            let steps_to = |i: usize| {
                let pairs = self.point(i).iter().zip(self.point(later)).enumerate();
                pairs.rev().all(|(k, (&a, &b))| a + u32::from(k == axis) == b)
            };
            while !steps_to(earlier) {
                earlier += 1;
            }
            next[earlier] = later as u32;
        }
        next
    }

    pub(super) fn len(&self) -> usize {
        self.length
    }

    pub(super) fn point(&self, index: usize) -> &[u32] {
        &self.coordinates[index * self.dimension..][..self.dimension]
    }
}
