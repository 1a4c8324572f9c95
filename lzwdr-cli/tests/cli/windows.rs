//! What is special about files on Windows.

use crate::Sandbox;

#[test]
fn nul_is_written_in_place() {
    let sandbox = Sandbox::with(&[("a", b"abracadabra")]);
    for job in ["a", "--rm a", "encode -q a", "compare --runs 1 --backend auto a"] {
        for name in ["NUL", "nul", r"\\.\NUL"] {
            sandbox.run(&format!("{job} -o {name}")).success();
            assert_eq!(sandbox.names(), "a");
        }
    }
}
