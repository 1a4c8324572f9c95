//! Everyday compression in the manner of gzip: which files, and where each goes. [`Job`].

mod ahead;
mod formats;
mod names;
mod range;

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow, bail, ensure};
use lzwdr::{Backend, Error, Limits, Settings};
use walkdir::WalkDir;

use self::ahead::{Draft, SmallFile};
use self::formats::Engine;
pub use self::formats::{format_of, refuse_foreign};
use self::names::Suffixes;
use crate::args::{AlgorithmName, Common, EverydayArgs, Format};
use crate::failure::{Failures, command_for, printable, refuse_if, say, smaller_backend, with_ways_to_save};
use crate::files::{Input, Output, Target};
use crate::system;

struct Job<'a> {
    args: &'a EverydayArgs,
    common: &'a Common,
    engine: Engine,
    suffixes: Suffixes<'a>,
    /// Whether the inputs are compressed files.
    is_reading: bool,
}

pub fn run(args: &EverydayArgs, common: &Common, failures: &mut Failures) -> Result<()> {
    let job = Job::new(args, common)?;
    let mut listing = args.list.then(|| Output::create(&Target::Stdout, None, &[], false)).transpose()?;
    if let Some(listing) = &mut listing {
        writeln!(
            listing,
            "{:>14} {:>14} {:>7} {:>7} {:<6} name",
            "compressed", "original", "ratio", "frames", "format"
        )?;
    }
    let standard_input = [PathBuf::from("-")];
    let names = if args.files.is_empty() { &standard_input } else { &args.files[..] };
    // A directory is listed only in its turn. The names between two directories are taken together.
    for names in names.chunk_by(|one, next| !job.is_walked(one) && !job.is_walked(next)) {
        let paths: Vec<Result<PathBuf>> = names.iter().flat_map(|named| job.expand(named)).collect();
        job.handle_all(paths, &mut listing, failures);
    }
    listing.map_or(Ok(()), Output::commit)
}

impl<'a> Job<'a> {
    fn new(args: &'a EverydayArgs, common: &'a Common) -> Result<Self> {
        let is_reading = args.decompress || args.test || args.list;
        let (is_z, is_many) = (args.format == Format::Z, args.files.len() > 1 || args.recursive);
        let is_joined = args.stdout || common.target().is_some();
        refuse_if(
            is_many && matches!(common.target(), Some(Target::Named(_))),
            "-o FILE takes one input; use -c to join several",
        )?;
        refuse_if(
            args.name,
            "-N cannot work, since neither .lzr nor .Z stores a file's name or time; tar stores both",
        )?;
        if args.range.is_some() {
            refuse_if(!args.decompress || args.test || args.list, "--range needs -d, without -t or -l")?;
            refuse_if(
                args.rm,
                "--rm cannot be used with --range, since the rest of the content would be lost",
            )?;
        }
        // `tar -I 'lzwdr -9'` adds -d to the same options, so reading ignores those of writing.
        if !is_reading {
            refuse_if(args.bits.is_some() && !is_z, "-b applies only to --format z")?;
            refuse_if(
                is_z && (args.level.0.is_some() || args.no_reverse || args.rsyncable),
                "-1 to -9, --no-reverse and --rsyncable do not apply to --format z",
            )?;
            refuse_if(
                is_z && is_many && is_joined,
                ".Z files cannot be joined; compress one at a time, or use --format lzr",
            )?;
            if let Some(digits) = &args.long_level {
                let last = &digits[digits.len() - 1..];
                say(format_args!("warning: -{digits} is read as -{last}, since the levels are -1 to -9"));
            }
        }
        let mut settings = Settings::default();
        settings.level = args.level.0.unwrap_or_default();
        settings.reverse = !args.no_reverse;
        settings.rsyncable = args.rsyncable;
        settings.limits = common.limits(args.max_output);
        if settings.limits.memory < Limits::default().memory {
            system::keep_no_freed_memory();
        }
        settings.threads = match args.threads {
            0 => std::thread::available_parallelism().map_or(1, usize::from),
            threads => threads,
        };
        let engine = Engine { backend: common.backend()?, settings, range: args.range.clone() };
        Ok(Self { args, common, engine, suffixes: Suffixes { chosen: args.suffix.as_deref() }, is_reading })
    }

