//! Reading and writing that wait until the other end is ready.
//!
//! A pipe or a terminal is shared with other programs, and any of them can make it non-blocking.
//! A call that would have waited then fails with `WouldBlock`. To clear the flag would upset the
//! program that set it, so we wait in `poll` and try again.

#![allow(unsafe_code)]

use std::ffi::{c_int, c_short};
use std::fs::File;
use std::io::{self, ErrorKind, Read, Write};
use std::os::fd::{AsFd, AsRawFd, IntoRawFd};
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

/// The timeout that tells `poll` to wait as long as it takes.
const FOR_EVER: c_int = -1;

/// Whether standard input and standard output were closed when the program started.
static WAS_CLOSED: [AtomicBool; 2] = [const { AtomicBool::new(false) }; 2];

/// Before `main`, Rust opens `/dev/null` in place of a closed standard stream. Then the input would seem
/// empty, and the output would seem written. This runs even sooner, and puts a socket there that leads
/// nowhere. It can be neither read nor written, nor opened again as `/dev/stdin`.
#[used]
#[cfg_attr(target_vendor = "apple", unsafe(link_section = "__DATA,__mod_init_func"))]
#[cfg_attr(not(target_vendor = "apple"), unsafe(link_section = ".init_array"))]
static BLOCK_CLOSED_STREAMS: extern "C" fn() = {
    extern "C" fn block() {
        for (stream, was_closed) in (0..).zip(&WAS_CLOSED) {
            // SAFETY: neither call takes a pointer. The socket gets the lowest free number, the stream's.
            unsafe {
                if libc::fcntl(stream, libc::F_GETFD) == -1 {
                    was_closed.store(true, Ordering::Relaxed);
                    libc::socket(libc::AF_UNIX, libc::SOCK_STREAM, 0);
                }
            }
        }
    }
    block
};

/// A standard stream as a file, without the standard library's buffer and lock.
pub fn as_file(stream: impl AsFd) -> io::Result<File> {
    let stream = stream.as_fd();
    if WAS_CLOSED.get(stream.as_raw_fd() as usize).is_some_and(|flag| flag.load(Ordering::Relaxed)) {
        return Err(io::Error::other("is closed"));
    }
    Ok(stream.try_clone_to_owned()?.into())
}

/// Waits for `event` on `file`, and returns false if the time ran out first.
fn poll(file: &File, event: c_short, milliseconds: c_int) -> io::Result<bool> {
    let mut request = libc::pollfd { fd: file.as_raw_fd(), events: event, revents: 0 };
    // SAFETY: the pointer is to one live `pollfd`, and the count is one.
    match unsafe { libc::poll(&raw mut request, 1, milliseconds) } {
        -1 => Err(io::Error::last_os_error()),
        ready => Ok(ready > 0),
    }
}

/// Makes the `attempt` again after each `event`, until it gives something other than `WouldBlock`.
fn retry(file: &File, event: c_short, mut attempt: impl FnMut() -> io::Result<usize>) -> io::Result<usize> {
    loop {
        match attempt() {
            Err(error) if error.kind() == ErrorKind::WouldBlock => poll(file, event, FOR_EVER)?,
            result => return result,
        };
    }
}

/// Whether data, the end of the input or an error comes within `time`.
pub fn is_readable_within(file: &File, time: Duration) -> bool {
    poll(file, libc::POLLIN, time.as_millis().try_into().unwrap_or(FOR_EVER)).unwrap_or(false)
}

/// Reads, and waits for data even if `file` is non-blocking.
pub fn read(mut file: &File, buffer: &mut [u8]) -> io::Result<usize> {
    retry(file, libc::POLLIN, || file.read(buffer))
}

/// A file to write to, which waits for room even if it is non-blocking.
pub struct Writer {
    pub file: File,
}

impl Writer {
    pub fn new(file: File) -> Self {
        Self { file }
    }

    pub fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        retry(&self.file, libc::POLLOUT, || (&self.file).write(bytes))
    }

    /// Closes the file and reports a failure, which a plain drop would hide. A network file
    /// system may find out only now that the disk is full.
    pub fn close(self) -> io::Result<()> {
        // SAFETY: the descriptor is taken out of the file, so nothing else will use or close it.
        let status = unsafe { libc::close(self.file.into_raw_fd()) };
        if status == 0 { Ok(()) } else { Err(io::Error::last_os_error()) }
    }
}
