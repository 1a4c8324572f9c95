//! Finding room in a double array: [`FreeCells`].
//!
//! One bit stands for each cell. Shifting the bits by each of a node's bytes and ANDing the
//! results tests 64 bases at once. A search tries a bounded number of words, going on from
//! where the last one stopped, and then takes the unused space at the end.

/// The words that one search tries. More pack the array tighter and insert more slowly.
const TRIES: usize = 8;
/// Cells below this are never used, so that a base is never negative, and base 0 can mean none.
const FIRST: usize = 256;

#[derive(Default)]
pub(crate) struct FreeCells {
    /// A set bit is a cell in use. Every cell past the end is free.
    used: Vec<u64>,
    /// The first cell of the unused space at the end.
    end: usize,
    /// Where the next search starts: one for a single child, and one for several.
    cursors: [usize; 2],
}

impl FreeCells {
    pub fn clear(&mut self) {
        self.used.clear();
        (self.end, self.cursors) = (0, [0; 2]);
    }

    #[inline]
    pub fn take(&mut self, cell: usize) {
        if cell / 64 >= self.used.len() {
            self.used.resize(cell / 64 + 8, 0);
        }
        self.used[cell / 64] |= 1 << (cell % 64);
        self.end = self.end.max(cell + 1);
    }

    #[inline]
    pub fn release(&mut self, cell: usize) {
        self.used[cell / 64] &= !(1 << (cell % 64));
    }

    /// The bits of the 64 cells from `cell` on, set where a cell is free.
    #[inline]
    fn bits_from(&self, cell: usize) -> u64 {
        let word = |index: usize| u128::from(self.used.get(index).copied().unwrap_or(0));
        !((word(cell / 64) | word(cell / 64 + 1) << 64) >> (cell % 64)) as u64
    }

    /// A base above 0 at which the cell of each of `bytes` is free.
    #[inline]
    pub fn find_base(&mut self, bytes: &[u8]) -> usize {
        let lowest = usize::from(bytes.iter().copied().min().unwrap_or(0));
        let kind = usize::from(bytes.len() > 1);
        for _ in 0..TRIES {
            let first = FIRST + 64 * self.cursors[kind] - lowest;
            let mut fits = u64::MAX;
            for &byte in bytes {
                fits &= self.bits_from(first + usize::from(byte));
                if fits == 0 {
                    break;
                }
            }
            if fits != 0 {
                return first + fits.trailing_zeros() as usize;
            }
            // At the end, start over: relocations have freed cells since.
            self.cursors[kind] = if first + lowest + 64 < self.end { self.cursors[kind] + 1 } else { 0 };
        }
        self.end.max(FIRST) - lowest
    }

    pub fn memory(&self) -> usize {
        self.used.capacity() * size_of::<u64>()
    }
}
