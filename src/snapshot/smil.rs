//! Plays an animated SVG as chartgen writes them: gives the plain SVG that it shows at any time.

use std::collections::{BTreeMap, BTreeSet};

use resvg::usvg::roxmltree::{Document, Node};

use super::escape;
use crate::diagnostic::{Diagnostic, Result};

/// A parsed animated SVG.
pub struct SmilPlayer<'a> {
    document: Document<'a>,
}

impl<'a> SmilPlayer<'a> {
    pub fn new(svg: &'a str) -> Result<SmilPlayer<'a>> {
        Ok(SmilPlayer { document: Document::parse(svg).map_err(|error| Diagnostic::error(error.to_string()))? })
    }

    /// The length of one play in milliseconds; 0 if nothing changes.
    pub fn duration(&self) -> f64 {
        let seconds = self.animations().find_map(|node| node.attribute("dur")?.strip_suffix('s')?.parse::<f64>().ok());
        (seconds.unwrap_or_default() * 1000.0).round()
    }

    pub fn repeat_count(&self) -> Option<&str> {
        self.animations().find_map(|node| node.attribute("repeatCount"))
    }

    /// The whole millisecond after the start and after each key time.
    pub fn key_moments(&self) -> BTreeSet<u64> {
        let (duration, shares) = (self.duration(), self.animations().flat_map(key_times).chain([0.0]));
        shares.filter(|share| (0.0..1.0).contains(share)).map(|share| (share * duration).ceil() as u64).collect()
    }

    /// The document without its animations, as it is `time` milliseconds into a play.
    pub fn still_at(&self, time: f64) -> String {
        let mut svg = String::new();
        write_still(self.document.root_element(), time / self.duration().max(1.0), &mut svg);
        svg
    }

    fn animations(&self) -> impl Iterator<Item = Node<'_, 'a>> {
        self.document.descendants().filter(is_animation)
    }
}

fn is_animation(node: &Node) -> bool {
    matches!(node.tag_name().name(), "animate" | "animateTransform")
}

fn key_times(animation: Node) -> Vec<f64> {
    animation.attribute("keyTimes").unwrap_or_default().split(';').filter_map(|time| time.parse().ok()).collect()
}

/// Writes an element as it is when the share `progress` of a play has passed.
fn write_still(node: Node, progress: f64, svg: &mut String) {
    let mut attributes: BTreeMap<&str, String> =
        node.attributes().map(|attribute| (attribute.name(), attribute.value().to_owned())).collect();
    if node.parent_element().is_none() {
        attributes.insert("xmlns", node.tag_name().namespace().unwrap_or_default().to_owned());
    }
    for animation in node.children().filter(is_animation) {
        let (Some(name), Some(value)) = (animation.attribute("attributeName"), value_at(animation, progress)) else {
            continue;
        };
        let value = animation.attribute("type").map(|step| format!("{step}({value})")).unwrap_or(value);
        let current = attributes.entry(name).or_default();
        *current = if animation.has_attribute("additive") { format!("{current} {value}") } else { value };
    }
    let tag = node.tag_name().name();
    svg.extend(["<", tag]);
    svg.extend(attributes.iter().map(|(name, value)| format!(" {name}=\"{}\"", escape(value))));
    svg.push('>');
    for child in node.children().filter(|child| !is_animation(child)) {
        if child.is_element() {
            write_still(child, progress, svg);
        } else if child.is_text() {
            svg.push_str(&escape(child.text().unwrap_or_default()));
        }
    }
    svg.extend(["</", tag, ">"]);
}

fn value_at(animation: Node, progress: f64) -> Option<String> {
    let times = key_times(animation);
    let index = times.iter().rposition(|time| *time <= progress)?;
    let mut values = animation.attribute("values")?.split(';').skip(index);
    let from = values.next()?;
    Some(match values.next().zip(times.get(index + 1)).filter(|_| !animation.has_attribute("calcMode")) {
        Some((to, end)) => interpolate(from, to, (progress - times[index]) / (end - times[index])),
        None => from.to_owned(),
    })
}

/// The value a share of the way between two colours, two lists of numbers or two paths with the same commands.
fn interpolate(from: &str, to: &str, share: f64) -> String {
    let mix = |from: f64, to: f64| from + (to - from) * share;
    let color = |text: &str| u32::from_str_radix(text.strip_prefix('#')?, 16).ok().map(u32::to_be_bytes);
    if let Some((from, to)) = color(from).zip(color(to)) {
        let channel = |index: usize| mix(from[index].into(), to[index].into()).round();
        return format!("rgb({},{},{})", channel(1), channel(2), channel(3));
    }
    let mixed = tokens(from).into_iter().zip(tokens(to)).map(|(from, to)| match (from.parse(), to.parse()) {
        (Ok(from), Ok(to)) => mix(from, to).to_string(),
        _ => from,
    });
    mixed.collect::<Vec<_>>().join(" ")
}

/// The numbers and the letters of a value.
fn tokens(value: &str) -> Vec<String> {
    let mut spaced = String::new();
    for character in value.chars() {
        match character {
            '-' => spaced.push_str(" -"),
            _ if character.is_alphabetic() => spaced.extend([' ', character, ' ']),
            _ => spaced.push(character),
        }
    }
    spaced.split_whitespace().map(str::to_owned).collect()
}
