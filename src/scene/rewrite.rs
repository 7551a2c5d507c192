//! Replaces some nodes of a scene, and shares the rest with the original.

use std::sync::Arc;

use kurbo::{Affine, Rect};

use super::{Content, Group, Node, Scene};

/// What the groups round a node do to it.
#[derive(Clone, Copy)]
pub struct Surroundings {
    /// From the node's coordinates to the picture's.
    pub transform: Affine,
    /// The box of the part of the picture that their clips leave.
    pub visible: Rect,
    pub opacity: f64,
}

type Replace<'a> = &'a mut dyn FnMut(&Node, Surroundings) -> Option<Node>;

impl Scene {
    /// Visits the nodes in painting order, a group before its children.
    pub fn visit(&self, mut visit: impl FnMut(&Node, Surroundings)) {
        rewritten(&self.nodes, self.surroundings(), &mut |node, surroundings| {
            visit(node, surroundings);
            None
        });
    }

    /// As [`Scene::visit`], but a node that `replace` answers for is replaced, and is not entered.
    pub fn rewrite(&mut self, replace: Replace) {
        if let Some(nodes) = rewritten(&self.nodes, self.surroundings(), replace) {
            self.nodes = nodes;
        }
    }

    fn surroundings(&self) -> Surroundings {
        Surroundings { transform: Affine::IDENTITY, visible: self.area(), opacity: 1.0 }
    }
}

impl Surroundings {
    fn inside(self, group: &Group) -> Surroundings {
        let transform = self.transform * group.transform;
        let clip = group.clip.as_ref().map(|clip| transform.transform_rect_bbox(clip.bounds().unwrap_or_default()));
        let visible = clip.map_or(self.visible, |clip| clip.intersect(self.visible));
        Surroundings { transform, visible, opacity: self.opacity * group.opacity }
    }
}

/// `None` if no node is replaced.
fn rewritten(nodes: &[Node], surroundings: Surroundings, replace: Replace) -> Option<Vec<Node>> {
    let mut changed: Option<Vec<Node>> = None;
    for (index, node) in nodes.iter().enumerate() {
        let new = replace(node, surroundings).or_else(|| {
            let Content::Group(group) = &node.content else { return None };
            let children = rewritten(&group.children, surroundings.inside(group), replace)?;
            let group = Group { children, clip: group.clip.clone(), effects: group.effects.clone(), ..**group };
            Some(Node { content: Content::Group(Arc::new(group)), ..node.clone() })
        });
        if let Some(new) = new {
            changed.get_or_insert_with(|| nodes.to_vec())[index] = new;
        }
    }
    changed
}
