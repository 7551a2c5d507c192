//! Writes animated PNG.

use std::fs::File;
use std::io::{self, BufWriter, Seek, Write};

use super::patches::{Patch, PatchFormat};
use super::rect::FrameRect;
use super::{FilmSettings, PlayCount};
use crate::encode::png::{ColorType, compress, header, push_chunk};
use crate::encode::{Pixel, TRANSPARENT};

const TICKS_PER_SECOND: u16 = 1000;
const DISPOSE_NONE: u8 = 0;

/// An APNG file that is being written.
pub struct Apng {
    file: BufWriter<File>,
    settings: FilmSettings,
    frames: u32,
    /// Frame controls and frame data are numbered in one sequence.
    sequence: u32,
}

/// A compressed patch.
pub struct ApngFrame {
    area: FrameRect,
    blend: Blend,
    stream: Vec<u8>,
}

/// APNG's `blend_op`: whether a frame replaces the pixels under it or is composited over them.
#[derive(Clone, Copy)]
enum Blend {
    Source = 0,
    Over = 1,
}

impl Apng {
    pub fn new(file: File, settings: FilmSettings) -> io::Result<Apng> {
        let mut apng = Apng { file: BufWriter::new(file), settings, frames: 0, sequence: 0 };
        apng.write_header()?;
        Ok(apng)
    }

    fn write_header(&mut self) -> io::Result<()> {
        let mut bytes = header(self.settings.width, self.settings.height, ColorType::Rgba);
        let plays = match self.settings.plays {
            PlayCount::Forever => 0,
            PlayCount::Times(count) => count.get().min(i32::MAX as u32),
        };
        push_chunk(&mut bytes, b"acTL", &[&self.frames.to_be_bytes(), &plays.to_be_bytes()]);
        self.file.write_all(&bytes)
    }

    fn next_in_sequence(&mut self) -> [u8; 4] {
        self.sequence += 1;
        (self.sequence - 1).to_be_bytes()
    }
}

impl PatchFormat for Apng {
    type Compressed = ApngFrame;

    const TICK: f64 = 1000.0 / TICKS_PER_SECOND as f64;
    /// Browsers stretch delays of 10 ms or less to 100 ms.
    const MIN_DELAY: u64 = 11;

    fn must_clear(_: Pixel, _: Pixel) -> bool {
        false
    }

    fn compress(patch: &Patch) -> ApngFrame {
        let is_opaque = patch.runs.iter().all(|run| !run.is_changed || run.pixel[3] == u8::MAX);
        let mut pixels = Vec::with_capacity(patch.area.pixels());
        for run in &patch.runs {
            let pixel = if is_opaque && !run.is_changed { TRANSPARENT } else { run.pixel };
            pixels.resize(pixels.len() + run.length as usize, pixel);
        }
        ApngFrame {
            area: patch.area,
            blend: if is_opaque { Blend::Over } else { Blend::Source },
            stream: compress(&pixels, patch.area.width(), ColorType::Rgba),
        }
    }

    fn write(&mut self, ApngFrame { area, blend, stream }: ApngFrame, delay: u16) -> io::Result<()> {
        let mut bytes = Vec::new();
        let place = [area.width(), area.height(), area.left, area.top].map(|number| (number as u32).to_be_bytes());
        let timing = [delay, TICKS_PER_SECOND].map(u16::to_be_bytes);
        let blend = if self.frames == 0 { Blend::Source } else { blend };
        let number = self.next_in_sequence();
        push_chunk(
            &mut bytes,
            b"fcTL",
            &[&number, place.as_flattened(), timing.as_flattened(), &[DISPOSE_NONE, blend as u8]],
        );
        if self.frames == 0 {
            push_chunk(&mut bytes, b"IDAT", &[&stream]);
        } else {
            push_chunk(&mut bytes, b"fdAT", &[&self.next_in_sequence(), &stream]);
        }
        self.frames += 1;
        self.file.write_all(&bytes)
    }

    fn finish(mut self) -> io::Result<()> {
        let mut end = Vec::new();
        push_chunk(&mut end, b"IEND", &[]);
        self.file.write_all(&end)?;
        // The header counts the frames.
        self.file.rewind()?;
        self.write_header()?;
        self.file.flush()
    }
}
