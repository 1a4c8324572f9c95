//! The LZW of GIF and TIFF against weezl's, in memory. Both reuse one coder for all the streams of a file.
//!
//! `LZWDR_IMAGE_DIR` names a directory of streams, as `docs/report.md` describes it. Otherwise the input is generated.

use std::path::Path;
use std::time::Duration;
use std::{env, fs};

use criterion::{Criterion, SamplingMode, Throughput, criterion_group, criterion_main};
use lzwdr::image::{Decoder, Encoder, Format};
use serde_json::Value;
use weezl::{BitOrder, LzwStatus};

/// Files that decode to less than this are left out.
const SMALLEST: usize = 100_000;

const PIECE: usize = 8192;

/// A strip or a frame.
struct Stream {
    /// GIF's minimum code size, or 0 for TIFF.
    size: u8,
    coded: Vec<u8>,
    plain: Vec<u8>,
}

struct Picture {
    name: String,
    streams: Vec<Stream>,
}

fn format(size: u8) -> Format {
    Format::gif(size).unwrap_or(Format::TIFF)
}

fn generated(size: u8) -> Picture {
    let (plain, mut coded) = (lzwdr_benches::input(1 << 20).expect("readable input"), Vec::new());
    Encoder::new(format(size)).encode(&plain, &mut coded).expect("it encodes");
    Picture { name: "generated".into(), streams: vec![Stream { size, coded, plain }] }
}

fn read_picture(directory: &Path, entry: &Value) -> Option<Picture> {
    let name = entry["file"].as_str()?;
    let file = fs::read(directory.join(name)).ok()?;
    let read_stream = |stream: &Value| {
        let number = |key: &str| stream[key].as_u64().map(|number| number as usize);
        let size = number("min_code_size").unwrap_or(0) as u8;
        let (coded, mut plain) =
            (file[number("offset")?..][..number("bytes")?].to_vec(), vec![0; number("length")?]);
        let length = Decoder::new(format(size)).decode(&coded, &mut plain).ok()?;
        (length == plain.len()).then_some(Stream { size, coded, plain })
    };
    let streams = entry["streams"].as_array()?.iter().map(read_stream).collect::<Option<_>>()?;
    Some(Picture { name: name.into(), streams })
}

fn pictures() -> Vec<Picture> {
    let Some(directory) = env::var_os("LZWDR_IMAGE_DIR") else {
        return [8, 0].map(generated).into();
    };
    let index = fs::read(Path::new(&directory).join("index.json")).expect("the directory has an index.json");
    let mut entries: Vec<Value> = serde_json::from_slice(&index).expect("the index is a list");
    let length = |stream: &Value| stream["length"].as_u64().unwrap_or(0) as usize;
    entries.retain(|entry| {
        entry["streams"].as_array().into_iter().flatten().map(length).sum::<usize>() >= SMALLEST
    });
    let read = |entry| {
        read_picture(directory.as_ref(), entry).unwrap_or_else(|| panic!("cannot read {}", entry["file"]))
    };
    entries.iter().map(read).collect()
}

/// weezl's decoder with its fastest settings, and its encoder.
fn weezl_for(size: u8, is_old_tiff: bool) -> (weezl::decode::Decoder, weezl::encode::Encoder) {
    use weezl::decode::Configuration;
    use weezl::encode::Encoder;
    let configuration = match size {
        0 if is_old_tiff => Configuration::new(BitOrder::Lsb, 8),
        0 => Configuration::with_tiff_size_switch(BitOrder::Msb, 8),
        _ => Configuration::new(BitOrder::Lsb, size),
    };
    let encoder = match size {
        0 => Encoder::with_tiff_size_switch(BitOrder::Msb, 8),
        _ => Encoder::new(BitOrder::Lsb, size.max(2)),
    };
    (configuration.with_yield_on_full_buffer(true).build(), encoder)
}

/// Fills `out` from `coded`, with at most `piece` bytes of each for one call of `decode`, which says how many it read
/// and wrote.
fn in_pieces(
    mut coded: &[u8],
    mut out: &mut [u8],
    piece: usize,
    mut decode: impl FnMut(&[u8], &mut [u8]) -> (usize, usize),
) {
    while !out.is_empty() {
        let room = piece.min(out.len());
        let (read, written) = decode(&coded[..piece.min(coded.len())], &mut out[..room]);
        assert!(read + written > 0, "the stream is long enough");
        (coded, out) = (&coded[read..], &mut out[written..]);
    }
}

