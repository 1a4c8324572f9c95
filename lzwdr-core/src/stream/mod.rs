//! The parts that every stream is made of: a [`Machine`] that does no I/O, and the two loops that can
//! drive it, [`Pull`] and [`Push`].
//!
//! ```text
//! Pull    source --fill_buf--> machine --output--> the caller reads
//! Push    the caller writes --push--> machine --output--> sink
//! ```
//!
//! All that has been taken but not yet delivered is in the machine, and none of it on the stack. That is
//! why a call that ends in `WouldBlock` can simply be made again.

mod macros;
mod pull;
mod push;

use std::io::{self, ErrorKind};

pub use pull::Pull;
pub use push::Push;

use crate::Result;

/// A compressor or decompressor that is handed its input, and holds its output until that is taken.
pub trait Machine {
    /// Takes the start of `input`, and returns how many bytes that was. Call it only when
    /// [`prepare`](Self::prepare) has found no output. It then takes at least one byte.
    fn push(&mut self, input: &[u8]) -> Result<usize>;

    /// Makes the input so far lead to output, without ending it.
    fn flush(&mut self) {}

    /// Says that no more input will come.
    fn end(&mut self);

    /// Whether it wants no more input.
    fn has_ended(&self) -> bool;

    /// Whether the sender of the input may have paused to wait for a reply. If so, the output so far should
    /// be delivered before the next read, which could block. `was_short` says that the latest read seems to
    /// have emptied the source.
    fn could_be_awaited(&self, _was_short: bool) -> bool {
        false
    }

    /// Makes some output ready, and returns whether there is any. Work that is with other threads is
    /// left there for as long as more input can be taken, unless the caller `is_waiting` for it.
    fn prepare(&mut self, is_waiting: bool) -> Result<bool>;

    /// The output that is ready.
    fn output(&self) -> &[u8];

    /// Drops the first `count` bytes of the output.
    fn consume(&mut self, count: usize);

    /// Runs over a whole input, and returns the whole output.
    fn run(&mut self, mut input: &[u8]) -> Result<Vec<u8>> {
        let mut output = Vec::new();
        loop {
            if self.prepare(false)? {
                output.extend_from_slice(self.output());
                self.consume(self.output().len());
            } else if self.has_ended() {
                return Ok(output);
            } else if input.is_empty() {
                self.end();
            } else {
                input = &input[self.push(input)?..];
            }
        }
    }
}

/// Whether the call that gave this error may succeed later.
pub fn can_retry(error: &io::Error) -> bool {
    matches!(error.kind(), ErrorKind::WouldBlock | ErrorKind::TimedOut)
}

/// Makes `call` again for as long as a signal interrupts it.
pub(crate) fn uninterrupted<T>(mut call: impl FnMut() -> io::Result<T>) -> io::Result<T> {
    loop {
        match call() {
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            result => return result,
        }
    }
}

/// Writes the start of `bytes`, which are not empty, and returns how many that was: at least one.
pub(crate) fn write_some(sink: &mut impl io::Write, bytes: &[u8]) -> io::Result<usize> {
    match uninterrupted(|| sink.write(bytes))? {
        0 => Err(ErrorKind::WriteZero.into()),
        count => Ok(count),
    }
}

/// Remembers an error that cannot be retried. Bytes are missing after one, so no later call may succeed.
#[derive(Debug, Default)]
pub(crate) struct Fuse {
    is_blown: bool,
}

impl Fuse {
    /// An error if an earlier `action`, such as "read", has failed.
    pub fn check(&self, action: &str) -> io::Result<()> {
        if self.is_blown { Err(io::Error::other(format!("an earlier {action} failed"))) } else { Ok(()) }
    }

    /// Takes note of `result`, and passes it on.
    pub fn note<T>(&mut self, result: io::Result<T>) -> io::Result<T> {
        result.inspect_err(|error| self.is_blown |= !can_retry(error))
    }
}
