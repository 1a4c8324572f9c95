//! Where a report is printed: [`Stream`].

use std::fs::File;
use std::io::{self, ErrorKind, Write};

use crate::system::Writer;

/// Standard output or standard error, which its reader is free to close.
///
/// In `lzwdr encode book | head`, the reader leaves after ten lines of the report, but the user
/// still wants the encoded file. So a closed pipe is no error here, and what is written after
/// it is dropped. Any other failure, such as a full disk, is still an error.
pub struct Stream(Option<Writer>);

impl Stream {
    pub fn new(file: File) -> Self {
        Self(Some(Writer::new(file)))
    }

    /// Whether a write has found that the reader is gone.
    pub fn is_closed(&self) -> bool {
        self.0.is_none()
    }

    /// Ends the report. A failure here means that some of it was not stored.
    pub fn close(self) -> io::Result<()> {
        self.0.map_or(Ok(()), Writer::close)
    }
}

impl Write for Stream {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if let Some(writer) = &mut self.0 {
            match writer.write(bytes) {
                Err(error) if error.kind() == ErrorKind::BrokenPipe => self.0 = None,
                result => return result,
            }
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
