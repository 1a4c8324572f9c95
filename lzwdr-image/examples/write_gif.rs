//! Writes an animation of moving rings. The `gif` crate writes the file, and is given each frame already coded.
//!
//! ```sh
//! cargo run -p lzwdr-image --example write_gif -- rings.gif
//! ```

use std::error::Error;
use std::fs::File;

use lzwdr_image::{Encoder, Format};

const SIDE: u16 = 240;
const MIN_CODE_SIZE: u8 = 4;
const COLOURS: u8 = 1 << MIN_CODE_SIZE;

/// Each pixel's index into the palette, which depends on its distance from the centre.
fn rings(time: u8) -> Vec<u8> {
    let offsets = || (0..SIDE).map(|place| f32::from(place) - f32::from(SIDE) / 2.0);
    let distances = offsets().flat_map(|y| offsets().map(move |x| x.hypot(y)));
    distances.map(|distance| ((distance / 3.0) as u8 + time) % COLOURS).collect()
}

fn main() -> Result<(), Box<dyn Error>> {
    let path = std::env::args_os().nth(1).ok_or("usage: write_gif FILE")?;
    let palette: Vec<u8> = (0..COLOURS).flat_map(|index| [16 * index, 80 + 8 * index, 200]).collect();
    let mut file = gif::Encoder::new(File::create(path)?, SIDE, SIDE, &palette)?;
    file.set_repeat(gif::Repeat::Infinite)?;

    // One encoder and one buffer serve all the frames.
    let (mut encoder, mut coded) = (Encoder::new(Format::gif(MIN_CODE_SIZE)?), Vec::new());
    for time in 0..COLOURS {
        // A raw frame is the minimum code size, followed by the stream. The `gif` crate cuts it into sub-blocks.
        coded.clear();
        coded.push(MIN_CODE_SIZE);
        encoder.encode(&rings(time), &mut coded)?;
        let frame = gif::Frame {
            width: SIDE,
            height: SIDE,
            delay: 6,
            buffer: coded[..].into(),
            ..Default::default()
        };
        file.write_lzw_pre_encoded_frame(&frame)?;
    }
    file.into_inner()?;
    Ok(())
}
