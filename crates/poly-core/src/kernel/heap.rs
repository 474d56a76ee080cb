//! A heap of products of blocks, greatest monomial first.

/// The product of the blocks `left` and `right`; the right ones go on until `end`.
#[derive(Clone, Copy)]
pub(super) struct Row {
    pub(super) left: u32,
    pub(super) right: u32,
    pub(super) end: u32,
}

#[derive(Clone, Copy)]
struct Entry {
    /// The first word of the row's monomial, which settles most comparisons.
    first: u64,
    row: u32,
}

pub(super) struct Heap {
    words: usize,
    entries: Vec<Entry>,
    rows: Vec<Row>,
    keys: Vec<u64>,
}

impl Heap {
    pub(super) fn new(words: usize) -> Self {
        Self { words, entries: Vec::new(), rows: Vec::new(), keys: Vec::new() }
    }

    /// The greatest monomial.
    pub(super) fn peek(&self) -> Option<&[u64]> {
        self.entries.first().map(|entry| self.key(entry.row))
    }

    /// Starts a row; `left` and `right` are the monomials of all blocks on each side.
    pub(super) fn push(&mut self, row: Row, left: &[u64], right: &[u64]) {
        let index = self.rows.len() as u32;
        self.rows.push(row);
        self.keys.resize(self.rows.len() * self.words, 0);
        let entry = self.entry(index, left, right);
        self.entries.push(entry);
        self.sift_up(self.entries.len() - 1, entry);
    }

    /// Replaces `found` by the products whose monomial is `key`, and advances their rows.
    pub(super) fn take(&mut self, key: &[u64], left: &[u64], right: &[u64], found: &mut Vec<Row>) {
        found.clear();
        while let Some(&top) = self.entries.first() {
            if top.first != key[0] || self.words > 1 && self.key(top.row) != key {
                break;
            }
            let row = &mut self.rows[top.row as usize];
            found.push(*row);
            row.right += 1;
            let next = if row.right < row.end {
                Some(self.entry(top.row, left, right))
            } else {
                self.entries.pop()
            };
            if let Some(next) = next.filter(|_| !self.entries.is_empty()) {
                self.replace_top(next);
            }
        }
    }

    fn entry(&mut self, row: u32, left: &[u64], right: &[u64]) -> Entry {
        let (words, at) = (self.words, self.rows[row as usize]);
        let key = &mut self.keys[row as usize * words..][..words];
        for (w, word) in key.iter_mut().enumerate() {
            *word = left[at.left as usize * words + w] + right[at.right as usize * words + w];
        }
        Entry { first: key[0], row }
    }

    fn key(&self, row: u32) -> &[u64] {
        &self.keys[row as usize * self.words..][..self.words]
    }

    #[inline]
    fn less(&self, a: Entry, b: Entry) -> bool {
        if self.words > 1 && a.first == b.first {
            self.key(a.row) < self.key(b.row)
        } else {
            a.first < b.first
        }
    }

    /// Sinks the hole to a leaf first: the new entry nearly always belongs near the bottom.
    fn replace_top(&mut self, entry: Entry) {
        let (mut hole, length) = (0, self.entries.len());
        while 2 * hole + 1 < length {
            let mut child = 2 * hole + 1;
            if child + 1 < length {
                child += usize::from(self.less(self.entries[child], self.entries[child + 1]));
            }
            self.entries[hole] = self.entries[child];
            hole = child;
        }
        self.sift_up(hole, entry);
    }

    fn sift_up(&mut self, mut hole: usize, entry: Entry) {
        while hole > 0 && self.less(self.entries[(hole - 1) / 2], entry) {
            self.entries[hole] = self.entries[(hole - 1) / 2];
            hole = (hole - 1) / 2;
        }
        self.entries[hole] = entry;
    }
}
