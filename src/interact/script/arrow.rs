//! The pointer as a film shows it: an arrow that glides, and a ripple where it presses.

use kurbo::{Affine, BezPath, Circle, Join, Point};

use super::step::Glide;
use crate::color::Color;
use crate::scene::{Node, Outline, Paint, Scene, Shape, Style};

/// The arrow's corners, clockwise from its tip.
const CORNERS: [(f64, f64); 7] =
    [(0.0, 0.0), (11.6, 11.6), (6.7, 11.6), (9.4, 17.8), (6.8, 18.9), (4.1, 12.5), (0.0, 16.3)];
const DARK: Color = Color { red: 24, green: 26, blue: 32, alpha: 255 };
const OUTLINE_WIDTH: f64 = 2.6;
const SHADOW_SHIFT: (f64, f64) = (0.4, 1.0);
const SHADOW_OPACITY: f64 = 0.18;
const PRESSED_SCALE: f64 = 0.88;
const RIPPLE_MS: f64 = 440.0;
const RIPPLE_RADII: [f64; 2] = [5.0, 20.0];

/// One glide of the pointer.
#[derive(Clone, Copy)]
pub struct GlidePath {
    pub from: Point,
    pub to: Point,
    pub start: f64,
    pub glide: Glide,
}

impl GlidePath {
    pub fn position(&self, time: f64) -> Point {
        match time < self.start + self.glide.duration {
            true => self.from.lerp(self.to, self.glide.easing.apply((time - self.start) / self.glide.duration)),
            false => self.to,
        }
    }
}

/// The state of the drawn pointer.
#[derive(Default)]
pub struct Arrow {
    /// The latest glide.
    pub glide_path: Option<GlidePath>,
    pub is_pressed: bool,
    /// The time and place of the latest press.
    ripple: Option<(f64, Point)>,
    /// The arrow's nodes, cached while it stands still so that frames share them.
    drawn: Option<(Affine, [Node; 2])>,
}

impl Arrow {
    pub fn start_ripple(&mut self, time: f64, center: Point) {
        self.ripple = Some((time, center));
    }

    /// The nodes to draw on top of the frame at `time`.
    pub fn draw(&mut self, time: f64, scene: &Scene) -> Vec<Node> {
        let mut nodes = Vec::new();
        if let Some((start, center)) = self.ripple.filter(|(start, _)| time - start < RIPPLE_MS) {
            nodes.extend(ripple(center, (time - start) / RIPPLE_MS));
        }
        let tip = self.glide_path.map(|glide_path| glide_path.position(time));
        if let Some(tip) = tip.filter(|tip| scene.area().contains(*tip)) {
            let scale = if self.is_pressed { PRESSED_SCALE } else { 1.0 };
            let transform = Affine::scale(scale).then_translate(tip.to_vec2());
            self.drawn.take_if(|(drawn_at, _)| *drawn_at != transform);
            nodes.extend(self.drawn.get_or_insert_with(|| (transform, arrow(transform))).1.clone());
        }
        nodes
    }
}

/// A dark arrow with a white rim, which shows on any background, over its shadow.
fn arrow(transform: Affine) -> [Node; 2] {
    let mut path = BezPath::new();
    path.move_to(CORNERS[0]);
    CORNERS[1..].iter().for_each(|corner| path.line_to(*corner));
    path.close_path();
    let path = transform * path;
    let body = Style {
        fill: Paint::Color(DARK),
        stroke: Paint::Color(Color::WHITE),
        stroke_width: OUTLINE_WIDTH,
        join: Join::Round,
        stroke_first: true,
        ..Style::default()
    };
    let shadow = Style {
        fill: Paint::None,
        stroke: Paint::Color(DARK),
        stroke_width: OUTLINE_WIDTH + 1.0,
        stroke_opacity: SHADOW_OPACITY,
        ..body.clone()
    };
    [(Affine::translate(SHADOW_SHIFT) * &path, shadow), (path, body)]
        .map(|(path, style)| Shape { outline: Outline::Path(path), style }.into())
}

/// A white disc inside a dark ring, which grows and fades as `progress` runs from 0 to 1.
fn ripple(center: Point, progress: f64) -> [Node; 2] {
    let ([first, last], remaining) = (RIPPLE_RADII, 1.0 - progress);
    let radius = last - (last - first) * remaining.powi(3);
    let ring = |color, radius, fill_opacity: f64, stroke_opacity: f64| {
        let style = Style {
            fill: Paint::Color(color),
            fill_opacity: fill_opacity * remaining,
            stroke: Paint::Color(color),
            stroke_opacity: stroke_opacity * remaining,
            stroke_width: 1.5,
            ..Style::default()
        };
        Node::from(Shape { outline: Outline::Circle(Circle::new(center, radius)), style })
    };
    [ring(DARK, radius, 0.1, 0.7), ring(Color::WHITE, radius - 1.5, 0.3, 0.9)]
}
