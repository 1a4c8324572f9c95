//! A signal in the middle of the work leaves no temporary file.

#![allow(unsafe_code)]

use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::{Child, Command, Stdio};
use std::time::Duration;

use libc::*;

use crate::{BINARY, Sandbox};

/// Starts `lzwdr` and waits until it has made its temporary file, whose name is returned.
pub fn start(sandbox: &Sandbox, line: &str) -> (Child, String) {
    start_after("ulimit -c 0", sandbox, line)
}

/// The same, after the shell command `setup`.
fn start_after(setup: &str, sandbox: &Sandbox, line: &str) -> (Child, String) {
    let mut bash = Command::new("bash");
    // Whatever runs the tests may have signals ignored, and the command would rightly keep that.
    let restore_defaults = || {
        for number in 1..=64 {
            // SAFETY: this installs no handler, and a number that is no signal is only refused.
            unsafe { libc::signal(number, SIG_DFL) };
        }
        Ok(())
    };
    // SAFETY: the closure calls only `signal`, which is allowed between `fork` and `exec`.
    let child = unsafe { bash.pre_exec(restore_defaults) }
        .current_dir(&sandbox.0)
        .args(["-c", &format!("{setup}; exec \"$0\" {line}"), BINARY])
        .stdin(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()
        .unwrap();
    let temporary = (0..100_000).find_map(|_| {
        std::thread::sleep(Duration::from_micros(300));
        sandbox.names().split(' ').find(|name| name.starts_with(".lzwdr-")).map(String::from)
    });
    (child, temporary.expect("no temporary file appeared"))
}

pub fn signal(child: &Child, number: c_int) {
    let script = format!("kill -{number} {}", child.id());
    assert!(Command::new("bash").args(["-c", &script]).status().unwrap().success());
}

fn assert_ends_cleanly(line: &str, number: c_int) {
    let sandbox = Sandbox::with(&[("old", b"precious")]);
    let (mut child, _) = start(&sandbox, line);
    signal(&child, number);
    assert_eq!(child.wait().unwrap().signal(), Some(number));
    assert_eq!((sandbox.names().as_str(), &sandbox.read("old")[..]), ("old", &b"precious"[..]), "{number}");
}

#[test]
fn signals_leave_nothing_and_spare_the_older_target() {
    for line in ["-f -o old", "-d -f -o old", "encode -q -f -o old -", "decode -q -f -o old -"] {
        for number in [SIGINT, SIGTERM, SIGALRM, SIGUSR1] {
            assert_ends_cleanly(line, number);
        }
    }
}

/// Signals that stop no work. The last two reach the program as failed writes instead.
const HARMLESS: [c_int; 6] = [SIGCHLD, SIGCONT, SIGURG, SIGWINCH, SIGPIPE, SIGXFSZ];

#[cfg(target_os = "linux")]
#[test]
fn every_signal_that_can_be_caught_leaves_nothing() {
    let others = [SIGKILL, SIGSTOP, SIGTSTP, SIGTTIN, SIGTTOU];
    for number in (1..32).chain(SIGRTMIN()..=SIGRTMAX()) {
        if !HARMLESS.contains(&number) && !others.contains(&number) {
            assert_ends_cleanly("-f -o old", number);
        }
    }
}

#[test]
fn harmless_and_ignored_signals_let_the_work_finish() {
    let sandbox = Sandbox::with(&[]);
    let (mut child, _) = start_after("trap '' HUP USR1", &sandbox, "-o out");
    for number in HARMLESS.into_iter().chain([SIGHUP, SIGUSR1]) {
        signal(&child, number);
    }
    assert_eq!((child.wait().unwrap().code(), sandbox.names().as_str()), (Some(0), "out"));
}

/// The kernel drops a signal that process 1 raises on itself. strace plays that part.
#[cfg(target_os = "linux")]
#[test]
#[ignore = "needs strace"]
fn a_signal_stops_the_first_process_of_a_container_too() {
    let sandbox = Sandbox::with(&[("a", b"a")]);
    let faults = "-e inject=fchmod:signal=TERM -e inject=tgkill,tkill:retval=0";
    sandbox.shell(&format!("strace -o /dev/null {faults} lzwdr a")).code(128 + SIGTERM);
    assert_eq!(sandbox.names(), "a");
}
