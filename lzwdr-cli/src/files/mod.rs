//! File handling that never loses data: an [`Input`], and an [`Output`] that appears whole or
//! not at all. Every command reads and writes through these.

mod input;
mod later;
pub mod names;
mod output;
mod pending;

use std::path::{Path, PathBuf};

pub use input::Input;
pub use later::LaterOutput;
pub use output::{Output, Target};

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
