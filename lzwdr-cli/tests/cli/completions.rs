//! The completions, tried by pressing Tab in a real shell. zsh's `zpty` module is the terminal for
//! both shells, so these tests are `#[ignore]`d, and `.ci/run` installs zsh and includes them.

use crate::{Outcome, Sandbox};

/// What is typed before Tab, and the arguments that the shell then passes, joined by `|`.
const CASES: [(&str, &str); 22] = [
    ("enc", "encode"),
    ("-q enc", "-q|encode"),
    ("my", "my file.txt"),
    ("--to-s", "--to-stdout"),
    ("a.txt d", "a.txt|data.bin"),
    ("a.txt data.bin --recu", "a.txt|data.bin|--recursive"),
    ("-o my", "-o|my file.txt"),
    (r"-o my\ f", "-o|my file.txt"),
    ("--output=my", "--output=my file.txt"),
    ("-o encode --recu", "-o|encode|--recursive"),
    ("--format l", "--format|lzr"),
    ("--backend=tr", "--backend=trie"),
    ("--memory-limit my", "--memory-limit|my"),
    ("encode --tr", "encode|--trace"),
    ("encode d", "encode|data.bin"),
    ("-q encode a.txt --trace st", "-q|encode|a.txt|--trace|steps"),
    ("decode --prime my", "decode|--prime|my file.txt"),
    ("q,e", "q,e"),
    ("compare -a lzw,lz77,ti", "compare|-a|lzw,lz77,tiff-lzw"),
    ("encode --trace none,st", "encode|--trace|none,st"),
    ("-x --allow", "-x|--allow-unterminated"),
    ("compare a.txt --backend hash,tr", "compare|a.txt|--backend|hash,trie"),
];

/// Starts the shell `$1` on a terminal, and types the lines of the file `keys` into it.
const TYPIST: &str = r#"zmodload zsh/zpty
    zpty shell "$1"
    while IFS= read -r line; do zpty -w shell "$line"; done < keys
    zpty -w shell exit
    zpty -r shell > /dev/null"#;

/// Checks every case in the shell that `start` starts, once `load` has loaded the completions.
fn check(start: &str, load: &str) {
    // In that shell, `lzwdr` is a function that only writes down its arguments.
    let mut keys = format!("{load}; lzwdr() {{ local IFS='|'; printf '%s\\n' \"$*\" >> passed; }}\n");
    keys.extend(CASES.map(|(typed, _)| format!("lzwdr {typed}\t\n")));
    let files = [("a.txt", ""), ("data.bin", ""), ("my file.txt", ""), ("keys", &keys), ("typist", TYPIST)];
    let sandbox = Sandbox::with(&files.map(|(name, text)| (name, text.as_bytes())));
    let script = format!("HOME=$PWD TERM=dumb timeout 60 zsh -f typist '{start}'; cat passed");
    let passed = sandbox.shell(&script).text();
    assert_eq!(passed.lines().collect::<Vec<_>>(), CASES.map(|(_, expected)| expected));
}

#[test]
#[ignore = "needs zsh"]
fn bash_completes_commands_options_values_and_files() {
    check("bash --norc", "source <(lzwdr --generate bash)");
}

#[test]
#[ignore = "needs zsh"]
fn zsh_completes_commands_options_values_and_files() {
    check("zsh -f", "autoload compinit; compinit -u -D; source <(lzwdr --generate zsh)");
    check("zsh -f", "lzwdr --generate zsh > _lzwdr; fpath+=($PWD); autoload compinit; compinit -u -D");
}

#[test]
#[ignore = "needs fish"]
fn fish_completes_commands_options_values_and_files() {
    let sandbox = Sandbox::with(&[("a.txt", b""), ("data.bin", b""), ("my file.txt", b"")]);
    // fish lists its guesses too, which need not start with what was typed.
    for (typed, expected) in CASES.into_iter().filter(|(typed, _)| !typed.contains('\\')) {
        let (start, word) = (typed.rsplit(' ').next().unwrap(), expected.rsplit('|').next().unwrap());
        let script = format!(
            "HOME=$PWD/.home fish -c 'lzwdr --generate fish | source; complete -C \"lzwdr {typed}\"'"
        );
        let offered = sandbox.shell(&script).text();
        let offered: Vec<&str> = offered
            .lines()
            .filter_map(|line| line.split('\t').next())
            .filter(|word| word.starts_with(start))
            .collect();
        assert_eq!(offered, if word == start { vec![] } else { vec![word] }, "{typed}");
    }
}
