//! Writes a scene as a PDF of one page, on which a pixel is a point.
//!
//! Shapes and text are drawn from the scene. What only resvg understands, such as a gradient or an image, is parsed by
//! it first, and `fragment` draws the result.

mod convert;
mod fragment;
mod text;

use krilla::geom::Size;
use krilla::metadata::Metadata;
use krilla::page::PageSettings;
use krilla::paint::FillRule;
use krilla::surface::Surface;
use krilla::{Document, SerializeSettings};
use kurbo::Affine;

use self::text::FontCache;
use super::outline::{is_drawable, is_visible};
use super::paint::has_paint_server;
use super::raster::PixelRect;
use super::resvg::FragmentParser;
use super::text_outline::{outlined_run, text_to_shapes};
use crate::diagnostic::{Diagnostic, Result};
use crate::limits::{Limit, Limits};
use crate::scene::{Content, Group, Outline, Paint, Points, Scene, Shape, Style, Text};
use crate::text::Fonts;

/// The pixels for each point of what PDF cannot draw, such as a filter.
const RASTER_SCALE: f64 = 3.0;
/// A larger page gets a lower resolution, so that it would have about this many pixels.
const MAX_RASTER_PIXELS: f64 = 16e6;

/// The scene as a PDF file. It holds no date, so equal scenes give equal bytes.
pub fn pdf(scene: &Scene, fonts: &Fonts, outline_text: bool, limits: &Limits) -> Result<Vec<u8>> {
    let size = Size::from_wh(scene.width as f32, scene.height as f32)
        .ok_or_else(|| Diagnostic::error(format!("cannot make a page of {} by {}", scene.width, scene.height)))?;
    let mut document = Document::new_with(SerializeSettings { enable_tagging: false, ..SerializeSettings::default() });
    let metadata = Metadata::new().creator("chartgen".into());
    let metadata = scene.title.iter().cloned().fold(metadata, Metadata::title);
    document.set_metadata(scene.description.iter().cloned().fold(metadata, Metadata::description));

    let mut page = document.start_page_with(PageSettings::new(size));
    let raster_scale = RASTER_SCALE.min((MAX_RASTER_PIXELS / scene.area().area()).sqrt());
    let mut writer = PageWriter {
        surface: page.surface(),
        fonts,
        limits,
        outline_text,
        font_cache: FontCache::default(),
        fragments: FragmentParser::new(scene, fonts),
        raster_scale,
        raster_area: PixelRect::covering(scene.area().scale_from_origin(raster_scale)),
        effect_pixels: 0.0,
    };
    if let Some(color) = scene.background {
        let style = Style { fill: Paint::Color(color), ..Style::default() };
        writer.shape(&Shape { outline: Outline::Rect(scene.area()), style }, Affine::IDENTITY);
    }
    scene.nodes.iter().try_for_each(|node| writer.content(&node.content, Affine::IDENTITY))?;
    drop(writer);
    page.finish();
    document.finish().map_err(|error| {
        Diagnostic::error(format!("cannot write the PDF: {error}"))
            .hint("if a font cannot be embedded, draw the text as paths with --text outline")
    })
}

/// Draws nodes. Each method takes the transform from its node to the page, and leaves the surface's own as it was.
struct PageWriter<'a> {
    surface: Surface<'a>,
    fonts: &'a Fonts,
    limits: &'a Limits,
    outline_text: bool,
    font_cache: FontCache,
    fragments: FragmentParser<'a>,
    raster_scale: f64,
    /// The page at that scale.
    raster_area: PixelRect,
    /// The pixels that resvg has painted, for the `effects` limit.
    effect_pixels: f64,
}

