//! Standard streams that another program has made non-blocking.

use std::io::{Read, Write};
use std::os::fd::OwnedFd;
use std::os::unix::net::UnixStream;
use std::process::Command;
use std::thread;
use std::time::Duration;

use lzwdr_core::conformance::samples::noise;

use crate::{BINARY, Outcome, Sandbox};

/// Long enough for the command to find its input empty, or its output full.
const PAUSE: Duration = Duration::from_millis(200);

/// Our end of a connection, and a non-blocking end for the command.
fn connection() -> (UnixStream, OwnedFd) {
    let (ours, theirs) = UnixStream::pair().unwrap();
    theirs.set_nonblocking(true).unwrap();
    (ours, theirs.into())
}

/// Runs `lzwdr` between a writer and a reader that are both late, and returns its output.
fn run_between_slow_peers(sandbox: &Sandbox, line: &str, input: &[u8]) -> Vec<u8> {
    let ((mut feed, stdin), (mut drain, stdout)) = (connection(), connection());
    let mut child = Command::new(BINARY)
        .current_dir(&sandbox.0)
        .args(line.split(' '))
        .stdin(stdin)
        .stdout(stdout)
        .spawn()
        .unwrap();
    let mut output = Vec::new();
    thread::scope(|scope| {
        scope.spawn(move || {
            thread::sleep(PAUSE);
            feed.write_all(input).unwrap();
        });
        thread::sleep(3 * PAUSE);
        drain.read_to_end(&mut output).unwrap();
    });
    assert!(child.wait().unwrap().success(), "{line}");
    output
}

#[test]
fn data_waits_for_a_non_blocking_input_and_output() {
    let (sandbox, data) = (Sandbox::with(&[]), noise(1, 600_000));
    for (there, back) in [("-c", "-d"), ("--format z", "-d"), ("encode -q -", "decode -q -")] {
        let encoded = run_between_slow_peers(&sandbox, there, &data);
        assert!(run_between_slow_peers(&sandbox, back, &encoded) == data, "{there}");
    }
}

#[test]
fn a_report_waits_for_a_non_blocking_output() {
    let (sandbox, data, line) = (Sandbox::with(&[]), noise(1, 50_000), "encode --trace steps -f -o out -");
    let report = String::from_utf8(run_between_slow_peers(&sandbox, line, &data)).unwrap();
    assert_eq!(report.lines().count(), sandbox.pipe(line, &data).text().lines().count());
}
