//! Counts the elements of an SVG document with its references expanded, as usvg will expand them while parsing.

use resvg::usvg::roxmltree::{Document, Node, NodeId};
use rustc_hash::FxHashMap;

use crate::diagnostic::{Diagnostic, Result};
use crate::limits::{Limit, Limits};

/// One level of a spec may be written as several nested elements.
const ELEMENTS_PER_LEVEL: f64 = 8.0;
/// The fewest bytes of path data that a vertex takes, apart from a few shorthands.
const BYTES_PER_VERTEX: usize = 4;
const VERTICES_PER_SHAPE: usize = 4;

/// Fails if the document's references form a cycle, or expand past the `elements` or `depth` limit.
pub fn check(document: &Document, limits: &Limits) -> Result<()> {
    let mut by_id = FxHashMap::default();
    for (id, node) in document.descendants().filter_map(|node| Some((node.attribute("id")?, node))) {
        by_id.entry(id).or_insert(node);
    }
    ElementCounter { by_id, known: FxHashMap::default(), limits }.size(document.root_element(), 0.0).map(drop)
}

#[derive(Clone, Copy)]
struct ExpandedSize {
    elements: f64,
    /// The vertices at which markers may be drawn.
    vertices: f64,
}

struct ElementCounter<'a, 'input> {
    by_id: FxHashMap<&'a str, Node<'a, 'input>>,
    /// The size of each element that has been referred to; `None` while it is being counted.
    known: FxHashMap<NodeId, Option<ExpandedSize>>,
    limits: &'a Limits,
}

impl ElementCounter<'_, '_> {
    fn size(&mut self, node: Node, depth: f64) -> Result<ExpandedSize> {
        self.limits.check(Limit::Depth, depth / ELEMENTS_PER_LEVEL)?;
        let outline = node.attribute("d").or(node.attribute("points")).unwrap_or_default();
        let mut own =
            ExpandedSize { elements: 1.0, vertices: (VERTICES_PER_SHAPE + outline.len() / BYTES_PER_VERTEX) as f64 };
        let mut add = |inner: ExpandedSize| {
            own = ExpandedSize { elements: own.elements + inner.elements, vertices: own.vertices + inner.vertices };
        };
        for child in node.children().filter(Node::is_element) {
            add(self.size(child, depth + 1.0)?);
        }
        for link in node.attributes().filter(|found| found.name() == "href" && !node.has_tag_name("a")) {
            add(self.size_of_id(link.value().trim().strip_prefix('#').unwrap_or_default(), depth)?);
        }
        let mut total = own;
        for attribute in node.attributes() {
            // Markers and paint are inherited, so each vertex or element inside may get a copy.
            let copies = match attribute.name() {
                "marker" | "marker-mid" | "style" => own.vertices,
                "marker-start" | "marker-end" | "fill" | "stroke" => own.elements,
                _ => 1.0,
            };
            for id in ids_in(attribute.value()) {
                total.elements += copies * self.size_of_id(id, depth)?.elements;
            }
        }
        self.limits.check(Limit::Elements, total.elements)?;
        Ok(total)
    }

    fn size_of_id(&mut self, id: &str, depth: f64) -> Result<ExpandedSize> {
        let Some(&node) = self.by_id.get(id) else { return Ok(ExpandedSize { elements: 0.0, vertices: 0.0 }) };
        if let Some(known) = self.known.get(&node.id()) {
            return known.ok_or_else(|| {
                Diagnostic::error(format!("a `{}` element is drawn with itself", node.tag_name().name()))
                    .hint("look for an `href` or a `url(#id)` that leads back to where it stands")
            });
        }
        self.known.insert(node.id(), None);
        let size = self.size(node, depth + 1.0)?;
        self.known.insert(node.id(), Some(size));
        Ok(size)
    }
}

/// The id of each `url(#id)`.
fn ids_in(value: &str) -> impl Iterator<Item = &str> {
    let urls = value.split("url(").skip(1).filter_map(|rest| rest.split(')').next());
    urls.filter_map(|url| url.trim_matches([' ', '"', '\'']).strip_prefix('#'))
}
