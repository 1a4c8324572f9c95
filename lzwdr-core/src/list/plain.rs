//! Reading a list in its strict form, which is digits and commas alone: [`Batch`].
//!
//! The length of a code is unpredictable, so a loop over its digits would cost a mispredicted branch for each
//! code. A batch is read in three passes instead, none of which branches on a length:
//!
//! ```text
//! text       98,7,1024,
//! commas     2, 4, 9                           found 64 bytes at a time
//! words      00000098  00000007  00001024      the digits before each comma, as one word
//! codes      98, 7, 1024                       by arithmetic, several words at a time
//! ```

use crate::Code;
use crate::cpu::{accelerated, positions_of};

/// The bytes whose commas are found at once.
const GROUP: usize = 64;
/// A batch ends after this many bytes, so that all its passes stay in the level 1 cache.
const MOST_BYTES: usize = 32 * GROUP;

/// Consecutive codes of a list.
pub(super) struct Batch {
    /// A copy of the text, behind nine spare bytes. So the eight bytes before a code's comma are at the index
    /// where the next code starts. The second half is never used: with it, a remainder can stand in for a
    /// check of the index.
    text: [u8; 8 + 2 * MOST_BYTES],
    /// How many bytes after the first code each one starts. One more item follows the last code's comma.
    starts: [u16; 1 + MOST_BYTES + 8],
    words: [[u32; 2]; MOST_BYTES],
    codes: [Code; MOST_BYTES],
    count: usize,
    /// The bytes that the next batch may take. It follows what the last one took, so that a list which keeps
    /// ending its batches early does not have much text converted in vain.
    allowance: usize,
}

impl Batch {
    pub fn new() -> Box<Self> {
        Box::new(Self {
            text: [0; 8 + 2 * MOST_BYTES],
            starts: [0; 1 + MOST_BYTES + 8],
            words: [[0; 2]; MOST_BYTES],
            codes: [0; MOST_BYTES],
            count: 0,
            allowance: GROUP,
        })
    }

    #[inline(always)]
    pub fn codes(&self) -> &[Code] {
        &self.codes[..self.count]
    }

    /// How many bytes after the first code the one at `index` starts.
    pub fn start(&self, index: usize) -> u64 {
        self.starts[index].into()
    }

    /// Makes this a batch of one code, or of none.
    pub fn set(&mut self, code: Option<Code>) {
        (self.codes[0], self.count) = (code.unwrap_or(0), code.is_some().into());
    }

    /// Reads the codes at the start of `text`, for as long as each has one to eight digits and a comma, and
    /// is not 0. Returns the bytes that they took.
    pub fn read(&mut self, text: &[u8]) -> usize {
        accelerated(
            #[inline(always)]
            || {
                let count = self.find_commas(&text[..text.len().min(self.allowance)]);
                self.load_words(count);
                self.count = self.convert_words(count);
                let taken = usize::from(self.starts[self.count]);
                self.allowance = (4 * taken + GROUP).min(MOST_BYTES);
                taken
            },
        )
    }

    /// Copies `text` and fills in `starts`, up to the first byte that is neither a digit nor a comma. Returns
    /// the number of commas.
    #[inline(always)]
    fn find_commas(&mut self, text: &[u8]) -> usize {
        let mut count = 0;
        let copies = self.text[9..].as_chunks_mut::<GROUP>().0;
        for ((offset, group), copy) in (0..).step_by(GROUP).zip(text.chunks(GROUP)).zip(copies) {
            *copy = group.try_into().unwrap_or_else(|_| padded(group));
            let commas = positions_of(b','..=b',', copy);
            let others = !(commas | positions_of(b'0'..=b'9', copy));
            // Keep only the commas before the first other byte.
            let mut commas = commas & others.wrapping_sub(1) & !others;
            let found = commas.count_ones() as usize;
            // Eight are stored at a time. Any that are too many get overwritten or ignored.
            for starts in self.starts[1 + count..].as_chunks_mut::<8>().0.iter_mut().take(found.div_ceil(8)) {
                for start in starts {
                    *start = offset + commas.trailing_zeros() as u16 + 1;
                    commas &= commas.wrapping_sub(1);
                }
            }
            count += found;
            if others != 0 {
                break;
            }
        }
        count
    }

