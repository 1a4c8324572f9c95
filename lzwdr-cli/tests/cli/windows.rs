//! What is special about files on Windows.

use std::fs;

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

#[test]
fn read_only_is_copied_and_does_not_stop_f_or_rm() {
    let sandbox = Sandbox::with(&[("a", b"abracadabra"), ("b", b"b")]);
    let permissions = |name| fs::metadata(sandbox.path(name)).unwrap().permissions();
    let mut read_only = permissions("a");
    read_only.set_readonly(true);
    fs::set_permissions(sandbox.path("a"), read_only).unwrap();
    for (line, output) in
        [("a", "a.lzr"), ("-f --rm a", "a.lzr"), ("-d --rm a.lzr", "a"), ("encode -q a", "a.lzwdr")]
    {
        sandbox.run(line).success().stderr("");
        assert!(permissions(output).readonly(), "{line}");
    }
    sandbox.run("-f -o a b").success();
    assert!(!permissions("a").readonly());
    assert_eq!(sandbox.names(), "a a.lzwdr b");
}
