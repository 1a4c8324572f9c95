//! What people write above or in front of a list: a [`Title`].
//!
//! ```text
//! Codes: 1,2,0          a label ends at a colon or an equals sign
//! Exercise 3:           so here the 3 is part of the label
//! LZWdR output, TP1     a title ends with its line, and digits within a word are no codes
//! Codes 1,2,0           but these could be, so this line is refused
//! sep=,                 a spreadsheet writes this line, whose comma is no part of the list
//! ```

use crate::{Error, Position, Result};

/// Titles have at most this many characters in all. A longer text is some other file.
const LONGEST: u64 = 1000;

/// What stands before the separator in the first line of some CSV files.
const SEPARATOR_HINT: &str = "sep=";

/// The titles and labels before the first code.
pub(super) struct Title {
    /// The first character, and where it stands.
    first: (char, Position),
    length: u64,
    /// In the current line: the character before, how many letters there are, and the first loose digit.
    previous: char,
    letters: u64,
    number: Option<Position>,
    /// Its first characters, for as long as they could be [`SEPARATOR_HINT`].
    start: String,
    has_taken_hint: bool,
}

impl Title {
    /// Whether a title can start with this character. `#` and `/` start the comments of many languages.
    pub fn starts_with(character: char) -> bool {
        character.is_alphabetic() || matches!(character, '#' | '/')
    }

    pub fn new(first: char, position: Position) -> Self {
        Self {
            first: (first, position),
            length: 0,
            previous: ' ',
            letters: 0,
            number: None,
            start: String::new(),
            has_taken_hint: false,
        }
    }

    /// Takes one character, and returns whether the title goes on after it. If it `is_fenced`, it may be the
    /// language of a Markdown fence, such as `c`.
    pub fn accept(&mut self, character: char, position: Position, is_fenced: bool) -> Result<bool> {
        self.length += 1;
        self.start.extend((self.start.len() <= SEPARATOR_HINT.len()).then_some(character));
        let (is_label, is_line) = (matches!(character, ':' | '='), matches!(character, '\n' | '\r'));
        if self.length > LONGEST || (character.is_control() && !character.is_whitespace()) {
            return Err(self.refusal());
        }
        if is_line {
            self.check_for_numbers()?;
            // A single letter is more likely a mistyped code than a title.
            if self.letters < 2 && self.first.0.is_alphabetic() && !is_fenced {
                return Err(self.refusal());
            }
        }
        if character.is_ascii_digit() && !self.previous.is_alphanumeric() {
            self.number.get_or_insert(position);
        }
        (self.previous, self.letters) = (character, self.letters + u64::from(character.is_alphabetic()));
        if is_label || is_line {
            (self.letters, self.number) = (0, None);
        }
        Ok(!is_label && !is_line)
    }

    /// Whether the title so far is [`SEPARATOR_HINT`]. It says so only once, since one separator follows that.
    pub fn take_separator_hint(&mut self) -> bool {
        self.start.eq_ignore_ascii_case(SEPARATOR_HINT) && !std::mem::replace(&mut self.has_taken_hint, true)
    }

    /// Refuses a line whose digits could be codes.
    pub fn check_for_numbers(&self) -> Result<()> {
        self.number.map_or(Ok(()), |position| Err(Error::AmbiguousTitle { position }))
    }

    /// The error for a text that turns out to be no title of a list.
    pub fn refusal(&self) -> Error {
        Error::UnexpectedText { position: self.first.1, found: self.first.0, expected: "a decimal code" }
    }
}
