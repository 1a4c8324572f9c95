//! Which tables predict each choice: the [`Model`], and the [`Context`] that selects among them.
//!
//! Every phrase is a few choices among 16 symbols. The first is its *head*, which tells its source:
//!
//! ```text
//! literal     head 0         high nibble   low nibble
//! repeat      head 1 to 3                                              length
//! distance    head 4         class         step          plain bits    length
//! reversal    head 5         class         step          plain bits    length
//! named       head 6 + class               step          plain bits    length
//! ```
//!
//! A choice is predicted by the mean of up to three tables, each of which has learnt from the same choice
//! in a similar context. While the first of them has been used only a few times, it is averaged with a
//! fallback table that has less context and so learns sooner. The encoder, the decoder and the parser's
//! prices all get their tables here, so they cannot disagree. `docs/lzr-modelled.md` lists the same
//! contexts.

use super::phrase::History;
use super::table::{Lanes, Shares, Table};
use crate::cpu::{prefetch, rarely};
use crate::dictionary::heap_bytes;

pub(super) const LITERAL: usize = 0;
pub(super) const FIRST_REPEAT: usize = 1;
pub(super) const DISTANCE: usize = 4;
pub(super) const REVERSAL: usize = 5;
pub(super) const FIRST_NAMED: usize = 6;

/// Length symbol 0 means the named phrase's own length, or 1 if no phrase is named. Symbols 1 to 14 are
/// the lengths 2 to 15. Symbol 15 is followed by the length less [`FIRST_LONG`].
pub(super) const LONG: usize = 15;
pub(in crate::container) const FIRST_LONG: usize = 16;

/// A number in three parts. The class and the step are symbols that the model predicts, and together give
/// its size. The plain bits are its low bits, which are coded as they are.
///
/// The numbers below 8 have a step each. After those, every eight steps cover twice as many numbers as the
/// eight before, and a class has 16 steps. So 100 is class 1, step 13, and the three plain bits 100.
#[derive(Clone, Copy)]
pub(super) struct Number {
    pub class: usize,
    pub step: usize,
    pub plain: u32,
}

impl Number {
    #[inline(always)]
    pub fn of(value: u32) -> Self {
        let width = (value + 8).ilog2() - 3;
        let step = (width % 2 * 8 + ((value + 8) >> width) % 8) as usize;
        Self { class: width as usize / 2, step, plain: (value + 8) % (1 << width) }
    }

    /// How many plain bits it has.
    #[inline(always)]
    pub fn width(self) -> u32 {
        (2 * self.class + self.step / 8) as u32
    }

    #[inline(always)]
    pub fn value(self) -> u64 {
        ((8 + self.step as u64 % 8) << self.width() | u64::from(self.plain)) - 8
    }
}

/// What is known at the start of a phrase.
#[derive(Clone, Copy)]
pub(in crate::container) struct Context {
    /// The two bytes before it, the nearer first. Those before the start of the frame count as 0.
    pub before: [u8; 2],
    /// The byte that repeating the last copy's distance would give.
    predicted: u8,
    kinds: u8,
    /// Its offset modulo 4, which tells the columns of binary tables apart.
    column: u8,
}

impl Context {
    #[inline(always)]
    pub fn at(text: &[u8], at: usize, history: &History) -> Self {
        let back = |distance: usize| text.get(at.wrapping_sub(distance)).copied().unwrap_or(0);
        Self {
            before: [back(1), back(2)],
            predicted: back(history.distances[0] as usize),
            kinds: history.kinds,
            column: at as u8 % 4,
        }
    }
}

