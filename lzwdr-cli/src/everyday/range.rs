//! Passing on only a part of the content: [`RangeWriter`].

use std::io::{self, Write};
use std::ops::Range;

use lzwdr::Error;

/// A writer that drops the bytes before a range, and passes on those in it.
///
/// At the end of the range it fails on purpose, which stops whatever decoder is writing to it. The
/// caller tells that from a real failure by [`is_complete`](Self::is_complete).
pub struct RangeWriter<'a> {
    output: &'a mut dyn Write,
    range: Range<u64>,
    /// The most bytes that may be passed on.
    limit: u64,
    /// The place in the content of the next byte to be written.
    pub position: u64,
    pub is_complete: bool,
}

impl<'a> RangeWriter<'a> {
    pub fn new(output: &'a mut dyn Write, range: Range<u64>, limit: u64) -> Self {
        Self { output, range, limit, position: 0, is_complete: false }
    }
}

impl Write for RangeWriter<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let index_of = |place: u64| place.saturating_sub(self.position).min(bytes.len() as u64) as usize;
        let wanted = &bytes[index_of(self.range.start)..index_of(self.range.end)];
        self.position += bytes.len() as u64;
        if self.position.min(self.range.end).saturating_sub(self.range.start) > self.limit {
            return Err(Error::OutputLimit { limit: self.limit }.into());
        }
        self.output.write_all(wanted)?;
        self.is_complete = self.position >= self.range.end;
        if self.is_complete { Err(io::Error::other("the range is complete")) } else { Ok(bytes.len()) }
    }

    fn flush(&mut self) -> io::Result<()> {
        self.output.flush()
    }
}
