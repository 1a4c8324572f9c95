//! Decodes every frame of a GIF file. The `gif` crate reads the file, and hands over each frame still coded.
//!
//! ```sh
//! cargo run -p lzwdr-image --example read_gif -- rings.gif
//! ```

use std::error::Error;
use std::fs::File;
use std::io::{self, BufReader, Write};

use lzwdr_image::{Decoder, Format};

fn main() -> Result<(), Box<dyn Error>> {
    let path = std::env::args_os().nth(1).ok_or("usage: read_gif FILE")?;
    let mut options = gif::DecodeOptions::new();
    options.skip_frame_decoding(true);
    let mut file = options.read_info(BufReader::new(File::open(path)?))?;

    // One decoder and one buffer serve all the frames.
    let (mut decoder, mut pixels) = (Decoder::new(Format::gif(8)?), Vec::new());
    while let Some(frame) = file.read_next_frame()? {
        // A raw frame is the minimum code size, followed by the stream with its sub-blocks joined.
        let (&min_code_size, coded) = frame.buffer.split_first().ok_or("a frame has no data")?;
        decoder.reset(Format::gif(min_code_size)?);
        pixels.resize(usize::from(frame.width) * usize::from(frame.height), 0);
        let good = decoder.decode(coded, &mut pixels).unwrap_or_else(|error| {
            eprintln!("warning: {error}");
            error.good_bytes() as usize
        });

        // The pixels are indices into the palette, row by row. An interlaced frame has its rows in four passes.
        let colours = (0..=u8::MAX).filter(|index| pixels[..good].contains(index)).count();
        writeln!(
            io::stdout(),
            "{} x {}: {good} pixels in {colours} colours, from {} bytes",
            frame.width,
            frame.height,
            coded.len()
        )?;
    }
    Ok(())
}
