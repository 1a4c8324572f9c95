//! The options of `encode` and `decode`: [`TextbookArgs`], and the [`Algorithm`] that they ask for.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use lzwdr::image::Format;
use lzwdr::textbook::{Algorithm, Cleanup, Initial, LzwdrOptions, Order};

use super::size;
use crate::failure::{Usage, refuse_if};
use crate::files::has_suffix;

pub const ENCODE_EXAMPLES: &str = "\
Examples:
  lzwdr encode notes.txt                                 write notes.txt.lzwdr
  lzwdr encode --alphabet AB --trace steps annex.txt     the course's worked example
  lzwdr encode --alphabet AB --html page.html annex.txt  step through it in a browser
  lzwdr encode --check mine.txt notes.txt                find the mistake in your own list
  lzwdr encode --check lists/ --csv notes.txt            mark the lists of a class
  lzwdr encode --cleanup prune --trace none --json book  statistics for a program to read
  lzwdr encode -a lzw --dict-size 2^12 notes.txt         write notes.txt.lzw
  lzwdr encode -a lzw --list --alphabet AB -o - ab.txt   a textbook's exercise in LZW
  lzwdr encode -a gif-lzw --min-code-size 4 pixels       write pixels.giflzw";

pub const DECODE_EXAMPLES: &str = "\
A code list does not record its options: give the ones that `encode` had.

Examples:
  lzwdr decode notes.txt.lzwdr                 write notes.txt.dec
  lzwdr decode --alphabet AB -q -o - list.txt  print what a pasted list says
  lzwdr -x carta.tex.cod                       write carta.tex.dec";

#[derive(Args)]
pub struct TextbookArgs {
    /// The input; `-` is standard input
    pub file: PathBuf,
    /// The codec [default: lzwdr, or for `decode` what the suffix says]
    #[arg(short, long, ignore_case = true, value_name = "NAME")]
    pub algorithm: Option<AlgorithmName>,
    /// Read the input in blocks of SIZE, at most 64M; it never changes the output
    #[arg(long, value_name = "SIZE", default_value = "64K", value_parser = size::block)]
    pub block_size: u32,

    /// The most patterns, up to 2^24; for lzw and z a power of two [default: 2^16]
    #[arg(long, value_name = "SIZE", value_parser = size::dictionary, help_heading = "Dictionary")]
    dict_size: Option<u32>,
    /// What to do when the dictionary fills [default: none]
    #[arg(long, ignore_case = true, value_name = "RULE", help_heading = "Dictionary")]
    cleanup: Option<CleanupName>,
    /// Number the new patterns as the worked example or as the pseudocode does [default: grouped]
    #[arg(long, ignore_case = true, help_heading = "Dictionary")]
    order: Option<OrderName>,
    /// Learn no reversals, which gives the algorithm LZAP
    #[arg(long, help_heading = "Dictionary")]
    no_reverse: bool,
    /// Start with all 256 bytes or with nothing [default: bytes]
    #[arg(
        long,
        ignore_case = true,
        value_name = "KIND",
        help_heading = "Dictionary",
        conflicts_with = "alphabet"
    )]
    initial: Option<InitialName>,
    /// Start with only these bytes, numbered from 1, or for lzw from --first-code
    #[arg(long, value_name = "BYTES", help_heading = "Dictionary")]
    alphabet: Option<OsString>,
    /// Also start with the patterns learnt from FILE
    #[arg(long, value_name = "FILE", help_heading = "Dictionary")]
    pub prime: Option<PathBuf>,

    /// For lzw: write and read the codes in decimal
    #[arg(long, help_heading = "Exercises")]
    pub list: bool,
    /// With --list: the code of the first letter [default: 0]
    #[arg(long, value_name = "0|1", value_parser = clap::value_parser!(u32).range(0..=1), help_heading = "Exercises")]
    first_code: Option<u32>,
    /// For lz78: write and read the bits as the characters 0 and 1
    #[arg(long, help_heading = "Exercises")]
    pub bits: bool,

    /// For gif-lzw: the bits of a literal, 2 to 8, or 1 to 11 for `decode` [default: 8]
    #[arg(long, value_name = "BITS", value_parser = clap::value_parser!(u8).range(1..=11), help_heading = "Image streams")]
    min_code_size: Option<u8>,
    /// For pdf-lzw: whether the codes grow wider one code early [default: 1]
    #[arg(long, value_name = "0|1", value_parser = clap::value_parser!(u8).range(0..=1), help_heading = "Image streams")]
    early_change: Option<u8>,

    /// Show each pattern found, each step, or nothing
    #[arg(long, ignore_case = true, default_value = "found", value_name = "WHAT", help_heading = "Report")]
    pub trace: Trace,
    /// How many statistics to show
    #[arg(long, ignore_case = true, default_value = "basic", value_name = "WHICH", help_heading = "Report")]
    pub stats: Stats,
    /// Replace the report with one JSON object
    #[arg(long, help_heading = "Report")]
    pub json: bool,
}

