//! Counts the pixels that a frame's shapes cover, for the `overdraw` limit.

use kurbo::{Affine, Rect, Vec2};

use crate::diagnostic::Result;
use crate::limits::{Limit, Limits};
use crate::render::raster::{Contour, Coverage, PixelRect};
use crate::scene::{Content, Node, Scene, Shape, Surroundings};

/// A shape whose box has at most this many pixels is too small to matter.
const SMALL_SHAPE_PIXELS: usize = 1 << 14;
/// The share of the limit that a frame may use before all its shapes are estimated.
const SHARE_BEFORE_ESTIMATE: f64 = 0.005;
/// The estimate divides the longer side of the picture into this many cells.
const CELLS_PER_SIDE: f64 = 48.0;

/// The pixels that one frame's shapes have covered so far.
pub struct Overdraw<'a> {
    /// The scene, until it has been estimated.
    scene: Option<&'a Scene>,
    scale: f64,
    pixels: f64,
}

impl Overdraw<'_> {
    pub fn new(scene: &Scene, scale: f64) -> Overdraw<'_> {
        Overdraw { scene: Some(scene), scale, pixels: 0.0 }
    }

    /// Counts a fill or a stroke. A frame that is far over the limit fails long before the count gets there.
    pub fn add(&mut self, coverage: &Coverage, limits: &Limits) -> Result<()> {
        if coverage.area.pixels() <= SMALL_SHAPE_PIXELS {
            return Ok(());
        }
        self.pixels += coverage.pixels() as f64;
        let limit = limits.get(Limit::Overdraw) as f64;
        if let Some(scene) = self.scene.take_if(|_| self.pixels > SHARE_BEFORE_ESTIMATE * limit) {
            limits.check(Limit::Overdraw, least_pixels(scene, self.scale, limit))?;
        }
        limits.check(Limit::Overdraw, self.pixels)
    }
}

/// The pixels in the coarse cells that a scene's fills cover wholly. Counting stops once it has passed `limit`.
fn least_pixels(scene: &Scene, scale: f64, limit: f64) -> f64 {
    let cell = scene.width.max(scene.height) / CELLS_PER_SIDE;
    let mut pixels = 0.0;
    let is_large = |bounds: Rect| bounds.area() * scale * scale > SMALL_SHAPE_PIXELS as f64;
    let mut add = |Shape { outline, style }: &Shape, transform: Affine, visible: Rect| {
        let is_counted = |bounds| is_large(transform.transform_rect_bbox(bounds).intersect(visible));
        if pixels <= limit && style.shows() && style.shows_fill() && outline.bounds().is_some_and(is_counted) {
            let cells = PixelRect::covering(visible.scale_from_origin(cell.recip()).trunc());
            let coverage = Contour::fill(outline, style, transform.then_scale(cell.recip())).coverage(cells);
            pixels += coverage.pixels_from(u8::MAX) as f64 * (cell * scale).powi(2);
        }
    };
    scene.visit(|node: &Node, Surroundings { transform, visible, opacity }| match &node.content {
        Content::Shape(shape) if opacity > 0.0 => add(shape, transform, visible),
        Content::Points(points) if opacity > 0.0 => {
            for (point, [x, y]) in points.cloud.centers.iter().enumerate() {
                let center = Vec2::new((*x).into(), (*y).into());
                let is_drawn = center.is_finite() && points.replacement(point as u32).is_none();
                if let Some(symbol) = points.cloud.symbols.get(points.cloud.symbol_index(point)).filter(|_| is_drawn) {
                    add(symbol, transform.pre_translate(center), visible);
                }
            }
        }
        _ => {}
    });
    pixels
}
