//! Hensel lifting of one factor of a bivariate polynomial modulo a prime.

use poly_core::{Budget, Result};

use crate::modular::{Bivariate, ModPoly};

/// The factor of `a` that is a multiple of `start` at `y = anchor` and has the leading coefficient
/// `lead`, as the first `length` terms of a series in `y - anchor`.
///
/// `None` unless `start` divides `a` there and is coprime to its cofactor.
pub(super) fn lift(
    a: &Bivariate,
    start: &ModPoly,
    lead: &ModPoly,
    anchor: u64,
    length: usize,
    budget: &Budget,
) -> Result<Option<Bivariate>> {
    let field = start.field;
    let shift = |c: &ModPoly| {
        budget.spend((3 * length * c.degree()) as u64).map(|()| c.shifted(anchor, length))
    };
    let a: Bivariate = a.iter().map(shift).collect::<Result<_>>()?;
    let layer = |k: usize| ModPoly::new(field, a.iter().map(|c| c.get(k)).collect());
    let f0 = start.monic();
    if f0.degree() == 0 {
        return Ok(None);
    }
    let (g0, rest) = layer(0).div_rem(&f0);
    let usable = rest.is_zero() && f0.degree() + g0.degree() + 1 == a.len();
    let Some(inverse) = g0.inverse_mod(&f0).filter(|_| usable) else { return Ok(None) };
    // For each power of `x`, the series of `f` forwards and that of `g` backwards, for dot products.
    let mut f = vec![vec![0; length]; f0.degree() + 1];
    let mut g = vec![vec![0; length]; g0.degree() + 1];
    f.iter_mut().enumerate().for_each(|(i, series)| series[0] = f0.get(i));
    for k in 1..length {
        budget.spend((f.len() * g.len() * (k + 12) + 300) as u64)?;
        let mut error: Vec<u64> = a.iter().map(|c| c.get(k)).collect();
        for (i, f) in f[..f0.degree()].iter().enumerate() {
            for (e, g) in error[i..].iter_mut().zip(&g) {
                *e = field.sub(*e, field.dot(&f[1..k], &g[length - k..]));
            }
        }
        let error = ModPoly::new(field, error);
        let df = error.div_rem(&f0).1.mul_mod(&inverse, &f0);
        let dg = error.sub(&df.mul(&g0)).div_rem(&f0).0;
        f.iter_mut().enumerate().for_each(|(i, series)| series[k] = df.get(i));
        g.iter_mut().enumerate().for_each(|(i, series)| series[length - 1 - k] = dg.get(i));
    }
    let lead = lead.shifted(anchor, length);
    let scaled = |series| {
        let product = ModPoly::new(field, series).mul(&lead);
        ModPoly::new(field, product.coefficients().iter().copied().take(length).collect())
    };
    Ok(Some(f.into_iter().map(scaled).collect()))
}
