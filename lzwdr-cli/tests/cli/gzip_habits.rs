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
