//! From phrases to bytes: the [`Encoder`] of a modelled frame.

use super::model::{
    Choice, Context, DISTANCE, FIRST_LONG, FIRST_NAMED, FIRST_REPEAT, LITERAL, LONG, Meaning, Model, Number,
    REVERSAL,
};
use super::phrase::{History, Named, Source, Token};
use super::range_coder::RangeEncoder;
use super::table::{Lanes, PRECISION};

/// A named phrase is at most this far back in its list, since the head has ten classes for it.
pub(in crate::container) const FURTHEST_NAMED: u32 = (1 << 23) - 9;

pub(in crate::container) struct Encoder<'a, L> {
    pub text: &'a [u8],
    /// Where the next phrase starts.
    pub at: usize,
    pub history: History,
    pub(super) lanes: L,
    pub(super) model: &'a mut Model,
    /// How many phrases have followed each byte.
    pub(in crate::container) counts: [u32; 256],
    coder: RangeEncoder<'a>,
}

/// The head of a phrase, which is its first symbol, and the number that says how far back its source is. A
/// literal and a repeat need no such number, and get 0.
#[inline(always)]
pub(super) fn head_of(source: Source, back: impl FnOnce(Named) -> u32) -> (usize, Number) {
    match source {
        Source::Literal => (LITERAL, Number::of(0)),
        Source::Repeat(which) => (FIRST_REPEAT + usize::from(which), Number::of(0)),
        Source::Distance(distance) => (DISTANCE, Number::of(distance - 1)),
        Source::Reversal(distance) => (REVERSAL, Number::of(distance - 1)),
        Source::Named(named) => {
            let number = Number::of(back(named));
            (FIRST_NAMED + number.class, number)
        }
    }
}

/// The length that the length symbol 0 stands for.
#[inline(always)]
pub(super) fn own_length(source: Source) -> usize {
    if let Source::Named(named) = source { named.extent.length() } else { 1 }
}

#[inline(always)]
pub(super) fn length_symbol(length: usize, own: usize) -> usize {
    if length == own { 0 } else { (length - 1).min(LONG) }
}

impl<'a, L: Lanes> Encoder<'a, L> {
    pub fn new(lanes: L, text: &'a [u8], model: &'a mut Model, output: &'a mut Vec<u8>) -> Self {
        model.reset(text.len());
        Self {
            text,
            at: 0,
            history: History::START,
            lanes,
            model,
            counts: [0; 256],
            coder: RangeEncoder::new(output),
        }
    }

    /// How many phrases have followed `byte` since `named` did.
    #[inline(always)]
    pub fn back(&self, byte: u8, named: Named) -> u32 {
        self.counts[usize::from(byte)] - 1 - named.index
    }

    /// Prefetches the tables for coding the byte at `at` as a literal. `at` may be past the end.
    #[inline(always)]
    pub fn prefetch_literal(&self, at: usize) {
        if let Some(&[second, first, byte]) = self.text.get(at.wrapping_sub(2)..=at) {
            self.model.prefetch_literal([first, second], byte);
        }
    }

    /// Codes the next phrase. Only a repeat and a copy by distance can have the length 1.
    #[inline(always)]
    pub fn put(&mut self, Token { source, length }: Token) {
        let context = Context::at(self.text, self.at, &self.history);
        if source == Source::Literal {
            let byte = usize::from(self.text[self.at]);
            self.choose(Model::head(context), LITERAL);
            self.choose(self.model.nibble(context, None), byte / 16);
            self.choose(self.model.nibble(context, Some(byte / 16)), byte % 16);
        } else {
            let (head, number) = head_of(source, |named| self.back(context.before[0], named));
            assert!(head < 16, "a parse named a phrase that is too far back to code");
            self.choose(Model::head(context), head);
            if head >= FIRST_NAMED {
                self.choose(Model::named_step(context, head), number.step);
                self.put_plain(number);
            } else if head >= DISTANCE {
                self.put_number(Meaning::source(head), number);
            }
            let own = own_length(source);
            let symbol = length_symbol(length, own);
            self.choose(Model::length(context, head, own), symbol);
            if symbol == LONG {
                self.put_number(Meaning::length(head), Number::of((length - FIRST_LONG) as u32));
            }
        }
        self.counts[usize::from(context.before[0])] += 1;
        self.history = self.history.after(source, self.at);
        self.at += length;
    }

    #[inline(always)]
    fn put_number(&mut self, meaning: Meaning, number: Number) {
        self.choose(Model::class(meaning), number.class);
        self.choose(Model::step(meaning, number.class), number.step);
        self.put_plain(number);
    }

    /// The range coder takes 15 bits at a time, so any above those go first.
    #[inline(always)]
    fn put_plain(&mut self, number: Number) {
        if number.width() > PRECISION {
            self.coder.encode(number.plain >> PRECISION, 1, number.width() - PRECISION);
        }
        self.coder.encode(number.plain % (1 << PRECISION), 1, number.width().min(PRECISION));
    }

    #[inline(always)]
    fn choose<const N: usize>(&mut self, choice: Choice<N>, symbol: usize) {
        let shares = self.model.shares(self.lanes, choice);
        self.coder.encode(shares.start(symbol), shares.width(symbol), PRECISION);
        self.model.learn(self.lanes, choice, symbol);
    }

    pub fn memory(&self) -> usize {
        self.model.memory() + self.coder.memory()
    }

    pub fn finish(self) {
        self.coder.finish();
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::container::modelled::{Decoder, Portable};

    #[test]
    fn numbers_with_more_plain_bits_than_the_coder_takes_at_once_come_back() {
        let run = 1_234_567;
        let text = [&b"xyz"[..], &vec![b'z'; run], b"xyz"].concat();
        let (mut model, mut coded, mut decoded) = (Model::default(), Vec::new(), Vec::new());
        let mut encoder = Encoder::new(Portable, &text, &mut model, &mut coded);
        (0..3).for_each(|_| encoder.put(Token::LITERAL));
        encoder.put(Token { source: Source::Repeat(0), length: run });
        encoder.put(Token { source: Source::Distance(run as u32 + 3), length: 3 });
        encoder.finish();
        Decoder::default().decode(&coded, text.len(), &mut decoded).unwrap();
        assert!(decoded[..text.len()] == text);
    }
}
