//! A node that is ready to paint.

use std::sync::Arc;

use super::cloud::CloudDrawing;
use super::prepare::Cost;
use crate::render::foreign::Picture;
use crate::render::raster::{Area, Canvas, Coverage, Layer, Pixel};
use crate::scene::Content;

pub struct Drawing {
    /// What it was made from.
    pub source: Content,
    /// Holds every pixel that it paints.
    pub area: Area,
    pub cost: Cost,
    pub body: Body,
}

pub enum Body {
    /// The opacity is that of all the fills as one layer.
    Fills {
        fills: Vec<Fill>,
        opacity: u8,
    },
    Group {
        children: Vec<Drawing>,
        clip: Option<Box<Coverage>>,
        opacity: u8,
    },
    Cloud(Box<CloudDrawing>),
    /// What resvg painted.
    Layer(Layer),
    /// What resvg paints each time, because there is no room to keep its pixels.
    Picture(Box<Picture>),
}

pub struct Fill {
    pub coverage: Arc<Coverage>,
    pub shift: [i32; 2],
    pub color: Pixel,
}

impl Body {
    pub const NOTHING: Body = Body::Fills { fills: Vec::new(), opacity: 0 };

    pub fn area(&self) -> Area {
        match self {
            Body::Fills { fills, .. } => Area::around(fills.iter().map(|fill| fill.coverage.area.moved(fill.shift))),
            Body::Group { children, .. } => Area::around(children.iter().map(|child| child.area)),
            Body::Cloud(cloud) => cloud.area(),
            Body::Layer(layer) => layer.area,
            Body::Picture(picture) => picture.area,
        }
    }
}

impl Drawing {
    pub fn draw(&self, canvas: &mut Canvas) {
        if !canvas.window().overlaps(self.area) {
            return;
        }
        let canvas = &mut canvas.within(self.area);
        match &self.body {
            Body::Fills { fills, opacity } => veiled(canvas, None, *opacity, |canvas| {
                fills.iter().for_each(|fill| canvas.fill(&fill.coverage, fill.shift, fill.color));
            }),
            Body::Group { children, clip, opacity } => veiled(canvas, clip.as_deref(), *opacity, |canvas| {
                children.iter().for_each(|child| child.draw(canvas));
            }),
            Body::Cloud(cloud) => cloud.draw(canvas),
            Body::Layer(layer) => canvas.draw_layer(layer),
            Body::Picture(picture) => canvas.draw_layer(&picture.paint()),
        }
    }
}

fn veiled(canvas: &mut Canvas, clip: Option<&Coverage>, opacity: u8, paint: impl FnOnce(&mut Canvas)) {
    if clip.is_none() && opacity == u8::MAX { paint(canvas) } else { canvas.through(clip, opacity, paint) }
}
