//! The tolerant [`Reader`] of code lists.
//!
//! ```text
//! list      = {title} [opening bracket] {code separator} 0 [separator] {closing bracket | end mark}
//! separator = white space, with at most one comma or semicolon in it
//! end mark  = * . ;
//! ```
//!
//! Pairs of quotes may stand around codes, or around the whole list. Backticks count as quotes, so a Markdown
//! fence is read too. A -1 in place of the 0 ends the list, but leaves it unterminated.

use super::plain::Batch;
use super::text::Text;
use super::title::Title;
use crate::{Code, Error, Position, Result};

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
    /// After a minus sign, which stands here.
    AfterMinus(Position),
    /// After the closing bracket or an end mark.
    Closed,
}

pub(crate) struct Reader {
    text: Text,
    state: State,
    /// The bracket that has to close the list.
    closing: Option<char>,
    is_in_quotes: bool,
    /// The titles, until a code has come after them.
    title: Option<Title>,
    /// The line of the last label, until a comma or a second code has shown that the list is there.
    label_line: Option<u64>,
    /// Whether a 0 is a code like any other, as it can be in LZW's list and in one that is checked.
    is_zero_ordinary: bool,
    /// Whether the final 0 has been read.
    terminated: bool,
    /// Whether a -1 has been read in its place.
    has_minus_one: bool,
    /// Whether a fence has been opened, whose language is a title.
    is_fenced: bool,
    allow_unterminated: bool,
    /// Whether the text stands where the strict form would have its next code.
    strict: bool,
    /// The latest codes, and where the first of them starts.
    batch: Box<Batch>,
    code_position: Position,
    /// The latest code that was read a character at a time, which may be any number.
    number: u64,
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
            has_minus_one: false,
            is_fenced: false,
            allow_unterminated,
            strict: false,
            batch: Batch::new(),
            code_position,
            number: 0,
        }
    }

    /// A reader of lists in which a 0 is a code like any other, and which need not end in one.
    pub fn of_numbers() -> Self {
        Self { is_zero_ordinary: true, ..Self::new(true) }
    }

    /// The latest batch of codes. A number that is too large for a code is [`Code::MAX`] here.
    #[inline(always)]
    pub fn codes(&self) -> &[Code] {
        self.batch.codes()
    }

    /// The number at `index` in that batch, as it was written, and where it starts.
    pub fn locate(&self, index: usize) -> (u64, Position) {
        let (Position { offset, line, column }, start) = (self.code_position, self.batch.start(index));
        let number = if self.codes()[index] == Code::MAX { self.number } else { self.codes()[index].into() };
        (number, Position { offset: offset + start, line, column: column + start })
    }

    /// Reads the next batch of codes other than the final 0. Returns false once `input` is used up.
    pub fn next_batch(&mut self, input: &mut &[u8]) -> Result<bool> {
        if self.strict
            && input.first().is_some_and(u8::is_ascii_digit)
            && let length @ 1.. = self.batch.read(input)
        {
            self.code_position = self.text.position;
            self.text.pass(length);
            *input = &input[length..];
            return Ok(true);
        }
        let number = self.next_code_by_character(input)?;
        Ok(self.set_batch(number))
    }

    /// Makes `number` the whole batch, and returns whether there is one.
    fn set_batch(&mut self, number: Option<u64>) -> bool {
        self.number = number.unwrap_or(0);
        self.batch.set(number.map(|number| Code::try_from(number).unwrap_or(Code::MAX)));
        number.is_some()
    }

    #[inline(never)]
    fn next_code_by_character(&mut self, input: &mut &[u8]) -> Result<Option<u64>> {
        let mut code = None;
        while code.is_none()
            && let Some((character, position)) = self.text.next(input)
        {
            code = self.accept(character, position)?;
        }
        self.strict = self.state == State::BeforeCode && !self.has_ended() && self.text.is_bytewise();
        Ok(code)
    }

    /// Whether the mark that ends the codes has come.
    fn has_ended(&self) -> bool {
        self.terminated || self.has_minus_one
    }

    /// Takes one character, and returns the code that it completes.
    fn accept(&mut self, found: char, position: Position) -> Result<Option<u64>> {
        if self.state == State::InTitle || (self.state == State::Start && Title::starts_with(found)) {
            let goes_on = self.title.get_or_insert(Title::new(found, position)).accept(
                found,
                position,
                self.is_fenced,
            )?;
            self.state = if goes_on { State::InTitle } else { State::Start };
            (self.is_in_quotes, self.label_line) = (false, Some(position.line));
            return Ok(None);
        }
        if let State::AfterMinus(minus) = self.state {
            if found != '1' {
                return Err(self.unexpected('-', minus));
            }
            (self.state, self.has_minus_one) = (State::AfterCode, true);
            return Ok(None);
        }
        if let Some(digit) = found.to_digit(10) {
            let value = match self.state {
                State::InCode(value) => value,
                _ if self.has_ended() || self.state == State::Closed => {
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
        let is_in_code = matches!(self.state, State::InCode(_));
        let may_quote = self.is_in_quotes || !is_in_code;
        self.is_fenced |= found == '`';
        let code = self.end_code();
        match (self.state, found) {
            _ if found.is_whitespace() => {}
            (State::Start, '\u{FEFF}') => {}
            (State::Start, '[') => (self.state, self.closing) = (State::BeforeCode, Some(']')),
            (State::Start, '(') => (self.state, self.closing) = (State::BeforeCode, Some(')')),
            (State::Start, '{') => (self.state, self.closing) = (State::BeforeCode, Some('}')),
            (State::Start, ',' | ';') if self.title.as_mut().is_some_and(Title::take_separator_hint) => {}
            (State::BeforeCode | State::AfterCode, '-') if !is_in_code && !self.has_ended() => {
                self.state = State::AfterMinus(position);
            }
            (State::AfterCode, ',' | ';') => (self.state, self.label_line) = (State::BeforeCode, None),
            (State::AfterCode | State::Closed, '*' | '.' | ';') => self.state = State::Closed,
            (_, '"' | '\'' | '`' | '“' | '”' | '‘' | '’') if may_quote => self.is_in_quotes ^= true,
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
            _ if self.has_minus_one => "nothing after -1, which ends the list",
            State::Closed => "nothing after the end of the list",
            State::AfterCode if found.is_alphabetic() && position.line == 1 => {
                "a comma or a decimal code; a title cannot start with a digit"
            }
            State::AfterCode => "a comma or a decimal code",
            _ => "a decimal code",
        };
        Error::UnexpectedText { position, found, expected }
    }

    /// Makes a batch of the code that the end of the input completes, and returns whether there is one.
    pub fn last_batch(&mut self) -> Result<bool> {
        if let Some((character, position)) = self.text.last() {
            self.accept(character, position)?;
        }
        let number = self.end_code();
        Ok(self.set_batch(number))
    }

    /// Checks that the list is whole, and returns whether it had its final 0.
    pub fn finish(&self) -> Result<bool> {
        let position = self.text.position;
        if let State::AfterMinus(minus) = self.state {
            return Err(self.unexpected('-', minus));
        }
        if let Some(title) = &self.title {
            title.check_for_numbers()?;
            return Err(title.refusal());
        }
        if !self.terminated && !self.allow_unterminated {
            return Err(Error::Unterminated { position });
        }
        if (self.terminated || self.is_zero_ordinary) && self.closing.is_some() {
            return Err(Error::Truncated { offset: position.offset });
        }
        Ok(self.terminated)
    }
}

/// Visits every number of a whole `list` with its position, and returns where the list ends. A 0 is a
/// number like any other, and the list need not end in one.
pub fn read_numbers(mut list: &[u8], mut visit: impl FnMut(u64, Position)) -> Result<Position> {
    let mut reader = Reader::of_numbers();
    let mut visit_batch = |reader: &Reader| {
        (0..reader.codes().len()).map(|index| reader.locate(index)).for_each(|(number, at)| visit(number, at))
    };
    while reader.next_batch(&mut list)? {
        visit_batch(&reader);
    }
    reader.last_batch()?;
    visit_batch(&reader);
    reader.finish().map(|_| reader.text.position)
}
