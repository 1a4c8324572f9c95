//! What differs between operating systems: signals, memory, and the ownership of files.

mod allocator;
#[cfg(unix)]
mod unix;
#[cfg(windows)]
mod windows;

pub use allocator::peak_of;
#[cfg(unix)]
pub use unix::*;
#[cfg(windows)]
pub use windows::*;

/// What the allocator says when the system refuses it. Nothing is known of the job there.
const OUT_OF_MEMORY: &str = "lzwdr: the system is out of memory; use a smaller --dict-size or --block-size, a \
                             lower level, fewer threads (-T) or another --backend\n";

/// Something other than a file that a path can lead to. It is written in place.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Device {
    /// A pipe, a terminal or the null device, where writing destroys nothing.
    Stream,
    /// A disk or a part of one, where it does.
    Disk,
}
