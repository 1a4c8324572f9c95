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

/// `lzwdr` on a file system that has neither `RENAME_NOREPLACE` nor hard links. Only the first
/// `renameat2` fails, since on some processors a plain rename is the same call.
const WITHOUT_LINKS: &str =
    "strace -o /dev/null -e inject=renameat2:error=EINVAL:when=1 -e inject=linkat:error=EPERM lzwdr";

#[test]
#[ignore = "needs strace"]
fn a_new_file_needs_neither_links_nor_a_special_rename() {
    let sandbox = sandbox();
    for line in WRITERS {
        let script = format!("{WITHOUT_LINKS} {line} -o out; lzwdr {line} -o - | cmp - out; rm out");
        sandbox.shell(&script).success();
        assert_eq!(sandbox.names(), INPUTS);
    }
}

#[test]
#[ignore = "needs strace"]
fn a_target_that_appears_late_is_spared_there_too() {
    let sandbox = sandbox();
    // The input is larger than a pipe holds, so `cat` ends only after the output has been opened.
    sandbox
        .shell(&format!("(cat a a a a; echo precious > late) | {WITHOUT_LINKS} -o late"))
        .ends(1, "late: cannot finish it: it exists now");
    assert_eq!((sandbox.names(), sandbox.read("late")), (format!("{INPUTS} late"), b"precious\n".into()));
}

#[test]
#[ignore = "needs strace"]
fn rm_says_that_it_kept_the_input_if_the_directory_cannot_be_synced() {
    let sandbox = sandbox();
    // The first is what a directory of mode 0300 does, to anybody but root.
    for fault in ["openat:error=EACCES", "fsync:error=EINVAL"] {
        sandbox
            .shell(&format!(
                "rm -rf d; mkdir d; d=$(pwd -P)/d; strace -o /dev/null -P $d -e inject={fault} lzwdr --rm a -o $d/out"
            ))
            .ends(1, "/d/out is complete but its directory cannot be synced");
        sandbox.shell("lzwdr -dc d/out | cmp - a").success();
    }
}

#[test]
#[ignore = "needs strace"]
fn only_rm_needs_a_file_system_that_can_sync() {
    let sandbox = sandbox();
    let run = |error: &str, line: &str| {
        sandbox.shell(&format!(
            "echo old > out; strace -o /dev/null -e inject=fsync:error={error} lzwdr -fo out {line}"
        ))
    };
    for error in ["EINVAL", "ENOSYS", "EOPNOTSUPP"] {
        run(error, "a").success();
        assert_eq!(sandbox.read("out"), sandbox.read("a.lzr"));
        run(error, "--rm a").ends(1, "cannot finish it");
    }
    run("EIO", "a").ends(1, "Input/output error");
    assert_eq!((sandbox.names(), sandbox.read("out")), (format!("{INPUTS} out"), b"old\n".into()));
}
