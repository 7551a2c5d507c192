//! The shapes of scatter points and legend keys, in Victory's proportions.

use std::f64::consts::{PI, SQRT_2, TAU};

use kurbo::{BezPath, Point, Vec2};

use super::arc::join_circular;
use super::named_enum;
use super::polyline::polygon;

named_enum! {
    /// The shape of a scatter point or a legend key.
    Symbol {
        #[default]
        Circle "circle",
        Cross "cross",
        Diamond "diamond",
        Minus "minus",
        Plus "plus",
        Square "square",
        Star "star",
        TriangleDown "triangleDown",
        TriangleUp "triangleUp",
    }
}

// Lengths as multiples of the size.
const HALF_SQUARE: f64 = 0.87;
const HALF_PLUS: f64 = 1.1;
const HALF_MINUS_THICKNESS: f64 = 0.35 * HALF_PLUS;
const HALF_CROSS: f64 = 0.8;
const STAR_TIP: f64 = 1.35;

impl Symbol {
    /// The outline. `size` is the circle's radius, and the other symbols look about as large.
    pub fn path(self, center: Point, size: f64) -> BezPath {
        let mut path = BezPath::new();
        if self == Symbol::Circle {
            join_circular(&mut path, center, size.abs(), PI, -TAU);
            path.close_path();
        } else {
            polygon(&mut path, self.corners().into_iter().map(|corner| center + Vec2::from(corner) * size));
        }
        path
    }

    /// The polygon's corners at size 1.
    fn corners(self) -> Vec<(f64, f64)> {
        let rectangle = |x: f64, y: f64| vec![(-x, y), (x, y), (x, -y), (-x, -y)];
        let apex = 3f64.sqrt() / 2.0;
        let tip = HALF_SQUARE * SQRT_2;
        match self {
            Symbol::Circle => Vec::new(),
            Symbol::Square => rectangle(HALF_SQUARE, HALF_SQUARE),
            Symbol::Minus => rectangle(HALF_PLUS, HALF_MINUS_THICKNESS),
            Symbol::Diamond => vec![(0.0, tip), (tip, 0.0), (0.0, -tip), (-tip, 0.0)],
            Symbol::TriangleDown => vec![(-1.0, -1.0), (1.0, -1.0), (0.0, apex)],
            Symbol::TriangleUp => vec![(-1.0, 1.0), (1.0, 1.0), (0.0, -apex)],
            Symbol::Plus => crossed_bars(HALF_PLUS, HALF_PLUS),
            Symbol::Cross => crossed_bars(HALF_CROSS, HALF_CROSS * 5.0 / 3.0),
            Symbol::Star => (1..=10).map(star_corner).collect(),
        }
    }
}

/// Two bars that reach `arm` up, left and right, and `foot` down.
fn crossed_bars(arm: f64, foot: f64) -> Vec<(f64, f64)> {
    let edge = arm / 3.0;
    let left = [(-edge, foot), (-edge, edge), (-arm, edge), (-arm, -edge), (-edge, -edge), (-edge, -arm)];
    left.into_iter().chain(left.into_iter().rev().map(|(x, y)| (-x, y))).collect()
}

fn star_corner(index: u32) -> (f64, f64) {
    let reach = if index.is_multiple_of(2) { STAR_TIP / 2.0 } else { STAR_TIP };
    let (sine, cosine) = (f64::from(index) * PI / 5.0).sin_cos();
    (reach * sine, reach * cosine)
}