    fn is_walked(&self, named: &Path) -> bool {
        self.args.recursive && named.is_dir()
    }

    /// The files that a name stands for. Inside a directory those are the regular files that
    /// suit the job, listed before any is written.
    fn expand(&self, named: &Path) -> Vec<Result<PathBuf>> {
        if !self.is_walked(named) {
            return vec![Ok(named.to_owned())];
        }
        let suits = |entry: &walkdir::DirEntry| {
            entry.file_type().is_file() && self.suffixes.is_compressed_name(entry.path()) == self.is_reading
        };
        let entries = WalkDir::new(named)
            .sort_by_file_name()
            .into_iter()
            .filter(|entry| entry.as_ref().map_or(true, suits));
        entries.map(|entry| Ok(entry.map_err(|error| describe(&error))?.into_path())).collect()
    }

    /// Handles `paths` in order. For each run of small files, other threads work [`ahead`].
    fn handle_all(&self, paths: Vec<Result<PathBuf>>, listing: &mut Option<Output>, failures: &mut Failures) {
        let Engine { backend, settings, range } = &self.engine;
        let bulk_can_code = self.is_reading || (self.args.format == Format::Lzr && *backend == Backend::Auto);
        let has_drafts = bulk_can_code && settings.threads > 1 && range.is_none() && listing.is_none();
        let mut handle = |path: Result<PathBuf>, draft| {
            failures.note(path.and_then(|path| {
                self.handle(&path, draft, listing.as_mut()).map_err(|error| with_hint(error, &path))
            }));
        };
        let mut small = Vec::new();
        for path in paths {
            let as_small = |path| SmallFile::at(path, self.is_reading, |path| self.will_be_refused(path));
            if let Some(file) = path.as_deref().ok().filter(|_| has_drafts).and_then(as_small) {
                small.push(file);
                continue;
            }
            ahead::for_each(&std::mem::take(&mut small), *settings, self.is_reading, &mut handle);
            handle(path, None);
        }
        ahead::for_each(&small, *settings, self.is_reading, handle);
    }

    /// Whether the output of `path` seems to have no free name, so that to code it ahead would be wasted.
    fn will_be_refused(&self, path: &Path) -> bool {
        if self.args.test || self.args.stdout || self.common.target().is_some() {
            return false;
        }
        self.derived_name(path).is_none_or(|target| match target.symlink_metadata() {
            Ok(_) => !self.common.force,
            Err(error) => error.kind() != io::ErrorKind::NotFound,
        })
    }

    fn handle(&self, path: &Path, draft: Option<Draft>, listing: Option<&mut Output>) -> Result<()> {
        ensure!(
            path == Path::new("-") || !path.is_dir(),
            "{}: is a directory; name the files in it, or take them all with -r",
            printable(path)
        );
        let mut input = Input::open(path)?;
        let name = input.name.clone();
        let is_typed = self.is_reading && input.is_terminal() && !self.common.force;
        ensure!(!is_typed, "compressed data is not read from a terminal; name a file, or use -f");
        if let Some(listing) = listing {
            let (format, original, frames) = self.engine.measure(&mut input).with_context(|| name.clone())?;
            let (compressed, frames) =
                (input.bytes_read, frames.map_or("-".into(), |frames| frames.to_string()));
            let ratio = original as f64 / compressed as f64;
            return Ok(writeln!(
                listing,
                "{compressed:>14} {original:>14} {ratio:>7.3} {frames:>7} {:<6} {name}",
                format.suffix()
            )?);
        }
        if self.args.test {
            input.show_progress(!self.common.quiet);
            self.code(&mut input, draft, &mut io::sink(), false).with_context(|| name.clone())?;
            input.hide_progress();
            if self.args.verbose {
                say(format_args!("{name}: OK"));
            }
            return Ok(());
        }
        self.convert(input, draft)
    }

    /// Compresses or decompresses `input`, unless the `draft` has done that.
    fn code(
        &self,
        input: &mut Input,
        draft: Option<Draft>,
        output: &mut dyn Write,
        may_be_plain: bool,
    ) -> lzwdr::Result<()> {
        match draft {
            Some(draft) if input.has_exactly(&draft.input)? => Ok(output.write_all(&draft.output)?),
            _ if self.is_reading => self.engine.decompress(input, output, may_be_plain),
            _ => self.engine.compress(self.args.format, self.args.bits, input, output),
        }
    }

