//! What a student is told after a slip: alphabets, the options of a list, and the wrong command.

use crate::{Outcome, Sandbox};

#[test]
fn an_alphabet_with_punctuation_keeps_its_codes_and_gets_a_warning() {
    let sandbox = Sandbox::with(&[("a", b"AB"), ("list", b"1,3,0")]);
    sandbox.run("encode -q --alphabet A,B -o - a").stdout("1,3,0").ends(0, "write --alphabet AB\n");
    sandbox.run("encode -q --alphabet A,B --check list a").ends(0, "write --alphabet AB\n");
    sandbox.run("decode -q --alphabet A,B -o - list").stdout("AB").ends(0, "write --alphabet AB\n");
    sandbox.run("encode -q --alphabet A-D a").ends(1, "write --alphabet ABCD\n");
    sandbox.run("encode -q --alphabet {A,B,C} a").ends(2, "write --alphabet ABC ");
    sandbox.run("encode -q --alphabet çã a").ends(2, "list of bytes, and ç and ã take two bytes each");
    sandbox.run("encode -q --alphabet ABç a").ends(0, "ç takes two bytes;");
}

#[test]
fn a_byte_outside_the_alphabet_is_traced_to_its_cause() {
    for (content, words) in [
        (&b"ABAB\n"[..], "ends in a newline"),
        (b"ABAB\r\n", "ends in a Windows newline"),
        (b"ABAB \r\n", "ends in a Windows newline"),
        (b"\xEF\xBB\xBFABAB", "starts with a byte-order mark"),
        (b"\xFF\xFEA\0", "UTF-16"),
        (b"ABAB\nAB\n", "it is a line break"),
        ("ABç".as_bytes(), "takes several"),
        (b"ABC\n", "add it to --alphabet"),
    ] {
        let sandbox = Sandbox::with(&[("a", content), ("good", b"AB"), ("list", b"1,2,0")]);
        for rest in ["a", "--block-size 1 a", "--block-size 5 -", "--check list a", "--prime a good"] {
            sandbox.pipe(&format!("encode -q --alphabet AB {rest}"), content).ends(1, words);
        }
    }
}
