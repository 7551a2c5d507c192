//! Converts the scene of one frame to a tree of SVG elements.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::mem;
use std::sync::Arc;

use kurbo::{Affine, Point, Vec2};
use rustc_hash::FxHashMap;

use super::attribute::{Animatable, ValueType};
use crate::render::outline::is_drawable;
use crate::render::svg::attributes::OPACITY_DECIMALS;
use crate::render::svg::markup::{defined_ids, value_of};
use crate::render::svg::xml::{ID_PREFIX, is_name};
use crate::render::svg::{NO_ATTRIBUTES, SvgOptions, SvgWriter, background};
use crate::render::text_outline::text_to_shapes;
use crate::scene::{Content, Group, Node, Paint, Points, Scene, Shape, Text, TextLine};
use crate::text::Fonts;

/// The tag of the first child of a clipped group. Its own child is the clip's outline.
pub const CLIP: &str = "clipPath";

/// Markup that would be lost or moved if a text were drawn through a `<use>`.
const NOT_THROUGH_USE: [&str; 3] = ["url(", "text-decoration", "vector-effect"];

/// An SVG element as one frame shows it. Its text is already escaped.
#[derive(Default, PartialEq)]
pub struct FrameElement {
    /// The tag and the attributes, without the angle brackets.
    start_tag: String,
    /// The text or markup inside an element that is not a group.
    pub content: String,
    pub children: Vec<Arc<FrameElement>>,
    /// How many decimals its lengths need.
    pub decimals: u32,
    /// A hash of all that cannot be animated. Only elements with the same one can share a track.
    pub structure: u64,
    /// A hash of its colours, or of its first child's. With `words` and `position`, it suggests which element of the
    /// last frame this one continues.
    pub colors: u64,
    /// A hash of all the text in it.
    pub words: u64,
    pub position: Point,
}

impl FrameElement {
    fn parent(start_tag: String, children: Vec<Arc<FrameElement>>, decimals: u32) -> Arc<FrameElement> {
        FrameElement { start_tag, children, decimals, ..FrameElement::default() }.summarized(false)
    }

    /// Fills in the hashes and the position. `swaps_content` says whether the content can change during a film.
    fn summarized(mut self, swaps_content: bool) -> Arc<FrameElement> {
        let [mut structure, mut colors, mut words] = [(); 3].map(|()| DefaultHasher::new());
        let first = self.children.iter().find(|child| child.tag() != CLIP);
        let mut position = first.map_or(Point::ZERO, |child| child.position);
        (self.tag(), self.children.is_empty(), self.is_clipped()).hash(&mut structure);
        (!swaps_content).then_some(&self.content).hash(&mut structure);
        first.map(|child| (child.structure, child.colors)).hash(&mut colors);
        self.content.hash(&mut words);
        self.children.iter().for_each(|child| child.words.hash(&mut words));
        for (name, value) in self.attributes() {
            match Animatable::with_value(name, value) {
                None => (name, value).hash(&mut structure),
                Some(Animatable { value_type, default: None, .. }) => {
                    name.hash(&mut structure);
                    (value_type == ValueType::Color).then_some(value).hash(&mut colors);
                }
                Some(_) => {}
            }
            position += shift_by(name, value);
        }
        [self.structure, self.colors, self.words] = [structure, colors, words].map(|hasher| hasher.finish());
        Arc::new(FrameElement { position, ..self })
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

    /// The length of its own markup.
    pub fn bytes(&self) -> usize {
        self.start_tag.len() + self.content.len()
    }
}

/// The address of a node's content, and the decimals that it was written with.
type CacheKey = (usize, u32);
/// The node is kept so that its address is not used again.
type Cache = FxHashMap<CacheKey, (Node, Option<Arc<FrameElement>>)>;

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
    pub fn convert(&mut self, scene: &Scene) -> Arc<FrameElement> {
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
        FrameElement::parent("g".to_owned(), children, writer.decimals)
    }

    fn with_versioned_ids(&self, markup: String) -> String {
        if markup.contains(ID_PREFIX) {
            markup.replace(ID_PREFIX, &format!("{ID_PREFIX}v{}", self.version))
        } else {
            markup
        }
    }

