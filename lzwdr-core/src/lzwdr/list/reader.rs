//! The tolerant [`Reader`] of code lists.
//!
//! ```text
//! list      = {title} [opening bracket] {code separator} 0 [separator] {closing bracket | end mark}
//! separator = white space, with at most one comma or semicolon in it
//! end mark  = * . ;
//! ```
//!
//! Pairs of quotes may stand around codes, or around the whole list.

use super::digits::read_code;
use super::text::Text;
use super::title::Title;
use crate::{Error, Position, Result};

#[derive(Clone, Copy, PartialEq)]
enum State {
    /// Nothing but white space and titles so far.
    Start,
    InTitle,
    /// After a comma or the opening bracket.
    BeforeCode,
    InCode(u64),
    /// After a code and white space. A comma may still come.
    AfterCode,
    /// After the closing bracket or an end mark.
    Closed,
}

/// A code in the list, which may be any number.
#[derive(Clone, Copy, Default)]
pub(in crate::lzwdr) struct Listed {
    pub number: u64,
    /// How many bytes after the first code of its batch it starts.
    distance: u64,
}

pub(in crate::lzwdr) struct Reader {
    text: Text,
    state: State,
    /// The bracket that has to close the list.
    closing: Option<char>,
    is_in_quotes: bool,
    /// The titles, until a code has come after them.
    title: Option<Title>,
    /// The line of the last label, until a comma or a second code has shown that the list is there.
    label_line: Option<u64>,
    /// Whether a 0 is a code like any other, as it can be in a list that is checked.
    is_zero_ordinary: bool,
    /// Whether the final 0 has been read.
    terminated: bool,
    allow_unterminated: bool,
    /// Whether the text stands where the strict form would have its next code.
    strict: bool,
    /// Where the latest batch of codes starts.
    code_position: Position,
}

impl Reader {
    pub fn new(allow_unterminated: bool) -> Self {
        let text = Text::new();
        let code_position = text.position;
        Self {
            text,
            state: State::Start,
            closing: None,
            is_in_quotes: false,
            title: None,
            label_line: None,
            is_zero_ordinary: false,
            terminated: false,
            allow_unterminated,
            strict: false,
            code_position,
        }
    }

    /// Where a code of the latest batch starts.
    pub fn position(&self, code: Listed) -> Position {
        let Position { offset, line, column } = self.code_position;
        Position { offset: offset + code.distance, line, column: column + code.distance }
    }

    /// Fills the start of `batch` with the next codes other than the final 0, and returns how many
    /// there are. There are none once `input` is used up.
    #[inline(always)]
    pub fn next_codes(&mut self, input: &mut &[u8], batch: &mut [Listed]) -> Result<usize> {
        let (mut count, mut rest) = (0, *input);
        while self.strict
            && let (Some(slot), Some(&text)) = (batch.get_mut(count), rest.first_chunk())
            && let Some((number @ 1.., length)) = read_code(text)
        {
            *slot = Listed { number, distance: (input.len() - rest.len()) as u64 };
            (count, rest) = (count + 1, &rest[length..]);
        }
        if count > 0 {
            self.code_position = self.text.position;
            self.text.pass(input.len() - rest.len());
        } else if let Some(number) = self.next_code_by_character(&mut rest)? {
            (batch[0], count) = (Listed { number, distance: 0 }, 1);
        }
        *input = rest;
        Ok(count)
    }

    #[inline(never)]
    fn next_code_by_character(&mut self, input: &mut &[u8]) -> Result<Option<u64>> {
        let mut code = None;
        while code.is_none()
            && let Some((character, position)) = self.text.next(input)
        {
            code = self.accept(character, position)?;
        }
        self.strict = self.state == State::BeforeCode && !self.terminated && self.text.is_bytewise();
        Ok(code)
    }

