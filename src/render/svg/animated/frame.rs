//! Converts the scene of one frame to a tree of SVG elements.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::mem;
use std::rc::Rc;
use std::sync::Arc;

use kurbo::{Affine, Point};
use rustc_hash::FxHashMap;

use super::attribute::{Animatable, ValueType};
use crate::render::outline::is_drawable;
use crate::render::svg::attributes::OPACITY_DECIMALS;
use crate::render::svg::markup::{defined_ids, value_of};
use crate::render::svg::xml::{ID_PREFIX, is_name};
use crate::render::svg::{SvgOptions, SvgWriter, background};
use crate::render::text_outline::text_to_shapes;
use crate::scene::{Attributes, Content, Group, Node, Paint, Points, Scene, Text, TextLine};
use crate::text::Fonts;

/// The tag of the first child of a clipped group. Its own child is the clip's outline.
pub const CLIP: &str = "clipPath";

/// Markup that would be lost or moved if a text were drawn through a `<use>`.
const NOT_THROUGH_USE: [&str; 4] = ["url(", "text-decoration", "vector-effect", "<textPath"];

/// An SVG element as one frame shows it. Its text is already escaped.
#[derive(Default, PartialEq)]
pub struct FrameElement {
    /// The tag and the attributes, without the angle brackets.
    start_tag: String,
    /// The text or markup inside an element that is not a group.
    pub content: String,
    pub children: Vec<Rc<FrameElement>>,
    /// How many decimals its lengths need.
    pub decimals: u32,
    /// A hash of all that cannot be animated. Only elements with the same one can share a track.
    pub structure: u64,
    /// A hash of its colours and text. This and `position` suggest which element of the last frame it continues.
    pub appearance: u64,
    pub position: Point,
}

impl FrameElement {
    fn new(start_tag: &str, content: &str, children: Vec<Rc<FrameElement>>, decimals: u32) -> Rc<FrameElement> {
        let (start_tag, content) = (start_tag.to_owned(), content.to_owned());
        let mut element = FrameElement { start_tag, content, children, decimals, ..FrameElement::default() };
        let (mut structure, mut appearance) = (DefaultHasher::new(), DefaultHasher::new());
        let first = element.children.iter().find(|child| child.tag() != CLIP);
        let mut position = first.map_or(Point::ZERO, |child| child.position);
        (element.tag(), element.children.is_empty(), element.is_clipped()).hash(&mut structure);
        (&element.content, first.map(|child| (child.structure, child.appearance))).hash(&mut appearance);
        if !element.can_swap_content() {
            element.content.hash(&mut structure);
        }
        for (name, value) in element.attributes() {
            match Animatable::with_value(name, value) {
                None => (name, value).hash(&mut structure),
                Some(Animatable { value_type, default: None, .. }) => {
                    name.hash(&mut structure);
                    (value_type == ValueType::Color).then_some(value).hash(&mut appearance);
                }
                Some(_) => {}
            }
            let parts = value.split(|letter: char| letter.is_ascii_alphabetic() || " ()".contains(letter));
            let mut numbers = parts.filter_map(|part| part.parse::<f64>().ok()).chain([0.0; 2]);
            let mut next = || numbers.next().unwrap_or_default();
            match name {
                "x" | "cx" => position.x += next(),
                "y" | "cy" => position.y += next(),
                "d" | "transform" => position += (next(), next()),
                _ => {}
            }
        }
        (element.structure, element.appearance, element.position) = (structure.finish(), appearance.finish(), position);
        Rc::new(element)
    }

    pub fn tag(&self) -> &str {
        self.start_tag.split(' ').next().unwrap_or_default()
    }

    pub fn attributes(&self) -> impl Iterator<Item = (&str, &str)> {
        let mut parts = self.start_tag[self.tag().len()..].split('"');
        std::iter::from_fn(move || Some((parts.next()?.trim_matches([' ', '=']), parts.next()?)))
    }

    pub fn attribute(&self, name: &str) -> Option<&str> {
        self.attributes().find(|(found, _)| *found == name).map(|(_, value)| value)
    }

