//! Why a run of `encode` or `decode` went wrong, and what cures it: [`Evidence`].

use anyhow::anyhow;
use lzwdr::textbook::{Algorithm, Summary};
use lzwdr::{Error, Limits, Position};
use lzwdr_check::{count_numbers, is_binary};

use super::alphabet;
use super::excerpt::Excerpt;
use super::image_file;
use super::report::Setup;
use super::retry;
use crate::args::{AlgorithmName, Format};
use crate::everyday::{format_of, refuse_foreign};
use crate::failure::{
    LIST_OPTIONS, command_for, say, smaller_backend, warn_of_reserved_flags, with_ways_to_save,
};
use crate::files::Input;

/// What is kept of the input in case something goes wrong.
#[derive(Default)]
pub struct Evidence {
    /// The start of a decoder's input, and how long it may get.
    head: Excerpt,
    most: usize,
    /// The block in which the codec failed. Until then it is empty, and starts where the next block will.
    failed: Excerpt,
}

impl Evidence {
    pub fn new(setup: &Setup<'_>) -> Self {
        Self { most: if setup.is_decoding { retry::KEPT } else { 0 }, ..Self::default() }
    }

    /// Takes note of the `block` that the codec has just been given.
    pub fn note(&mut self, block: &[u8], has_failed: bool) {
        self.head.extend(block, self.most);
        if has_failed { self.failed.bytes = block.to_vec() } else { self.failed.start += block.len() as u64 }
    }

    /// Whether the input starts with this `block`, and that is the start of a whole GIF, TIFF or PDF file.
    pub fn starts_image_file(&self, block: &[u8]) -> bool {
        self.head.bytes.is_empty() && image_file::refuse(block).is_err()
    }

    /// An error if a decoder was given such a file.
    pub fn refuse_image_file(&mut self, input: &mut Input) -> anyhow::Result<()> {
        if let Some(magic) = image_file::magic_that_starts_with(&self.head.bytes) {
            self.head.read_on(input, magic.len().min(self.most));
        }
        image_file::refuse(&self.head.bytes)
    }

    /// Adds the cause and the cure to `error`. That may take a little more of the `input`.
    pub fn explain(
        mut self,
        error: Error,
        input: &mut Input,
        setup: &Setup<'_>,
        limits: Limits,
    ) -> anyhow::Error {
        // A valid file of LZ77 can start with any bytes, so those explain only a fault in the data.
        let is_in_data =
            !matches!(error, Error::Io(_) | Error::OutputLimit { .. } | Error::MemoryLimit { .. });
        if is_in_data && let Err(foreign) = refuse_foreign(&self.head.bytes) {
            return foreign.into();
        }
        let other_format = format_of(&self.head.bytes)
            .filter(|&format| format != Format::Z || setup.name != AlgorithmName::Z);
        match (&error, other_format) {
            _ if !is_in_data => with_cure(error, setup),
            (_, Some(format)) => {
                anyhow!(
                    "it is in .{} format, which {} reads",
                    format.suffix(),
                    command_for("lzwdr -d", input.path.as_deref())
                )
            }
            (Error::NotInAlphabet { .. }, _) => {
                self.failed.read_on(input, self.failed.bytes.len() + alphabet::LOOK_AHEAD);
                alphabet::explain(error, &self.failed.bytes, self.failed.start)
            }
            (Error::UnexpectedText { .. }, _) if setup.args.bits => {
                anyhow!("{error}; without --bits, the input may be any bytes")
            }
            // These are the widths in the header of packed LZW that are not also white space.
            (Error::UnexpectedText { .. }, _)
                if setup.args.list && matches!(self.head.bytes.first(), Some(14..=24)) =>
            {
                anyhow!("it is not text, so it may be packed: leave out --list")
            }
            (Error::BadField { offset: 0, .. }, _)
                if setup.name == AlgorithmName::Lzw && count_numbers(&self.head.bytes) > Some(0) =>
            {
                anyhow!("{error}; if it is a list of decimal codes, add --list")
            }
            (Error::UnexpectedText { .. } | Error::AmbiguousTitle { .. } | Error::Unterminated { .. }, _)
                if is_binary(&self.head.bytes) =>
            {
                anyhow!(
                    "it is binary, but a code list is text: write the codes in decimal, or name its algorithm with -a"
                )
            }
            (Error::Image(_), _) if setup.name == AlgorithmName::GifLzw => {
                anyhow!("{error}; check --min-code-size")
            }
            (Error::Image(_), _) if setup.name == AlgorithmName::PdfLzw => {
                anyhow!("{error}; check --early-change")
            }
            (Error::UnknownListCode { position, .. }, _) => {
                self.head.read_on(input, self.most);
                anyhow!("{error}; {}", self.list_advice(*position, setup, limits))
            }
            _ => with_cure(error, setup),
        }
    }

    /// Warns of anything doubtful in an input that was read to its end.
    pub fn warn_after_success(
        &mut self,
        summary: &Summary,
        input: &Input,
        setup: &Setup<'_>,
        limits: Limits,
    ) {
        if setup.is_decoding && setup.name.is_image() && !summary.has_ended {
            say(format_args!(
                "{}: warning: the stream has no END code, so it may be cut short; --length says where it ends",
                input.name
            ));
        }
        warn_of_reserved_flags(&input.name, summary.reserved_flags);
        if let Some(position) = summary.mismatch {
            self.warn_of_mismatch(position, input, setup, limits);
        }
    }

    /// Warns of a list that was read to its end, but that no encoder with these options would have written.
    pub fn warn_of_mismatch(&mut self, position: Position, input: &Input, setup: &Setup<'_>, limits: Limits) {
        self.head.is_last = self.head.bytes.len() as u64 == input.bytes_read;
        say(format_args!(
            "{}: warning: an encoder with these options would not have written the code at {position}, \
             so the output is probably wrong; {}",
            input.name,
            self.list_advice(position, setup, limits)
        ));
    }

    /// What to do about a list that went wrong at `fault`.
    fn list_advice(&self, fault: Position, setup: &Setup<'_>, limits: Limits) -> String {
        match &setup.algorithm {
            Algorithm::Lzwdr(options) => retry::advice(&self.head, fault.offset, options, limits),
            _ => Some("check --alphabet, --first-code and --dict-size".into()),
        }
        .unwrap_or_else(|| format!("check that {LIST_OPTIONS} are as they were for encode"))
    }
}

/// A decoder cannot choose its dictionary's size, and only that of LZWdR uses a backend.
pub fn with_cure(error: Error, setup: &Setup<'_>) -> anyhow::Error {
    let ways = [
        (!setup.is_decoding && setup.name.has_dict_size(), "a smaller --dict-size"),
        smaller_backend(setup.backend, !setup.is_decoding || setup.name == AlgorithmName::Lzwdr),
    ];
    with_ways_to_save(error, &ways)
}
