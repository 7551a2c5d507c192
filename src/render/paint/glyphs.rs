//! Paints ordinary text from coverage that is cached for each glyph, size and quarter-pixel position.

use std::cell::RefCell;
use std::sync::Arc;

use kurbo::{Affine, Point};
use rustc_hash::FxHashMap;

use super::display_item::Fill;
use crate::color::Color;
use crate::render::outline::max_scale;
use crate::render::raster::{Contour, Coverage, MAX_SIDE, premultiplied};
use crate::scene::{Outline, Paint, Text};
use crate::text::{Face, Fonts};

/// Glyph positions within a pixel, along each axis.
const PHASES: i32 = 4;
/// The largest font size that is cached, in pixels. Larger text is rare, and is painted as shapes.
const MAX_FONT_SIZE: f64 = 128.0;
/// Text that grows or turns in a film needs new glyphs in each frame, so the cache is cleared at this many.
const MAX_CACHED_GLYPHS: usize = 8192;

#[derive(PartialEq, Eq, Hash)]
struct GlyphKey {
    face: u64,
    glyph: u32,
    matrix: [u64; 6],
    phase: [i32; 2],
}

/// A glyph's layers from the bottom up: the coverage of each, and its colour if it has its own.
type GlyphLayers = Vec<(Arc<Coverage>, Option<Color>)>;

/// The coverage of the glyphs painted so far.
#[derive(Default)]
struct GlyphCache(FxHashMap<GlyphKey, GlyphLayers>);

/// The fills that paint a text; `None` if it needs more than filled glyphs.
pub fn fills(text: &Text, fonts: &Fonts, transform: Affine) -> Option<Vec<Fill>> {
    thread_local! {
        /// It outlives a picture, since the charts of a batch mostly have the same glyphs.
        static CACHE: RefCell<GlyphCache> = RefCell::default();
    }
    CACHE.with_borrow_mut(|cache| cache.fills(text, fonts, transform))
}

impl GlyphCache {
    fn fills(&mut self, text: &Text, fonts: &Fonts, transform: Affine) -> Option<Vec<Fill>> {
        let (transform, mut fills) = (transform * text.transform, Vec::new());
        for placed in text.lines.iter().flat_map(|line| line.place(fonts)).filter(|placed| placed.run.style.shows()) {
            let (font, style) = (&placed.run.font, &placed.run.style);
            let matrix = transform.with_translation(kurbo::Vec2::ZERO).pre_scale(font.size);
            let is_plain = !(style.shows_stroke() || font.underline || font.line_through);
            let Paint::Color(color) = style.fill else { return None };
            if !(is_plain && matrix.is_finite() && max_scale(matrix) <= MAX_FONT_SIZE) {
                return None;
            }
            let opacity = style.fill_opacity.min(1.0) * style.opacity.min(1.0);
            for (face, glyph, at) in placed.shaped.glyphs(font) {
                let Some([x, y]) = in_phases(transform * (placed.origin + at)) else { continue };
                let shift = [x.div_euclid(PHASES), y.div_euclid(PHASES)];
                for (coverage, own_color) in
                    self.layers(face, glyph, matrix, [x.rem_euclid(PHASES), y.rem_euclid(PHASES)])
                {
                    if own_color.is_some() && opacity < 1.0 {
                        return None;
                    }
                    fills.push(Fill {
                        coverage: coverage.clone(),
                        shift,
                        color: premultiplied(own_color.unwrap_or(color), opacity),
                    });
                }
            }
        }
        Some(fills)
    }

    fn layers(&mut self, face: &Face, glyph: u32, matrix: Affine, phase: [i32; 2]) -> &GlyphLayers {
        if self.0.len() >= MAX_CACHED_GLYPHS {
            self.0.clear();
        }
        let key = GlyphKey { face: face.id, glyph, matrix: matrix.as_coeffs().map(f64::to_bits), phase };
        self.0.entry(key).or_insert_with(|| {
            let shift = phase.map(|phase| phase as f32 / PHASES as f32);
            let cover = |path| Arc::new(Contour::inside(&Outline::Path(path), matrix).glyph_coverage(shift));
            face.layers(glyph).into_iter().map(|layer| (cover(layer.path), layer.color)).collect()
        })
    }
}

/// A position in [`PHASES`] per pixel; `None` if it is far outside any picture.
fn in_phases(point: Point) -> Option<[i32; 2]> {
    let position = [point.x, point.y];
    let is_near = position.iter().all(|at| at.abs() < 2.0 * f64::from(MAX_SIDE));
    is_near.then(|| position.map(|at| (at * f64::from(PHASES)).round() as i32))
}
