//! The library's streams and one-shot calls, as a program on a socket or a large file meets them.

mod adapters;
mod flaky;
mod limits;
mod seeking;
mod sockets;

use std::io::Write;

use lzwdr::{Backend, Level, Settings, write};

fn settings(level: u32, threads: usize) -> Settings {
    let mut settings = Settings::default();
    (settings.level, settings.threads) = (Level::new(level).unwrap(), threads);
    settings
}

/// One member with a frame for every `size` bytes.
fn in_frames(input: &[u8], size: usize, settings: Settings) -> Vec<u8> {
    let mut encoder = write::Encoder::with_settings(Vec::new(), settings);
    input.chunks(size).try_for_each(|frame| encoder.write_all(frame).and_then(|()| encoder.flush())).unwrap();
    encoder.finish().unwrap()
}

#[test]
fn levels_and_backends_read_what_they_print() {
    for level in (1..=9).map(|number| Level::new(number).unwrap()) {
        assert_eq!(level.to_string().parse::<Level>().unwrap(), level);
    }
    for &backend in Backend::ALL.iter().chain([&Backend::Auto]) {
        assert_eq!(backend.to_string().to_uppercase().parse::<Backend>().unwrap(), backend);
    }
    let refusal = |text: &str| text.parse::<Level>().unwrap_err().to_string();
    assert_eq!(refusal("10"), "the level is 10, but must be from 1 to 9");
    assert_eq!(refusal("best"), "\"best\" is not a level: expected a number from 1 to 9");
    assert_eq!(
        "tree".parse::<Backend>().unwrap_err().to_string(),
        "\"tree\" is not a backend: expected one of auto, fingerprint, hash, trie, double-array, buckets"
    );
}

#[test]
fn every_stream_can_be_shared_between_threads_and_printed() {
    fn printed(stream: impl Send + Sync + std::fmt::Debug) -> String {
        format!("{stream:?}")
    }
    let codec = || Backend::Auto.encoder(&lzwdr::textbook::Algorithm::Lz77, Default::default()).unwrap();
    let file = std::io::Cursor::new(lzwdr::compress(b""));
    let names = [
        printed(write::Encoder::new(Vec::new())),
        printed(write::Decoder::new(Vec::new()).auto_finish()),
        printed(lzwdr::read::Encoder::new(file.clone())),
        printed(lzwdr::read::Decoder::new(file.clone())),
        printed(lzwdr::bufread::Decoder::new(file.clone())),
        printed(lzwdr::seek::Decoder::new(file.clone()).unwrap()),
        printed(lzwdr::textbook::Reader::new(codec(), file)),
        printed(lzwdr::textbook::Writer::new(codec(), Vec::new())),
        printed(lzwdr::bulk::Compressor::new(Settings::default())),
        printed(lzwdr::bulk::Decompressor::new(Settings::default())),
    ];
    assert!(names.iter().all(|name| name.contains("{ .. }")), "{names:?}");
}

#[test]
fn a_textbook_writer_can_be_used_inside_catch_unwind() {
    let codec = Backend::Auto.encoder(&lzwdr::textbook::Algorithm::Lz77, Default::default()).unwrap();
    let writer = lzwdr::textbook::Writer::new(codec, Vec::new());
    assert_eq!(std::panic::catch_unwind(|| writer.summary().codes).unwrap(), 0);
    assert_eq!(std::panic::catch_unwind(move || writer.finish().unwrap()).unwrap(), b"");
}
