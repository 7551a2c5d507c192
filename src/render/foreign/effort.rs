//! What it will take resvg to paint a tree, worked out before it starts.

use resvg::usvg::filtra_types::Primitive;
use resvg::usvg::{self, Group, Node};

use crate::diagnostic::Result;
use crate::limits::{Limit, Limits};
use crate::render::raster::dash_count;

/// resvg lets a filter reach this many times the area that can be seen.
const REACH_OF_A_FILTER: f64 = 25.0;
/// Setting up a node takes about as long as painting this many pixels.
const PIXELS_PER_NODE: f64 = 1_000.0;
/// A pixel through a filter's primitive takes about as long as this many plain ones.
const PASSES_PER_PRIMITIVE: f64 = 4.0;
/// resvg leaves out later ones.
const MOST_OCTAVES: i32 = 24;

#[derive(Clone, Copy, Default)]
pub struct Effort {
    pub dashes: f64,
    /// Each counts once for each time that it is gone over.
    pub pixels: f64,
}

/// The effort for a tree of which `visible` pixels can be seen. Refuses what is past a limit on its own.
pub fn estimate(root: &Group, scale: f64, visible: f64, limits: &Limits) -> Result<Effort> {
    let mut survey = Survey { scale, limits, effort: Effort::default() };
    survey.group(root, visible)?;
    Ok(survey.effort)
}

struct Survey<'a> {
    scale: f64,
    limits: &'a Limits,
    effort: Effort,
}

impl Survey<'_> {
    fn group(&mut self, group: &Group, visible: f64) -> Result<()> {
        group.children().iter().try_for_each(|node| self.node(node, visible))
    }

    fn node(&mut self, node: &Node, visible: f64) -> Result<()> {
        let in_pixels = self.scale * self.scale;
        let area = node.abs_layer_bounding_box().map_or(0.0, |it| area_of(it.width(), it.height()) * in_pixels);
        let mut reach = visible;
        let passes = match node {
            Node::Group(group) if !group.filters().is_empty() => {
                reach = area.min(visible * REACH_OF_A_FILTER);
                self.limits.check(Limit::Pixels, reach)?;
                let primitives = group.filters().iter().flat_map(|filter| filter.nodes());
                primitives.map(|step| PASSES_PER_PRIMITIVE * weight(&step.primitive)).sum()
            }
            Node::Group(group) => f64::from(u8::from(group.should_isolate())),
            Node::Image(image) if !matches!(image.kind(), usvg::ImageKind::SVG(_)) => {
                self.make_picture(area_of(image.size().width(), image.size().height()))?;
                1.0
            }
            Node::Path(path) => {
                let pattern = path.stroke().and_then(usvg::Stroke::dasharray);
                self.effort.dashes += pattern.map_or(0.0, |pattern| dash_count(path.data(), pattern));
                self.make_picture(tile_pixels(path) * in_pixels)?;
                1.0
            }
            Node::Image(_) | Node::Text(_) => 1.0,
        };
        self.effort.pixels += PIXELS_PER_NODE + passes * area.min(reach);
        self.limits.check(Limit::Dashes, self.effort.dashes)?;
        self.limits.check(Limit::Effects, self.effort.pixels)?;

        let mut within = if let Node::Group(group) = node { self.group(group, reach) } else { Ok(()) };
        node.subroots(|root| within = within.clone().and_then(|()| self.group(root, reach)));
        within
    }

    /// An image or a pattern's tile, which is made whole however little of it is seen.
    fn make_picture(&mut self, pixels: f64) -> Result<()> {
        self.effort.pixels += pixels;
        self.limits.check(Limit::Pixels, pixels)
    }
}

fn area_of(width: f32, height: f32) -> f64 {
    f64::from(width) * f64::from(height)
}

fn weight(primitive: &Primitive<Group>) -> f64 {
    match primitive {
        Primitive::ConvolveMatrix(matrix) => matrix.kernel.len() as f64,
        Primitive::Turbulence(noise) => noise.num_octaves.clamp(1, MOST_OCTAVES).into(),
        _ => 1.0,
    }
}

/// The size of the larger tile among a path's patterns.
fn tile_pixels(path: &usvg::Path) -> f64 {
    let tile = |paint: &usvg::Paint| {
        let usvg::Paint::Pattern(pattern) = paint else { return 0.0 };
        let (across, down) = path.abs_transform().pre_concat(pattern.transform()).get_scale();
        area_of(pattern.rect().width() * across, pattern.rect().height() * down)
    };
    let paints = [path.fill().map(usvg::Fill::paint), path.stroke().map(usvg::Stroke::paint)];
    paints.into_iter().flatten().map(tile).fold(0.0, f64::max)
}
