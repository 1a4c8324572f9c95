//! Threads that code small files ahead of their turn: [`for_each`], which hands out each one's [`Draft`].
//!
//! A small file is a single frame, so the threads of the library cannot share it. Here each thread takes whole files.
//! But it only reads them, and says nothing. The main thread still opens each file in its turn, makes its output and
//! reports on it, by the same rules as ever. It takes a draft only if the file still has the draft's input.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{Receiver, sync_channel};
use std::thread;

use anyhow::Result;
use lzwdr::{Settings, bulk};

use crate::system;

/// A file of up to this size is small.
const SMALL: u64 = 1 << 20;

/// A small file that decodes to more than this is left to the main thread.
const LARGEST_DRAFT: u64 = 8 * SMALL;

/// A compressed file below this size is decoded in less time than it takes to hand it from thread to thread.
const WORTH_DECODING: u64 = 8 << 10;

/// No level needs more memory than this for a thread, so such a share of the limit changes no output.
const MEMORY_FOR_THREAD: u64 = 512 << 20;

/// How many drafts a thread may have waiting. With fewer, one slow file would soon stop the other threads.
const WAITING: usize = 16;

/// What a file held, and what that is coded to.
pub struct Draft {
    pub input: Vec<u8>,
    pub output: Vec<u8>,
}

pub struct SmallFile {
    path: PathBuf,
    is_worth_a_draft: bool,
}

impl SmallFile {
    /// The file at `path`, if it is small. It gets no draft if that would be wasted, because it `will_be_refused`.
    pub fn at(path: &Path, is_reading: bool, will_be_refused: impl Fn(&Path) -> bool) -> Option<Self> {
        let file = path
            .metadata()
            .ok()
            .filter(|file| file.is_file() && file.len() <= SMALL && path != Path::new("-"))?;
        let is_worth_a_draft = (!is_reading || file.len() >= WORTH_DECODING) && !will_be_refused(path);
        Some(Self { path: path.to_owned(), is_worth_a_draft })
    }
}

/// Calls `handle` with the path of each of the `files` in order, and with its draft if there is one.
pub fn for_each(
    files: &[SmallFile],
    mut settings: Settings,
    is_reading: bool,
    mut handle: impl FnMut(Result<PathBuf>, Option<Draft>),
) {
    let chosen: &[&SmallFile] = &files.iter().filter(|file| file.is_worth_a_draft).collect::<Vec<_>>();
    let threads =
        settings.threads.min(chosen.len()).min((settings.limits.memory / MEMORY_FOR_THREAD) as usize);
    if threads < 2 {
        return files.iter().for_each(|file| handle(Ok(file.path.clone()), None));
    }
    (settings.threads, settings.limits.memory) = (1, MEMORY_FOR_THREAD);
    settings.limits.output = settings.limits.output.min(LARGEST_DRAFT);
    thread::scope(|scope| {
        let start = |first: usize| -> Receiver<Option<Draft>> {
            let (sender, receiver) = sync_channel(WAITING);
            let work = move || {
                system::leave_signals_to_main_thread();
                let mut draft = drafter(settings, is_reading);
                chosen[first..].iter().step_by(threads).try_for_each(|file| sender.send(draft(&file.path)))
            };
            // If the system refuses the thread, its files simply have no drafts.
            drop(thread::Builder::new().spawn_scoped(scope, work));
            receiver
        };
        let receivers: Vec<_> = (0..threads).map(start).collect();
        let mut drafts = receivers.iter().cycle().map(|receiver| receiver.recv().ok().flatten());
        for file in files {
            handle(Ok(file.path.clone()), if file.is_worth_a_draft { drafts.next().flatten() } else { None });
        }
    });
}

/// Makes the draft of one file after another, and keeps its tables. After any failure the file has no draft, and the
/// main thread finds the failure again.
fn drafter(settings: Settings, is_reading: bool) -> impl FnMut(&Path) -> Option<Draft> {
    let (mut compressor, mut decompressor) =
        (bulk::Compressor::new(settings), bulk::Decompressor::new(settings));
    move |path| {
        let mut input = Vec::with_capacity(1 << 16);
        File::open(path).ok()?.take(SMALL).read_to_end(&mut input).ok()?;
        let output =
            if is_reading { decompressor.decompress(&input) } else { compressor.compress(&input) }.ok()?;
        Some(Draft { input, output })
    }
}
