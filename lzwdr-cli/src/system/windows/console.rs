//! UTF-8 text on the Windows console: [`Console`].
//!
//! The console reads plain bytes in an old code page, which turns `é` into `├⌐`. So it has to be
//! given UTF-16. The standard library does that too, but it fails on bytes that are not UTF-8,
//! and `lzwdr -dc` may print any bytes at all.

#![allow(unsafe_code)]

use std::fs::File;
use std::io::{self, ErrorKind};
use std::os::windows::io::AsRawHandle;

use windows_sys::Win32::System::Console::{GetConsoleMode, WriteConsoleW};

/// The most bytes to take in one write, since older consoles refuse long ones.
const LONGEST_WRITE: usize = 4096;

#[derive(Default)]
pub struct Console {
    /// The first bytes of a character that the last write cut short.
    unfinished: Vec<u8>,
}

impl Console {
    /// `None` if `file` is not a console.
    pub fn of(file: &File) -> Option<Self> {
        let mut mode = 0;
        // SAFETY: the handle is open, and the pointer is to a live number.
        (unsafe { GetConsoleMode(file.as_raw_handle(), &raw mut mode) } != 0).then(Self::default)
    }

    pub fn write(&mut self, file: &File, bytes: &[u8]) -> io::Result<usize> {
        let bytes = &bytes[..bytes.len().min(LONGEST_WRITE)];
        show(file, &self.decode(bytes))?;
        Ok(bytes.len())
    }

    /// Shows a character that was never finished.
    pub fn finish(self, file: &File) -> io::Result<()> {
        show(file, &String::from_utf8_lossy(&self.unfinished))
    }

    /// The text that `bytes` complete. A broken character becomes U+FFFD.
    fn decode(&mut self, bytes: &[u8]) -> String {
        let all = [&self.unfinished, bytes].concat();
        let end = all.utf8_chunks().last().map_or(&[][..], |chunk| chunk.invalid());
        let may_go_on = str::from_utf8(end).is_err_and(|error| error.error_len().is_none());
        self.unfinished = if may_go_on { end.to_vec() } else { Vec::new() };
        String::from_utf8_lossy(&all[..all.len() - self.unfinished.len()]).into_owned()
    }
}

fn show(file: &File, text: &str) -> io::Result<()> {
    let units: Vec<u16> = text.encode_utf16().collect();
    let mut rest = &units[..];
    while !rest.is_empty() {
        let (handle, length, mut count) = (file.as_raw_handle(), rest.len() as u32, 0);
        // SAFETY: the handle is open, `rest` has `length` units, and `count` is a live number.
        if unsafe { WriteConsoleW(handle, rest.as_ptr(), length, &raw mut count, std::ptr::null()) } == 0 {
            return Err(io::Error::last_os_error());
        } else if count == 0 {
            return Err(ErrorKind::WriteZero.into());
        }
        rest = &rest[count as usize..];
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use windows_sys::Win32::System::Console::{COORD, ReadConsoleOutputCharacterW, SetConsoleCursorPosition};

    use super::*;
    use crate::system::{Writer, open_device};

    #[test]
    #[ignore = "needs a console, and writes on it"]
    fn the_console_shows_what_was_written() {
        let mut writer = Writer::new(open_device("CON".as_ref()).unwrap());
        let (handle, corner) = (writer.file.as_raw_handle(), COORD { X: 0, Y: 0 });
        let (mut shown, mut count) = ([0; 4], 0);
        // SAFETY: the handle is open, `shown` has room for four units, and `count` is a live number.
        unsafe {
            SetConsoleCursorPosition(handle, corner);
            writer.write("ação".as_bytes()).unwrap();
            ReadConsoleOutputCharacterW(handle, shown.as_mut_ptr(), 4, corner, &raw mut count);
        }
        assert_eq!(String::from_utf16_lossy(&shown), "ação");
    }

    #[test]
    fn the_text_is_the_same_however_the_writes_cut_it() {
        let bytes = ["é日本🙂".as_bytes(), b"\xff \xe6\x97."].concat();
        for size in 1..=bytes.len() {
            let mut console = Console::default();
            let text: String = bytes.chunks(size).map(|part| console.decode(part)).collect();
            assert_eq!(text, "é日本🙂\u{fffd} \u{fffd}.");
        }
    }
}
