//! Reading a machine's output, while it is fed from a source: [`Pull`].

use std::io::{self, BufRead, BufReader, ErrorKind, Read};

use super::{Fuse, Machine, can_retry};

/// A plain reader is read this much at a time. More would save few system calls, and cost a short stream more.
const BUFFER: usize = 1 << 15;
/// A file or a busy pipe gives a multiple of this many bytes. A read of any other size is *short*, which
/// suggests that the source has nothing more for now.
const PAGE: usize = 1 << 12;

/// The output of the machine `M`, whose input comes from `R`.
pub struct Pull<R, M> {
    /// Where the input comes from.
    pub source: R,
    /// What turns it into output.
    pub machine: M,
    /// Whether the source's buffer is used up, so that its next read may block.
    is_dry: bool,
    /// Whether the read that filled that buffer was a short one.
    was_short: bool,
    /// A failure of the source, which waits until the output from before it has been read.
    failure: Option<io::Error>,
    fuse: Fuse,
}

crate::opaque_debug!(Pull<R, M>);

impl<R: Read, M: Machine> Pull<BufReader<R>, M> {
    /// Feeds `machine` from a source that has no buffer of its own.
    pub fn buffered(source: R, machine: M) -> Self {
        Self::new(BufReader::with_capacity(BUFFER, source), machine)
    }
}

impl<R: BufRead, M: Machine> Pull<R, M> {
    /// Feeds `machine` from `source`, and consumes there only what the machine takes.
    pub fn new(source: R, machine: M) -> Self {
        Self { source, machine, is_dry: true, was_short: false, failure: None, fuse: Fuse::default() }
    }

    /// As in [`BufRead`].
    pub fn fill_buf(&mut self) -> io::Result<&[u8]> {
        self.fuse.check("read")?;
        let result = self.make_output();
        self.fuse.note(result)?;
        Ok(self.machine.output())
    }

    /// As in [`BufRead`].
    pub fn consume(&mut self, count: usize) {
        self.machine.consume(count.min(self.machine.output().len()));
    }

    /// Feeds the machine until it has some output, or has ended.
    fn make_output(&mut self) -> io::Result<()> {
        loop {
            // A sender that has flushed may be waiting for our reply, so what it sent goes out before we read on.
            let is_waiting =
                self.failure.is_some() || (self.is_dry && self.machine.could_be_awaited(self.was_short));
            if self.machine.prepare(is_waiting)? || self.machine.has_ended() {
                return Ok(());
            }
            if let Some(error) = self.failure.take() {
                return Err(error);
            }
            match self.source.fill_buf() {
                Ok([]) => self.machine.end(),
                Ok(input) => {
                    let count = self.machine.push(input)?;
                    if self.is_dry {
                        self.was_short = input.len() % PAGE != 0;
                    }
                    self.is_dry = count == input.len();
                    self.source.consume(count);
                }
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) if can_retry(&error) => {
                    return if self.machine.prepare(true)? { Ok(()) } else { Err(error) };
                }
                Err(error) => self.failure = Some(error),
            }
        }
    }
}
