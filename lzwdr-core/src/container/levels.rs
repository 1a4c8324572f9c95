//! What each level does: the table [`LEVELS`], of one [`Recipe`] for each.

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
    pub reach: usize,
}

/// The finder and the parse of a modelled frame.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Modelled {
    DirectGreedy,
    DictionaryGreedy,
    DictionaryCheapest,
}

#[derive(Clone, Copy)]
pub(super) struct Recipe {
    pub frame_size: usize,
    /// Every level packs a frame. One that also models it keeps the smaller result.
    pub packed: Packed,
    pub modelled: Option<Modelled>,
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
    reach: usize,
    modelled: Option<Modelled>,
    memory_mib: u64,
) -> Recipe {
    Recipe { frame_size, packed: Packed { finder, reach }, modelled, memory: memory_mib << 20 }
}

#[rustfmt::skip]
pub(super) const LEVELS: [Recipe; 9] = [
    //    frame       packed finder  reach       modelled                  MiB
    level(1024 * KIB, OneTable(16),  1024 * KIB, None,                      12),
    level(1024 * KIB, TwoTables(16), 1024 * KIB, None,                      12),
    level(2048 * KIB, TwoTables(17), 2048 * KIB, None,                      24),
    level(4096 * KIB, TwoTables(18), 4096 * KIB, None,                      48),
    level( 640 * KIB, Dictionary,     640 * KIB, None,                      32),
    level(1536 * KIB, Dictionary,    1536 * KIB, None,                      64),
    level(  16 * MIB, OneTable(16),  1024 * KIB, Some(DirectGreedy),       200),
    level(  16 * MIB, Dictionary,    1536 * KIB, Some(DictionaryGreedy),   500),
    level(  16 * MIB, Dictionary,    1536 * KIB, Some(DictionaryCheapest), 500),
];
