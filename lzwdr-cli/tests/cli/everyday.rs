//! Everyday compression.

use lzwdr_core::conformance::samples::text;

use crate::{Outcome, Sandbox};

#[test]
fn a_file_goes_there_and_back_quietly_in_both_formats() {
    let content = text(1, 300_000);
    for (options, packed) in [("", "a.lzr"), ("-1 -T3", "a.lzr"), ("--format Z -b 12", "a.Z")] {
        let sandbox = Sandbox::with(&[("a", &content)]);
        sandbox.run(&format!("{options} --rm a")).success().stdout("").stderr("");
        assert_eq!(sandbox.names(), packed);
        sandbox.run(&format!("-tv {packed}")).ends(0, "OK");
        assert!(sandbox.run(&format!("-l {packed}")).text().contains(" 300000 "));
        sandbox.run(&format!("-d {packed}")).success().stdout("").stderr("");
        assert!(sandbox.read("a") == content && sandbox.path(packed).exists());
    }
}

#[test]
fn it_filters_and_knows_formats_by_content() {
    let (sandbox, content) = (Sandbox::with(&[]), text(2, 10_000));
    for options in ["", "-", "--format z", "-9 --no-reverse --backend TRIE"] {
        let packed = sandbox.pipe(options, &content).bytes();
        assert!(packed.len() < content.len() && sandbox.pipe("-9 -d", &packed).bytes() == content);
    }
    sandbox.pipe("-d", b"plain").ends(1, "not in .lzr format");
    sandbox.pipe("-d", b"").ends(1, "truncated");
}

#[test]
fn the_last_level_counts() {
    let (sandbox, content) = (Sandbox::with(&[]), text(3, 200_000));
    assert!(sandbox.pipe("-9 -1", &content).bytes() == sandbox.pipe("--fast", &content).bytes());
    assert!(sandbox.pipe("-1 -9", &content).bytes().len() < sandbox.pipe("-1", &content).bytes().len());
}

#[test]
fn the_portable_path_gives_the_same_bytes() {
    let sandbox = Sandbox::with(&[("a", &text(4, 300_000))]);
    for line in ["-c a", "-9 -c a", "--format z -c a", "encode -q --cleanup prune -o - a"] {
        let mut portable = assert_cmd::Command::new(crate::BINARY);
        portable.current_dir(&sandbox.0).env("LZWDR_PORTABLE", "1").args(line.split(' '));
        assert!(portable.assert().bytes() == sandbox.run(line).bytes(), "{line}");
    }
}

#[test]
fn directories_need_r_and_are_not_compressed_twice() {
    let sandbox = Sandbox::with(&[("d/a", b"one"), ("d/e/b", b"two")]);
    sandbox.run("d").ends(1, "-r");
    for _ in 0..2 {
        sandbox.run("-r --rm d").success();
    }
    assert_eq!(sandbox.run("-dc d/a.lzr d/e/b.lzr").bytes(), b"onetwo");
    sandbox.run("-dr --rm d").success();
    assert!(sandbox.read("d/e/b") == b"two" && !sandbox.path("d/e/b.lzr").exists());
}

#[test]
fn wrong_usage_is_status_2_and_writes_nothing() {
    let sandbox = Sandbox::with(&[("a", b"a"), ("b", b"b")]);
    for (line, words) in [
        ("--nonsense a", "--nonsense"),
        ("-b 12 a", "--format z"),
        ("--format z -b 9 a", "10..=16"),
        ("--format z -c a b", "cannot be joined"),
        ("-o c a b", "one input"),
        ("-l -f -o a a", "cannot be used with"),
        ("--memory-limit lots a", "64K"),
        ("--backend hash,trie a", "one name"),
        ("-d encode a", "./encode"),
    ] {
        sandbox.run(line).ends(2, words);
    }
    assert_eq!(sandbox.names(), "a b");
}

#[test]
fn limits_name_their_options() {
    let sandbox = Sandbox::with(&[("a", &text(5, 500_000))]);
    sandbox.run("--memory-limit 1M a").ends(1, "--memory-limit");
    sandbox.run("a").success();
    sandbox.run("-d -o b --max-output 100K a.lzr").ends(1, "--max-output");
    sandbox.run("-d -o b --memory-limit 1M a.lzr").ends(1, "--memory-limit");
    sandbox.run("-d a").ends(1, "no .lzr or .Z suffix");
    assert_eq!(sandbox.names(), "a a.lzr");
}

#[test]
fn the_man_page_and_completions_have_every_commands_options() {
    for what in ["man", "bash", "zsh", "fish", "powershell"] {
        let text = Sandbox::with(&[]).run(&format!("--generate {what}")).text().replace("\\-", "-");
        assert!(
            ["memory-limit", "allow-unterminated", "html"].iter().all(|option| text.contains(option)),
            "{what}"
        );
    }
}

#[test]
fn wildcards_are_expanded_only_on_windows() {
    let sandbox = Sandbox::with(&[("a.txt", b"a"), ("b.txt", b"b"), ("c.dat", b"c")]);
    if cfg!(windows) {
        sandbox.run("*.txt").success();
        assert_eq!(sandbox.names(), "a.txt a.txt.lzr b.txt b.txt.lzr c.dat");
    } else {
        sandbox.run("*.txt").ends(1, "*.txt");
    }
}

