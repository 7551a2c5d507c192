//! Cuts a scene down to what can be hit in one area, for many hit tests there.

use kurbo::{Affine, Rect};

use super::outline::reach;
use crate::scene::{Content, Group, Node, Scene};
use crate::text::Fonts;

impl Scene {
    /// A scene in which every point of `area` hits what it does in this one, and which has few other nodes.
    #[must_use]
    pub fn near(&self, area: Rect, fonts: &Fonts) -> Scene {
        let nodes = nodes_near(&self.nodes, Affine::IDENTITY, area, fonts);
        Scene { width: self.width, height: self.height, nodes, ..Scene::default() }
    }
}

fn nodes_near(nodes: &[Node], transform: Affine, area: Rect, fonts: &Fonts) -> Vec<Node> {
    let overlaps = |bounds: Rect, transform: Affine| transform.transform_rect_bbox(bounds).overlaps(area);
    let near = |node: &Node| {
        let is_near = match &node.content {
            Content::Group(group) => {
                let children = nodes_near(&group.children, transform * group.transform, area, fonts);
                let near = |children| Group { children, clip: group.clip.clone(), effects: Vec::new(), ..**group };
                return (!children.is_empty()).then(|| Node { owner: node.owner, ..near(children).into() });
            }
            Content::Shape(shape) if !shape.style.non_scaling_stroke => {
                let margin = reach(shape.style.stroke_width, &shape.style).max(0.0);
                overlaps(shape.outline.bounds()?.inset(margin), transform)
            }
            Content::Text(text) => {
                text.line_boxes(fonts).iter().any(|line| overlaps(line.inset(1.0), transform * text.transform))
            }
            Content::Shape(_) | Content::Points(_) | Content::Markup(_) => true,
        };
        is_near.then(|| node.clone())
    };
    nodes.iter().filter_map(near).collect()
}
