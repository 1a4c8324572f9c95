//! What the model would charge for a phrase now, without coding it: [`Prices`].

use std::sync::LazyLock;

use super::encoder::{Encoder, head_of, length_symbol, own_length};
use super::model::{
    Choice, Context, DISTANCE, FIRST_LONG, FIRST_NAMED, LITERAL, LONG, Meaning, Model, Number,
};
use super::phrase::{History, Source};
use super::table::{Lanes, PRECISION, Shares};

/// Prices are in this fraction of a bit.
pub(in crate::container) const BIT: u32 = 32;

/// The price of a symbol, which is -log2 of its probability, indexed by a quarter of the width of its
/// share. It uses whole numbers only, since a logarithm from the system's library could differ between
/// processors, and the output with it.
static BY_WIDTH: LazyLock<[u16; 1 << (PRECISION - 2)]> = LazyLock::new(|| {
    std::array::from_fn(|index| {
        // Squaring a number doubles its logarithm, and so brings one more bit of that before the point.
        let width = 4 * index as u64 + 2;
        let (mut logarithm, mut rest) = (width.ilog2(), width << (30 - width.ilog2()));
        for _ in 0..BIT.ilog2() {
            rest = (rest * rest) >> 30;
            let bit = (rest >> 31) as u32;
            (logarithm, rest) = (2 * logarithm + bit, rest >> bit);
        }
        (PRECISION * BIT - logarithm) as u16
    })
});

/// The prices of the phrases that could start at one place, after one history.
pub(in crate::container) struct Prices<'a, L> {
    encoder: &'a Encoder<'a, L>,
    by_width: &'static [u16; 1 << (PRECISION - 2)],
    context: Context,
    heads: Shares,
}

/// The prices of the copies from one source.
pub(in crate::container) struct CopyPrices {
    head: usize,
    own: usize,
    /// The price of everything but the length.
    source: u32,
    lengths: Shares,
}

impl<'a, L: Lanes> Prices<'a, L> {
    #[inline(always)]
    pub fn at(encoder: &'a Encoder<'a, L>, at: usize, history: &History) -> Self {
        let context = Context::at(encoder.text, at, history);
        Self {
            encoder,
            by_width: &BY_WIDTH,
            context,
            heads: encoder.model.shares(encoder.lanes, Model::head(context)),
        }
    }

    #[inline(always)]
    pub fn literal(&self, byte: u8) -> u32 {
        let (model, high) = (&self.encoder.model, usize::from(byte / 16));
        let nibbles = self.choice(model.nibble(self.context, None), high)
            + self.choice(model.nibble(self.context, Some(high)), usize::from(byte % 16));
        self.symbol(&self.heads, LITERAL) + nibbles
    }

    #[inline(always)]
    pub fn copies_from(&self, source: Source) -> CopyPrices {
        let (head, number) = head_of(source, |named| self.encoder.back(self.context.before[0], named));
        let mut price = self.symbol(&self.heads, head);
        if head >= FIRST_NAMED {
            price += self.choice(Model::named_step(self.context, head), number.step) + BIT * number.width();
        } else if head >= DISTANCE {
            price += self.number(Meaning::source(head), number);
        }
        let own = own_length(source);
        CopyPrices {
            head,
            own,
            source: price,
            lengths: self.encoder.model.shares(self.encoder.lanes, Model::length(self.context, head, own)),
        }
    }

    #[inline(always)]
    pub fn copy(&self, copies: &CopyPrices, length: usize) -> u32 {
        let symbol = length_symbol(length, copies.own);
        let price = copies.source + self.symbol(&copies.lengths, symbol);
        if symbol == LONG {
            price + self.number(Meaning::length(copies.head), Number::of((length - FIRST_LONG) as u32))
        } else {
            price
        }
    }

    #[inline(always)]
    fn number(&self, meaning: Meaning, number: Number) -> u32 {
        self.choice(Model::class(meaning), number.class)
            + self.choice(Model::step(meaning, number.class), number.step)
            + BIT * number.width()
    }

    #[inline(always)]
    fn choice<const N: usize>(&self, choice: Choice<N>, symbol: usize) -> u32 {
        self.symbol(&self.encoder.model.shares(self.encoder.lanes, choice), symbol)
    }

    #[inline(always)]
    fn symbol(&self, shares: &Shares, symbol: usize) -> u32 {
        self.by_width[shares.width(symbol) as usize / 4].into()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_price_is_the_logarithm_of_the_odds() {
        for (index, &price) in BY_WIDTH.iter().enumerate() {
            let bits = f64::from(PRECISION) - (4.0 * index as f64 + 2.0).log2();
            assert!((f64::from(price) - f64::from(BIT) * bits).abs() < 1.01, "width {}", 4 * index);
        }
    }
}