/// Where each group of tables starts in the model.
const HEAD_FALLBACK: usize = 0;
const NIBBLE_FALLBACK: usize = HEAD_FALLBACK + 4;
const LENGTH_FALLBACK: usize = NIBBLE_FALLBACK + 17;
const CLASS_FALLBACK: usize = LENGTH_FALLBACK + 4;
const STEP_FALLBACK: usize = CLASS_FALLBACK + 1;
const HEAD_BY_KINDS: usize = STEP_FALLBACK + 1;
const HEAD_BY_BYTE: usize = HEAD_BY_KINDS + 256 * 4;
const LENGTH_BY_OWN: usize = HEAD_BY_BYTE + 256 * 4;
const LENGTH_BY_BYTE: usize = LENGTH_BY_OWN + 16 * 32;
const CLASS: usize = LENGTH_BY_BYTE + 256 * 4;
const STEP: usize = CLASS + 32;
const STEP_BY_BYTE: usize = STEP + 32 * 16;
const ORDER_1: usize = STEP_BY_BYTE + 256 * 16;
const BY_PREDICTED: usize = ORDER_1 + 256 * 17;
const ORDER_2: usize = BY_PREDICTED + 2 * 256 * 17;

/// What a number means, which selects its tables.
#[derive(Clone, Copy)]
pub(super) struct Meaning(usize);

impl Meaning {
    /// How far back the source of a phrase with this head is.
    #[inline(always)]
    pub fn source(head: usize) -> Self {
        Self(head)
    }

    /// The length of a long phrase with this head.
    #[inline(always)]
    pub fn length(head: usize) -> Self {
        Self(16 + head)
    }
}

/// The numbers of the tables that predict one choice.
#[derive(Clone, Copy)]
pub(super) struct Choice<const N: usize> {
    tables: [usize; N],
    /// A table with less context, which helps while the first of those has seen too little.
    fallback: usize,
}

#[derive(Default)]
pub(in crate::container) struct Model {
    tables: Vec<Table>,
    /// The hash of two bytes and a nibble selects one of 2 to this power tables.
    order_2_bits: u32,
}

impl Model {
    /// A small frame gets few order-2 tables, since clearing many would take longer than coding the frame. On a large
    /// frame the decoder waits for these tables for much of its time, but a quarter as many would cost 1% of size.
    fn order_2_bits(size: usize) -> u32 {
        (size.ilog2() + 1).clamp(8, 15)
    }

    /// The memory that the model of a frame of `size` bytes takes.
    pub fn memory_for(size: usize) -> usize {
        (ORDER_2 + (1 << Self::order_2_bits(size))) * size_of::<Table>()
    }

    /// Forgets everything, for a frame of `size` bytes.
    pub fn reset(&mut self, size: usize) {
        self.order_2_bits = Self::order_2_bits(size);
        self.tables.clear();
        self.tables.resize(ORDER_2 + (1 << self.order_2_bits), Table::fresh());
    }

    #[inline(always)]
    pub(super) fn head(context: Context) -> Choice<2> {
        let kinds = usize::from(context.kinds);
        let tables = [
            HEAD_BY_KINDS + 4 * kinds + usize::from(context.column),
            HEAD_BY_BYTE + 4 * usize::from(context.before[0]) + kinds % 4,
        ];
        Choice { tables, fallback: HEAD_FALLBACK + kinds % 4 }
    }

    /// The high nibble of a literal if `high` is `None`, and otherwise the low one.
    #[inline(always)]
    pub(super) fn nibble(&self, context: Context, high: Option<usize>) -> Choice<3> {
        let part = high.map_or(0, |high| 1 + high);
        let predicted = usize::from(context.predicted) + 256 * usize::from(context.kinds & 3 != 0);
        let key = u32::from(u16::from_le_bytes(context.before)) * 17 + part as u32;
        let hash = key.wrapping_mul(0x9E37_79B1) >> (32 - self.order_2_bits);
        let tables = [
            ORDER_1 + 17 * usize::from(context.before[0]) + part,
            BY_PREDICTED + 17 * predicted + part,
            ORDER_2 + hash as usize,
        ];
        Choice { tables, fallback: NIBBLE_FALLBACK + part }
    }

