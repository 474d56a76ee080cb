//! A quantified formula with levels for its variables.
//!
//! The free variables have the lowest levels. A bound one has the next above those around it.

use itertools::Itertools;
use poly_core::{Error, Result, Sign, Var};
use sas_logic::{Formula, Quantified, Quantifier, Signs};

use crate::cells::table::{Id, Table};
use crate::compact::Compact;

pub(super) enum Node {
    Atom(Id, Signs),
    /// A part with this value gives it to the whole: false for `and`, true for `or`. The parts that
    /// make the widest cells come first.
    Join(bool, Vec<Node>),
    Bound(Box<Binder>),
}

pub(super) struct Binder {
    /// Different for each binder of a formula.
    pub(super) number: usize,
    pub(super) level: usize,
    /// The value that one instance of the body gives to the whole: true for `exists`.
    pub(super) settles: bool,
    /// The levels that are free in it, in increasing order.
    pub(super) free: Vec<usize>,
    pub(super) body: Node,
}

pub(super) struct Compiler<'a> {
    table: &'a mut Table,
    /// The variable of each level.
    scope: Vec<Var>,
    binders: usize,
    /// The number of levels that have been used.
    pub(super) depth: usize,
}

impl<'a> Compiler<'a> {
    pub(super) fn new(table: &'a mut Table, free: &[Var]) -> Self {
        Self { table, scope: free.to_vec(), binders: 0, depth: free.len() }
    }

    pub(super) fn quantified(&mut self, formula: &Quantified) -> Result<Node> {
        match formula {
            Quantified::Plain(formula) => self.plain(formula),
            Quantified::And(parts) | Quantified::Or(parts) => {
                let nodes = parts.iter().map(|part| self.quantified(part)).try_collect()?;
                Ok(self.join(matches!(formula, Quantified::Or(_)), nodes))
            }
            Quantified::Bound(quantifier, vars, body) => {
                let first = self.scope.len();
                self.scope.extend(vars);
                self.depth = self.depth.max(self.scope.len());
                let body = self.quantified(body)?;
                self.scope.truncate(first);
                let levels = (first..first + vars.len()).rev();
                Ok(levels.fold(body, |body, level| self.bind(*quantifier, level, body)))
            }
        }
    }

    pub(super) fn plain(&mut self, formula: &Formula) -> Result<Node> {
        match formula {
            Formula::Atom(atom) => {
                let (unit, p) = self.compact(&atom.poly)?;
                let signs = Signs::from(atom.relation) * unit.into();
                Ok(match self.table.add(p)? {
                    Some(p) => Node::Atom(p, signs),
                    None => Node::Join(!Signs::from(atom.relation).has(unit), Vec::new()),
                })
            }
            Formula::And(parts) | Formula::Or(parts) => {
                let nodes = parts.iter().map(|part| self.plain(part)).try_collect()?;
                Ok(self.join(matches!(formula, Formula::Or(_)), nodes))
            }
        }
    }

    /// `p` by levels and normalised, with the sign of the factor that this takes out.
    pub(super) fn compact(&self, p: &poly_core::Poly) -> Result<(Sign, Compact)> {
        let level = |index: usize| self.scope.iter().rposition(|v| v.index() == index);
        if p.vars().any(|v| level(v.index()).is_none()) {
            return Err(Error::Invalid("a free variable has no place in the order"));
        }
        Compact::new(p, |index| level(index).unwrap_or(0))?.normalized()
    }

    fn join(&self, settles: bool, nodes: Vec<Node>) -> Node {
        let mut parts = Vec::new();
        for node in nodes {
            match node {
                Node::Join(own, inner) if own == settles => parts.extend(inner),
                _ => parts.push(node),
            }
        }
        parts.sort_by_cached_key(|part| self.rank(part, settles));
        Node::Join(settles, parts)
    }

    /// Low levels first. Within one, a bound on the variable, and then an equation: between its
    /// roots no other polynomial matters.
    fn rank(&self, node: &Node, settles: bool) -> (bool, usize, u8, u32, usize) {
        match node {
            Node::Atom(p, signs) => {
                let (level, degree, terms) = self.table.weight(*p);
                let is_bound = degree == 1 && self.table[*p].vars().len() == 1;
                let is_equation = *signs == if settles { Signs::NONZERO } else { Signs::ZERO };
                (false, level, if is_bound { 0 } else { 2 - u8::from(is_equation) }, degree, terms)
            }
            Node::Join(own, parts) => {
                let last = parts.last().map(|part| self.rank(part, *own)).unwrap_or_default();
                (last.0, last.1, 3, last.3, parts.len())
            }
            Node::Bound(binder) => {
                let depth = self.levels(&binder.body, true).len();
                (true, binder.free.last().copied().unwrap_or(0), 0, 0, depth)
            }
        }
    }

    fn bind(&mut self, quantifier: Quantifier, level: usize, body: Node) -> Node {
        let free = self.levels(&body, false).into_iter().filter(|&own| own < level).collect();
        self.binders += 1;
        let settles = quantifier == Quantifier::Exists;
        Node::Bound(Box::new(Binder { number: self.binders, level, settles, free, body }))
    }

    /// The levels that occur in `node`, in increasing order.
    fn levels(&self, node: &Node, with_bound: bool) -> Vec<usize> {
        match node {
            Node::Atom(p, _) => self.table[*p].vars().to_vec(),
            Node::Join(_, parts) => parts
                .iter()
                .flat_map(|part| self.levels(part, with_bound))
                .sorted()
                .dedup()
                .collect(),
            Node::Bound(binder) if with_bound => self.levels(&binder.body, true),
            Node::Bound(binder) => binder.free.clone(),
        }
    }
}
