//! Each backend alone, given the calls of a real run again: hits, misses, insertions and hints.
//!
//! In a real run, the code that one look-up finds is the prefix of the next. A replay that took every
//! prefix from its list would let the processor start many look-ups at once, and would hide the cache
//! misses that decide a backend's speed. So [`replay`] makes each prefix depend on the last result.

mod recording;

use std::hint::black_box;
use std::time::{Duration, Instant};

use criterion::{Criterion, SamplingMode, Throughput, criterion_group, criterion_main};
use lzwdr_benches::lzwdr;
use lzwdr_core::{Algorithm, Cleanup, Dictionary, Edge};
use lzwdr_dict_hash::{BucketsDictionary, CompactDictionary, FingerprintDictionary, HashDictionary};
use lzwdr_dict_trie::{DoubleArrayDictionary, TrieDictionary};

use crate::recording::{Operation, record};

/// Enough input for LZWdR to fill 2^20 patterns, and to start on them again.
const SIZE: usize = 1 << 20;

/// Makes the calls again, and checks the code that each look-up of an edge finds. Searches for fingerprints
/// are not checked.
///
/// A backend that `USES_HINTS` gets each edge as it was recorded. It takes the address from the hint,
/// which a real run also knows early, and needs the prefix only to check what it has loaded.
fn replay<D: Dictionary, const USES_HINTS: bool>(dictionary: &mut D, operations: &[Operation]) {
    // `difference` is always 0, but the processor only knows that once the look-up has finished. Mixing it
    // into the next prefix makes the next call wait.
    let (mut difference, mut all_differences) = (0, 0);
    for &operation in operations {
        let waiting =
            |edge: Edge| if USES_HINTS { edge } else { Edge::new(edge.prefix() ^ difference, edge.byte()) };
        match operation {
            Operation::Get(edge, recorded) => {
                difference = dictionary.get(waiting(edge)).unwrap_or(0) ^ recorded;
                all_differences |= difference;
            }
            Operation::Insert(edge, code) => dictionary.insert(waiting(edge), code),
            Operation::Clear(capacity) => dictionary.clear(capacity),
            Operation::Prefetch(hint) => dictionary.prefetch(hint),
            Operation::Search(fingerprint) => _ = black_box(dictionary.any_filed(fingerprint)),
            Operation::File(fingerprint, code) => {
                if !dictionary.file_if_absent(fingerprint, code) {
                    dictionary.file(fingerprint, code);
                }
            }
        }
    }
    assert_eq!(all_differences, 0, "a look-up gave another answer than in the real run");
}

/// Times the whole `run`, its insertions alone, and the reset of a dictionary that they have filled.
fn backend<D: Dictionary, const USES_HINTS: bool>(criterion: &mut Criterion, name: &str, run: &[Operation]) {
    // The dictionary is at its fullest in the longest stretch between two clears.
    let stretches = run.chunk_by(|_, next| !matches!(next, Operation::Clear(_)));
    let (clear, fullest) = stretches.max_by_key(|stretch| stretch.len()).expect("a call").split_at(1);
    let mut insertions = fullest.to_vec();
    insertions.retain(|operation| matches!(operation, Operation::Insert(..) | Operation::File(..)));

    let mut group = criterion.benchmark_group(name);
    group.sampling_mode(SamplingMode::Flat).throughput(Throughput::Elements(run.len() as u64));
    group
        .bench_function("replay", |bencher| bencher.iter(|| replay::<D, USES_HINTS>(&mut D::default(), run)));

    // Every timed reset follows a real filling, and every timed filling a real reset.
    let mut dictionary = D::default();
    let mut time = |operations: &[Operation]| {
        let started = Instant::now();
        replay::<D, USES_HINTS>(black_box(&mut dictionary), operations);
        started.elapsed()
    };
    time(clear);
    time(&insertions);
    group.throughput(Throughput::Elements(insertions.len() as u64));
    for (step, label) in ["reset", "insert"].into_iter().enumerate() {
        group.bench_function(label, |bencher| {
            bencher.iter_custom(|count| (0..count).map(|_| [time(clear), time(&insertions)][step]).sum())
        });
    }
}

fn backends(criterion: &mut Criterion) {
    let input = lzwdr_benches::input(SIZE).expect("readable input");
    for (job, algorithm) in [
        ("lzw-T16", Algorithm::Lzw { bits: 16 }),
        ("lzwdr-T16", lzwdr(16, Cleanup::Reset)),
        ("lzwdr-T20", lzwdr(20, Cleanup::Reset)),
    ] {
        let (edges, filed) = (record::<false>(&algorithm, &input), record::<true>(&algorithm, &input));
        backend::<FingerprintDictionary, true>(criterion, &format!("{job}/fingerprint"), &filed);
        backend::<BucketsDictionary, true>(criterion, &format!("{job}/buckets"), &edges);
        backend::<CompactDictionary, false>(criterion, &format!("{job}/compact"), &filed);
        backend::<HashDictionary, false>(criterion, &format!("{job}/hash"), &edges);
        backend::<TrieDictionary, false>(criterion, &format!("{job}/trie"), &edges);
        backend::<DoubleArrayDictionary, false>(criterion, &format!("{job}/double-array"), &edges);
    }
}

criterion_group! {
    name = benches;
    config = Criterion::default().sample_size(10).warm_up_time(Duration::from_millis(300)).measurement_time(Duration::from_secs(1));
    targets = backends
}
criterion_main!(benches);
