//! Signs that follow at a glance from known ones.

use poly_core::{Budget, Poly, Rational, Sign, Var};

use crate::Signs;
use crate::signs::normalize;

/// Polynomials with known signs, and the bounds on single variables among them.
///
/// What it infers is true, but it sees only what is quick to see: a polynomial that was assumed, a
/// sum of terms of one sign, or a polynomial in one variable with no root within its bounds.
///
/// ```
/// use sas_logic::{KnownSigns, Ring, Signs};
///
/// let (ring, mut known) = (Ring::new(["y", "x"])?, KnownSigns::default());
/// known.assume(&ring.parse("x - 2")?, Signs::POSITIVE);
/// assert_eq!(known.signs(&ring.parse("x*y^2 + 1")?), Signs::POSITIVE);
/// assert_eq!(known.signs(&ring.parse("3 - x^2")?), Signs::NEGATIVE);
/// assert_eq!(known.signs(&ring.parse("x + y")?), Signs::ANY);
/// # Ok::<(), sas_logic::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct KnownSigns {
    known: Vec<(Poly, Signs)>,
    /// Each says that `v - value` has these signs, which are those of a half-line.
    bounds: Vec<(Var, Rational, Signs)>,
}

/// Roots are isolated, without a budget, only for polynomials as small as this.
const MAX_DEGREE: u32 = 16;
const MAX_HEIGHT: u64 = 256;

impl KnownSigns {
    /// Takes it as known that `p` has one of these signs.
    pub fn assume(&mut self, p: &Poly, signs: Signs) {
        let (p, signs) = normalize(p, signs);
        if let Some(v) = p.mvar().filter(|_| p.mdeg() == 1 && p.vars().count() == 1) {
            let value = -Rational::from_integers_ref(
                p.tail().leading_coefficient(),
                p.leading_coefficient(),
            );
            self.bounds.push((v, value, signs));
        }
        self.known.push((p, signs));
    }

    /// Whether `p` is seen to have no zero where the assumptions hold.
    pub fn never_zero(&self, p: &Poly) -> bool {
        !self.signs(p).has(Sign::Zero)
    }

    /// The signs that `p` may have where the assumptions hold.
    pub fn signs(&self, p: &Poly) -> Signs {
        if *p.leading_coefficient() < 0 {
            return -self.signs(&-p);
        }
        let known = self
            .known
            .iter()
            .filter(|(q, _)| q == p)
            .fold(Signs::ANY, |all, (_, signs)| all & *signs);
        let signs = known & self.by_terms(p);
        match p.mvar() {
            Some(v) if signs.iter().count() > 1 && p.vars().count() == 1 => {
                signs & self.by_roots(p, v).unwrap_or(Signs::ANY)
            }
            _ => signs,
        }
    }

    /// The signs that `v - x` may have.
    fn side(&self, v: Var, compare: &mut dyn FnMut(&Rational) -> std::cmp::Ordering) -> Signs {
        self.bounds.iter().filter(|bound| bound.0 == v).fold(
            Signs::ANY,
            |all, (_, value, signs)| {
                // The sign of `value - x`; it settles the matter if `v` lies on the far side of `value`.
                all & match Sign::from(compare(value)) {
                    Sign::Zero => *signs,
                    sign if !signs.has(-sign) => sign.into(),
                    _ => Signs::ANY,
                }
            },
        )
    }

    /// A sum of terms that all have one sign has that sign.
    fn by_terms(&self, p: &Poly) -> Signs {
        let vars: Vec<(Var, Signs)> =
            p.vars().map(|v| (v, self.side(v, &mut |value| value.cmp(&0.into())))).collect();
        let (mut seen, mut strict) = (Signs::ZERO, false);
        for term in p.terms() {
            let signs =
                vars.iter().fold(Signs::from(Sign::of(term.coefficient())), |signs, &(v, own)| {
                    match term.exponent(v) {
                        0 => signs,
                        e if e % 2 == 0 => signs * ((own * own) & !Signs::NEGATIVE),
                        _ => signs * own,
                    }
                });
            (seen, strict) = (seen | signs, strict || !signs.has(Sign::Zero));
            if seen == Signs::ANY {
                return seen;
            }
        }
        if strict { seen & Signs::NONZERO } else { seen }
    }

    /// The sign of a polynomial in `v` whose roots all lie outside the bounds on `v`.
    fn by_roots(&self, p: &Poly, v: Var) -> Option<Signs> {
        if p.mdeg() > MAX_DEGREE || p.height() > MAX_HEIGHT {
            return None;
        }
        let dense = p.to_univariate().ok()?;
        let mut sign = Signs::POSITIVE;
        for mut root in realroot::isolate_descartes(&dense, &Budget::unlimited()).ok()? {
            if root.poly().degree() < dense.degree() {
                return None;
            }
            sign = sign * self.side(v, &mut |value| root.compare_rational(value).reverse());
        }
        Some(sign)
    }
}
