//! What has to be read from the words of the command line themselves, since the parser forgets
//! how flags were grouped: [`spell_out_x`] and [`long_level`].

use std::ffi::OsString;

use clap::CommandFactory;

use super::Cli;

/// The words that are groups of short flags, such as `-9kT2`. Each comes with its index and its
/// flags, without the dash and without an option's value: here `9kT`.
fn flag_groups(words: &[OsString]) -> Vec<(usize, String)> {
    let command = Cli::command();
    let options = || command.get_arguments().filter(|arg| arg.get_action().takes_values());
    let takes_value = |letter| options().any(|arg| arg.get_short() == Some(letter));
    let mut groups = Vec::new();
    let mut words = words.iter().map(|word| word.to_string_lossy()).enumerate().skip(1);
    while let Some((index, word)) = words.next().filter(|(_, word)| word != "--") {
        let mut is_value_next = false;
        if let Some(name) = word.strip_prefix("--") {
            is_value_next = options().any(|arg| arg.get_long() == Some(name));
        } else if let Some(letters) = word.strip_prefix('-') {
            let flags = letters.split_inclusive(takes_value).next().unwrap_or_default();
            is_value_next = flags == letters && flags.ends_with(takes_value);
            groups.push((index, flags.to_owned()));
        }
        if is_value_next {
            words.next();
        }
    }
    groups
}

/// The digits of a flag such as `-12`. It looks like one level, but it is `-1` and then `-2`.
pub fn long_level(words: &[OsString]) -> Option<String> {
    flag_groups(words).iter().find_map(|(_, flags)| {
        flags.split(|flag: char| !flag.is_ascii_digit()).find(|digits| digits.len() > 1).map(str::to_owned)
    })
}

/// Turns `-x`, wherever it stands among the options, into the `decode` command. After a command
/// it stays as it is: `decode` accepts it, and the others refuse it.
pub fn spell_out_x(mut words: Vec<OsString>) -> Vec<OsString> {
    let group = flag_groups(&words).into_iter().find(|(_, flags)| flags.trim_matches(['f', 'q']) == "x");
    if let Some((index, _)) = group.filter(|&(index, _)| !has_command(&words[..index])) {
        let rest = words.remove(index).to_string_lossy().replace('x', "");
        if rest != "-" {
            words.insert(index, rest.into());
        }
        words.insert(1, "decode".into());
    }
    words
}

/// Whether the start of a command line names a command. The parser decides, since a word such
/// as `decode` can also be the value of an option, as in `-o decode`.
fn has_command(words: &[OsString]) -> bool {
    Cli::command()
        .ignore_errors(true)
        .try_get_matches_from(words)
        .is_ok_and(|matches| matches.subcommand().is_some())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn x_means_decode_wherever_it_is_an_option() {
        let spell =
            |line: &str| spell_out_x(line.split(' ').map(OsString::from).collect()).join(" ".as_ref());
        assert_eq!(spell("lzwdr -q -x a.cod"), "lzwdr decode -q a.cod");
        assert_eq!(spell("lzwdr -xf a.cod"), "lzwdr decode -f a.cod");
        assert_eq!(spell("lzwdr -- -x"), "lzwdr -- -x");
        assert_eq!(spell("lzwdr -S -x a"), "lzwdr -S -x a");
    }
}
