//! The options of everyday compression: [`EverydayArgs`].

use std::ops::Range;
use std::path::PathBuf;

use clap::{Arg, ArgAction, ArgMatches, Args, Command, FromArgMatches, ValueEnum};
use lzwdr::Level;

use super::size;

#[derive(Args)]
pub struct EverydayArgs {
    /// The files to work on. With none, or with `-`, filter standard input to standard output
    #[arg(value_name = "FILE")]
    pub files: Vec<PathBuf>,

    /// Decompress .lzr or .Z, known by content
    #[arg(short, long, visible_alias = "uncompress", help_heading = "What to do")]
    pub decompress: bool,
    /// Compress (the default), even after -d, -t or -l
    #[arg(short = 'z', long, help_heading = "What to do", overrides_with_all = ["decompress", "test", "list"])]
    compress: bool,
    /// Check that the files decompress, and write nothing
    #[arg(short, long, help_heading = "What to do", conflicts_with = "output")]
    pub test: bool,
    /// Show the sizes of compressed files
    #[arg(short, long, help_heading = "What to do", conflicts_with_all = ["test", "output"])]
    pub list: bool,
    /// Print the man page, or completions for a shell
    #[arg(
        long,
        value_name = "WHAT",
        ignore_case = true,
        help_heading = "What to do",
        conflicts_with = "files"
    )]
    pub generate: Option<Generated>,

    /// Write to standard output
    #[arg(short = 'c', long, visible_alias = "to-stdout", help_heading = "Files", conflicts_with = "output")]
    pub stdout: bool,
    /// Keep the input (the default)
    #[arg(short, long, help_heading = "Files", overrides_with = "rm")]
    keep: bool,
    /// Remove the input once the output is safely on disk
    #[arg(long, help_heading = "Files")]
    pub rm: bool,
    /// Add SUFFIX to compressed files instead of .lzr or .Z; with -d, remove it
    #[arg(short = 'S', long, allow_hyphen_values = true, value_parser = parse_suffix, help_heading = "Files")]
    pub suffix: Option<String>,
    /// Accepted as in gzip; a file's name and time are never stored
    #[arg(short, long, help_heading = "Files", overrides_with = "name")]
    no_name: bool,
    /// This is gzip's flag for storing the name. It is known only so that it can be refused with a reason.
    #[arg(short = 'N', long, hide = true)]
    pub name: bool,
    /// Work on the files in directories, at any depth
    #[arg(short, long, help_heading = "Files")]
    pub recursive: bool,
    /// Print each file's sizes
    #[arg(short, long, help_heading = "Files")]
    pub verbose: bool,
    /// With -d, write only these bytes of the content, to standard output or -o; START: runs to the end
    #[arg(long, value_name = "START:LENGTH", value_parser = size::range, help_heading = "Files")]
    pub range: Option<Range<u64>>,
    /// Fail rather than decompress a file to more than SIZE
    #[arg(long, value_name = "SIZE", value_parser = size::parse, help_heading = "Files")]
    pub max_output: Option<u64>,

    #[command(flatten)]
    pub level: LevelFlags,
    /// The digits of a level that does not exist, such as `-12`.
    #[arg(skip)]
    pub long_level: Option<String>,
    /// The most threads to use; 0 is all cores
    #[arg(short = 'T', long, value_name = "N", default_value_t = 0, help_heading = COMPRESSION)]
    pub threads: usize,
    /// Use no reversed phrases
    #[arg(long, help_heading = COMPRESSION)]
    pub no_reverse: bool,
    /// Cut frames where the content says, so that an edit changes only the frames near it
    #[arg(long, help_heading = COMPRESSION)]
    pub rsyncable: bool,
    /// The format to write
    #[arg(long, default_value = "lzr", ignore_case = true, help_heading = COMPRESSION)]
    pub format: Format,
    /// The widest code of `--format z`, 10 to 16 [default: 16]
    #[arg(short, long, value_parser = clap::value_parser!(u32).range(10..=16), help_heading = COMPRESSION)]
    pub bits: Option<u32>,
}

const COMPRESSION: &str = "Compression";

fn parse_suffix(text: &str) -> Result<String, &'static str> {
    if text.is_empty() || text.contains(std::path::is_separator) {
        return Err("expected the end of a file's name, such as .lz");
    }
    Ok(text.into())
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Format {
    Lzr,
    Z,
}

impl Format {
    pub fn suffix(self) -> &'static str {
        match self {
            Self::Lzr => "lzr",
            Self::Z => "Z",
        }
    }
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Generated {
    Man,
    Bash,
    Zsh,
    Fish,
    Powershell,
}

/// The last of `-1` to `-9` that was given.
pub struct LevelFlags(pub Option<Level>);

const LEVELS: [&str; 9] = ["1", "2", "3", "4", "5", "6", "7", "8", "9"];

impl Args for LevelFlags {
    fn augment_args(command: Command) -> Command {
        command.args(LEVELS.into_iter().zip('1'..).map(|(id, digit)| {
            let flag = Arg::new(id)
                .short(digit)
                .action(ArgAction::SetTrue)
                .overrides_with_all(LEVELS)
                .help_heading(COMPRESSION);
            match digit {
                '1' => {
                    flag.long("fast").help("Compress fastest. -2 to -8 lie between, and -6 is the default")
                }
                '9' => flag.long("best").help("Compress smallest"),
                _ => flag.hide(true),
            }
        }))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl FromArgMatches for LevelFlags {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        Ok(Self(
            LEVELS
                .into_iter()
                .zip(1..)
                .find(|(id, _)| matches.get_flag(id))
                .and_then(|(_, number)| Level::new(number).ok()),
        ))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|flags| *self = flags)
    }
}
