//! The encoder of the `auto` backend: [`AutoEncoder`], around an ordinary one that is [`Freezing`].

use std::io::Write;

use super::matcher::Matcher;
use super::{Automaton, State, Trie};
use crate::codec::SLICE;
use crate::{Code, Codec, Error, Learnt, Limits, Observer, Result, Summary};

/// Building the automaton takes as long as it then saves on this many bytes for each pattern. So it is built
/// if that many more are expected. Where the size of the input is not known, it is built once that many have
/// come since the dictionary froze, which at worst loses the time of building it.
const BYTES_PER_PATTERN: u64 = 6;

/// An encoder whose dictionary can freeze, and which can then leave the matching to an automaton.
pub(crate) trait Freezing: Codec {
    /// Does what [`Codec::write`] does with at most [`SLICE`] bytes, but holds the output back.
    fn write_slice(&mut self, slice: &[u8], observer: &mut Observer<'_, '_>) -> Result<()>;

    /// Hands `sink` the output that is held.
    fn release(&mut self, sink: &mut dyn Write) -> Result<()>;

    /// The number of patterns, once the dictionary can no longer change.
    fn frozen_size(&self) -> Option<u32>;

    /// The bytes of heap memory that the dictionary holds, with anything that is kept for [`trie`](Self::trie).
    fn memory(&self) -> usize;

    /// The frozen dictionary.
    fn trie(&self) -> Trie;

    /// Gives up the match that is under way, and returns its bytes.
    fn take_unfinished(&mut self) -> Vec<u8>;

    /// Counts and writes the codes of phrases that the automaton has matched.
    fn emit(&mut self, codes: &[Code]);
}

enum Stage {
    /// The ordinary encoder does the work. Its dictionary may have been frozen since some offset.
    Waiting {
        frozen_at: Option<u64>,
    },
    /// It goes on to the end, since the automaton would pass the memory limit.
    WithoutRoom,
    Running(Box<Matcher>),
}

pub(crate) struct AutoEncoder {
    ordinary: Box<dyn Freezing>,
    stage: Stage,
    /// The bytes of input so far, and how many the caller expects in all.
    offset: u64,
    expected: Option<u64>,
    limits: Limits,
}

impl AutoEncoder {
    pub fn new(ordinary: Box<dyn Freezing>, limits: Limits) -> Self {
        Self { ordinary, stage: Stage::Waiting { frozen_at: None }, offset: 0, expected: None, limits }
    }

    /// Changes to the automaton if that pays.
    fn consider_building(&mut self) {
        let (Stage::Waiting { frozen_at }, Some(size)) = (&mut self.stage, self.ordinary.frozen_size())
        else {
            return;
        };
        let since_frozen = self.offset - *frozen_at.get_or_insert(self.offset);
        let to_come = self.expected.and_then(|total| total.checked_sub(self.offset)).unwrap_or(since_frozen);
        if to_come >= BYTES_PER_PATTERN * u64::from(size) {
            self.stage = self.build(size).map(Box::new).map_or(Stage::WithoutRoom, Stage::Running);
        }
    }

    /// The automaton for a dictionary of `size` patterns, if the memory limit has room for it.
    #[cold]
    fn build(&mut self, size: u32) -> Option<Matcher> {
        let (limit, size) = (usize::try_from(self.limits.memory).unwrap_or(usize::MAX), size as usize);
        let held = self.ordinary.memory() + size * Automaton::BUILDING_BYTES + Matcher::BUFFER_BYTES;
        // At least half of the patterns need a cell, since only reversals can be out of reach.
        let room = limit.checked_sub(held).filter(|&room| room >= size / 2 * size_of::<State>())?;
        let trie = self.ordinary.trie();
        let automaton = Automaton::build(&trie, room)?;
        Some(Matcher::new(automaton, trie.alphabet(), self.ordinary.take_unfinished()))
    }
}

impl Codec for AutoEncoder {
    fn write(&mut self, block: &[u8], sink: &mut dyn Write, mut observer: Observer<'_, '_>) -> Result<()> {
        for slice in block.chunks(SLICE) {
            self.consider_building();
            if let Stage::Running(matcher) = &mut self.stage {
                if let Some(index) = matcher.encode(slice, &mut *self.ordinary, &mut observer) {
                    return Err(Error::NotInAlphabet {
                        offset: self.offset + index as u64,
                        byte: slice[index],
                    });
                }
            } else {
                self.ordinary.write_slice(slice, &mut observer)?;
            }
            self.offset += slice.len() as u64;
        }
        self.ordinary.release(sink)
    }

    fn expect_input(&mut self, bytes: u64) {
        self.expected = Some(bytes);
    }

    fn finish(&mut self, sink: &mut dyn Write, mut observer: Observer<'_, '_>) -> Result<()> {
        if let Stage::Running(matcher) = &mut self.stage {
            matcher.end_phrase(&mut *self.ordinary, &mut observer);
        }
        self.ordinary.finish(sink, observer)
    }

    fn summary(&self) -> Summary {
        self.ordinary.summary()
    }

    fn for_each_pattern(&self, visit: &mut dyn FnMut(Learnt<'_>)) {
        self.ordinary.for_each_pattern(visit);
    }
}
