//! Writes one node of a scene as an SVG document of its own, with only the definitions that it refers to.

use std::collections::BTreeSet;

use kurbo::Affine;

use super::markup::{DefinedIds, defined_ids, value_of};
use super::{SvgOptions, SvgWriter};
use crate::scene::{Content, Element, Node, Scene};
use crate::text::Fonts;

/// Writes single nodes of one scene as documents, for resvg to paint.
pub struct FragmentWriter<'a> {
    scene: &'a Scene,
    fonts: &'a Fonts,
    defined: DefinedIds<'a>,
    /// Whether a document has referred to an id that no definition has.
    pub links_nodes: bool,
}

impl<'a> FragmentWriter<'a> {
    pub fn new(scene: &'a Scene, fonts: &'a Fonts) -> FragmentWriter<'a> {
        FragmentWriter { scene, fonts, defined: defined_ids(scene), links_nodes: false }
    }

    /// Writes a node in its own coordinates, with enough decimals to be painted under `transform`.
    pub fn document(&mut self, content: &Content, transform: Affine) -> String {
        let mut writer = SvgWriter::new(self.fonts, &self.defined, SvgOptions { outline_text: true });
        writer.open_root(self.scene.width, self.scene.height, 1.0);
        writer.xml.raw(">");
        writer.scaled_by(transform, |writer| {
            writer.node(&Node { content: content.clone(), owner: None, attributes: None })
        });
        writer.xml.raw("<defs>");
        let (mut followed, mut written) = (BTreeSet::new(), BTreeSet::new());
        while let Some(id) = writer.linked.pop_first() {
            if !followed.insert(id.clone()) {
                continue;
            }
            match self.defined.get(id.as_str()) {
                Some(index) if written.insert(*index) => writer.element(&self.scene.definitions[*index], false),
                Some(_) => {}
                None => {
                    self.links_nodes = true;
                    find_by_id(&self.scene.nodes, &id).into_iter().for_each(|node| writer.node(node));
                }
            }
        }
        writer.xml.raw("</defs>");
        writer.finish()
    }
}

/// The node that has this id, or whose markup contains it.
fn find_by_id<'a>(nodes: &'a [Node], id: &str) -> Option<&'a Node> {
    nodes.iter().find_map(|node| match &node.content {
        _ if node.attributes.as_ref().is_some_and(|attributes| value_of(attributes, "id") == Some(id)) => Some(node),
        Content::Group(group) => find_by_id(&group.children, id),
        Content::Markup(markup) => contains_id(&markup.element, id).then_some(node),
        _ => None,
    })
}

fn contains_id(element: &Element, id: &str) -> bool {
    value_of(&element.attributes, "id") == Some(id) || element.children.iter().any(|child| contains_id(child, id))
}
