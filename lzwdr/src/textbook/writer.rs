//! A textbook codec as a stream that is written to: [`Writer`].

use std::io::{self, Write};

use lzwdr_core::internal::Push;
use lzwdr_core::opaque_debug;

use super::machine::CodecMachine;
use super::{Codec, Observer, Summary};
use crate::Result;
use crate::inner::inner_methods;
use crate::write::{AutoFinish, forward_writing};

/// Runs an encoder or a decoder over what is written to it, and writes the result into `W`.
///
/// Call [`finish`](Self::finish) at the end. These formats cannot end a phrase early, so `flush` delivers
/// only what the codec has completed. While `W` answers `WouldBlock` or `TimedOut`, it holds about as
/// much output as a [`Reader`](super::Reader) does. An error of the codec comes after the output from before it.
pub struct Writer<W>(Push<W, CodecMachine>);

forward_writing!(Writer);

impl<W: Write> Writer<W> {
    /// The input of `codec`, whose output goes to `sink`.
    pub fn new(codec: Box<dyn Codec>, sink: W) -> Self {
        Self(Push::new(sink, CodecMachine::new(codec)))
    }

    /// Writes all of `block`, or after an error none of it, and tells `observer` of each step.
    ///
    /// The output goes straight to `W`, which is faster than `write`. If `W` is not ready, all of it is held.
    pub fn write_observed(&mut self, block: &[u8], observer: Observer<'_, '_>) -> io::Result<()> {
        self.0.bypass(|machine, sink| machine.write_to(block, sink, observer))
    }

    /// Does as [`try_finish`](Self::try_finish), and tells `observer` of the last steps.
    pub fn finish_observed(&mut self, observer: Observer<'_, '_>) -> io::Result<()> {
        self.0.bypass(|machine, sink| machine.finish_to(sink, observer))?;
        self.0.flush()
    }

    /// Gives back the codec and the sink, such as to list the final dictionary. Nothing is finished.
    pub fn into_parts(self) -> (Box<dyn Codec>, W) {
        (self.0.machine.into_codec(), self.0.sink)
    }

    /// The codec's counts so far.
    pub fn summary(&self) -> Summary {
        self.0.machine.summary()
    }
}
