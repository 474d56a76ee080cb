//! Systems in four to seven variables whose special cases go several levels deep.
//!
//! Each starts from two polynomials `h` and `g` that vanish together on a small set, or on just a
//! part of a chain. The *link* `h·v - g` is then an equation, or the initial of one. Above it come
//! equations whose coefficients are taken from all of these. They are sparse and of low degree, so
//! that most take milliseconds.

use itertools::Itertools;
use sas::poly_core::Rng;
use sas::{Poly, Relation, Ring};

use super::{Draft, pick, shuffle};

struct Generator {
    ring: Ring,
    rng: Rng,
    /// Least first; a variable's *level* is its place here.
    vars: Vec<Poly>,
    /// Polynomials that tend to vanish together.
    pool: Vec<Poly>,
    constraints: Vec<(Vec<Poly>, Relation)>,
}

pub(super) fn draft(seed: u64) -> Draft {
    let mut rng = Rng::new(seed);
    let count = pick(&mut rng, &[4, 4, 4, 5, 5, 5, 6, 7]);
    let ring = Ring::new(["g", "f", "e", "d", "c", "b", "a"][7 - count..].to_vec());
    let ring = ring.expect("distinct names");
    let vars = ring.vars().map(|v| Poly::var(&ring, v)).collect();
    let mut generator = Generator { ring, rng, vars, pool: Vec::new(), constraints: Vec::new() };
    let level = if count > 4 && generator.chance(3) { 3 } else { 2 };
    let [h, g] = match seed % 3 {
        0 => generator.vanishing_initial(level),
        1 => generator.zero_divisor(level),
        _ => generator.split_tower(level),
    };
    generator.link_and_equations(&h, &g, level);
    generator.side_conditions();
    Draft { ring: generator.ring, constraints: generator.constraints }
}

/// The three kinds of `[h, g]`, in the variables below `level`.
impl Generator {
    /// Two that meet in codimension two.
    fn vanishing_initial(&mut self, level: usize) -> [Poly; 2] {
        let mut pair = [0, 1].map(|i| match self.chance(3) {
            true => &self.vars[i].clone() - &self.small_part(level),
            false => self.vars[i].clone(),
        });
        shuffle(&mut self.rng, &mut pair);
        pair
    }

    /// Where two variables have one minimal polynomial, their difference is a zero divisor.
    fn zero_divisor(&mut self, level: usize) -> [Poly; 2] {
        let (a, b) = (self.vars[level - 2].clone(), self.vars[level - 1].clone());
        let radicand =
            if level == 3 { self.vars[0].clone() } else { self.number(&[2, 2, 3, 1, -1]) };
        let [of_a, of_b] = [&a, &b].map(|v| &(v * v) - &radicand);
        if self.chance(4) {
            self.equate(of_a.clone());
        }
        self.pool = vec![&b + &a, &b + &a, of_a, &(&a * &b) - &radicand];
        [&b - &a, of_b]
    }

    /// States a tower whose top is irreducible, but splits or has a double root over the bottom.
    fn split_tower(&mut self, level: usize) -> [Poly; 2] {
        let (a, b) = (self.vars[level - 2].clone(), self.vars[level - 1].clone());
        let radicand = if level == 3 { self.vars[0].clone() } else { self.number(&[2, 3, 5]) };
        let initial =
            if level == 3 && self.chance(3) { self.small_part(1) } else { self.number(&[1]) };
        let bottom = &(&initial * &(&a * &a)) - &radicand;
        let first = &b - &a;
        let second = match self.rng.below(4) {
            0 => first.clone(),
            1 => &(&a * &b) - &self.small_part(level - 1),
            _ => &b + &(&a * &self.number(&[1, 1, 2])),
        };
        let top = &(&first * &second) + &(&bottom * &self.number(&[1, -1, 2]));
        self.equate(bottom);
        self.equate(top);
        self.pool = vec![first.clone(), second, a, b];
        [first, pick(&mut self.rng, &self.pool)]
    }
}

