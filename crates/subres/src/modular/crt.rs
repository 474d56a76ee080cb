//! Integers from their residues.

use malachite::base::num::arithmetic::traits::{AddMulAssign, DivExact};
use poly_core::{Budget, Integer, Natural, Result, Zp};

/// Up to this many primes are combined by a plain sum; more by a tree of such sums.
const LEAF: usize = 64;

pub(super) struct Crt {
    /// Each field, with the inverse in it of the product of the other primes.
    fields: Vec<(Zp, u64)>,
    tree: Tree,
}

struct Tree {
    product: Natural,
    node: Node,
}

enum Node {
    /// For each prime, the product of the others.
    Leaf(Vec<Natural>),
    Branch(usize, Box<[Tree; 2]>),
}

impl Crt {
    /// The work of one [`lift`](Self::lift).
    pub(super) fn work(primes: u64) -> u64 {
        100 + primes * (8 + primes.min(16 * primes.isqrt()))
    }

    pub(super) fn new(fields: &[Zp]) -> Self {
        let tree = Tree::new(fields);
        let inverse = |field: &Zp| {
            let others = fields.iter().filter(|other| *other != field).map(|other| other.modulus());
            let p = field.modulus();
            field
                .inv(others.fold(1, |product, q| field.mul(product, if q < p { q } else { q - p })))
                .unwrap_or(0)
        };
        Self { fields: fields.iter().map(|field| (*field, inverse(field))).collect(), tree }
    }

    /// The integer of least size with these residues, each less than its prime in size.
    pub(super) fn lift(
        &self,
        residues: impl Iterator<Item = i64> + Clone,
        budget: &Budget,
    ) -> Result<Integer> {
        if residues.clone().all(|r| r == 0) {
            return Ok(Integer::default());
        }
        budget.spend(Self::work(self.fields.len() as u64))?;
        let digit = |(r, (field, inverse)): (i64, &(Zp, u64))| {
            field.mul(if r < 0 { field.neg(r.unsigned_abs()) } else { r as u64 }, *inverse)
        };
        let digits: Vec<u64> = residues.zip(&self.fields).map(digit).collect();
        let value = self.tree.sum(&digits) % &self.tree.product;
        let other = &self.tree.product - &value;
        Ok(if other < value { -other } else { value.into() })
    }
}

impl Tree {
    fn new(fields: &[Zp]) -> Self {
        if fields.len() <= LEAF {
            let primes = || fields.iter().map(|field| Natural::from(field.modulus()));
            let product: Natural = primes().product();
            let node = Node::Leaf(primes().map(|p| (&product).div_exact(p)).collect());
            return Self { product, node };
        }
        let (left, right) = fields.split_at(fields.len() / 2);
        let halves = [Self::new(left), Self::new(right)];
        Self {
            product: &halves[0].product * &halves[1].product,
            node: Node::Branch(left.len(), Box::new(halves)),
        }
    }

    /// The sum of each digit times the product of the other primes.
    fn sum(&self, digits: &[u64]) -> Natural {
        let mut sum = Natural::default();
        match &self.node {
            Node::Leaf(cofactors) => cofactors
                .iter()
                .zip(digits)
                .for_each(|(c, &d)| sum.add_mul_assign(c, Natural::from(d))),
            Node::Branch(middle, halves) => {
                sum = halves[0].sum(&digits[..*middle]) * &halves[1].product;
                sum += halves[1].sum(&digits[*middle..]) * &halves[0].product;
            }
        }
        sum
    }
}
