//! Boxes at any angle, and an index that finds those that meet.

use kurbo::{Affine, Point, Rect, Vec2};
use rustc_hash::FxHashMap;

const CELL_SIZE: f64 = 32.0;
/// What lies further out than this many cells shares the outermost ones, which bounds the work for a huge box.
const MAX_CELL: f64 = 128.0;

/// A rectangle that may be rotated.
#[derive(Clone, Copy, PartialEq)]
pub struct Quad([Point; 4]);

impl Quad {
    pub fn new(Rect { x0, y0, x1, y1 }: Rect, transform: Affine) -> Quad {
        Quad([(x0, y0), (x1, y0), (x1, y1), (x0, y1)].map(|corner| transform * Point::from(corner)))
    }

    /// A line one pixel wide.
    pub fn along(from: Point, to: Point) -> Quad {
        let place = Affine::translate(from.to_vec2()) * Affine::rotate((to - from).angle());
        Quad::new(Rect::new(0.0, -0.5, from.distance(to), 0.5), place)
    }

    pub fn moved(self, shift: Vec2) -> Quad {
        Quad(self.0.map(|corner| corner + shift))
    }

    pub fn bounds(&self) -> Rect {
        let [a, b, c, d] = self.0;
        Rect::from_points(a, c).union(Rect::from_points(b, d))
    }

    /// How far one of the two must move to clear the other. It is 0 or less if they are apart.
    fn overlap(&self, other: &Quad) -> f64 {
        let span = |quad: &Quad, axis: Vec2| {
            let lengths = quad.0.iter().map(|corner| corner.to_vec2().dot(axis));
            lengths.fold((f64::MAX, f64::MIN), |(low, high), length| (low.min(length), high.max(length)))
        };
        let axes = [self, other].into_iter().flat_map(|quad| [1, 3].map(|next| (quad.0[next] - quad.0[0]).normalize()));
        let depths = axes.filter(|axis| axis.is_finite()).map(|axis| {
            let ((low, high), (other_low, other_high)) = (span(self, axis), span(other, axis));
            (high - other_low).min(other_high - low)
        });
        depths.reduce(f64::min).unwrap_or(0.0)
    }

    fn cells(&self) -> impl Iterator<Item = (i32, i32)> + use<> {
        let Rect { x0, y0, x1, y1 } = self.bounds();
        let [x0, y0, x1, y1] = [x0, y0, x1, y1].map(|edge| (edge / CELL_SIZE).clamp(0.0, MAX_CELL) as i32);
        (x0..=x1).flat_map(move |x| (y0..=y1).map(move |y| (x, y)))
    }
}

/// The parts of the picture that are taken.
#[derive(Clone, Default)]
pub struct Space(FxHashMap<(i32, i32), Vec<Quad>>);

impl Space {
    pub fn take(&mut self, quad: Quad) {
        quad.cells().for_each(|cell| self.0.entry(cell).or_default().push(quad));
    }

    pub fn is_free(&self, quad: Quad) -> bool {
        self.overlaps(quad).all(|depth| depth <= 0.0)
    }

    /// How deep `quad` reaches into what is taken, in pixels.
    pub fn depth(&self, quad: Quad) -> f64 {
        self.overlaps(quad).fold(0.0, f64::max)
    }

    fn overlaps(&self, quad: Quad) -> impl Iterator<Item = f64> {
        let (near, bounds) = (quad.cells().filter_map(|cell| self.0.get(&cell)).flatten(), quad.bounds());
        near.filter(move |other| other.bounds().overlaps(bounds)).map(move |other| quad.overlap(other))
    }
}
