//! A problem as smaller ones that share no polynomial.

use hashbrown::HashMap;

use super::{Gate, Problem, Proposition};

/// Disjoint sets of gates, each named by one of them.
struct Sets(Vec<usize>);

impl Sets {
    fn find(&mut self, mut gate: usize) -> usize {
        while self.0[gate] != gate {
            self.0[gate] = self.0[self.0[gate]];
            gate = self.0[gate];
        }
        gate
    }

    fn join(&mut self, a: usize, b: usize) {
        let (a, b) = (self.find(a), self.find(b));
        self.0[a] = b;
    }
}

impl Problem {
    /// Problems with no polynomial in common, whose conjunction is this one.
    pub(super) fn independent_groups(&self) -> Vec<Self> {
        let conjuncts = self.conjuncts();
        let used = self.gates_under(&conjuncts);
        let mut sets = self.sharing(&used);
        let (mut groups, mut places) = (Vec::new(), HashMap::new());
        let mut place_of = |gate: usize, groups: &mut Vec<Self>| {
            *places.entry(sets.find(gate)).or_insert_with(|| {
                groups.push(Self::new(self.ring()));
                groups.len() - 1
            })
        };
        // What each gate has become in its group.
        let mut copies = vec![Proposition::TRUE; self.gates.len()];
        let copy = |p: &Proposition, copies: &[Proposition]| match p.holds {
            true => copies[p.gate],
            false => !copies[p.gate],
        };
        for gate in used {
            let place = place_of(gate, &mut groups);
            copies[gate] = match &self.gates[gate] {
                Gate::Atom(poly, signs) => groups[place].comparison(&self.polys[*poly], *signs),
                Gate::All(parts) => {
                    groups[place].push(Gate::All(parts.iter().map(|p| copy(p, &copies)).collect()))
                }
            };
        }
        for p in &conjuncts {
            let place = place_of(p.gate, &mut groups);
            groups[place].asserted.push(copy(p, &copies));
        }
        groups
    }

    /// The assertions, with each conjunction among them taken apart.
    fn conjuncts(&self) -> Vec<Proposition> {
        let mut pending: Vec<Proposition> = self.asserted.iter().rev().copied().collect();
        let (mut opened, mut found) = (vec![false; self.gates.len()], Vec::new());
        while let Some(p) = pending.pop() {
            match &self.gates[p.gate] {
                Gate::All(_) if p.holds && opened[p.gate] => {}
                Gate::All(parts) if p.holds => {
                    opened[p.gate] = true;
                    pending.extend(parts.iter().rev());
                }
                _ => found.push(p),
            }
        }
        found
    }

    /// The gates on which `roots` depend, in order.
    pub(super) fn gates_under(&self, roots: &[Proposition]) -> Vec<usize> {
        let mut used = vec![false; self.gates.len()];
        roots.iter().for_each(|p| used[p.gate] = true);
        for (gate, definition) in self.gates.iter().enumerate().rev() {
            if let (true, Gate::All(parts)) = (used[gate], definition) {
                parts.iter().for_each(|p| used[p.gate] = true);
            }
        }
        (0..used.len()).filter(|&gate| used[gate]).collect()
    }

    /// Joins each of `gates` with its parts, and with the other atoms on its polynomial.
    fn sharing(&self, gates: &[usize]) -> Sets {
        let mut sets = Sets((0..self.gates.len()).collect());
        let mut first_atoms = vec![None; self.polys.len()];
        for &gate in gates {
            match &self.gates[gate] {
                Gate::Atom(poly, _) => sets.join(gate, *first_atoms[*poly].get_or_insert(gate)),
                Gate::All(parts) => parts.iter().for_each(|p| sets.join(gate, p.gate)),
            }
        }
        sets
    }
}
