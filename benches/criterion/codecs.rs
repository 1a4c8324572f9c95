//! Each codec in both directions, and the repetitive inputs on every backend.

use std::time::Duration;

use criterion::measurement::WallTime;
use criterion::{BenchmarkGroup, Criterion, SamplingMode, Throughput, criterion_group, criterion_main};
use lzwdr::textbook::{Algorithm, Cleanup};
use lzwdr::{Backend, Limits};
use lzwdr_benches::lzwdr;
use lzwdr_core::conformance::samples;

const SIZE: usize = 2 << 20;

type Group<'a> = BenchmarkGroup<'a, WallTime>;

fn group<'a>(criterion: &'a mut Criterion, name: &str, input: &[u8]) -> Group<'a> {
    let mut group = criterion.benchmark_group(name);
    group.sampling_mode(SamplingMode::Flat).throughput(Throughput::Bytes(input.len() as u64));
    group
}

fn both_ways(
    group: &mut Group<'_>,
    name: &str,
    encode: impl Fn() -> Vec<u8>,
    decode: impl Fn(&[u8]) -> Vec<u8>,
) {
    group.bench_function(format!("{name}/encode"), |bencher| bencher.iter(&encode));
    group.bench_function(format!("{name}/decode"), |bencher| {
        let coded = encode();
        bencher.iter(|| decode(&coded));
    });
}

fn textbook(group: &mut Group<'_>, name: &str, backend: Backend, algorithm: &Algorithm, input: &[u8]) {
    let encode = || {
        backend
            .encoder(algorithm, Limits::default())
            .and_then(|mut codec| codec.run(input))
            .expect("it encodes")
    };
    let decode = |coded: &[u8]| {
        backend
            .decoder(algorithm, Limits::default())
            .and_then(|mut codec| codec.run(coded))
            .expect("it decodes")
    };
    both_ways(group, name, encode, decode);
}

fn codecs(criterion: &mut Criterion) {
    let input = lzwdr_benches::input(SIZE).expect("readable input");
    let mut group = group(criterion, "codecs", &input);
    for (name, algorithm) in [
        ("lzwdr", lzwdr(16, Cleanup::None)),
        ("lzwdr-reset", lzwdr(16, Cleanup::Reset)),
        ("lzwdr-prune", lzwdr(16, Cleanup::Prune)),
        ("lzw", Algorithm::Lzw { bits: 16 }),
        ("z", Algorithm::UnixZ { bits: 16 }),
        ("lz78", Algorithm::Lz78),
        ("lz77", Algorithm::Lz77),
    ] {
        textbook(&mut group, name, Backend::Auto, &algorithm, &input);
    }
    both_ways(
        &mut group,
        "lzr",
        || lzwdr::compress(&input),
        |packed| lzwdr::decompress(packed).expect("it decodes"),
    );
}

/// None of these should take more than five times as long as `text` on the same backend.
fn repetitive(criterion: &mut Criterion) {
    let text = ("text", lzwdr_benches::input(SIZE).expect("readable input"));
    for (name, input) in [text].into_iter().chain(samples::repetitive(SIZE)) {
        let mut group = group(criterion, &format!("repetitive/{name}"), &input);
        for (&backend, bits) in Backend::ALL.iter().flat_map(|backend| [(backend, 16), (backend, 22)]) {
            textbook(
                &mut group,
                &format!("{}/T{bits}", backend.name()),
                backend,
                &lzwdr(bits, Cleanup::Reset),
                &input,
            );
        }
    }
}

criterion_group! {
    name = benches;
    config = Criterion::default().sample_size(10).warm_up_time(Duration::from_millis(200)).measurement_time(Duration::from_secs(1));
    targets = codecs, repetitive
}
criterion_main!(benches);
