//! What a chart, a group or a stack hands down to its children.

use super::split::SERIES_INDEX;
use crate::diagnostic::Span;
use crate::layout::node::kind_of;
use crate::layout::{Component, Environment, Kind, theme};
use crate::value::{Map, Name, Value, map};

/// A group's children take these in place of their own when it has data.
const DATA_PROPS: [&str; 7] = ["data", "x", "y", "y0", "samples", "sortKey", "sortOrder"];

/// The prop that keeps the style that a child of a group would have without the group.
pub const UNGROUPED_STYLE: &str = "ungroupedStyle";

/// The style of a grouped mark with nothing from its group; `None` for any other component.
pub fn ungrouped_style(env: &Environment, component: &Component) -> Option<Map> {
    let props = &component.props;
    let bare = props.clone().with("style", props.get(UNGROUPED_STYLE).as_map()?.clone());
    Some(theme::with_theme(&bare, env.theme_of(props), &[&component.kind]).map("style"))
}

pub struct Wrapper<'a> {
    kind: Name,
    props: &'a Map,
    theme: &'a Map,
    /// With the theme's style and colours.
    themed: Map,
    /// The child that takes the wrapper's `labels`.
    labelled: usize,
    /// Whether it is inside the plot's own node.
    is_nested: bool,
    is_fitted: bool,
}

impl<'a> Wrapper<'a> {
    pub fn new(
        env: &'a Environment,
        props: &'a Map,
        children: &[Map],
        is_nested: bool,
        is_fitted: bool,
    ) -> Wrapper<'a> {
        let (kind, theme) = (kind_of(props), env.theme_of(props));
        let with_data = children.iter().enumerate().filter(|(_, child)| has_data(child)).map(|(position, _)| position);
        let with_data: Vec<usize> = with_data.collect();
        let labelled = if &*kind == "stack" { with_data.last() } else { with_data.get(with_data.len() / 2) };
        let themed = theme::with_theme(&props.clone().with("labelComponent", Value::Undefined), theme, &[&kind]);
        Wrapper { labelled: labelled.copied().unwrap_or(0), kind, props, theme, themed, is_nested, is_fitted }
    }

    pub fn is_stack(&self) -> bool {
        &*self.kind == "stack"
    }

    pub fn is_group(&self) -> bool {
        &*self.kind == "group"
    }

    /// The props of a child that is a member or a wrapper.
    pub fn hand_down(&self, child: &Map, position: usize) -> Map {
        let mut props = self.hand_down_animation(child);
        self.impose(&mut props, "theme");
        if !props.has("eventKey") {
            self.impose(&mut props, "eventKey");
        }
        if !(self.is_stack() || self.is_group()) || !has_data(child) {
            return props;
        }
        if self.is_group() && !child.has(SERIES_INDEX) && (self.props.has("data") || self.props.has("y")) {
            DATA_PROPS.into_iter().for_each(|key| self.impose(&mut props, key));
        }
        for key in ["labelComponent", "domain", "minDomain", "maxDomain", "categories", "bins"] {
            self.impose(&mut props, key);
        }
        if self.is_nested && !props.has("domainPadding") {
            self.impose(&mut props, "domainPadding");
        }
        if self.props.flag("labels") {
            props.remove("labels");
            if position == self.labelled {
                self.impose(&mut props, "labels");
            }
        }
        if matches!(&*kind_of(child), "group" | "stack") && !props.has("colorScale") {
            self.impose(&mut props, "colorScale");
        }
        let style = self.child_style(child, position);
        match &*kind_of(child) {
            "voronoi" if self.is_group() => props,
            _ if self.is_group() => props.with(UNGROUPED_STYLE, child.map("style")).with("style", style),
            _ if self.props.has(UNGROUPED_STYLE) => props.with(UNGROUPED_STYLE, style.clone()).with("style", style),
            _ => props.with("style", style),
        }
    }

    /// The props of any child.
    pub fn hand_down_animation(&self, child: &Map) -> Map {
        let mut props = child.clone();
        match (self.props.get("animate"), child.get("animate")) {
            _ if !(has_data(child) || child.text("type").is_some_and(is_animated)) => {}
            // As in Victory, the wrapper's settings win and the child's fill the gaps.
            (Value::Map(ours), Value::Map(own)) => props.set("animate", ours.clone().over(own)),
            (Value::Map(_), Value::Bool(true)) | (_, Value::Undefined) => self.impose(&mut props, "animate"),
            _ => {}
        }
        props
    }

    fn impose(&self, props: &mut Map, key: &str) {
        if let Some(entry) = self.props.entry(key).filter(|entry| !entry.value.is_undefined()) {
            props.insert(entry.clone());
        }
    }

    fn child_style(&self, child: &Map, position: usize) -> Map {
        let (style, color) = (self.themed.map("style"), self.color(child, position));
        let data = match &*kind_of(child) {
            "stack" => style.map("data").with("fill", Value::Undefined),
            "line" if color.is_undefined() => style.map("data"),
            "line" => style.map("data").with("fill", "none").with("stroke", color),
            _ => style.map("data").with("fill", color),
        };
        theme::merge_styles(child.map("style"), &map! { "data" => data, "labels" => style.map("labels") })
    }

    fn color(&self, child: &Map, position: usize) -> Value {
        let single = [self.themed.get("style").get("data").get("fill"), child.get("color"), self.themed.get("color")];
        if let Some(color) = single.into_iter().find(|color| color.is_truthy()) {
            return color.clone();
        }
        // A built-in theme's colours give way to those that `fit` and `series` hand out across the whole plot.
        let is_stated =
            child.has("colorScale") || self.props.has("colorScale") || self.themed.span("colorScale") != Span::NONE;
        let position = child.number(SERIES_INDEX).map_or(position, |index| index as usize);
        match child.get("colorScale").or(self.themed.get("colorScale")) {
            _ if !is_stated && (self.is_fitted || child.has(SERIES_INDEX)) => Value::Undefined,
            Value::Undefined | Value::Null => Value::Undefined,
            color_scale => {
                let colors = theme::palette(color_scale, self.theme);
                colors[position % colors.len()].clone()
            }
        }
    }
}

fn has_data(node: &Map) -> bool {
    let kind = kind_of(node);
    matches!(&*kind, "group" | "stack") || Kind::named(&kind).is_some_and(|kind| kind.mark().is_some())
}

fn is_animated(kind: &str) -> bool {
    kind == "annotation" || Kind::named(kind).is_some_and(Kind::is_axis)
}
