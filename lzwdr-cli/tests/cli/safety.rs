//! Files are never lost: each promise of `docs/files.md`, for every command that writes.

use std::fs::{self, File};
use std::io::Write;
use std::os::unix::fs::{FileTypeExt, PermissionsExt};
use std::time::{Duration, SystemTime};

use lzwdr_core::conformance::samples::{noise, text};

use crate::signals::{signal, start};
use crate::{Outcome, Sandbox};

/// Each command that writes a file, with an input that suits it.
pub const WRITERS: [&str; 4] = ["a", "-d a.lzr", "encode -q a", "decode -q a.lzwdr"];
pub const INPUTS: &str = "a a.lzr a.lzwdr";

pub fn sandbox() -> Sandbox {
    let sandbox = Sandbox::with(&[("a", &noise(1, 300_000))]);
    sandbox.shell("lzwdr a; lzwdr encode -q a").success();
    sandbox
}

fn mode(sandbox: &Sandbox, name: &str) -> u32 {
    fs::metadata(sandbox.path(name)).unwrap().permissions().mode() & 0o777
}

#[test]
fn an_error_leaves_nothing_and_spares_the_older_target() {
    let sandbox = Sandbox::with(&[("old", b"precious"), ("bad", b"98,99,oops")]);
    for line in ["-d bad", "decode bad", "encode --alphabet 0123456789, bad"] {
        sandbox.run(&format!("{line} -f -o old")).ends(1, "bad: ");
        sandbox.run(&format!("{line} -o new")).ends(1, "bad: ");
        assert_eq!((sandbox.names().as_str(), &sandbox.read("old")[..]), ("bad old", &b"precious"[..]));
    }
}

#[test]
fn a_full_disk_leaves_nothing_and_spares_the_older_target() {
    let sandbox = sandbox();
    for line in WRITERS {
        sandbox
            .shell(&format!("echo precious > old; ulimit -f 64; lzwdr {line} -f -o old"))
            .ends(1, "cannot write old");
        assert_eq!(
            (sandbox.names(), &sandbox.read("old")[..]),
            (format!("{INPUTS} old"), &b"precious\n"[..])
        );
    }
}

#[test]
fn an_existing_target_needs_f_even_if_it_appears_late() {
    let sandbox = sandbox();
    for line in WRITERS {
        sandbox
            .shell(&format!("echo precious > old; lzwdr {line} -o old"))
            .ends(1, "old: already exists; -f");
        assert_eq!(sandbox.read("old"), b"precious\n");
        sandbox.run(&format!("{line} -f -o old")).success();
        assert!(sandbox.read("old").len() >= 300_000);
    }
    let (mut child, _) = start(&sandbox, "-o late");
    fs::write(sandbox.path("late"), "precious").unwrap();
    assert_eq!((child.wait().unwrap().code(), &sandbox.read("late")[..]), (Some(1), &b"precious"[..]));
}

#[test]
fn the_input_is_never_the_target_under_any_name() {
    let sandbox = Sandbox::with(&[("a", b"0"), ("b", b"b")]);
    sandbox.shell("ln a hard; ln -s a soft; ln -s a a.lzr").success();
    for command in ["lzwdr", "lzwdr -d", "lzwdr encode", "lzwdr decode", "lzwdr compare"] {
        for rest in ["-o a a", "-o ./hard a", "-o soft a", "-o a soft", "-o a - < a", "-o - a >> a"] {
            sandbox.shell(&format!("{command} -f {rest}")).ends(1, "same file");
        }
    }
    for line in ["-f a", "encode -f --prime a -o a b", "compare -f --html a a"] {
        sandbox.run(line).ends(1, "same file");
    }
    assert_eq!(sandbox.read("a"), b"0");
}

