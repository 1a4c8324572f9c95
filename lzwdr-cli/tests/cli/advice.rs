//! What a student is told after a slip: alphabets, the options of a list, and the wrong command.

use lzwdr_core::conformance::samples::text;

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

#[test]
fn decode_names_the_one_option_that_makes_a_list_clean() {
    let sandbox = Sandbox::with(&[("a", &text(1, 20_000)), ("long", &text(1, 3_000_000))]);
    for (written, read, cure) in [
        ("--order interleaved a", "", "the list decodes cleanly with --order interleaved"),
        ("a", "--order interleaved --block-size 7", "cleanly with --order grouped"),
        ("--no-reverse a", "", "cleanly with --no-reverse"),
        ("a", "--no-reverse", "cleanly without --no-reverse"),
        ("--dict-size 1K --cleanup prune a", "--dict-size 1K", "cleanly with --cleanup prune"),
        ("--dict-size 1K a", "", "cleanly with --dict-size 2^10"),
        ("--initial empty a", "", "cleanly with --initial empty"),
        ("a", "--initial empty", "cleanly with --initial bytes"),
        ("--no-reverse --dict-size 1K a", "", "--prime are as they were for encode"),
        ("--no-reverse long", "", "the first MiB of the list decodes cleanly with --no-reverse"),
    ] {
        let list = sandbox.run(&format!("encode -q -o - {written}")).bytes();
        let message = sandbox.pipe(&format!("decode -q {read} -"), &list).get_output().stderr.clone();
        let message = String::from_utf8(message).unwrap();
        assert!(message.trim_end().ends_with(cure) && !message.contains(", or "), "{written}: {message}");
    }
}

#[test]
fn a_hint_names_the_command_that_works() {
    let sandbox = Sandbox::with(&[("f", b"abc"), ("dir/f", b"abc")]);
    for line in ["f", "encode -q f", "encode -q -a lz78 f"] {
        sandbox.run(line).success();
    }
    for (line, status, words) in [
        ("decode -q f.lzr", 1, "`lzwdr -d f.lzr`"),
        ("-x -q -a lzw f.lzr", 1, "`lzwdr -d f.lzr`"),
        ("-d f.lzwdr", 1, "`lzwdr decode f.lzwdr`"),
        ("-dc f.cod", 1, "`lzwdr decode f.cod`"),
        ("-t f.lzwdr", 1, "`lzwdr decode f.lzwdr`"),
        ("--trace steps f", 2, "try `lzwdr encode --trace steps f`"),
        ("--trace=steps f.lzwdr", 2, "try `lzwdr decode --trace=steps f.lzwdr`"),
        ("-a lzw compare f", 2, "try `lzwdr compare -a lzw f`"),
        ("decode --check f.lzwdr f", 2, "try `lzwdr encode --check f.lzwdr f`"),
        ("decode --html p f.lzwdr", 2, "is an option of `lzwdr encode` and `lzwdr compare`\n"),
        ("encode --rm f", 2, "try `lzwdr --rm f`"),
        ("encode dir", 1, "is a directory; name a file in it"),
        ("dir", 1, "with -r"),
    ] {
        sandbox.run(line).ends(status, words);
    }
}

#[test]
fn a_missing_final_zero_does_not_hide_the_wrong_option() {
    let sandbox = Sandbox::with(&[("a", &text(1, 20_000))]);
    // With the first, the decoder meets a code that it lacks. With the second, it only reaches the end.
    for (written, read, cure) in [
        ("a", "--dict-size 1K", "with --dict-size 2^16"),
        ("--order interleaved a", "", "with --order interleaved"),
    ] {
        let list = sandbox.run(&format!("encode -q -o - {written}")).bytes();
        let words = format!("cleanly {cure}, and it needs --allow-unterminated");
        sandbox.pipe(&format!("decode -q {read} -"), &list[..list.len() - 2]).ends(1, &words);
    }
}

#[test]
fn decode_says_that_a_list_of_integers_is_binary() {
    let sandbox = Sandbox::with(&[]);
    for codes in
        [&[1u16, 2, 3, 3, 8, 0][..], &[74, 111, 33, 117, 105, 102, 278, 0], &[74, 111, 278, 293, 263, 267]]
    {
        let forms: [fn(u16) -> Vec<u8>; 4] = [
            |code| code.to_le_bytes().into(),
            |code| code.to_be_bytes().into(),
            |code| u32::from(code).to_le_bytes().into(),
            |code| u32::from(code).to_be_bytes().into(),
        ];
        for form in forms {
            sandbox
                .pipe("decode -q -", &codes.iter().copied().flat_map(form).collect::<Vec<u8>>())
                .ends(1, "it is binary");
        }
    }
    let utf16: Vec<u8> = "\u{FEFF}66,67,?,0".encode_utf16().flat_map(u16::to_le_bytes).collect();
    sandbox.pipe("decode -q -", &utf16).ends(1, "unexpected '?'");
}

#[test]
fn the_data_of_another_compressor_is_named_with_the_tool_that_reads_it() {
    let files: [(&str, &[u8]); 4] = [
        ("gzip", b"\x1F\x8B\x08\0"),
        ("xz", b"\xFD7zXZ\0"),
        ("zstd", b"\x28\xB5\x2F\xFD\x04"),
        ("bzip2", b"BZh91AY"),
    ];
    let sandbox = Sandbox::with(&files);
    for (name, bytes) in files {
        let words = format!("it is in {name} format, which `{name} -d` reads");
        for options in ["-d", "-dc", "-t", "-l", "-d --range 1:1", "decode"] {
            sandbox.run(&format!("{options} {name}")).ends(1, &format!("{name}: {words}"));
        }
        sandbox.pipe("-d", bytes).ends(1, &words);
        assert_eq!(sandbox.pipe("-dcf", bytes).bytes(), bytes);
    }
    let lz77 = sandbox.pipe("encode -qa lz77 -", b"?. is no gzip").bytes();
    assert!(lz77.starts_with(b"\x1F\x8B"));
    sandbox.pipe("decode -qa lz77 --max-output 1 -", &lz77).ends(1, "raise --max-output");
}
