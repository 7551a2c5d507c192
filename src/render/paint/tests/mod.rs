//! Tests of the painter, and the scenes and shapes that they share.

mod agreement;
mod limits;
mod repainting;

use std::sync::Arc;

use kurbo::{Affine, BezPath, Circle, Rect};
use tiny_skia::Pixmap;

use super::Painter;
use crate::color::Color;
use crate::limits::{Limit, Limits};
use crate::render::fixtures::*;
use crate::render::{SvgOptions, rasterize_svg, svg};
use crate::scene::*;
use crate::text::Fonts;

fn painter(scale: f64) -> Painter {
    Painter::new(Arc::new(Fonts::default()), scale, Limits::default())
}

/// Paints a scene, and checks that painting it row by row gives the same pixels.
fn painted(scene: &Scene, scale: f64) -> Pixmap {
    let picture = painter(scale).paint(scene).unwrap().pixmap.clone();
    let still = painter(scale).still(scene).unwrap();
    let mut row = vec![[0; 4]; still.size()[0]];
    for (y, expected) in picture.data().chunks(4 * row.len()).enumerate() {
        let columns = still.changing_columns(y);
        if !columns.is_empty() {
            still.paint(y..y + 1, columns.clone(), &mut row[columns]);
        }
        assert!(row.as_flattened() == expected, "row {y} of the still differs");
    }
    picture
}

/// Seeded numbers from 0 to 1.
fn noise(mut state: u64) -> impl FnMut() -> f64 {
    move || {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (state >> 40) as f64 / f64::from(1 << 24)
    }
}

fn dot(x: f64, y: f64, radius: f64, color: &str) -> Shape {
    filled(Outline::Circle(Circle::new((x, y), radius)), color)
}

fn bar(x: f64, y: f64, width: f64, height: f64, color: &str) -> Shape {
    filled(Outline::Rect(Rect::from_origin_size((x, y), (width, height))), color)
}

fn styled(mut shape: Shape, change: impl FnOnce(&mut Style)) -> Shape {
    change(&mut shape.style);
    shape
}

fn with_stroke(shape: Shape, width: f64, opacity: f64) -> Shape {
    styled(shape, |style| (style.stroke, style.stroke_width, style.opacity) = (paint("navy"), width, opacity))
}

/// Points all over the picture and a little beyond it, which take the symbols in turn.
fn cloud(points: u32, symbols: Vec<Shape>) -> Arc<Cloud> {
    let mut random = noise(7);
    let centers = (0..points).map(|_| [(random() * 170.0 - 5.0) as f32, (random() * 130.0 - 5.0) as f32]).collect();
    let symbol_of = (0..points).map(|point| point % symbols.len() as u32).collect();
    Arc::new(Cloud::new(centers, symbols, symbol_of))
}

fn points(cloud: &Arc<Cloud>, replaced: Vec<(u32, Node)>) -> Node {
    Points { cloud: cloud.clone(), replaced }.into()
}
