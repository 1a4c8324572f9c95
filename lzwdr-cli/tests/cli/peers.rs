//! Working with other programs. Those that a plain machine may lack are `#[ignore]`d, and
//! `.ci/run` installs and includes them.

use lzwdr_core::conformance::samples::{noise, text};

use crate::{Outcome, Sandbox};

/// Data that changes its nature, so that a `.Z` dictionary is cleared several times.
fn sandbox() -> Sandbox {
    let data = [text(1, 600_000), noise(1, 200_000), vec![0; 100_000], text(2, 600_000)].concat();
    Sandbox::with(&[("data", &data), ("empty", b""), ("one", b"1"), ("short", &text(3, 700))])
}

#[test]
#[ignore = "needs GNU tar"]
fn tar_uses_it_both_ways() {
    sandbox().shell("mkdir out; tar -I lzwdr -cf a.tar.lzr data one; tar -I lzwdr -xf a.tar.lzr -C out; cmp data out/data").success();
}

#[test]
fn gzip_reads_our_z_at_every_width() {
    let script = "for b in $(seq 10 16); do for f in data empty one short; do lzwdr --format z -b $b -c $f | gzip -dc | cmp - $f; done; done";
    sandbox().shell(script).success();
}

#[test]
fn a_z_padded_to_a_block_gives_the_bytes_that_gzip_gives() {
    let script = "for f in one short data; do for size in 512 10240; do
                      lzwdr --format z -c $f > exact.Z; dd if=exact.Z of=padded.Z bs=$size conv=sync
                      gzip -dc padded.Z > expected; lzwdr -d < padded.Z > ours; cmp ours expected
                  done; done";
    sandbox().shell(script).success();
}

#[test]
#[ignore = "needs ncompress"]
fn ncompress_and_we_read_each_other_and_ours_is_no_larger() {
    let script = "for b in $(seq 10 16); do for f in data empty one short; do
                      lzwdr --format z -b $b -c $f | compress -dc | cmp - $f
                      compress -fc -b $b < $f | lzwdr -d | cmp - $f
                  done; done
                  test $(lzwdr --format z -c data | wc -c) -le $(compress -c data | wc -c)";
    sandbox().shell(script).success();
}

#[test]
#[ignore = "needs GNU parallel"]
fn parts_compressed_by_parallel_decode_as_one() {
    let script = "HOME=$PWD parallel --pipepart -a data --block 400k --recend '' -k lzwdr -T1 > data.lzr; lzwdr -dc data.lzr | cmp - data
                  lzwdr -l data.lzr";
    assert!(sandbox().shell(script).text().contains(" 4 lzr "));
}

#[test]
fn a_z_that_starts_with_clear_is_refused_as_gzip_refuses_it() {
    let sandbox = Sandbox::with(&[("a.Z", b"\x1F\x9D\x90\0\x01\0\0\0\0\0\0\0a\0")]);
    sandbox.run("-dc a.Z").stdout("").ends(1, "code 256 at offset 3 is not in the dictionary");
}
