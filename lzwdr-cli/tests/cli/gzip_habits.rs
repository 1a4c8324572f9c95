//! The flags and names that scripts written for gzip and xz rely on.

use crate::{Outcome, Sandbox};

#[test]
fn other_spellings_do_what_the_plain_flags_do() {
    let sandbox = Sandbox::with(&[("a", b"to be or not to be")]);
    let packed = sandbox.run("-9c a").bytes();
    for flags in ["-9nc", "-9 --no-name --to-stdout", "-9cz", "-9c --compress", "-9cdz", "-9ctz", "-9cNn"] {
        assert_eq!(sandbox.run(&format!("{flags} a")).bytes(), packed, "{flags}");
    }
    // tar adds -d to the flags that it was given for compressing.
    for flags in ["--uncompress", "-dn", "-z -d"] {
        assert_eq!(sandbox.pipe(flags, &packed).bytes(), sandbox.read("a"), "{flags}");
    }
}

#[test]
fn storing_the_name_is_refused_with_the_reason() {
    for flags in ["-N", "--name", "-dN"] {
        Sandbox::with(&[]).run(flags).ends(2, "stores a file's name");
    }
}

#[test]
fn a_chosen_suffix_is_added_and_removed_as_typed() {
    for (option, suffix) in
        [("-S .x", ".x"), ("-S_é", "_é"), ("--suffix -x", "-x"), ("--format z -S .a.b", ".a.b")]
    {
        let sandbox = Sandbox::with(&[("d/a", b"one")]);
        for _ in 0..2 {
            sandbox.run(&format!("{option} -r --rm d")).success().stderr("");
        }
        assert_eq!(sandbox.run(&format!("-dc d/a{suffix}")).bytes(), b"one");
        sandbox.run(&format!("{option} -dr d")).success();
        assert_eq!(sandbox.read("d/a"), b"one");
    }
}

#[test]
fn a_suffix_never_leads_to_another_directory_or_an_empty_name() {
    let sandbox = Sandbox::with(&[("a", b"one")]);
    for line in ["--suffix= a", "-S /b a"] {
        sandbox.run(line).ends(2, "the end of a file's name");
    }
    sandbox.run("-d -S a a").ends(1, "has no a, .lzr or .Z suffix");
}

#[test]
fn taz_becomes_tar_and_the_usual_suffixes_hold_beside_a_chosen_one() {
    let packed = Sandbox::with(&[]).pipe("--format z", b"one").bytes();
    let sandbox = Sandbox::with(&[("a.taz", &packed), ("b.taZ", &packed), ("c.z", &packed)]);
    sandbox.run("-d --rm -S .x a.taz b.taZ c.z").success();
    assert_eq!(sandbox.names(), "a.tar b.tar c");
}

#[test]
fn a_level_of_two_digits_is_its_last_digit_with_a_warning() {
    let (sandbox, content) = (Sandbox::with(&[]), lzwdr_core::conformance::samples::text(1, 50_000));
    sandbox.pipe("-12", &content).stdout(sandbox.pipe("-2", &content).bytes()).ends(0, "-12 is read as -2");
    sandbox.run("-k19T2").ends(0, "-19 is read as -9");
    for flags in ["-1 -2", "-9T12", "--format z -b12", "-S -12", "--suffix -12", "-o12", "-c -- 12"] {
        sandbox.run(flags).success().stderr("");
    }
}

#[test]
fn compressing_a_compressed_name_warns() {
    let sandbox = Sandbox::with(&[("a.lzr", b"a"), ("b.Z", b"b")]);
    for name in ["a.lzr", "b.Z"] {
        sandbox.run(name).ends(0, &format!("{name}: warning: compressing it again"));
        sandbox.run(&format!("-c {name}")).success().stderr("");
    }
    assert_eq!(sandbox.names(), "a.lzr a.lzr.lzr b.Z b.Z.lzr");
}

#[test]
fn dcf_copies_plain_input_and_still_decodes_the_rest() {
    let packed = lzwdr::compress(b"packed ");
    let sandbox = Sandbox::with(&[("a.lzr", &packed), ("b.lzr", b"plain")]);
    for plain in [&b""[..], b"h", b"\x1f", b"\x89LZ", b"\x89PNG", &[7; 300_000]] {
        assert!(sandbox.pipe("-dcf", plain).bytes() == plain && sandbox.pipe("-df", plain).bytes() == plain);
    }
    assert_eq!(sandbox.run("-dcf a.lzr b.lzr").bytes(), b"packed plain");
    sandbox.pipe("-dcf", &packed[..8]).ends(1, "truncated");
    sandbox.run("-dcf --max-output 4 b.lzr").ends(1, "--max-output");
    for flags in ["-dc", "-tf", "-lf", "-df --rm", "-df -o c"] {
        sandbox.run(&format!("{flags} b.lzr")).ends(1, "not in .lzr format");
    }
    assert_eq!(sandbox.names(), "a.lzr b.lzr");
}

#[test]
fn a_z_file_with_reserved_flags_is_read_with_a_warning() {
    let mut packed = Sandbox::with(&[]).pipe("--format z", b"one").bytes();
    packed[2] |= 0x20;
    let sandbox = Sandbox::with(&[("a.Z", &packed)]);
    for line in ["-d a.Z", "-t a.Z", "-l a.Z", "decode -q a.Z"] {
        sandbox.run(line).ends(0, "a.Z: warning: its header sets the reserved flags 0x20");
    }
    assert!(sandbox.read("a") == b"one" && sandbox.read("a.dec") == b"one");
}

#[test]
fn rsyncable_output_is_mostly_the_same_after_an_insertion() {
    let (sandbox, content) = (Sandbox::with(&[]), lzwdr_core::conformance::samples::text(2, 6_000_000));
    let edited = [b"a new first line", &content[..]].concat();
    // Of some pieces of the old output, it counts those that the new output has too.
    let shared = |flags: &str| {
        let [old, new] = [&content, &edited].map(|input| sandbox.pipe(flags, input).bytes());
        assert!(sandbox.pipe(&format!("{flags} -d"), &new).bytes() == edited);
        let pieces = (1..=10).map(|place| &old[place * old.len() / 11..][..1000]);
        pieces.filter(|&piece| new.windows(1000).any(|window| window == piece)).count()
    };
    assert!(shared("-1 --rsyncable") >= 7 && shared("-1") <= 2);
    sandbox.run("--format z --rsyncable").ends(2, "do not apply");
}
