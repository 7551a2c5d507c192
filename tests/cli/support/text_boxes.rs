//! The boxes of the text in an SVG. resvg measures them, so they do not depend on chartgen's own measuring.

use kurbo::{Affine, Point, Rect, Vec2};
use resvg::usvg;

/// The box round the glyphs of one text element.
#[derive(Debug)]
pub struct TextBox {
    pub text: String,
    corners: [Point; 4],
}

/// The picture's box, and its texts.
pub fn read(svg: &str) -> (Rect, Vec<TextBox>) {
    let tree = super::resvg_tree::parse(svg);
    let mut found = Vec::new();
    collect(tree.root(), &mut found);
    (Rect::new(0.0, 0.0, tree.size().width().into(), tree.size().height().into()), found)
}

fn collect(group: &usvg::Group, found: &mut Vec<TextBox>) {
    for node in group.children() {
        match node {
            usvg::Node::Group(inner) => collect(inner, found),
            usvg::Node::Text(text) => {
                let (glyphs, at) = (text.flattened().bounding_box().unwrap(), text.abs_transform());
                let place = Affine::new([at.sx, at.ky, at.kx, at.sy, at.tx, at.ty].map(f64::from));
                let corners = [
                    (glyphs.left(), glyphs.top()),
                    (glyphs.right(), glyphs.top()),
                    (glyphs.right(), glyphs.bottom()),
                    (glyphs.left(), glyphs.bottom()),
                ];
                let words: Vec<&str> = text.chunks().iter().map(|chunk| chunk.text().trim()).collect();
                found.push(TextBox {
                    text: words.join(" "),
                    corners: corners.map(|(x, y)| place * Point::new(x.into(), y.into())),
                });
            }
            _ => {}
        }
    }
}

impl TextBox {
    pub fn bounds(&self) -> Rect {
        self.corners
            .iter()
            .fold(Rect::from_points(self.corners[0], self.corners[0]), |all, corner| all.union_pt(*corner))
    }

    /// Two boxes are apart if some edge of either separates them.
    pub fn overlaps(&self, other: &TextBox) -> bool {
        let span = |text_box: &TextBox, along: Vec2| {
            let lengths = text_box.corners.map(|corner| corner.to_vec2().dot(along));
            (lengths.into_iter().fold(f64::MAX, f64::min), lengths.into_iter().fold(f64::MIN, f64::max))
        };
        let edges = [self, other]
            .into_iter()
            .flat_map(|text_box| [1, 3].map(|next| text_box.corners[next] - text_box.corners[0]));
        edges
            .into_iter()
            .all(|edge| span(self, edge).0 < span(other, edge).1 && span(other, edge).0 < span(self, edge).1)
    }
}

/// Describes a text that is within `margin` of the edge, or two texts that overlap, if there are any.
pub fn collision(svg: &str, margin: f64) -> Option<String> {
    let (picture, texts) = read(svg);
    if let Some(outside) = texts.iter().find(|text_box| !picture.inset(-margin).contains_rect(text_box.bounds())) {
        return Some(format!("{:?} lies at {:?}", outside.text, outside.bounds()));
    }
    let pairs = texts.iter().enumerate().flat_map(|(index, a)| texts[..index].iter().map(move |b| (a, b)));
    pairs.into_iter().find(|(a, b)| a.overlaps(b)).map(|(a, b)| format!("{:?} overlaps {:?}", a.text, b.text))
}
