//! What the fuzz targets share. Every input is [`split`] into choices and data:
//!
//! ```text
//! | 32 bytes that `Arbitrary` reads as options | the text, or a file to decode |
//! ```
//!
//! So the fuzzer can change one option without moving the data, and a golden file becomes a seed by putting
//! 32 bytes in front of it. Zeros choose the defaults.

use arbitrary::{Arbitrary, Unstructured};
use lzwdr::Backend;
use lzwdr::textbook::{Algorithm, Cleanup, Initial, LzwdrOptions, Order};
use lzwdr_core::conformance::cases::force_portable;

const CHOICE_BYTES: usize = 32;

/// The choices and the data of one input.
pub fn split<'a, T: Arbitrary<'a>>(input: &'a [u8]) -> (T, &'a [u8]) {
    let (choices, data) = input.split_at(input.len().min(CHOICE_BYTES));
    (T::arbitrary(&mut Unstructured::new(choices)).expect("any bytes make some choice"), data)
}

/// How the work is done. None of it may change the result.
#[derive(Arbitrary, Clone, Copy, Debug, Default)]
pub struct Engine {
    backend: u8,
    threads: u8,
    is_portable: bool,
}

impl Engine {
    /// Switches the core to its portable code or to its AVX2 code, and returns its backend and its number
    /// of threads.
    pub fn start(self) -> (Backend, usize) {
        force_portable(self.is_portable);
        let named = Backend::ALL.get(usize::from(self.backend) % (Backend::ALL.len() + 1));
        (named.copied().unwrap_or(Backend::Auto), 1 + usize::from(self.threads % 3))
    }
}

/// How to make a longer text of the data, so that a short input can fill dictionaries, blocks and frames.
#[derive(Arbitrary, Clone, Copy, Debug)]
pub struct Growth {
    /// The text has up to 2 to this power copies of the data.
    doublings: u8,
    /// Each copy is the one before with this much added to every byte. A mirrored copy adds nothing.
    shift: u8,
    /// These bits are cleared in every byte, which makes the alphabet smaller.
    mask: u8,
    is_mirrored: bool,
}

impl Growth {
    /// A text of at most `most` bytes.
    pub fn apply(self, data: &[u8], most: usize) -> Vec<u8> {
        let copy = |number: usize| {
            let is_backwards = self.is_mirrored && number % 2 == 1;
            let shift = self.shift.wrapping_mul((number >> u32::from(self.is_mirrored)) as u8);
            let byte = move |index| data[if is_backwards { data.len() - 1 - index } else { index }];
            (0..data.len()).map(move |index| byte(index).wrapping_add(shift) & !self.mask)
        };
        (0..1 << (self.doublings % 10)).flat_map(copy).take(most).collect()
    }
}

/// A textbook algorithm with its options.
#[derive(Arbitrary, Clone, Copy, Debug)]
pub struct Textbook {
    algorithm: u8,
    /// The room to learn, where 0 stands for the default size.
    room: u16,
    cleanup: u8,
    initial: u8,
    is_interleaved: bool,
    is_forward_only: bool,
    allow_unterminated: bool,
    /// The priming sample is this much of the end of the text.
    sample: u8,
}

impl Textbook {
    /// The algorithm, with options that suit `text`.
    pub fn algorithm(self, text: &[u8]) -> Algorithm {
        match self.algorithm % 8 {
            1 => Algorithm::Lzw { bits: 9 + u32::from(self.room % 16) },
            2 => Algorithm::UnixZ { bits: 10 + u32::from(self.room % 7) },
            3 => Algorithm::Lz78,
            4 => Algorithm::Lz77,
            _ => Algorithm::Lzwdr(self.options(text)),
        }
    }

    /// Options for LZWdR that suit `text`.
    pub fn options(self, text: &[u8]) -> LzwdrOptions {
        let mut is_letter = [false; 256];
        text.iter().chain(b"A").for_each(|&byte| is_letter[usize::from(byte)] = true);
        let letters: Vec<u8> = (0..=255).rev().filter(|&byte| is_letter[usize::from(byte)]).collect();
        let mut options = LzwdrOptions::default();
        let initial_count;
        (initial_count, options.initial) = match self.initial % 3 {
            0 => (256, Initial::Bytes),
            1 => (0, Initial::Empty),
            _ => (letters.len() as u32, Initial::Alphabet(letters)),
        };
        if self.room > 0 {
            options.dict_size = initial_count + u32::from(self.room);
        }
        options.cleanup = [Cleanup::None, Cleanup::Reset, Cleanup::Prune][usize::from(self.cleanup % 3)];
        options.order = if self.is_interleaved { Order::Interleaved } else { Order::Grouped };
        (options.reverse, options.allow_unterminated) = (!self.is_forward_only, self.allow_unterminated);
        options.prime = text[text.len().saturating_sub(self.sample.into())..].to_vec();
        options
    }
}
