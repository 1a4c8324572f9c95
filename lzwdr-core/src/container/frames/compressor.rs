//! From content to a container, with no I/O: [`Compressor`].
//!
//! Content is cut into frames, which wait their turn, go through the pool, and are written in order.
//!
//! How much memory a frame needs depends on its content and on the backend, so a level's own figure is
//! only a guess. A frame that passes the limit is tried again with fewer threads, which leaves more for
//! each. If one thread cannot do it either, it is cut in half. The smallest frames are then left to
//! the default level, which needs no model, and last to level 1. Only after that is the work refused.

use std::collections::VecDeque;

use super::cutter::Cutter;
use super::pool::{Pool, Worker};
use super::records::Framer;
use crate::container::compress::{BackendFinders, FrameCompressor};
use crate::container::frame::{Frame, Kind};
use crate::container::levels::SMALLEST_FRAME;
use crate::container::{Level, Settings};
use crate::stream::Machine;
use crate::{Dictionary, Error, Limits, Result};

#[derive(Default)]
struct Job {
    content: Vec<u8>,
    kind: Kind,
    payload: Vec<u8>,
    error: Option<Error>,
}

#[derive(Clone, Copy, PartialEq)]
enum State {
    Open,
    /// The input has ended, but the end of the member has not been written yet.
    Ending,
    Ended,
}

/// The machine behind every encoder of `.lzr`. It writes one member.
pub struct Compressor {
    /// The caller's settings, but with the threads and the level that the memory allows.
    settings: Settings,
    wanted_level: Level,
    finders: BackendFinders,
    pool: Pool<Job>,
    /// Whether the pool has finished no frame yet, and so holds no memory from an earlier one.
    is_fresh: bool,
    cutter: Cutter,
    /// The frame that is being filled, and those that wait for the pool.
    current: Job,
    waiting: VecDeque<Job>,
    /// A waiting frame that is longer than this is split.
    longest_piece: usize,
    framer: Framer,
    output: Vec<u8>,
    /// How much of the output has been taken.
    taken: usize,
    state: State,
}

crate::opaque_debug!(Compressor);

impl Compressor {
    /// A compressor that finds its phrases through a `D`.
    pub fn new<D: Dictionary>(settings: Settings) -> Self {
        Self::with_finders(settings, BackendFinders::of::<D>())
    }

    fn with_finders(mut settings: Settings, finders: BackendFinders) -> Self {
        let (recipe, memory) = (settings.level.recipe(), settings.limits.memory);
        settings.threads = (memory / recipe.memory).min(settings.threads as u64).max(1) as usize;
        Self {
            settings,
            wanted_level: settings.level,
            finders,
            pool: new_pool(settings, finders),
            is_fresh: true,
            cutter: Cutter::new(recipe.frame_size_within(memory), settings.rsyncable),
            current: Job::default(),
            waiting: VecDeque::new(),
            longest_piece: usize::MAX,
            framer: Framer::new(),
            output: Vec::new(),
            taken: 0,
            state: State::Open,
        }
    }

    /// Starts a new member, and keeps the tables and the threads.
    pub fn reset(&mut self) {
        while self.pool.collect().is_some() {}
        self.waiting.clear();
        self.current.content.clear();
        self.output.clear();
        self.is_fresh = false;
        if std::mem::replace(&mut self.settings.level, self.wanted_level) != self.wanted_level {
            self.pool = new_pool(self.settings, self.finders);
        }
        (self.longest_piece, self.framer, self.taken, self.state) =
            (usize::MAX, Framer::new(), 0, State::Open);
    }

    fn submit_waiting(&mut self) {
        while !self.pool.is_full()
            && let Some(mut job) = self.waiting.pop_front()
        {
            if job.content.len() > self.longest_piece {
                let content = job.content.split_off(self.longest_piece);
                self.waiting.push_front(Job { content, ..Job::default() });
            }
            self.pool.submit(job);
        }
    }

