//! [`Limits`] on what an input can make a codec spend.

use crate::{Error, Result};

/// Bounds on memory and on output. Past one, a codec stops with an error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// Bytes of dictionaries and frames, over all threads. The default is 4 GiB, or 1 GiB where
    /// addresses have 32 bits, since memory would run out there before it reached 4 GiB.
    ///
    /// A size that the input declares is checked before anything is allocated. A
    /// dictionary is checked as it grows, so it can pass the limit by one doubling of a table.
    pub memory: u64,
    /// Bytes that a decoder may produce. The default is no limit.
    pub output: u64,
}

impl Default for Limits {
    fn default() -> Self {
        Self { memory: if usize::BITS < 64 { 1 << 30 } else { 4 << 30 }, output: u64::MAX }
    }
}

impl Limits {
    pub(crate) fn check_memory(self, needed: usize) -> Result<()> {
        let (needed, limit) = (needed as u64, self.memory);
        if needed > limit { Err(Error::MemoryLimit { needed, limit }) } else { Ok(()) }
    }

    pub(crate) fn check_output(self, total: u64) -> Result<()> {
        if total > self.output { Err(Error::OutputLimit { limit: self.output }) } else { Ok(()) }
    }
}
