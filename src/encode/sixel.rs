//! Encodes pixels as sixels, with the palette that a GIF of them would have.

use std::collections::BTreeMap;
use std::fmt::Write;

use tiny_skia::Pixmap;

use super::film::ColorHistogram;
use super::{over_white, pixels_of};

/// The rows that one character holds.
const BAND: usize = 6;

/// The whole escape sequence. What is transparent turns white.
pub fn sixel(picture: &Pixmap) -> String {
    let (mut histogram, mut numbers) = (ColorHistogram::default(), Vec::new());
    for run in pixels_of(picture).chunk_by(|a, b| a == b) {
        numbers.extend(std::iter::repeat_n(histogram.add(over_white(run[0]), run.len(), true) as u32, run.len()));
    }
    let (palette, width) = (histogram.palette(), picture.width() as usize);
    let mut text = format!("\x1bP0;1q\"1;1;{width};{}", picture.height());
    for (index, color) in palette.colors.iter().enumerate() {
        let [red, green, blue] = color.map(|channel| (u32::from(channel) * 100 + 127) / 255);
        let _ = write!(text, "#{index};2;{red};{green};{blue}");
    }
    for (position, band) in numbers.chunks(BAND * width).enumerate() {
        let mut layers: BTreeMap<u8, Vec<u8>> = BTreeMap::new();
        for (index, number) in band.iter().enumerate() {
            let layer = layers.entry(palette.index_of[*number as usize]).or_insert_with(|| vec![0; width]);
            layer[index % width] |= 1 << (index / width);
        }
        text += if position > 0 { "-" } else { "" };
        for (index, layer) in layers {
            let _ = write!(text, "#{index}");
            for run in layer.chunk_by(|a, b| a == b) {
                let character = char::from(b'?' + run[0]);
                match run.len() {
                    short @ ..4 => text.extend(std::iter::repeat_n(character, short)),
                    long => _ = write!(text, "!{long}{character}"),
                }
            }
            text.push('$');
        }
    }
    text + "\x1b\\"
}
