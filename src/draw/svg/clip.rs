//! Clip paths that are named by id, and may be defined anywhere in the picture.

use std::sync::Arc;

use kurbo::{BezPath, Rect, Shape, Size};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{SvgNode, shape};
use crate::draw::{css, figure};
use crate::scene::{Content, Element, Group, Node, Outline, Scene};
use crate::value::{Map, Value};

/// Turns the `clip-path` effects that name plain shapes into clips, which hit testing knows too. Also drops
/// repeated definitions, such as those that a custom component makes for each datum.
pub fn resolve_clips(scene: &mut Scene) {
    let mut seen = FxHashSet::default();
    scene.definitions.retain(|definition| attribute(definition, "id").is_none_or(|id| seen.insert(id.to_owned())));
    let viewport = Size::new(scene.width, scene.height);
    let clip_paths = scene.definitions.iter().filter(|definition| definition.tag == "clipPath");
    let clips: Clips = clip_paths.filter_map(|clip| Some((attribute(clip, "id")?, outline(clip, viewport)?))).collect();
    if !clips.is_empty()
        && let Some(nodes) = clipped_nodes(&scene.nodes, &clips)
    {
        scene.nodes = nodes;
    }
}

type Clips<'a> = FxHashMap<&'a str, Outline>;

/// `None` if nothing changes, so that nodes stay shared between scenes.
fn clipped_nodes(nodes: &[Node], clips: &Clips) -> Option<Vec<Node>> {
    let mut changed: Option<Vec<Node>> = None;
    for (index, node) in nodes.iter().enumerate() {
        if let Content::Group(group) = &node.content
            && let Some(group) = clipped_group(group, clips)
        {
            changed.get_or_insert_with(|| nodes.to_vec())[index].content = Content::Group(Arc::new(group));
        }
    }
    changed
}

fn clipped_group(group: &Group, clips: &Clips) -> Option<Group> {
    let children = clipped_nodes(&group.children, clips);
    let named = group.effects.iter().find(|(effect, _)| **effect == *"clip-path").and_then(|(_, id)| clips.get(&**id));
    let Some(clip) = named else { return children.map(|children| Group { children, ..group.clone() }) };
    let mut children = children.unwrap_or_else(|| group.children.clone());
    if group.clip.is_some() {
        children = vec![Group { clip: group.clip.clone(), ..Group::new(children) }.into()];
    }
    let effects = group.effects.iter().filter(|(effect, _)| **effect != *"clip-path").cloned().collect();
    Some(Group { children, clip: Some(clip.clone()), effects, ..*group })
}

/// The region of a `clipPath` that holds only plain shapes.
fn outline(clip_path: &Element, viewport: Size) -> Option<Outline> {
    let is_plain = |element: &Element| {
        let is_special = |value: &str| matches!(value, "objectBoundingBox" | "evenodd");
        attribute(element, "clip-path").is_none() && !element.attributes.iter().any(|(_, value)| is_special(value))
    };
    let holds_shapes = clip_path.children.iter().all(|child| shape::TAGS.contains(&&*child.tag) && is_plain(child));
    if !holds_shapes || !is_plain(clip_path) || attribute(clip_path, "transform").is_some() {
        return None;
    }
    let mut outlines: Vec<Outline> =
        clip_path.children.iter().filter_map(|child| transformed_outline(child, viewport)).collect();
    if outlines.len() <= 1 {
        return Some(outlines.pop().unwrap_or(Outline::Rect(Rect::ZERO)));
    }
    // With one winding direction, overlapping shapes form their union.
    let clockwise = |path: BezPath| if path.area() < 0.0 { path.reverse_subpaths() } else { path };
    Some(Outline::Path(outlines.into_iter().map(figure::into_path).flat_map(clockwise).collect()))
}

fn transformed_outline(element: &Element, viewport: Size) -> Option<Outline> {
    let attributes: Map =
        element.attributes.iter().map(|(name, value)| (name.clone(), Value::from(value.clone()))).collect();
    let svg = SvgNode { tag: &element.tag, attributes, style: Map::new(), given: &Map::new() };
    let outline = shape::outline(&svg, viewport)?;
    match svg.attributes.entry("transform") {
        Some(entry) => {
            figure::Figure::Path(css::transform(entry, &entry.value).ok()? * figure::into_path(outline)).outline()
        }
        None => Some(outline),
    }
}

fn attribute<'a>(element: &'a Element, name: &str) -> Option<&'a str> {
    element.attributes.iter().find(|(own, _)| **own == *name).map(|(_, value)| &**value)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_named_clip_path_becomes_the_groups_clip() {
        let element = |tag: &str, attributes: &[(&'static str, &str)], children| Element {
            tag: tag.into(),
            attributes: attributes.iter().map(|(name, value)| ((*name).into(), (*value).into())).collect(),
            text: String::new(),
            children,
        };
        let half = element("rect", &[("width", "50%"), ("height", "10")], Vec::new());
        let definition = Arc::new(element("clipPath", &[("id", "half")], vec![half]));
        let group = Group { effects: vec![("clip-path".into(), "half".into())], ..Group::new(Vec::new()) };
        let mut scene =
            Scene { width: 80.0, definitions: vec![definition; 2], nodes: vec![group.into()], ..Scene::default() };
        resolve_clips(&mut scene);
        let Content::Group(group) = &scene.nodes[0].content else { panic!("it stays a group") };
        assert_eq!(group.clip, Some(Outline::Rect(Rect::new(0.0, 0.0, 40.0, 10.0))));
        assert_eq!((group.effects.len(), scene.definitions.len()), (0, 1));
    }
}
