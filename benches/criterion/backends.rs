//! Each backend's insertion, look-up and reset, on the edges that LZW makes of the input.

use std::collections::HashMap;
use std::hint::black_box;
use std::time::{Duration, Instant};

use criterion::{Criterion, Throughput, criterion_group, criterion_main};
use lzwdr_core::{Code, Dictionary, Edge};
use lzwdr_dict_hash::{FingerprintDictionary, HashDictionary};
use lzwdr_dict_trie::{DoubleArrayDictionary, TrieDictionary};

const CAPACITY: usize = 1 << 16;

/// What LZW asks of a dictionary until it is full.
#[derive(Default)]
struct Workload {
    insertions: Vec<(Edge, Code)>,
    look_ups: Vec<Edge>,
}

fn workload() -> Workload {
    let (mut workload, mut codes, mut prefix) = (Workload::default(), HashMap::new(), 0);
    for byte in lzwdr_benches::input(1 << 20).expect("readable input") {
        let edge = Edge::new(prefix, byte);
        workload.look_ups.push(edge);
        let next = 256 + codes.len() as Code;
        prefix = *codes.entry((prefix, byte)).or_insert(next);
        if prefix == next {
            workload.insertions.push((edge, next));
            prefix = byte.into();
        }
        if codes.len() == CAPACITY {
            break;
        }
    }
    workload
}

fn backend<D: Dictionary>(criterion: &mut Criterion, name: &str, workload: &Workload) {
    let mut dictionary = D::default();
    // The time of a reset, and that of the insertions after it.
    let mut cycle = || {
        let started = Instant::now();
        dictionary.clear(CAPACITY);
        let cleared = Instant::now();
        workload.insertions.iter().for_each(|&(edge, code)| dictionary.insert(edge, code));
        [cleared - started, cleared.elapsed()]
    };
    cycle();
    let mut group = criterion.benchmark_group(name);
    group.throughput(Throughput::Elements(workload.insertions.len() as u64));
    group.bench_function("insert", |bencher| {
        bencher.iter_custom(|count| (0..count).map(|_| cycle()[1]).sum())
    });
    // A reset is far quicker than the filling that it needs, so a few of them stand for all.
    group.bench_function("reset", |bencher| {
        bencher.iter_custom(|count| (0..4).map(|_| cycle()[0]).sum::<Duration>().mul_f64(count as f64 / 4.0))
    });
    group.throughput(Throughput::Elements(workload.look_ups.len() as u64));
    group.bench_function("look-up", |bencher| {
        bencher.iter(|| workload.look_ups.iter().filter_map(|&edge| dictionary.get(black_box(edge))).max())
    });
}

fn backends(criterion: &mut Criterion) {
    let workload = workload();
    backend::<FingerprintDictionary>(criterion, "fingerprint", &workload);
    backend::<HashDictionary>(criterion, "hash", &workload);
    backend::<TrieDictionary>(criterion, "trie", &workload);
    backend::<DoubleArrayDictionary>(criterion, "double-array", &workload);
}

criterion_group! {
    name = benches;
    config = Criterion::default().sample_size(20).warm_up_time(Duration::from_millis(300)).measurement_time(Duration::from_secs(1));
    targets = backends
}
criterion_main!(benches);
