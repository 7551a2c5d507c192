//! Writes a scene as plain SVG, with one element on each line.

mod animated;
mod attributes;
mod fragment;
mod markup;
#[cfg(test)]
mod tests;
mod text;
mod xml;

use std::collections::BTreeSet;
use std::ops::Range;

use kurbo::{Affine, Rect};
use rustc_hash::FxHashMap;

pub use self::animated::AnimatedSvg;
use self::attributes::OPACITY_DECIMALS;
pub use self::fragment::FragmentWriter;
use self::markup::{DefinedIds, defined_ids, value_of};
use self::xml::{ID_PREFIX, MAX_DECIMALS, Xml, is_name};
use super::outline::{is_drawable, is_visible, max_scale};
use super::text_outline::text_to_shapes;
use crate::scene::{Attributes, Content, Group, Node, Outline, Paint, Points, Scene, Shape, Style, Text};
use crate::text::{Fonts, with_fallbacks};

/// A hundredth of a pixel cannot be seen.
const PIXEL_DECIMALS: u32 = 2;
const NO_ATTRIBUTES: &Attributes = &Vec::new();

/// Choices for [`svg`].
#[derive(Clone, Copy, Debug, Default)]
pub struct SvgOptions {
    /// Draws text as paths, which need no font.
    pub outline_text: bool,
}

/// The SVG document of a scene.
pub fn svg(scene: &Scene, fonts: &Fonts, options: SvgOptions) -> String {
    let defined = defined_ids(scene);
    let mut writer = SvgWriter::new(fonts, &defined, options);
    writer.open_document(scene, 1.0);
    if !scene.definitions.is_empty() {
        writer.xml.raw("<defs>\n");
        scene.definitions.iter().for_each(|definition| writer.element(definition, false));
        writer.xml.raw("</defs>\n");
    }
    background(scene).iter().for_each(|shape| writer.shape(shape, NO_ATTRIBUTES));
    scene.nodes.iter().for_each(|node| writer.node(node));
    writer.finish()
}

fn background(scene: &Scene) -> Option<Shape> {
    let outline = Outline::Rect(Rect::new(0.0, 0.0, scene.width, scene.height));
    scene.background.map(|color| Shape { outline, style: Style { fill: Paint::Color(color), ..Style::default() } })
}

struct SvgWriter<'a> {
    xml: Xml,
    fonts: &'a Fonts,
    options: SvgOptions,
    /// How much the transforms in force enlarge things.
    zoom: f64,
    /// How many decimals a length needs at that zoom.
    decimals: u32,
    defined: &'a DefinedIds<'a>,
    /// The ids that have been referred to.
    linked: BTreeSet<String>,
    /// The markup of each clip's outline, with its number.
    clips: FxHashMap<String, usize>,
}

