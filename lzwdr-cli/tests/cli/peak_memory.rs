//! `--memory-limit` against the real peak of the process, as GNU time measures it.

use lzwdr_core::conformance::samples::{noise, text};

use crate::{Outcome, Sandbox};

/// What the limit does not count, in MiB: the threads' stacks, the buffers for reading, and the rounding to huge pages.
const SLACK: u64 = 6;

/// The peak resident memory of a command, in MiB.
fn peak(sandbox: &Sandbox, line: &str) -> u64 {
    let kib = sandbox.shell(&format!("command time -f %M -o peak lzwdr {line}; cat peak")).text();
    kib.trim().parse::<u64>().unwrap() / 1024
}

#[test]
#[ignore = "needs GNU time"]
fn the_peak_stays_within_the_limit_at_every_level_and_thread_count_and_on_mixed_frames() {
    // Noise gives stored frames, text gives packed ones, and letters at random give the most phrases.
    let letters: Vec<u8> = noise(2, 3 << 20).iter().map(|byte| b'0' + byte % 64).collect();
    let plain = [noise(1, 3 << 20), letters, text(1, 3 << 20)].concat();
    let sandbox = Sandbox::with(&[("plain", &plain), ("noise", &noise(3, 16 << 20)), ("empty", b"")]);
    let (idle, mut excesses) = (peak(&sandbox, "empty"), Vec::new());
    let mut check = |limit: u64, line: &str| {
        let used = peak(&sandbox, &format!("--memory-limit {limit}M {line}")).saturating_sub(idle);
        if used > limit + SLACK {
            excesses.push(format!("{used} MiB under {limit}: {line}"));
        }
    };
    for level in 1..=9 {
        let (limit, threads) = [(16, 1), (24, 16), (100, 4)][level % 3];
        check(limit, &format!("-{level} -T{threads} -o {level}.lzr plain"));
    }
    sandbox.shell("lzwdr -7 noise; cat noise.lzr [1-9].lzr noise.lzr noise.lzr > mixed.lzr").success();
    for limit in [24, 60] {
        for options in ["-t -T1", "-t -T3", "-t -T16", "-d --range 1: -o /dev/null"] {
            check(limit, &format!("{options} mixed.lzr"));
        }
    }
    std::fs::write(sandbox.path("tiny.lzr"), sandbox.pipe("", &text(2, 2000)).bytes().repeat(5000)).unwrap();
    check(1, "-t -T256 tiny.lzr");
    check(1, "-l mixed.lzr > /dev/null");
    assert!(excesses.is_empty(), "{excesses:#?}");
}
