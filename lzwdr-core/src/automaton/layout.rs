//! Giving each node of a trie a base of its own in a double array: [`find_bases`].
//!
//! The child of a node by the byte b goes in the cell `base + b`. A base fits if no other node has it, and
//! the cells of all the children are free. One bitmap marks the bases that are taken and another the cells,
//! so a shift and an OR for each child test 64 bases at once.

use super::Trie;

/// The base of every node without children. It leads to cells that hold the single bytes, each one place
/// after the cell that would match. Those cells are always in the cache.
pub(super) const LEAF_BASE: u32 = 1;
/// A state has 28 bits for its base.
pub(super) const MOST_CELLS: usize = 1 << 28;
/// How far before the end of the array the search for a base starts. Further back would fill more gaps,
/// and take longer. An only child fits nearly anywhere, so its search goes on from the last one instead.
const LOOK_BACK: usize = 128;
/// That search starts this many cells before the last only child, where a gap may fit the next one's byte.
const GAP_SLACK: usize = 32;

/// The last byte that an empty cell is given. It could only match a step from a base that is a multiple
/// of 256, and no node gets such a base.
pub(super) fn filler(cell: usize) -> u8 {
    cell as u8
}

/// The base of each code, and the number of cells that a step from any of them can read.
pub(super) fn find_bases(trie: &Trie) -> (Vec<u32>, usize) {
    let (mut layout, mut bytes) = (Layout::new(), Vec::new());
    let base_of = |parent| {
        bytes.clear();
        bytes.extend(trie.children(parent).map(|child| usize::from(trie.node(child).byte)));
        if bytes.is_empty() { LEAF_BASE } else { layout.place(&bytes) as u32 }
    };
    // In order of code, the patterns of one step get cells that lie side by side.
    let bases = (0..trie.code_count()).map(base_of).collect();
    (bases, layout.highest_base + 256)
}

struct Layout {
    bases: Bitmap,
    cells: Bitmap,
    highest_base: usize,
    /// The cell from which the search for an only child starts.
    first_gap: usize,
}

impl Layout {
    /// The single bytes have the first 256 cells, so the other nodes' bases come after those. Any byte
    /// can be subtracted from the first gap, and still leave such a base.
    fn new() -> Self {
        Self { bases: Bitmap::default(), cells: Bitmap::default(), highest_base: 256, first_gap: 512 }
    }

    /// Takes a base, and the cells of the children that have these last `bytes`.
    #[inline]
    fn place(&mut self, bytes: &[usize]) -> usize {
        let base = if let [byte] = *bytes {
            let base = self.first_fit(self.first_gap - byte, bytes);
            self.first_gap = self.first_gap.max(base + byte - GAP_SLACK);
            base
        } else {
            self.first_fit(self.highest_base.saturating_sub(LOOK_BACK).max(256), bytes)
        };
        self.bases.set(base);
        bytes.iter().for_each(|byte| self.cells.set(base + byte));
        self.highest_base = self.highest_base.max(base);
        base
    }

    /// The lowest base that fits, from `first` on. Past the end of the array, all do.
    #[inline]
    fn first_fit(&self, mut first: usize, bytes: &[usize]) -> usize {
        loop {
            let multiple_of_256 = 1u64.unbounded_shl((first.wrapping_neg() % 256) as u32);
            let mut unfit = self.bases.bits_from(first) | multiple_of_256;
            for byte in bytes {
                unfit |= self.cells.bits_from(first + byte);
                if unfit == u64::MAX {
                    break;
                }
            }
            if unfit != u64::MAX {
                return first + unfit.trailing_ones() as usize;
            }
            first += 64;
        }
    }
}

/// A set of numbers, which grows as it is needed.
#[derive(Default)]
struct Bitmap(Vec<u64>);

impl Bitmap {
    #[inline]
    fn set(&mut self, number: usize) {
        if number / 64 >= self.0.len() {
            self.0.resize(number / 64 + 16, 0);
        }
        self.0[number / 64] |= 1 << (number % 64);
    }

    /// The bits of the 64 numbers from `first` on.
    #[inline]
    fn bits_from(&self, first: usize) -> u64 {
        let word = |index: usize| u128::from(self.0.get(index).copied().unwrap_or(0));
        ((word(first / 64) | word(first / 64 + 1) << 64) >> (first % 64)) as u64
    }
}
