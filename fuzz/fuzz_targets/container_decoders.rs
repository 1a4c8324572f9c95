//! All the decoders of the container agree on any bytes, and keep within their limits. The checks around the
//! frames can be repaired first, so that damage reaches the decoders of the payloads.
#![no_main]

use std::io::{BufReader, Cursor, Read, Write};

use arbitrary::Arbitrary;
use lzwdr::{Error, Result, Settings, bufread, bulk, read, seek, write};
use lzwdr_fuzz::{Engine, split};

#[derive(Arbitrary)]
struct Choices {
    is_repaired: bool,
    engine: Engine,
    decoder: u8,
    piece: u8,
}

/// Gives every record the check that it should have, for as far as the records can be followed.
fn repair(file: &mut [u8]) -> Option<()> {
    let (mut at, mut start, mut crc) = (6, 0, crc32fast::Hasher::new());
    loop {
        let (kind, mut number) = (*file.get(at)?, 0);
        at += 1;
        for _ in 0..if kind < 2 { 1 } else { 2 } {
            let digits = file.get(at..)?.iter().take(4).position(|&byte| byte < 0x80)? + 1;
            number =
                file[at..at + digits].iter().rev().fold(0, |sum, &byte| sum << 7 | usize::from(byte & 0x7F));
            at += digits;
        }
        at += if kind == 0 { 0 } else { number };
        crc.update(file.get(start..at)?);
        file.get_mut(at..at + 4)?.copy_from_slice(&crc.clone().finalize().to_le_bytes());
        (start, at) = (at + 4, at + 4);
        if kind == 0 {
            (at, crc) = (at + 6, crc32fast::Hasher::new());
        }
    }
}

fn read_all(mut reader: impl Read) -> Result<Vec<u8>> {
    let mut content = Vec::new();
    reader.read_to_end(&mut content)?;
    Ok(content)
}

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let (Choices { is_repaired, engine, decoder, piece }, data) = split(input);
    let (mut file, mut settings, piece) = (data.to_vec(), Settings::default(), 1 + usize::from(piece));
    if is_repaired {
        repair(&mut file);
    }
    (settings.limits.memory, settings.limits.output) = (8 << 20, 1 << 19);
    Engine::default().start();
    let expected = bulk::Decompressor::new(settings).decompress(&file);
    if let Ok(content) = &expected {
        assert!(content.len() <= 1 << 19 && lzwdr::list(&file[..]).unwrap().original == content.len() as u64);
    }

    settings.threads = engine.start().1;
    let pieces = || BufReader::with_capacity(piece, &file[..]);
    let result = match decoder % 4 {
        0 => read_all(read::Decoder::with_settings(&file[..], settings)),
        1 => read_all(bufread::Decoder::with_settings(pieces(), settings)),
        2 => {
            let mut decoder = write::Decoder::with_settings(Vec::new(), settings);
            let written = file.chunks(piece).try_for_each(|piece| decoder.write_all(piece));
            written.map_err(Error::from).and_then(|()| decoder.finish())
        }
        _ => {
            // The seeking decoder reads all the headers first. In a file with several faults it may report
            // another one, so its error is not compared.
            let result = seek::Decoder::with_settings(Cursor::new(&file), settings).and_then(read_all);
            assert!(result.ok() == expected.ok());
            return;
        }
    };
    assert!(result.map_err(|error| error.to_string()) == expected.map_err(|error| error.to_string()));
});
