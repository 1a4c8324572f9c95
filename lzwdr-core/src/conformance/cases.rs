//! One run of a codec and the checks on it: [`Case`], and the same for the container.
//! This workspace's tests and fuzz targets share them. They are no part of the public interface.

use std::io::{Read, Write};

use fastrand::Rng;

use super::models::{self, Reference};
use super::{CLEANUPS, samples};
use crate::container::{self, Level, Reader, Settings, Writer};
use crate::{
    Algorithm, Codec, Dictionary, Error, Event, Initial, Limits, LzwdrOptions, Observer, Order, Result,
    Summary,
};

/// The most that a decoder may make of arbitrary bytes.
const LIMITS: Limits = Limits { memory: 1 << 28, output: 1 << 20 };

/// Makes a backend's encoder or decoder.
pub type NewCodec<'a> = &'a dyn Fn(&Algorithm, Limits) -> Result<Box<dyn Codec>>;

/// Makes every codec use the portable path from now on, or lets it choose again.
pub fn force_portable(is_forced: bool) {
    crate::cpu::IS_PORTABLE_FORCED.store(is_forced, std::sync::atomic::Ordering::Relaxed);
}

#[derive(Debug)]
pub struct Case {
    algorithm: Algorithm,
    input: Vec<u8>,
    /// The seed of the block sizes.
    seed: u64,
}

impl Case {
    pub fn new(algorithm: Algorithm, input: &[u8]) -> Self {
        Self { algorithm, input: input.into(), seed: input.len() as u64 }
    }

    /// The same case, cut into blocks in another way.
    pub fn with_seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Any algorithm with any options that suit `input`.
    pub fn random(seed: u64, input: &[u8]) -> Self {
        let mut rng = Rng::with_seed(seed);
        let algorithm = match rng.u8(..10) {
            0 => Algorithm::Lzw { bits: [9, 9, 10, 16, 24][rng.usize(..5)] },
            1 => Algorithm::UnixZ { bits: [10, 10, 11, 16][rng.usize(..4)] },
            2 => Algorithm::Lz78,
            3 => Algorithm::Lz77,
            _ => Algorithm::Lzwdr(random_options(&mut rng, input)),
        };
        Self { algorithm, input: input.into(), seed }
    }

    fn run(
        &self,
        codec: &mut dyn Codec,
        mut input: &[u8],
        mut observer: Observer<'_, '_>,
    ) -> Result<Vec<u8>> {
        let (mut rng, mut output) = (Rng::with_seed(self.seed), Vec::new());
        let largest = 1 << rng.u32(0..14);
        if rng.bool() {
            codec.expect_input(rng.u64(..) >> rng.u32(..64));
        }
        while !input.is_empty() {
            let (block, rest) = input.split_at(rng.usize(..=largest).min(input.len()));
            codec.write(block, &mut output, observer.as_deref_mut())?;
            input = rest;
        }
        codec.finish(&mut output, observer)?;
        Ok(output)
    }

