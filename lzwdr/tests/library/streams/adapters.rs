//! Every adapter gives the one-shot bytes, however its source or sink behaves.

use std::io::{self, BufReader, Cursor, Read, Write};

use fastrand::Rng;
use lzwdr::textbook::{self, Algorithm, LzwdrOptions};
use lzwdr::{Backend, Error, Limits, bufread, bulk, compress, decompress, read, seek, write};
use lzwdr_core::conformance::samples::{noise, text};

use super::flaky::{Flaky, read_all, retry, write_all};
use super::{in_frames, settings};

fn sample(rng: &mut Rng, most: usize) -> Vec<u8> {
    let most = most >> [0, 0, 0, 4, 12][rng.usize(..5)];
    [text(rng.u64(..), rng.usize(..=most)), noise(rng.u64(..), rng.usize(..=most / 2))].concat()
}

/// Writes `$input` to the stream that `$new` makes of a flaky sink, and gives what arrived there.
macro_rules! written {
    ($new:expr, $input:expr, $rng:expr) => {{
        let mut stream = $new(Flaky::new(Vec::new(), $rng));
        write_all(&mut stream, $input, $rng);
        retry(|| stream.try_finish());
        stream.into_inner().inner
    }};
}

#[test]
fn container_encoders_survive_short_interrupted_and_blocked_calls() {
    for seed in 0..36 {
        let rng = &mut Rng::with_seed(seed);
        let mut settings = settings(seed as u32 % 9 + 1, rng.usize(1..=3));
        // Either of these makes several frames of a small input.
        (settings.rsyncable, settings.limits.memory) =
            (rng.bool(), if rng.bool() { 8 << 20 } else { 1 << 30 });
        let input = sample(rng, 500_000);
        let expected = bulk::Compressor::new(settings).compress(&input).unwrap();
        assert!(decompress(&expected).unwrap() == input, "seed {seed}");
        let reader = read::Encoder::with_settings(Flaky::new(&input[..], rng), settings);
        assert!(read_all(reader, rng) == expected, "seed {seed}");
        let new = |sink| write::Encoder::with_settings(sink, settings);
        assert!(written!(new, &input, rng) == expected, "seed {seed}");
    }
}

#[test]
fn container_decoders_survive_short_interrupted_and_blocked_calls() {
    for seed in 0..72 {
        let rng = &mut Rng::with_seed(seed);
        let settings = settings(seed as u32 % 9 + 1, rng.usize(1..=3));
        let (first, second, size) = (sample(rng, 60_000), sample(rng, 5000), rng.usize(1000..20_000));
        let member = in_frames(&first, size, settings);
        let packed = [&member[..], &compress(&second), &vec![0; rng.usize(..3)]].concat();
        let both = [&first[..], &second].concat();

        let reader = read::Decoder::with_settings(Flaky::new(&packed[..], rng), settings);
        assert!(read_all(reader, rng) == both, "seed {seed}");
        assert!(written!(|sink| write::Decoder::with_settings(sink, settings), &packed, rng) == both);
        let reader = seek::Decoder::new(Flaky::new(Cursor::new(&packed), rng)).unwrap();
        assert!(read_all(reader, rng) == both, "seed {seed}");

        let mut source = BufReader::new(Flaky::new(&packed[..], rng));
        let reader = bufread::Decoder::with_settings(&mut source, settings).single_member();
        assert!(read_all(reader, rng) == first, "seed {seed}");
        assert!([source.buffer(), source.get_ref().inner].concat() == packed[member.len()..], "seed {seed}");

        // A flush that is retried ends one frame, and no more.
        let mut encoder = write::Encoder::with_settings(Flaky::new(Vec::new(), rng), settings);
        for frame in first.chunks(size) {
            write_all(&mut encoder, frame, rng);
            retry(|| encoder.flush());
        }
        retry(|| encoder.try_finish());
        assert!(encoder.get_ref().inner == member, "seed {seed}");
    }
}

#[test]
fn textbook_streams_survive_short_interrupted_and_blocked_calls() {
    let algorithms = [
        Algorithm::Lzwdr(LzwdrOptions::default()),
        Algorithm::Lzw { bits: 12 },
        Algorithm::UnixZ { bits: 10 },
        Algorithm::Lz78,
        Algorithm::Lz77,
    ];
    for (seed, algorithm) in (0..40).zip(algorithms.iter().cycle()) {
        let rng = &mut Rng::with_seed(seed);
        let plain = sample(rng, 60_000);
        let coded = Backend::Auto.encoder(algorithm, Limits::default()).unwrap().run(&plain).unwrap();
        for (is_decoding, input, output) in [(false, &plain, &coded), (true, &coded, &plain)] {
            let new = if is_decoding { Backend::decoder } else { Backend::encoder };
            let codec = || new(Backend::Auto, algorithm, Limits::default()).unwrap();
            let reader = textbook::Reader::new(codec(), Flaky::new(&input[..], rng));
            assert!(read_all(reader, rng) == *output, "seed {seed}");
            assert!(
                written!(|sink| textbook::Writer::new(codec(), sink), input, rng) == *output,
                "seed {seed}"
            );
        }
    }
}