    pub fn is_clipped(&self) -> bool {
        self.children.first().is_some_and(|child| child.tag() == CLIP)
    }

    /// Whether it is a text that looks the same when a `<use>` gives it its position and its style.
    fn can_swap_content(&self) -> bool {
        let has = |markup: &&str| self.start_tag.contains(markup) || self.content.contains(markup);
        self.tag() == "text" && !NOT_THROUGH_USE.iter().any(has)
    }

    /// The length of its own markup.
    pub fn bytes(&self) -> usize {
        self.start_tag.len() + self.content.len()
    }
}

/// The address of a node's content, and the decimals that it was written with.
type CacheKey = (*const (), u32);
/// The node is kept so that its address is not used again.
type Cache = FxHashMap<CacheKey, (Node, Option<Rc<FrameElement>>)>;

/// Converts the frames of one film. A node that a frame shares with the last one keeps its element.
pub struct FrameConverter<'a> {
    fonts: &'a Fonts,
    options: SvgOptions,
    /// The markup of every version of the scenes' definitions. Each version has ids of its own.
    pub definitions: String,
    versions: FxHashMap<String, usize>,
    version: usize,
    last_frame: Cache,
    this_frame: Cache,
}

impl<'a> FrameConverter<'a> {
    pub fn new(fonts: &'a Fonts, options: SvgOptions) -> FrameConverter<'a> {
        let (definitions, versions, version, last_frame, this_frame) = Default::default();
        FrameConverter { fonts, options, definitions, versions, version, last_frame, this_frame }
    }

    /// A group of all that the scene shows.
    pub fn convert(&mut self, scene: &Scene) -> Rc<FrameElement> {
        let defined = defined_ids(scene);
        let writer = &mut SvgWriter::new(self.fonts, &defined, self.options);
        self.last_frame = mem::take(&mut self.this_frame);
        scene.definitions.iter().for_each(|definition| writer.element(definition, false));
        let (markup, next) = (mem::take(&mut writer.xml.0), self.versions.len());
        let version = *self.versions.entry(markup.clone()).or_insert(next);
        if mem::replace(&mut self.version, version) != version {
            self.last_frame.clear();
        }
        if version == next {
            self.definitions += &self.with_versioned_ids(markup);
        }
        let background = background(scene).map(Node::from);
        let children = background.iter().chain(&scene.nodes).filter_map(|node| self.node(writer, node)).collect();
        FrameElement::new("g", "", children, writer.decimals)
    }

    fn with_versioned_ids(&self, markup: String) -> String {
        if markup.contains(ID_PREFIX) {
            markup.replace(ID_PREFIX, &format!("{ID_PREFIX}v{}", self.version))
        } else {
            markup
        }
    }

    fn node(&mut self, writer: &mut SvgWriter, node: &Node) -> Option<Rc<FrameElement>> {
        let address = match &node.content {
            Content::Group(group) => Arc::as_ptr(group).cast(),
            Content::Shape(shape) => Arc::as_ptr(shape).cast(),
            Content::Text(text) => Arc::as_ptr(text).cast(),
            Content::Points(points) => Arc::as_ptr(points).cast(),
            Content::Markup(markup) => Arc::as_ptr(markup).cast(),
        };
        let key = (address, writer.decimals);
        let element = match self.last_frame.remove(&key) {
            Some((_, element)) => element,
            None => self.content(writer, &node.content),
        };
        self.this_frame.insert(key, (node.clone(), element.clone()));
        // Of a node's own attributes only the id can change the picture, since a `use` may refer to it.
        let Some(id) = node.attributes.as_ref().and_then(|attributes| value_of(attributes, "id")) else {
            return element;
        };
        let children = vec![element?];
        writer.xml.raw("g").attribute("id", id);
        Some(self.parent(writer, children))
    }

    fn content(&mut self, writer: &mut SvgWriter, content: &Content) -> Option<Rc<FrameElement>> {
        match content {
            Content::Group(group) => self.group(writer, group),
            Content::Shape(shape) => self.leaf(writer, |writer| writer.shape(shape, &Attributes::new())),
            Content::Text(text) => {
                let lines = text.lines.iter().filter_map(|line| self.line(writer, line, text.transform)).collect();
                plain_group(lines)
            }
            Content::Points(points) => self.points(writer, points),
            Content::Markup(markup) => self.leaf(writer, |writer| writer.element(&markup.element, false)),
        }
    }

    fn group(&mut self, writer: &mut SvgWriter, group: &Group) -> Option<Rc<FrameElement>> {
        if !(group.opacity > 0.0 && group.transform.is_finite() && group.clip.as_ref().is_none_or(is_drawable)) {
            return None;
        }
        let children = writer.scaled_by(group.transform, |writer| {
            let mut children: Vec<_> = group.children.iter().filter_map(|child| self.node(writer, child)).collect();
            children.first()?;
            if !group.effects.is_empty() {
                writer.xml.raw("g");
                group
                    .effects
                    .iter()
                    .filter(|(name, _)| is_name(name))
                    .for_each(|(name, id)| writer.reference(name, id));
                children = vec![self.parent(writer, children)];
            }
            if let Some(clip) = &group.clip {
                let outline = self.leaf(writer, |writer| {
                    let tag = writer.open_outline(clip);
                    writer.end_leaf(tag, &Attributes::new());
                });
                children.insert(0, FrameElement::new(CLIP, "", vec![outline?], writer.decimals));
            }
            Some(children)
        })?;
        writer.xml.raw("g");
        writer.transform(group.transform);
        writer.xml.numeric_unless(1.0, "opacity", group.opacity.min(1.0), OPACITY_DECIMALS);
        Some(self.parent(writer, children))
    }

    /// One line of a text. Outlines and runs are laid out from the origin, so that they stay the same as it moves.
    fn line(&mut self, writer: &mut SvgWriter, line: &TextLine, transform: Affine) -> Option<Rc<FrameElement>> {
        let mut text = Text { lines: vec![line.clone()], transform };
        let mut paints = line.runs.iter().flat_map(|run| [&run.style.fill, &run.style.stroke]);
        // A gradient would move with the origin.
        if (self.options.outline_text || line.runs.len() > 1) && !paints.any(|paint| matches!(paint, Paint::Server(_)))
        {
            text.transform *= Affine::translate(mem::take(&mut text.lines[0].at).to_vec2());
        }
        match self.options.outline_text {
            true => self.group(writer, &text_to_shapes(&text, self.fonts)),
            false => self.leaf(writer, |writer| writer.text(&text, &Attributes::new())),
        }
    }

    fn points(&mut self, writer: &mut SvgWriter, points: &Points) -> Option<Rc<FrameElement>> {
        let mut replaced = points.replaced.iter().peekable();
        let point = |point| match replaced.next_if(|(index, _)| *index as usize == point) {
            Some((_, node)) => self.node(writer, node),
            None => {
                let shape = points.cloud.shape(point)?;
                self.leaf(writer, |writer| writer.shape(&shape, &Attributes::new()))
            }
        };
        plain_group((0..points.cloud.centers.len()).filter_map(point).collect())
    }

    /// The element whose start tag has just been written, without its brackets.
    fn parent(&self, writer: &mut SvgWriter, children: Vec<Rc<FrameElement>>) -> Rc<FrameElement> {
        FrameElement::new(&self.with_versioned_ids(mem::take(&mut writer.xml.0)), "", children, writer.decimals)
    }

    /// The element that `write` writes, if any.
    fn leaf(&self, writer: &mut SvgWriter, write: impl FnOnce(&mut SvgWriter)) -> Option<Rc<FrameElement>> {
        write(writer);
        let markup = self.with_versioned_ids(mem::take(&mut writer.xml.0));
        let (start_tag, rest) = markup.strip_prefix('<')?.split_once('>')?;
        let content = rest.rsplit_once("</").map_or("", |(content, _)| content);
        Some(FrameElement::new(start_tag.trim_end_matches('/'), content, Vec::new(), writer.decimals))
    }
}

fn plain_group(children: Vec<Rc<FrameElement>>) -> Option<Rc<FrameElement>> {
    let decimals = children.first()?.decimals;
    Some(FrameElement::new("g", "", children, decimals))
}
