//! The parts of a picture that must be painted again.

use crate::render::raster::Area;

/// Each area costs a walk over the drawings, so more than this many become one.
const MOST_AREAS: usize = 16;

#[derive(Default)]
pub struct Damage(Vec<Area>);

impl Damage {
    pub fn of(area: Area) -> Damage {
        let mut damage = Damage::default();
        damage.add(area);
        damage
    }

    pub fn add(&mut self, mut area: Area) {
        if area.is_empty() || self.0.iter().any(|known| known.contains(area)) {
            return;
        }
        let joins_cheaply = |a: Area, b: Area| a.union(b).pixels() <= a.pixels() + b.pixels();
        while let Some(index) = self.0.iter().position(|known| joins_cheaply(*known, area)) {
            area = area.union(self.0.swap_remove(index));
        }
        if self.0.len() == MOST_AREAS {
            area = area.union(Area::around(self.0.drain(..)));
        }
        self.0.push(area);
    }

    /// They may overlap.
    pub fn areas(&self) -> impl Iterator<Item = Area> {
        self.0.iter().copied()
    }
}
