//! A source or sink that behaves as badly as a socket may: [`Flaky`]. And callers that put up with it.

use std::io::{self, ErrorKind, Read, Seek, SeekFrom, Write};

use fastrand::Rng;

/// Half of its calls fail in a way that can be retried, and the others move few bytes.
pub struct Flaky<T> {
    pub inner: T,
    rng: Rng,
}

impl<T> Flaky<T> {
    pub fn new(inner: T, rng: &mut Rng) -> Self {
        Self { inner, rng: rng.fork() }
    }

    fn allow(&mut self, wanted: usize) -> io::Result<usize> {
        match self.rng.u32(..6) {
            0 => Err(ErrorKind::WouldBlock.into()),
            1 => Err(ErrorKind::TimedOut.into()),
            2 => Err(ErrorKind::Interrupted.into()),
            _ => Ok(wanted.min(some_size(&mut self.rng))),
        }
    }
}

impl<T: Read> Read for Flaky<T> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.allow(buffer.len())?;
        self.inner.read(&mut buffer[..count])
    }
}

impl<T: Write> Write for Flaky<T> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let count = self.allow(bytes.len())?;
        self.inner.write(&bytes[..count])
    }

    fn flush(&mut self) -> io::Result<()> {
        self.allow(0).map(drop)
    }
}

impl<T: Seek> Seek for Flaky<T> {
    fn seek(&mut self, target: SeekFrom) -> io::Result<u64> {
        self.allow(0)?;
        self.inner.seek(target)
    }
}

/// From 1 to 8,192, and as often below 100 as above.
fn some_size(rng: &mut Rng) -> usize {
    let bits = rng.u32(..14);
    rng.usize(1..=1 << bits)
}

pub fn retry<T>(mut call: impl FnMut() -> io::Result<T>) -> T {
    loop {
        match call() {
            Ok(value) => return value,
            Err(error) => {
                assert!(matches!(error.kind(), ErrorKind::WouldBlock | ErrorKind::TimedOut), "{error}")
            }
        }
    }
}

pub fn read_all(mut reader: impl Read, rng: &mut Rng) -> Vec<u8> {
    let (mut all, mut buffer) = (Vec::new(), [0; 1 << 13]);
    while let count @ 1.. = retry(|| reader.read(&mut buffer[..some_size(rng)])) {
        all.extend(&buffer[..count]);
    }
    all
}

pub fn write_all(writer: &mut impl Write, mut bytes: &[u8], rng: &mut Rng) {
    while !bytes.is_empty() {
        bytes = &bytes[retry(|| writer.write(&bytes[..bytes.len().min(some_size(rng))]))..];
    }
}
