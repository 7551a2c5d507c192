//! How many elements an SVG document comes to once its references are followed, which usvg does as it reads.

use resvg::usvg::roxmltree::{Document, Node, NodeId};
use rustc_hash::FxHashMap;

use crate::diagnostic::{Diagnostic, Result};
use crate::limits::{Limit, Limits};

/// One level of a spec may be written as several nested elements.
const ELEMENTS_PER_LEVEL: f64 = 8.0;
/// The fewest bytes of path data for each corner, but for a few shorthands.
const BYTES_PER_CORNER: usize = 4;
const CORNERS_OF_A_SHAPE: usize = 4;

/// Refuses a document whose references multiply past the `elements` limit, or lead round in a ring.
pub fn check(document: &Document, limits: &Limits) -> Result<()> {
    let mut by_id = FxHashMap::default();
    for (id, node) in document.descendants().filter_map(|node| Some((node.attribute("id")?, node))) {
        by_id.entry(id).or_insert(node);
    }
    Counter { by_id, known: FxHashMap::default(), limits }.size(document.root_element(), 0.0).map(drop)
}

#[derive(Clone, Copy)]
struct Size {
    elements: f64,
    /// Where markers may stand.
    corners: f64,
}

struct Counter<'a, 'input> {
    by_id: FxHashMap<&'a str, Node<'a, 'input>>,
    /// The elements that have been referred to; `None` while one is being counted.
    known: FxHashMap<NodeId, Option<Size>>,
    limits: &'a Limits,
}

impl Counter<'_, '_> {
    fn size(&mut self, node: Node, depth: f64) -> Result<Size> {
        self.limits.check(Limit::Depth, depth / ELEMENTS_PER_LEVEL)?;
        let outline = node.attribute("d").or(node.attribute("points")).unwrap_or_default();
        let mut own = Size { elements: 1.0, corners: (CORNERS_OF_A_SHAPE + outline.len() / BYTES_PER_CORNER) as f64 };
        let mut hold = |inner: Size| {
            own = Size { elements: own.elements + inner.elements, corners: own.corners + inner.corners };
        };
        for child in node.children().filter(Node::is_element) {
            hold(self.size(child, depth + 1.0)?);
        }
        for link in node.attributes().filter(|found| found.name() == "href" && !node.has_tag_name("a")) {
            hold(self.named(link.value().trim().strip_prefix('#').unwrap_or_default(), depth)?);
        }
        let mut whole = own;
        for attribute in node.attributes() {
            // Markers and paint are inherited, so each corner or element inside may have a copy.
            let copies = match attribute.name() {
                "marker" | "marker-mid" | "style" => own.corners,
                "marker-start" | "marker-end" | "fill" | "stroke" => own.elements,
                _ => 1.0,
            };
            for id in ids_in(attribute.value()) {
                whole.elements += copies * self.named(id, depth)?.elements;
            }
        }
        self.limits.check(Limit::Elements, whole.elements)?;
        Ok(whole)
    }

    fn named(&mut self, id: &str, depth: f64) -> Result<Size> {
        let Some(&node) = self.by_id.get(id) else { return Ok(Size { elements: 0.0, corners: 0.0 }) };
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
    let addresses = value.split("url(").skip(1).filter_map(|rest| rest.split(')').next());
    addresses.filter_map(|address| address.trim_matches([' ', '"', '\'']).strip_prefix('#'))
}
