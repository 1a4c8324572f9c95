//! What each level does: the table [`LEVELS`], of one [`Recipe`] for each.

use self::Attempt::{Model, ModelIfSmall, Pack, PackUnlessShrunk};
use self::Modelled::{DictionaryCheapest, DictionaryGreedy, DirectGreedy};
use self::PackedFinder::{Dictionary, OneTable, TwoTables};

/// The finder of a packed frame.
#[derive(Clone, Copy)]
pub(super) enum PackedFinder {
    /// One direct table of 2^n slots.
    OneTable(u32),
    /// Two such tables, for short and for long matches.
    TwoTables(u32),
    Dictionary,
}

/// How a packed frame is made.
#[derive(Clone, Copy)]
pub(super) struct Packed {
    pub finder: PackedFinder,
    /// The finder starts afresh after this many bytes. It finds more if that is later, and misses the cache more.
    pub window: usize,
}

/// The finder and the parse of a modelled frame.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Modelled {
    DirectGreedy,
    DictionaryGreedy,
    DictionaryCheapest,
}

/// One way of coding a frame, and when it is worth its time.
#[derive(Clone, Copy)]
pub(super) enum Attempt {
    Pack,
    Model(Modelled),
    /// Packing can beat modelling on data that hardly shrinks. A large frame that has already shrunk by a
    /// quarter is not packed too.
    PackUnlessShrunk,
    /// The greedy parse can win on rows of numbers, where the cheapest path is misled by its own prices. It
    /// is not tried on a large frame.
    ModelIfSmall(Modelled),
}

/// Above this size, a second attempt at a frame seldom pays for its time.
const LARGE_FRAME: usize = 4 * MIB;

impl Attempt {
    /// Whether to make it on a frame of `size` bytes, whose smallest payload so far has the size `best`.
    pub fn is_worthwhile(self, size: usize, best: Option<usize>) -> bool {
        match self {
            Pack | Model(_) => true,
            PackUnlessShrunk => size <= LARGE_FRAME || best.is_none_or(|best| best >= size / 4 * 3),
            ModelIfSmall(_) => size <= LARGE_FRAME,
        }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Recipe {
    pub frame_size: usize,
    /// The smallest result is kept. The last wins a tie, so packing comes last: it is the faster to decode.
    pub attempts: &'static [Attempt],
    pub packed: Packed,
    /// About the most memory that one thread needs with the default backend, its waiting frames included.
    pub memory: u64,
}

impl Recipe {
    /// The size of a frame for a thread that has this much memory. It is smaller than the level's own
    /// only if the level would not fit.
    pub fn frame_size_within(self, memory: u64) -> usize {
        if memory >= self.memory {
            return self.frame_size;
        }
        // A small frame needs more memory for each byte than a large one. So the size is scaled down with
        // the memory, and then divided by three.
        ((self.frame_size as u64 * memory / (3 * self.memory)) as usize).max(SMALLEST_FRAME)
    }
}

/// A lack of memory makes no frame smaller than this. A stored frame has eight bytes of overhead, which at
/// this size is still below 0.01%.
pub(super) const SMALLEST_FRAME: usize = 96 * KIB;
const KIB: usize = 1 << 10;
const MIB: usize = 1 << 20;

const fn level(
    frame_size: usize,
    finder: PackedFinder,
    window: usize,
    memory_mib: u64,
    attempts: &'static [Attempt],
) -> Recipe {
    Recipe { frame_size, packed: Packed { finder, window }, attempts, memory: memory_mib << 20 }
}

#[rustfmt::skip]
pub(super) const LEVELS: [Recipe; 9] = [
    //    frame       packed finder  window      MiB  attempts
    level(1024 * KIB, OneTable(16),  1024 * KIB,  12, &[Pack]),
    level(1024 * KIB, TwoTables(16), 1024 * KIB,  12, &[Pack]),
    level(2048 * KIB, TwoTables(17), 2048 * KIB,  24, &[Pack]),
    level(4096 * KIB, TwoTables(18), 4096 * KIB,  48, &[Pack]),
    level( 640 * KIB, Dictionary,     640 * KIB,  32, &[Pack]),
    level(1536 * KIB, Dictionary,    1536 * KIB,  64, &[Pack]),
    level(  16 * MIB, OneTable(16),  1024 * KIB, 200, &[Model(DirectGreedy), PackUnlessShrunk]),
    level(  16 * MIB, Dictionary,    1536 * KIB, 500, &[Model(DictionaryGreedy), Pack]),
    level(  16 * MIB, Dictionary,    1536 * KIB, 500, &[Model(DictionaryCheapest), ModelIfSmall(DictionaryGreedy), Pack]),
];
