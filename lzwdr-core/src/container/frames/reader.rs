//! Decompressing the container: [`Reader`].

use std::io::{self, BufRead, Read};
use std::ops::Range;

use super::pool::{Pool, Worker};
use super::records::{Frame, Scanner};
use crate::container::Settings;
use crate::container::decompress::FrameDecompressor;
use crate::{Error, Result};

#[derive(Default)]
struct Job {
    frame: Frame,
    payload: Vec<u8>,
    text: Vec<u8>,
    /// The part of the text that is the frame's content and has not been read yet.
    unread: Range<usize>,
    error: Option<Error>,
}

enum State {
    Reading,
    /// The input has ended, well or badly. The frames before that point are still delivered.
    Ended(Option<Error>),
    Failed,
}

/// Decompresses what it reads from `R`: one container, or several in a row.
///
/// A frame's bytes are released only after its checksums hold. An [`io::Error`] from here
/// converts back into the [`Error`] behind it.
pub struct Reader<R> {
    scanner: Scanner<R>,
    pool: Pool<Job>,
    current: Job,
    state: State,
    memory_limit: u64,
    /// The most that any frame so far needed.
    frame_memory: u64,
}

impl<R: Read> Reader<R> {
    /// A reader with the default settings.
    pub fn new(input: R) -> Self {
        Self::with_settings(input, Settings::default())
    }

    /// A reader with the threads and limits of `settings`.
    pub fn with_settings(input: R, settings: Settings) -> Self {
        Self {
            scanner: Scanner::new(input, settings.limits),
            pool: Pool::new(settings.threads, worker),
            current: Job::default(),
            state: State::Reading,
            memory_limit: settings.limits.memory,
            frame_memory: 0,
        }
    }

    /// Keeps the threads supplied, as far as memory allows.
    fn read_ahead(&mut self) {
        while matches!(self.state, State::Reading)
            && !self.pool.is_full()
            && (self.pool.in_flight() as u64 + 1) * self.frame_memory <= self.memory_limit
        {
            let mut job = std::mem::take(&mut self.current);
            match self.scanner.next(&mut job.payload) {
                Ok(Some(frame)) => {
                    self.frame_memory = self.frame_memory.max(frame.memory() as u64);
                    self.pool.submit(Job { frame, ..job });
                }
                end => self.state = State::Ended(end.err()),
            }
        }
    }

    fn next_frame(&mut self) -> Result<()> {
        if matches!(self.state, State::Failed) {
            return Err(io::Error::other("an earlier read failed").into());
        }
        self.read_ahead();
        let error = match (self.pool.collect(), &mut self.state) {
            (Some(job), _) => {
                self.current = job;
                self.current.error.take()
            }
            (None, State::Ended(error)) => error.take(),
            (None, _) => None,
        };
        error.map_or(Ok(()), |error| {
            self.state = State::Failed;
            Err(error)
        })
    }
}

impl<R: Read> BufRead for Reader<R> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        if self.current.unread.is_empty() {
            self.next_frame()?;
        }
        Ok(&self.current.text[self.current.unread.clone()])
    }

    fn consume(&mut self, count: usize) {
        self.current.unread.start += count.min(self.current.unread.len());
    }
}

impl<R: Read> Read for Reader<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.fill_buf()?.read(buffer)?;
        self.consume(count);
        Ok(count)
    }
}

fn worker() -> Worker<Job> {
    let mut decompressor = FrameDecompressor::default();
    Box::new(move |job| match decompressor.decompress(job.frame, &mut job.payload, &mut job.text) {
        Ok(content) => job.unread = content,
        Err(error) => (job.unread, job.error) = (0..0, Some(error)),
    })
}
