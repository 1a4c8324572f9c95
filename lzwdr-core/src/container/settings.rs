//! How to compress: [`Settings`], and the [`Level`] with the [`Effort`] that it stands for.

use crate::{Error, Limits, Result};

/// How hard to compress, from 1 (fastest) to 9 (smallest). The default is 6.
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

    pub(super) fn effort(self) -> Effort {
        // The frame is the dictionary's reach. A larger one finds more and misses the cache more.
        let (frame_kib, look_ahead) = match self.0 {
            1 => (96, 0),
            2 => (160, 0),
            3 => (256, 0),
            4 => (400, 0),
            5 => (640, 0),
            6 => (1024, 0),
            7 => (2048, 1),
            8 => (4096, 3),
            _ => (16384, 8),
        };
        Effort { frame_size: frame_kib << 10, look_ahead }
    }
}

impl Default for Level {
    fn default() -> Self {
        Self(6)
    }
}

#[derive(Clone, Copy)]
pub(super) struct Effort {
    pub frame_size: usize,
    /// How many shorter phrases are tried in place of the longest.
    pub look_ahead: usize,
}

impl Effort {
    /// The effort for a frame of `size` bytes. A small file has little to learn from and
    /// takes little time, so the middle levels spend some of theirs on look-ahead.
    pub fn for_frame(self, size: usize) -> Self {
        let is_small = self.frame_size >= 1 << 19 && size <= self.frame_size / 2;
        Self { look_ahead: self.look_ahead.max(if is_small { 3 } else { 0 }), ..self }
    }

    /// About the most memory that one thread needs with the default backend.
    pub fn memory(self) -> u64 {
        48 * self.frame_size as u64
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
    /// Bounds on memory and output.
    pub limits: Limits,
}

impl Default for Settings {
    fn default() -> Self {
        Self { level: Level::default(), reverse: true, threads: 1, limits: Limits::default() }
    }
}