#[test]
fn a_fifo_or_a_device_is_written_in_place() {
    let sandbox = sandbox();
    sandbox.shell("mkfifo -m 640 fifo; ln -s /dev/null null; chmod 604 a*").success();
    for line in WRITERS {
        sandbox
            .shell(&format!("cat fifo > copy & lzwdr {line} -o fifo; wait; lzwdr {line} -o null"))
            .success();
        assert!(
            fs::metadata(sandbox.path("fifo")).unwrap().file_type().is_fifo()
                && sandbox.path("null").is_symlink()
        );
        assert!(mode(&sandbox, "fifo") == 0o640 && sandbox.read("copy").len() >= 300_000);
    }
}

#[test]
fn rm_spares_the_input_unless_a_whole_file_replaces_it() {
    let sandbox = sandbox();
    sandbox
        .shell(
            "lzwdr --rm -c a > /dev/null; lzwdr --rm -t a.lzr; lzwdr --rm -o /dev/null a; lzwdr --rm -kf a",
        )
        .success();
    sandbox.shell("ulimit -f 64; lzwdr --rm -o b a").ends(1, "cannot write");
    assert_eq!(sandbox.names(), INPUTS);
}

#[test]
fn output_is_private_until_done_and_rm_spares_an_input_that_changed() {
    let sandbox = Sandbox::with(&[("a", &text(1, 2 << 20))]);
    let (mut child, temporary) = start(&sandbox, "-9 --rm a");
    signal(&child, libc::SIGSTOP);
    assert_eq!(mode(&sandbox, &temporary), 0o600);
    File::options().write(true).open(sandbox.path("a")).unwrap().write_all(b"edited").unwrap();
    signal(&child, libc::SIGCONT);
    assert_eq!((child.wait().unwrap().code(), sandbox.names().as_str()), (Some(1), "a a.lzr"));
}

