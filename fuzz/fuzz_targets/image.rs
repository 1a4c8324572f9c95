//! The image decoder gives the same bytes and the same error for a whole stream as in pieces, and the encoder the same
//! stream, which decodes to its input.
#![no_main]

#[path = "../../lzwdr-image/tests/image/model.rs"]
#[allow(dead_code)]
mod model;

use lzwdr_fuzz::split;
use lzwdr_image::{Decoder, Encoder};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let ((choice, read, write), data): ((u8, u8, u16), _) = split(input);
    let sizes = (usize::from(read) + 1, usize::from(write) + 1);
    let dialect = match choice % 14 {
        0 => model::TIFF,
        size @ 1..=11 => model::gif(size),
        other => model::pdf(other == 12),
    };
    let format = dialect.format;
    assert!(model::decode(format, data) == model::decode_in_pieces(&mut Decoder::new(format), data, sizes).0);

    if (2..=8).contains(&dialect.literal_bits) {
        let plain: Vec<u8> = data.iter().map(|byte| byte >> (8 - dialect.literal_bits)).collect();
        let coded = model::encode(format, &plain);
        assert!(model::encode_in_pieces(&mut Encoder::new(format), &plain, sizes).as_ref() == Ok(&coded));
        assert!(model::decode(format, &coded) == (plain, None));
    }
});
