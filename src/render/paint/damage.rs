//! The parts of a picture that must be painted again.

use crate::render::raster::PixelRect;

/// Each rectangle costs a walk over the display items, so more than this many are merged into one.
const MAX_AREAS: usize = 16;

/// The rectangles to repaint. Two are merged when their union is no larger than the two together.
#[derive(Default)]
pub struct Damage(Vec<PixelRect>);

impl Damage {
    pub fn of(area: PixelRect) -> Damage {
        let mut damage = Damage::default();
        damage.add(area);
        damage
    }

    pub fn add(&mut self, mut area: PixelRect) {
        if area.is_empty() || self.0.iter().any(|known| known.contains(area)) {
            return;
        }
        let joins_cheaply = |a: PixelRect, b: PixelRect| a.union(b).pixels() <= a.pixels() + b.pixels();
        while let Some(index) = self.0.iter().position(|known| joins_cheaply(*known, area)) {
            area = area.union(self.0.swap_remove(index));
        }
        if self.0.len() == MAX_AREAS {
            area = area.union(PixelRect::union_of(self.0.drain(..)));
        }
        self.0.push(area);
    }

    /// The rectangles, which may overlap.
    pub fn areas(&self) -> impl Iterator<Item = PixelRect> {
        self.0.iter().copied()
    }
}
