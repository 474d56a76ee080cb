//! The set of accumulators in use, as a bitmap of two levels.

pub(super) struct Marks {
    bits: Vec<u64>,
    /// One bit for each word of `bits` that is not zero.
    summary: Vec<u64>,
    /// No word of `summary` from here on is in use.
    end: usize,
}

impl Marks {
    pub(super) fn new(slots: usize) -> Self {
        Self { bits: vec![0; slots.div_ceil(64)], summary: vec![0; slots.div_ceil(4096)], end: 0 }
    }

    /// Marks `base + offset` for each of the decreasing `offsets`.
    #[inline]
    pub(super) fn mark(&mut self, base: u32, offsets: &[u32]) {
        for &offset in offsets {
            let slot = (base + offset) as usize;
            self.bits[slot / 64] |= 1 << (slot % 64);
            self.summary[slot / 4096] |= 1 << (slot / 64 % 64);
        }
        if let Some(first) = offsets.first() {
            self.end = self.end.max((base + first) as usize / 4096 + 1);
        }
    }

    /// Marks `low..=high`, and perhaps a few slots below.
    pub(super) fn mark_range(&mut self, low: u32, high: u32) {
        let (low, high) = (low as usize, high as usize);
        for word in low / 64..=high / 64 {
            self.bits[word] |=
                if word == high / 64 { u64::MAX >> (63 - high % 64) } else { u64::MAX };
            self.summary[word / 64] |= 1 << (word % 64);
        }
        self.end = self.end.max(high / 4096 + 1);
    }

    /// Removes the greatest marked slot.
    #[inline]
    pub(super) fn pop(&mut self) -> Option<usize> {
        while self.summary[self.end.checked_sub(1)?] == 0 {
            self.end -= 1;
        }
        let summary = &mut self.summary[self.end - 1];
        let word = (self.end - 1) * 64 + summary.ilog2() as usize;
        let bit = self.bits[word].ilog2();
        self.bits[word] ^= 1 << bit;
        if self.bits[word] == 0 {
            *summary ^= 1 << (word % 64);
        }
        Some(word * 64 + bit as usize)
    }
}
