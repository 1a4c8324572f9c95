//! Sizes as people type them: `65536`, `2^16`, `64K`, `64k`, `64KB` and `64KiB` are the same.

use std::ops::{Range, RangeInclusive};

pub fn parse(text: &str) -> Result<u64, String> {
    let text = text.trim().to_ascii_lowercase();
    let (digits, unit) =
        text.split_at(text.find(|character: char| !character.is_ascii_digit()).unwrap_or(text.len()));
    let shift = |unit: &str| {
        let place = ["k", "m", "g", "t"]
            .iter()
            .position(|letter| matches!(unit.strip_prefix(letter), Some("" | "b" | "ib")));
        place.map(|place| 10 * (place as u32 + 1)).or(matches!(unit, "" | "b").then_some(0))
    };
    let size = digits.parse::<u64>().ok().and_then(|number| match unit.strip_prefix('^') {
        Some(exponent) => number.checked_pow(exponent.parse().ok()?),
        None => number.checked_mul(1 << shift(unit.trim_start())?),
    });
    size.ok_or_else(|| "expected a whole number below 2^64, such as 65536, 2^16 or 64K".into())
}

/// The bytes that `START:LENGTH` stands for. Without a length, they run to the end.
pub fn range(text: &str) -> Result<Range<u64>, String> {
    let (start, length) = text.split_once(':').ok_or("expected START:LENGTH or START:, such as 1M:4K")?;
    let (start, length) = (parse(start)?, if length.is_empty() { u64::MAX } else { parse(length)? });
    Ok(start..start.saturating_add(length))
}

fn within(text: &str, range: RangeInclusive<u32>, in_words: &str) -> Result<u32, String> {
    u32::try_from(parse(text)?)
        .ok()
        .filter(|size| range.contains(size))
        .ok_or_else(|| format!("it must be from {in_words}"))
}

pub fn block(text: &str) -> Result<u32, String> {
    within(text, 1..=64 << 20, "1 to 64M")
}

pub fn dictionary(text: &str) -> Result<u32, String> {
    within(text, 1..=1 << 24, "1 to 2^24")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_spelling_gives_the_same_size() {
        for text in ["65536", "2^16", "64K", "64k", "64KB", "64KiB", "64 kib", "65536B"] {
            assert_eq!(parse(text), Ok(65536), "{text}");
        }
        assert_eq!(parse("5G"), Ok(5 << 30));
    }

    #[test]
    fn nonsense_and_overflow_are_refused() {
        for text in ["", "K", "-1", "1.5M", "2^", "2^64", "64Q", "64KiBs", "99999999999T", "1e3"] {
            assert!(parse(text).is_err(), "{text}");
        }
    }
}