    /// Starts to fetch the tables that would predict `byte` as a literal after the bytes `before`.
    #[inline(always)]
    pub(super) fn prefetch_literal(&self, before: [u8; 2], byte: u8) {
        let context = Context { before, predicted: 0, kinds: 0, column: 0 };
        for high in [None, Some(usize::from(byte / 16))] {
            let [order_1, _, order_2] = self.nibble(context, high).tables;
            prefetch(self.tables.as_ptr().wrapping_add(order_1));
            prefetch(self.tables.as_ptr().wrapping_add(order_2));
        }
    }

    /// `own` is the length of the named phrase. It is ignored if none is named.
    #[inline(always)]
    pub(super) fn length(context: Context, head: usize, own: usize) -> Choice<2> {
        let own = if head >= FIRST_NAMED { own.min(31) } else { usize::from(context.kinds % 16) };
        let sort = usize::from(head >= DISTANCE)
            + usize::from(head >= FIRST_NAMED)
            + usize::from(head >= FIRST_NAMED + 3);
        let tables =
            [LENGTH_BY_OWN + 32 * head + own, LENGTH_BY_BYTE + 4 * usize::from(context.before[0]) + sort];
        Choice { tables, fallback: LENGTH_FALLBACK + sort }
    }

    #[inline(always)]
    pub(super) fn class(meaning: Meaning) -> Choice<1> {
        let tables = [CLASS + meaning.0];
        Choice { tables, fallback: CLASS_FALLBACK }
    }

    #[inline(always)]
    pub(super) fn step(meaning: Meaning, class: usize) -> Choice<1> {
        let tables = [STEP + 16 * meaning.0 + class];
        Choice { tables, fallback: STEP_FALLBACK }
    }

    #[inline(always)]
    pub(super) fn named_step(context: Context, head: usize) -> Choice<2> {
        let tables = [STEP + 16 * head, STEP_BY_BYTE + 16 * usize::from(context.before[0]) + head];
        Choice { tables, fallback: STEP_FALLBACK }
    }

    /// The first of a choice's tables, averaged with each of the others in turn. One that has never been
    /// used has nothing to say, and is left out.
    #[inline(always)]
    pub(super) fn shares<const N: usize>(&self, lanes: impl Lanes, choice: Choice<N>) -> Shares {
        let mut mean = self.tables[choice.tables[0]];
        if mean.is_young() {
            rarely();
            let fallback = self.tables[choice.fallback];
            mean = if mean.is_fresh() { fallback } else { lanes.mean(fallback, mean) };
        }
        for &index in &choice.tables[1..] {
            if self.tables[index].is_fresh() {
                rarely();
            } else {
                mean = lanes.mean(mean, self.tables[index]);
            }
        }
        lanes.shares(mean)
    }

    #[inline(always)]
    pub(super) fn learn<const N: usize>(&mut self, lanes: impl Lanes, choice: Choice<N>, symbol: usize) {
        if self.tables[choice.tables[0]].is_young() {
            rarely();
            self.tables[choice.fallback] = lanes.adapted(self.tables[choice.fallback], symbol);
        }
        for index in choice.tables {
            self.tables[index] = lanes.adapted(self.tables[index], symbol);
        }
    }

    pub fn memory(&self) -> usize {
        heap_bytes(&self.tables)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_class_a_step_and_plain_bits_give_the_number_back() {
        for value in (0..5000).chain([(1 << 24) - 1]) {
            let number = Number::of(value);
            assert!(number.class < 11 && number.step < 16 && number.plain >> number.width() == 0);
            assert_eq!(number.value(), value.into());
        }
        assert_eq!(
            [7, 8, 9, 10, 23, 24].map(|value| (Number::of(value).class, Number::of(value).step)),
            [(0, 7), (0, 8), (0, 8), (0, 9), (0, 15), (1, 0)]
        );
    }
}
