//! Painting through resvg, for gradients, patterns, effects, raw markup and whole SVG files.
//!
//! resvg gets its fonts from [`Fonts`], and is not allowed to read files.

mod cost;
mod expansion;

use std::fmt::Display;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use kurbo::{Affine, Rect};
use resvg::usvg::{self, FontData, FontKey, ImageHrefResolver, Tree, roxmltree};
use rustc_hash::FxHashMap;
use tiny_skia::{Pixmap, PixmapMut, Transform};

use self::cost::RenderCost;
use super::outline::max_scale;
use super::raster::{Layer, PixelRect};
use super::size::blank_picture;
use super::svg::FragmentWriter;
use crate::diagnostic::{Diagnostic, Result};
use crate::limits::Limits;
use crate::scene::{Content, Scene};
use crate::text::{Face, Font, Fonts};

/// Paints an SVG document.
pub fn rasterize_svg(svg: &str, fonts: &Fonts, scale: f64, limits: &Limits) -> Result<Pixmap> {
    let tree = parse(svg, fonts, limits)?;
    let mut pixmap = blank_picture(tree.size().width().into(), tree.size().height().into(), scale, limits)?;
    cost::estimate(tree.root(), scale, f64::from(pixmap.width()) * f64::from(pixmap.height()), limits)?;
    resvg::render(&tree, to_transform(Affine::scale(scale)), &mut pixmap.as_mut());
    Ok(pixmap)
}

/// Turns single nodes of a scene into resvg trees, by writing each as SVG and parsing that.
pub struct FragmentParser<'a> {
    writer: FragmentWriter<'a>,
    fonts: &'a Fonts,
}

/// One node of a scene, parsed by resvg and ready to paint.
pub struct Fragment {
    pub tree: Tree,
    transform: Affine,
    pub area: PixelRect,
    pub render_cost: RenderCost,
}

impl<'a> FragmentParser<'a> {
    pub fn new(scene: &'a Scene, fonts: &'a Fonts) -> FragmentParser<'a> {
        FragmentParser { writer: FragmentWriter::new(scene, fonts), fonts }
    }

    /// Whether any node parsed so far refers to an id that is not among the scene's definitions.
    pub fn links_nodes(&self) -> bool {
        self.writer.links_nodes
    }

    pub fn parse(
        &mut self,
        content: &Content,
        transform: Affine,
        visible: PixelRect,
        limits: &Limits,
    ) -> Result<Fragment> {
        let tree = parse(&self.writer.document(content, transform), self.fonts, limits)?;
        let area = tree.root().abs_layer_bounding_box().map_or(PixelRect::default(), |it| {
            let bounds = Rect::new(it.left().into(), it.top().into(), it.right().into(), it.bottom().into());
            // Anti-aliasing spreads a hairline one pixel beyond its box.
            PixelRect::covering(transform.transform_rect_bbox(bounds)).inflated(1).intersect(visible)
        });
        let render_cost = cost::estimate(tree.root(), max_scale(transform), area.pixels() as f64, limits)?;
        Ok(Fragment { tree, transform, area, render_cost })
    }
}

impl Fragment {
    pub fn paint(&self) -> Layer {
        let (mut layer, area) = (Layer::new(self.area), self.area);
        let transform = self.transform.then_translate((-f64::from(area.left), -f64::from(area.top)).into());
        if let Some(mut pixmap) = PixmapMut::from_bytes(&mut layer.bytes, area.width() as u32, area.height() as u32) {
            resvg::render(&self.tree, to_transform(transform), &mut pixmap);
        }
        layer
    }
}

fn to_transform(transform: Affine) -> Transform {
    let [a, b, c, d, x, y] = transform.as_coeffs().map(|coefficient| coefficient as f32);
    Transform::from_row(a, b, c, d, x, y)
}

fn parse(svg: &str, fonts: &Fonts, limits: &Limits) -> Result<Tree> {
    /// Compressed SVG would be unpacked with no limit, and browsers do not read it from a URL either.
    const GZIP: &[u8] = &[0x1f, 0x8b];
    let document = parse_xml(svg)?;
    expansion::check(&document, limits)?;
    let (decode, image_error) = (ImageHrefResolver::default_data_resolver(), &OnceLock::new());
    let is_allowed = move |image: &[u8]| {
        let inner = str::from_utf8(image).ok().and_then(|text| parse_xml(text).ok());
        let checked = inner.map_or(Ok(()), |inner| expansion::check(&inner, limits));
        checked.map_err(|error| image_error.set(error)).is_ok() && !image.starts_with(GZIP)
    };
    let image_href = ImageHrefResolver {
        resolve_data: Box::new(
            move |mime, data, options, resolvers| {
                if is_allowed(&data) { decode(mime, data, options, resolvers) } else { None }
            },
        ),
        resolve_string: Box::new(|_, _, _| None),
    };
    let font = &FaceResolver { fonts, resolved: Mutex::default() };
    let options = usvg::Options {
        font_family: "sans-serif".into(),
        font_size: Font::default().size as f32,
        ..Default::default()
    };
    let tree = Tree::from_xmltree(&document, &options, &usvg::Resolvers { image_href, font }).map_err(parse_error);
    image_error.get().cloned().map_or(tree, Err)
}

fn parse_xml(svg: &str) -> Result<roxmltree::Document<'_>> {
    let options = roxmltree::ParsingOptions { allow_dtd: true, ..Default::default() };
    roxmltree::Document::parse_with_options(svg, options).map_err(parse_error)
}

fn parse_error(error: impl Display) -> Diagnostic {
    Diagnostic::error(format!("cannot paint the SVG: {error}"))
}

/// Makes resvg choose the same faces as our own text does.
struct FaceResolver<'a> {
    fonts: &'a Fonts,
    resolved: Mutex<FxHashMap<u64, Arc<Face>>>,
}

impl FaceResolver<'_> {
    fn resolve(&self, grapheme: &str, font: &usvg::Font) -> Arc<Face> {
        let families: Vec<String> = font.families().iter().map(ToString::to_string).collect();
        let italic = font.style() != usvg::FontStyle::Normal;
        let font = Font { family: Some(families.join(",").into()), weight: font.weight(), italic, ..Font::default() };
        let face = self.fonts.face_for(grapheme, &font);
        self.resolved.lock().unwrap_or_else(PoisonError::into_inner).insert(face.id, face.clone());
        face
    }
}

impl usvg::FontResolver for FaceResolver<'_> {
    fn select_font(&self, font: &usvg::Font) -> Option<FontKey> {
        Some(FontKey(self.resolve("", font).id))
    }

    fn select_fallback(&self, character: char, font: &usvg::Font, used: &[FontKey]) -> Option<FontKey> {
        Some(FontKey(self.resolve(&character.to_string(), font).id)).filter(|key| !used.contains(key))
    }

    fn load(&self, key: FontKey) -> Option<FontData> {
        let resolved = self.resolved.lock().unwrap_or_else(PoisonError::into_inner);
        resolved.get(&key.0).map(|face| FontData { data: face.bytes.clone(), index: face.index })
    }
}
