//! A textbook codec as a stream that is written to: [`Writer`].

use std::collections::VecDeque;
use std::io::{self, Write};
use std::sync::PoisonError;

use lzwdr_core::opaque_debug;
use lzwdr_core::stream::{Fuse, can_retry, uninterrupted, write_some};

use super::{Codec, Observer, SLICE, Summary, SyncCodec};
use crate::Result;
use crate::inner::inner_methods;
use crate::write::{AutoFinish, forward_writing};

/// A write takes no more input once it has this much output to deliver.
const MOST_HELD: usize = 1 << 16;

/// Runs an encoder or a decoder over what is written to it, and writes the result into `W`.
///
/// Call [`finish`](Self::finish) at the end. These formats cannot end a phrase early, so `flush` delivers
/// only what the codec has completed. While `W` answers `WouldBlock` or `TimedOut`, it holds about as
/// much output as a [`Reader`](super::Reader) does.
pub struct Writer<W>(Driver<W>);

forward_writing!(Writer);

impl<W: Write> Writer<W> {
    /// The input of `codec`, whose output goes to `sink`.
    pub fn new(codec: Box<dyn Codec>, sink: W) -> Self {
        let codec = SyncCodec(codec.into());
        Self(Driver { codec, sink, held: VecDeque::new(), has_ended: false, fuse: Fuse::default() })
    }

    /// Writes all of `block`, or after an error none of it, and tells `observer` of each step.
    ///
    /// The output goes straight to `W`, which is faster than `write`. If `W` is not ready, all of it is held.
    pub fn write_observed(&mut self, block: &[u8], observer: Observer<'_, '_>) -> io::Result<()> {
        self.0.run(|codec, sink| codec.write(block, sink, observer))
    }

    /// Does as [`try_finish`](Self::try_finish), and tells `observer` of the last steps.
    pub fn finish_observed(&mut self, observer: Observer<'_, '_>) -> io::Result<()> {
        self.0.finish(observer)
    }

    /// Gives back the codec and the sink, such as to list the final dictionary. Nothing is finished.
    pub fn into_parts(self) -> (Box<dyn Codec>, W) {
        (self.0.codec.0.into_inner().unwrap_or_else(PoisonError::into_inner), self.0.sink)
    }

    /// The codec's counts so far.
    pub fn summary(&self) -> Summary {
        self.0.codec.summary()
    }
}

struct Driver<W> {
    codec: SyncCodec,
    sink: W,
    /// The output that the sink was not ready for.
    held: VecDeque<u8>,
    has_ended: bool,
    fuse: Fuse,
}

impl<W: Write> Driver<W> {
    /// Makes one `call` on the codec, once its earlier output has been delivered.
    fn run(&mut self, call: impl FnOnce(&mut dyn Codec, &mut dyn Write) -> Result<()>) -> io::Result<()> {
        self.deliver()?;
        let result = call(self.codec.get_mut(), &mut Patient { sink: &mut self.sink, held: &mut self.held });
        self.fuse.note(result.map_err(io::Error::from))
    }

    fn deliver(&mut self) -> io::Result<()> {
        self.fuse.check("write")?;
        while !self.held.is_empty() {
            let count = self.fuse.note(write_some(&mut self.sink, self.held.as_slices().0))?;
            self.held.drain(..count);
        }
        Ok(())
    }

    fn write(&mut self, block: &[u8]) -> io::Result<usize> {
        self.deliver()?;
        let mut taken = 0;
        while taken < block.len() && self.held.len() < MOST_HELD {
            let slice = &block[taken..block.len().min(taken + SLICE)];
            let result = self.codec.get_mut().write(slice, &mut self.held, None).map_err(io::Error::from);
            // A write after the end fails, but loses no output. So it is not remembered as a failure, and
            // `finish` can still succeed.
            if self.has_ended { result } else { self.fuse.note(result) }?;
            taken += slice.len();
        }
        match self.deliver() {
            Err(error) if !can_retry(&error) => Err(error),
            _ => Ok(taken),
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        self.deliver()?;
        self.fuse.note(uninterrupted(|| self.sink.flush()))
    }

    fn finish(&mut self, observer: Observer<'_, '_>) -> io::Result<()> {
        if !self.has_ended {
            self.run(|codec, sink| codec.finish(sink, observer))?;
            self.has_ended = true;
        }
        self.flush()
    }

    fn try_finish(&mut self) -> io::Result<()> {
        self.finish(None)
    }
}

/// A codec cannot stop in the middle of a block. So it writes to this, which holds whatever the sink is
/// not ready for.
struct Patient<'a, W> {
    sink: &'a mut W,
    held: &'a mut VecDeque<u8>,
}

impl<W: Write> Write for Patient<'_, W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.held.is_empty() {
            match self.sink.write(bytes) {
                Err(error) if can_retry(&error) => {}
                result => return result,
            }
        }
        self.held.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
