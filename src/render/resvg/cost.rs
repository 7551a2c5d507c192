//! Estimates the cost of painting a tree with resvg, so that the limits are checked before painting starts.

use resvg::usvg::filtra_types::Primitive;
use resvg::usvg::{self, Group, Node};

use crate::diagnostic::Result;
use crate::limits::{Limit, Limits};
use crate::render::raster::dash_count;

/// resvg lets a filter's region be at most this many times the visible area.
const MAX_FILTER_AREA_RATIO: f64 = 25.0;
/// Setting up a node takes about as long as painting this many pixels.
const PIXELS_PER_NODE: f64 = 1_000.0;
/// A pixel of a filter primitive takes about as long as this many plain pixels.
const PASSES_PER_PRIMITIVE: f64 = 4.0;
/// resvg ignores octaves of turbulence beyond this many.
const MAX_OCTAVES: i32 = 24;

/// The work of painting a tree, in the units of the `dashes` and `effects` limits.
#[derive(Clone, Copy, Default)]
pub struct RenderCost {
    pub dashes: f64,
    /// Pixels painted. A pixel counts once for each pass over it.
    pub pixels: f64,
}

/// Estimates the cost of a tree with `visible` pixels in view. Fails if this tree alone exceeds a limit.
pub fn estimate(root: &Group, scale: f64, visible: f64, limits: &Limits) -> Result<RenderCost> {
    let mut estimator = Estimator { scale, limits, cost: RenderCost::default() };
    estimator.group(root, visible)?;
    Ok(estimator.cost)
}

struct Estimator<'a> {
    scale: f64,
    limits: &'a Limits,
    cost: RenderCost,
}

impl Estimator<'_> {
    fn group(&mut self, group: &Group, visible: f64) -> Result<()> {
        group.children().iter().try_for_each(|node| self.node(node, visible))
    }

    fn node(&mut self, node: &Node, visible: f64) -> Result<()> {
        let in_pixels = self.scale * self.scale;
        let area = node.abs_layer_bounding_box().map_or(0.0, |it| area_of(it.width(), it.height()) * in_pixels);
        let mut painted = visible;
        let passes = match node {
            Node::Group(group) if !group.filters().is_empty() => {
                painted = area.min(visible * MAX_FILTER_AREA_RATIO);
                self.limits.check(Limit::Pixels, painted)?;
                let primitives = group.filters().iter().flat_map(|filter| filter.nodes());
                primitives.map(|step| PASSES_PER_PRIMITIVE * weight(&step.primitive)).sum()
            }
            Node::Group(group) => f64::from(u8::from(group.should_isolate())),
            Node::Image(image) if !matches!(image.kind(), usvg::ImageKind::SVG(_)) => {
                self.count_bitmap(area_of(image.size().width(), image.size().height()))?;
                1.0
            }
            Node::Path(path) => {
                let pattern = path.stroke().and_then(usvg::Stroke::dasharray);
                self.cost.dashes += pattern.map_or(0.0, |pattern| dash_count(path.data(), pattern));
                self.count_bitmap(tile_pixels(path) * in_pixels)?;
                1.0
            }
            Node::Image(_) | Node::Text(_) => 1.0,
        };
        self.cost.pixels += PIXELS_PER_NODE + passes * area.min(painted);
        self.limits.check(Limit::Dashes, self.cost.dashes)?;
        self.limits.check(Limit::Effects, self.cost.pixels)?;

        let mut result = if let Node::Group(group) = node { self.group(group, painted) } else { Ok(()) };
        node.subroots(|root| result = result.clone().and_then(|()| self.group(root, painted)));
        result
    }

    /// Counts an image or a pattern's tile, which resvg makes in full however little of it is visible.
    fn count_bitmap(&mut self, pixels: f64) -> Result<()> {
        self.cost.pixels += pixels;
        self.limits.check(Limit::Pixels, pixels)
    }
}

fn area_of(width: f32, height: f32) -> f64 {
    f64::from(width) * f64::from(height)
}

fn weight(primitive: &Primitive<Group>) -> f64 {
    match primitive {
        Primitive::ConvolveMatrix(matrix) => matrix.kernel.len() as f64,
        Primitive::Turbulence(noise) => noise.num_octaves.clamp(1, MAX_OCTAVES).into(),
        _ => 1.0,
    }
}

/// The area of the larger tile among a path's fill and stroke patterns.
fn tile_pixels(path: &usvg::Path) -> f64 {
    let tile = |paint: &usvg::Paint| {
        let usvg::Paint::Pattern(pattern) = paint else { return 0.0 };
        let (scale_x, scale_y) = path.abs_transform().pre_concat(pattern.transform()).get_scale();
        area_of(pattern.rect().width() * scale_x, pattern.rect().height() * scale_y)
    };
    let paints = [path.fill().map(usvg::Fill::paint), path.stroke().map(usvg::Stroke::paint)];
    paints.into_iter().flatten().map(tile).fold(0.0, f64::max)
}
