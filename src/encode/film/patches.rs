//! Turns whole frames into timed patches, each the rectangle that changed. GIF and APNG both store those.

use std::collections::VecDeque;
use std::io;

use tiny_skia::{IntRect, Pixmap};

use super::area::Area;
use super::pipeline::Pipeline;
use super::{Film, FilmSettings};
use crate::encode::{CLEAR, Pixel, pixels_of};

pub struct Patch {
    pub area: Area,
    /// What the viewer shows in the area before and after the patch.
    pub before: Vec<Pixel>,
    pub after: Vec<Pixel>,
    /// Whether the viewer must clear the area when the patch's time is up.
    pub then_clear: bool,
}

/// A file format made of patches.
pub trait Container {
    type Compressed: Send + 'static;

    /// The unit of its delays, in milliseconds.
    const TICK: f64;
    /// In ticks.
    const SHORTEST_DELAY: u64;

    /// Whether a pixel can change in this way only if the patch before clears it.
    fn must_clear(old: Pixel, new: Pixel) -> bool;
    fn compress(patch: &Patch) -> Self::Compressed;
    fn write(&mut self, patch: Self::Compressed, delay: u16) -> io::Result<()>;
    fn finish(self) -> io::Result<()>;
}

/// A frame is held back until a different one arrives, for only then are its delay and what it must clear known.
pub struct PatchFilm<C: Container> {
    container: C,
    whole: Area,
    /// What the viewer shows once every patch so far has had its time.
    screen: Vec<Pixel>,
    held: Vec<Pixel>,
    /// The tick at which `held` appears.
    held_since: u64,
    /// Where `held` may differ from `screen`.
    stale: Option<Area>,
    /// Where the latest frame differs from `held`, if it had to be left out.
    skipped: Option<Area>,
    /// Whether the first frame needs a cleared screen when the film starts over.
    clear_at_end: bool,
    compressing: Pipeline<C::Compressed>,
    /// One for each patch in `compressing`.
    delays: VecDeque<u16>,
}

impl<C: Container> PatchFilm<C> {
    pub fn new(container: C, settings: FilmSettings) -> Self {
        let whole = Area::of_size(settings.width, settings.height);
        PatchFilm {
            container,
            whole,
            screen: vec![CLEAR; whole.width() * whole.height()],
            held: Vec::new(),
            held_since: 0,
            stale: Some(whole),
            skipped: None,
            clear_at_end: false,
            compressing: Pipeline::new(),
            delays: VecDeque::new(),
        }
    }

    fn ticks_held(&self, time: f64) -> u64 {
        ((time / C::TICK).round() as u64).saturating_sub(self.held_since)
    }

    /// Shows the held frame for `ticks`, in several patches if one delay cannot hold so many, and then clears an area.
    fn release(&mut self, mut ticks: u64, clear: Option<Area>) -> io::Result<()> {
        self.held_since += ticks;
        while ticks > u64::from(u16::MAX) {
            let delay = (ticks - C::SHORTEST_DELAY).min(u16::MAX.into());
            self.emit(delay as u16, None)?;
            ticks -= delay;
        }
        self.emit(ticks as u16, clear)
    }

    fn emit(&mut self, delay: u16, clear: Option<Area>) -> io::Result<()> {
        let stride = self.whole.width();
        let area = Area::around([self.stale, clear]).unwrap_or(Area::FIRST_PIXEL);
        let pixels = area.width() * area.height();
        let (mut before, mut after) = (Vec::with_capacity(pixels), Vec::with_capacity(pixels));
        for row in area.rows(stride) {
            let (screen, held) = (&mut self.screen[row.clone()], &self.held[row]);
            before.extend_from_slice(screen);
            after.extend_from_slice(held);
            if clear.is_some() { screen.fill(CLEAR) } else { screen.copy_from_slice(held) }
        }
        self.stale = clear.and(Some(area));

        while self.compressing.is_full() {
            self.write_oldest()?;
        }
        let patch = Patch { area, before, after, then_clear: clear.is_some() };
        self.compressing.push(pixels, move || C::compress(&patch));
        self.delays.push_back(delay);
        Ok(())
    }

    fn write_oldest(&mut self) -> io::Result<()> {
        match self.compressing.pop()?.zip(self.delays.pop_front()) {
            Some((patch, delay)) => self.container.write(patch, delay),
            None => Ok(()),
        }
    }
}

impl<C: Container> Film for PatchFilm<C> {
    fn push(&mut self, picture: &Pixmap, damage: Option<IntRect>, time: f64) -> io::Result<()> {
        let (new, stride) = (pixels_of(picture), self.whole.width());
        if self.held.is_empty() {
            self.held = new.to_vec();
            self.clear_at_end = new.iter().any(|&pixel| C::must_clear([u8::MAX; 4], pixel));
            return Ok(());
        }
        let damage = Area::around([self.skipped.take(), damage.and_then(|damage| self.whole.clip(damage))]);
        let Some(changed) = damage.and_then(|area| area.narrow(&self.held, new, stride, |old, new| old != new)) else {
            return Ok(());
        };
        // A held frame that is too brief to show gives its place to the new one, unless that needs the screen cleared.
        let ticks = self.ticks_held(time);
        if ticks >= C::SHORTEST_DELAY {
            self.release(ticks, changed.narrow(&self.held, new, stride, C::must_clear))?;
        } else if changed.narrow(&self.screen, new, stride, C::must_clear).is_some() {
            self.skipped = Some(changed);
            return Ok(());
        }
        changed.rows(stride).for_each(|row| self.held[row.clone()].copy_from_slice(&new[row]));
        self.stale = Area::around([self.stale, Some(changed)]);
        Ok(())
    }

    fn finish(mut self: Box<Self>, time: f64) -> io::Result<()> {
        if self.held.is_empty() {
            return Err(io::Error::other("the film has no frames"));
        }
        let ticks = self.ticks_held(time).max(C::SHORTEST_DELAY);
        // If the last frame came too late to be seen, those before it make up the time.
        let mut excess = (self.held_since + ticks).saturating_sub((time / C::TICK).round() as u64);
        for delay in self.delays.iter_mut().rev() {
            let spare = excess.min(u64::from(*delay) - C::SHORTEST_DELAY);
            *delay -= spare as u16;
            excess -= spare;
        }
        self.release(ticks, self.clear_at_end.then_some(self.whole))?;
        while !self.delays.is_empty() {
            self.write_oldest()?;
        }
        self.container.finish()
    }
}
