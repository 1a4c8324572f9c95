//! The completions for [`bash`], [`zsh`] and [`fish`].
//!
//! The first word after `lzwdr` can be a command or a file. The scripts that clap_complete makes
//! for these shells lose one or the other. So each shell has a short script in this folder,
//! and its `@NAME@` gaps are filled here from the argument definitions.

use clap::{Arg, Command, CommandFactory, ValueHint};

use crate::args::Cli;

/// What can follow an option.
enum Value {
    Nothing,
    File,
    /// One of these words, which are joined by spaces. There are none for a number or other free text.
    Choice(String),
}

impl Value {
    fn of(option: &Arg) -> Self {
        if !option.get_action().takes_values() {
            Self::Nothing
        } else if option.get_value_hint() == ValueHint::AnyPath {
            Self::File
        } else {
            Self::Choice(join(option.get_possible_values(), " ", |value| value.get_name().to_owned()))
        }
    }
}

pub fn bash() -> String {
    let root = root();
    let flags = join(commands(&root), "\n", |(name, command)| {
        format!(
            "            '{name}') choices='{}' ;;",
            options(command).flat_map(spellings).collect::<Vec<_>>().join(" ")
        )
    });
    let mut values = Vec::new();
    for (name, command) in commands(&root) {
        for option in options(command) {
            let pattern = join(spellings(option), " | ", |flag| format!("{name}:{flag}"));
            match Value::of(option) {
                Value::Nothing => {}
                Value::File => values.push(format!("        {pattern}) wants_file=yes ;;")),
                Value::Choice(words) => {
                    let list = if option.get_value_delimiter().is_some() { " last=${word##*,}" } else { "" };
                    values.push(format!("        {pattern}) choices='{words}'{list} ;;"));
                }
            }
        }
    }
    fill(include_str!("lzwdr.bash"), &root).replace("@FLAGS@", &flags).replace("@VALUES@", &values.join("\n"))
}

pub fn zsh() -> String {
    let root = root();
    let specifications = join(commands(&root), "\n", |(name, command)| {
        format!(
            "        '{name}') specifications=(\n{}\n        ) ;;",
            join(options(command), "\n", zsh_lines)
        )
    });
    let described = join(root.get_subcommands(), " ", |command| {
        zsh_quoted(&format!("{}:{}", command.get_name(), command.get_about().unwrap_or_default()))
    });
    fill(include_str!("lzwdr.zsh"), &root)
        .replace("@OPTIONS@", &specifications)
        .replace("@DESCRIBED@", &described)
}

/// An option as zsh's `_arguments` takes it, a line for each spelling: `'--output=[Write to FILE]:file:_files'`.
fn zsh_lines(option: &Arg) -> String {
    let help = option.get_help().unwrap_or_default().to_string().replace('[', r"\[").replace(']', r"\]");
    let is_list = option.get_value_delimiter().is_some();
    join(spellings(option), "\n", |flag| {
        // These marks let the value stand in the same word as the flag, or in the next.
        let mark = if flag.starts_with("--") { '=' } else { '+' };
        let line = match Value::of(option) {
            Value::Nothing => format!("{flag}[{help}]"),
            Value::File => format!("{flag}{mark}[{help}]:file:_files"),
            Value::Choice(words) if words.is_empty() => format!("{flag}{mark}[{help}]:value: "),
            Value::Choice(words) if is_list => {
                format!("{flag}{mark}[{help}]:list:_sequence compadd - {words}")
            }
            Value::Choice(words) => format!("{flag}{mark}[{help}]:value:({words})"),
        };
        format!("            {}", zsh_quoted(&line))
    })
}

fn zsh_quoted(text: &str) -> String {
    format!("'{}'", text.replace('\'', r"'\''"))
}

pub fn fish() -> String {
    let root = root();
    let quoted = |text: &str| format!("'{}'", text.replace('\\', r"\\").replace('\'', r"\'"));
    let mut lines = Vec::new();
    for (name, command) in commands(&root) {
        if !name.is_empty() {
            let about = quoted(&command.get_about().unwrap_or_default().to_string());
            lines.push(format!("complete -c lzwdr -n '__lzwdr_is start' -a {name} -d {about}"));
        }
        for option in options(command) {
            let flags = join(spellings(option), " ", |flag| match flag.strip_prefix("--") {
                Some(long) => format!("-l {long}"),
                None => format!("-s {}", &flag[1..]),
            });
            let value = match Value::of(option) {
                Value::Nothing => String::new(),
                Value::File => " -rF".into(),
                Value::Choice(words) if option.get_value_delimiter().is_some() => {
                    format!(" -xa '(__lzwdr_list {words})'")
                }
                Value::Choice(words) => format!(" -xa '{words}'"),
            };
            let help = quoted(&option.get_help().unwrap_or_default().to_string());
            let place = if name.is_empty() { "start files" } else { name };
            lines.push(format!("complete -c lzwdr -n '__lzwdr_is {place}' {flags}{value} -d {help}"));
        }
    }
    // The patterns of a case have no bars between them in fish.
    let script = fill(include_str!("lzwdr.fish"), &root).replace(" | ", " ");
    script + &lines.join("\n") + "\n"
}

/// Fills the gaps that all the scripts have.
fn fill(script: &str, root: &Command) -> String {
    let with_values = options(root).filter(|option| option.get_action().takes_values()).flat_map(spellings);
    let names = |separator| join(root.get_subcommands(), separator, |command| command.get_name().to_owned());
    script
        .replace("@TAKES_A_VALUE@", &with_values.collect::<Vec<_>>().join(" | "))
        .replace("@IS_A_COMMAND@", &names(" | "))
        .replace("@COMMANDS@", &names(" "))
}

/// The definitions, with the options of every command copied into each.
fn root() -> Command {
    let mut root = Cli::command();
    root.build();
    root
}

/// Each command with its name. Everyday compression has the empty name.
fn commands(root: &Command) -> impl Iterator<Item = (&str, &Command)> {
    [("", root)].into_iter().chain(root.get_subcommands().map(|command| (command.get_name(), command)))
}

fn options(command: &Command) -> impl Iterator<Item = &Arg> {
    command.get_arguments().filter(|arg| !arg.is_positional() && !arg.is_hide_set())
}

/// Every way to write an option, such as `-c`, `--stdout` and `--to-stdout`.
fn spellings(option: &Arg) -> Vec<String> {
    let longs = option.get_long_and_visible_aliases().into_iter().flatten().map(|name| format!("--{name}"));
    option.get_short().map(|letter| format!("-{letter}")).into_iter().chain(longs).collect()
}

fn join<T>(items: impl IntoIterator<Item = T>, separator: &str, text: impl Fn(T) -> String) -> String {
    items.into_iter().map(text).collect::<Vec<_>>().join(separator)
}