    /// Runs a codec under an observer, and checks that the phrases it saw spell the input.
    fn run_observed(&self, codec: &mut dyn Codec, input: &[u8]) -> Result<Vec<u8>> {
        let mut seen = Vec::new();
        let mut observer = |event: &Event<'_>| {
            if let Event::Phrase { bytes, .. } | Event::Token { bytes, .. } = event {
                seen.extend_from_slice(bytes);
            }
        };
        let output = self.run(codec, input, Some(&mut observer))?;
        assert!(
            seen == self.input || self.algorithm == Algorithm::Lz78,
            "the trace differs from the input: {self:?}"
        );
        Ok(output)
    }

    /// Checks the round trip, and returns the coded bytes.
    pub fn check_round_trip<D: Dictionary>(&self) -> Vec<u8> {
        self.round_trip(&Algorithm::encoder::<D>, &Algorithm::decoder::<D>)
    }

    fn round_trip(&self, encoder: NewCodec<'_>, decoder: NewCodec<'_>) -> Vec<u8> {
        let new_encoder = || encoder(&self.algorithm, Limits::default()).expect("valid options");
        let mut encoder = new_encoder();
        let coded = self.run_observed(&mut *encoder, &self.input).expect("valid input");
        assert!(
            new_encoder().run(&self.input).expect("valid input") == coded,
            "blocks or tracing changed the output: {self:?}"
        );
        let mut decoder = decoder(&self.algorithm, Limits::default()).expect("valid options");
        let decoded =
            self.run_observed(&mut *decoder, &coded).unwrap_or_else(|error| panic!("{error}: {self:?}"));
        assert!(decoded == self.input, "the round trip failed: {self:?}");
        if let Algorithm::Lzwdr(_) = self.algorithm {
            let [encoded, decoded] =
                [encoder, decoder].map(|codec| Summary { dictionary_bytes: 0, ..codec.summary() });
            assert_eq!(encoded, decoded, "{self:?}");
        }
        coded
    }

    /// Checks the round trip and that the naive model agrees, and returns the coded bytes.
    pub fn check_against_model<D: Dictionary>(&self) -> Vec<u8> {
        self.check_against_model_with(&Algorithm::encoder::<D>, &Algorithm::decoder::<D>)
    }

    /// The same, for a backend that is chosen at run time.
    pub fn check_against_model_with(&self, encoder: NewCodec<'_>, decoder: NewCodec<'_>) -> Vec<u8> {
        let coded = self.round_trip(encoder, decoder);
        match &self.algorithm {
            Algorithm::Lzwdr(options) => {
                let (list, counts) = models::lzwdr(options, &self.input);
                assert_eq!(String::from_utf8_lossy(&coded), list, "{self:?}");
                let mut encoder = encoder(&self.algorithm, Limits::default()).expect("valid options");
                encoder.run(&self.input).expect("valid input");
                let summary = encoder.summary();
                assert_eq!(
                    [summary.patterns_inserted, summary.inserted_length, summary.times_full],
                    counts,
                    "{self:?}"
                );
            }
            Algorithm::Lzw { bits } => assert_eq!(coded, models::lzw(*bits, &self.input), "{self:?}"),
            Algorithm::UnixZ { bits } => assert_eq!(models::unix_z(&coded, *bits), self.input, "{self:?}"),
            Algorithm::Lz78 => assert_eq!(coded, models::lz78(&self.input), "{self:?}"),
            Algorithm::Lz77 => assert_eq!(coded, models::lz77(&self.input), "{self:?}"),
            // These have no model. Their output is still decoded and compared with the input.
            Algorithm::LzwList { .. } | Algorithm::Lz78Bits | Algorithm::ImageLzw { .. } => {}
        }
        coded
    }

    /// Checks that two codecs take the input alike: with the same output or error, the same summary, and
    /// the same events for an observer.
    pub fn check_alike(&self, first: NewCodec<'_>, second: NewCodec<'_>) {
        for is_observed in [false, true] {
            let [first, second] = [first, second].map(|new| {
                let (mut codec, mut events) =
                    (new(&self.algorithm, LIMITS).expect("valid options"), Vec::new());
                let mut observer = |event: &Event<'_>| {
                    if let Event::Phrase { code, bytes, reversed, learnt } = *event {
                        events.push((code, bytes.to_vec(), reversed, learnt.len()));
                    } else {
                        events.push((0, format!("{event:?}").into_bytes(), false, 0));
                    }
                };
                let result = self.run(&mut *codec, &self.input, is_observed.then_some(&mut observer));
                let summary = Summary { dictionary_bytes: 0, ..codec.summary() };
                (summary, result.map_err(|error| error.to_string()), events)
            });
            assert_eq!(first.0, second.0, "{self:?}");
            assert!(first == second, "{self:?}");
        }
    }

    /// Decodes the input as if it were coded. It must end, within its limits and without a
    /// panic, and in the same way as on the reference backend in one block.
    pub fn check_decoding(&self, decoder: NewCodec<'_>) {
        let result =
            self.run(&mut *decoder(&self.algorithm, LIMITS).expect("valid options"), &self.input, None);
        let expected = self.algorithm.decoder::<Reference>(LIMITS).expect("valid options").run(&self.input);
        match (result, expected) {
            (Ok(output), Ok(expected)) => {
                assert!(output == expected && output.len() as u64 <= LIMITS.output, "{self:?}");
            }
            // The output is measured when it is released, so a larger block can meet a fault first.
            (Err(Error::OutputLimit { .. }), Err(_)) => {}
            (Err(error), Err(expected)) => assert_eq!(error.to_string(), expected.to_string(), "{self:?}"),
            (result, expected) => {
                panic!("{:?}, but the reference has {:?}: {self:?}", result.err(), expected.err())
            }
        }
    }
}