    fn convert(&self, mut input: Input, draft: Option<Draft>) -> Result<()> {
        let target = self.target(&mut input)?;
        let mut output = Output::create(&target, Some(&input), &[], self.common.force)?;
        output.refuse_terminal(self.is_reading || self.common.force)?;
        input.show_progress(!self.common.quiet && !output.is_terminal());
        // As in `zcat -f`. A file is never made this way, so a plain file cannot pass for a decompressed one.
        let may_be_plain = self.common.force && matches!(target, Target::Stdout);
        let result = self.code(&mut input, draft, &mut output, may_be_plain);
        input.hide_progress();
        result
            .map_err(|error| with_ways_to_save(error, &self.ways_to_save()))
            .with_context(|| input.name.clone())?;

        let sizes = format!(
            "{}: {} -> {} bytes, {}",
            input.name, input.bytes_read, output.bytes_written, output.name
        );
        if self.args.rm && output.is_file() {
            output.commit_and_remove(&input)?;
        } else {
            output.commit()?;
            if self.args.rm && input.path.is_some() && !self.common.quiet {
                say(format_args!("{}: kept, since --rm needs the output to be a file", input.name));
            }
        }
        if self.args.verbose {
            say(sizes);
        }
        Ok(())
    }

    /// The options that could lower this job's need for memory. Threads and frames are not among
    /// them, since those adapt to the limit by themselves.
    fn ways_to_save(&self) -> Vec<(bool, &'static str)> {
        match self.args.format {
            // The file decides what reading it needs.
            _ if self.is_reading => Vec::new(),
            Format::Z => {
                vec![(self.args.bits != Some(10), "a smaller -b"), smaller_backend(self.engine.backend, true)]
            }
            // The encoder has already fallen back to level 1, which uses no backend.
            Format::Lzr => Vec::new(),
        }
    }

    /// The name that the output of `path` gets by default. A file to be read has none without a known suffix.
    fn derived_name(&self, path: &Path) -> Option<PathBuf> {
        if self.is_reading {
            self.suffixes.original_name(path)
        } else {
            Some(self.suffixes.compressed_name(path, self.args.format))
        }
    }

    fn target(&self, input: &mut Input) -> Result<Target> {
        if let Some(target) = self.common.target() {
            return Ok(target);
        }
        // A part of the content must not take the name of the whole, where it could pass for it or replace it.
        let is_unnamed = self.args.stdout || self.args.range.is_some();
        let Some(path) = &input.path.clone().filter(|_| !is_unnamed) else { return Ok(Target::Stdout) };
        if !self.is_reading && self.suffixes.is_compressed_name(path) {
            say(format_args!(
                "{}: warning: compressing it again, though its name says that it is compressed; -d decompresses",
                input.name
            ));
        }
        if let Some(derived) = self.derived_name(path) {
            return Ok(Target::Derived(derived));
        }
        let name = input.name.clone();
        if input.is_seekable() {
            input.read_up_to(4).and_then(|first| refuse_foreign(&first)).with_context(|| name.clone())?;
        }
        let suffixes = self.suffixes.in_words();
        let advice = format!("has no {suffixes} suffix to remove; name the output with -o, or use -c or -S");
        bail!("{name}: {}", textbook_hint(path).unwrap_or(advice))
    }
}

/// Names the command that reads `path`, if it has the suffix of a textbook format.
fn textbook_hint(path: &Path) -> Option<String> {
    let name = AlgorithmName::of_path(path).filter(|&name| name != AlgorithmName::Z)?;
    Some(format!("a .{} file is read by {}", name.suffix(), command_for("lzwdr decode", Some(path))))
}

/// Replaces the general advice for an unknown format, where the name of the file says more.
fn with_hint(error: anyhow::Error, path: &Path) -> anyhow::Error {
    match (error.downcast_ref(), textbook_hint(path)) {
        (Some(Error::BadMagic { .. }), Some(hint)) => anyhow!("{error:#}; {hint}"),
        _ => error,
    }
}

/// A failure to list a directory, in the form of every other error: the name, and then the cause.
fn describe(error: &walkdir::Error) -> anyhow::Error {
    match (error.path(), error.io_error()) {
        (Some(path), Some(cause)) => anyhow!("{}: {cause}", printable(path)),
        _ => anyhow!("{error}"),
    }
}
