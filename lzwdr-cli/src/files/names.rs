//! File names in results: [`exact`] keeps different names apart, and [`for_spreadsheet`] keeps a
//! name from being read as anything but text.

use std::path::Path;

use crate::failure::steers_display;

const STANDARD_INPUT: &str = "(standard input)";
/// A spreadsheet reads a name as a date if it starts like one of these and has a digit.
const CALENDAR: &str = "january february march april may june july august september october november \
                        december monday tuesday wednesday thursday friday saturday sunday";

/// A path as printable text that no other path shares. A byte that is not UTF-8 becomes an escape
/// such as `\xff`. So a real backslash is doubled, except where it separates directories.
pub fn exact(path: &Path) -> String {
    if path == Path::new("-") {
        return STANDARD_INPUT.into();
    }
    let mut text = String::new();
    for chunk in path.as_os_str().as_encoded_bytes().utf8_chunks() {
        for character in chunk.valid().chars() {
            if steers_display(character) || (character == '\\' && !std::path::is_separator('\\')) {
                text.extend(character.escape_default());
            } else {
                text.push(character);
            }
        }
        text += &chunk.invalid().escape_ascii().to_string();
    }
    text
}

/// A spreadsheet takes `=1+1` for a formula, `(1)` for a number, `TRUE` for a truth value and `Mar-1`
/// for a date. With `./` in front, such a name is text, and still the same path.
pub fn for_spreadsheet(name: &str) -> String {
    let is_plain_path = name.starts_with(['/', '\\'])
        || name.starts_with("./")
        || name.starts_with("..")
        || name == STANDARD_INPUT;
    let is_word = name.starts_with(char::is_alphabetic) && !is_value(&name.trim_end().to_lowercase());
    if is_plain_path || is_word { name.into() } else { format!("./{name}") }
}

/// Whether a lower-case name that starts with a letter could be a truth value or a date.
fn is_value(name: &str) -> bool {
    let (word, rest) = name.split_at(name.find(|next: char| !next.is_alphabetic()).unwrap_or(name.len()));
    let has_digit = rest.contains(|next: char| next.is_ascii_digit());
    let is_english_date = word.len() >= 3 && CALENDAR.split(' ').any(|full| full.starts_with(word));
    // Months have other names in other languages, so any word with a number after a dash or a space counts.
    let is_foreign_date = rest.starts_with(['-', ' ']) && !rest.contains(char::is_alphabetic);
    matches!(name, "true" | "false") || (has_digit && (is_english_date || is_foreign_date))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_names_that_a_spreadsheet_would_convert_are_changed() {
        for name in ["=1+1", "1e5", "(1)", "TRUE", "false", "Mar-1", "SEPT2", "May 5, 2020", "fev-1", "@a"] {
            assert_eq!(for_spreadsheet(name), format!("./{name}"));
        }
        for name in ["alice29.txt", "book1", "march", "paper-100k.pdf", "/1", "../1", "./1", STANDARD_INPUT] {
            assert_eq!(for_spreadsheet(name), name);
        }
    }

    #[cfg(unix)]
    #[test]
    fn different_names_stay_different() {
        use std::os::unix::ffi::OsStrExt;
        let names = [&b"a\xff"[..], b"a\xfe", br"a\xff", b"a\n", "é".as_bytes()];
        assert_eq!(
            names.map(|name| exact(Path::new(std::ffi::OsStr::from_bytes(name)))),
            [r"a\xff", r"a\xfe", r"a\\xff", r"a\n", "é"]
        );
    }
}