fn random_options(rng: &mut Rng, input: &[u8]) -> LzwdrOptions {
    let prime = match rng.u8(..6) {
        0 => input[rng.usize(..=input.len())..].to_vec(),
        1 => samples::any(rng, 200),
        _ => Vec::new(),
    };
    let mut letters: Vec<u8> =
        (0..=255).filter(|byte| *byte == 7 || input.contains(byte) || prime.contains(byte)).collect();
    rng.shuffle(&mut letters);
    let initial = [Initial::Bytes, Initial::Empty, Initial::Alphabet(letters)][rng.usize(..3)].clone();
    LzwdrOptions {
        dict_size: initial.letters().len() as u32 + 1 + (rng.u32(..4096) >> rng.u32(..10)),
        cleanup: CLEANUPS[rng.usize(..3)],
        order: if rng.bool() { Order::Grouped } else { Order::Interleaved },
        reverse: rng.u8(..4) != 0,
        allow_unterminated: rng.bool(),
        initial,
        prime,
    }
}

/// Checks that the container round-trips, keeps its bound on growth, and has the same bytes
/// on `D` in writes of `block_size` as on the reference backend in one.
pub fn check_container<D: Dictionary>(input: &[u8], level: u32, reverse: bool, block_size: usize) {
    let settings =
        Settings { level: Level::new(level).expect("a valid level"), reverse, ..Settings::default() };
    let compress = |mut writer: Writer<Vec<u8>>, block_size: usize| {
        input
            .chunks(block_size)
            .try_for_each(|block| writer.write_all(block))
            .expect("a vector takes every write");
        writer.finish().expect("within the limits")
    };
    let packed = compress(Writer::new::<D>(Vec::new(), settings), block_size);
    assert!(packed == compress(reference_writer(settings), usize::MAX), "level {level} differs");
    assert!(packed.len() <= input.len() + input.len() / 10_000 + 48);
    let mut output = Vec::new();
    Reader::new(&packed[..]).read_to_end(&mut output).expect("our own output decodes");
    assert!(output == input, "level {level} did not round-trip");
}

/// This is not generic, so it is compiled once for all the backends that are tested.
#[inline(never)]
fn reference_writer(settings: Settings) -> Writer<Vec<u8>> {
    Writer::new::<Reference>(Vec::new(), settings)
}

/// Decodes arbitrary bytes as the payload of a frame of `size`, behind checks that hold. The frame's
/// `kind` is its number in the format, and has to be one that exists.
pub fn decode_payload(kind: u8, size: usize, payload: &[u8]) -> Result<Vec<u8>> {
    let kind = container::Kind::ALL.into_iter().find(|&known| known as u8 == kind).expect("a kind of frame");
    let (member, mut output) = (container::seal(kind, size, payload), Vec::new());
    Reader::with_settings(&member[..], Settings { limits: LIMITS, ..Settings::default() })
        .read_to_end(&mut output)?;
    Ok(output)
}
