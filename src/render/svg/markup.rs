//! Writes the user's own elements and attributes, and the references between them.

use rustc_hash::FxHashMap;

use super::SvgWriter;
use super::xml::{ID_PREFIX, is_name};
use crate::scene::{Attributes, Element, Scene};

/// Attributes of a node that SVG takes as child elements.
const DESCRIPTIVE_TAGS: [&str; 2] = ["title", "desc"];

/// For each id among a scene's definitions, the index of the definition that holds it.
pub type DefinedIds<'a> = FxHashMap<&'a str, usize>;

pub fn defined_ids(scene: &Scene) -> DefinedIds<'_> {
    let mut ids = DefinedIds::default();
    for (index, definition) in scene.definitions.iter().enumerate() {
        let mut pending = vec![&**definition];
        while let Some(element) = pending.pop() {
            if let Some(id) = value_of(&element.attributes, "id") {
                ids.entry(id).or_insert(index);
            }
            pending.extend(&element.children);
        }
    }
    ids
}

pub fn value_of<'a>(attributes: &'a Attributes, name: &str) -> Option<&'a str> {
    attributes.iter().find(|(key, _)| **key == *name).map(|(_, value)| value.as_str())
}

/// The attributes that can be written: the first of each valid name.
fn distinct(attributes: &Attributes) -> impl Iterator<Item = (&str, &str)> {
    let mut seen = rustc_hash::FxHashSet::default();
    let named = attributes.iter().map(|(name, value)| (name.strip_prefix("xlink:").unwrap_or(name), value.as_str()));
    named.filter(move |(name, _)| is_name(name) && seen.insert(*name))
}

impl SvgWriter<'_> {
    /// Writes a node's attributes, then `>`, then its `title` and `desc`.
    pub(super) fn end_start_tag(&mut self, attributes: &Attributes) {
        self.node_attributes(attributes);
        self.xml.raw(">");
        self.descriptive_elements(attributes);
    }

    /// Ends an element that has no content but its node's `title` and `desc`.
    pub(super) fn end_leaf(&mut self, tag: &str, attributes: &Attributes) {
        if DESCRIPTIVE_TAGS.iter().any(|name| value_of(attributes, name).is_some()) {
            self.end_start_tag(attributes);
            self.xml.raw("</").raw(tag).raw(">\n");
        } else {
            self.node_attributes(attributes);
            self.xml.raw("/>\n");
        }
    }

    fn node_attributes(&mut self, attributes: &Attributes) {
        for (name, value) in distinct(attributes).filter(|(name, _)| !DESCRIPTIVE_TAGS.contains(name)) {
            self.xml.attribute(name, value);
        }
    }

    fn descriptive_elements(&mut self, attributes: &Attributes) {
        for tag in DESCRIPTIVE_TAGS {
            if let Some(text) = value_of(attributes, tag) {
                self.xml.text_element(tag, text);
            }
        }
    }

    pub(super) fn element(&mut self, element: &Element, within_text: bool) {
        if !is_name(&element.tag) {
            return;
        }
        self.xml.raw("<").raw(&element.tag);
        distinct(&element.attributes).for_each(|(name, value)| self.linking_attribute(name, value));
        if element.text.is_empty() && element.children.is_empty() {
            self.xml.raw("/>");
        } else {
            // A line break inside text would be drawn as a space.
            let holds_text = within_text || element.tag == "text" || !element.text.is_empty();
            self.xml.raw(if holds_text { ">" } else { ">\n" }).escaped(&element.text);
            element.children.iter().for_each(|child| self.element(child, holds_text));
            self.xml.raw("</").raw(&element.tag).raw(">");
        }
        self.xml.raw(if within_text { "" } else { "\n" });
    }

    /// Writes an attribute whose value may hold ids.
    fn linking_attribute(&mut self, name: &str, value: &str) {
        let url = value.split_once("url(").and_then(|(before, rest)| Some((before, rest.split_once(')')?)));
        self.xml.name(name);
        if name == "id" {
            self.id(value);
        } else if let ("href", Some(id)) = (name, value.strip_prefix('#')) {
            self.link(id);
        } else if let Some((before, (target, after))) = url
            && let Some(id) = target.trim_matches(['"', '\'', ' ']).strip_prefix('#')
        {
            self.xml.escaped(before).raw("url(");
            self.link(id);
            self.xml.raw(")").escaped(after);
        } else {
            self.xml.escaped(value);
        }
        self.xml.end_value();
    }

    /// Writes `name="url(#id)"`.
    pub(super) fn reference(&mut self, name: &str, id: &str) {
        self.xml.name(name).raw("url(");
        self.link(id);
        self.xml.raw(")").end_value();
    }

    fn link(&mut self, id: &str) {
        if !self.linked.contains(id) {
            self.linked.insert(id.to_owned());
        }
        self.xml.raw("#");
        self.id(id);
    }

    /// Writes an id. That of a definition gets the document's prefix, and characters that could end a `url()` are
    /// escaped.
    fn id(&mut self, id: &str) {
        if !self.defined.contains_key(id) {
            self.xml.escaped(id);
            return;
        }
        self.xml.0.extend([ID_PREFIX, '-']);
        for character in id.chars() {
            if character.is_ascii_alphanumeric() || character == '-' {
                self.xml.0.push(character);
            } else {
                self.xml.raw("_").number(u32::from(character).into(), 0).raw("_");
            }
        }
    }
}
