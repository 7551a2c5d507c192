//! Turns text light or dark where the theme's colour would be lost on the shape behind it.

use std::sync::Arc;

use kurbo::{Affine, Point, Rect};
use rustc_hash::FxHashSet;

use crate::color::Color;
use crate::component::Environment;
use crate::scene::{Content, Node, Paint, Scene, Shape, Surroundings, Text};

/// Text with less contrast than this is recoloured.
const MIN_CONTRAST: f64 = 3.0;
/// A fill that covers less than this of what is under it does not count as a background.
const MIN_COVER: f64 = 0.8;

/// Recolours each text in the theme's colour that lies wholly on a shape of much the same lightness.
pub fn recolor_lost_text(env: &Environment, scene: &mut Scene) {
    let styles = env.theme.iter().filter_map(|(_, section)| section.get("style").get("labels").as_map());
    let inks = styles.filter(|style| !style.is_user_set("fill")).filter_map(|style| Color::parse(style.text("fill")?));
    for ink in inks.collect::<FxHashSet<Color>>() {
        let mut backdrop = Backdrop { env, ink, fills: Vec::new(), last_harmless: None };
        scene.rewrite(&mut |node, surroundings| backdrop.visit(node, surroundings));
    }
}

/// The shapes painted so far, from the first on which the theme's text would be lost.
struct Backdrop<'a> {
    env: &'a Environment,
    ink: Color,
    fills: Vec<FilledShape>,
    /// Neighbouring shapes mostly share a colour, whose contrast is then found once.
    last_harmless: Option<Color>,
}

/// A painted shape that text may lie on.
struct FilledShape {
    shape: Arc<Shape>,
    color: Color,
    transform: Affine,
    bounds: Rect,
}

impl Backdrop<'_> {
    fn visit(&mut self, node: &Node, surroundings: Surroundings) -> Option<Node> {
        match &node.content {
            Content::Shape(shape) => self.add(shape, surroundings).and(None),
            Content::Text(text) if !self.fills.is_empty() => Some(Node {
                content: Content::Text(Arc::new(self.recolored(text, surroundings.transform)?)),
                ..node.clone()
            }),
            _ => None,
        }
    }

    fn add(&mut self, shape: &Arc<Shape>, Surroundings { transform, visible, opacity }: Surroundings) -> Option<()> {
        let style = &shape.style;
        let Paint::Color(color) = style.fill else { return None };
        if !style.visible || opacity * style.opacity * style.fill_opacity * f64::from(color.alpha) / 255.0 < MIN_COVER {
            return None;
        }
        if self.fills.is_empty() && (self.last_harmless == Some(color) || color.contrast(self.ink) >= MIN_CONTRAST) {
            self.last_harmless = Some(color);
            return None;
        }
        let bounds = transform.transform_rect_bbox(shape.outline.bounds()?).intersect(visible);
        self.fills.push(FilledShape { shape: Arc::clone(shape), color, transform, bounds });
        Some(())
    }

    fn recolored(&self, text: &Text, transform: Affine) -> Option<Text> {
        let mut runs = text.lines.iter().flat_map(|line| &line.runs);
        if !runs.all(|run| run.style.fill == Paint::Color(self.ink) && !run.style.shows_stroke()) {
            return None;
        }
        let ink = text.inked_box(&self.env.fonts)?;
        let corners = [(ink.x0, ink.y0), (ink.x1, ink.y0), (ink.x1, ink.y1), (ink.x0, ink.y1)];
        let corners = corners.map(|corner| transform * text.transform * Point::from(corner));
        let is_under = |fill: &&FilledShape| {
            corners.iter().all(|corner| fill.bounds.contains(*corner))
                && corners.iter().all(|corner| fill.shape.fill_contains(fill.transform.inverse() * *corner))
        };
        let ground = self.fills.iter().rev().find(is_under).filter(|fill| fill.color.contrast(self.ink) < MIN_CONTRAST);
        let (color, mut text) = (ground?.color.legible_text(), text.clone());
        text.lines.iter_mut().flat_map(|line| &mut line.runs).for_each(|run| run.style.fill = Paint::Color(color));
        Some(text)
    }
}