#[test]
fn a_failed_read_is_not_the_end_of_input() {
    let sandbox = Sandbox::with(&[]);
    for line in ["", "-d", "--format z", "encode -q -", "decode -q --allow-unterminated -"] {
        sandbox.shell(&format!("lzwdr {line} -o out < .")).ends(1, "cannot read");
        assert_eq!(sandbox.names(), "");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_failed_last_write_is_not_success() {
    let sandbox = Sandbox::with(&[("a", b"tiny")]);
    for line in
        ["-c a", "--format z -c a", "encode -q -o - a", "encode -q -a lz78 -o - a", "encode a", "compare a"]
    {
        sandbox.shell(&format!("lzwdr {line} > /dev/full")).ends(1, "No space left");
    }
}

#[test]
fn output_takes_the_mode_and_time_of_a_file_and_the_umask_of_a_pipe() {
    let (sandbox, time) = (sandbox(), SystemTime::UNIX_EPOCH + Duration::new(1_000_000_000, 0));
    sandbox.shell("chmod 751 a*").success();
    INPUTS.split(' ').for_each(|name| File::open(sandbox.path(name)).unwrap().set_modified(time).unwrap());
    for line in WRITERS {
        sandbox.shell(&format!("umask 077; lzwdr {line} -f -o out")).success();
        assert_eq!(
            (mode(&sandbox, "out"), fs::metadata(sandbox.path("out")).unwrap().modified().unwrap()),
            (0o751, time)
        );
    }
    sandbox.shell("umask 027; echo hello | lzwdr -o piped").success();
    assert_eq!(mode(&sandbox, "piped"), 0o640);
}

#[test]
fn the_report_keeps_out_of_the_data_under_every_name_of_standard_output() {
    let sandbox = Sandbox::with(&[("a", b"abracadabra")]);
    sandbox.shell("lzwdr encode -q -a lzw a; ln -s /dev/stdout link; mkfifo fifo").success();
    let mut names = vec!["-", "/dev/stdout", "/dev/fd/1", "link"];
    if cfg!(target_os = "linux") {
        names.push("/proc/self/fd/1");
    }
    let mut endings = vec!["-f -o out > out".to_owned(), "-o fifo > fifo & cat fifo > out; wait $!".into()];
    endings
        .extend(names.iter().flat_map(|name| [format!("-o {name} | cat > out"), format!("-o {name} > out")]));
    for (job, data, derived) in [("encode -a lzw a", "a.lzw", "a.lzw"), ("decode a.lzw", "a", "a.dec")] {
        let data = sandbox.read(data);
        for (form, report) in [("", "Total time:"), ("--json", "\"seconds\":")] {
            for ending in &endings {
                sandbox.shell(&format!("set -o pipefail; lzwdr {job} {form} {ending}")).ends(0, report);
                assert_eq!(sandbox.read("out"), data, "{job} {form} {ending}");
            }
            sandbox.shell(&format!("lzwdr {job} {form} -f > {derived}")).ends(0, report);
            assert_eq!(sandbox.read(derived), data);
            // Another file, or another stream, leaves the report where it was.
            for other in ["out", "/dev/null"] {
                assert!(
                    sandbox.run(&format!("{job} {form} -f -o {other}")).stderr("").text().contains(report)
                );
            }
        }
    }
    let page = sandbox.shell("lzwdr compare --backend auto --html /dev/stdout a | cat").text();
    assert!(page.trim_end().ends_with("</html>"), "{page}");
}

#[test]
fn a_closed_pipe_ends_the_program_quietly() {
    let sandbox = sandbox();
    for line in
        ["-c a", "-dc a.lzr", "encode -q -o - a", "decode -q -o /dev/stdout a.lzwdr", "encode - < a 2>&1"]
    {
        // The shell gives 141 as the status of a program that SIGPIPE ended.
        sandbox.shell(&format!("lzwdr {line} | head -c 1; exit ${{PIPESTATUS[0]}}")).code(141).stderr("");
        assert_eq!(sandbox.names(), INPUTS);
    }
}

#[test]
fn a_closed_pipe_for_the_report_drops_only_the_report() {
    let sandbox = sandbox();
    // This pipe has lost its reader before the program starts, so even a short report meets that.
    let closed = "mkfifo fifo; exec 3<> fifo 4> fifo 3<&-; rm fifo";
    for (job, data) in [("encode a", "a.lzwdr"), ("decode a.lzwdr", "a")] {
        for form in ["", "--trace steps --stats full", "--trace none", "--json --stats full"] {
            for ending in ["-o out | head -1", "-o out >&4", "-o - 2>&4 > out", "-o - 2>&- > out"] {
                let script = format!("set -o pipefail; rm -f out; {closed}; lzwdr {job} {form} {ending}");
                sandbox.shell(&script).success().stderr("");
                assert!(sandbox.read("out") == sandbox.read(data), "{script}");
            }
        }
    }
    if cfg!(target_os = "linux") {
        sandbox.shell("lzwdr encode -f a > /dev/full").ends(1, "No space left");
    }
}

#[test]
fn one_bad_file_does_not_stop_the_rest() {
    let sandbox = Sandbox::with(&[("a", b"a"), ("b", b"b")]);
    sandbox.run("a missing b").ends(1, "missing: No such file");
    assert_eq!(sandbox.names(), "a a.lzr b b.lzr");
}

#[cfg(target_os = "linux")]
#[test]
fn names_need_not_be_utf8_and_c_follows_links() {
    let script = r"name=$'caf\xe9'; echo hi > $name; lzwdr --rm $name; ln -s $name.lzr link; lzwdr -dc link
                   lzwdr -d $name.lzr; lzwdr encode $name > /dev/null; lzwdr -q -x $name.lzwdr; cat $name.dec";
    assert_eq!(Sandbox::with(&[]).shell(script).text(), "hi\nhi\n");
}

#[test]
fn inputs_above_4_gib_work() {
    let sandbox = Sandbox::with(&[]);
    File::create(sandbox.path("sparse")).unwrap().set_len((1 << 32) + 5).unwrap();
    assert!(
        sandbox
            .shell("lzwdr sparse; lzwdr -t sparse.lzr; lzwdr -l sparse.lzr")
            .text()
            .contains(" 4294967301 ")
    );
}

#[cfg(target_os = "linux")]
#[test]
fn running_out_of_memory_is_a_clean_failure() {
    let sandbox = Sandbox::with(&[("a", &noise(1, 8 << 20))]);
    for (option, words) in [("", "--memory-limit"), ("--memory-limit 9G", "out of memory")] {
        sandbox
            .shell(&format!("ulimit -v 100000; lzwdr encode -q --dict-size 2^24 {option} a"))
            .ends(1, words);
        assert_eq!(sandbox.names(), "a");
    }
}

#[test]
fn a_file_named_like_a_command_is_never_taken_for_it_after_an_everyday_option() {
    for name in ["help", "encode", "decode", "compare"] {
        let sandbox = Sandbox::with(&[(name, b"precious"), ("a", b"")]);
        for line in ["-c @", "-tr @", "-9 @ a", "-q -k @ encode", "a -k @", "--rm @"] {
            let status = sandbox.run(&line.replace('@', name)).stdout("").get_output().status;
            assert!(
                status.code() == Some(2) || sandbox.path(&format!("{name}.lzr")).exists(),
                "{line} {name}"
            );
        }
        assert_eq!(sandbox.pipe("-d", &sandbox.run(&format!("-c ./{name}")).bytes()).bytes(), b"precious");
    }
    let sandbox = Sandbox::with(&[("a", b"")]);
    sandbox.run("-c help").ends(2, "-c cannot come before `help`; for a file of that name, write ./help");
    sandbox.run("-fo a.lzr help").code(2);
    sandbox.run("-q encode a").success();
    for line in ["help", "-q help encode", "-c --help"] {
        assert!(sandbox.run(line).text().contains("Usage:"));
    }
}

#[test]
fn a_closed_standard_stream_is_an_error_where_it_is_needed() {
    let sandbox = sandbox();
    let kept = sandbox.read("a.lzr");
    for line in ["", "-d", "encode -q -", "decode -q -", "encode -q --prime - a"] {
        sandbox.shell(&format!("lzwdr {line} -fo a.lzr <&-")).ends(1, "(standard input): is closed");
    }
    for line in [
        "-c a",
        "-dc a.lzr",
        "-l a.lzr",
        "encode -qo - a",
        "compare --runs 1 /dev/null",
        "--generate man",
        "--help",
        "encode -fo a.lzr a",
    ] {
        sandbox.shell(&format!("lzwdr {line} >&-")).ends(1, "(standard output): is closed");
    }
    for line in
        ["-fo a.lzr /dev/stdin <&-", "-fo /dev/stdout a >&-", "-l /dev/stdin <&-", "-fo a.lzr <&- >&- 2>&-"]
    {
        sandbox.shell(&format!("lzwdr {line}")).code(1);
    }
    sandbox.shell("lzwdr -l /dev/stdin$PWD/a.lzr <&-").code(1);
    assert!(sandbox.read("a.lzr") == kept && sandbox.names() == INPUTS);
    sandbox.shell("lzwdr -f a <&- >&- 2>&-; lzwdr encode -qf a <&- >&-").success();
}

#[test]
fn a_name_that_is_too_long_fails_before_any_work() {
    let name = "n".repeat(254);
    let sandbox = Sandbox::with(&[(&name, b"a")]);
    // The input never ends, so only an early failure can end these.
    for line in [
        format!("-o {name}.lzr /dev/zero"),
        format!("encode -q --html {name}.html -o /dev/null /dev/zero"),
        name.clone(),
    ] {
        sandbox.run(&line).ends(1, "cannot create it: File name too long");
    }
    assert_eq!(sandbox.names(), name);
}
