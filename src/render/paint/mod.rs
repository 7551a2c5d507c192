//! Paints a sequence of scenes, repainting only what changed.
//!
//! Each node is prepared once, as a [`DisplayItem`] of coverage and colours. The next scene is matched against those
//! items, and the pixels under whatever was added, removed or changed are repainted from the bottom up.

mod cloud;
mod damage;
mod display_item;
mod glyphs;
mod grid;
mod matching;
mod overdraw;
mod prepare;
mod slivers;
mod still;
mod symbols;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use kurbo::Affine;
use tiny_skia::{IntRect, Pixmap};

use self::damage::Damage;
use self::display_item::{DisplayItem, ResourceUse};
pub use self::matching::same_nodes;
use self::overdraw::Overdraw;
pub use self::prepare::has_paint_server;
use self::prepare::{DrawState, Preparer};
pub use self::still::Still;
use self::symbols::StampCache;
use super::raster::{Canvas, Pixel, PixelRect, premultiplied};
use super::resvg::FragmentParser;
use super::size::{blank_picture, picture_area};
use crate::diagnostic::Result;
use crate::limits::{Limit, Limits};
use crate::scene::Scene;
use crate::text::Fonts;

/// Nested translucent groups may hold this many times the `pixels` limit between them.
const MAX_FULL_LAYERS: f64 = 8.0;

/// Paints scenes to pixels. It keeps the last frame, so that the next costs only what differs.
pub struct Painter {
    fonts: Arc<Fonts>,
    scale: f64,
    limits: Limits,
    last: Option<PreviousFrame>,
}

/// A painted frame, and the part of it that changed.
pub struct Painted<'a> {
    pub pixmap: &'a Pixmap,
    /// Contains every pixel that differs from the previous frame; `None` if the picture is the same.
    pub damage: Option<IntRect>,
}

struct PreviousFrame {
    scene: Scene,
    items: Vec<DisplayItem>,
    pixmap: Pixmap,
    /// Whether some markup refers to another node, and so may look different though it is unchanged itself.
    links_nodes: bool,
}

impl Painter {
    /// `scale` is the number of pixels for each unit of the scene.
    pub fn new(fonts: Arc<Fonts>, scale: f64, limits: Limits) -> Painter {
        Painter { fonts, scale, limits, last: None }
    }

    /// Paints a scene. The pixels do not depend on what was painted before.
    pub fn paint(&mut self, scene: &Scene) -> Result<Painted<'_>> {
        let last = self.last.take().filter(|last| last.is_reusable_for(scene));
        let is_fresh = last.is_none();
        let (old, mut pixmap, linked_before) = match last {
            Some(last) => (last.items, last.pixmap, last.links_nodes),
            None => (Vec::new(), blank_picture(scene.width, scene.height, self.scale, &self.limits)?, false),
        };
        let whole = PixelRect::of_size(pixmap.width(), pixmap.height());
        let mut preparer = self.preparer(scene, if is_fresh { whole } else { PixelRect::default() });
        let items = preparer.scene(old, scene, whole)?;
        check_layers(&items, whole, preparer.limits)?;
        let mut canvas = Canvas::new(pixmap.data_mut(), whole);
        for area in preparer.damage.areas() {
            still::paint(&items, background(scene), &mut canvas.within(area));
        }
        let changed = PixelRect::union_of(preparer.damage.areas());
        let links_nodes = linked_before || preparer.fragments.links_nodes();
        let frame = self.last.insert(PreviousFrame { scene: scene.clone(), items, pixmap, links_nodes });
        Ok(Painted {
            pixmap: &frame.pixmap,
            damage: IntRect::from_ltrb(changed.left, changed.top, changed.right, changed.bottom),
        })
    }

    /// Prepares the picture that [`Painter::paint`] would give, to be painted a few rows at a time.
    pub fn still(&mut self, scene: &Scene) -> Result<Still> {
        let whole = picture_area(scene.width, scene.height, self.scale, &self.limits)?;
        Ok(Still::new(self.preparer(scene, whole).scene(Vec::new(), scene, whole)?, background(scene), whole))
    }

    fn preparer<'a>(&'a self, scene: &'a Scene, damaged: PixelRect) -> Preparer<'a> {
        Preparer {
            fonts: &self.fonts,
            scale: self.scale,
            limits: &self.limits,
            fragments: FragmentParser::new(scene, &self.fonts),
            stamps: StampCache::default(),
            damage: Damage::of(damaged),
            usage: ResourceUse::default(),
            effect_pixels: 0.0,
            overdraw: Overdraw::new(scene, self.scale),
        }
    }
}

impl Preparer<'_> {
    fn scene(&mut self, old: Vec<DisplayItem>, scene: &Scene, whole: PixelRect) -> Result<Vec<DisplayItem>> {
        self.children(old, &scene.nodes, DrawState { transform: Affine::scale(self.scale), visible: whole })
    }
}

/// Refuses translucent groups that are nested too deeply for their size, as each keeps a copy of the pixels under it.
fn check_layers(items: &[DisplayItem], whole: PixelRect, limits: &Limits) -> Result<()> {
    let check = |pixels: f64| limits.check(Limit::Pixels, pixels / MAX_FULL_LAYERS);
    // An ordinary picture is too small to fail at any depth, which saves a walk over its items in every frame.
    if check(whole.pixels() as f64 * limits.get(Limit::Depth) as f64).is_ok() {
        return Ok(());
    }
    check(items.iter().map(DisplayItem::layer_pixels).max().unwrap_or(0) as f64).map_err(|error| {
        error.hint(format!("nested groups with an opacity may cover {MAX_FULL_LAYERS} times that many between them"))
    })
}

fn background(scene: &Scene) -> Pixel {
    scene.background.map(|color| premultiplied(color, 1.0)).unwrap_or_default()
}

impl PreviousFrame {
    /// Whether `next` can be painted over this frame: a node that is equal in both scenes must also look the same.
    fn is_reusable_for(&self, next: &Scene) -> bool {
        let last = &self.scene;
        let same_definitions = last.definitions.len() == next.definitions.len()
            && last.definitions.iter().zip(&next.definitions).all(|(a, b)| Arc::ptr_eq(a, b) || a == b);
        (last.width, last.height, last.background) == (next.width, next.height, next.background)
            && same_definitions
            && (!self.links_nodes || same_nodes(&last.nodes, &next.nodes))
    }
}
