//! What the library's users meet: many short messages against flate2, and one part of a large file.

use std::hint::black_box;
use std::io::{self, Cursor, Read, Seek, SeekFrom, Write};
use std::time::Duration;

use criterion::{Criterion, SamplingMode, criterion_group, criterion_main};
use flate2::{Compress, Compression, FlushCompress};
use lzwdr::{Settings, bulk};
use lzwdr_core::conformance::samples;

const MESSAGES: usize = 10_000;
const MESSAGE: usize = 200;

fn messages(criterion: &mut Criterion) {
    let text = samples::text(1, MESSAGES * MESSAGE);
    let mut group = criterion.benchmark_group("messages");
    group.sampling_mode(SamplingMode::Flat);
    let mut measure = |name: &str, compress: &mut dyn FnMut(&[u8]) -> Vec<u8>| {
        group.bench_function(name, |bencher| {
            bencher.iter(|| text.chunks(MESSAGE).for_each(|message| drop(black_box(compress(message)))));
        });
    };
    let mut compressor = bulk::Compressor::new(Settings::default());
    measure("lzwdr, one compressor", &mut |message| compressor.compress(message).expect("it fits"));
    measure("lzwdr, a new one each time", &mut lzwdr::compress);
    let mut deflater = Compress::new(Compression::default(), true);
    measure("flate2, one compressor", &mut |message| {
        let mut packed = Vec::with_capacity(2 * MESSAGE);
        deflater.reset();
        deflater.compress_vec(message, &mut packed, FlushCompress::Finish).expect("it has room");
        packed
    });
    measure("flate2, a new one each time", &mut |message| {
        let mut encoder = flate2::write::ZlibEncoder::new(Vec::new(), Compression::default());
        encoder.write_all(message).and_then(|()| encoder.finish()).expect("a vector takes every write")
    });
}

fn range(criterion: &mut Criterion) {
    // Members of 16 MB that make up 1 GB of content.
    let packed = lzwdr::compress(&samples::text(1, 16_000_000)).repeat(63);
    let mut group = criterion.benchmark_group("range");
    group.sampling_mode(SamplingMode::Flat);
    group.bench_function("1 KB from the middle", |bencher| {
        bencher.iter(|| {
            let mut decoder = lzwdr::seek::Decoder::new(Cursor::new(&packed)).expect("it is whole");
            decoder
                .seek(SeekFrom::Start(500_000_000))
                .and_then(|_| decoder.read_exact(&mut [0; 1000]))
                .expect("it reads")
        });
    });
    group.bench_function("all of it", |bencher| {
        bencher.iter(|| {
            io::copy(&mut lzwdr::read::Decoder::new(&packed[..]), &mut io::sink()).expect("it reads")
        });
    });
}

criterion_group! {
    name = benches;
    config = Criterion::default().sample_size(10).warm_up_time(Duration::from_millis(200)).measurement_time(Duration::from_secs(1));
    targets = messages, range
}
criterion_main!(benches);