impl<'a> SvgWriter<'a> {
    fn new(fonts: &'a Fonts, defined: &'a DefinedIds<'a>, options: SvgOptions) -> SvgWriter<'a> {
        let (xml, linked, clips) = Default::default();
        SvgWriter { xml, fonts, options, zoom: 1.0, decimals: PIXEL_DECIMALS, defined, linked, clips }
    }

    /// Writes the root's start tag, and the scene's title and description.
    fn open_document(&mut self, scene: &Scene, scale: f64) {
        self.open_root(scene.width, scene.height, scale);
        self.keyword("role", value_of(&scene.attributes, "role").is_none().then_some("img"));
        self.end_start_tag(&scene.attributes);
        self.xml.raw("\n");
        for (tag, text) in [("title", &scene.title), ("desc", &scene.description)] {
            if let Some(text) = text {
                self.xml.text_element(tag, text).raw("\n");
            }
        }
    }

    fn open_root(&mut self, width: f64, height: f64, scale: f64) {
        self.xml.raw(r#"<svg xmlns="http://www.w3.org/2000/svg""#);
        self.xml.numeric("width", width * scale, PIXEL_DECIMALS);
        self.xml.numeric("height", height * scale, PIXEL_DECIMALS);
        self.xml.name("viewBox").numbers(&[0.0, 0.0, width, height], PIXEL_DECIMALS).end_value();
        self.xml.attribute("font-family", &with_fallbacks(None));
    }

    /// Closes the document, and prefixes its ids with its hash. Two charts on a page then share no id, and every run
    /// gives the same ids.
    fn finish(mut self) -> String {
        self.xml.raw("</svg>\n");
        let document = self.xml.0;
        if !document.contains(ID_PREFIX) {
            return document;
        }
        let mut checksum = flate2::Crc::new();
        checksum.update(document.as_bytes());
        document.replace(ID_PREFIX, &format!("c{:08x}", checksum.sum()))
    }

    fn node(&mut self, node: &Node) {
        let attributes = node.attributes.as_deref().unwrap_or(NO_ATTRIBUTES);
        match &node.content {
            Content::Group(group) => self.group(group, attributes),
            Content::Shape(shape) => self.shape(shape, attributes),
            Content::Text(text) if self.options.outline_text => self.outlined_text(text, attributes),
            Content::Text(text) => self.text(text, attributes),
            Content::Points(points) => self.with_attributes(attributes, |writer| writer.points(points)),
            Content::Markup(markup) => {
                self.with_attributes(attributes, |writer| writer.element(&markup.element, false))
            }
        }
    }

    /// Wraps content in a `<g>` if there are attributes to carry.
    fn with_attributes(&mut self, attributes: &Attributes, content: impl FnOnce(&mut Self)) {
        if attributes.is_empty() {
            return content(self);
        }
        self.xml.raw("<g");
        self.end_start_tag(attributes);
        self.xml.raw("\n");
        content(self);
        self.xml.raw("</g>\n");
    }

    fn group(&mut self, group: &Group, attributes: &Attributes) {
        let children = |writer: &mut Self| group.children.iter().for_each(|child| writer.node(child));
        let shows = group.opacity > 0.0 && group.transform.is_finite() && group.clip.as_ref().is_none_or(is_drawable);
        if !shows || group.children.is_empty() {
            return self.with_attributes(attributes, |_| ());
        }
        let is_plain = group.transform == Affine::IDENTITY && group.opacity >= 1.0 && group.effects.is_empty();
        if is_plain && group.clip.is_none() {
            return self.with_attributes(attributes, children);
        }
        // An element has one `clip-path`, so a second clip needs a group of its own.
        if group.clip.is_some() && group.effects.iter().any(|(name, _)| **name == *"clip-path") {
            let inner = Group { clip: group.clip.clone(), ..Group::new(group.children.clone()) };
            return self.group(&Group { children: vec![inner.into()], clip: None, ..group.clone() }, attributes);
        }
        let clip = group.clip.as_ref().map(|clip| self.scaled_by(group.transform, |writer| writer.define_clip(clip)));
        self.xml.raw("<g");
        self.transform(group.transform);
        if let Some(id) = clip {
            self.xml.name("clip-path").raw("url(#").raw(&id).raw(")").end_value();
        }
        self.xml.numeric_unless(1.0, "opacity", group.opacity.min(1.0), OPACITY_DECIMALS);
        group.effects.iter().filter(|(name, _)| is_name(name)).for_each(|(name, id)| self.reference(name, id));
        self.end_start_tag(attributes);
        self.xml.raw("\n");
        self.scaled_by(group.transform, children);
        self.xml.raw("</g>\n");
    }

    /// Writes a `<clipPath>` unless an equal one has been written, and returns its id.
    fn define_clip(&mut self, outline: &Outline) -> String {
        let start = self.xml.0.len();
        self.open_outline(outline);
        let (markup, next) = (self.xml.0.split_off(start), self.clips.len());
        let number = *self.clips.entry(markup.clone()).or_insert(next);
        let id = format!("{ID_PREFIX}_clip{number}");
        if number == next {
            self.xml.raw("<clipPath").name("id").raw(&id).raw("\">").raw(&markup).raw("/></clipPath>\n");
        }
        id
    }

    fn scaled_by<T>(&mut self, transform: Affine, write: impl FnOnce(&mut Self) -> T) -> T {
        let outer = (self.zoom, self.decimals);
        self.zoom *= max_scale(transform);
        self.decimals = (PIXEL_DECIMALS + self.zoom.log10().round().clamp(0.0, 20.0) as u32).min(MAX_DECIMALS);
        let written = write(self);
        (self.zoom, self.decimals) = outer;
        written
    }

    fn shape(&mut self, shape: &Shape, attributes: &Attributes) {
        if is_visible(shape) || !attributes.is_empty() {
            let tag = self.open_outline(&shape.outline);
            self.style(&shape.style);
            self.end_leaf(tag, attributes);
        }
    }

    fn points(&mut self, Points { cloud, replaced }: &Points) {
        let mut replaced = replaced.iter().peekable();
        // Where in the document each symbol's style was first written, to be copied from there.
        let mut styles: Vec<Option<Range<usize>>> = vec![None; cloud.symbols.len()];
        for point in 0..cloud.centers.len() {
            if let Some((_, node)) = replaced.next_if(|(index, _)| *index as usize == point) {
                self.node(node);
            } else if let Some((outline, style)) = cloud.placed(point).filter(|it| it.1.shows() && is_drawable(&it.0)) {
                let (tag, start) = (self.open_outline(&outline), self.xml.0.len());
                match &mut styles[cloud.symbol_index(point)] {
                    Some(written) => self.xml.0.extend_from_within(written.clone()),
                    unwritten => {
                        self.style(style);
                        self.end_leaf(tag, NO_ATTRIBUTES);
                        *unwritten = Some(start..self.xml.0.len());
                    }
                }
            }
        }
    }

    /// Writes text as paths, and keeps the string as an `aria-label` for screen readers.
    fn outlined_text(&mut self, text: &Text, attributes: &Attributes) {
        let label = text.lines.iter().map(|line| line.displayed_text().concat()).collect::<Vec<_>>().join(" ");
        let mut attributes = attributes.clone();
        attributes.extend((!label.trim().is_empty()).then(|| ("aria-label".into(), label)));
        self.group(&text_to_shapes(text, self.fonts), &attributes);
    }
}