/// A source that must not be asked.
pub struct Untouchable;

impl Read for Untouchable {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        panic!("the source was read")
    }
}

#[test]
fn an_empty_read_and_a_finished_member_ask_nothing_of_the_source() {
    assert_eq!(read::Decoder::new(Untouchable).read(&mut []).unwrap(), 0);
    assert_eq!(read::Encoder::new(Untouchable).read(&mut []).unwrap(), 0);
    let packed = compress(b"hello");
    let decoder = bufread::Decoder::new(BufReader::new(packed.chain(Untouchable))).single_member();
    assert_eq!(io::read_to_string(decoder).unwrap(), "hello");
}

#[test]
fn only_finish_and_auto_finish_complete_the_output() {
    let mut packed = Vec::new();
    write::Encoder::new(&mut packed).write_all(b"dropped").unwrap();
    assert!(packed.is_empty());
    let panicked = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| {
        let mut encoder = write::Encoder::new(&mut packed).auto_finish();
        encoder.write_all(b"half").unwrap();
        panic!("the input failed");
    }));
    assert!(panicked.is_err() && packed.is_empty());

    let mut encoder = write::Encoder::new(&mut packed).auto_finish();
    encoder.write_all(b"whole").and_then(|()| encoder.try_finish()).unwrap();
    assert!(matches!(
        encoder.write(b"late").map_err(Error::from),
        Err(Error::CodecReused { after_error: false })
    ));
    drop(encoder);
    assert_eq!(packed, compress(b"whole"));
}

#[test]
fn a_decoder_that_is_written_to_reports_truncation_and_damage_after_the_good_frames() {
    let (input, mut output) = (noise(1, 300), Vec::new());
    let mut packed = in_frames(&input, 100, settings(1, 1));
    let mut decoder = write::Decoder::new(&mut output);
    decoder.write_all(&packed[..250]).unwrap();
    assert!(matches!(decoder.finish(), Err(Error::Truncated { offset: 250 })) && output == input[..200]);
    packed[150] ^= 1;
    for threads in [1, 3] {
        let mut decoder = write::Decoder::with_settings(Vec::new(), settings(1, threads));
        assert!(matches!(
            decoder.write_all(&packed).map_err(Error::from),
            Err(Error::Checksum { offset: 112, .. })
        ));
        assert!(decoder.try_finish().is_err() && decoder.get_ref()[..] == input[..100]);
    }
}

#[test]
fn a_full_sink_and_a_bad_code_stop_a_textbook_stream_for_good() {
    let list = Algorithm::Lzwdr(LzwdrOptions::default());
    let decoder = || Backend::Auto.decoder(&list, Limits::default()).unwrap();
    let mut room = [0; 1];
    let mut writer = textbook::Writer::new(decoder(), &mut room[..]);
    assert_eq!(writer.write(b"66,67,").unwrap_err().kind(), io::ErrorKind::WriteZero);
    assert_eq!(writer.flush().unwrap_err().to_string(), "an earlier write failed");
    let mut reader = textbook::Reader::new(decoder(), &b"66,999,0"[..]);
    let error = Error::from(reader.read_to_end(&mut Vec::new()).unwrap_err());
    assert!(matches!(error, Error::UnknownListCode { code: 999, .. }));
    assert_eq!(reader.read(&mut [0]).unwrap_err().to_string(), "an earlier read failed");
}

#[test]
fn a_textbook_writer_takes_little_while_it_has_much_to_deliver_and_nothing_after_its_end() {
    let z = Algorithm::UnixZ { bits: 16 };
    let packed = Backend::Auto.encoder(&z, Limits::default()).unwrap().run(&vec![0; 4 << 20]).unwrap();
    let mut writer = textbook::Writer::new(Backend::Auto.decoder(&z, Limits::default()).unwrap(), Vec::new());
    assert_eq!(writer.write(&packed).unwrap(), 512);
    writer.write_all(&packed[512..]).and_then(|()| writer.try_finish()).unwrap();
    assert!(writer.write(b"").unwrap() == 0 && writer.write(b"late").is_err());
    assert_eq!(writer.finish().unwrap().len(), 4 << 20);
}
