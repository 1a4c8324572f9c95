//! From a container to its content, with no I/O: [`Decompressor`].

use std::ops::Range;

use super::pool::{Pool, Worker};
use super::scanner::{Record, Scanner};
use crate::container::Settings;
use crate::container::decompress::FrameDecompressor;
use crate::container::frame::Frame;
use crate::stream::Machine;
use crate::{Error, Limits, Result};

#[derive(Default)]
struct Job {
    frame: Frame,
    payload: Vec<u8>,
    text: Vec<u8>,
    /// The part of the text that is the frame's content and has not been read yet.
    unread: Range<usize>,
    error: Option<Error>,
}

/// The machine behind every decoder of `.lzr`. A frame's bytes are released only after its checksums hold.
pub struct Decompressor {
    scanner: Scanner,
    pool: Pool<Job>,
    /// The frame that is being scanned, and the one that is being read.
    incoming: Job,
    outgoing: Job,
    has_ended: bool,
    /// What ended the input. The frames before it are delivered first.
    error: Option<Error>,
    /// Whether the end of the first member is the end of the input.
    pub is_single_member: bool,
    limits: Limits,
    /// The most memory that any frame so far needed.
    frame_memory: u64,
}

crate::opaque_debug!(Decompressor);

impl Decompressor {
    /// A decompressor with the threads and limits of `settings`.
    pub fn new(settings: Settings) -> Self {
        Self {
            scanner: Scanner::new(settings.limits),
            pool: Pool::new(settings.threads, worker),
            incoming: Job::default(),
            outgoing: Job::default(),
            has_ended: false,
            error: None,
            is_single_member: false,
            limits: settings.limits,
            frame_memory: 0,
        }
    }

    /// Forgets the input so far, and keeps the tables and the threads.
    pub fn reset(&mut self) {
        while self.pool.collect().is_some() {}
        (self.scanner, self.outgoing.unread) = (Scanner::new(self.limits), 0..0);
        (self.has_ended, self.error, self.frame_memory) = (false, None, 0);
    }

    /// Whether the threads and the memory allow another frame to be under way.
    fn has_room(&self) -> bool {
        !self.pool.is_full() && (self.pool.in_flight() as u64 + 1) * self.frame_memory <= self.limits.memory
    }
}

impl Machine for Decompressor {
    fn push(&mut self, input: &[u8]) -> Result<usize> {
        if self.incoming.payload.capacity() + self.incoming.text.capacity() == 0 {
            // The last frame has been read, so its buffers can serve the next.
            std::mem::swap(&mut self.incoming, &mut self.outgoing);
        }
        let mut rest = input;
        match self.scanner.scan(&mut rest, Some(&mut self.incoming.payload)) {
            Ok(Some(Record::Frame(frame))) => {
                self.frame_memory = self.frame_memory.max(frame.memory() as u64);
                self.pool.submit(Job { frame, ..std::mem::take(&mut self.incoming) });
            }
            Ok(Some(Record::EndOfMember)) => self.has_ended = self.is_single_member,
            Ok(None) => {}
            Err(error) => (self.has_ended, self.error) = (true, Some(error)),
        }
        Ok(input.len() - rest.len())
    }

    fn end(&mut self) {
        if !std::mem::replace(&mut self.has_ended, true) {
            self.error = self.scanner.end().err();
        }
    }

    fn has_ended(&self) -> bool {
        self.has_ended
    }

    fn could_be_awaited(&self, was_short: bool) -> bool {
        was_short || self.scanner.is_between_records()
    }

    fn prepare(&mut self, is_waiting: bool) -> Result<bool> {
        if self.outgoing.unread.is_empty() && (is_waiting || self.has_ended || !self.has_room()) {
            let error = match self.pool.collect() {
                Some(job) => {
                    self.outgoing = job;
                    self.outgoing.error.take()
                }
                None => self.error.take(),
            };
            error.map_or(Ok(()), Err)?;
        }
        Ok(!self.outgoing.unread.is_empty())
    }

    fn output(&self) -> &[u8] {
        &self.outgoing.text[self.outgoing.unread.clone()]
    }

    fn consume(&mut self, count: usize) {
        self.outgoing.unread.start += count;
    }
}

fn worker() -> Worker<Job> {
    let mut decompressor = FrameDecompressor::default();
    Box::new(move |job| match decompressor.decompress(job.frame, &mut job.payload, &mut job.text) {
        Ok(content) => job.unread = content,
        Err(error) => (job.unread, job.error) = (0..0, Some(error)),
    })
}
