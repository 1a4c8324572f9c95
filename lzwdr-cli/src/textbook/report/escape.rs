//! Patterns as printable text without spaces, so that columns hold and terminals are safe:
//! [`push_escaped`] gives a whole pattern, and [`shortened`] one that fits a column.
//!
//! A whole UTF-8 character that can be seen stands for itself. Every other byte is an escape.

use unicode_width::UnicodeWidthChar;

/// Characters that Unicode counts as letters or symbols, although they look like a space.
const BLANKS: [char; 2] = ['\u{115f}', '\u{2800}'];

/// The columns that `text` takes on a terminal, where a character such as 字 takes two.
pub fn columns(text: &str) -> usize {
    text.chars().map(|character| character.width().unwrap_or(0)).sum()
}

/// Whether a character beyond ASCII leaves a mark of its own. `escape_debug` changes those that
/// control the terminal or the direction of writing, and spaces, accents and unassigned ones.
fn is_visible(character: char) -> bool {
    character.escape_debug().len() == 1 && character.width() > Some(0) && !BLANKS.contains(&character)
}

/// Appends one byte: itself, `\s` for a space, or an escape such as `\n`, `\\` or `\x00`.
fn push_byte(byte: u8, text: &mut String) {
    match byte {
        b' ' => text.push_str("\\s"),
        b'\'' | b'"' => text.push(byte.into()),
        _ => text.extend(byte.escape_ascii().map(char::from)),
    }
}

/// Appends the character or the one byte that `bytes` start with, and returns how many bytes that was.
fn push_first(bytes: &[u8], text: &mut String) -> usize {
    // The first byte of a UTF-8 character has as many leading ones as the character has bytes.
    if let length @ 2.. = bytes[0].leading_ones() as usize
        && let Some(Ok(character)) = bytes.get(..length).map(str::from_utf8)
        && character.chars().all(is_visible)
    {
        text.push_str(character);
        return length;
    }
    push_byte(bytes[0], text);
    1
}

/// Appends a whole pattern.
pub fn push_escaped(mut bytes: &[u8], text: &mut String) {
    while !bytes.is_empty() {
        bytes = &bytes[push_first(bytes, text)..];
    }
}

/// A pattern in at most `width` columns. One that does not fit ends in its length in bytes, as in
/// `abc...(1000)`, or in the dots alone if even that does not fit. The time does not depend on the length.
pub fn shortened(bytes: &[u8], is_reversed: bool, width: usize) -> String {
    if !is_reversed {
        return cut(bytes, bytes.len(), width, push_first);
    }
    // A character has at most four bytes and takes at least one column, so these bytes more than fill the
    // width.
    let start: Vec<u8> = bytes.iter().rev().take(4 * (width + 1)).copied().collect();
    cut(&start, bytes.len(), width, push_first)
}

/// Like [`shortened`], but every byte beyond ASCII is an escape. This is the form that JSON has.
pub fn shortened_ascii(bytes: &[u8], width: usize) -> String {
    cut(bytes, bytes.len(), width, |bytes, text| push_first(&bytes[..1], text))
}

/// Shortens a pattern of `length` bytes that begins with `start`, and never cuts inside what `push` appends.
fn cut(mut start: &[u8], length: usize, width: usize, push: fn(&[u8], &mut String) -> usize) -> String {
    let (mut text, mut used) = (String::new(), 0);
    let mut ends = Vec::new();
    while !start.is_empty() {
        let end = text.len();
        ends.push((end, used));
        start = &start[push(start, &mut text)..];
        used += columns(&text[end..]);
        if used > width {
            let mut mark = format!("...({length})");
            if mark.len() > width {
                mark.truncate(3);
            }
            text.truncate(
                ends.into_iter().rfind(|(_, used)| used + mark.len() <= width).unwrap_or_default().0,
            );
            return text + &mark;
        }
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
        assert_eq!(shortened(&[b'a'; 1000], true, 6), "aaa...");
    }

    #[test]
    fn whole_characters_are_themselves_and_broken_ones_are_escapes() {
        assert_eq!(shortened("ação".as_bytes(), false, 4), "ação");
        assert_eq!(shortened(&"ação".as_bytes()[..4], false, 20), r"aç\xc3");
        assert_eq!(shortened("aç".as_bytes(), true, 20), r"\xa7\xc3a");
        assert_eq!(shortened(b"\xa7\xc3a", true, 20), "aç");
        assert_eq!(shortened("字".repeat(9).as_bytes(), false, 12), "字字...(27)");
        assert_eq!(shortened_ascii("aç".as_bytes(), 20), r"a\xc3\xa7");
    }

    #[test]
    fn characters_that_cannot_be_seen_are_escapes() {
        let hidden = "\u{85}\u{9b}\u{a0}\u{ad}\u{301}\u{61c}\u{115f}\u{200b}\u{200d}\u{200f}\u{2028}\u{202e}\
                      \u{2066}\u{3000}\u{3164}\u{e000}\u{fe0f}\u{feff}\u{e0041}";
        assert_eq!(shortened(hidden.as_bytes(), false, 999), hidden.as_bytes().escape_ascii().to_string());
    }
}
