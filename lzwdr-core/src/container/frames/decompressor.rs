//! From a container to its content, with no I/O: [`Decompressor`].
//!
//! Buffers and tables are kept from one frame to the next. So each frame that is under way, and each thread, may
//! hold what the largest frame of every kind has needed. That sum decides how many frames the memory limit allows at
//! once. When a frame's header shows that it has grown too large, all is let go, and the count starts afresh.

use std::ops::Range;

use super::pool::{Pool, Worker};
use super::scanner::{Record, Scanner};
use crate::container::Settings;
use crate::container::decompress::FrameDecompressor;
use crate::container::frame::{Frame, Kind};
use crate::stream::Machine;
use crate::{Error, Result};

/// What one more thread takes for its stack and its Huffman tables, however small its frames are.
const THREAD_MEMORY: u64 = 128 << 10;

#[derive(Default)]
struct Job {
    frame: Frame,
    payload: Vec<u8>,
    text: Vec<u8>,
    /// The part of the text, or of a stored payload, that is the frame's content and has not been read yet.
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
    settings: Settings,
    /// For each kind of frame, the most memory that one has needed since the pool was made.
    needs: [u64; Kind::ALL.len()],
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
            settings,
            needs: Default::default(),
        }
    }

    /// Forgets the input so far, and keeps the tables and the threads.
    pub fn reset(&mut self) {
        while self.pool.collect().is_some() {}
        (self.scanner, self.outgoing.unread) = (Scanner::new(self.settings.limits), 0..0);
        (self.has_ended, self.error) = (false, None);
    }

    /// Whether the threads and the memory allow another frame to be under way.
    fn has_room(&self) -> bool {
        let holders = (self.pool.in_flight() + 1).max(self.pool.threads()) as u64;
        let needed = holders * self.needs.iter().sum::<u64>() + (holders - 1) * THREAD_MEMORY;
        !self.pool.is_full() && needed <= self.settings.limits.memory
    }

    fn note_need(&mut self, frame: Frame) {
        for (need, kind) in self.needs.iter_mut().zip(Kind::ALL) {
            if kind == frame.kind {
                *need = (frame.memory() as u64).max(*need);
            }
        }
    }

    /// Finds the buffers for `frame`. If there is still no room, `prepare` has already collected every earlier frame,
    /// so the pool and its tables can be freed.
    fn make_room(&mut self, frame: Frame) {
        if !self.has_room() {
            debug_assert_eq!(self.pool.in_flight(), 0);
            self.pool = Pool::new(self.settings.threads, worker);
            (self.incoming, self.outgoing, self.needs) = Default::default();
            self.note_need(frame);
        } else if self.incoming.payload.capacity() == 0 {
            // The last frame has been read, so its buffers can serve the next.
            std::mem::swap(&mut self.incoming, &mut self.outgoing);
        }
    }
}

impl Machine for Decompressor {
    fn push(&mut self, input: &[u8]) -> Result<usize> {
        // The scan stops before a payload, so that `prepare` can first collect the frames that are in its way.
        let frame = self.scanner.frame_in_payload();
        if let Some(frame) = frame {
            self.make_room(frame);
        }
        let mut rest = input;
        match self.scanner.scan(&mut rest, frame.is_some().then_some(&mut self.incoming.payload)) {
            Ok(Some(Record::Frame(frame))) => {
                self.pool.submit(Job { frame, ..std::mem::take(&mut self.incoming) })
            }
            Ok(Some(Record::EndOfMember)) => self.has_ended = self.is_single_member,
            Ok(None) => {
                if let Some(frame) = self.scanner.frame_in_payload() {
                    self.note_need(frame);
                }
            }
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
        let Job { frame, payload, text, unread, .. } = &self.outgoing;
        &(if frame.kind == Kind::Stored { payload } else { text })[unread.clone()]
    }

    fn consume(&mut self, count: usize) {
        self.outgoing.unread.start += count;
    }
}

fn worker() -> Worker<Job> {
    let mut decompressor = FrameDecompressor::default();
    Box::new(move |job| match decompressor.decompress(job.frame, &job.payload, &mut job.text) {
        Ok(content) => job.unread = content,
        Err(error) => (job.unread, job.error) = (0..0, Some(error)),
    })
}
