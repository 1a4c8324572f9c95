//! Writing to a machine, whose output goes on to a sink: [`Push`].

use std::io::{self, Write};

use super::{Fuse, Machine, can_retry, uninterrupted, write_some};
use crate::Error;

/// The input of the machine `M`, whose output goes to `W`.
pub struct Push<W, M> {
    /// Where the output goes.
    pub sink: W,
    /// What makes it.
    pub machine: M,
    fuse: Fuse,
}

crate::opaque_debug!(Push<W, M>);

impl<W: Write, M: Machine> Push<W, M> {
    /// Sends the output of `machine` to `sink`.
    pub fn new(sink: W, machine: M) -> Self {
        Self { sink, machine, fuse: Fuse::default() }
    }

    /// Ends the input, delivers all the output, and flushes the sink.
    pub fn try_finish(&mut self) -> io::Result<()> {
        self.machine.end();
        self.flush()
    }

    /// Delivers the output so far, and then lets `work` use the machine and the sink directly.
    pub fn bypass(&mut self, work: impl FnOnce(&mut M, &mut W) -> crate::Result<()>) -> io::Result<()> {
        self.deliver(false)?;
        self.fuse.note(work(&mut self.machine, &mut self.sink).map_err(io::Error::from))
    }

    /// Hands the sink all the output that the machine will make ready.
    fn deliver(&mut self, is_waiting: bool) -> io::Result<()> {
        self.fuse.check("write")?;
        while self.fuse.note(self.machine.prepare(is_waiting).map_err(io::Error::from))? {
            let count = self.fuse.note(write_some(&mut self.sink, self.machine.output()))?;
            self.machine.consume(count);
        }
        Ok(())
    }
}

impl<W: Write, M: Machine> Write for Push<W, M> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.deliver(false)?;
        if bytes.is_empty() {
            return Ok(0);
        }
        if self.machine.has_ended() {
            return Err(Error::CodecReused { after_error: false }.into());
        }
        let count = self.fuse.note(self.machine.push(bytes).map_err(io::Error::from))?;
        match self.deliver(false) {
            Err(error) if !can_retry(&error) => Err(error),
            // The bytes have been taken, so a sink that is not ready is left for the next call to report.
            _ => Ok(count),
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        self.machine.flush();
        self.deliver(true)?;
        self.fuse.note(uninterrupted(|| self.sink.flush()))
    }
}
