//! What people write above or in front of a list: a [`Title`].
//!
//! ```text
//! Codes: 1,2,0          a label ends at a colon or an equals sign
//! Exercise 3:           so here the 3 is part of the label
//! LZWdR output, TP1     a title ends with its line, and digits within a word are no codes
//! Codes 1,2,0           but these could be, so this line is refused
//! ```

use crate::{Error, Position, Result};

/// Titles have at most this many characters in all. A longer text is some other file.
const LONGEST: u64 = 1000;

/// The titles and labels before the first code.
pub(super) struct Title {
    /// The first character, and where it stands.
    first: (char, Position),
    length: u64,
    /// In the current line: the character before, how many letters there are, and the first loose digit.
    previous: char,
    letters: u64,
    number: Option<Position>,
}

impl Title {
    /// Whether a title can start with this character. `#` and `/` start the comments of many languages.
    pub fn starts_with(character: char) -> bool {
        character.is_alphabetic() || matches!(character, '#' | '/')
    }

    pub fn new(first: char, position: Position) -> Self {
        Self { first: (first, position), length: 0, previous: ' ', letters: 0, number: None }
    }

    /// Takes one character, and returns whether the title goes on after it.
    pub fn accept(&mut self, character: char, position: Position) -> Result<bool> {
        self.length += 1;
        let (is_label, is_line) = (matches!(character, ':' | '='), matches!(character, '\n' | '\r'));
        if self.length > LONGEST || (character.is_control() && !character.is_whitespace()) {
            return Err(self.refusal());
        }
        if is_line {
            self.check_for_numbers()?;
            // A single letter is more likely a mistyped code than a title.
            if self.letters < 2 && self.first.0.is_alphabetic() {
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

    /// Refuses a line whose digits could be codes.
    pub fn check_for_numbers(&self) -> Result<()> {
        self.number.map_or(Ok(()), |position| Err(Error::AmbiguousTitle { position }))
    }

    /// The error for a text that turns out to be no title of a list.
    pub fn refusal(&self) -> Error {
        Error::UnexpectedText { position: self.first.1, found: self.first.0, expected: "a decimal code" }
    }
}
