//! Keeping the output out of the middle of the trace: [`Held`].

use std::io::{self, Write};

use same_file::Handle;

use crate::files::{Input, Output};

/// Nobody reads a longer output beside its trace, so that one is not held.
const MOST: usize = 1 << 20;

/// An output that may wait until the trace has ended.
pub struct Held<'a> {
    output: &'a mut Output,
    bytes: Option<Vec<u8>>,
}

impl<'a> Held<'a> {
    /// Holds `output` if it could end up on the same screen as a trace. A filter between two pipes does not
    /// wait, since the program that feeds it may be waiting for its answer.
    pub fn new(output: &'a mut Output, input: &Input, is_tracing: bool) -> Self {
        let shares_stderr = || Handle::stdout().ok() == Handle::stderr().ok();
        let may_mix =
            output.is_terminal() || (output.is_stdout && (input.size().is_some() || shares_stderr()));
        Self { output, bytes: (is_tracing && may_mix).then(Vec::new) }
    }

    /// What has been held and is still to be written, unless nothing waits.
    pub fn into_bytes(self) -> Option<Vec<u8>> {
        self.bytes
    }
}

impl Write for Held<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if let Some(held) = self.bytes.take_if(|held| held.len() + bytes.len() > MOST) {
            self.output.write_all(&held)?;
        }
        match &mut self.bytes {
            Some(held) => held.write(bytes),
            None => self.output.write(bytes),
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
