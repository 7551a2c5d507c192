//! Reads PNG and GIF goldens back into pixels.

use std::io::Cursor;

use gif::{ColorOutput, DecodeOptions, Decoder, DisposalMethod, Repeat};
use tiny_skia::Pixmap;

use crate::diagnostic::{Diagnostic, Result};
use crate::limits::{Limit, Limits};

fn corrupt(error: impl ToString) -> Diagnostic {
    Diagnostic::error(error.to_string())
}

pub fn png(bytes: &[u8], limits: &Limits) -> Result<Pixmap> {
    let (width, height) = png::Decoder::new(Cursor::new(bytes)).read_header_info().map_err(corrupt)?.size();
    limits.check(Limit::Pixels, f64::from(width) * f64::from(height))?;
    Pixmap::decode_png(bytes).map_err(corrupt)
}

/// Plays a GIF as a viewer would.
pub struct GifPlayer<'a> {
    decoder: Decoder<&'a [u8]>,
    pub screen: Pixmap,
    /// The time at which the next frame is due, in milliseconds.
    pub until: u64,
    /// The pixels that are cleared at that time.
    to_clear: Vec<usize>,
}

impl<'a> GifPlayer<'a> {
    pub fn new(bytes: &'a [u8], limits: &Limits) -> Result<GifPlayer<'a>> {
        let mut options = DecodeOptions::new();
        options.set_color_output(ColorOutput::RGBA);
        options.check_frame_consistency(true);
        options.set_memory_limit(gif::MemoryLimit::Unlimited);
        let decoder = options.read_info(bytes).map_err(corrupt)?;
        limits.check(Limit::Pixels, f64::from(decoder.width()) * f64::from(decoder.height()))?;
        let screen =
            Pixmap::new(decoder.width().into(), decoder.height().into()).ok_or_else(|| corrupt("it has no size"))?;
        Ok(GifPlayer { decoder, screen, until: 0, to_clear: Vec::new() })
    }

    pub fn repeat(&self) -> Repeat {
        self.decoder.repeat()
    }

    /// Shows the next frame, and returns whether there was one.
    pub fn advance(&mut self) -> Result<bool> {
        let Some(frame) = self.decoder.read_next_frame().map_err(corrupt)? else { return Ok(false) };
        let stride = self.screen.width() as usize;
        let screen: &mut [[u8; 4]] = self.screen.data_mut().as_chunks_mut().0;
        self.to_clear.drain(..).for_each(|at| screen[at] = [0; 4]);
        let [left, top, width, height] = [frame.left, frame.top, frame.width, frame.height].map(usize::from);
        let places = (top..top + height).flat_map(|y| (left..left + width).map(move |x| y * stride + x));
        let drawn = places.clone().zip(frame.buffer.as_chunks::<4>().0).filter(|(_, pixel)| pixel[3] > 0);
        drawn.for_each(|(at, pixel)| screen[at] = *pixel);
        if frame.dispose == DisposalMethod::Background {
            self.to_clear.extend(places);
        }
        self.until += u64::from(frame.delay) * 10;
        Ok(true)
    }
}
