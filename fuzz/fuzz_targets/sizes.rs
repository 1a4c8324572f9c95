//! The parsers of sizes, ranges, levels and backends take any text, and read back what they have accepted.
#![no_main]

use lzwdr::{Backend, Level};

// The command is a program and no library, so its parser is compiled in here.
#[path = "../../lzwdr-cli/src/args/size.rs"]
mod size;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let parsed = size::parse(text);
    if let Ok(value) = parsed {
        assert_eq!(size::parse(&text.to_ascii_uppercase()), Ok(value));
        assert_eq!(size::range(&format!("{text}:")), Ok(value..u64::MAX));
        assert_eq!(size::parse(&format!("{value}K")).ok(), value.checked_mul(1024));
    }
    let within = |most: u64| parsed.clone().ok().filter(|value| (1..=most).contains(value));
    assert_eq!(size::block(text).ok().map(u64::from), within(64 << 20));
    assert_eq!(size::dictionary(text).ok().map(u64::from), within(1 << 24));
    if let Ok(range) = size::range(text) {
        assert_eq!(size::range(&format!("{}:{}", range.start, range.end - range.start)), Ok(range));
    }
    match text.parse::<Level>() {
        Ok(level) => assert_eq!(level.to_string().parse::<u32>(), text.parse()),
        Err(error) => assert!(error.to_string().contains("1 to 9")),
    }
    if let Ok(backend) = text.parse::<Backend>() {
        assert!(backend.to_string().eq_ignore_ascii_case(text));
    }
});
