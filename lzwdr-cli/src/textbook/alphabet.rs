//! Alphabets as people type them, and the files that do not quite fit them.
//!
//! `--alphabet` is always taken byte for byte. [`doubt`] says when that is probably not what was meant,
//! and [`explain`] says where a byte that the alphabet lacks has come from.

use anyhow::anyhow;
use lzwdr::Error;

use super::report::shortened;

/// [`explain`] has to see this many bytes from the wrong one on, unless the input ends sooner.
pub const LOOK_AHEAD: usize = 8;
const WITHOUT: &str = "leave --alphabet out, or use --initial empty";

/// What is odd about the alphabet `letters`, if anything.
pub fn doubt(letters: &[u8]) -> Option<String> {
    let text = str::from_utf8(letters).ok()?;
    let wide: Vec<char> = text.chars().filter(|letter| !letter.is_ascii()).collect();
    if let Some(first) = wide.first() {
        let (count, name) =
            (first.len_utf8(), |letter: &char| shortened(letter.to_string().as_bytes(), false, 16));
        let names: Vec<String> = wide.iter().filter(|letter| letter.len_utf8() == count).map(name).collect();
        let (verb, each) = if names.len() == 1 { ("takes", "") } else { ("take", " each") };
        let count = ["two", "three", "four"][count - 2];
        return Some(format!(
            "an alphabet is a list of bytes, and {} {verb} {count} bytes{each}; for such text, {WITHOUT}",
            names.join(" and ")
        ));
    }
    if text.contains(r"\n") {
        return Some(
            r"--alphabet takes \n as a backslash and an n; in bash or zsh, $'AB\n' has a newline".into(),
        );
    }
    plain_spelling(text).map(|plain| {
        format!(
            "--alphabet takes every character of {text} as a letter, the punctuation too; \
             for the letters alone, write --alphabet {plain}"
        )
    })
}

/// The letters that `text` stands for, if it is written as a set, a list or ranges: `{A, B}` or `a-z0-9`.
fn plain_spelling(text: &str) -> Option<String> {
    let brackets = [('{', '}'), ('[', ']'), ('(', ')'), ('<', '>'), ('"', '"'), ('\'', '\'')];
    let inner = brackets.iter().find_map(|&(open, close)| text.strip_prefix(open)?.strip_suffix(close));
    let ranges = inner.unwrap_or(text).replace(",...,", "-").replace("...", "-").replace("..", "-");
    let items: Vec<&str> =
        ranges.split([',', ';', '|', ' ']).map(|item| item.trim_matches(['"', '\''])).collect();
    // A separator at either end, as in `AB,` or `ab `, is a letter that the text has.
    if inner.is_none() && [items.first()?, items.last()?].iter().any(|item| item.is_empty()) {
        return None;
    }
    let mut plain = String::new();
    for item in &items {
        let mut rest = item.as_bytes();
        // Between separators stand single letters or ranges. `abc def` is seven letters.
        if items.len() > 1 && rest.len() > 1 && !rest.contains(&b'-') {
            return None;
        }
        while let [first, after @ ..] = rest {
            let kinds = [u8::is_ascii_digit, u8::is_ascii_lowercase, u8::is_ascii_uppercase];
            let is_of_its_kind = kinds.into_iter().find(|is_of_kind| is_of_kind(first))?;
            let (last, after) = match after {
                [b'-', last, after @ ..] if last > first && is_of_its_kind(last) => (last, after),
                _ => (first, after),
            };
            plain.extend((*first..=*last).map(char::from));
            rest = after;
        }
    }
    (!plain.is_empty() && plain != text).then_some(plain)
}

/// Adds the cause and the cure to an `error` about a byte that is not in the alphabet. `bytes` are
/// those of the input or the sample, from the offset `start` on.
pub fn explain(error: Error, bytes: &[u8], start: u64) -> anyhow::Error {
    let (Error::NotInAlphabet { offset, .. } | Error::SampleNotInAlphabet { offset, .. }) = error else {
        return error.into();
    };
    let rest = offset.checked_sub(start).and_then(|index| bytes.get(index as usize..)).unwrap_or_default();
    let rewrite = "write it without one, as `printf ABAB > FILE` does";
    let cause = match rest {
        b"\n" => format!("the file ends in a newline, which echo and most editors add; {rewrite}"),
        // The `echo` of cmd.exe keeps the space before `>`.
        b"\r\n" | b" \r\n" => "the file ends in a Windows newline (CR LF), which echo and most editors add; \
             write it without one, as `printf ABAB > FILE` or PowerShell's `Set-Content -NoNewline FILE ABAB` does".into(),
        [0xEF, 0xBB, 0xBF, ..] if offset == 0 => {
            format!("the file starts with a byte-order mark, which some editors add; {rewrite}")
        }
        [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] if offset == 0 => "the file starts with the byte-order mark of UTF-16, which PowerShell's > writes; \
             write it as plain text, as `Set-Content -NoNewline FILE ABAB` does".into(),
        [b'\n' | b'\r', ..] => {
            r"it is a line break; remove the line breaks, or add them as in --alphabet $'AB\r\n' in bash or zsh".into()
        }
        [0x80..=0xFF, ..] => format!("an alphabet is a list of bytes, and a letter such as ç takes several; {WITHOUT}"),
        _ => return error.into(),
    };
    anyhow!("{error}: {cause}")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sets_lists_and_ranges_have_a_plain_spelling() {
        for typed in [
            "A,B,C",
            "{A,B,C}",
            "{ A, B, C }",
            "A B C",
            "A;B;C",
            "['A', 'B', 'C']",
            "'ABC'",
            "A-C",
            "[A-C]",
            "A..C",
            "A,...,C",
            "A-B,C",
        ] {
            assert_eq!(plain_spelling(typed).as_deref(), Some("ABC"), "{typed}");
        }
        assert_eq!(plain_spelling("a-c0-2").as_deref(), Some("abc012"));
        for meant in ["AB", "", "()", "AB,", "ab ", "abc def", "01+-*/", "Z-A", "9-a", "ACGT-", ",", "01."] {
            assert_eq!(doubt(meant.as_bytes()), None, "{meant}");
        }
    }
}
