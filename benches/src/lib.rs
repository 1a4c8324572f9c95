//! The inputs and settings that the benchmarks share.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use lzwdr_core::{Algorithm, Cleanup, LzwdrOptions};

/// The files of a directory, in order of name.
pub fn files_in(directory: &Path) -> Result<Vec<PathBuf>> {
    let entries = fs::read_dir(directory).with_context(|| directory.display().to_string())?;
    let mut files: Vec<PathBuf> = entries.map(|entry| Ok(entry?.path())).collect::<Result<_>>()?;
    files.retain(|path| path.is_file());
    files.sort();
    ensure!(!files.is_empty(), "{} has no files", directory.display());
    Ok(files)
}

/// The start of each file, in proportion to its size, and about `size` bytes in all.
pub fn sample_of(files: &[PathBuf], size: usize) -> Result<Vec<u8>> {
    let contents: Vec<Vec<u8>> = files.iter().map(fs::read).collect::<Result<_, _>>()?;
    let share = (size as f64 / contents.iter().map(Vec::len).sum::<usize>() as f64).min(1.0);
    Ok(contents.iter().flat_map(|bytes| &bytes[..(bytes.len() as f64 * share) as usize]).copied().collect())
}

/// A sample of the directory that `LZWDR_BENCH_DIR` names, or else generated text.
#[cfg(feature = "full")]
pub fn input(size: usize) -> Result<Vec<u8>> {
    match std::env::var_os("LZWDR_BENCH_DIR") {
        Some(directory) => sample_of(&files_in(Path::new(&directory))?, size),
        None => Ok(lzwdr_core::conformance::samples::text(1, size)),
    }
}

/// LZWdR with 2^`bits` patterns.
pub fn lzwdr(bits: u32, cleanup: Cleanup) -> Algorithm {
    let mut options = LzwdrOptions::default();
    (options.dict_size, options.cleanup) = (1 << bits, cleanup);
    Algorithm::Lzwdr(options)
}
