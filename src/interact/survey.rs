//! A walk over everything that a scene draws, with each thing's owners and place in the picture.

use kurbo::{Affine, Rect};

use crate::scene::{Content, Node, Owner, Scene, TextLine};
use crate::text::Fonts;

/// Which points of a batch a walk visits. Those that a mutation has replaced are always among them.
#[derive(Clone, Copy)]
pub enum Points {
    None,
    Only(Owner),
    All,
}

/// One node where it stands.
pub struct Sighting<'a> {
    pub node: &'a Node,
    /// From the outside in, the node's own last.
    pub owners: &'a [Owner],
    /// From the node's coordinates to the picture's.
    pub transform: Affine,
}

impl Sighting<'_> {
    /// The box in the picture of a node that holds no others, whether or not its paint can be seen.
    pub fn bounds(&self, fonts: &Fonts) -> Option<Rect> {
        let own = match &self.node.content {
            Content::Shape(shape) => shape.outline.bounds(),
            Content::Text(_) | Content::Markup(_) => self.node.bounds(fonts),
            Content::Group(_) | Content::Points(_) => None,
        };
        own.map(|own| self.transform.transform_rect_bbox(own)).filter(Rect::is_finite)
    }

    /// The words of each line of text that is shown, with the line.
    pub fn lines(&self) -> impl Iterator<Item = (String, &TextLine)> {
        let lines = match &self.node.content {
            Content::Text(text) => &text.lines[..],
            _ => &[],
        };
        let shown = lines.iter().filter(|line| line.runs.iter().any(|run| run.style.shows()));
        shown.map(|line| (line.shown_words().concat(), line)).filter(|(words, _)| !words.is_empty())
    }
}

/// Visits the nodes from the bottom up, a group before its children.
pub fn walk(scene: &Scene, points: Points, visit: &mut dyn FnMut(&Sighting)) {
    let mut walker = Walker { points, visit, owners: Vec::new() };
    scene.nodes.iter().for_each(|node| walker.node(node, Affine::IDENTITY));
}

/// Every line of text that a scene shows.
pub fn texts(scene: &Scene) -> Vec<String> {
    let mut texts = Vec::new();
    walk(scene, Points::None, &mut |sighting| texts.extend(sighting.lines().map(|(words, _)| words)));
    texts
}

struct Walker<'a> {
    points: Points,
    visit: &'a mut dyn FnMut(&Sighting),
    owners: Vec<Owner>,
}

impl Walker<'_> {
    fn node(&mut self, node: &Node, transform: Affine) {
        if let Content::Points(points) = &node.content {
            return self.batch(points, node.owner, transform);
        }
        self.owned(node.owner, |walker| {
            (walker.visit)(&Sighting { node, owners: &walker.owners, transform });
            if let Content::Group(group) = &node.content {
                group.children.iter().for_each(|child| walker.node(child, transform * group.transform));
            }
        });
    }

    fn batch(&mut self, points: &crate::scene::Points, owner: Option<Owner>, transform: Affine) {
        let owner_of = |index| owner.map(|owner| Owner { index, ..owner });
        let wanted = match self.points {
            Points::All => 0..points.cloud.centers.len() as u32,
            Points::Only(one) if owner_of(one.index) == Some(one) => one.index..one.index + 1,
            Points::Only(_) | Points::None => 0..0,
        };
        for index in wanted.filter(|index| points.replacement(*index).is_none()) {
            if let Some(shape) = points.cloud.shape(index as usize) {
                self.node(&Node { owner: owner_of(index), ..shape.into() }, transform);
            }
        }
        for (index, node) in &points.replaced {
            self.owned(owner_of(*index), |walker| walker.node(node, transform));
        }
    }

    fn owned(&mut self, owner: Option<Owner>, inside: impl FnOnce(&mut Self)) {
        let depth = self.owners.len();
        self.owners.extend(owner.filter(|owner| self.owners.last() != Some(owner)));
        inside(self);
        self.owners.truncate(depth);
    }
}