#[derive(Args)]
pub struct EncodeArgs {
    #[command(flatten)]
    pub textbook: TextbookArgs,
    /// Write no file, but find where and why the code list in LIST differs from the right one; for a
    /// class, give it many times or name a directory
    #[arg(long, value_name = "LIST", help_heading = "For students")]
    pub check: Vec<PathBuf>,
    /// Print the results of --check as a table, with one row for each list
    #[arg(long, help_heading = "For students", requires = "check", conflicts_with = "json")]
    pub csv: bool,
    /// Also write a web page that steps through the run
    #[arg(long, value_name = "PAGE", help_heading = "For students", conflicts_with = "check")]
    pub html: Option<PathBuf>,
    /// Also write the final dictionary, one code and its pattern to a line
    #[arg(long, value_name = "FILE", help_heading = "For students", conflicts_with = "check")]
    pub dump_dictionary: Option<PathBuf>,
}

#[derive(Args)]
pub struct DecodeArgs {
    /// The same as `decode`, so here it changes nothing
    #[arg(short = 'x', hide = true)]
    _redundant_x: bool,
    /// Accept a code list that lacks the final 0
    #[arg(long)]
    pub allow_unterminated: bool,
    /// Fail rather than write more than SIZE
    #[arg(long, value_name = "SIZE", value_parser = size::parse)]
    pub max_output: Option<u64>,
    /// Stop after exactly SIZE bytes, which is the size of the image
    #[arg(long, value_name = "SIZE", value_parser = size::parse, help_heading = "Image streams")]
    pub length: Option<u64>,
    #[command(flatten)]
    pub textbook: TextbookArgs,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum AlgorithmName {
    Lzwdr,
    Lzw,
    Z,
    Lz78,
    Lz77,
    GifLzw,
    TiffLzw,
    PdfLzw,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum CleanupName {
    None,
    Reset,
    Prune,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum OrderName {
    Grouped,
    Interleaved,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum InitialName {
    Bytes,
    Empty,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Trace {
    Found,
    Steps,
    None,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Stats {
    Basic,
    Full,
    None,
}

/// An option's value as it is typed.
pub fn name_of(value: impl ValueEnum) -> String {
    value.to_possible_value().map(|value| value.get_name().to_owned()).unwrap_or_default()
}

impl AlgorithmName {
    /// The algorithm whose suffix `path` has.
    pub fn of_path(path: &Path) -> Option<Self> {
        Self::value_variants().iter().copied().find(|name| has_suffix(path, name.suffix()))
    }

    pub fn suffix(self) -> &'static str {
        match self {
            Self::Lzwdr => "lzwdr",
            Self::Lzw => "lzw",
            Self::Z => "Z",
            Self::Lz78 => "cod",
            Self::Lz77 => "lz77",
            Self::GifLzw => "giflzw",
            Self::TiffLzw => "tifflzw",
            Self::PdfLzw => "pdflzw",
        }
    }

    pub fn is_image(self) -> bool {
        matches!(self, Self::GifLzw | Self::TiffLzw | Self::PdfLzw)
    }

    pub fn has_backend(self) -> bool {
        self != Self::Lz77 && !self.is_image()
    }

    pub fn has_dict_size(self) -> bool {
        matches!(self, Self::Lzwdr | Self::Lzw | Self::Z)
    }

    /// The width of the codes in a dictionary of `dict_size`.
    fn code_bits(self, dict_size: u32, narrowest: u32, widest: u32) -> Result<u32, Usage> {
        let is_allowed = dict_size.is_power_of_two() && (narrowest..=widest).contains(&dict_size.ilog2());
        let message = format!(
            "--dict-size for {} must be a power of two from 2^{narrowest} to 2^{widest}",
            name_of(self)
        );
        refuse_if(!is_allowed, message).map(|()| dict_size.ilog2())
    }

    /// The algorithm with a dictionary of `dict_size` and `cleanup`, as far as they apply.
    pub fn with(self, dict_size: u32, cleanup: CleanupName) -> Result<Algorithm, Usage> {
        Ok(match self {
            Self::Lzwdr => Algorithm::Lzwdr(lzwdr_options(dict_size, cleanup)),
            Self::Lzw => Algorithm::Lzw { bits: self.code_bits(dict_size, 9, 24)? },
            Self::Z => Algorithm::UnixZ { bits: self.code_bits(dict_size, 10, 16)? },
            Self::Lz78 => Algorithm::Lz78,
            Self::Lz77 => Algorithm::Lz77,
            Self::GifLzw => Algorithm::ImageLzw { format: gif(8)?, length: None },
            Self::TiffLzw => Algorithm::ImageLzw { format: Format::TIFF, length: None },
            Self::PdfLzw => Algorithm::ImageLzw { format: Format::pdf(true), length: None },
        })
    }
}

fn lzwdr_options(dict_size: u32, cleanup: CleanupName) -> LzwdrOptions {
    let mut options = LzwdrOptions::default();
    options.dict_size = dict_size;
    options.cleanup = match cleanup {
        CleanupName::None => Cleanup::None,
        CleanupName::Reset => Cleanup::Reset,
        CleanupName::Prune => Cleanup::Prune,
    };
    options
}

fn gif(min_code_size: u8) -> Result<Format, Usage> {
    Format::gif(min_code_size).map_err(|error| Usage(error.to_string()))
}

impl TextbookArgs {
    pub fn min_code_size(&self) -> u8 {
        self.min_code_size.unwrap_or(8)
    }

    pub fn early_change(&self) -> u8 {
        self.early_change.unwrap_or(1)
    }

    pub fn dict_size(&self) -> u32 {
        self.dict_size.unwrap_or(LzwdrOptions::default().dict_size)
    }

    pub fn cleanup(&self) -> CleanupName {
        self.cleanup.unwrap_or(CleanupName::None)
    }

    /// Refuses any option that the algorithm `name` does not have.
    fn refuse_misplaced(&self, name: AlgorithmName, decode: Option<&DecodeArgs>) -> Result<(), Usage> {
        let (is_lzwdr, is_lzw) = (name == AlgorithmName::Lzwdr, name == AlgorithmName::Lzw);
        for (option, is_given, applies) in [
            ("--dict-size", self.dict_size.is_some(), name.has_dict_size()),
            ("--cleanup", self.cleanup.is_some(), is_lzwdr),
            ("--order", self.order.is_some(), is_lzwdr),
            ("--no-reverse", self.no_reverse, is_lzwdr),
            ("--initial", self.initial.is_some(), is_lzwdr),
            ("--alphabet", self.alphabet.is_some(), is_lzwdr || is_lzw),
            ("--list", self.list, is_lzw),
            ("--first-code", self.first_code.is_some(), is_lzw),
            ("--bits", self.bits, name == AlgorithmName::Lz78),
            ("--prime", self.prime.is_some(), is_lzwdr),
            ("--allow-unterminated", decode.is_some_and(|args| args.allow_unterminated), is_lzwdr),
            ("--min-code-size", self.min_code_size.is_some(), name == AlgorithmName::GifLzw),
            ("--early-change", self.early_change.is_some(), name == AlgorithmName::PdfLzw),
            ("--length", decode.is_some_and(|args| args.length.is_some()), name.is_image()),
        ] {
            refuse_if(is_given && !applies, format_args!("{option} does not apply to {}", name_of(name)))?;
        }
        refuse_if(
            is_lzw && !self.list && (self.alphabet.is_some() || self.first_code.is_some()),
            "for lzw, --alphabet and --first-code need --list",
        )
    }

    /// The algorithm `name` with these options and any that only `decode` has, but without a priming sample yet.
    pub fn to_algorithm(&self, name: AlgorithmName, decode: Option<&DecodeArgs>) -> Result<Algorithm, Usage> {
        self.refuse_misplaced(name, decode)?;
        let letters = self.alphabet.as_ref().map(|letters| letters.as_encoded_bytes().to_vec());
        let image = |format| Algorithm::ImageLzw { format, length: decode.and_then(|args| args.length) };
        Ok(match name {
            AlgorithmName::Lzwdr => {
                let mut options = lzwdr_options(self.dict_size(), self.cleanup());
                options.order = if self.order == Some(OrderName::Interleaved) {
                    Order::Interleaved
                } else {
                    Order::Grouped
                };
                options.reverse = !self.no_reverse;
                options.allow_unterminated = decode.is_some_and(|args| args.allow_unterminated);
                options.initial = match (letters, self.initial) {
                    (Some(letters), _) => Initial::Alphabet(letters),
                    (None, Some(InitialName::Empty)) => Initial::Empty,
                    (None, _) => Initial::Bytes,
                };
                Algorithm::Lzwdr(options)
            }
            AlgorithmName::Lzw if self.list => {
                let alphabet = letters.unwrap_or_else(|| (0..=u8::MAX).collect());
                let bits = name.code_bits(self.dict_size(), alphabet.len().max(1).ilog2() + 1, 24)?;
                Algorithm::LzwList { bits, alphabet, first_code: self.first_code.unwrap_or(0) }
            }
            AlgorithmName::Lz78 if self.bits => Algorithm::Lz78Bits,
            AlgorithmName::GifLzw => image(gif(self.min_code_size())?),
            AlgorithmName::TiffLzw => image(Format::TIFF),
            AlgorithmName::PdfLzw => image(Format::pdf(self.early_change() == 1)),
            _ => name.with(self.dict_size(), self.cleanup())?,
        })
    }
}
