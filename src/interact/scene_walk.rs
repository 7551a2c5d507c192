//! Visits every node of a scene, with its owners and its transform.

use kurbo::{Affine, Rect};

use crate::scene::{Content, Node, Owner, Points, Scene, TextLine};
use crate::text::Fonts;

/// Which points of a batch to visit. Points that a mutation has replaced are always visited.
#[derive(Clone, Copy)]
pub enum PointFilter {
    None,
    Only(Owner),
    All,
}

/// A node with its owners and its position in the picture.
pub struct PlacedNode<'a> {
    pub node: &'a Node,
    /// From the outside in, the node's own last.
    pub owners: &'a [Owner],
    /// From the node's coordinates to the picture's.
    pub transform: Affine,
}

impl PlacedNode<'_> {
    /// A leaf node's bounding box in the picture, even if its paint is invisible. `None` for a group or a batch.
    pub fn bounds(&self, fonts: &Fonts) -> Option<Rect> {
        let own = match &self.node.content {
            Content::Shape(shape) => shape.outline.bounds(),
            Content::Text(_) | Content::Markup(_) => self.node.bounds(fonts),
            Content::Group(_) | Content::Points(_) => None,
        };
        own.map(|own| self.transform.transform_rect_bbox(own)).filter(Rect::is_finite)
    }

    /// The node's visible lines of text, each with its words as one string.
    pub fn lines(&self) -> impl Iterator<Item = (String, &TextLine)> {
        let lines = match &self.node.content {
            Content::Text(text) => &text.lines[..],
            _ => &[],
        };
        let shown = lines.iter().filter(|line| line.runs.iter().any(|run| run.style.shows()));
        shown.map(|line| (line.displayed_text().concat(), line)).filter(|(words, _)| !words.is_empty())
    }
}

/// Visits the nodes from the bottom up, a group before its children.
pub fn walk(scene: &Scene, points: PointFilter, visit: &mut dyn FnMut(&PlacedNode)) {
    let mut walker = SceneWalker { points, visit, owners: Vec::new() };
    scene.nodes.iter().for_each(|node| walker.node(node, Affine::IDENTITY));
}

/// Every line of text that a scene shows.
pub fn texts(scene: &Scene) -> Vec<String> {
    let mut texts = Vec::new();
    walk(scene, PointFilter::None, &mut |placed| texts.extend(placed.lines().map(|(words, _)| words)));
    texts
}

struct SceneWalker<'a> {
    points: PointFilter,
    visit: &'a mut dyn FnMut(&PlacedNode),
    owners: Vec<Owner>,
}

impl SceneWalker<'_> {
    fn node(&mut self, node: &Node, transform: Affine) {
        if let Content::Points(points) = &node.content {
            return self.batch(points, node.owner, transform);
        }
        self.with_owner(node.owner, |walker| {
            (walker.visit)(&PlacedNode { node, owners: &walker.owners, transform });
            if let Content::Group(group) = &node.content {
                group.children.iter().for_each(|child| walker.node(child, transform * group.transform));
            }
        });
    }

    fn batch(&mut self, points: &Points, owner: Option<Owner>, transform: Affine) {
        let owner_of = |index| owner.map(|owner| Owner { index, ..owner });
        let wanted = match self.points {
            PointFilter::All => 0..points.cloud.centers.len() as u32,
            PointFilter::Only(one) if owner_of(one.index) == Some(one) => one.index..one.index + 1,
            PointFilter::Only(_) | PointFilter::None => 0..0,
        };
        for index in wanted.filter(|index| points.replacement(*index).is_none()) {
            if let Some(shape) = points.cloud.shape(index as usize) {
                self.node(&Node { owner: owner_of(index), ..shape.into() }, transform);
            }
        }
        for (index, node) in &points.replaced {
            self.with_owner(owner_of(*index), |walker| walker.node(node, transform));
        }
    }

    /// Runs `inside` with `owner` pushed on the stack of owners.
    fn with_owner(&mut self, owner: Option<Owner>, inside: impl FnOnce(&mut Self)) {
        let depth = self.owners.len();
        self.owners.extend(owner.filter(|owner| self.owners.last() != Some(owner)));
        inside(self);
        self.owners.truncate(depth);
    }
}
