//! Patterns as printable ASCII without spaces, so that columns hold and terminals are safe.

/// Appends one byte: itself, `\s` for a space, or an escape such as `\n`, `\\` or `\x00`.
pub fn push_escaped(byte: u8, text: &mut String) {
    match byte {
        b' ' => text.push_str("\\s"),
        b'\'' | b'"' => text.push(byte.into()),
        _ => text.extend(byte.escape_ascii().map(char::from)),
    }
}

/// A pattern in at most `width` characters. One that does not fit ends in its length, as in
/// `abc...(1000)`. The time does not depend on that length.
pub fn shortened(bytes: &[u8], is_reversed: bool, width: usize) -> String {
    let mut text = String::new();
    let mut ends = vec![0];
    for index in 0..bytes.len() {
        push_escaped(bytes[if is_reversed { bytes.len() - 1 - index } else { index }], &mut text);
        if text.len() > width {
            let length = format!("...({})", bytes.len());
            text.truncate(ends.into_iter().rfind(|end| end + length.len() <= width).unwrap_or(0));
            return text + &length;
        }
        ends.push(text.len());
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn patterns_are_escaped_reversed_and_cut_between_escapes() {
        assert_eq!(shortened(b"a b\n\\\x1b", false, 20), r"a\sb\n\\\x1b");
        assert_eq!(shortened(b"abc", true, 3), "cba");
        assert_eq!(shortened(&[0; 1000], false, 20), r"\x00\x00...(1000)");
    }
}
