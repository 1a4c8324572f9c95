//! Bytes to characters, with their positions: [`Text`]. It tells UTF-8 from UTF-16 of either
//! byte order by the first two bytes, with or without a byte-order mark.

use crate::Position;

#[derive(Clone, Copy, PartialEq)]
enum Encoding {
    Unknown,
    Utf8,
    Utf16Little,
    Utf16Big,
}

pub(crate) struct Text {
    encoding: Encoding,
    /// The bytes of a character that is not complete yet.
    partial: Vec<u8>,
    /// Where the next character stands.
    pub position: Position,
    after_return: bool,
}

impl Text {
    pub fn new() -> Self {
        let position = Position { offset: 0, line: 1, column: 1 };
        Self { encoding: Encoding::Unknown, partial: Vec::new(), position, after_return: false }
    }

    /// Whether the next byte, if it is ASCII, is a character by itself.
    pub fn is_bytewise(&self) -> bool {
        self.encoding == Encoding::Utf8 && self.partial.is_empty() && !self.after_return
    }

    /// Passes over `count` ASCII characters on one line.
    #[inline]
    pub fn pass(&mut self, count: usize) {
        self.position.offset += count as u64;
        self.position.column += count as u64;
    }

    /// The next character of `input` and its position, or `None` if more input is needed.
    /// Bytes that are not text read as U+FFFD.
    pub fn next(&mut self, input: &mut &[u8]) -> Option<(char, Position)> {
        loop {
            if let Some((character, length)) = self.complete_character() {
                return Some(self.consume(character, length));
            }
            self.partial.push(*input.split_off_first()?);
        }
    }

    /// What is left when the input has ended.
    pub fn last(&mut self) -> Option<(char, Position)> {
        let character = match self.partial[..] {
            [] => return None,
            [byte] if byte.is_ascii() && self.encoding == Encoding::Unknown => byte.into(),
            _ => char::REPLACEMENT_CHARACTER,
        };
        Some(self.consume(character, self.partial.len()))
    }

    fn complete_character(&mut self) -> Option<(char, usize)> {
        if self.encoding == Encoding::Unknown {
            self.encoding = match *self.partial.first_chunk()? {
                [0xFF, 0xFE] | [1..0x80, 0] => Encoding::Utf16Little,
                [0xFE, 0xFF] | [0, 1..0x80] => Encoding::Utf16Big,
                _ => Encoding::Utf8,
            };
        }
        if self.encoding != Encoding::Utf8 {
            let decode =
                if self.encoding == Encoding::Utf16Big { u16::from_be_bytes } else { u16::from_le_bytes };
            let unit = decode(*self.partial.first_chunk()?);
            return Some((char::from_u32(unit.into()).unwrap_or(char::REPLACEMENT_CHARACTER), 2));
        }
        match self.partial.utf8_chunks().next()?.valid().chars().next() {
            Some(character) => Some((character, character.len_utf8())),
            None => std::str::from_utf8(&self.partial)
                .err()?
                .error_len()
                .map(|length| (char::REPLACEMENT_CHARACTER, length)),
        }
    }

    fn consume(&mut self, character: char, length: usize) -> (char, Position) {
        let position = self.position;
        self.partial.drain(..length);
        self.position.offset += length as u64;
        match character {
            '\n' if self.after_return => {}
            '\n' | '\r' => (self.position.line, self.position.column) = (position.line + 1, 1),
            '\u{FEFF}' => {}
            _ => self.position.column += 1,
        }
        self.after_return = character == '\r';
        (character, position)
    }
}
