//! Arithmetic coding in whole bytes: [`RangeEncoder`] and [`RangeDecoder`].
//!
//! The output is one long number. The coder keeps the range of values that it may still have. To
//! code a choice, it cuts the range into 2^n equal units and keeps only the units of that choice:
//!
//! ```text
//! before    low |----------------------------------------| low + range
//! shares        |   a   |          b           |    c    |
//! after b           low |----------------------| low + range
//! ```
//!
//! A likely choice keeps most of the range, and so costs a small fraction of a bit. Whenever the range
//! has lost its top byte, the top byte of `low` is settled but for a carry, and goes to the output.

/// How many bits have to be shifted in, in whole bytes, to bring `range` back to 2^24 or more.
#[inline(always)]
fn missing_bits(range: u32) -> u32 {
    range.leading_zeros() & 24
}

pub(super) struct RangeEncoder<'a> {
    low: u32,
    range: u32,
    output: &'a mut Vec<u8>,
}

impl<'a> RangeEncoder<'a> {
    pub fn new(output: &'a mut Vec<u8>) -> Self {
        Self { low: 0, range: u32::MAX, output }
    }

    /// Keeps `width` units from `start`, out of 2^`precision`, which is at most 2^15.
    #[inline(always)]
    pub fn encode(&mut self, start: u32, width: u32, precision: u32) {
        let unit = self.range >> precision;
        let (low, carry) = self.low.overflowing_add(start * unit);
        // A carry is as hard to predict as a coin, so it is added either way. It seldom goes further.
        if let [earlier @ .., last] = &mut self.output[..] {
            let goes_further;
            (*last, goes_further) = last.overflowing_add(carry.into());
            if goes_further {
                add_carry(earlier);
            }
        }
        let shift = missing_bits(width * unit);
        let end = self.output.len() + shift as usize / 8;
        self.output.extend_from_slice(&low.to_be_bytes());
        self.output.truncate(end);
        (self.low, self.range) = (low << shift, (width * unit) << shift);
    }

    pub fn memory(&self) -> usize {
        self.output.capacity()
    }

    pub fn finish(self) {
        self.output.extend(self.low.to_be_bytes());
    }
}

#[cold]
fn add_carry(bytes: &mut [u8]) {
    for byte in bytes.iter_mut().rev() {
        *byte = byte.wrapping_add(1);
        if *byte != 0 {
            break;
        }
    }
}

pub(super) struct RangeDecoder<'a> {
    /// How far the coded number lies above the encoder's `low`.
    offset: u32,
    range: u32,
    input: &'a [u8],
    /// The bytes that have been read. Those past the end of the input read as zeros.
    position: usize,
    is_outside: bool,
}

impl<'a> RangeDecoder<'a> {
    pub fn new(input: &'a [u8]) -> Self {
        Self { offset: word_at(input, 0), range: u32::MAX, input, position: 4, is_outside: false }
    }

    /// Which of 2^`precision` units the coded number is in.
    #[inline(always)]
    pub fn peek(&mut self, precision: u32) -> u32 {
        let unit = self.offset / (self.range >> precision).max(1);
        // Rounding leaves a sliver of the range that no unit has. Only damage can lead there.
        self.is_outside |= unit >> precision != 0;
        unit % (1 << precision)
    }

    /// Narrows the range as [`RangeEncoder::encode`] did.
    #[inline(always)]
    pub fn consume(&mut self, start: u32, width: u32, precision: u32) {
        let unit = self.range >> precision;
        let shift = missing_bits(width * unit);
        let with_next =
            u64::from(self.offset - start * unit) << 32 | u64::from(word_at(self.input, self.position));
        (self.offset, self.range) = ((with_next << shift >> 32) as u32, (width * unit) << shift);
        self.position += shift as usize / 8;
    }

    /// Whether more bytes have been read than the input has, which no encoder's output leads to.
    #[inline(always)]
    pub fn has_run_out(&self) -> bool {
        self.position > self.input.len()
    }

    /// Whether the input was exactly what an encoder writes for the choices so far.
    pub fn is_at_a_clean_end(&self) -> bool {
        !self.is_outside && self.offset == 0 && self.position == self.input.len()
    }
}

#[inline(always)]
fn word_at(input: &[u8], position: usize) -> u32 {
    #[cold]
    fn padded(rest: &[u8]) -> u32 {
        u32::from_be_bytes(std::array::from_fn(|index| rest.get(index).copied().unwrap_or(0)))
    }
    match input.get(position..position + 4).and_then(<[u8]>::first_chunk) {
        Some(&word) => u32::from_be_bytes(word),
        None => padded(input.get(position..).unwrap_or_default()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn choices_of_every_width_survive_long_carries() {
        let mut rng = fastrand::Rng::with_seed(1);
        let choices: Vec<[u32; 3]> = (0..300_000)
            .map(|_| {
                let precision = rng.u32(0..=15);
                let start = [0, (1 << precision) - 1, rng.u32(..1 << precision)][rng.usize(..3)];
                [start, 1 + (rng.u32(..(1 << precision) - start) >> rng.u32(..8)), precision]
            })
            .collect();
        let mut bytes = Vec::new();
        let mut encoder = RangeEncoder::new(&mut bytes);
        choices.iter().for_each(|&[start, width, precision]| encoder.encode(start, width, precision));
        encoder.finish();
        let mut decoder = RangeDecoder::new(&bytes);
        for [start, width, precision] in choices {
            assert!((start..start + width).contains(&decoder.peek(precision)));
            decoder.consume(start, width, precision);
        }
        assert!(decoder.is_at_a_clean_end());
    }
}
