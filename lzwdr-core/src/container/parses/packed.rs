//! The parse for packed frames: [`parse`]. Its steps are LZWdR's: match, learn and emit.

use super::noise::Noise;
use super::reversals::ReversalSearch;
use crate::container::finders::{Finder, Found};
use crate::container::packed::{Block, Packer};
use crate::{Limits, Result};

#[derive(Clone, Copy)]
pub(in crate::container) struct Options {
    /// The finder starts afresh after this many bytes.
    pub window: usize,
    pub reverse: bool,
    pub limits: Limits,
}

/// A finder with the loop that drives it. Only that loop is compiled for each kind of finder.
pub(in crate::container) trait Parser: Send {
    /// As in [`Finder`].
    fn clear(&mut self, start: usize, phrase: usize, part: &[u8]);

    /// Puts phrases in `block` until that is full or `text` ends.
    fn fill(
        &mut self,
        text: &[u8],
        block: &mut Block<'_>,
        literal_price: u32,
        reversals: &mut ReversalSearch,
    );

    /// As in [`Finder`].
    fn memory(&self) -> usize;
}

impl<F: Finder + Send> Parser for F {
    fn clear(&mut self, start: usize, phrase: usize, part: &[u8]) {
        Finder::clear(self, start, phrase, part);
    }

    fn fill(
        &mut self,
        text: &[u8],
        block: &mut Block<'_>,
        literal_price: u32,
        reversals: &mut ReversalSearch,
    ) {
        fill(self, text, block, literal_price, reversals);
    }

    fn memory(&self) -> usize {
        Finder::memory(self)
    }
}

/// Cuts `text` into phrases, and gives them to `packer`.
pub(in crate::container) fn parse(
    parser: &mut dyn Parser,
    text: &[u8],
    options: Options,
    packer: &mut Packer<'_>,
) -> Result<()> {
    let (mut at, mut end, mut reversals) = (0, 0, ReversalSearch::new(options.reverse));
    while at < text.len() {
        let literal_price = packer.literal_price;
        at = packer.block(text.len(), |block| {
            while block.has_room() && block.at < text.len() {
                if block.at == end {
                    end = text.len().min(end + options.window);
                    parser.clear(block.at, block.phrase, &text[block.at..end]);
                    block.put_literal(text[block.at]);
                }
                parser.fill(&text[..end], block, literal_price, &mut reversals);
            }
        });
        options.limits.check_memory(parser.memory() + packer.memory() + 2 * text.len())?;
    }
    Ok(())
}

#[inline(always)]
fn fill(
    finder: &mut impl Finder,
    text: &[u8],
    shared: &mut Block<'_>,
    literal_price: u32,
    reversals: &mut ReversalSearch,
) {
    // With a block of its own, the loop can keep the counters in registers.
    let (mut block, mut noise) = (std::mem::take(shared), Noise::default());
    while block.has_room() && block.at + 8 <= text.len() {
        let Found { phrase, length } = finder.find_and_learn(text, &block, literal_price);
        if reversals.is_due(block.phrase) {
            let mut named = 0;
            let find = |bytes: &_| {
                named = finder.starting_with(bytes)?;
                Some(block.start_of(named))
            };
            if let Some((end, length)) = reversals.find(block.phrase, text, block.at, length, find) {
                block.put_reversal(named, end - block.start_of(named), length);
                continue;
            }
        }
        if length > 1 {
            block.put_copy(phrase, length);
        } else {
            block.put_literal(text[block.at]);
        }
        if let skip @ 1.. = noise.skip_after(length) {
            put_literals(text, &mut block, skip);
        }
    }
    put_literals(text, &mut block, 8);
    *shared = block;
}

#[inline(always)]
fn put_literals(text: &[u8], block: &mut Block<'_>, most: usize) {
    for &byte in text[block.at..].iter().take(most) {
        if block.has_room() {
            block.put_literal(byte);
        }
    }
}

/// Gives `packer` all of `text` as literals.
pub(in crate::container) fn literals(text: &[u8], packer: &mut Packer<'_>) {
    while packer.block(text.len(), |block| put_literals(text, block, crate::container::packed::BLOCK))
        < text.len()
    {}
}
