//! A textbook codec as a stream that is read from: [`Reader`].

use std::io::{BufReader, Read};

use lzwdr_core::forward_reading;
use lzwdr_core::internal::Pull;

use super::machine::CodecMachine;
use super::{Codec, Summary};
use crate::inner::inner_methods;

/// Runs an encoder or a decoder over what it reads from `R`.
///
/// It takes 512 bytes of input at a time, and stops once it holds 64 KiB of output. One such step can give
/// 16 MiB for `.Z`, and more with the largest dictionaries. For data from a stranger, give the decoder a limit
/// on its output.
pub struct Reader<R>(Pull<BufReader<R>, CodecMachine>);

forward_reading!(Reader, Read);

impl<R: Read> Reader<R> {
    /// The output of `codec`, for the input in `source`.
    pub fn new(codec: Box<dyn Codec>, source: R) -> Self {
        Self(Pull::buffered(source, CodecMachine::new(codec)))
    }

    /// The codec's counts so far.
    pub fn summary(&self) -> Summary {
        self.0.machine.summary()
    }

    inner_methods!(R buffered at 0.source);
}
