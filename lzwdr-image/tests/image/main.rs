//! The tests of `lzwdr-image`. This file has those of the encoder, and those on random data.

mod habits;
mod model;
mod peers;

use lzwdr_image::{Decoder, Encoder, Error, Format};

use crate::model::{TIFF, decode, encode, encode_in_pieces, gif, pdf, picture, writable};

#[test]
fn pieces_of_any_size_and_a_reused_encoder_give_the_same_stream() {
    let mut encoder = Encoder::new(Format::TIFF);
    for (seed, dialect) in writable().into_iter().cycle().take(60).enumerate() {
        let plain = picture(seed as u64, [0, 1, 2, 300, 5000, 90_000][seed / 10], dialect.literal_bits);
        let coded = encode(dialect.format, &plain);
        assert!(decode(dialect.format, &coded) == (plain.clone(), None), "{seed}");
        for sizes in [(1, 1), (5, 10_000), (10_000, 3)] {
            encoder.reset(dialect.format);
            assert!(encode_in_pieces(&mut encoder, &plain, sizes).unwrap() == coded, "{seed} {sizes:?}");
        }
        let mut twice = Vec::new();
        (0..2).for_each(|_| encoder.encode(&plain, &mut twice).unwrap());
        assert!(twice == coded.repeat(2), "{seed}");
    }
}

#[test]
fn the_table_is_cleared_before_a_strict_reader_would_overflow_and_end_has_its_width() {
    // No pair of neighbours comes twice, so each byte is a phrase.
    let plain: Vec<u8> = (0..4000usize).map(|index| (index % 256 * (index / 256 * 2 + 1)) as u8).collect();
    for (dialect, last_code) in [(gif(8), 4095), (pdf(false), 4095), (TIFF, 4093), (pdf(true), 4093)] {
        for length in (250..260).chain(762..772).chain(1786..1796).chain(3830..3845) {
            let mut codes = vec![256];
            for (index, &byte) in plain[..length].iter().enumerate() {
                codes.extend((index == last_code - 257).then_some(256).into_iter().chain([byte.into()]));
            }
            codes.push(257);
            assert!(encode(dialect.format, &plain[..length]) == dialect.pack(&codes), "{dialect:?} {length}");
        }
    }
}

#[test]
fn the_encoder_names_what_it_cannot_take_and_loses_nothing() {
    let (mut encoder, mut coded) = (Encoder::new(gif(3).format), vec![9]);
    let plain = [&[7; 5000][..], &[8, 200]].concat();
    let error = encoder.encode(&plain, &mut coded).unwrap_err();
    assert_eq!(error.to_string(), "byte 8 at offset 5000 is above 7, the highest for this minimum code size");
    assert_eq!(coded, [9]);
    assert_eq!(encode_in_pieces(&mut encoder, &plain, (10_000, 10_000)), Err(error));
    assert!(encoder.finish(&mut [0; 100]).unwrap() > 0);
    assert_eq!(encoder.encode_piece(&[1], &mut [0; 100]), Err(Error::AlreadyFinished));
    for size in [1, 9, 11] {
        let error = Encoder::new(gif(size).format).encode(&[], &mut coded).unwrap_err();
        assert_eq!(error.to_string(), format!("the minimum code size is {size}, but must be from 2 to 8"));
    }
    assert!(Format::gif(0).is_err() && Format::gif(12).is_err());
}

#[test]
fn every_way_of_decoding_agrees_on_damaged_streams() {
    let (mut random, mut errors) = (fastrand::Rng::with_seed(1), 0);
    for (seed, dialect) in writable().into_iter().cycle().take(400).enumerate() {
        let mut coded = encode(dialect.format, &picture(seed as u64, 3000, dialect.literal_bits));
        let index = random.usize(..coded.len());
        coded[index] = random.u8(..);
        let format = if seed % 7 == 0 { gif(random.u8(1..=11)).format } else { dialect.format };
        errors += usize::from(decode(format, &coded).1.is_some());
    }
    assert!((40..360).contains(&errors), "{errors}");
}

#[test]
fn the_longest_phrases_come_out_right() {
    let codes: Vec<u16> = [1].into_iter().chain(4..4096).chain([4095; 500]).collect();
    let (length, mut decoder) = (4093 * 4094 / 2 + 500 * 4093, Decoder::new(gif(1).format));
    let ((plain, error), _) = model::decode_in_pieces(&mut decoder, &gif(1).pack(&codes), (100, 5000));
    assert!(error.is_none() && plain == vec![1; length]);
}

/// These files were written by the first release of this crate, and are never made again.
#[test]
fn golden_streams_decode() {
    let plain: Vec<u8> = (0..30_000u32).map(|index| ((index * index / 977) % 61) as u8).collect();
    let golden: [(Format, &[u8]); 3] = [
        (gif(6).format, include_bytes!("golden/size-6.giflzw")),
        (Format::TIFF, include_bytes!("golden/strip.tifflzw")),
        (Format::pdf(false), include_bytes!("golden/late-change.pdflzw")),
    ];
    for (format, coded) in golden {
        assert!(decode(format, coded) == (plain.clone(), None), "{format:?}");
    }
}
