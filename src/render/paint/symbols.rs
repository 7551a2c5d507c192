//! Makes the stamps for a cloud's symbols. Symbols that differ only in colour, or imperceptibly, share a stamp.

use std::sync::Arc;

use kurbo::{Affine, PathEl, Point, Vec2};
use rustc_hash::FxHashMap;

use super::prepare::{Preparer, has_paint_server, paint_passes};
use crate::diagnostic::Result;
use crate::render::outline::{is_visible, max_scale};
use crate::render::raster::{Stamp, StampColors, premultiplied, to_byte};
use crate::scene::{Cloud, Outline, Shape};

/// Symbols are compared with their lengths rounded to this many steps per pixel.
const STEPS_PER_PIXEL: f64 = 16.0;
/// In pixels from the centre. Larger symbols are drawn as shapes, whose cost grows with the edge and not the area.
const MAX_STAMP_REACH: i32 = 48;
const MAX_MASK_BYTES: usize = 256 << 20;
/// Fewer points than this are drawn exactly, as shapes, which costs no more than their masks would.
const MIN_POINTS: usize = 64;

/// How the points that have one symbol are painted.
#[derive(Clone, Copy)]
pub enum SymbolPainting {
    Invisible,
    /// The index of its stamp, and the colours to paint it in.
    Stamped(u32, StampColors),
    /// Each of its points is drawn as a shape of its own.
    Unstamped,
}

/// How each symbol of a cloud is painted, and the stamps that they share.
#[derive(Default)]
pub struct CloudSymbols {
    /// In the order of [`Cloud::symbols`].
    pub symbols: Vec<SymbolPainting>,
    pub stamps: Vec<Arc<Stamp>>,
}

/// The stamps made for one frame, so that its series and panels share their masks. Each is listed by its geometry, with
/// the shape and the transform that it was made from.
#[derive(Default)]
pub struct StampCache(FxHashMap<Vec<i32>, (Shape, Affine, Arc<Stamp>)>);

impl CloudSymbols {
    /// A symbol's stamp and its colours, if it is stamped.
    #[inline]
    pub fn stamp(&self, symbol: usize) -> Option<(&Stamp, &StampColors)> {
        let SymbolPainting::Stamped(stamp, colors) = self.symbols.get(symbol)? else { return None };
        Some((&self.stamps[*stamp as usize], colors))
    }
}

impl Preparer<'_> {
    pub fn symbols(&mut self, cloud: &Cloud, transform: Affine) -> Result<CloudSymbols> {
        let matrix = transform.with_translation(Vec2::ZERO);
        let steps = STEPS_PER_PIXEL * max_scale(matrix);
        let (mut made, mut mask_bytes) = (CloudSymbols::default(), 0);
        let (mut by_geometry, mut key) = (FxHashMap::<Vec<i32>, Option<u32>>::default(), Vec::new());
        for shape in &cloud.symbols {
            if !is_visible(shape) || cloud.centers.len() < MIN_POINTS || !can_stamp(shape) {
                made.symbols.push(if is_visible(shape) {
                    SymbolPainting::Unstamped
                } else {
                    SymbolPainting::Invisible
                });
                continue;
            }
            write_geometry(&mut key, shape, steps);
            let index = match by_geometry.get(&key) {
                Some(index) => *index,
                None if mask_bytes > MAX_MASK_BYTES => None,
                None => {
                    let stamp = self.stamp(shape, &key, matrix)?.filter(|stamp| stamp.reach <= MAX_STAMP_REACH);
                    let index = stamp.map(|stamp| {
                        mask_bytes += stamp.max_bytes();
                        made.stamps.push(stamp);
                        made.stamps.len() as u32 - 1
                    });
                    *by_geometry.entry(key.clone()).or_insert(index)
                }
            };
            made.symbols.push(
                index.map_or(SymbolPainting::Unstamped, |index| SymbolPainting::Stamped(index, stamp_colors(shape))),
            );
        }
        Ok(made)
    }

    fn stamp(&mut self, shape: &Shape, key: &[i32], matrix: Affine) -> Result<Option<Arc<Stamp>>> {
        // Only an exact match will do, or a cloud's pixels would depend on which others were prepared with it.
        let lengths = |Shape { style, .. }: &Shape| [style.stroke_width, style.miter_limit];
        if let Some((known, known_matrix, stamp)) = self.stamps.0.get(key)
            && (&known.outline, lengths(known), *known_matrix) == (&shape.outline, lengths(shape), matrix)
        {
            return Ok(Some(Arc::clone(stamp)));
        }
        let mut contours = paint_passes(&shape.style).map(|pass| self.contour(shape, pass, matrix));
        let (lower, upper) = (contours.next().transpose()?, contours.next().transpose()?);
        let stamp = lower.map(|lower| Arc::new(Stamp::new(lower, upper)));
        self.stamps.0.extend(stamp.clone().map(|stamp| (key.to_vec(), (shape.clone(), matrix, stamp))));
        Ok(stamp)
    }
}

fn can_stamp(Shape { style, .. }: &Shape) -> bool {
    !(has_paint_server(style) || (style.shows_stroke() && style.is_dashed()))
}

fn stamp_colors(Shape { style, .. }: &Shape) -> StampColors {
    let mut colors = paint_passes(style).map(|pass| premultiplied(pass.color, pass.opacity));
    StampColors::new(colors.next().unwrap_or_default(), colors.next().unwrap_or_default(), to_byte(style.opacity))
}

/// Writes a cache key of everything that a shape's masks depend on, with lengths in whole steps.
fn write_geometry(key: &mut Vec<i32>, Shape { outline, style }: &Shape, steps: f64) {
    let length = |length: f64| (length * steps + 0.5_f64.copysign(length)) as i32;
    key.clear();
    key.extend([style.shows_fill(), style.even_odd, style.crisp, style.shows_stroke()].map(i32::from));
    if style.shows_stroke() {
        // The width of a thin stroke sets how dark it is, so it needs finer steps.
        let width = length(style.stroke_width * STEPS_PER_PIXEL);
        key.extend([width, length(style.miter_limit), style.cap as i32, style.join as i32]);
        key.extend([style.stroke_first, style.non_scaling_stroke].map(i32::from));
    }
    let mut add = |kind: u8, points: &[Point]| {
        key.push(kind.into());
        points.iter().for_each(|point| key.extend([length(point.x), length(point.y)]));
    };
    match outline {
        Outline::Rect(rect) => add(b'R', &[Point::new(rect.x0, rect.y0), Point::new(rect.x1, rect.y1)]),
        Outline::Circle(circle) => add(b'O', &[circle.center, Point::new(circle.radius, 0.0)]),
        Outline::Path(path) => path.iter().for_each(|element| match element {
            PathEl::MoveTo(to) => add(b'M', &[to]),
            PathEl::LineTo(to) => add(b'L', &[to]),
            PathEl::QuadTo(a, to) => add(b'Q', &[a, to]),
            PathEl::CurveTo(a, b, to) => add(b'C', &[a, b, to]),
            PathEl::ClosePath => add(b'Z', &[]),
        }),
    }
}
