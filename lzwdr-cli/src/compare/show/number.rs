//! Numbers as people read them.

use crate::compare::row::Speed;

/// A number in three significant digits, with at most three decimal places, or whole if it is large.
pub fn short(number: f64) -> String {
    let places = if number > 0.0 { (2.0 - number.log10().floor()).clamp(0.0, 3.0) } else { 0.0 };
    format!("{number:.*}", places as usize)
}

/// A compression ratio. It gets one digit more than a speed, since it has no noise.
pub fn ratio(ratio: f64) -> String {
    if ratio < 10.0 { format!("{ratio:.3}") } else { format!("{ratio:.1}") }
}

/// A median with its range, as in `52.1 (48.0-53.3)`.
pub fn with_range(speed: Speed) -> String {
    format!("{} ({}-{})", short(speed.median), short(speed.min), short(speed.max))
}

/// An amount of memory, as in `512 KiB` or `1.25 MiB`.
pub fn memory(bytes: u64) -> String {
    let kibibytes = bytes as f64 / 1024.0;
    if kibibytes < 1000.0 {
        format!("{} KiB", short(kibibytes))
    } else {
        format!("{} MiB", short(kibibytes / 1024.0))
    }
}

/// A count with its noun, as in `1 byte` or `2 bytes`.
pub fn counted(count: u64, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
