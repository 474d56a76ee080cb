//! The subresultant chain by Ducos' algorithm (*Optimizations of the subresultant algorithm*, 2000).

use poly_core::{Budget, Poly, Result, Var};

use crate::{Dense, exact_quotient};

/// `S_0, S_1, ...` for `deg p >= deg q >= 1`; those below `S_last` may be left out.
pub(crate) fn chain(
    p: &Poly,
    q: &Poly,
    v: Var,
    last: usize,
    budget: &Budget,
) -> Result<Vec<Dense>> {
    let mut chain = vec![Dense::new(); q.degree(v) as usize];
    let mut a = q.coefficients(v)?;
    let mut b = p.prem(&-q, v, budget)?.coefficients(v)?;
    if a.len() == 2 {
        return Ok(vec![b]);
    }
    let mut s = a[a.len() - 1].pow(p.degree(v) - q.degree(v), budget)?;
    while let Some(e) = b.len().checked_sub(1) {
        let d = a.len() - 1;
        chain[d - 1] = b.clone();
        let c = regular(&b, d - e, &s, budget)?;
        chain[e] = c.clone();
        if e <= last {
            break;
        }
        b = next(&a, &b, &c, &s, budget)?;
        s = c[e].clone();
        a = c;
    }
    Ok(chain)
}

/// The regular subresultant similar to `b`, which lies `gap` below the last one (Lazard).
fn regular(b: &Dense, gap: usize, s: &Poly, budget: &Budget) -> Result<Dense> {
    if gap == 1 {
        return Ok(b.clone());
    }
    let lead = &b[b.len() - 1];
    let times = |x: &Poly, y: &Poly| exact_quotient(&x.mul(y, budget)?, s, budget);
    let scale = (2..gap).try_fold(lead.clone(), |scale, _| times(&scale, lead))?;
    b.iter().map(|c| times(c, &scale)).collect()
}

/// `S_(e-1)` from `a ~ S_d`, `b = S_(d-1)`, `c = S_e` and the principal coefficient `s` of `S_d`.
fn next(a: &Dense, b: &Dense, c: &Dense, s: &Poly, budget: &Budget) -> Result<Dense> {
    let (d, e, ring) = (a.len() - 1, b.len() - 1, s.ring());
    let zero = Poly::zero(ring);
    let below = |h: &Dense, i: usize| if i == 0 { zero.clone() } else { h[i - 1].clone() };
    // `rows[j]` is `lc(c) * x^(e + j)` modulo `b`.
    let mut rows: Vec<Dense> = vec![c[..e].iter().map(|c| -c).collect()];
    for j in 1..d - e {
        let h = &rows[j - 1];
        let entry =
            |i| Ok(&below(h, i) - &exact_quotient(&h[e - 1].mul(&b[i], budget)?, &b[e], budget)?);
        rows.push((0..e).map(entry).collect::<Result<_>>()?);
    }
    let h = &rows[d - e - 1];
    let entry = |i: usize| {
        let mut pairs: Vec<_> = a[e..d].iter().zip(&rows).map(|(a, row)| (a, &row[i])).collect();
        pairs.push((&a[i], &c[e]));
        let sum =
            &exact_quotient(&Poly::sum_of_products(ring, &pairs, &[], budget)?, &a[d], budget)?
                + &below(h, i);
        let (plus, minus) = ([(&b[e], &sum)], [(&h[e - 1], &b[i])]);
        let (plus, minus) = if (d - e) % 2 == 1 { (plus, minus) } else { (minus, plus) };
        exact_quotient(&Poly::sum_of_products(ring, &plus, &minus, budget)?, s, budget)
    };
    let mut next = (0..e).map(entry).collect::<Result<Dense>>()?;
    next.truncate(next.iter().rposition(|c| !c.is_zero()).map_or(0, |i| i + 1));
    Ok(next)
}
