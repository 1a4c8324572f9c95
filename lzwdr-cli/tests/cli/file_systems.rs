//! File systems that fail late, or lack a feature. strace plays their part by making system
//! calls fail. A plain machine may lack it, so these tests are `#[ignore]`d, and `.ci/run`
//! installs it and includes them.

use assert_cmd::assert::Assert;

use crate::safety::{INPUTS, WRITERS, sandbox};
use crate::{Outcome, Sandbox};

/// Runs `lzwdr` with a failure in its last `close` of a file whose path has `name` in it. A first
/// run finds out which call that is, and the shell command `prepare` comes before the second.
fn run_with_failed_close(sandbox: &Sandbox, line: &str, name: &str, prepare: &str) -> Assert {
    sandbox.shell(&format!(
        "{prepare}; strace -y -o calls -e trace=close lzwdr {line}
         number=$(grep -nF '{name}' calls | tail -1 | cut -d: -f1); rm calls
         {prepare}; strace -o /dev/null -e inject=close:error=ENOSPC:when=$number lzwdr {line}"
    ))
}

#[test]
#[ignore = "needs strace"]
fn a_failed_close_leaves_nothing_and_spares_the_older_target() {
    let sandbox = sandbox();
    for line in WRITERS {
        let line = format!("{line} -f -o out");
        run_with_failed_close(&sandbox, &line, ".lzwdr-", "echo precious > out")
            .ends(1, "out: cannot finish it: No space left");
        assert_eq!(sandbox.read("out"), b"precious\n");
        run_with_failed_close(&sandbox, &line, ".lzwdr-", "rm out").ends(1, "No space left");
        assert_eq!(sandbox.names(), INPUTS);
    }
    run_with_failed_close(&sandbox, "--rm b", ".lzwdr-", "cp a b; rm -f b.lzr").ends(1, "No space left");
    assert_eq!(sandbox.names(), format!("{INPUTS} b"));
}

#[test]
#[ignore = "needs strace"]
fn a_failed_close_of_standard_output_is_not_success() {
    let sandbox = sandbox();
    for line in ["-c a", "-dc a.lzr", "-l a.lzr", "encode -q -o - a", "encode --json -f a", "--generate man"]
    {
        run_with_failed_close(&sandbox, &format!("{line} > printed"), "/printed>", ":")
            .ends(1, "No space left");
    }
}
