//! Reading and writing on files, pipes and the console.

#![allow(unsafe_code)]

use std::fs::File;
use std::io::{self, Read, Write};
use std::os::windows::io::{AsHandle, IntoRawHandle};
use std::time::Duration;

use windows_sys::Win32::Foundation::CloseHandle;

use super::console::Console;

pub fn as_file(stream: impl AsHandle) -> io::Result<File> {
    Ok(stream.as_handle().try_clone_to_owned()?.into())
}

/// Windows has no `poll` for pipes, so the read itself does the waiting.
pub fn is_readable_within(_file: &File, _time: Duration) -> bool {
    true
}

pub fn read(mut file: &File, buffer: &mut [u8]) -> io::Result<usize> {
    file.read(buffer)
}

pub struct Writer {
    pub file: File,
    console: Option<Console>,
}

impl Writer {
    pub fn new(file: File) -> Self {
        Self { console: Console::of(&file), file }
    }

    pub fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        match &mut self.console {
            Some(console) => console.write(&self.file, bytes),
            None => self.file.write(bytes),
        }
    }

    pub fn close(self) -> io::Result<()> {
        self.console.map_or(Ok(()), |console| console.finish(&self.file))?;
        // SAFETY: the handle is taken out of the file, so nothing else will use or close it.
        let is_closed = unsafe { CloseHandle(self.file.into_raw_handle()) } != 0;
        if is_closed { Ok(()) } else { Err(io::Error::last_os_error()) }
    }
}
