//! The exponent vectors within a box and a total degree. They index the evaluation points too.

use super::Axis;

/// The vectors in lexicographic order, so that the last axis runs fastest.
pub(super) struct Grid {
    dimension: usize,
    length: usize,
    coordinates: Vec<u32>,
    /// For each axis, every point's successor along it; 0 at the end of a line.
    next: Vec<Vec<u32>>,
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

    pub(super) fn new(axes: &[Axis], total: usize) -> Self {
        let mut grid =
            Self { dimension: axes.len(), length: 0, coordinates: Vec::new(), next: Vec::new() };
        grid.fill(axes, total, &mut Vec::new());
        grid.next = (0..axes.len()).map(|axis| grid.successors(axis)).collect();
        grid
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

    /// A step along an axis keeps the order, so one pass pairs each point with its successor.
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

    /// The points of the line along `axis` from `start` on.
    pub(super) fn line(&self, axis: usize, start: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(start), move |&i| {
            Some(self.next[axis][i] as usize).filter(|&next| next > 0)
        })
    }
}
