//! The props that children inherit from a wrapper: a chart, a group or a stack.

use super::chart_data::GROUP_PROPS;
use super::split::PlotNode;
use crate::component::{Coloring, Derived, Environment, MarkDef, kind_of, theme};
use crate::guide::annotation;
use crate::value::{Map, Name, Value, map};

/// A chart, a group or a stack, as the source of its children's inherited props.
pub struct Wrapper<'a> {
    env: &'a Environment,
    kind: Name,
    props: &'a Map,
    /// Whether it is inside a group.
    is_grouped: bool,
    theme: &'a Map,
    /// Its props, with the theme's style and colours.
    themed: Map,
    /// The position of the child that takes the wrapper's `labels`.
    labelled_child: usize,
    /// Whether it is inside the plot's own node.
    is_nested: bool,
    is_fitted: bool,
}

impl<'a> Wrapper<'a> {
    pub fn new(
        env: &'a Environment,
        props: &'a Map,
        derived: &Derived,
        children: &[PlotNode],
        is_nested: bool,
        is_fitted: bool,
    ) -> Wrapper<'a> {
        let (kind, theme) = (kind_of(props), env.theme_of(props));
        let with_data =
            children.iter().enumerate().filter(|(_, child)| has_data(env, &child.props)).map(|(position, _)| position);
        let with_data: Vec<usize> = with_data.collect();
        let labelled_child = if &*kind == "stack" { with_data.last() } else { with_data.get(with_data.len() / 2) };
        let themed = theme::with_theme(props, theme, &[&kind]);
        let is_grouped = derived.ungrouped_style.is_some();
        Wrapper {
            env,
            is_grouped,
            labelled_child: labelled_child.copied().unwrap_or(0),
            kind,
            props,
            theme,
            themed,
            is_nested,
            is_fitted,
        }
    }

    pub fn is_stack(&self) -> bool {
        &*self.kind == "stack"
    }

    pub fn is_group(&self) -> bool {
        &*self.kind == "group"
    }

    /// A mark, a guide or an inner wrapper, with the props that it inherits from this wrapper.
    pub fn inherit(&self, mut child: PlotNode, position: usize) -> PlotNode {
        let mut props = self.inherit_animation(&child.props);
        self.copy_prop(&mut props, "theme");
        if !props.has("eventKey") {
            self.copy_prop(&mut props, "eventKey");
        }
        if !(self.is_stack() || self.is_group()) || !has_data(self.env, &child.props) {
            return PlotNode { props, ..child };
        }
        // A mark that was split or shaped has had the group's data already.
        let is_as_written = child.derived.series.is_none() && child.derived.shaping.is_none();
        if self.is_group() && is_as_written && (self.props.has("data") || self.props.has("y")) {
            GROUP_PROPS.into_iter().for_each(|key| self.copy_prop(&mut props, key));
        }
        for key in ["labelComponent", "domain", "minDomain", "maxDomain", "categories", "bins"] {
            self.copy_prop(&mut props, key);
        }
        if !props.has("axis") {
            self.copy_prop(&mut props, "axis");
        }
        if self.is_nested && !props.has("domainPadding") {
            self.copy_prop(&mut props, "domainPadding");
        }
        if self.props.flag("labels") {
            props.remove("labels");
            if position == self.labelled_child {
                self.copy_prop(&mut props, "labels");
            }
        }
        let reads_scale = matches!(&*kind_of(&child.props), "group" | "stack")
            || child.props.has("color")
            || goes_by_name(self.props.get("colorScale"));
        if reads_scale && !props.has("colorScale") {
            self.copy_prop(&mut props, "colorScale");
        }
        let style = self.child_style(&child, position);
        if self.is_group() {
            if self.mark_of(&child.props).is_some_and(|mark| mark.is_overlay) {
                return PlotNode { props, ..child };
            }
            child.derived.ungrouped_style = Some(child.props.map("style"));
        } else if self.is_grouped {
            child.derived.ungrouped_style = Some(style.clone());
        }
        PlotNode { props: props.with("style", style), ..child }
    }

    fn mark_of(&self, node: &Map) -> Option<&'static MarkDef> {
        self.env.def_of(node)?.mark()
    }

    /// A child's props, with the `animate` that it inherits.
    pub fn inherit_animation(&self, child: &Map) -> Map {
        let mut props = child.clone();
        match (self.props.get("animate"), child.get("animate")) {
            _ if !is_animated(self.env, child) => {}
            (_, own) if self.env.quirks.own_animate_replaces_shared && !own.is_undefined() => {}
            // The wrapper's settings win, so that its children move together, and the child's fill the gaps.
            (Value::Map(ours), Value::Map(own)) => props.set("animate", ours.clone().over(own)),
            (Value::Map(_), Value::Bool(true)) | (_, Value::Undefined) => self.copy_prop(&mut props, "animate"),
            _ => {}
        }
        props
    }

    fn copy_prop(&self, props: &mut Map, key: &str) {
        if let Some(entry) = self.props.entry(key).filter(|entry| !entry.value.is_undefined()) {
            props.insert(entry.clone());
        }
    }

    fn child_style(&self, child: &PlotNode, position: usize) -> Map {
        let (style, color, child) = (self.themed.map("style"), self.color(child, position), &child.props);
        let is_stroked = self.mark_of(child).is_some_and(|mark| mark.coloring == Coloring::Series("stroke"));
        let data = match style.map("data") {
            data if &*kind_of(child) == "stack" => data.with("fill", Value::Undefined),
            data if is_stroked && color.is_undefined() => data,
            data if is_stroked => data.with("fill", "none").with("stroke", color),
            data => data.with("fill", color),
        };
        theme::merge_styles(child.map("style"), &map! { "data" => data, "labels" => style.map("labels") })
    }

    fn color(&self, child: &PlotNode, position: usize) -> Value {
        let (series, child) = (child.derived.series.as_ref(), &child.props);
        let own = if self.mark_of(child).is_some() { Value::undefined() } else { child.get("color") };
        let single = [self.themed.get("style").get("data").get("fill"), own, self.themed.get("color")];
        if let Some(color) = single.into_iter().find(|color| color.is_truthy()) {
            return color.clone();
        }
        // A built-in theme's colours give way to those that `fit` and `series` hand out across the whole plot.
        let is_user_set =
            child.has("colorScale") || self.props.has("colorScale") || self.themed.is_user_set("colorScale");
        let position = series.map_or(position, |series| series.index);
        match child.get("colorScale").or(self.themed.get("colorScale")) {
            color_scale if (!is_user_set || goes_by_name(color_scale)) && (self.is_fitted || series.is_some()) => {
                Value::Undefined
            }
            Value::Undefined | Value::Null => Value::Undefined,
            color_scale => {
                let colors = theme::palette(color_scale, self.theme);
                colors[position % colors.len()].clone()
            }
        }
    }
}

/// Whether a `colorScale` needs the names of the series, or their number, which only the whole plot has.
fn goes_by_name(color_scale: &Value) -> bool {
    color_scale.as_map().is_some() || theme::scheme(color_scale).is_some()
}

/// Whether a node is a mark, a group or a stack.
fn has_data(env: &Environment, node: &Map) -> bool {
    matches!(&*kind_of(node), "group" | "stack") || env.def_of(node).is_some_and(|def| def.mark().is_some())
}

/// Whether a node takes its wrapper's `animate`.
fn is_animated(env: &Environment, node: &Map) -> bool {
    has_data(env, node) || env.def_of(node).is_some_and(|def| def.is_axis() || *def == annotation::DEF)
}
