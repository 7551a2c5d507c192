//! Bounding boxes of nodes.

use kurbo::{Rect, Shape as _, Vec2};

use super::{Content, Group, Node, Outline, Points, Shape, Text};
use crate::text::Fonts;

impl Node {
    /// The box of what can be seen, in the parent's coordinates. Strokes count by half their width, and text by
    /// its line boxes.
    pub fn bounds(&self, fonts: &Fonts) -> Option<Rect> {
        let bounds = match &self.content {
            Content::Group(group) => group.bounds(fonts),
            Content::Shape(shape) => shape.bounds(),
            Content::Text(text) => text.bounds(fonts),
            Content::Points(points) => points.bounds(fonts),
            Content::Markup(markup) => markup.bounds,
        };
        bounds.filter(Rect::is_finite)
    }
}

impl Outline {
    /// The bounding box; `None` for an empty path.
    pub fn bounds(&self) -> Option<Rect> {
        match self {
            Outline::Path(path) => (!path.is_empty()).then(|| path.bounding_box()),
            Outline::Rect(rect) => Some(rect.abs()),
            Outline::Circle(circle) => Some(circle.bounding_box()),
        }
    }
}

impl Shape {
    fn bounds(&self) -> Option<Rect> {
        let half_stroke = if self.style.shows_stroke() { self.style.stroke_width / 2.0 } else { 0.0 };
        Some(self.style.shows().then(|| self.outline.bounds())??.inflate(half_stroke, half_stroke))
    }
}

impl Group {
    fn bounds(&self, fonts: &Fonts) -> Option<Rect> {
        let mut bounds = union(self.children.iter().filter_map(|child| child.bounds(fonts)))?;
        if let Some(clip) = &self.clip {
            bounds = clip.bounds().filter(|clip| clip.overlaps(bounds))?.intersect(bounds);
        }
        (self.opacity > 0.0).then(|| self.transform.transform_rect_bbox(bounds))
    }
}

impl Text {
    fn bounds(&self, fonts: &Fonts) -> Option<Rect> {
        let shown = self.lines.iter().flat_map(|line| line.place(fonts)).filter(|placed| placed.run.style.shows());
        union(shown.map(|placed| self.transform.transform_rect_bbox(placed.extent(fonts))))
    }
}

impl Points {
    fn bounds(&self, fonts: &Fonts) -> Option<Rect> {
        let symbols: Vec<Option<Rect>> = self.cloud.symbols.iter().map(Shape::bounds).collect();
        let mut replaced = self.replaced.iter().peekable();
        union(self.cloud.centers.iter().enumerate().filter_map(|(point, [x, y])| {
            match replaced.next_if(|(index, _)| *index as usize == point) {
                Some((_, node)) => node.bounds(fonts),
                None => Some((*symbols.get(self.cloud.symbol_index(point))?)? + Vec2::new((*x).into(), (*y).into())),
            }
        }))
    }
}

fn union(boxes: impl Iterator<Item = Rect>) -> Option<Rect> {
    boxes.filter(Rect::is_finite).reduce(|all, next| all.union(next))
}

#[cfg(test)]
mod tests {
    use kurbo::{Affine, Circle};

    use super::*;
    use crate::color::Color;
    use crate::scene::{Cloud, Paint, Style, TextAnchor, TextLine, TextRun};
    use crate::text::Font;

    #[test]
    fn a_group_clips_then_moves_its_children() {
        let style = Style { stroke: Paint::Color(Color::BLACK), stroke_width: 2.0, ..Style::default() };
        let dot = Shape { outline: Outline::Circle(Circle::new((0.0, 0.0), 3.0)), style };
        let cloud = Cloud::new(vec![[10.0, 10.0], [f32::NAN, 0.0], [50.0, 20.0]], vec![dot], Vec::new());
        let group = Group {
            transform: Affine::translate((100.0, 0.0)),
            clip: Some(Outline::Rect(Rect::new(0.0, 0.0, 40.0, 40.0))),
            ..Group::new(vec![Points { cloud: cloud.into(), replaced: Vec::new() }.into()])
        };
        assert_eq!(Node::from(group).bounds(&Fonts::default()), Some(Rect::new(106.0, 6.0, 140.0, 24.0)));
    }

    #[test]
    fn a_line_is_anchored_as_one_after_its_spaces_collapse() {
        let (fonts, font) = (Fonts::default(), Font { size: 2048.0, ..Font::default() });
        let run =
            |text: &str| TextRun { text: text.into(), offset: Vec2::ZERO, font: font.clone(), style: Style::default() };
        let runs = vec![run(" 2 "), run("  5\n")];
        let line = TextLine { at: (0.0, 0.0).into(), anchor: TextAnchor::End, right_to_left: false, runs };
        let text = Text { lines: vec![line], transform: Affine::IDENTITY };
        assert_eq!(text.line_boxes(&fonts), [Rect::new(-(2.0 * 1139.0 + 569.0), -1854.0, 0.0, 434.0)]);
    }
}
