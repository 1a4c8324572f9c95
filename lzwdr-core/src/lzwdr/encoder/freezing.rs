//! How the encoder hands a frozen dictionary over to the automaton of the `auto` backend.

use std::io::Write;

use super::Encoder;
use crate::automaton::{Freezing, Trie};
use crate::lzwdr::store::PairStore;
use crate::{Code, Dictionary, Observer, Result, list};

impl<D: Dictionary> Freezing for Encoder<PairStore<D>> {
    fn write_slice(&mut self, slice: &[u8], observer: &mut Observer<'_, '_>) -> Result<()> {
        self.encode_slice(slice, observer)
    }

    fn release(&mut self, sink: &mut dyn Write) -> Result<()> {
        self.output.release(sink)
    }

    fn frozen_size(&self) -> Option<u32> {
        self.lexicon.is_frozen().then(|| self.lexicon.size())
    }

    fn memory(&self) -> usize {
        self.lexicon.memory()
    }

    fn trie(&self) -> Trie {
        self.lexicon.trie()
    }

    fn take_unfinished(&mut self) -> Vec<u8> {
        std::mem::take(&mut self.pending)
    }

    fn emit(&mut self, codes: &[Code]) {
        self.statistics.count_steps(codes.len(), self.lexicon.size());
        let numerals =
            self.numerals.get_or_insert_with(|| list::Numerals::up_to(self.lexicon.highest_code()));
        numerals.write_codes(codes, &mut self.output.bytes);
    }
}
