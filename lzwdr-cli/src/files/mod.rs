//! File handling that never loses data: an [`Input`], and an [`Output`] that appears whole or
//! not at all. Every command reads and writes through these.

mod input;
mod later;
pub mod names;
mod output;
mod pending;

use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};

pub use input::Input;
pub use later::LaterOutput;
pub use output::{Output, Target};

/// A standard stream for data. One that was closed at the start is a directory by now: see `system::unix::streams`.
fn usable(stream: io::Result<File>) -> io::Result<File> {
    let stream = stream?;
    if stream.metadata().is_ok_and(|metadata| metadata.is_dir()) {
        return Err(io::Error::other("is closed, or is a directory"));
    }
    Ok(stream)
}

/// `path` with a dot and `suffix` added.
pub fn with_suffix(path: &Path, suffix: &str) -> PathBuf {
    let mut name = path.as_os_str().to_owned();
    name.push(".");
    name.push(suffix);
    name.into()
}

/// Whether `path` ends in a dot and `suffix`, in any letter case.
pub fn has_suffix(path: &Path, suffix: &str) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case(suffix))
}
