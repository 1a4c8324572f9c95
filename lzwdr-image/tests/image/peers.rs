//! Other programs as judges: weezl both ways, and gifsicle, libtiff and qpdf on what we write.

use std::path::Path;
use std::process::Command;

use lzwdr_image::Format;
use weezl::BitOrder;

use crate::model::{decode, encode, gif, picture, writable};

const WIDTH: usize = 400;
const HEIGHT: usize = 300;

#[test]
fn weezl_reads_what_we_write_and_we_read_what_it_writes() {
    for (seed, dialect) in writable().into_iter().cycle().take(150).enumerate() {
        let (size, order) =
            (dialect.literal_bits, if dialect.is_msb_first { BitOrder::Msb } else { BitOrder::Lsb });
        let (mut encoder, mut decoder) = if dialect.early_change == 1 {
            let decoder = weezl::decode::Decoder::with_tiff_size_switch(order, size);
            (weezl::encode::Encoder::with_tiff_size_switch(order, size), decoder)
        } else {
            (weezl::encode::Encoder::new(order, size), weezl::decode::Decoder::new(order, size))
        };
        let plain = picture(seed as u64, 5 * seed * seed, size);
        let (ours, theirs) = (encode(dialect.format, &plain), encoder.encode(&plain).unwrap());
        assert!(decoder.decode(&ours).unwrap() == plain, "{seed}");
        assert!(decode(dialect.format, &theirs) == (plain, None), "{seed}");
    }
}

/// Runs a shell `line` on a file called `in`, and returns the file `out`. The judge must not even warn.
fn judge(name: &str, file: &[u8], line: &str) -> Vec<u8> {
    let directory = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    std::fs::create_dir_all(&directory).unwrap();
    std::fs::write(directory.join("in"), file).unwrap();
    let done = Command::new("sh").args(["-c", line]).current_dir(&directory).output().unwrap();
    assert!(done.status.success() && done.stderr.is_empty(), "{}", String::from_utf8_lossy(&done.stderr));
    std::fs::read(directory.join("out")).unwrap()
}

#[test]
#[ignore = "needs gifsicle"]
fn gifsicle_reads_what_we_write() {
    for size in 2..=8 {
        let plain = picture(size.into(), WIDTH * HEIGHT, size);
        let sizes = [WIDTH, HEIGHT].map(|side| (side as u16).to_le_bytes()).concat();
        let palette: Vec<u8> = (0..=u8::MAX >> (8 - size)).flat_map(|grey| [grey; 3]).collect();
        let mut file =
            [b"GIF89a", &sizes[..], &[0x80 | (size - 1), 0, 0], &palette, b",\0\0\0\0", &sizes, &[0, size]]
                .concat();
        encode(gif(size).format, &plain)
            .chunks(255)
            .for_each(|block| file.extend([&[block.len() as u8], block].concat()));
        file.extend(b"\0;");
        // To interlace the picture, gifsicle has to decode it.
        let rewritten = judge("gif", &file, "gifsicle --interlace in -o out");
        let mut decoder = gif::DecodeOptions::new().read_info(&rewritten[..]).unwrap();
        assert!(decoder.read_next_frame().unwrap().unwrap().buffer == plain, "{size}");
    }
}

#[test]
#[ignore = "needs libtiff's tiffcp"]
fn libtiff_reads_what_we_write() {
    for seed in 0..8 {
        let plain = picture(seed, WIDTH * HEIGHT, 8);
        let coded = encode(Format::TIFF, &plain);
        // The size, 8 bits of grey, LZW, and one strip, which follows these seven fields.
        let fields =
            [(256, WIDTH), (257, HEIGHT), (258, 8), (259, 5), (262, 1), (273, 98), (279, coded.len())];
        let fields =
            fields.map(|(tag, value)| [tag | 4 << 16, 1, value as u32].map(u32::to_le_bytes).concat());
        let file = [b"II*\0\x08\0\0\0\x07\0", &fields.concat()[..], &[0; 4], &coded].concat();
        assert!(judge("tiff", &file, "tiffcp -c none -r 9999 in out")[8..].starts_with(&plain), "{seed}");
    }
}

#[test]
#[ignore = "needs qpdf"]
fn qpdf_reads_what_we_write() {
    for (seed, early) in (0..8).map(|seed| (seed, seed % 2)) {
        let plain = picture(seed, WIDTH * HEIGHT, 8);
        let coded = encode(Format::pdf(early == 1), &plain);
        let parameters =
            format!("/Filter /LZWDecode /DecodeParms << /EarlyChange {early} >> /Length {}", coded.len());
        let stream = [format!("<< {parameters} >>\nstream\n").as_bytes(), &coded, b"\nendstream"].concat();
        let objects =
            [&b"<< /Type /Catalog /Pages 2 0 R >>"[..], b"<< /Type /Pages /Kids [] /Count 0 >>", &stream];
        let (mut file, mut table) =
            (b"%PDF-1.4\n".to_vec(), String::from("xref\n0 4\n0000000000 65535 f \n"));
        for (index, object) in objects.into_iter().enumerate() {
            table += &format!("{:010} 00000 n \n", file.len());
            file.extend([format!("{} 0 obj\n", index + 1).as_bytes(), object, b"\nendobj\n"].concat());
        }
        file.extend(
            format!("{table}trailer << /Size 4 /Root 1 0 R >>\nstartxref\n{}\n%%EOF\n", file.len()).bytes(),
        );
        assert!(
            judge("pdf", &file, "qpdf --show-object=3 --filtered-stream-data in > out") == plain,
            "{seed}"
        );
    }
}