/// Asserts that a command failed, and showed the escape sequence that sets a terminal's title as text.
fn assert_escaped(outcome: assert_cmd::assert::Assert) {
    let errors = String::from_utf8_lossy(&outcome.failure().get_output().stderr).into_owned();
    assert!(
        errors.contains(r"\u{1b}") && !errors.contains("\x1b]") && !errors.contains('\x07'),
        "{errors:?}"
    );
}

#[test]
fn no_word_of_the_command_line_reaches_the_terminal_raw() {
    let sandbox = Sandbox::with(&[("a", b"a")]);
    for line in [
        "--@",
        "-@",
        "--format @",
        "-T @",
        "--rm=@",
        "--memory-limit @",
        "@",
        "encode a @",
        "encode --prime @ a",
        "help @",
    ] {
        // Without colours, clap would strip the sequence and hide the fault.
        let mut command = assert_cmd::Command::new(crate::BINARY);
        command.current_dir(&sandbox.0).env_remove("NO_COLOR").env("CLICOLOR_FORCE", "1");
        assert_escaped(command.args(line.replace('@', "\x1b]0;title\x07").split(' ')).assert());
    }
}

/// A path that is too long cannot be listed even by root, who can read any directory.
#[cfg(unix)]
#[test]
fn a_directory_that_cannot_be_listed_is_named_in_escapes() {
    let sandbox = Sandbox::with(&[]);
    let nest = r"name=$(printf '\033]0;%0200d\007' 0); mkdir d
                 for _ in $(seq 25); do mkdir outer; mv d outer/$name; mv outer d; done";
    sandbox.shell(nest).success();
    assert_escaped(sandbox.run("-r d"));
    assert_escaped(sandbox.run("compare d"));
}

#[test]
fn a_memory_error_names_only_options_that_can_help() {
    let sandbox = Sandbox::with(&[("a", &text(5, 500_000))]);
    for line in ["a", "encode -q a"] {
        sandbox.run(line).success();
    }
    for (line, others) in [
        ("a", ""),
        ("-1 --backend trie a", ""),
        ("--backend trie a", ""),
        ("--format z a", ", or use a smaller -b or --backend compact"),
        ("-d a.lzr", ""),
        ("encode -q a", ", or use a smaller --dict-size or --backend compact"),
        ("encode -q --backend compact a", ", or use a smaller --dict-size"),
        ("encode -q -a lz78 --backend trie a", ", or use --backend compact"),
        ("decode -q a.lzwdr", ", or use --backend compact"),
    ] {
        sandbox
            .run(&format!("{line} -o b --memory-limit 50K"))
            .ends(1, &format!("; raise --memory-limit{others}\n"));
    }
}

/// The sender goes on only once the receiver has seen the first line, so a decoder that holds it back times out.
#[cfg(unix)]
#[test]
fn a_finished_frame_goes_out_while_the_input_waits() {
    for sent_early in [0, 3, 12] {
        let script = format!(
            "echo ping | lzwdr > ping; echo pong | lzwdr > pong; head -c {sent_early} pong | cat ping - > early
             mkfifo seen
             (cat early; cat seen; tail -c +$(({sent_early} + 1)) pong) | timeout 20 lzwdr -d -T4 |
                 (read line || true; echo $line; : > seen; cat)"
        );
        assert_eq!(Sandbox::with(&[]).shell(&script).text(), "ping\npong\n", "{sent_early}");
    }
}

#[cfg(unix)]
#[test]
fn a_full_frame_and_a_z_go_out_while_the_input_waits() {
    let sandbox = Sandbox::with(&[("a", &text(1, 2_000_000))]);
    sandbox.shell("mkfifo seen; echo ping | lzwdr --format z > ping.Z").success();
    for (input, options) in [("a", "-T4"), ("ping.Z", "-d")] {
        let script = format!(
            "(cat {input}; cat seen) | timeout 20 lzwdr {options} | (head -c 4 | wc -c; : > seen; cat > /dev/null)"
        );
        assert_eq!(sandbox.shell(&script).text().trim(), "4", "{options}");
    }
}

#[test]
fn the_zeros_that_tar_and_tape_add_are_passed_over() {
    let sandbox = Sandbox::with(&[]);
    let mut padded = sandbox.pipe("", b"one").bytes();
    padded.resize(10240, 0);
    std::fs::write(sandbox.path("a.lzr"), &padded).unwrap();
    for line in ["-dc a.lzr", "-d --range 0: a.lzr", "-d"] {
        assert_eq!(sandbox.pipe(line, &padded).bytes(), b"one", "{line}");
    }
    sandbox.run("-l a.lzr").success();
    padded[5000] = 1;
    sandbox.pipe("-t", &padded).ends(1, "trailing bytes");
}

#[test]
fn what_is_written_under_a_memory_limit_is_read_under_it() {
    let (sandbox, content) = (Sandbox::with(&[]), b"y\n".repeat(1 << 19));
    for flags in ["--memory-limit 4M", "-1 --memory-limit 4M", "-9 --memory-limit 16M"] {
        let packed = sandbox.pipe(flags, &content).bytes();
        assert!(sandbox.pipe(&format!("{flags} -d"), &packed).bytes() == content, "{flags}");
    }
}

#[test]
fn fewer_threads_run_when_a_large_backend_leaves_no_room() {
    let sandbox = Sandbox::with(&[("a", &text(6, 4_000_000))]);
    let run = |threads| sandbox.run(&format!("--backend trie --memory-limit 128M -T{threads} -c a")).bytes();
    assert!(run(2) == run(1));
}
