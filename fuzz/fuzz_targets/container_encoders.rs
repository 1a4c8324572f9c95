//! Every level writes the same container on any backend, thread count and path, however the input is cut into
//! writes. Flushes make small frames. The result decodes, whole and from any position.
#![no_main]

use std::io::{Cursor, Read, Seek, SeekFrom, Write};

use arbitrary::Arbitrary;
use lzwdr::{Error, Level, Result, Settings, bulk, seek, write};
use lzwdr_fuzz::{Engine, Growth, split};

#[derive(Arbitrary)]
struct Choices {
    level: u8,
    engine: Engine,
    growth: Growth,
    /// The bytes between two flushes, and those in one write. 0 stands for all.
    frame: u16,
    piece: u8,
    is_forward_only: bool,
    is_rsyncable: bool,
    /// The memory limit in units of 64 KiB, or 0 for the default.
    memory: u8,
    seeks: [(u32, u16); 2],
}

fn compress(
    text: &[u8],
    mut settings: Settings,
    engine: Engine,
    frame: usize,
    piece: usize,
) -> Result<Vec<u8>> {
    let backend;
    (backend, settings.threads) = engine.start();
    let mut encoder = write::Encoder::with_backend(Vec::new(), settings, backend);
    for frame in text.chunks(frame) {
        frame.chunks(piece).try_for_each(|piece| encoder.write_all(piece))?;
        encoder.flush()?;
    }
    encoder.finish()
}

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let (choices, data): (Choices, _) = split(input);
    let (mut settings, level) = (Settings::default(), 1 + u32::from(choices.level % 9));
    (settings.level, settings.reverse) = (Level::new(level).unwrap(), !choices.is_forward_only);
    settings.rsyncable = choices.is_rsyncable;
    let is_tight = choices.memory > 0;
    if is_tight {
        settings.limits.memory = u64::from(choices.memory) << 16;
    }
    // The strong levels are too slow for long texts, and every frame costs the clearing of its tables.
    let text = choices.growth.apply(data, if level > 6 { 100_000 } else { 600_000 });
    let or_all = |size: usize| if size == 0 { usize::MAX } else { size };
    let (frame, piece) = (or_all(choices.frame.into()).max(text.len() / 12), or_all(choices.piece.into()));

    let packed = match compress(&text, settings, choices.engine, frame, piece) {
        Err(Error::MemoryLimit { .. }) if is_tight => return,
        result => result.unwrap(),
    };
    settings.threads = choices.engine.start().1;
    assert!(bulk::Decompressor::new(settings).decompress(&packed).unwrap() == text);
    // Under a tight limit, the frames depend on how much memory the backend needs.
    if !is_tight {
        assert!(packed == compress(&text, settings, Engine::default(), frame, usize::MAX).unwrap());
    }
    let listing = lzwdr::list(&packed[..]).unwrap();
    assert!(listing.compressed <= listing.original + 8 * listing.frames + 14);

    let mut decoder = seek::Decoder::with_settings(Cursor::new(&packed), settings).unwrap();
    for (start, length) in choices.seeks {
        let (start, mut part) = (start as usize % (text.len() + 1), Vec::new());
        decoder.seek(SeekFrom::End(start as i64 - text.len() as i64)).unwrap();
        decoder.by_ref().take(length.into()).read_to_end(&mut part).unwrap();
        assert!(part == text[start..text.len().min(start + usize::from(length))]);
    }
});
