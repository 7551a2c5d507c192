//! Scenes and parts of scenes for tests.

use std::sync::Arc;

use kurbo::{Affine, BezPath, Circle, Rect, Vec2};

use crate::color::Color;
use crate::scene::*;
use crate::text::Font;

pub fn scene(nodes: Vec<Node>) -> Scene {
    Scene { width: 160.0, height: 120.0, background: Some(Color::WHITE), nodes, ..Scene::default() }
}

pub fn paint(color: &str) -> Paint {
    Paint::Color(Color::parse(color).unwrap())
}

pub fn path(data: &str) -> Outline {
    Outline::Path(BezPath::from_svg(data).unwrap())
}

pub fn filled(outline: Outline, color: &str) -> Shape {
    Shape { outline, style: Style { fill: paint(color), ..Style::default() } }
}

pub fn stroked(data: &str, color: &str, stroke_width: f64) -> Shape {
    Shape {
        outline: path(data),
        style: Style { fill: Paint::None, stroke: paint(color), stroke_width, ..Style::default() },
    }
}

pub fn label(words: &str, x: f64, y: f64) -> Text {
    let run = TextRun { text: words.into(), offset: Vec2::ZERO, font: Font::default(), style: Style::default() };
    let line = TextLine { at: (x, y).into(), anchor: TextAnchor::Start, right_to_left: false, runs: vec![run] };
    Text { lines: vec![line], transform: Affine::IDENTITY }
}

pub fn element(tag: &str, attributes: &[(&'static str, &str)], children: Vec<Element>) -> Element {
    let attributes = attributes.iter().map(|(name, value)| ((*name).into(), (*value).to_owned())).collect();
    Element { tag: tag.into(), attributes, text: String::new(), children }
}

/// A gradient, a filter and raw markup, under a clip and a transform.
pub fn gradients() -> Scene {
    let stop = |offset, color| element("stop", &[("offset", offset), ("stop-color", color)], vec![]);
    let definitions = [
        element("linearGradient", &[("id", "my stops")], vec![stop("0", "red"), stop("1", "blue")]),
        element("linearGradient", &[("id", "fade"), ("href", "#my stops"), ("y2", "1")], vec![]),
        element("filter", &[("id", "soft")], vec![element("feGaussianBlur", &[("stdDeviation", "1.5")], vec![])]),
    ];
    let style =
        Style { fill: Paint::Server("fade".into()), stroke: paint("black"), stroke_width: 2.0, ..Style::default() };
    let disc = filled(Outline::Circle(Circle::new((100.0, 30.0), 20.0)), "green");
    let ellipse = [("cx", "60"), ("cy", "80"), ("rx", "50"), ("ry", "15"), ("fill", "url('#fade')")];
    let children = vec![
        Shape { outline: Outline::Rect(Rect::new(5.0, 5.0, 60.0, 50.0)), style }.into(),
        Group { effects: vec![("filter".into(), "soft".into())], ..Group::new(vec![disc.into()]) }.into(),
        Markup { element: element("ellipse", &ellipse, vec![]), bounds: None }.into(),
    ];
    let clip = Some(Outline::Rect(Rect::new(0.0, 0.0, 112.5, 90.0)));
    let group = Group { transform: Affine::translate((10.0, 8.0)), clip, ..Group::new(children) };
    Scene { definitions: definitions.map(Arc::new).into(), ..scene(vec![group.into()]) }
}
