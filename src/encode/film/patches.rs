//! Turns whole frames into timed patches, which is how GIF and APNG store a film.

use std::collections::VecDeque;
use std::io;

use tiny_skia::{IntRect, Pixmap};

use super::queue::JobQueue;
use super::rect::FrameRect;
use super::runs::{self, PixelRun};
use super::{FilmEncoder, FilmSettings};
use crate::encode::{Pixel, TRANSPARENT, pixels_of};

/// The rectangle that changed between two frames, with its pixels.
pub struct Patch {
    pub area: FrameRect,
    /// What the viewer shows in the area after the patch, row by row.
    pub runs: Vec<PixelRun>,
    /// Whether the viewer must clear the area when the patch's time is up.
    pub then_clear: bool,
}

/// A file format made of patches.
pub trait PatchFormat: Send {
    type Compressed: Send + 'static;

    /// The unit of its delays, in milliseconds.
    const TICK: f64;
    /// The shortest delay that viewers honour, in ticks.
    const MIN_DELAY: u64;

    /// Whether a pixel can change in this way only if the patch before clears it.
    fn must_clear(old: Pixel, new: Pixel) -> bool;
    fn compress(patch: &Patch) -> Self::Compressed;
    fn write(&mut self, patch: Self::Compressed, delay: u16) -> io::Result<()>;
    fn finish(self) -> io::Result<()>;
}

/// A film in a [`PatchFormat`]. Each frame is held back until a different one arrives, because its delay and the area
/// that it must clear depend on the next frame.
pub struct PatchFilm<C: PatchFormat> {
    format: C,
    whole: FrameRect,
    /// What the viewer shows after all the patches so far.
    screen: Vec<Pixel>,
    /// The frame that is held back. Empty before the first frame.
    pending: Vec<Pixel>,
    /// The tick at which `pending` appears.
    pending_since: u64,
    /// Where `pending` may differ from `screen`.
    stale: Option<FrameRect>,
    /// Where the latest frame differs from `pending`, if that frame had to be left out.
    skipped: Option<FrameRect>,
    /// Whether the first frame needs a cleared screen when the film starts over.
    clear_at_end: bool,
    compressing: JobQueue<C::Compressed>,
    /// One for each patch in `compressing`.
    delays: VecDeque<u16>,
}

impl<C: PatchFormat> PatchFilm<C> {
    pub fn new(format: C, settings: FilmSettings) -> Self {
        let whole = FrameRect::of_size(settings.width, settings.height);
        PatchFilm {
            format,
            whole,
            screen: vec![TRANSPARENT; whole.pixels()],
            pending: Vec::new(),
            pending_since: 0,
            stale: Some(whole),
            skipped: None,
            clear_at_end: false,
            compressing: JobQueue::new(),
            delays: VecDeque::new(),
        }
    }

    fn pending_ticks(&self, time: f64) -> u64 {
        ((time / C::TICK).round() as u64).saturating_sub(self.pending_since)
    }

    /// Emits the pending frame with a delay of `ticks`, after which `clear` is cleared. A delay too long for one patch
    /// is spread over several.
    fn flush(&mut self, mut ticks: u64, clear: Option<FrameRect>) -> io::Result<()> {
        self.pending_since += ticks;
        while ticks > u64::from(u16::MAX) {
            let delay = (ticks - C::MIN_DELAY).min(u16::MAX.into());
            self.emit(delay as u16, None)?;
            ticks -= delay;
        }
        self.emit(ticks as u16, clear)
    }

    fn emit(&mut self, delay: u16, clear: Option<FrameRect>) -> io::Result<()> {
        let stride = self.whole.width();
        let area = FrameRect::union([self.stale, clear]).unwrap_or(FrameRect::FIRST_PIXEL);
        let mut runs = Vec::new();
        for row in area.rows(stride) {
            let (screen, pending) = (&mut self.screen[row.clone()], &self.pending[row]);
            runs::push_row(&mut runs, screen, pending);
            if clear.is_some() { screen.fill(TRANSPARENT) } else { screen.copy_from_slice(pending) }
        }
        self.stale = clear.and(Some(area));

        while self.compressing.is_full() {
            self.write_oldest()?;
        }
        let patch = Patch { area, runs, then_clear: clear.is_some() };
        self.compressing.push(patch.runs.len(), move || C::compress(&patch));
        self.delays.push_back(delay);
        Ok(())
    }

    fn write_oldest(&mut self) -> io::Result<()> {
        match self.compressing.pop()?.zip(self.delays.pop_front()) {
            Some((patch, delay)) => self.format.write(patch, delay),
            None => Ok(()),
        }
    }
}

impl<C: PatchFormat> FilmEncoder for PatchFilm<C> {
    fn push(&mut self, picture: &Pixmap, damage: Option<IntRect>, time: f64) -> io::Result<()> {
        let (new, stride) = (pixels_of(picture), self.whole.width());
        if self.pending.is_empty() {
            self.pending = new.to_vec();
            self.clear_at_end = new.iter().any(|&pixel| C::must_clear([u8::MAX; 4], pixel));
            return Ok(());
        }
        let damage = FrameRect::union([self.skipped.take(), damage.and_then(|damage| self.whole.clip(damage))]);
        let Some(changed) = damage.and_then(|area| {
            area.changed_bounds(&self.pending, new, stride, |old, new| {
                u32::from_le_bytes(old) != u32::from_le_bytes(new)
            })
        }) else {
            return Ok(());
        };
        // A pending frame that is too brief to show is replaced by the new one, unless that needs the screen cleared.
        let ticks = self.pending_ticks(time);
        if ticks >= C::MIN_DELAY {
            self.flush(ticks, changed.changed_bounds(&self.pending, new, stride, C::must_clear))?;
        } else if changed.changed_bounds(&self.screen, new, stride, C::must_clear).is_some() {
            self.skipped = Some(changed);
            return Ok(());
        }
        changed.rows(stride).for_each(|row| self.pending[row.clone()].copy_from_slice(&new[row]));
        self.stale = FrameRect::union([self.stale, Some(changed)]);
        Ok(())
    }

    fn finish(mut self: Box<Self>, time: f64) -> io::Result<()> {
        if self.pending.is_empty() {
            return Err(io::Error::other("the film has no frames"));
        }
        let ticks = self.pending_ticks(time).max(C::MIN_DELAY);
        // If the last frame needs more time than is left, shorten the delays before it.
        let mut excess = (self.pending_since + ticks).saturating_sub((time / C::TICK).round() as u64);
        for delay in self.delays.iter_mut().rev() {
            let spare = excess.min(u64::from(*delay) - C::MIN_DELAY);
            *delay -= spare as u16;
            excess -= spare;
        }
        self.flush(ticks, self.clear_at_end.then_some(self.whole))?;
        while !self.delays.is_empty() {
            self.write_oldest()?;
        }
        self.format.finish()
    }
}
