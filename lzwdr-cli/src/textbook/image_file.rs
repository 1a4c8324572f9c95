//! Telling a whole GIF, TIFF or PDF file from one of the LZW streams inside it: [`refuse`].

use anyhow::{Result, bail};

struct ImageFile {
    name: &'static str,
    magic_numbers: &'static [&'static [u8]],
    /// What one stream is in such a file, and how to get at it.
    stream: &'static str,
}

const IMAGE_FILES: [ImageFile; 3] = [
    ImageFile {
        name: "GIF",
        magic_numbers: &[b"GIF87a", b"GIF89a"],
        stream: "one frame's data with its sub-blocks joined, which the gif crate gives",
    },
    ImageFile {
        name: "TIFF",
        magic_numbers: &[b"II*\0", b"MM\0*", b"II+\0", b"MM\0+"],
        stream: "one strip or tile, whose place `tiffinfo -s` shows",
    },
    ImageFile {
        name: "PDF",
        magic_numbers: &[b"%PDF-"],
        stream: "one LZWDecode stream, which `qpdf --show-object=N --raw-stream-data` prints",
    },
];

pub fn magic_that_starts_with(head: &[u8]) -> Option<&'static [u8]> {
    IMAGE_FILES.iter().flat_map(|file| file.magic_numbers).copied().find(|magic| magic.starts_with(head))
}

/// An error that says where to look, if `head` is the start of a whole file.
pub fn refuse(head: &[u8]) -> Result<()> {
    for ImageFile { name, magic_numbers, stream } in IMAGE_FILES {
        if magic_numbers.iter().any(|magic| head.starts_with(magic)) {
            let format = name.to_lowercase();
            bail!(
                "it is a whole {name} file, not a bare stream; -a {format}-lzw reads {stream} (see docs/images.md)"
            );
        }
    }
    Ok(())
}
