//! From bytes to text: the [`Decoder`] of a modelled frame. It keeps no dictionary, only the model and
//! the lists of where phrases start.

use super::model::{
    Choice, Context, DISTANCE, FIRST_LONG, FIRST_NAMED, FIRST_REPEAT, LITERAL, LONG, Meaning, Model, Number,
    REVERSAL,
};
use super::phrase::{Extent, History, Lists, Named, Source};
use super::range_coder::RangeDecoder;
use super::table::{Lanes, PRECISION, with_lanes};
use crate::bytes::CHUNK;
use crate::container::copies::{Fault, copy, copy_reversed};

#[derive(Default)]
pub(in crate::container) struct Decoder {
    model: Model,
    lists: Lists,
}

/// The choices of one frame, as they are read.
struct Choices<'a, L> {
    lanes: L,
    model: &'a mut Model,
    coder: RangeDecoder<'a>,
}

impl Decoder {
    /// Decodes `coded` into the first `size` bytes of `text`.
    pub fn decode(&mut self, coded: &[u8], size: usize, text: &mut Vec<u8>) -> Result<(), Fault> {
        if text.capacity() < size + CHUNK {
            // Zeroed memory from the system costs nothing until it is written, so a false size costs nothing.
            *text = vec![0; size + CHUNK];
        }
        text.resize(size + CHUNK, 0);
        self.model.reset(size);
        self.lists.clear();
        let (model, coder) = (&mut self.model, RangeDecoder::new(coded));
        with_lanes!(lanes => decode(Choices { lanes, model, coder }, &mut self.lists, text))
    }
}

#[inline(always)]
fn decode(mut choices: Choices<'_, impl Lanes>, lists: &mut Lists, text: &mut [u8]) -> Result<(), Fault> {
    let (mut at, mut history) = (0, History::START);
    while at + CHUNK < text.len() && !choices.coder.has_run_out() {
        let context = Context::at(text, at, &history);
        let head = choices.next(Model::head(context));
        if head == LITERAL {
            let high = choices.next(choices.model.nibble(context, None));
            text[at] = (16 * high + choices.next(choices.model.nibble(context, Some(high)))) as u8;
            lists.push(context.before[0], Extent::new(at, 1));
            (history, at) = (history.after(Source::Literal, at), at + 1);
            continue;
        }
        let (source, own) = if head >= FIRST_NAMED {
            let step = choices.next(Model::named_step(context, head));
            let (back, list) = (choices.complete(head - FIRST_NAMED, step), lists.after(context.before[0]));
            let index = (list.len() as u64).checked_sub(back + 1).ok_or(("phrase distance", back + 1))?;
            let extent = list[index as usize];
            crate::cpu::prefetch(text.as_ptr().wrapping_add(extent.start()));
            (Source::Named(Named { index: index as u32, extent }), extent.length())
        } else if head >= DISTANCE {
            let distance = choices.number(Meaning::source(head)) + 1;
            if distance > at as u64 {
                return Err(("distance", distance));
            }
            (
                if head == REVERSAL {
                    Source::Reversal(distance as u32)
                } else {
                    Source::Distance(distance as u32)
                },
                1,
            )
        } else {
            (Source::Repeat((head - FIRST_REPEAT) as u8), 1)
        };
        let length = match choices.next(Model::length(context, head, own)) {
            LONG => (choices.number(Meaning::length(head)) + FIRST_LONG as u64).min(1 << 30) as usize,
            symbol => std::hint::select_unpredictable(symbol == 0, own, symbol + 1),
        };
        history = history.after(source, at);
        if let Source::Reversal(distance) = source {
            copy_reversed(text, at + 1 - distance as usize, at, length)?;
        } else {
            let distance = history.distances[0];
            copy(text, at.checked_sub(distance as usize).ok_or(("distance", distance.into()))?, at, length)?;
        }
        lists.push(context.before[0], Extent::new(at, length));
        at += length;
    }
    if choices.coder.is_at_a_clean_end() {
        Ok(())
    } else {
        Err(("end of the coded phrases after byte", at as u64))
    }
}

impl<L: Lanes> Choices<'_, L> {
    #[inline(always)]
    fn next<const N: usize>(&mut self, choice: Choice<N>) -> usize {
        let shares = self.model.shares(self.lanes, choice);
        let symbol = self.lanes.symbol_at(shares, self.coder.peek(PRECISION));
        self.coder.consume(shares.start(symbol), shares.width(symbol), PRECISION);
        self.model.learn(self.lanes, choice, symbol);
        symbol
    }

    #[inline(always)]
    fn number(&mut self, meaning: Meaning) -> u64 {
        let class = self.next(Model::class(meaning));
        let step = self.next(Model::step(meaning, class));
        self.complete(class, step)
    }

    /// Reads the plain bits of a number, 15 at a time from the top, and returns its value.
    #[inline(always)]
    fn complete(&mut self, class: usize, step: usize) -> u64 {
        let mut number = Number { class, step, plain: 0 };
        let mut left = number.width();
        while left > PRECISION {
            let width = (left - 1) % PRECISION + 1;
            (number.plain, left) = (number.plain << width | self.plain(width), left - width);
        }
        number.plain = number.plain << left | self.plain(left);
        number.value()
    }

    #[inline(always)]
    fn plain(&mut self, width: u32) -> u32 {
        let bits = self.coder.peek(width);
        self.coder.consume(bits, 1, width);
        bits
    }
}
