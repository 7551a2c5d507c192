//! One face of a font file: its metrics, its shaping and its glyphs. Lengths are in ems, with y down.

use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Mutex};

use harfrust::{Buffer, Feature, ShapeOptions, ShapePlan, ShapePlanKey, ShaperFont};
use kurbo::{Affine, BezPath};
use skrifa::font::glyph::outline::{DrawOptions, PathSink};
use skrifa::font::{Blob, Variation};
use skrifa::raw::TableProvider;
use skrifa::{DrawMemory, GlyphId, Tag};

use super::locked;
use crate::color::Color;

/// The bytes of a font file.
pub type FontBytes = Arc<dyn AsRef<[u8]> + Send + Sync>;

/// A loaded font face.
pub struct Face {
    /// Unique in the process, so that a cache of glyphs can serve many specs.
    pub id: u64,
    pub bytes: FontBytes,
    /// The face's index in its file, which may be a collection.
    pub index: u32,
    /// The instance, if the font is variable.
    pub weight: Option<u16>,
    font: skrifa::Font,
    plans: Mutex<Vec<Arc<ShapePlan>>>,
}

/// One outline of a glyph. A plain glyph is one layer with no colour of its own; an emoji has many.
pub struct GlyphLayer {
    pub path: BezPath,
    pub color: Option<Color>,
}

impl Face {
    /// `weight` picks the instance of a variable font.
    pub(super) fn new(bytes: FontBytes, index: u32, weight: Option<u16>) -> Option<Face> {
        static NEXT_ID: AtomicU64 = AtomicU64::new(0);
        let mut font = skrifa::Font::new(Blob::from(bytes.clone()), index)?;
        if let Some(weight) = weight {
            font = font.instance_builder().variations([Variation::new(Tag::new(b"wght"), weight.into())]).build();
        }
        Some(Face { id: NEXT_ID.fetch_add(1, Ordering::Relaxed), bytes, index, weight, font, plans: Mutex::default() })
    }

    /// The length of one font unit.
    pub(super) fn unit(&self) -> f64 {
        1.0 / f64::from(self.font.units_per_em().max(1))
    }

    /// The ascent and the descent, both positive.
    pub(super) fn extents(&self) -> (f64, f64) {
        const FALLBACK: (f64, f64) = (0.9, 0.2);
        let metrics = self.font.metrics();
        let line = metrics.typo_line.filter(|_| metrics.use_typo_metrics).or(metrics.hhea_line);
        line.map_or(FALLBACK, |line| {
            (line.ascender.to_f64() * self.unit(), line.descender.to_f64().abs() * self.unit())
        })
    }

    pub fn has(&self, character: char) -> bool {
        self.font.charmap().map_unicode(character).is_some_and(|glyph| glyph != GlyphId::NOTDEF)
    }

    /// Turns the buffer's text into glyphs.
    pub(super) fn shape(&self, buffer: &mut Buffer, ligatures: bool) {
        let no_ligatures = [b"liga", b"clig"].map(|tag| Feature::new(Tag::new(tag), 0, ..));
        let features = if ligatures { &[][..] } else { &no_ligatures };
        let plan = self.plan(buffer, features);
        let options = ShapeOptions::new().features(features).plan(Some(&plan));
        if harfrust::shape(&ShaperFont::new(&self.font), buffer, options).is_err() {
            buffer.clear();
        }
    }

    fn plan(&self, buffer: &Buffer, features: &[Feature]) -> Arc<ShapePlan> {
        let key = ShapePlanKey::new(&self.font, buffer.script(), buffer.direction()).features(features);
        let mut plans = locked(&self.plans);
        plans.iter().find(|plan| key.matches(plan)).cloned().unwrap_or_else(|| {
            let plan = Arc::new(ShapePlan::new(&self.font, buffer.direction(), buffer.script(), None, features));
            plans.push(plan.clone());
            plan
        })
    }

    /// A glyph's outlines, from the bottom up.
    pub fn layers(&self, glyph: u32) -> Vec<GlyphLayer> {
        let glyph = GlyphId::new(glyph);
        self.color_layers(glyph).unwrap_or_else(|| vec![GlyphLayer { path: self.outline(glyph), color: None }])
    }

    fn color_layers(&self, glyph: GlyphId) -> Option<Vec<GlyphLayer>> {
        let table = self.font.tables().colr().ok()?;
        let layers = table.v0_base_glyph(glyph)?;
        let palette = self.font.tables().cpal().ok()?.color_records_array()?.ok()?;
        let layer = |index| {
            let (glyph, entry) = table.v0_layer(index)?;
            let color = palette.get(usize::from(entry));
            let color = color.map(|it| Color { red: it.red, green: it.green, blue: it.blue, alpha: it.alpha });
            Some(GlyphLayer { path: self.outline(glyph.into()), color })
        };
        layers.map(layer).collect()
    }

    fn outline(&self, glyph: GlyphId) -> BezPath {
        let (outlines, mut sink) = (self.font.outline_glyphs(), OutlineSink(BezPath::new()));
        match outlines.get(glyph).map(|outline| outline.draw(&DrawOptions::default(), DrawMemory::Scratch, &mut sink)) {
            Some(Ok(_)) => Affine::scale_non_uniform(self.unit(), -self.unit()) * sink.0,
            _ => BezPath::new(),
        }
    }
}

struct OutlineSink(BezPath);

impl PathSink for OutlineSink {
    fn move_to(&mut self, x: f32, y: f32) {
        self.0.move_to((x, y));
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.0.line_to((x, y));
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        self.0.quad_to((x1, y1), (x, y));
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        self.0.curve_to((x1, y1), (x2, y2), (x, y));
    }

    fn close(&mut self) {
        self.0.close_path();
    }
}
