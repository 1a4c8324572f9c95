//! Streams written by hand, inputs to try, and the piecewise calls as plain functions.

use lzwdr_image::{Decoder, Encoder, Error, Format};

/// A format as its specification states it.
#[derive(Clone, Copy, Debug)]
pub struct Dialect {
    pub format: Format,
    pub literal_bits: u8,
    pub is_msb_first: bool,
    pub early_change: u16,
}

pub const TIFF: Dialect = Dialect { format: Format::TIFF, ..pdf(true) };
pub const OLD_TIFF: Dialect = Dialect { is_msb_first: false, early_change: 0, ..TIFF };

pub const fn pdf(early: bool) -> Dialect {
    Dialect { format: Format::pdf(early), literal_bits: 8, is_msb_first: true, early_change: early as u16 }
}

pub fn gif(size: u8) -> Dialect {
    Dialect { format: Format::gif(size).unwrap(), literal_bits: size, is_msb_first: false, early_change: 0 }
}

pub fn writable() -> Vec<Dialect> {
    (2..=8).map(gif).chain([TIFF, pdf(false), pdf(true)]).collect()
}

impl Dialect {
    pub fn clear(self) -> u16 {
        1 << self.literal_bits
    }

    /// Each code with its width.
    pub fn widths(self, codes: &[u16]) -> Vec<(u16, u8)> {
        let start = (self.literal_bits + 1, self.clear() + 1);
        let (mut width, mut free) = start;
        let with_width = |&code: &u16| {
            let pair = (code, width);
            free = (free + 1).min(4096);
            if code == self.clear() {
                (width, free) = start;
            } else if free + self.early_change >= 1 << width && width < 12 {
                width += 1;
            }
            pair
        };
        codes.iter().map(with_width).collect()
    }

    pub fn pack_as(self, codes: &[(u16, u8)]) -> Vec<u8> {
        let place = |index: usize, width: usize| if self.is_msb_first { width - 1 - index } else { index };
        let bits_of = |&(code, width): &(u16, u8)| {
            (0..width.into()).map(move |index| (code >> place(index, width.into())) as u8 & 1)
        };
        let bits: Vec<u8> = codes.iter().flat_map(bits_of).collect();
        bits.chunks(8)
            .map(|byte| byte.iter().enumerate().map(|(index, bit)| bit << place(index, 8)).sum())
            .collect()
    }

    pub fn pack(self, codes: &[u16]) -> Vec<u8> {
        self.pack_as(&self.widths(codes))
    }
}

/// Noise, runs and repeats, in values of `bits` bits.
pub fn picture(seed: u64, length: usize, bits: u8) -> Vec<u8> {
    let (mut random, mut bytes) = (fastrand::Rng::with_seed(seed), vec![0]);
    let (longest, highest) = (1 << random.u8(0..11), u8::MAX >> (8 - random.u8(1..=bits)));
    while bytes.len() < length {
        let (count, back) = (random.usize(1..=longest), random.usize(1..=bytes.len()));
        match random.u8(0..3) {
            0 => bytes.extend((0..count).map(|_| random.u8(..=highest))),
            1 => bytes.resize(bytes.len() + count, random.u8(..=highest)),
            _ => (0..count).for_each(|_| bytes.push(bytes[bytes.len() - back])),
        }
    }
    bytes.truncate(length);
    bytes
}

pub fn encode(format: Format, plain: &[u8]) -> Vec<u8> {
    let mut coded = Vec::new();
    Encoder::new(format).encode(plain, &mut coded).unwrap();
    coded
}

/// The good bytes, and the error after them. Every way of decoding has to agree on both.
pub fn decode(format: Format, coded: &[u8]) -> (Vec<u8>, Option<Error>) {
    let (mut decoder, mut plain) = (Decoder::new(format), Vec::new());
    let error = decoder.decode_to_vec(coded, &mut plain, usize::MAX).err();
    let mut slice = vec![0; plain.len() + 40];
    assert_eq!(decoder.decode(coded, &mut slice), error.map_or(Ok(plain.len()), Err));
    assert!(slice.starts_with(&plain) && error.is_none_or(|error| error.good_bytes() == plain.len() as u64));
    assert_eq!(decoder.decode(coded, &mut slice[..plain.len()]), Ok(plain.len()));
    let result = (plain, error);
    for sizes in [(1, 1), (3, 10_000), (10_000, 7)] {
        decoder.reset(format);
        assert!(decode_in_pieces(&mut decoder, coded, sizes).0 == result, "pieces of {sizes:?}");
    }
    result
}

/// The same from pieces of input and output with these `sizes`, and how many bytes were read.
pub fn decode_in_pieces(
    decoder: &mut Decoder,
    coded: &[u8],
    sizes: (usize, usize),
) -> ((Vec<u8>, Option<Error>), usize) {
    let (mut plain, mut buffer, mut read) = (Vec::new(), vec![0; sizes.1], 0);
    loop {
        match decoder.decode_piece(&coded[read..coded.len().min(read + sizes.0)], &mut buffer) {
            Ok(progress) if progress.read + progress.written > 0 => {
                plain.extend_from_slice(&buffer[..progress.written]);
                read += progress.read;
            }
            result => return ((plain, result.err()), read),
        }
    }
}

pub fn encode_in_pieces(
    encoder: &mut Encoder,
    plain: &[u8],
    sizes: (usize, usize),
) -> Result<Vec<u8>, Error> {
    let (mut coded, mut buffer, mut read) = (Vec::new(), vec![0; sizes.1], 0);
    while read < plain.len() {
        let progress = encoder.encode_piece(&plain[read..plain.len().min(read + sizes.0)], &mut buffer)?;
        coded.extend_from_slice(&buffer[..progress.written]);
        read += progress.read;
    }
    assert_eq!(encoder.finish(&mut []), Ok(0));
    while !encoder.has_ended() {
        let written = encoder.finish(&mut buffer)?;
        coded.extend_from_slice(&buffer[..written]);
    }
    Ok(coded)
}
