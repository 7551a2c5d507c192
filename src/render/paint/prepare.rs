//! Turns scene nodes into display items, reusing those of the previous frame and recording damage for the rest.

use std::sync::Arc;

use kurbo::Affine;

use super::damage::Damage;
use super::display_item::{DisplayItem, Fill, ItemBody, ResourceUse};
use super::glyphs;
use super::matching::{pair, same, same_cloud, same_group_props};
use super::overdraw::Overdraw;
use super::slivers::join_slivers;
use super::symbols::StampCache;
use crate::color::Color;
use crate::diagnostic::Result;
use crate::limits::{Limit, Limits};
use crate::render::outline::{is_drawable, is_visible, max_scale};
use crate::render::raster::{Contour, Coverage, PixelRect, premultiplied, to_byte};
use crate::render::resvg::FragmentParser;
use crate::render::text_outline::text_to_shapes;
use crate::scene::{Content, Group, Node, Paint, Shape, Style, Text};
use crate::text::Fonts;

/// How many of the pixels that resvg painted are cached for later frames.
const MAX_CACHED_PIXELS: usize = 8 << 20;
/// A dash counts once per this many pixels of stroke width, since a wider one crosses more rows.
const DASH_WIDTH_PER_WEIGHT: f64 = 10.0;
/// The most that one dash counts as, since rows outside the picture cost nothing.
const MAX_DASH_WEIGHT: f64 = 200.0;

/// Builds the display items of one frame, and checks the frame against the limits.
pub struct Preparer<'a> {
    pub fonts: &'a Fonts,
    pub scale: f64,
    pub limits: &'a Limits,
    pub fragments: FragmentParser<'a>,
    pub stamps: StampCache,
    pub damage: Damage,
    /// What the frame has used so far.
    pub usage: ResourceUse,
    /// The estimated pixels that resvg paints for this frame's new items, for the `effects` limit.
    pub effect_pixels: f64,
    pub overdraw: Overdraw<'a>,
}

/// The transform and the clip rectangle under which a node is drawn.
#[derive(Clone, Copy)]
pub struct DrawState {
    /// From the node's coordinates to pixels.
    pub transform: Affine,
    pub visible: PixelRect,
}

