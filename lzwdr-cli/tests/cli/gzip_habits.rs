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
