//! The guarantees of the `.lzr` container.

use std::io::{self, Read, Write};

use lzwdr::read::Decoder;
use lzwdr::write::Encoder;
use lzwdr::{Backend, Error, Level, Settings, compress, decompress};
use lzwdr_core::conformance::cases::decode_payload;
use lzwdr_core::conformance::samples::{noise, text};

/// The frame size of level 1.
const FRAME: usize = 1 << 20;

fn settings(level: u32, threads: usize) -> Settings {
    let mut settings = Settings::default();
    (settings.level, settings.threads) = (Level::new(level).unwrap(), threads);
    settings
}

fn pack(input: &[u8], settings: Settings, backend: Backend) -> Vec<u8> {
    let mut encoder = Encoder::with_backend(Vec::new(), settings, backend);
    encoder.write_all(input).unwrap();
    encoder.finish().unwrap()
}

fn fastest(input: &[u8]) -> Vec<u8> {
    pack(input, settings(1, 1), Backend::Auto)
}

/// What a decoder releases, and how it ends.
fn unpack(packed: &[u8], settings: Settings) -> (Vec<u8>, Result<usize, Error>) {
    let mut output = Vec::new();
    let result = Decoder::with_settings(packed, settings).read_to_end(&mut output);
    (output, result.map_err(Error::from))
}

/// The content of a container that has to decode without an error.
fn unpack_whole(packed: &[u8], settings: Settings) -> Vec<u8> {
    let (output, result) = unpack(packed, settings);
    assert_eq!(result.unwrap(), output.len());
    output
}

#[test]
fn backends_threads_and_writes_give_the_same_bytes() {
    let input = [text(1, 1_300_000), noise(2, 200_000), vec![0; 300_000]].concat();
    for level in [1, 4, 6, 7, 8, 9] {
        let expected = pack(&input, settings(level, 1), Backend::Auto);
        for (&backend, threads) in Backend::ALL.iter().zip([2, 3, 1, 8].into_iter().cycle()) {
            let mut encoder = Encoder::with_backend(Vec::new(), settings(level, threads), backend);
            for block in input.chunks(70_001) {
                encoder.write_all(block).unwrap();
            }
            assert!(encoder.finish().unwrap() == expected, "level {level} on {backend:?}");
            assert!(unpack_whole(&expected, settings(level, threads)) == input);
        }
    }
}

#[test]
fn sizes_around_a_frame_round_trip() {
    for size in [FRAME - 1, FRAME, FRAME + 1, 2 * FRAME] {
        let input = text(4, size);
        assert!(decompress(&fastest(&input)).unwrap() == input);
    }
}

#[test]
fn the_largest_frame_round_trips_as_one_phrase_and_as_all_literals() {
    let letters: Vec<u8> = noise(1, 16 << 20).iter().map(|byte| byte % 128).collect();
    for input in [vec![7; 16 << 20], letters] {
        let packed = pack(&input, settings(8, 1), Backend::Auto);
        assert!(packed.len() < input.len() * 9 / 10 && decompress(&packed).unwrap() == input);
    }
}

#[test]
fn incompressible_input_hardly_grows() {
    for size in [0, 1, 100, FRAME, 4 * FRAME + 1] {
        let input = noise(6, size);
        let packed = fastest(&input);
        assert!(packed.len() <= size + size / 10_000 + 48 && decompress(&packed).unwrap() == input);
    }
}

#[test]
fn every_changed_bit_and_every_truncation_is_refused() {
    for input in [Vec::new(), noise(7, 40), text(7, 900)] {
        let packed = compress(&input);
        for bit in 0..8 * packed.len() {
            let mut damaged = packed.clone();
            damaged[bit / 8] ^= 1 << (bit % 8);
            let (released, result) = unpack(&damaged, Settings::default());
            assert!(result.is_err() && (released.is_empty() || released == input), "bit {bit}");
        }
        for length in 0..packed.len() {
            assert!(
                matches!(decompress(&packed[..length]), Err(Error::Truncated { offset }) if offset == length as u64)
            );
        }
    }
}

#[test]
fn dropped_repeated_and_swapped_frames_are_refused_before_their_bytes_are_released() {
    // Stored frames all have one length. Two of them even have the same content.
    let input = [noise(1, FRAME), noise(2, FRAME), noise(2, FRAME), noise(3, FRAME)].concat();
    let packed = fastest(&input);
    let (header, rest) = packed.split_at(6);
    let parts: Vec<&[u8]> = rest.chunks(FRAME + 8).collect();
    let arrange = |order: &[usize]| {
        [header, &order.iter().flat_map(|&index| parts[index]).copied().collect::<Vec<u8>>()].concat()
    };
    assert!(arrange(&[0, 1, 2, 3, 4]) == packed);
    let orders: [(&[usize], usize); 6] = [
        (&[1, 2, 3, 4], 0),
        (&[0, 1, 3, 4], 2),
        (&[0, 1, 2, 4], 3),
        (&[0, 0, 1, 2, 3, 4], 1),
        (&[0, 2, 1, 3, 4], 1),
        (&[3, 1, 2, 0, 4], 0),
    ];
    for (order, good_frames) in orders {
        for threads in [1, 4] {
            let (released, result) = unpack(&arrange(order), settings(1, threads));
            assert!(result.is_err() && released == input[..good_frames * FRAME], "{order:?}");
        }
    }
}