    /// Takes one character, and returns the code that it completes.
    fn accept(&mut self, found: char, position: Position) -> Result<Option<u64>> {
        if self.state == State::InTitle || (self.state == State::Start && Title::starts_with(found)) {
            let goes_on = self.title.get_or_insert(Title::new(found, position)).accept(found, position)?;
            self.state = if goes_on { State::InTitle } else { State::Start };
            (self.is_in_quotes, self.label_line) = (false, Some(position.line));
            return Ok(None);
        }
        if let Some(digit) = found.to_digit(10) {
            let value = match self.state {
                State::InCode(value) => value,
                _ if self.terminated || self.state == State::Closed => {
                    return Err(self.unexpected(found, position));
                }
                _ => {
                    self.check_for_lone_number(position)?;
                    (self.code_position, self.title) = (position, None);
                    0
                }
            };
            self.state = State::InCode(value.saturating_mul(10).saturating_add(digit.into()));
            return Ok(None);
        }
        // A quote within a number, as in 1'234, opens nothing.
        let may_quote = self.is_in_quotes || !matches!(self.state, State::InCode(_));
        let code = self.end_code();
        match (self.state, found) {
            _ if found.is_whitespace() => {}
            (State::Start, '\u{FEFF}') => {}
            (State::Start, '[') => (self.state, self.closing) = (State::BeforeCode, Some(']')),
            (State::Start, '(') => (self.state, self.closing) = (State::BeforeCode, Some(')')),
            (State::Start, '{') => (self.state, self.closing) = (State::BeforeCode, Some('}')),
            (State::AfterCode, ',' | ';') => (self.state, self.label_line) = (State::BeforeCode, None),
            (State::AfterCode | State::Closed, '*' | '.' | ';') => self.state = State::Closed,
            (_, '"' | '\'' | '“' | '”' | '‘' | '’') if may_quote => self.is_in_quotes ^= true,
            _ if self.closing == Some(found) => (self.state, self.closing) = (State::Closed, None),
            _ => return Err(self.unexpected(found, position)),
        }
        Ok(code)
    }

    /// Refuses a code at `position` that follows a line such as `Size: 256`, whose number may be no code.
    fn check_for_lone_number(&mut self, position: Position) -> Result<()> {
        let line = self.code_position.line;
        if self.state == State::AfterCode && self.label_line.take() == Some(line) && position.line > line {
            return Err(Error::AmbiguousTitle { position: self.code_position });
        }
        Ok(())
    }

    fn end_code(&mut self) -> Option<u64> {
        let State::InCode(code) = self.state else { return None };
        self.state = State::AfterCode;
        self.terminated = code == 0 && !self.is_zero_ordinary;
        (!self.terminated).then_some(code)
    }

    fn unexpected(&self, found: char, position: Position) -> Error {
        let expected = match self.state {
            _ if self.terminated => "nothing after the final 0",
            State::Closed => "nothing after the end of the list",
            State::AfterCode if found.is_alphabetic() && position.line == 1 => {
                "a comma or a decimal code; a title cannot start with a digit"
            }
            State::AfterCode => "a comma or a decimal code",
            _ => "a decimal code",
        };
        Error::UnexpectedText { position, found, expected }
    }

    /// The code that the end of the input completes.
    pub fn last_code(&mut self) -> Result<Option<Listed>> {
        if let Some((character, position)) = self.text.last() {
            self.accept(character, position)?;
        }
        Ok(self.end_code().map(|number| Listed { number, distance: 0 }))
    }

    /// Checks that the list is whole, and returns whether it had its final 0.
    pub fn finish(&self) -> Result<bool> {
        let position = self.text.position;
        if let Some(title) = &self.title {
            title.check_for_numbers()?;
            return Err(title.refusal());
        }
        if !self.terminated && !self.allow_unterminated {
            return Err(Error::Unterminated { position });
        }
        if self.terminated && self.closing.is_some() {
            return Err(Error::Truncated { offset: position.offset });
        }
        Ok(self.terminated)
    }
}

/// Visits every number of a whole `list` with its position, and returns where the list ends. A 0 is a
/// number like any other, and the list need not end in one.
pub(crate) fn read_numbers(mut list: &[u8], mut visit: impl FnMut(u64, Position)) -> Result<Position> {
    let mut reader = Reader { is_zero_ordinary: true, ..Reader::new(true) };
    let mut batch = [Listed::default(); 64];
    while let count @ 1.. = reader.next_codes(&mut list, &mut batch)? {
        batch[..count].iter().for_each(|&code| visit(code.number, reader.position(code)));
    }
    if let Some(code) = reader.last_code()? {
        visit(code.number, reader.position(code));
    }
    reader.finish().map(|_| reader.text.position)
}
