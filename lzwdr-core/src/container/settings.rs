//! How to compress: [`Settings`], and the [`Level`].

use std::fmt;
use std::str::FromStr;

use super::levels::{LEVELS, Recipe};
use crate::{Error, Limits, Result};

/// How hard to compress, from 1 (fastest) to 9 (smallest). The default is 6.
///
/// Version 1.0 reads what levels 1 to 6 write, but not what levels 7 to 9 do.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Level(u8);

impl Level {
    /// Level 1.
    pub const FASTEST: Self = Self(1);
    /// Level 9.
    pub const BEST: Self = Self(9);

    /// The level with this number.
    pub fn new(number: u32) -> Result<Self> {
        Error::check_range("level", number.into(), 1, 9)?;
        Ok(Self(number as u8))
    }

    pub(super) fn recipe(self) -> Recipe {
        LEVELS[usize::from(self.0) - 1]
    }
}

impl Default for Level {
    fn default() -> Self {
        Self(6)
    }
}

impl fmt::Display for Level {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// Reads a level's number.
impl FromStr for Level {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let expected = "a number from 1 to 9".into();
        Self::new(text.parse().map_err(|_| Error::UnknownName {
            what: "level",
            found: text.into(),
            expected,
        })?)
    }
}

/// The settings of a [`Writer`](super::Writer). A [`Reader`](super::Reader) uses only the
/// threads and the limits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Settings {
    /// How hard to compress.
    pub level: Level,
    /// Whether phrases may be reversals. The default is true.
    pub reverse: bool,
    /// The most threads to work on frames. The default is 1, which is the caller's own.
    /// Fewer run if the memory limit requires it. The bytes written never depend on this.
    pub threads: usize,
    /// Whether frames end where the content says, so that an insertion changes only the frames near it.
    /// The output is then a few percent larger. The default is false.
    pub rsyncable: bool,
    /// Bounds on memory and output. Under a tight bound on memory, an encoder runs fewer threads, then
    /// makes smaller frames, and at last falls back to a lower level. What it writes can be read under the
    /// same bound.
    pub limits: Limits,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            level: Level::default(),
            reverse: true,
            threads: 1,
            rsyncable: false,
            limits: Limits::default(),
        }
    }
}
