//! Reading any part of a `.lzr` file without decoding the rest: [`Decoder`].
//!
//! ```
//! use std::io::{Cursor, Read, Seek, SeekFrom};
//!
//! let packed = lzwdr::compress(b"the tide comes in");
//! let mut decoder = lzwdr::seek::Decoder::new(Cursor::new(packed))?;
//! let mut word = [0; 5];
//! decoder.seek(SeekFrom::Start(9))?;
//! decoder.read_exact(&mut word)?;
//! assert_eq!(&word, b"comes");
//! # Ok::<(), lzwdr::Error>(())
//! ```

use std::io::{self, Read, Seek, SeekFrom};

use lzwdr_core::forward_reading;
use lzwdr_core::internal::Seeker;

use crate::{Result, Settings};

/// The content of the `.lzr` data in `R`, as a file that can be read at any position.
///
/// It works on every `.lzr` file, with any number of members. A read decodes the frame that holds its
/// position, and checks that frame. Frames that are passed over are not checked, so damage in them goes
/// unnoticed, as may frames that have been put in another order. To test a file, read all of it.
pub struct Decoder<R>(Seeker<R>);

forward_reading!(Decoder, Read + Seek);

impl<R: Read + Seek> Decoder<R> {
    /// A decoder for the data from the position of `source` to its end, with the default limits.
    ///
    /// It reads the header of every frame, and fails if one is damaged or the data is truncated. If the
    /// source answers `WouldBlock` or `TimedOut`, it leaves the rest of that to the first read or seek.
    pub fn new(source: R) -> Result<Self> {
        Self::with_settings(source, Settings::default())
    }

    /// The same with the limits of `settings`. The limit on output counts the bytes that are read.
    pub fn with_settings(source: R, settings: Settings) -> Result<Self> {
        Seeker::new(source, settings.limits).map(Self)
    }

    /// The source.
    pub fn get_ref(&self) -> &R {
        self.0.get_ref()
    }

    /// The source. It may be left at any position.
    pub fn get_mut(&mut self) -> &mut R {
        self.0.get_mut()
    }

    /// Gives the source back, at no particular position.
    pub fn into_inner(self) -> R {
        self.0.into_inner()
    }
}

impl<R: Read + Seek> Seek for Decoder<R> {
    fn seek(&mut self, target: SeekFrom) -> io::Result<u64> {
        self.0.seek(target)
    }
}
