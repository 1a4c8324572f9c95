//! The name of a compressed file, and the way back to the original name: [`Suffixes`].

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};

use crate::args::Format;

/// Each suffix that is always known, and what takes its place. `.taz` is short for `.tar.Z`.
const KNOWN: [(&str, &str); 3] = [(".lzr", ""), (".Z", ""), (".taz", ".tar")];

pub struct Suffixes<'a> {
    /// The suffix of `-S`. As in gzip, it is used as it was typed, with or without a dot.
    pub chosen: Option<&'a str>,
}

impl Suffixes<'_> {
    pub fn compressed_name(&self, path: &Path, format: Format) -> PathBuf {
        let mut name = path.as_os_str().to_owned();
        name.push(self.chosen.map_or_else(|| format!(".{}", format.suffix()), str::to_owned));
        name.into()
    }

    /// The name that `path` decompresses to, or `None` if it is not the name of a compressed file.
    pub fn original_name(&self, path: &Path) -> Option<PathBuf> {
        let name = path.file_name()?;
        self.chosen.map(|suffix| (suffix, "")).into_iter().chain(KNOWN).find_map(|(suffix, replacement)| {
            let mut stem = without_suffix(name, suffix)?;
            stem.push(replacement);
            Some(path.with_file_name(stem))
        })
    }

    pub fn is_compressed_name(&self, path: &Path) -> bool {
        self.original_name(path).is_some()
    }

    /// The suffixes as a message lists them.
    pub fn in_words(&self) -> String {
        self.chosen.map(|suffix| format!("{suffix}, ")).unwrap_or_default() + ".lzr or .Z"
    }
}

/// What is left of `name` without `suffix`, in any letter case. Something has to be left.
fn without_suffix(name: &OsStr, suffix: &str) -> Option<OsString> {
    let bytes = name.as_encoded_bytes();
    let (stem, end) = bytes.split_at(bytes.len().checked_sub(suffix.len())?);
    if stem.is_empty() || !end.eq_ignore_ascii_case(suffix.as_bytes()) {
        return None;
    }
    #[cfg(unix)]
    return Some(std::os::unix::ffi::OsStringExt::from_vec(stem.to_vec()));
    #[cfg(windows)]
    {
        use std::os::windows::ffi::{OsStrExt, OsStringExt};
        let units: Vec<u16> = name.encode_wide().collect();
        Some(OsString::from_wide(&units[..units.len() - suffix.encode_utf16().count()]))
    }
}
