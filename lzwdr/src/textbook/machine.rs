//! A textbook codec in the form that the stream loops drive: [`CodecMachine`].

use std::io::{self, Write};
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::{Mutex, PoisonError};

use lzwdr_core::internal::{Machine, can_retry};

use super::{Codec, Observer, Summary};
use crate::{Error, Result};

/// The codec is given this much input at a time. The output has to be held, and two bytes of `.Z` can stand
/// for 64 KiB. More would be a little faster.
const SLICE: usize = 512;
/// No more input is taken once there is this much output to deliver.
const MOST_HELD: usize = 1 << 16;

/// A codec, and the output that has not been taken from it.
pub(super) struct CodecMachine {
    /// The mutex makes the streams `Sync`. Only asking for the summary takes the lock.
    codec: Mutex<Box<dyn Codec>>,
    output: Vec<u8>,
    taken: usize,
    has_ended: bool,
    /// What stopped the codec. The output from before it is delivered first.
    error: Option<Error>,
}

// The writer is promised to have these, but an `io::Error` lacks them. The one here is only handed on.
impl UnwindSafe for CodecMachine {}
impl RefUnwindSafe for CodecMachine {}

fn unlocked(codec: &mut Mutex<Box<dyn Codec>>) -> &mut dyn Codec {
    &mut **codec.get_mut().unwrap_or_else(PoisonError::into_inner)
}

impl CodecMachine {
    pub fn new(codec: Box<dyn Codec>) -> Self {
        Self { codec: codec.into(), output: Vec::new(), taken: 0, has_ended: false, error: None }
    }

    pub fn summary(&self) -> Summary {
        self.codec.lock().unwrap_or_else(PoisonError::into_inner).summary()
    }

    pub fn into_codec(self) -> Box<dyn Codec> {
        self.codec.into_inner().unwrap_or_else(PoisonError::into_inner)
    }

    /// Gives the codec a whole `block`. Its output goes straight to `sink`, as far as that is ready for it.
    pub fn write_to(&mut self, block: &[u8], sink: &mut dyn Write, observer: Observer<'_, '_>) -> Result<()> {
        unlocked(&mut self.codec).write(block, &mut Patient { sink, held: &mut self.output }, observer)
    }

    /// Does the same for the end of the input, unless that has come already.
    pub fn finish_to(&mut self, sink: &mut dyn Write, observer: Observer<'_, '_>) -> Result<()> {
        if std::mem::replace(&mut self.has_ended, true) {
            return Ok(());
        }
        unlocked(&mut self.codec).finish(&mut Patient { sink, held: &mut self.output }, observer)
    }
}

impl Machine for CodecMachine {
    fn push(&mut self, input: &[u8]) -> Result<usize> {
        let mut slices = input.chunks(SLICE);
        let mut count = 0;
        while self.error.is_none()
            && self.output.len() < MOST_HELD
            && let Some(slice) = slices.next()
        {
            self.error = unlocked(&mut self.codec).write(slice, &mut self.output, None).err();
            count += slice.len();
        }
        Ok(count)
    }

    fn end(&mut self) {
        if !std::mem::replace(&mut self.has_ended, true) && self.error.is_none() {
            self.error = unlocked(&mut self.codec).finish(&mut self.output, None).err();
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

/// A codec cannot stop in the middle of a block. So it writes to this, which holds whatever the sink is
/// not ready for.
struct Patient<'a> {
    sink: &'a mut dyn Write,
    held: &'a mut Vec<u8>,
}

impl Write for Patient<'_> {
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
