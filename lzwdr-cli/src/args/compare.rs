//! The options of `compare`: [`CompareArgs`].

use std::path::PathBuf;

use clap::builder::PossibleValue;
use clap::{Args, ValueEnum, value_parser};

use super::{AlgorithmName, CleanupName, size};

pub const EXAMPLES: &str = "\
Examples:
  lzwdr compare book.txt                       every backend on LZWdR
  lzwdr compare --backend auto -a lzwdr,lzw,lz78,lz77 --csv book.txt
  lzwdr compare --backend auto -a lzr --level 1,6,9 --reversals yes,no --markdown corpus/
  lzwdr compare --dict-size 4K,64K,1M --cleanup none,reset,prune --html page.html book.txt";

#[derive(Args)]
pub struct CompareArgs {
    /// The files to measure on; a directory stands for its files. Each is read into memory
    #[arg(value_name = "FILE", required = true)]
    pub files: Vec<PathBuf>,

    /// The algorithms, separated by commas; lzr is the container
    #[arg(
        short,
        long = "algorithm",
        value_name = "LIST",
        value_delimiter = ',',
        ignore_case = true,
        default_value = "lzwdr",
        help_heading = "What to compare"
    )]
    pub algorithms: Vec<Method>,
    /// The dictionary sizes, for lzwdr, lzw and z
    #[arg(long = "dict-size", value_name = "LIST", value_delimiter = ',', value_parser = size::dictionary, default_value = "2^16", help_heading = "What to compare")]
    pub dict_sizes: Vec<u32>,
    /// The cleanups, for lzwdr
    #[arg(
        long = "cleanup",
        value_name = "LIST",
        value_delimiter = ',',
        ignore_case = true,
        default_value = "none",
        help_heading = "What to compare"
    )]
    pub cleanups: Vec<CleanupName>,
    /// The levels from 1 to 9, for lzr [default: that of everyday compression]
    #[arg(long = "level", value_name = "LIST", value_delimiter = ',', value_parser = value_parser!(u32).range(1..=9), help_heading = "What to compare")]
    pub levels: Vec<u32>,
    /// Whether to learn reversals, for lzwdr and lzr
    #[arg(long, value_name = "LIST", value_delimiter = ',', ignore_case = true, default_value = "yes")]
    #[arg(help_heading = "What to compare")]
    pub reversals: Vec<ReversalChoice>,
    /// Time N rounds; ranks take 5 or more [default: as many as the ranks need]
    #[arg(long, value_name = "N", value_parser = value_parser!(u16).range(1..), help_heading = "What to compare")]
    pub runs: Option<u16>,

    #[command(flatten)]
    pub form: Form,
    /// Also write a self-contained page with charts
    #[arg(long, value_name = "FILE", help_heading = "Results")]
    pub html: Option<PathBuf>,
}

// The form of the results. At most one is set, and none means the plain table.
#[derive(Args)]
#[group(multiple = false)]
pub struct Form {
    /// Print the rows as a JSON array
    #[arg(long, help_heading = "Results")]
    pub json: bool,
    /// Print the rows as CSV
    #[arg(long, help_heading = "Results")]
    pub csv: bool,
    /// Print the tables in Markdown
    #[arg(long, help_heading = "Results")]
    pub markdown: bool,
    /// Print the tables in LaTeX, for the body of a document
    #[arg(long, help_heading = "Results")]
    pub latex: bool,
}

impl Form {
    pub fn is_plain(&self) -> bool {
        !(self.json || self.csv || self.markdown || self.latex)
    }
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum ReversalChoice {
    Yes,
    No,
}

/// What `--algorithm` can name here: a textbook codec, or the container, which `encode` does not have.
#[derive(Clone, Copy, PartialEq)]
pub enum Method {
    Textbook(AlgorithmName),
    Container,
}

impl ValueEnum for Method {
    fn value_variants<'a>() -> &'a [Self] {
        use AlgorithmName::{GifLzw, Lz77, Lz78, Lzw, Lzwdr, PdfLzw, TiffLzw, Z};
        use Method::{Container, Textbook};
        &[
            Textbook(Lzwdr),
            Textbook(Lzw),
            Textbook(Z),
            Textbook(Lz78),
            Textbook(Lz77),
            Textbook(GifLzw),
            Textbook(TiffLzw),
            Textbook(PdfLzw),
            Container,
        ]
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        match self {
            Self::Textbook(name) => name.to_possible_value(),
            Self::Container => Some(PossibleValue::new("lzr")),
        }
    }
}
