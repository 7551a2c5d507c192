//! What resvg paints: gradients, patterns, effects, raw markup and whole SVG files. It sees our fonts and no files.

mod effort;
mod expansion;

use std::fmt::Display;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use kurbo::{Affine, Rect};
use resvg::usvg::{self, FontData, FontKey, ImageHrefResolver, Tree, roxmltree};
use rustc_hash::FxHashMap;
use tiny_skia::{Pixmap, PixmapMut, Transform};

use self::effort::Effort;
use super::outline::greatest_stretch;
use super::raster::{Area, Layer};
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
    effort::estimate(tree.root(), scale, f64::from(pixmap.width()) * f64::from(pixmap.height()), limits)?;
    resvg::render(&tree, to_transform(Affine::scale(scale)), &mut pixmap.as_mut());
    Ok(pixmap)
}

/// Hands single nodes of a scene to resvg.
pub struct Fragments<'a> {
    writer: FragmentWriter<'a>,
    fonts: &'a Fonts,
}

/// One node as resvg reads it.
pub struct Picture {
    tree: Tree,
    transform: Affine,
    pub area: Area,
    pub effort: Effort,
}

impl<'a> Fragments<'a> {
    pub fn new(scene: &'a Scene, fonts: &'a Fonts) -> Fragments<'a> {
        Fragments { writer: FragmentWriter::new(scene, fonts), fonts }
    }

    /// Whether any of the nodes so far refers to something that is not a definition.
    pub fn link_nodes(&self) -> bool {
        self.writer.links_nodes
    }

    pub fn picture(&mut self, content: &Content, transform: Affine, visible: Area, limits: &Limits) -> Result<Picture> {
        let tree = parse(&self.writer.document(content, transform), self.fonts, limits)?;
        let area = tree.root().abs_layer_bounding_box().map_or(Area::default(), |it| {
            let bounds = Rect::new(it.left().into(), it.top().into(), it.right().into(), it.bottom().into());
            // A hairline is smoothed a pixel beyond its box.
            Area::covering(transform.transform_rect_bbox(bounds)).inflated(1).intersect(visible)
        });
        let effort = effort::estimate(tree.root(), greatest_stretch(transform), area.pixels() as f64, limits)?;
        Ok(Picture { tree, transform, area, effort })
    }
}

impl Picture {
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
    let document = read(svg)?;
    expansion::check(&document, limits)?;
    let (decode, refusal) = (ImageHrefResolver::default_data_resolver(), &OnceLock::new());
    let admits = move |image: &[u8]| {
        let inner = str::from_utf8(image).ok().and_then(|text| read(text).ok());
        let checked = inner.map_or(Ok(()), |inner| expansion::check(&inner, limits));
        checked.map_err(|error| refusal.set(error)).is_ok() && !image.starts_with(GZIP)
    };
    let image_href = ImageHrefResolver {
        resolve_data: Box::new(
            move |mime, data, options, resolvers| {
                if admits(&data) { decode(mime, data, options, resolvers) } else { None }
            },
        ),
        resolve_string: Box::new(|_, _, _| None),
    };
    let font = &FaceLender { fonts, lent: Mutex::default() };
    let options = usvg::Options {
        font_family: "sans-serif".into(),
        font_size: Font::default().size as f32,
        ..Default::default()
    };
    let tree = Tree::from_xmltree(&document, &options, &usvg::Resolvers { image_href, font }).map_err(unpaintable);
    refusal.get().cloned().map_or(tree, Err)
}

fn read(svg: &str) -> Result<roxmltree::Document<'_>> {
    let options = roxmltree::ParsingOptions { allow_dtd: true, ..Default::default() };
    roxmltree::Document::parse_with_options(svg, options).map_err(unpaintable)
}

fn unpaintable(error: impl Display) -> Diagnostic {
    Diagnostic::error(format!("cannot paint the SVG: {error}"))
}

/// Lets resvg choose faces as our own text does.
struct FaceLender<'a> {
    fonts: &'a Fonts,
    lent: Mutex<FxHashMap<u64, Arc<Face>>>,
}

impl FaceLender<'_> {
    fn lend(&self, grapheme: &str, font: &usvg::Font) -> Arc<Face> {
        let families: Vec<String> = font.families().iter().map(ToString::to_string).collect();
        let italic = font.style() != usvg::FontStyle::Normal;
        let font = Font { family: Some(families.join(",").into()), weight: font.weight(), italic, ..Font::default() };
        let face = self.fonts.face_for(grapheme, &font);
        self.lent.lock().unwrap_or_else(PoisonError::into_inner).insert(face.id, face.clone());
        face
    }
}

impl usvg::FontResolver for FaceLender<'_> {
    fn select_font(&self, font: &usvg::Font) -> Option<FontKey> {
        Some(FontKey(self.lend("", font).id))
    }

    fn select_fallback(&self, character: char, font: &usvg::Font, used: &[FontKey]) -> Option<FontKey> {
        Some(FontKey(self.lend(&character.to_string(), font).id)).filter(|key| !used.contains(key))
    }

    fn load(&self, key: FontKey) -> Option<FontData> {
        let lent = self.lent.lock().unwrap_or_else(PoisonError::into_inner);
        lent.get(&key.0).map(|face| FontData { data: face.bytes.clone(), index: face.index })
    }
}
