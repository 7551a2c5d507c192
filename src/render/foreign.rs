//! What resvg paints: gradients, patterns, effects, raw markup and whole SVG files. It sees our fonts and no files.

use std::sync::{Arc, Mutex, PoisonError};

use kurbo::{Affine, Rect};
use resvg::usvg::{self, FontData, FontKey, ImageHrefResolver, Tree};
use rustc_hash::FxHashMap;
use tiny_skia::{Pixmap, PixmapMut, Transform};

use super::outline::greatest_stretch;
use super::raster::{Area, Layer, dash_count};
use super::size::blank_picture;
use super::svg::FragmentWriter;
use crate::diagnostic::{Diagnostic, Result};
use crate::limits::{Limit, Limits};
use crate::scene::{Content, Scene};
use crate::text::{Face, Font, Fonts};

/// Paints an SVG document.
pub fn rasterize_svg(svg: &str, fonts: &Fonts, scale: f64, limits: &Limits) -> Result<Pixmap> {
    let tree = parse(svg, fonts)?;
    let mut pixmap = blank_picture(tree.size().width().into(), tree.size().height().into(), scale, limits)?;
    limits.check(Limit::Dashes, vet(tree.root(), scale, limits)?)?;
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
    pub dashes: f64,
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
        let tree = parse(&self.writer.document(content, transform), self.fonts)?;
        let dashes = vet(tree.root(), greatest_stretch(transform), limits)?;
        let area = tree.root().abs_layer_bounding_box().map_or(Area::default(), |it| {
            let bounds = Rect::new(it.left().into(), it.top().into(), it.right().into(), it.bottom().into());
            // A hairline is smoothed a pixel beyond its box.
            Area::covering(transform.transform_rect_bbox(bounds)).inflated(1).intersect(visible)
        });
        Ok(Picture { tree, transform, area, dashes })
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

fn parse(svg: &str, fonts: &Fonts) -> Result<Tree> {
    /// Compressed SVG would be unpacked with no limit, and browsers do not read it from a URL either.
    const GZIP: &[u8] = &[0x1f, 0x8b];
    let decode = ImageHrefResolver::default_data_resolver();
    let image_href = ImageHrefResolver {
        resolve_data: Box::new(
            move |mime, data, options, resolvers| {
                if data.starts_with(GZIP) { None } else { decode(mime, data, options, resolvers) }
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
    Tree::from_str(svg, &options, &usvg::Resolvers { image_href, font })
        .map_err(|error| Diagnostic::error(format!("cannot paint the SVG: {error}")))
}

/// Refuses images and pattern tiles past the pixels limit, and counts the dashes.
fn vet(group: &usvg::Group, scale: f64, limits: &Limits) -> Result<f64> {
    let mut dashes = 0.0;
    for node in group.children() {
        match node {
            usvg::Node::Group(inner) => dashes += vet(inner, scale, limits)?,
            usvg::Node::Image(image) if !matches!(image.kind(), usvg::ImageKind::SVG(_)) => {
                limits.check(Limit::Pixels, f64::from(image.size().width()) * f64::from(image.size().height()))?;
            }
            usvg::Node::Path(path) => {
                let pattern = path.stroke().and_then(usvg::Stroke::dasharray);
                dashes += pattern.map_or(0.0, |pattern| dash_count(path.data(), pattern));
                limits.check(Limit::Pixels, tile_pixels(path) * scale * scale)?;
            }
            usvg::Node::Image(_) | usvg::Node::Text(_) => {}
        }
        let mut within = Ok(0.0);
        node.subroots(|root| within = within.clone().and_then(|sum| Ok(sum + vet(root, scale, limits)?)));
        dashes += within?;
    }
    Ok(dashes)
}

/// The size of the larger tile among a path's patterns.
fn tile_pixels(path: &usvg::Path) -> f64 {
    let tile = |paint: &usvg::Paint| {
        let usvg::Paint::Pattern(pattern) = paint else { return 0.0 };
        let (across, down) = path.abs_transform().pre_concat(pattern.transform()).get_scale();
        f64::from(pattern.rect().width() * across) * f64::from(pattern.rect().height() * down)
    };
    let paints = [path.fill().map(usvg::Fill::paint), path.stroke().map(usvg::Stroke::paint)];
    paints.into_iter().flatten().map(tile).fold(0.0, f64::max)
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