    fn node(&mut self, writer: &mut SvgWriter, node: &Node) -> Option<Arc<FrameElement>> {
        let address = match &node.content {
            Content::Group(group) => Arc::as_ptr(group).addr(),
            Content::Shape(shape) => Arc::as_ptr(shape).addr(),
            Content::Text(text) => Arc::as_ptr(text).addr(),
            Content::Points(points) => Arc::as_ptr(points).addr(),
            Content::Markup(markup) => Arc::as_ptr(markup).addr(),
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

    fn content(&mut self, writer: &mut SvgWriter, content: &Content) -> Option<Arc<FrameElement>> {
        match content {
            Content::Group(group) => self.group(writer, group),
            Content::Shape(shape) => self.shape(writer, shape),
            Content::Text(text) => {
                let lines = text.lines.iter().filter_map(|line| self.line(writer, line, text.transform)).collect();
                plain_group(lines)
            }
            Content::Points(points) => self.points(writer, points),
            Content::Markup(markup) => {
                writer.element(&markup.element, false);
                Some(self.leaf(writer)?.summarized(false))
            }
        }
    }

    fn group(&mut self, writer: &mut SvgWriter, group: &Group) -> Option<Arc<FrameElement>> {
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
                let tag = writer.open_outline(clip);
                writer.end_leaf(tag, NO_ATTRIBUTES);
                let outline = self.leaf(writer)?.summarized(false);
                children.insert(0, FrameElement::parent(CLIP.to_owned(), vec![outline], writer.decimals));
            }
            Some(children)
        })?;
        writer.xml.raw("g");
        writer.transform(group.transform);
        writer.xml.numeric_unless(1.0, "opacity", group.opacity.min(1.0), OPACITY_DECIMALS);
        Some(self.parent(writer, children))
    }

    /// One line of a text. Outlines and runs are laid out from the origin, so that they stay the same as it moves.
    fn line(&mut self, writer: &mut SvgWriter, line: &TextLine, transform: Affine) -> Option<Arc<FrameElement>> {
        let mut text = Text { lines: vec![line.clone()], transform };
        let mut paints = line.runs.iter().flat_map(|run| [&run.style.fill, &run.style.stroke]);
        // A gradient would move with the origin.
        if (self.options.outline_text || line.runs.len() > 1) && !paints.any(|paint| matches!(paint, Paint::Server(_)))
        {
            text.transform *= Affine::translate(mem::take(&mut text.lines[0].at).to_vec2());
        }
        if self.options.outline_text {
            return self.group(writer, &text_to_shapes(&text, self.fonts));
        }
        writer.text(&text, NO_ATTRIBUTES);
        let element = self.leaf(writer)?;
        let needs_own_element = |markup: &&str| element.start_tag.contains(markup) || element.content.contains(markup);
        let swaps_content = !NOT_THROUGH_USE.iter().any(needs_own_element);
        Some(element.summarized(swaps_content))
    }

    fn points(&mut self, writer: &mut SvgWriter, points: &Points) -> Option<Arc<FrameElement>> {
        let mut replaced = points.replaced.iter().peekable();
        let point = |point| match replaced.next_if(|(index, _)| *index as usize == point) {
            Some((_, node)) => self.node(writer, node),
            None => self.shape(writer, &points.cloud.shape(point)?),
        };
        plain_group((0..points.cloud.centers.len()).filter_map(point).collect())
    }

    /// The element whose start tag has just been written, without its brackets.
    fn parent(&self, writer: &mut SvgWriter, children: Vec<Arc<FrameElement>>) -> Arc<FrameElement> {
        FrameElement::parent(self.with_versioned_ids(mem::take(&mut writer.xml.0)), children, writer.decimals)
    }

    fn shape(&self, writer: &mut SvgWriter, shape: &Shape) -> Option<Arc<FrameElement>> {
        writer.shape(shape, NO_ATTRIBUTES);
        Some(self.leaf(writer)?.summarized(false))
    }

    /// The element that has just been written, if any.
    fn leaf(&self, writer: &mut SvgWriter) -> Option<FrameElement> {
        let markup = self.with_versioned_ids(mem::take(&mut writer.xml.0));
        let (start_tag, rest) = markup.strip_prefix('<')?.split_once('>')?;
        let content = rest.rsplit_once("</").map_or("", |(content, _)| content).to_owned();
        let start_tag = start_tag.trim_end_matches('/').to_owned();
        Some(FrameElement { start_tag, content, decimals: writer.decimals, ..FrameElement::default() })
    }
}

/// Roughly how far an attribute moves its element from the origin.
fn shift_by(name: &str, value: &str) -> Vec2 {
    let parts = value.split(|letter: char| letter.is_ascii_alphabetic() || " ()".contains(letter));
    let mut numbers = parts.filter_map(|part| part.parse::<f64>().ok());
    let mut next = || numbers.next().unwrap_or_default();
    match name {
        "x" | "cx" => Vec2::new(next(), 0.0),
        "y" | "cy" => Vec2::new(0.0, next()),
        "d" | "transform" => Vec2::new(next(), next()),
        _ => Vec2::ZERO,
    }
}

fn plain_group(children: Vec<Arc<FrameElement>>) -> Option<Arc<FrameElement>> {
    let decimals = children.first()?.decimals;
    Some(FrameElement::parent("g".to_owned(), children, decimals))
}
