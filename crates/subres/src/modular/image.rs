//! The wanted coefficients modulo one group of primes, with the work spread over threads.

use poly_core::{Budget, Result, Rng, Zp};
use rayon::prelude::*;

use super::Plan;
use super::evaluate::{Evaluation, Inputs};
use super::grid::{Grid, Sweep};
use super::interpolate::{Lines, Step};
use super::lanes::{LANES, Moduli, Vector};

/// The work in one piece that a thread takes.
const PIECE: u64 = 2_000_000;

/// For each output, the coefficient of the monomial of each point of the grid; `None` if these
/// primes or points are unlucky.
pub(super) fn image(
    plan: &Plan,
    grid: &Grid,
    inputs: &Inputs,
    fields: &[Zp; LANES],
    budget: &Budget,
) -> Result<Option<Vec<Vec<Vector>>>> {
    let (m, mut rng, width) =
        (Moduli::new(fields), Rng::new(fields[0].modulus()), plan.wanted.len());
    let origins: Vec<f64> = plan.axes.iter().map(|_| rng.below(1 << 46) as f64).collect();
    let residues = inputs.residues(&m, budget)?;
    budget.reserve::<Vector>(grid.len() * width)?;
    let mut values = vec![Vector::ZERO; grid.len() * width];
    let points = (PIECE / plan.point_work()).max(16) as usize;
    let evaluate = |(i, values)| {
        m.run(
            Evaluation {
                inputs,
                residues: &residues,
                origins: &origins,
                first: i * points,
                values,
            },
            budget,
        )
    };
    if values
        .par_chunks_mut(points * width)
        .enumerate()
        .map(evaluate)
        .collect::<Result<Vec<bool>>>()?
        .contains(&false)
    {
        return Ok(None);
    }
    let output = |k: usize| interpolate(&m, grid, &origins, &|i| values[i * width + k], budget);
    (0..width).map(output).collect::<Result<_>>().map(Some)
}

/// Each step gathers its lines from where the last one left them, so every write is in order.
fn interpolate(
    m: &Moduli,
    grid: &Grid,
    origins: &[f64],
    value: &(dyn Fn(usize) -> Vector + Sync),
    budget: &Budget,
) -> Result<Vec<Vector>> {
    budget.reserve::<Vector>(2 * grid.len())?;
    let (mut current, mut earlier) =
        (vec![Vector::ZERO; grid.len()], vec![Vector::ZERO; grid.len()]);
    let mut last: Option<&Sweep> = None;
    let read = |last: Option<&Sweep>, values: &[Vector], i: usize| {
        last.map_or_else(|| value(i), |sweep| values[sweep.places[i] as usize])
    };
    let steps = grid.sweeps.iter().map(|sweep| (sweep, Step::Differences));
    for (sweep, step) in
        steps.chain(grid.sweeps.iter().zip(origins.iter().map(|&origin| Step::Expansion(origin))))
    {
        let average = (grid.len() / sweep.lengths.len()) as u64;
        let (mut pieces, mut rest, mut points) = (Vec::new(), &mut current[..], &sweep.points[..]);
        for lengths in sweep.lengths.chunks((PIECE / (average * (average + 64))) as usize + 1) {
            let size = lengths.iter().sum::<u32>() as usize;
            pieces.extend(
                rest.split_off_mut(..size)
                    .zip(points.split_off(..size))
                    .map(|piece| (lengths, piece)),
            );
        }
        pieces.into_par_iter().try_for_each(|(lengths, (values, points))| {
            values
                .iter_mut()
                .zip(points)
                .for_each(|(value, &i)| *value = read(last, &earlier, i as usize));
            m.run(Lines { lengths, step, values }, budget)
        })?;
        std::mem::swap(&mut current, &mut earlier);
        last = Some(sweep);
    }
    current
        .par_iter_mut()
        .with_min_len(1 << 14)
        .enumerate()
        .for_each(|(i, value)| *value = read(last, &earlier, i));
    Ok(current)
}