impl Preparer<'_> {
    /// Prepares a list of nodes. `old` are the items of the same list in the previous frame.
    pub fn children(&mut self, old: Vec<DisplayItem>, nodes: &[Node], state: DrawState) -> Result<Vec<DisplayItem>> {
        let pairs = pair(&old.iter().map(|item| &item.source).collect::<Vec<_>>(), nodes);
        let mut old: Vec<Option<DisplayItem>> = old.into_iter().map(Some).collect();
        let mut items = Vec::with_capacity(nodes.len());
        for (node, index) in nodes.iter().zip(pairs) {
            items.push(self.update(index.and_then(|index| old[index].take()), &node.content, state)?);
        }
        old.iter().flatten().for_each(|removed| self.damage.add(removed.area));
        Ok(items)
    }

    pub fn update(&mut self, old: Option<DisplayItem>, content: &Content, state: DrawState) -> Result<DisplayItem> {
        let before = self.usage;
        let body = match old {
            Some(old) if same(&old.source, content) => {
                self.usage.cached_pixels += old.usage.cached_pixels;
                self.count_dashes(old.usage.dashes)?;
                return Ok(DisplayItem { source: content.clone(), ..old });
            }
            Some(old) => self.update_body(old, content, state)?,
            None => self.build(content, state)?,
        };
        let usage = ResourceUse {
            dashes: self.usage.dashes - before.dashes,
            cached_pixels: self.usage.cached_pixels - before.cached_pixels,
        };
        Ok(DisplayItem { source: content.clone(), area: body.area().intersect(state.visible), usage, body })
    }

    fn update_body(&mut self, old: DisplayItem, content: &Content, state: DrawState) -> Result<ItemBody> {
        match (&old.source, old.body, content) {
            (Content::Group(previous), ItemBody::Group { children, clip, .. }, Content::Group(group))
                if same_group_props(previous, group) =>
            {
                self.clipped_group(clip, children, group, state)
            }
            (Content::Points(previous), ItemBody::Cloud(cloud), Content::Points(points))
                if same_cloud(&previous.cloud, &points.cloud) =>
            {
                self.update_cloud(cloud, points, state)
            }
            _ => {
                self.damage.add(old.area);
                self.build(content, state)
            }
        }
    }

    fn build(&mut self, content: &Content, state: DrawState) -> Result<ItemBody> {
        let body = match content {
            Content::Group(group) if group.effects.is_empty() => self.group(group, state)?,
            Content::Shape(shape) if !has_paint_server(&shape.style) => self.shape(shape, state)?,
            Content::Text(text) => self.text(text, state)?,
            Content::Points(points) => self.cloud(points, state)?,
            Content::Group(_) | Content::Shape(_) | Content::Markup(_) => self.with_resvg(content, state)?,
        };
        // A group's children record their own damage, which is smaller than their common bounding box.
        if !matches!(body, ItemBody::Group { .. }) {
            self.damage.add(body.area().intersect(state.visible));
        }
        Ok(body)
    }

    pub fn count_dashes(&mut self, dashes: f64) -> Result<()> {
        self.usage.dashes += dashes;
        self.limits.check(Limit::Dashes, self.usage.dashes)
    }

    fn group(&mut self, group: &Group, state: DrawState) -> Result<ItemBody> {
        let transform = state.transform * group.transform;
        if !(group.opacity > 0.0 && transform.is_finite() && group.clip.as_ref().is_none_or(is_drawable)) {
            return Ok(ItemBody::EMPTY);
        }
        let clip = group.clip.as_ref().map(|clip| Box::new(Contour::inside(clip, transform).coverage(state.visible)));
        self.clipped_group(clip, Vec::new(), group, state)
    }

    fn clipped_group(
        &mut self,
        clip: Option<Box<Coverage>>,
        old: Vec<DisplayItem>,
        group: &Group,
        state: DrawState,
    ) -> Result<ItemBody> {
        let visible = clip.as_ref().map_or(state.visible, |clip| clip.area);
        let transform = state.transform * group.transform;
        let nodes = join_slivers(&group.children, max_scale(transform));
        let children = self.children(old, &nodes, DrawState { transform, visible })?;
        Ok(ItemBody::Group { children, clip, opacity: to_byte(group.opacity) })
    }

    fn shape(&mut self, shape: &Shape, state: DrawState) -> Result<ItemBody> {
        if !is_visible(shape) {
            return Ok(ItemBody::EMPTY);
        }
        let count = paint_passes(&shape.style).count();
        let (fill_opacity, layer_opacity) =
            if count == 1 { (shape.style.opacity.min(1.0), 1.0) } else { (1.0, shape.style.opacity) };
        let mut fills = Vec::with_capacity(count);
        for pass in paint_passes(&shape.style) {
            let coverage = Arc::new(self.contour(shape, pass, state.transform)?.coverage(state.visible));
            self.overdraw.add(&coverage, self.limits)?;
            fills.push(Fill { coverage, shift: [0; 2], color: premultiplied(pass.color, pass.opacity * fill_opacity) });
        }
        Ok(ItemBody::Fills { fills, opacity: to_byte(layer_opacity) })
    }

    pub fn contour(&mut self, Shape { outline, style }: &Shape, pass: PaintPass, transform: Affine) -> Result<Contour> {
        if pass.is_stroke {
            let weight =
                (style.stroke_width * max_scale(transform) / DASH_WIDTH_PER_WEIGHT).clamp(1.0, MAX_DASH_WEIGHT);
            Contour::stroke(outline, style, (transform, self.scale), |dashes| self.count_dashes(dashes * weight))
        } else {
            Ok(Contour::fill(outline, style, transform))
        }
    }

    fn text(&mut self, text: &Text, state: DrawState) -> Result<ItemBody> {
        match glyphs::fills(text, self.fonts, state.transform) {
            Some(fills) => Ok(ItemBody::Fills { fills, opacity: u8::MAX }),
            None => self.group(&text_to_shapes(text, self.fonts), state),
        }
    }

    fn with_resvg(&mut self, content: &Content, state: DrawState) -> Result<ItemBody> {
        let fragment = self.fragments.parse(content, state.transform, state.visible, self.limits)?;
        self.count_dashes(fragment.render_cost.dashes)?;
        self.effect_pixels += fragment.render_cost.pixels;
        self.limits.check(Limit::Effects, self.effect_pixels)?;
        if self.usage.cached_pixels + fragment.area.pixels() > MAX_CACHED_PIXELS {
            return Ok(ItemBody::Fragment(Box::new(fragment)));
        }
        self.usage.cached_pixels += fragment.area.pixels();
        Ok(ItemBody::Layer(fragment.paint()))
    }
}

pub fn has_paint_server(style: &Style) -> bool {
    matches!(style.fill, Paint::Server(_)) || matches!(style.stroke, Paint::Server(_))
}

/// A fill or a stroke in a plain colour.
#[derive(Clone, Copy)]
pub struct PaintPass {
    pub is_stroke: bool,
    pub color: Color,
    pub opacity: f64,
}

/// The visible fill and stroke of a style, in painting order.
pub fn paint_passes(style: &Style) -> impl Iterator<Item = PaintPass> {
    let pass = |is_stroke, paint: &Paint, opacity: f64| match paint {
        Paint::Color(color) => Some(PaintPass { is_stroke, color: *color, opacity: opacity.min(1.0) }),
        _ => None,
    };
    let fill = pass(false, &style.fill, style.fill_opacity).filter(|_| style.shows_fill());
    let stroke = pass(true, &style.stroke, style.stroke_opacity).filter(|_| style.shows_stroke());
    if style.stroke_first { [stroke, fill] } else { [fill, stroke] }.into_iter().flatten()
}
