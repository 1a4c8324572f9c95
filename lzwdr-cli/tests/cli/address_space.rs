//! The command under `ulimit -v` and `ulimit -d`. This is the longest test, and by its name it starts first.

use lzwdr_core::conformance::samples::text;

use crate::Sandbox;

#[test]
fn what_is_written_under_a_ulimit_is_read_under_it() {
    let sandbox = Sandbox::with(&[("a", &text(1, 20_000_000))]);
    for (ulimit, level) in [("-v", 9), ("-v", 6), ("-d", 6)] {
        let script = format!(
            "set -o pipefail; ulimit {ulimit} 150000; lzwdr -{level} -T64 -f a
             for threads in 1 64; do lzwdr -dc -T$threads a.lzr | cmp - a; done"
        );
        sandbox.shell(&script).success();
    }
}
