//! A textbook codec as a stream that is read from: [`Reader`].

use std::io::{BufReader, Read};

use lzwdr_core::forward_reading;
use lzwdr_core::stream::{Machine, Pull};

use super::{Codec, SLICE, Summary, SyncCodec};
use crate::inner::inner_methods;
use crate::{Error, Result};

/// Runs an encoder or a decoder over what it reads from `R`.
///
/// It holds the output of 512 bytes of input at a time. That is at most 16 MiB for `.Z`, but more with the
/// largest dictionaries. For data from a stranger, give the decoder a limit on its output.
pub struct Reader<R>(Pull<BufReader<R>, Buffered>);

forward_reading!(Reader, Read);

impl<R: Read> Reader<R> {
    /// The output of `codec`, for the input in `source`.
    pub fn new(codec: Box<dyn Codec>, source: R) -> Self {
        let codec = SyncCodec(codec.into());
        Self(Pull::buffered(
            source,
            Buffered { codec, output: Vec::new(), taken: 0, has_ended: false, error: None },
        ))
    }

    /// The codec's counts so far.
    pub fn summary(&self) -> Summary {
        self.0.machine.codec.summary()
    }

    inner_methods!(R buffered at 0.source);
}

/// A codec, and the output that has not been taken from it.
struct Buffered {
    codec: SyncCodec,
    output: Vec<u8>,
    taken: usize,
    has_ended: bool,
    /// What stopped the codec. The output from before it is delivered first.
    error: Option<Error>,
}

impl Machine for Buffered {
    fn push(&mut self, input: &[u8]) -> Result<usize> {
        let slice = &input[..input.len().min(SLICE)];
        self.error = self.codec.get_mut().write(slice, &mut self.output, None).err();
        Ok(slice.len())
    }

    fn end(&mut self) {
        if !std::mem::replace(&mut self.has_ended, true) {
            self.error = self.codec.get_mut().finish(&mut self.output, None).err();
        }
    }

    fn has_ended(&self) -> bool {
        self.has_ended
    }

    fn prepare(&mut self, _is_waiting: bool) -> Result<bool> {
        if self.taken < self.output.len() {
            return Ok(true);
        }
        self.output.clear();
        self.taken = 0;
        self.error.take().map_or(Ok(false), Err)
    }

    fn output(&self) -> &[u8] {
        &self.output[self.taken..]
    }

    fn consume(&mut self, count: usize) {
        self.taken += count;
    }
}
