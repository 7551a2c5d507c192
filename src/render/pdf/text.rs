//! Draws shaped text as glyphs of embedded fonts, each with the characters that it stands for.

use krilla::geom::Point;
use krilla::num::NormalizedF32;
use krilla::paint::Fill;
use krilla::surface::Surface;
use krilla::text::{Font, GlyphId, KrillaGlyph, Tag};
use kurbo::Affine;
use rustc_hash::FxHashMap;

use super::convert;
use crate::scene::PlacedRun;
use crate::text::Face;

/// The fonts of one document, by the id of their face. `None` is a face that krilla cannot read.
#[derive(Default)]
pub struct FontCache(FxHashMap<u64, Option<Font>>);

impl FontCache {
    fn font(&mut self, face: &Face) -> Option<Font> {
        let weight: Vec<(Tag, f32)> =
            face.weight.iter().map(|weight| (Tag::new(b"wght"), f32::from(*weight))).collect();
        self.0
            .entry(face.id)
            .or_insert_with(|| Font::new_variable(face.bytes.clone().into(), face.index, &weight))
            .clone()
    }

    pub fn can_embed(&mut self, placed: &PlacedRun) -> bool {
        placed.shaped.glyphs(&placed.run.font).all(|(face, ..)| self.font(face).is_some())
    }

    /// Draws a run. With no `fill` it cannot be seen, but can be found and selected.
    pub fn draw(&mut self, surface: &mut Surface, placed: &PlacedRun, fill: Option<Fill>, transform: Affine) {
        let (size, text) = (placed.run.font.size, placed.shaped.text());
        let fill = fill.unwrap_or(Fill { opacity: NormalizedF32::ZERO, ..Fill::default() });
        // An emoji has colours of its own, and takes an opacity only from a group.
        let (layer, own) =
            if text.is_ascii() { (NormalizedF32::ONE, fill.opacity) } else { (fill.opacity, NormalizedF32::ONE) };
        surface.set_fill(Some(Fill { opacity: own, ..fill }));
        surface.set_stroke(None);
        surface.push_transform(&convert::transform(transform));
        surface.push_opacity(layer);
        let glyphs: Vec<_> = placed.shaped.glyphs(&placed.run.font).collect();
        let ends = glyphs.iter().skip(1).map(|(.., at)| at.x).chain([placed.width]);
        let glyphs: Vec<_> = glyphs.iter().zip(ends).zip(placed.shaped.text_ranges()).collect();
        for same_face in glyphs.chunk_by(|((a, _), _), ((b, _), _)| a.0.id == b.0.id) {
            let (((face, _, start), _), _) = same_face[0];
            let Some(font) = self.font(face) else { continue };
            let converted = same_face.iter().map(|(((_, id, at), end), range)| {
                let [advance, rise] = [end - at.x, -at.y].map(|length| (length / size) as f32);
                KrillaGlyph::new(GlyphId::new(*id), advance, 0.0, rise, 0.0, range.clone(), None)
            });
            let origin = Point::from_xy((placed.origin.x + start.x) as f32, placed.origin.y as f32);
            surface.draw_glyphs(origin, &converted.collect::<Vec<_>>(), font, text, size as f32, false);
        }
        surface.pop();
        surface.pop();
    }
}
