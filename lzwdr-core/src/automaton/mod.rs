//! Encoding against a dictionary that no longer changes: [`Automaton`].
//!
//! Once a dictionary is frozen, step 1 is all that is left of the algorithm, and it is a finite automaton.
//! The state is the phrase so far. The next byte either extends that phrase, or ends it and starts another.
//! With the patterns A, B, AB and ABA:
//!
//! ```text
//! state     A     B     AB     ABA
//! on A      A*    A*    ABA    A*         * marks a step that ends the phrase,
//! on B      AB    B*    B*     B*           and so emits the code of the old state
//! ```
//!
//! * [`trie`] is the form in which a codec hands over its frozen dictionary.
//! * [`layout`] finds each node's place in one array, and this file has the step through that array.
//! * [`lanes`] runs the automaton on eight stretches of the input at once.
//! * [`matcher`] turns the states into codes, and carries the unfinished phrase from block to block.
//! * [`encoder`] starts as an ordinary encoder, and changes to the automaton when that pays.
//!
//! Nothing here knows of backends, and only the `auto` backend uses it.

mod encoder;
mod lanes;
mod layout;
mod matcher;
mod trie;

use std::hint::select_unpredictable;

pub(crate) use self::encoder::{AutoEncoder, Freezing};
pub(crate) use self::trie::Trie;
use crate::Code;

/// A phrase so far, which is a node of the trie, with all that a step needs in one word:
///
/// ```text
/// bits    63..36    35             34..9    8            7..0
///         base      is reversed    code     is single    last byte
/// ```
#[derive(Clone, Copy, Default, PartialEq)]
struct State(u64);

impl State {
    /// The state before the first byte. Like a leaf it has no children, so any byte starts a phrase.
    const START: Self = Self((layout::LEAF_BASE as u64) << 36);

    fn new(code: Code, node: trie::Node, base: u32, is_single: bool) -> Self {
        Self(
            u64::from(base) << 36
                | u64::from(node.is_reversed) << 35
                | u64::from(code) << 9
                | u64::from(is_single) << 8
                | u64::from(node.byte),
        )
    }

    /// The child by the byte b, if there is one, is in the cell `base + b`.
    #[inline(always)]
    fn base(self) -> usize {
        (self.0 >> 36) as usize
    }

    /// Whether the dictionary learnt the phrase as a reversal.
    #[inline(always)]
    fn is_reversed(self) -> bool {
        self.0 >> 35 & 1 == 1
    }

    #[inline(always)]
    fn code(self) -> Code {
        (self.0 >> 9) as Code & ((1 << 26) - 1)
    }

    /// Whether the phrase is a single byte, which means that the step to it ended the phrase before.
    #[inline(always)]
    fn is_single(self) -> bool {
        self.0 >> 8 & 1 == 1
    }

    #[inline(always)]
    fn last_byte(self) -> u8 {
        self.0 as u8
    }
}

/// A frozen trie as a double array. The first 256 cells are the single bytes.
///
/// No two parents have the same base. So if the cell `base + b` has the last byte b, it is a child of the
/// node with that base, and of no other.
struct Automaton {
    cells: Vec<State>,
}

impl Automaton {
    /// The most memory that the trie and the search for bases take, for each pattern.
    const BUILDING_BYTES: usize = size_of::<trie::Node>() + size_of::<u32>() + 1;

    /// The automaton of `trie`, unless its cells would take more than `room` bytes.
    fn build(trie: &Trie, room: usize) -> Option<Self> {
        let (bases, length) = layout::find_bases(trie);
        if length > (room / size_of::<State>()).min(layout::MOST_CELLS) {
            return None;
        }
        let mut cells: Vec<State> = (0..length).map(|index| State(layout::filler(index).into())).collect();
        let mut place = |base: u32, code: Code, is_single: bool| {
            let node = trie.node(code);
            cells[base as usize + usize::from(node.byte)] =
                State::new(code, node, bases[code as usize], is_single);
        };
        trie.singles().for_each(|code| place(0, code, true));
        for (parent, &base) in (0..).zip(&bases) {
            trie.children(parent).for_each(|code| place(base, code, false));
        }
        Some(Self { cells })
    }
}

/// The state after `byte`. Whether a phrase ends is hard to predict, so this selects and does not branch.
#[inline(always)]
fn step(cells: &[State], state: State, byte: u8) -> State {
    let child = cells[state.base() + usize::from(byte)];
    select_unpredictable(child.last_byte() == byte, child, cells[usize::from(byte)])
}
