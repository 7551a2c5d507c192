//! Turns nodes into drawings. It keeps what it can of the frame before, and notes the damage for the rest.

use std::sync::Arc;

use kurbo::Affine;

use super::damage::Damage;
use super::drawing::{Body, Drawing, Fill};
use super::glyphs::GlyphCache;
use super::matching::{pair, same, same_cloud, same_frame};
use crate::color::Color;
use crate::diagnostic::Result;
use crate::limits::{Limit, Limits};
use crate::render::foreign::Fragments;
use crate::render::lettering::outlined;
use crate::render::outline::{greatest_stretch, is_drawable, is_seen};
use crate::render::raster::{Area, Contour, Coverage, premultiplied, to_byte};
use crate::scene::{Content, Group, Node, Paint, Shape, Style, Text};
use crate::text::Fonts;

/// How many of the pixels that resvg painted are kept for later frames.
const MOST_KEPT_PIXELS: usize = 8 << 20;
/// In pixels. A wider dash crosses more rows, and counts as several.
const WIDEST_SINGLE_DASH: f64 = 10.0;
/// Only the rows of the picture cost anything.
const HEAVIEST_DASH: f64 = 200.0;

pub struct Preparer<'a> {
    pub fonts: &'a Fonts,
    pub scale: f64,
    pub limits: &'a Limits,
    pub glyphs: &'a mut GlyphCache,
    pub fragments: Fragments<'a>,
    pub damage: Damage,
    /// Of the frame so far.
    pub cost: Cost,
    /// What resvg has been given to paint anew in this frame.
    pub effect_pixels: f64,
}

/// Where a node is drawn.
#[derive(Clone, Copy)]
pub struct Place {
    /// To pixels.
    pub transform: Affine,
    pub visible: Area,
}

/// What a frame may have only so much of.
#[derive(Clone, Copy, Default)]
pub struct Cost {
    pub dashes: f64,
    kept_pixels: usize,
}

