//! Threads that take whole files change no output, no message and no rule.

use lzwdr_core::conformance::samples::{noise, text};

use crate::{Outcome, Sandbox};

/// All that a `script` prints and leaves behind, with `-T` and this number of `threads` in place of each `@`.
fn outcome(script: &str, threads: usize) -> String {
    let mut files: Vec<(String, Vec<u8>)> =
        (0..60).map(|n| (format!("d/{}/{n}", n % 3), text(n, 20 * (n * n) as usize))).collect();
    files.extend([("d/1/large".into(), noise(1, 1_100_000)), ("d/2/zeros".into(), vec![0; 9 << 20])]);
    let files: Vec<(&str, &[u8])> = files.iter().map(|(name, bytes)| (&name[..], &bytes[..])).collect();
    let script = script.replace('@', &format!("-T{threads}"));
    Sandbox::with(&files)
        .shell(&format!("{{ {script} || echo status $?; }} 2>&1; find d -type f -exec cksum {{}} + | sort"))
        .text()
}

#[test]
fn files_and_messages_are_the_same_with_any_number_of_threads() {
    for (script, words) in [
        ("echo old > d/0/30.lzr; lzwdr @ -rv --rm d missing d/0/30", "d/0/30.lzr: already exists"),
        ("lzwdr @ -1rc --rsyncable d | cksum; lzwdr @ -c d/0/* | cksum; lzwdr @ -c d", "is a directory"),
        (
            "lzwdr -1r --rm d; echo x >> d/1/52.lzr; lzwdr @ -trv d || lzwdr @ -drv --rm d",
            "d/1/52.lzr: trailing bytes",
        ),
        ("lzwdr -1r --rm d; lzwdr @ -dr --max-output 60K d", "raise --max-output"),
    ] {
        let alone = outcome(script, 1);
        assert!(alone.contains(words) && alone.contains("status 1"), "{alone}");
        assert_eq!(outcome(script, 4), alone);
    }
}

#[test]
fn a_file_that_an_earlier_one_replaces_is_read_as_it_is_in_its_turn() {
    let sandbox = Sandbox::with(&[("a", b"new")]);
    let packed = sandbox.run("-c a").bytes();
    std::fs::write(sandbox.path("a.lzr"), vec![0; packed.len()]).unwrap();
    sandbox.run("-T4 -f --rm a a.lzr a").ends(1, "a: No such file");
    assert_eq!((sandbox.names().as_str(), sandbox.run("-dc a.lzr.lzr").bytes()), ("a.lzr.lzr", packed));
}

#[cfg(target_os = "linux")]
#[test]
#[ignore = "needs strace"]
fn no_thread_starts_for_one_small_file_or_for_files_that_will_be_refused() {
    let sandbox = Sandbox::with(&[("a", b"a"), ("b", b"b"), ("c", b"c")]);
    let threads = |line: &str| {
        sandbox
            .shell(&format!("strace -e trace=/clone lzwdr -T2 {line} 2>&1 | grep -c ^clone || true"))
            .text()
    };
    assert_eq!([threads("b"), threads("a b c"), threads("a b c")], ["0\n", "2\n", "0\n"]);
}