impl PageWriter<'_> {
    fn content(&mut self, content: &Content, transform: Affine) -> Result<()> {
        match content {
            _ if !transform.is_finite() || transform.determinant() == 0.0 => Ok(()),
            Content::Group(group) if group.effects.is_empty() => self.group(group, transform),
            Content::Shape(shape) if !has_paint_server(&shape.style) => {
                self.shape(shape, transform);
                Ok(())
            }
            Content::Text(text) if self.outline_text => self.group(&text_to_shapes(text, self.fonts), transform),
            Content::Text(text) => self.text(text, transform * text.transform),
            Content::Points(points) => self.points(points, transform),
            Content::Group(_) | Content::Shape(_) | Content::Markup(_) => self.with_resvg(content, transform),
        }
    }

    fn group(&mut self, group: &Group, transform: Affine) -> Result<()> {
        let transform = transform * group.transform;
        let clip = group.clip.as_ref().map(|clip| convert::path(clip, transform).filter(|_| is_drawable(clip)));
        if group.opacity <= 0.0 || matches!(clip, Some(None)) || group.children.is_empty() {
            return Ok(());
        }
        clip.iter().flatten().for_each(|clip| self.surface.push_clip_path(clip, &FillRule::NonZero));
        self.surface.push_opacity(convert::opacity(group.opacity));
        let drawn = group.children.iter().try_for_each(|child| self.content(&child.content, transform));
        (0..=clip.iter().len()).for_each(|_| self.surface.pop());
        drawn
    }

    fn points(&mut self, points: &Points, transform: Affine) -> Result<()> {
        (0..points.cloud.centers.len()).try_for_each(|index| match points.replacement(index as u32) {
            Some(node) => self.content(&node.content, transform),
            None => points.cloud.shape(index).map_or(Ok(()), |it| self.content(&Content::Shape(it.into()), transform)),
        })
    }

    /// Draws a shape in plain colours.
    fn shape(&mut self, shape @ Shape { outline, style }: &Shape, transform: Affine) {
        // A transform that need not scale the stroke is applied to the path, which takes less space.
        let is_shift = transform.as_coeffs()[..4] == Affine::IDENTITY.as_coeffs()[..4];
        let is_applied = is_shift || style.non_scaling_stroke || !style.shows_stroke();
        let path = convert::path(outline, if is_applied { transform } else { Affine::IDENTITY });
        let Some(path) = path.filter(|_| is_visible(shape)) else { return };
        let is_layer = style.shows_fill() && style.shows_stroke();
        let (layer_opacity, opacity) = if is_layer { (style.opacity, 1.0) } else { (1.0, style.opacity) };
        if !is_applied {
            self.surface.push_transform(&convert::transform(transform));
        }
        self.surface.push_opacity(convert::opacity(layer_opacity));
        let paints = (convert::fill(style, opacity), convert::stroke(style, opacity));
        convert::draw_path(&mut self.surface, &path, paints, style.stroke_first);
        (0..=usize::from(!is_applied)).for_each(|_| self.surface.pop());
    }

    /// Draws each run as text. A stroke, a decoration or a gradient is drawn as paths, under the text.
    fn text(&mut self, text: &Text, transform: Affine) -> Result<()> {
        let fonts = self.fonts;
        for placed in text.lines.iter().flat_map(|line| line.place(fonts)).filter(|placed| placed.run.style.shows()) {
            let (font, style) = (&placed.run.font, &placed.run.style);
            let is_plain = !(font.underline || font.line_through || has_paint_server(style))
                && (!style.shows_stroke() || (style.stroke_first && style.opacity >= 1.0))
                && self.font_cache.can_embed(&placed);
            if !is_plain {
                self.content(&outlined_run(&placed, style).content, transform)?;
            } else if style.shows_stroke() {
                self.content(&outlined_run(&placed, &Style { fill: Paint::None, ..style.clone() }).content, transform)?;
            }
            let fill = convert::fill(style, style.opacity).filter(|_| is_plain);
            self.font_cache.draw(&mut self.surface, &placed, fill, transform);
        }
        Ok(())
    }

    fn with_resvg(&mut self, content: &Content, transform: Affine) -> Result<()> {
        let to_pixels = transform.then_scale(self.raster_scale);
        let parsed = self.fragments.parse(content, to_pixels, self.raster_area, self.limits)?;
        if fragment::is_vector(parsed.tree.root()) {
            self.surface.push_transform(&convert::transform(transform));
            fragment::draw(&mut self.surface, parsed.tree.root());
            self.surface.pop();
        } else {
            self.effect_pixels += parsed.render_cost.pixels;
            self.limits.check(Limit::Effects, self.effect_pixels)?;
            fragment::draw_pixels(&mut self.surface, parsed.paint(), self.raster_scale);
        }
        if !self.outline_text {
            self.invisible_text(content, transform);
        }
        Ok(())
    }

    /// Adds the text of a node that was drawn as paths or pixels, so that it can still be found and selected.
    fn invisible_text(&mut self, content: &Content, transform: Affine) {
        match content {
            Content::Group(group) if group.opacity > 0.0 => {
                group
                    .children
                    .iter()
                    .for_each(|child| self.invisible_text(&child.content, transform * group.transform));
            }
            Content::Text(text) => {
                let runs = text.lines.iter().flat_map(|line| line.place(self.fonts));
                for placed in runs.filter(|placed| placed.run.style.shows()) {
                    self.font_cache.draw(&mut self.surface, &placed, None, transform * text.transform);
                }
            }
            _ => {}
        }
    }
}