    /// Fills in `words` with the values of the digits before each comma, and zeros before those. A code of
    /// more than eight digits gets only zeros.
    #[inline(always)]
    fn load_words(&mut self, count: usize) {
        let mut start = 0;
        for (word, &next) in self.words[..count].iter_mut().zip(&self.starts[1..]) {
            let next = usize::from(next) % (2 * MOST_BYTES);
            let bytes = u64::from_le_bytes(self.text[next..][..8].try_into().expect("eight bytes"));
            let digits = bytes & DIGIT_MASKS[next.wrapping_sub(start) % MOST_BYTES];
            start = next;
            *word = [digits as u32, (digits >> 32) as u32];
        }
    }

    /// Fills in `codes`, and returns how many come before the first 0.
    #[inline(always)]
    fn convert_words(&mut self, count: usize) -> usize {
        let mut lowest = Code::MAX;
        for (code, word) in self.codes[..count].iter_mut().zip(&self.words) {
            *code = 10_000 * value_of(word[0]) + value_of(word[1]);
            lowest = lowest.min(*code);
        }
        if lowest > 0 { count } else { self.codes.iter().take_while(|&&code| code > 0).count() }
    }
}

/// For each length of a code with its comma, the bits of a word that hold the values of its digits.
static DIGIT_MASKS: [u64; MOST_BYTES] = {
    let (mut masks, mut digits) = ([0; MOST_BYTES], 1);
    while digits <= 8 {
        masks[digits + 1] = 0x0F0F_0F0F_0F0F_0F0F << (64 - 8 * digits);
        digits += 1;
    }
    masks
};

#[cold]
fn padded(group: &[u8]) -> [u8; GROUP] {
    let mut bytes = [0; GROUP];
    bytes[..group.len()].copy_from_slice(group);
    bytes
}

/// The number whose four digits are these bytes, the first lowest. Each multiplication joins neighbours:
/// digits into two numbers below 100, and those into one.
#[inline(always)]
fn value_of(digits: u32) -> u32 {
    let twos = digits.wrapping_mul(10 << 8 | 1) >> 8 & 0x00FF_00FF;
    twos.wrapping_mul(100 << 16 | 1) >> 16
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn codes_and_their_starts_agree_with_the_standard_library() {
        let codes: Vec<Code> = (1..70_000).chain((1..100_000_000).step_by(997)).chain([99_999_999]).collect();
        let text: String = codes.iter().map(|code| format!("{code},")).collect();
        let (mut batch, mut rest, mut read) = (Batch::new(), &text[..], Vec::new());
        while let length @ 1.. = batch.read(rest.as_bytes()) {
            for (index, code) in batch.codes().iter().enumerate() {
                assert!(rest[batch.start(index) as usize..].starts_with(&format!("{code},")));
            }
            read.extend_from_slice(batch.codes());
            rest = &rest[length..];
        }
        assert_eq!((read, rest), (codes, ""));
    }

    #[test]
    fn a_batch_ends_before_anything_but_a_plain_code() {
        let mut batch = Batch::new();
        let foreign = (0..=255).filter(|byte: &u8| !byte.is_ascii_digit() && *byte != b',');
        let others = ["", "0", "000", "100000000"].map(Vec::from);
        for odd in foreign.flat_map(|byte| [vec![b'1', byte], vec![byte, b'1']]).chain(others) {
            assert_eq!(batch.read(&[b"7,012,", &odd[..], b",3,4,5,6,"].concat()), 6);
            assert_eq!(batch.codes(), [7, 12]);
        }
    }
}
