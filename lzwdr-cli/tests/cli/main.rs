//! The `lzwdr` command as a user meets it. [`Sandbox`] runs it in a directory of its own.

#[cfg(target_os = "linux")]
mod address_space;
mod advice;
mod check;
mod compare;
#[cfg(unix)]
mod completions;
#[cfg(unix)]
mod docs;
mod dump;
mod everyday;
mod exercises;
#[cfg(target_os = "linux")]
mod file_systems;
mod gzip_habits;
mod images;
#[cfg(unix)]
mod many_files;
#[cfg(target_os = "linux")]
mod peak_memory;
#[cfg(unix)]
mod peers;
mod range;
#[cfg(unix)]
mod safety;
#[cfg(unix)]
mod signals;
mod stepper;
#[cfg(unix)]
mod streams;
mod textbook;
#[cfg(unix)]
mod trace;
#[cfg(windows)]
mod windows;

use std::fs;
use std::path::PathBuf;

use assert_cmd::Command;
use assert_cmd::assert::Assert;
use tempfile::TempDir;

const BINARY: &str = env!("CARGO_BIN_EXE_lzwdr");

/// macOS has no `timeout`, but it has Perl.
#[cfg(unix)]
const TIMEOUT: &str =
    r#"command -v timeout > /dev/null || timeout() { perl -e 'alarm shift; exec @ARGV' "$@"; }"#;

struct Sandbox(TempDir);

impl Sandbox {
    fn with(files: &[(&str, &[u8])]) -> Self {
        let sandbox = Self(TempDir::new().unwrap());
        for (name, bytes) in files {
            fs::create_dir_all(sandbox.path(name).parent().unwrap()).unwrap();
            fs::write(sandbox.path(name), bytes).unwrap();
        }
        sandbox
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    /// Every name in the directory, hidden ones too, sorted and joined by spaces.
    fn names(&self) -> String {
        let mut names: Vec<String> = fs::read_dir(&self.0)
            .unwrap()
            .map(|entry| entry.unwrap().file_name().to_string_lossy().into())
            .collect();
        names.sort();
        names.join(" ")
    }

    /// Runs `lzwdr` with the words of `line`, and `input` on standard input.
    fn pipe(&self, line: &str, input: &[u8]) -> Assert {
        Command::new(BINARY)
            .current_dir(&self.0)
            .env_remove("COLUMNS")
            .args(line.split_whitespace())
            .write_stdin(input)
            .assert()
    }

    fn run(&self, line: &str) -> Assert {
        self.pipe(line, b"")
    }

    /// Runs a shell script that finds `lzwdr` on its path.
    #[cfg(unix)]
    fn shell(&self, script: &str) -> Assert {
        let directory = std::path::Path::new(BINARY).parent().unwrap();
        let path = format!("{}:{}", directory.display(), std::env::var("PATH").unwrap());
        Command::new("bash")
            .current_dir(&self.0)
            .env("PATH", path)
            .env_remove("COLUMNS")
            .args(["-ec", &format!("{TIMEOUT}\n{script}")])
            .assert()
    }
}

trait Outcome {
    /// The standard output of a success.
    fn bytes(self) -> Vec<u8>;
    fn text(self) -> String;
    fn json(self) -> serde_json::Value;
    /// Asserts the exit status, and that standard error has `words`.
    fn ends(self, status: i32, words: &str);
}

impl Outcome for Assert {
    fn bytes(self) -> Vec<u8> {
        self.success().get_output().stdout.clone()
    }

    fn text(self) -> String {
        String::from_utf8(self.bytes()).unwrap()
    }

    fn json(self) -> serde_json::Value {
        serde_json::from_slice(&self.bytes()).unwrap()
    }

    fn ends(self, status: i32, words: &str) {
        let stderr = String::from_utf8_lossy(&self.code(status).get_output().stderr).into_owned();
        assert!(stderr.contains(words), "{words:?} is not in {stderr:?}");
    }
}