    /// Adds a frame that has come back from the pool to the output.
    fn write(&mut self, mut job: Job) -> Result<()> {
        // What is written under a limit has to be readable under it too.
        let frame = Frame { offset: 0, size: job.content.len(), kind: job.kind };
        match job.error.take().map_or_else(|| self.settings.limits.check_memory(frame.memory()), Err) {
            Err(error @ Error::MemoryLimit { .. }) => return self.retry_with_less(job, error),
            result => result?,
        }
        let payload = if job.kind == Kind::Stored { &job.content } else { &job.payload };
        self.framer.frame(job.kind, job.content.len(), payload, &mut self.output);
        self.is_fresh = false;
        if self.current.content.is_empty() {
            job.content.clear();
            self.current = job;
        }
        Ok(())
    }

    /// Makes `job` and the frames after it wait for a new pool that needs less memory.
    fn retry_with_less(&mut self, job: Job, error: Error) -> Result<()> {
        if self.settings.threads > 1 {
            self.settings.threads /= 2;
        } else if !self.is_fresh {
            // The tables may have grown for an earlier frame, so new ones can be enough.
        } else if job.content.len() > SMALLEST_FRAME {
            self.longest_piece = job.content.len().div_ceil(2).max(SMALLEST_FRAME);
        } else if self.settings.level > Level::default() {
            self.settings.level = Level::default();
        } else if self.settings.level > Level::FASTEST {
            self.settings.level = Level::FASTEST;
        } else {
            return Err(error);
        }
        let jobs = std::iter::once(job).chain(std::iter::from_fn(|| self.pool.collect()));
        let jobs = jobs.map(|job| Job { content: job.content, ..Job::default() });
        self.waiting = jobs.chain(std::mem::take(&mut self.waiting)).collect();
        (self.pool, self.is_fresh) = (new_pool(self.settings, self.finders), true);
        Ok(())
    }
}

impl Machine for Compressor {
    fn push(&mut self, input: &[u8]) -> Result<usize> {
        let (count, ends_frame) = self.cutter.take(self.current.content.len(), input);
        self.current.content.extend_from_slice(&input[..count]);
        if ends_frame {
            self.flush();
        }
        Ok(count)
    }

    /// Ends the frame that is being filled.
    fn flush(&mut self) {
        if !self.current.content.is_empty() {
            self.waiting.push_back(std::mem::take(&mut self.current));
        }
    }

    fn end(&mut self) {
        if self.state == State::Open {
            self.flush();
            self.state = State::Ending;
        }
    }

    fn has_ended(&self) -> bool {
        self.state != State::Open
    }

    fn prepare(&mut self, is_waiting: bool) -> Result<bool> {
        while self.output.is_empty() {
            self.submit_waiting();
            if (is_waiting || self.has_ended() || self.pool.is_full())
                && let Some(job) = self.pool.collect()
            {
                self.write(job)?;
            } else if self.state == State::Ending {
                self.framer.end(&mut self.output);
                self.state = State::Ended;
            } else {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn output(&self) -> &[u8] {
        &self.output[self.taken..]
    }

    fn consume(&mut self, count: usize) {
        self.taken += count;
        if self.taken == self.output.len() {
            self.output.clear();
            self.taken = 0;
        }
    }
}

/// A pool whose threads share the memory equally.
fn new_pool(settings: Settings, finders: BackendFinders) -> Pool<Job> {
    let limits = Limits { memory: settings.limits.memory / settings.threads as u64, ..settings.limits };
    Pool::new(settings.threads, move || worker(Settings { limits, ..settings }, finders))
}

fn worker(settings: Settings, finders: BackendFinders) -> Worker<Job> {
    let mut compressor = FrameCompressor::new(settings, finders);
    Box::new(move |job| match compressor.compress(&mut job.content, &mut job.payload) {
        Ok(kind) => job.kind = kind,
        Err(error) => job.error = Some(error),
    })
}
