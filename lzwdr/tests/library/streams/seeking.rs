//! Reading a part of a container.

use std::io::{self, Cursor, Read, Seek, SeekFrom};

use lzwdr::seek::Decoder;
use lzwdr::{Error, Settings, compress};
use lzwdr_core::conformance::samples::{noise, text};

use super::{in_frames, settings};

fn part(file: &mut (impl Read + Seek), target: SeekFrom, length: u64) -> io::Result<(u64, Vec<u8>)> {
    let (position, mut bytes) = (file.seek(target)?, Vec::new());
    file.take(length).read_to_end(&mut bytes)?;
    Ok((position, bytes))
}

#[test]
fn it_behaves_as_the_plain_file_across_members_kinds_and_padding() {
    let parts = [text(1, 30_000), Vec::new(), noise(2, 9000), text(3, 20_000)];
    let members =
        parts.iter().zip([6, 1, 1, 9]).map(|(part, level)| in_frames(part, 4000, settings(level, 1)));
    let mut source = Cursor::new([b"prefix".to_vec(), members.flatten().collect(), vec![0; 20_000]].concat());
    source.set_position(6);
    let (mut decoder, mut plain) = (Decoder::new(source).unwrap(), Cursor::new(parts.concat()));
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..1000 {
        let targets = [
            SeekFrom::Start(rng.u64(..62_000)),
            SeekFrom::End(rng.i64(-62_000..99)),
            SeekFrom::Current(rng.i64(-9000..9000)),
        ];
        let (target, length) = (targets[rng.usize(..3)], rng.u64(..9000));
        let kind = |error: io::Error| error.kind();
        assert!(
            part(&mut decoder, target, length).map_err(kind)
                == part(&mut plain, target, length).map_err(kind)
        );
        if rng.u32(..9) == 0 {
            decoder.get_mut().set_position(0);
        }
    }
}

#[test]
fn it_reads_the_files_of_the_first_release() {
    let golden = |name| std::fs::read(format!("{}/tests/golden/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap();
    for (name, plain) in [("v1-frames.lzr", golden("plain").repeat(40)), ("v1-members.lzr", golden("plain"))]
    {
        let mut decoder = Decoder::new(Cursor::new(golden(name))).unwrap();
        assert!(part(&mut decoder, SeekFrom::End(-5000), 9999).unwrap().1 == plain[plain.len() - 5000..]);
    }
}

/// Counts the bytes that are read.
struct Metered<T>(T, usize);

impl<T: Read> Read for Metered<T> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(buffer).inspect(|count| self.1 += count)
    }
}

impl<T: Seek> Seek for Metered<T> {
    fn seek(&mut self, target: SeekFrom) -> io::Result<u64> {
        self.0.seek(target)
    }
}

#[test]
fn it_reads_only_the_headers_and_one_frame() {
    let input = noise(1, 16 << 20);
    let mut decoder =
        Decoder::new(Metered(Cursor::new(in_frames(&input, 1 << 20, settings(1, 1))), 0)).unwrap();
    assert!(part(&mut decoder, SeekFrom::Start(9_000_000), 1000).unwrap().1 == input[9_000_000..][..1000]);
    assert!(decoder.get_ref().1 < 5 << 18, "{}", decoder.get_ref().1);
}

#[test]
fn no_changed_bit_and_no_truncation_leads_to_wrong_bytes() {
    let input = [text(1, 600), noise(2, 50)].concat();
    let packed = in_frames(&input, 300, settings(6, 1));
    for bit in 0..8 * packed.len() {
        let mut damaged = packed.clone();
        damaged[bit / 8] ^= 1 << (bit % 8);
        let Ok(mut decoder) = Decoder::new(Cursor::new(damaged)) else { continue };
        let frames = [0, 300, 600].map(|start| {
            let bytes = part(&mut decoder, SeekFrom::Start(start), 50).ok()?.1;
            Some(bytes == input[start as usize..][..50])
        });
        // A frame's check is also where the next frame's starts from.
        assert!(
            frames.contains(&None) && frames.contains(&Some(true)) && !frames.contains(&Some(false)),
            "{bit}"
        );
    }
    for length in 0..packed.len() {
        let error = Decoder::new(Cursor::new(&packed[..length])).unwrap_err();
        assert!(matches!(error, Error::Truncated { offset } if offset == length as u64), "{error}");
    }
}

#[test]
fn it_obeys_the_limits() {
    let open = |packed, memory, output| {
        let mut settings = Settings::default();
        (settings.limits.memory, settings.limits.output) = (memory, output);
        Decoder::with_settings(Cursor::new(packed), settings)
    };
    let read = |memory, length| {
        let mut decoder = open(compress(&[7; 1000]), memory, 10).unwrap();
        part(&mut decoder, SeekFrom::Start(500), length).map_err(Error::from)
    };
    assert_eq!(read(6000, 10).unwrap().1, [7; 10]);
    assert!(matches!(read(6000, 11), Err(Error::OutputLimit { limit: 10 })));
    assert!(matches!(read(5999, 10), Err(Error::MemoryLimit { needed: 6000, .. })));
    let many_frames = in_frames(&[7; 1000], 1, Settings::default());
    assert!(matches!(open(many_frames, 6000, 10), Err(Error::MemoryLimit { .. })));
}