impl Preparer<'_> {
    /// `old` are the drawings that stood in this place in the frame before.
    pub fn children(&mut self, old: Vec<Drawing>, nodes: &[Node], place: Place) -> Result<Vec<Drawing>> {
        let pairs = pair(&old.iter().map(|drawing| &drawing.source).collect::<Vec<_>>(), nodes);
        let mut old: Vec<Option<Drawing>> = old.into_iter().map(Some).collect();
        let mut drawings = Vec::with_capacity(nodes.len());
        for (node, index) in nodes.iter().zip(pairs) {
            drawings.push(self.update(index.and_then(|index| old[index].take()), &node.content, place)?);
        }
        old.iter().flatten().for_each(|gone| self.damage.add(gone.area));
        Ok(drawings)
    }

    pub fn update(&mut self, old: Option<Drawing>, content: &Content, place: Place) -> Result<Drawing> {
        let before = self.cost;
        let body = match old {
            Some(old) if same(&old.source, content) => {
                self.cost.kept_pixels += old.cost.kept_pixels;
                self.admit_dashes(old.cost.dashes)?;
                return Ok(Drawing { source: content.clone(), ..old });
            }
            Some(old) => self.revise(old, content, place)?,
            None => self.build(content, place)?,
        };
        let cost =
            Cost { dashes: self.cost.dashes - before.dashes, kept_pixels: self.cost.kept_pixels - before.kept_pixels };
        Ok(Drawing { source: content.clone(), area: body.area().intersect(place.visible), cost, body })
    }

    fn revise(&mut self, old: Drawing, content: &Content, place: Place) -> Result<Body> {
        match (&old.source, old.body, content) {
            (Content::Group(was), Body::Group { children, clip, .. }, Content::Group(group))
                if same_frame(was, group) =>
            {
                self.group_within(clip, children, group, place)
            }
            (Content::Points(was), Body::Cloud(cloud), Content::Points(points))
                if same_cloud(&was.cloud, &points.cloud) =>
            {
                self.revise_cloud(cloud, points, place)
            }
            _ => {
                self.damage.add(old.area);
                self.build(content, place)
            }
        }
    }

    fn build(&mut self, content: &Content, place: Place) -> Result<Body> {
        let body = match content {
            Content::Group(group) if group.effects.is_empty() => self.group(group, place)?,
            Content::Shape(shape) if !has_paint_server(&shape.style) => self.shape(shape, place)?,
            Content::Text(text) => self.text(text, place)?,
            Content::Points(points) => self.cloud(points, place)?,
            Content::Group(_) | Content::Shape(_) | Content::Markup(_) => self.foreign(content, place)?,
        };
        // A group's children note their own damage, which is smaller than the box round them all.
        if !matches!(body, Body::Group { .. }) {
            self.damage.add(body.area().intersect(place.visible));
        }
        Ok(body)
    }

    pub fn admit_dashes(&mut self, dashes: f64) -> Result<()> {
        self.cost.dashes += dashes;
        self.limits.check(Limit::Dashes, self.cost.dashes)
    }

    fn group(&mut self, group: &Group, place: Place) -> Result<Body> {
        let transform = place.transform * group.transform;
        if !(group.opacity > 0.0 && transform.is_finite() && group.clip.as_ref().is_none_or(is_drawable)) {
            return Ok(Body::NOTHING);
        }
        let clip = group.clip.as_ref().map(|clip| Box::new(Contour::inside(clip, transform).coverage(place.visible)));
        self.group_within(clip, Vec::new(), group, place)
    }

    fn group_within(
        &mut self,
        clip: Option<Box<Coverage>>,
        old: Vec<Drawing>,
        group: &Group,
        place: Place,
    ) -> Result<Body> {
        let visible = clip.as_ref().map_or(place.visible, |clip| clip.area);
        let children =
            self.children(old, &group.children, Place { transform: place.transform * group.transform, visible })?;
        Ok(Body::Group { children, clip, opacity: to_byte(group.opacity) })
    }

    fn shape(&mut self, shape: &Shape, place: Place) -> Result<Body> {
        if !is_seen(shape) {
            return Ok(Body::NOTHING);
        }
        let count = coats(&shape.style).count();
        let (each, together) =
            if count == 1 { (shape.style.opacity.min(1.0), 1.0) } else { (1.0, shape.style.opacity) };
        let mut fills = Vec::with_capacity(count);
        for coat in coats(&shape.style) {
            let coverage = Arc::new(self.contour(shape, coat, place.transform)?.coverage(place.visible));
            fills.push(Fill { coverage, shift: [0; 2], color: premultiplied(coat.color, coat.opacity * each) });
        }
        Ok(Body::Fills { fills, opacity: to_byte(together) })
    }

    pub fn contour(&mut self, Shape { outline, style }: &Shape, coat: Coat, transform: Affine) -> Result<Contour> {
        if coat.is_stroke {
            let weight =
                (style.stroke_width * greatest_stretch(transform) / WIDEST_SINGLE_DASH).clamp(1.0, HEAVIEST_DASH);
            Contour::stroke(outline, style, (transform, self.scale), |dashes| self.admit_dashes(dashes * weight))
        } else {
            Ok(Contour::fill(outline, style, transform))
        }
    }

    fn text(&mut self, text: &Text, place: Place) -> Result<Body> {
        match self.glyphs.fills(text, self.fonts, place.transform) {
            Some(fills) => Ok(Body::Fills { fills, opacity: u8::MAX }),
            None => self.group(&outlined(text, self.fonts), place),
        }
    }

    fn foreign(&mut self, content: &Content, place: Place) -> Result<Body> {
        let picture = self.fragments.picture(content, place.transform, place.visible, self.limits)?;
        self.admit_dashes(picture.effort.dashes)?;
        self.effect_pixels += picture.effort.pixels;
        self.limits.check(Limit::Effects, self.effect_pixels)?;
        if self.cost.kept_pixels + picture.area.pixels() > MOST_KEPT_PIXELS {
            return Ok(Body::Picture(Box::new(picture)));
        }
        self.cost.kept_pixels += picture.area.pixels();
        Ok(Body::Layer(picture.paint()))
    }
}

pub fn has_paint_server(style: &Style) -> bool {
    matches!(style.fill, Paint::Server(_)) || matches!(style.stroke, Paint::Server(_))
}

/// A fill or a stroke in a plain colour.
#[derive(Clone, Copy)]
pub struct Coat {
    pub is_stroke: bool,
    pub color: Color,
    pub opacity: f64,
}

/// A style's coats that can be seen, from the bottom up.
pub fn coats(style: &Style) -> impl Iterator<Item = Coat> {
    let coat = |is_stroke, paint: &Paint, opacity: f64| match paint {
        Paint::Color(color) => Some(Coat { is_stroke, color: *color, opacity: opacity.min(1.0) }),
        _ => None,
    };
    let fill = coat(false, &style.fill, style.fill_opacity).filter(|_| style.shows_fill());
    let stroke = coat(true, &style.stroke, style.stroke_opacity).filter(|_| style.shows_stroke());
    if style.stroke_first { [stroke, fill] } else { [fill, stroke] }.into_iter().flatten()
}