impl Generator {
    fn chance(&mut self, one_in: u64) -> bool {
        self.rng.below(one_in) == 0
    }

    fn number(&mut self, choices: &[i32]) -> Poly {
        Poly::constant(&self.ring, pick(&mut self.rng, choices))
    }

    fn var_below(&mut self, level: usize) -> Poly {
        pick(&mut self.rng, &self.vars[..level])
    }

    /// A small constant, or one of the variables below `level`.
    fn small_part(&mut self, level: usize) -> Poly {
        if self.chance(2) { self.number(&[1, -1, 2]) } else { self.var_below(level) }
    }

    /// A member of the pool in the variables below `level`.
    fn shared(&mut self, level: usize) -> Poly {
        let is_below = |p: &&Poly| p.mvar().is_none_or(|v| v.index() < level);
        pick(&mut self.rng, &self.pool.iter().filter(is_below).collect_vec()).clone()
    }

    fn equate(&mut self, p: Poly) {
        self.constraints.push((vec![p], Relation::Equal));
    }

    /// The link at `level`, then equations above it. Two may share a level, which forces a GCD.
    fn link_and_equations(&mut self, h: &Poly, g: &Poly, level: usize) {
        let v = self.vars[level].clone();
        let link = &(h * &v) - g;
        self.pool.extend([h.clone(), g.clone(), v.clone()]);
        // The leading coefficients of the next equation.
        let mut start = match self.rng.below(6) {
            0 => vec![link.clone(), v],
            1 => vec![link.clone()],
            2 => vec![],
            _ => vec![v],
        };
        if !start.contains(&link) {
            self.equate(link.clone());
        }
        self.pool.push(link);
        let free = (self.vars.len() - level - 1) as u64;
        let mut quadratic = start.len() == 2 || self.chance(4);
        let counts: &[usize] = if quadratic { &[1, 1, 1, 1, 1, 2] } else { &[1, 1, 1, 2, 2, 3] };
        let count = pick(&mut self.rng, counts).min(4 - self.constraints.len());
        for level in (0..count).map(|_| level + 1 + self.rng.below(free) as usize).sorted() {
            self.equation(level, std::mem::take(&mut start), 1 + usize::from(quadratic));
            quadratic = false;
        }
    }

    fn equation(&mut self, level: usize, mut coefficients: Vec<Poly>, degree: usize) {
        while coefficients.len() <= degree {
            let shared = self.shared(level);
            coefficients.push(match self.rng.below(6) {
                _ if coefficients.is_empty() => shared,
                0 | 1 => self.small_part(level),
                2 => &shared + &self.shared(level),
                3 => &shared + &self.small_part(level),
                _ => shared,
            });
        }
        let v = self.vars[level].clone();
        let p = coefficients.iter().fold(Poly::zero(&self.ring), |sum, c| &(&sum * &v) + c);
        self.equate(p);
        self.pool.extend([v.clone(), v]);
    }

    /// Up to two constraints, which often force the real solutions into a special case.
    fn side_conditions(&mut self) {
        for _ in 0..pick(&mut self.rng, &[0, 0, 1, 1, 2]) {
            let count = self.vars.len();
            let (p, relation) = match self.rng.below(4) {
                0 => {
                    let mut vars = self.vars.clone();
                    shuffle(&mut self.rng, &mut vars);
                    let squares = vars[..pick(&mut self.rng, &[2, 3])].iter().map(|v| v * v);
                    (squares.fold(Poly::zero(&self.ring), |sum, square| &sum + &square), "<=")
                }
                1 => (self.shared(count), pick(&mut self.rng, &[">=", "<=", "!=", ">"])),
                _ => (self.var_below(count), pick(&mut self.rng, &[">=", "<=", "!=", ">", "<"])),
            };
            self.constraints.push((vec![p], Relation::from_symbol(relation).expect("a relation")));
        }
    }
}
