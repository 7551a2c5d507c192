//! Paints scenes one after another, redoing only what changed.
//!
//! Each node is prepared once, as a [`Drawing`] of coverage and colours. The next scene is matched against those
//! drawings, and the pixels under whatever came, went or changed are painted again from the bottom up.

mod cloud;
mod damage;
mod drawing;
mod glyphs;
mod grid;
mod matching;
mod prepare;
mod still;
mod symbols;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use kurbo::Affine;
use tiny_skia::{IntRect, Pixmap};

use self::damage::Damage;
use self::drawing::Drawing;
use self::glyphs::GlyphCache;
use self::matching::same_nodes;
use self::prepare::{Cost, Place, Preparer};
pub use self::still::Still;
use super::foreign::Fragments;
use super::raster::{Area, Canvas, Pixel, premultiplied};
use super::size::{blank_picture, picture_area};
use crate::diagnostic::Result;
use crate::limits::Limits;
use crate::scene::Scene;
use crate::text::Fonts;

pub struct Painter {
    fonts: Arc<Fonts>,
    scale: f64,
    limits: Limits,
    glyphs: GlyphCache,
    last: Option<Frame>,
}

pub struct Painted<'a> {
    pub pixmap: &'a Pixmap,
    /// Holds every pixel that differs from the frame before; `None` if the picture is the same.
    pub damage: Option<IntRect>,
}

struct Frame {
    scene: Scene,
    drawings: Vec<Drawing>,
    pixmap: Pixmap,
    /// Whether some markup refers to another node, and so may change though it is the same itself.
    links_nodes: bool,
}

impl Painter {
    /// `scale` is the number of pixels for each unit of the scene.
    pub fn new(fonts: Arc<Fonts>, scale: f64, limits: Limits) -> Painter {
        Painter { fonts, scale, limits, glyphs: GlyphCache::default(), last: None }
    }

    /// The picture does not depend on what was painted before.
    pub fn paint(&mut self, scene: &Scene) -> Result<Painted<'_>> {
        let last = self.last.take().filter(|last| last.can_become(scene));
        let is_fresh = last.is_none();
        let (old, mut pixmap, linked_before) = match last {
            Some(last) => (last.drawings, last.pixmap, last.links_nodes),
            None => (Vec::new(), blank_picture(scene.width, scene.height, self.scale, &self.limits)?, false),
        };
        let whole = Area::of_size(pixmap.width(), pixmap.height());
        let mut preparer = self.preparer(scene, if is_fresh { whole } else { Area::default() });
        let drawings = preparer.scene(old, scene, whole)?;
        let mut canvas = Canvas::new(pixmap.data_mut(), whole);
        for area in preparer.damage.areas() {
            still::paint(&drawings, background(scene), &mut canvas.within(area));
        }
        let changed = Area::around(preparer.damage.areas());
        let links_nodes = linked_before || preparer.fragments.link_nodes();
        let frame = self.last.insert(Frame { scene: scene.clone(), drawings, pixmap, links_nodes });
        Ok(Painted {
            pixmap: &frame.pixmap,
            damage: IntRect::from_ltrb(changed.left, changed.top, changed.right, changed.bottom),
        })
    }

    /// The picture that [`Painter::paint`] would give, with its pixels still to be painted.
    pub fn still(&mut self, scene: &Scene) -> Result<Still> {
        let whole = picture_area(scene.width, scene.height, self.scale, &self.limits)?;
        Ok(Still::new(self.preparer(scene, whole).scene(Vec::new(), scene, whole)?, background(scene), whole))
    }

    fn preparer<'a>(&'a mut self, scene: &'a Scene, damaged: Area) -> Preparer<'a> {
        Preparer {
            fonts: &self.fonts,
            scale: self.scale,
            limits: &self.limits,
            glyphs: &mut self.glyphs,
            fragments: Fragments::new(scene, &self.fonts),
            damage: Damage::of(damaged),
            cost: Cost::default(),
            effect_pixels: 0.0,
        }
    }
}

impl Preparer<'_> {
    fn scene(&mut self, old: Vec<Drawing>, scene: &Scene, whole: Area) -> Result<Vec<Drawing>> {
        self.children(old, &scene.nodes, Place { transform: Affine::scale(self.scale), visible: whole })
    }
}

fn background(scene: &Scene) -> Pixel {
    scene.background.map(|color| premultiplied(color, 1.0)).unwrap_or_default()
}

impl Frame {
    /// Whether a node that is the same in both scenes also looks the same.
    fn can_become(&self, next: &Scene) -> bool {
        let last = &self.scene;
        let same_definitions = last.definitions.len() == next.definitions.len()
            && last.definitions.iter().zip(&next.definitions).all(|(a, b)| Arc::ptr_eq(a, b) || a == b);
        (last.width, last.height, last.background) == (next.width, next.height, next.background)
            && same_definitions
            && (!self.links_nodes || same_nodes(&last.nodes, &next.nodes))
    }
}
