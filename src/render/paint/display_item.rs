//! The display list: scene nodes converted to coverage and colours, ready to paint.

use std::sync::Arc;

use super::cloud::CloudItem;
use crate::render::raster::{Canvas, Coverage, Layer, Pixel, PixelRect};
use crate::render::resvg::Fragment;
use crate::scene::Content;

/// One scene node, ready to paint.
pub struct DisplayItem {
    /// The content that it was made from, to compare with the next scene.
    pub source: Content,
    /// Contains every pixel that it paints.
    pub area: PixelRect,
    pub usage: ResourceUse,
    pub body: ItemBody,
}

/// What a display item paints.
pub enum ItemBody {
    /// A shape or a text. The opacity applies to all the fills as one layer.
    Fills {
        fills: Vec<Fill>,
        opacity: u8,
    },
    Group {
        children: Vec<DisplayItem>,
        clip: Option<Box<Coverage>>,
        opacity: u8,
    },
    Cloud(Box<CloudItem>),
    /// Pixels that resvg painted, cached.
    Layer(Layer),
    /// A node that resvg paints every time, because the cache of pixels is full.
    Fragment(Box<Fragment>),
}

/// One colour painted through a coverage mask, which is moved by `shift` pixels.
pub struct Fill {
    pub coverage: Arc<Coverage>,
    pub shift: [i32; 2],
    pub color: Pixel,
}

/// The limited resources that a display item, or a frame, uses.
#[derive(Clone, Copy, Default)]
pub struct ResourceUse {
    pub dashes: f64,
    /// Pixels that resvg painted and that are cached.
    pub cached_pixels: usize,
}

impl ItemBody {
    pub const EMPTY: ItemBody = ItemBody::Fills { fills: Vec::new(), opacity: 0 };

    pub fn area(&self) -> PixelRect {
        match self {
            ItemBody::Fills { fills, .. } => {
                PixelRect::union_of(fills.iter().map(|fill| fill.coverage.area.moved(fill.shift)))
            }
            ItemBody::Group { children, .. } => PixelRect::union_of(children.iter().map(|child| child.area)),
            ItemBody::Cloud(cloud) => cloud.area(),
            ItemBody::Layer(layer) => layer.area,
            ItemBody::Fragment(fragment) => fragment.area,
        }
    }
}

impl DisplayItem {
    /// The most pixels that nested translucent groups hold at once, when the item is drawn in one piece.
    pub fn layer_pixels(&self) -> usize {
        let ItemBody::Group { children, opacity, .. } = &self.body else { return 0 };
        let own = if *opacity < u8::MAX { self.area.pixels() } else { 0 };
        own + children.iter().map(DisplayItem::layer_pixels).max().unwrap_or(0)
    }

    pub fn draw(&self, canvas: &mut Canvas) {
        if !canvas.window().overlaps(self.area) {
            return;
        }
        let canvas = &mut canvas.within(self.area);
        match &self.body {
            ItemBody::Fills { fills, opacity } => composite(canvas, None, *opacity, |canvas| {
                fills.iter().for_each(|fill| canvas.fill(&fill.coverage, fill.shift, fill.color));
            }),
            ItemBody::Group { children, clip, opacity } => composite(canvas, clip.as_deref(), *opacity, |canvas| {
                children.iter().for_each(|child| child.draw(canvas));
            }),
            ItemBody::Cloud(cloud) => cloud.draw(canvas),
            ItemBody::Layer(layer) => canvas.draw_layer(layer),
            ItemBody::Fragment(fragment) => canvas.draw_layer(&fragment.paint()),
        }
    }
}

fn composite(canvas: &mut Canvas, clip: Option<&Coverage>, opacity: u8, paint: impl FnOnce(&mut Canvas)) {
    if clip.is_none() && opacity == u8::MAX {
        paint(canvas)
    } else {
        canvas.with_clip_and_opacity(clip, opacity, paint)
    }
}
