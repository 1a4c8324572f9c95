//! The options of `compare`: [`CompareArgs`].

use std::path::PathBuf;

use clap::Args;

use super::{AlgorithmName, CleanupName, size};

pub const EXAMPLES: &str = "\
Examples:
  lzwdr compare book.txt                       every backend on LZWdR
  lzwdr compare --backend auto -a lzwdr,lzw,lz78,lz77 --csv book.txt
  lzwdr compare --dict-size 4K,64K,1M --cleanup none,reset,prune --html page.html book.txt";

#[derive(Args)]
pub struct CompareArgs {
    /// The files to measure on. Each is read into memory
    #[arg(value_name = "FILE", required = true)]
    pub files: Vec<PathBuf>,

    /// The algorithms, separated by commas
    #[arg(
        short,
        long = "algorithm",
        value_name = "LIST",
        value_delimiter = ',',
        ignore_case = true,
        default_value = "lzwdr",
        help_heading = "What to compare"
    )]
    pub algorithms: Vec<AlgorithmName>,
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

    /// Print the rows as a JSON array
    #[arg(long, help_heading = "Results", conflicts_with = "csv")]
    pub json: bool,
    /// Print the rows as CSV
    #[arg(long, help_heading = "Results")]
    pub csv: bool,
    /// Also write a self-contained page with charts
    #[arg(long, value_name = "FILE", help_heading = "Results")]
    pub html: Option<PathBuf>,
}
