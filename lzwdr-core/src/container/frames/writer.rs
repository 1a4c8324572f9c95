//! Compressing into the container: [`Writer`].

use std::io::{self, Write};

use super::pool::{Pool, Worker};
use super::records::{Framer, Kind};
use crate::container::Settings;
use crate::container::compress::FrameCompressor;
use crate::{Dictionary, Error, Limits, Result};

#[derive(Default)]
struct Job {
    content: Vec<u8>,
    kind: Kind,
    payload: Vec<u8>,
    error: Option<Error>,
}

/// Compresses what is written to it into `W`.
///
/// Call [`finish`](Self::finish) at the end. Dropping a writer leaves a truncated container,
/// so that an input that failed halfway never passes for a whole one.
pub struct Writer<W> {
    sink: W,
    framer: Framer,
    pool: Pool<Job>,
    frame_size: usize,
    /// The frame that is being filled.
    current: Job,
    failed: bool,
}

impl<W: Write> Writer<W> {
    /// A writer that finds its phrases through a `D`.
    pub fn new<D: Dictionary>(sink: W, settings: Settings) -> Self {
        let recipe = settings.level.recipe();
        let threads = (settings.limits.memory / recipe.memory).min(settings.threads as u64).max(1);
        let limits = Limits { memory: settings.limits.memory / threads, ..settings.limits };
        let pool = Pool::new(threads as usize, move || worker::<D>(Settings { limits, ..settings }));
        Self {
            sink,
            framer: Framer::new(),
            pool,
            frame_size: recipe.frame_size_within(limits.memory),
            current: Job::default(),
            failed: false,
        }
    }

    /// Compresses what is left, ends the container, and returns the flushed `W`.
    pub fn finish(mut self) -> Result<W> {
        self.unless_failed(|writer| {
            if !writer.current.content.is_empty() {
                writer.submit()?;
            }
            writer.drain()?;
            writer.framer.end(&mut writer.sink)
        })?;
        self.sink.flush()?;
        Ok(self.sink)
    }

    /// After a failure a frame is missing, so nothing more may be written.
    fn unless_failed(&mut self, work: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        if self.failed {
            return Err(io::Error::other("an earlier write failed").into());
        }
        work(self).inspect_err(|_| self.failed = true)
    }

    fn submit(&mut self) -> Result<()> {
        self.pool.submit(std::mem::take(&mut self.current));
        if self.pool.is_full()
            && let Some(job) = self.write_oldest()?
        {
            self.current = job;
            self.current.content.clear();
        }
        Ok(())
    }

    fn drain(&mut self) -> Result<()> {
        while self.write_oldest()?.is_some() {}
        Ok(())
    }

    fn write_oldest(&mut self) -> Result<Option<Job>> {
        let Some(job) = self.pool.collect() else { return Ok(None) };
        if let Some(error) = job.error {
            return Err(error);
        }
        let payload = if job.kind == Kind::Stored { &job.content } else { &job.payload };
        self.framer.frame(job.kind, job.content.len(), payload, &mut self.sink)?;
        Ok(Some(job))
    }
}

impl<W: Write> Write for Writer<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.unless_failed(|writer| {
            if writer.current.content.len() == writer.frame_size { writer.submit() } else { Ok(()) }
        })?;
        let count = bytes.len().min(self.frame_size - self.current.content.len());
        self.current.content.extend_from_slice(&bytes[..count]);
        Ok(count)
    }

    /// Writes the frames that are under way. It does not cut the current frame short, since
    /// the output must not depend on how the input was written.
    fn flush(&mut self) -> io::Result<()> {
        self.unless_failed(Self::drain)?;
        self.sink.flush()
    }
}

fn worker<D: Dictionary>(settings: Settings) -> Worker<Job> {
    let mut compressor = FrameCompressor::<D>::new(settings);
    Box::new(move |job| match compressor.compress(&mut job.content, &mut job.payload) {
        Ok(kind) => job.kind = kind,
        Err(error) => job.error = Some(error),
    })
}
