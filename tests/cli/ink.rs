//! Where the text of an SVG lies, as resvg lays it out, which owes nothing to chartgen's own measuring.

use kurbo::{Affine, Point, Rect, Vec2};
use resvg::usvg;

/// The box round the glyphs of one text element.
#[derive(Debug)]
pub struct Ink {
    pub text: String,
    corners: [Point; 4],
}

/// The picture's box, and its texts.
pub fn read(svg: &str) -> (Rect, Vec<Ink>) {
    let tree = crate::resvg_tree::parse(svg);
    let mut found = Vec::new();
    collect(tree.root(), &mut found);
    (Rect::new(0.0, 0.0, tree.size().width().into(), tree.size().height().into()), found)
}

fn collect(group: &usvg::Group, found: &mut Vec<Ink>) {
    for node in group.children() {
        match node {
            usvg::Node::Group(inner) => collect(inner, found),
            usvg::Node::Text(text) => {
                let (ink, at) = (text.flattened().bounding_box().unwrap(), text.abs_transform());
                let place = Affine::new([at.sx, at.ky, at.kx, at.sy, at.tx, at.ty].map(f64::from));
                let corners = [
                    (ink.left(), ink.top()),
                    (ink.right(), ink.top()),
                    (ink.right(), ink.bottom()),
                    (ink.left(), ink.bottom()),
                ];
                let words: Vec<&str> = text.chunks().iter().map(|chunk| chunk.text().trim()).collect();
                found.push(Ink {
                    text: words.join(" "),
                    corners: corners.map(|(x, y)| place * Point::new(x.into(), y.into())),
                });
            }
            _ => {}
        }
    }
}

impl Ink {
    pub fn bounds(&self) -> Rect {
        self.corners
            .iter()
            .fold(Rect::from_points(self.corners[0], self.corners[0]), |all, corner| all.union_pt(*corner))
    }

    /// Two boxes are apart if some edge of either separates them.
    pub fn overlaps(&self, other: &Ink) -> bool {
        let span = |ink: &Ink, along: Vec2| {
            let lengths = ink.corners.map(|corner| corner.to_vec2().dot(along));
            (lengths.into_iter().fold(f64::MAX, f64::min), lengths.into_iter().fold(f64::MIN, f64::max))
        };
        let edges = [self, other].into_iter().flat_map(|ink| [1, 3].map(|next| ink.corners[next] - ink.corners[0]));
        edges
            .into_iter()
            .all(|edge| span(self, edge).0 < span(other, edge).1 && span(other, edge).0 < span(self, edge).1)
    }
}

/// What is wrong with the text of an SVG: some of it within `margin` of the edge, or two texts that overlap.
pub fn fault(svg: &str, margin: f64) -> Option<String> {
    let (picture, texts) = read(svg);
    if let Some(outside) = texts.iter().find(|ink| !picture.inset(-margin).contains_rect(ink.bounds())) {
        return Some(format!("{:?} lies at {:?}", outside.text, outside.bounds()));
    }
    let pairs = texts.iter().enumerate().flat_map(|(index, a)| texts[..index].iter().map(move |b| (a, b)));
    pairs.into_iter().find(|(a, b)| a.overlaps(b)).map(|(a, b)| format!("{:?} overlaps {:?}", a.text, b.text))
}