#[test]
fn damage_behind_valid_checks_is_refused() {
    let counting: String = (1000..1300).map(|number| format!("{number} ")).collect();
    let input = [text(8, 1500), counting.into_bytes()].concat();
    for (level, kind) in [(6, 2), (9, 4)] {
        let member = pack(&input, settings(level, 1), Backend::Auto);
        let payload = &member[11..member.len() - 11];
        assert_eq!((member[6], decode_payload(kind, input.len(), payload).unwrap()), (kind, input.clone()));
        let mut refused = 0;
        for bit in 0..8 * payload.len() {
            let mut damaged = payload.to_vec();
            damaged[bit / 8] ^= 1 << (bit % 8);
            // In a packed frame, another phrase may happen to name the same bytes.
            match decode_payload(kind, input.len(), &damaged) {
                Ok(content) => assert!(kind == 2 && content == input, "bit {bit} at level {level}"),
                Err(_) => refused += 1,
            }
        }
        assert!(refused > 7 * payload.len());
        for size in [input.len() - 1, input.len() + 1] {
            assert!(decode_payload(kind, size, payload).is_err(), "size {size} at level {level}");
        }
    }
}

#[test]
fn what_is_written_under_a_tight_limit_is_read_under_it() {
    let input = text(2, 1 << 20);
    for level in 1..=9 {
        let mut tight = settings(level, 2);
        tight.limits.memory = 8 << 20;
        let packed = pack(&input, tight, Backend::Auto);
        assert!(
            lzwdr::list(&packed[..]).unwrap().frames > 1 && unpack_whole(&packed, tight) == input,
            "level {level}"
        );
    }
}

#[test]
fn members_concatenate_and_zeros_may_follow_but_other_trailing_bytes_are_refused() {
    let joined = [compress(b"one, "), compress(b""), compress(b"two")].concat();
    assert_eq!(decompress(&joined).unwrap(), b"one, two");
    let listing = lzwdr::list(&joined[..]).unwrap();
    assert_eq!((listing.compressed, listing.original, listing.frames), (joined.len() as u64, 8, 2));
    assert_eq!(decompress(&[&joined[..], &[0; 10_240]].concat()).unwrap(), b"one, two");
    for (tail, wrong) in [(&b"x"[..], 0), (b"\x89LZx", 0), (b"\0\0x\0", 2)] {
        let error = decompress(&[&joined[..], tail].concat()).unwrap_err();
        assert!(matches!(error, Error::TrailingBytes { offset } if offset == joined.len() as u64 + wrong));
    }
    assert!(matches!(decompress(&[0; 512]), Err(Error::BadMagic { offset: 0, .. })));
}

#[test]
fn limits_are_checked_against_declared_sizes() {
    let packed = compress(&vec![0; 1 << 20]);
    let mut tight = Settings::default();
    tight.limits.memory = 1 << 20;
    assert!(matches!(
        unpack(&packed, tight).1,
        Err(Error::MemoryLimit { needed: 6_291_456, limit: 1_048_576 })
    ));
    tight.limits.memory = 1 << 19;
    let mut encoder = Encoder::with_settings(Vec::new(), tight);
    encoder.write_all(&text(1, 90_000)).unwrap();
    assert!(matches!(encoder.finish(), Err(Error::MemoryLimit { .. })));

    let mut short = Settings::default();
    short.limits.output = 1 << 20;
    assert!(unpack(&packed, short).1.is_ok());
    short.limits.output -= 1;
    assert!(
        matches!(unpack(&packed, short), (released, Err(Error::OutputLimit { .. })) if released.is_empty())
    );
}

/// Fails once after `.0` bytes, and then works again.
struct Hiccup<T>(usize, T);

impl<T> Hiccup<T> {
    fn allow(&mut self, wanted: usize) -> io::Result<usize> {
        if self.0 == 0 {
            self.0 = usize::MAX;
            return Err(io::Error::other("hiccup"));
        }
        let count = wanted.min(self.0);
        self.0 -= count;
        Ok(count)
    }
}

impl Read for Hiccup<&[u8]> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.allow(buffer.len())?;
        self.1.read(&mut buffer[..count])
    }
}

impl Write for Hiccup<()> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.allow(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[test]
fn after_a_failed_read_or_write_nothing_passes_for_success() {
    let input = text(9, 3 * FRAME);
    let packed = fastest(&input);
    let mut decoder = Decoder::new(Hiccup(packed.len(), &packed[..]));
    assert_eq!(decoder.read_to_end(&mut Vec::new()).unwrap_err().to_string(), "hiccup");
    assert!(decoder.read(&mut [0]).is_err());

    let mut encoder = Encoder::with_settings(Hiccup(100, ()), settings(1, 1));
    assert_eq!(encoder.write_all(&input).unwrap_err().to_string(), "hiccup");
    assert!(encoder.finish().is_err());
}

#[test]
fn a_modelled_frame_is_refused_as_soon_as_its_payload_runs_out() {
    // It claims 16 MiB, and has one byte of coded phrases.
    let file =
        b"\x89LZR\x01\0\x04\x80\x80\x80\x08\x05\0\0\0\0\0\xE9\xF4\x7C\x69\0\x80\x80\x80\x08\x5B\x2F\x02\x3A";
    let error = lzwdr::decompress(file).unwrap_err();
    assert!(matches!(error, lzwdr::Error::BadField { offset: 6, value: 0, .. }), "{error}");
}
