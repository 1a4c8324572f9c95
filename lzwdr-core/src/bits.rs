//! Bit packing in both orders: [`BitWriter`] and [`BitReader`].
//!
//! Both move eight bytes at a time and keep what is left over in a word, so that a code
//! costs no branch on its alignment and may straddle two blocks.

use crate::bytes::append_word;

/// The order of LZW, LZ78 and LZ77: the most significant bit comes first.
pub(crate) const MSB: bool = true;
/// The order of `.Z` and the container: the least significant bit comes first.
pub(crate) const LSB: bool = false;

/// The fewer than eight bits that are not yet in the output.
#[derive(Clone, Copy, Default)]
pub(crate) struct BitWriter<const ORDER: bool> {
    word: u64,
    count: u32,
}

impl<const ORDER: bool> BitWriter<ORDER> {
    /// Adds `value`, which fits in `width` bits, at most 56. Returns eight bytes, and how
    /// many of them are complete.
    #[inline(always)]
    fn add(&mut self, value: u64, width: u32) -> ([u8; 8], usize) {
        debug_assert!(width <= 56 && value >> width == 0);
        let count = self.count + width;
        let whole = count & !7;
        let bytes;
        if ORDER == MSB {
            self.word |= value << 1 << (63 - count);
            bytes = self.word.to_be_bytes();
            self.word <<= whole;
        } else {
            self.word |= value << self.count;
            bytes = self.word.to_le_bytes();
            self.word >>= whole;
        }
        self.count = count & 7;
        (bytes, whole as usize / 8)
    }

    /// Appends `value`, which fits in `width` bits, at most 56.
    #[inline(always)]
    pub fn put(&mut self, value: u64, width: u32, output: &mut Vec<u8>) {
        let (bytes, complete) = self.add(value, width);
        append_word(output, u64::from_le_bytes(bytes), complete);
    }

    /// Appends many values with their widths.  The state stays in registers throughout.
    #[inline(always)]
    pub fn put_all(&mut self, fields: impl ExactSizeIterator<Item = (u64, u32)>, output: &mut Vec<u8>) {
        let (mut writer, mut end) = (*self, output.len());
        output.resize(end + 7 * fields.len() + 8, 0);
        let room = &mut output[..];
        for (value, width) in fields {
            let (bytes, complete) = writer.add(value, width);
            room[end..][..8].copy_from_slice(&bytes);
            end += complete;
        }
        output.truncate(end);
        *self = writer;
    }

    /// Fills the last byte with zeros.
    pub fn pad(&mut self, output: &mut Vec<u8>) {
        self.put(0, (8 - self.count) % 8, output);
    }
}

/// The bits that have been taken from the input and not yet used.
#[derive(Clone, Copy, Default)]
pub(crate) struct BitReader<const ORDER: bool> {
    word: u64,
    count: u32,
}

impl<const ORDER: bool> BitReader<ORDER> {
    /// Takes bytes from the front of `input` until 56 bits are held or it is empty.
    #[inline]
    pub fn refill(&mut self, input: &mut &[u8]) {
        if let Some(&bytes) = input.first_chunk() {
            // Bits beyond `count` come along too. The next refill puts the same bits there.
            self.merge(bytes);
            *input = &input[7 - (self.count as usize / 8 % 8)..];
            self.count |= 56;
        } else {
            while self.count < 56
                && let Some(&byte) = input.split_off_first()
            {
                self.merge([byte, 0, 0, 0, 0, 0, 0, 0]);
                self.count += 8;
            }
        }
    }

    #[inline]
    fn merge(&mut self, bytes: [u8; 8]) {
        self.word |= if ORDER == MSB {
            u64::from_be_bytes(bytes) >> self.count
        } else {
            u64::from_le_bytes(bytes) << self.count
        };
    }

    /// The number of bits held.
    #[inline]
    pub fn held(&self) -> u32 {
        self.count
    }

    /// The next `width` bits. Those past the end of the whole input are zeros.
    #[inline]
    pub fn peek(&self, width: u32) -> u64 {
        if ORDER == MSB { self.word >> 1 >> (63 - width) } else { self.word & ((1 << width) - 1) }
    }

    /// Drops `width` bits, which are held.
    #[inline]
    pub fn skip(&mut self, width: u32) {
        self.word = if ORDER == MSB { self.word << width } else { self.word >> width };
        self.count -= width;
    }

    /// The next `width` bits, at most 56, or `None` if the input so far has fewer.
    #[inline]
    pub fn read(&mut self, width: u32, input: &mut &[u8]) -> Option<u64> {
        self.refill(input);
        (self.count >= width).then(|| {
            let value = self.peek(width);
            self.skip(width);
            value
        })
    }

    /// The offset of the byte where the last `width` bits began, when `taken` bytes have
    /// left the input.
    pub fn offset_of_last(&self, width: u32, taken: u64) -> u64 {
        (taken * 8 - u64::from(self.count + width)) / 8
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn round_trip<const ORDER: bool>() -> Vec<u8> {
        let fields: Vec<(u64, u32)> =
            (0..=56).map(|width| (0xA5A5_A5A5_A5A5_A5A5 >> 1 >> (63 - width), width)).collect();
        let (mut writer, mut bytes) = (BitWriter::<ORDER>::default(), Vec::new());
        fields.iter().for_each(|&(value, width)| writer.put(value, width, &mut bytes));
        writer.pad(&mut bytes);
        for block_size in [1, 7, 8, 9, 500] {
            let (mut reader, mut read) = (BitReader::<ORDER>::default(), Vec::new());
            for mut block in bytes.chunks(block_size) {
                while let Some(&(_, width)) = fields.get(read.len())
                    && let Some(value) = reader.read(width, &mut block)
                {
                    read.push((value, width));
                }
            }
            assert_eq!(read, fields);
        }
        bytes
    }

    #[test]
    fn every_width_survives_every_block_size_in_both_orders() {
        // The fields begin 1, 10, 101, 1010.
        assert_eq!(round_trip::<MSB>()[0], 0b1101_0110);
        assert_eq!(round_trip::<LSB>()[0], 0b1010_1101);
    }
}