fn weezl_encode(encoder: &mut weezl::encode::Encoder, mut plain: &[u8], out: &mut [u8]) -> usize {
    let mut written = 0;
    encoder.reset();
    encoder.finish();
    loop {
        let result = encoder.encode_bytes(plain, &mut out[written..]);
        (plain, written) = (&plain[result.consumed_in..], written + result.consumed_out);
        if matches!(result.status.expect("it encodes"), LzwStatus::Done) {
            return written;
        }
    }
}

fn bench_picture(criterion: &mut Criterion, Picture { name, streams }: &Picture) {
    let name = format!("{}/{name}", if streams[0].size == 0 { "TIFF" } else { "GIF" });
    let bytes: usize = streams.iter().map(|stream| stream.plain.len()).sum();
    let mut group = criterion.benchmark_group(&name);
    group.sampling_mode(SamplingMode::Flat).throughput(Throughput::Bytes(bytes as u64));
    let (mut decoder, mut encoder) = (Decoder::new(Format::TIFF), Encoder::new(Format::TIFF));
    // A coder of weezl cannot change its format, so there is one for each.
    let mut theirs: Vec<_> = (0..=8).map(|size| weezl_for(size, streams[0].coded[0] == 0)).collect();
    let (mut out, mut coded) = (vec![0; 2 * bytes], Vec::new());

    let mut bench_decoding = |id: &str, decode: &mut dyn FnMut(&Stream, &mut [u8])| {
        for stream in streams {
            out[..stream.plain.len()].fill(0);
            decode(stream, &mut out[..stream.plain.len()]);
            assert!(out.starts_with(&stream.plain), "{id} decodes {name}");
        }
        let mut decode_all =
            || streams.iter().for_each(|stream| decode(stream, &mut out[..stream.plain.len()]));
        group.bench_function(id, |bencher| bencher.iter(&mut decode_all));
    };
    let mut weezl_decode = |stream: &Stream, out: &mut [u8], piece: usize| {
        let decoder = &mut theirs[usize::from(stream.size)].0;
        decoder.reset();
        in_pieces(&stream.coded, out, piece, |coded, out| {
            let result = decoder.decode_bytes(coded, out);
            (result.consumed_in, result.consumed_out)
        });
    };
    bench_decoding("whole/lzwdr", &mut |stream, out| {
        decoder.reset(format(stream.size));
        decoder.decode(&stream.coded, out).expect("it decodes");
    });
    bench_decoding("whole/weezl", &mut |stream, out| weezl_decode(stream, out, usize::MAX));
    bench_decoding("pieces/lzwdr", &mut |stream, out| {
        decoder.reset(format(stream.size));
        in_pieces(&stream.coded, out, PIECE, |coded, out| {
            let progress = decoder.decode_piece(coded, out).expect("it decodes");
            (progress.read, progress.written)
        });
    });
    bench_decoding("pieces/weezl", &mut |stream, out| weezl_decode(stream, out, PIECE));

    let mut bench_encoding = |id: &str, encode: &mut dyn FnMut(&Stream) -> usize| {
        let mut encode_all = || streams.iter().map(&mut *encode).sum::<usize>();
        println!("test {name}/size/{id} ... bytes: {}", encode_all());
        group.bench_function(format!("encode/{id}"), |bencher| bencher.iter(&mut encode_all));
    };
    bench_encoding("lzwdr", &mut |stream| {
        coded.clear();
        encoder.reset(format(stream.size));
        encoder.encode(&stream.plain, &mut coded).expect("it encodes");
        coded.len()
    });
    bench_encoding("weezl", &mut |stream| {
        weezl_encode(&mut theirs[usize::from(stream.size)].1, &stream.plain, &mut out)
    });
    println!("test {name}/size/plain ... bytes: {bytes}");
}

fn images(criterion: &mut Criterion) {
    pictures().iter().for_each(|picture| bench_picture(criterion, picture));
}

criterion_group! {
    name = benches;
    config = Criterion::default().sample_size(10).warm_up_time(Duration::from_millis(30)).measurement_time(Duration::from_millis(120)).nresamples(1001);
    targets = images
}
criterion_main!(benches);
