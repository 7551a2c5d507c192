//! The container's own tooltip: its text, its styles and its props.

use std::rc::Rc;

use super::legend::{self, Legend};
use super::pick::Pick;
use super::placement::Placement;
use super::{Shown, points};
use crate::diagnostic::{Result, Span};
use crate::format;
use crate::layout::mark::labels::Labels;
use crate::layout::{Environment, Pass, draw};
use crate::scene::Node;
use crate::value::{Map, Value, map};

/// What one active point adds to the tooltip.
pub struct Entry<'a> {
    pub pick: &'a Pick,
    pub lines: Vec<String>,
    pub style: Map,
}

struct Writer<'a> {
    env: &'a Environment,
    shown: &'a Shown<'a>,
    /// The props of `labelComponent`.
    stated: Map,
    /// The theme's `voronoi.style`.
    themed: Map,
    /// What functions get beside the datum.
    given: Map,
}

pub fn draw(pass: &mut Pass, shown: &Shown, additions: &Map) -> Result<Vec<Node>> {
    let (env, frame, slot) = (pass.env, &shown.plot.frame, shown.props.get("labelComponent"));
    let is_tooltip = is_tooltip(slot);
    // A component of the user's own may have no need of text.
    let is_textless = env.fit && !is_tooltip && !shown.props.has("labels");
    if !shown.props.flag("labels") && !is_textless {
        return Ok(Vec::new());
    }
    let (theme, active) = (env.theme_of(&shown.plot.component.props), Rc::clone(shown.active));
    let given = additions.clone().with("active", true).with("activePoints", Value::lazy(move || points(&active)));
    let stated = draw::with_slot_props(slot, Map::new());
    let writer = Writer { env, shown, stated, themed: theme.map("voronoi").map("style"), given };
    let is_fitted = env.fit && is_tooltip;
    let picks = if env.fit { legend::as_many_as_fit(shown, theme) } else { shown.active.iter().collect() };
    let entries =
        picks.into_iter().enumerate().map(|(place, pick)| writer.entry(place, pick)).collect::<Result<Vec<_>>>()?;
    if !is_textless && entries.iter().flat_map(|entry| &entry.lines).all(String::is_empty) {
        return Ok(Vec::new());
    }

    let Placement { usual, imposed } = match is_fitted && !shown.props.flag("mouseFollowTooltips") {
        true => Placement::fitted(shown, &writer.stated),
        false => Placement::plain(shown, &writer.stated),
    };
    let first = &shown.active[0];
    let imposed = imposed.over(&writer.given).over(&map! {
        "datum" => first.datum(),
        "scale" => frame.scale_value(),
        "theme" => theme.clone(),
        "renderInPortal" => false,
    });
    let base = usual.over(&map! {
        "width" => frame.size.width,
        "height" => frame.size.height,
        "flyoutStyle" => writer.style("flyout", 0, first)?,
    });
    if is_fitted {
        let legend = Legend::new(env, shown, entries, &writer.stated)?;
        let nodes =
            pass.slot(slot, draw::tooltip, &base.with("text", legend.text()), Some(&imposed.over(&legend.props())))?;
        return Ok(legend.add_swatches(nodes));
    }
    let text: Value = entries.iter().flat_map(|entry| &entry.lines).map(|line| line.clone().into()).collect();
    let styles = entries.iter().flat_map(|entry| vec![entry.style.clone().into(); entry.lines.len().max(1)]);
    pass.slot(slot, draw::tooltip, &base.with("text", text).with("style", styles.collect::<Value>()), Some(&imposed))
}

fn is_tooltip(slot: &Value) -> bool {
    let names_nothing = |node: &Map| !["type", "svg", "primitive", "component"].iter().any(|key| node.has(key));
    slot.is_undefined() || draw::is_tooltip(slot) || slot.as_map().is_some_and(names_nothing)
}

impl<'a> Writer<'a> {
    fn entry(&self, place: usize, pick: &'a Pick) -> Result<Entry<'a>> {
        let (series, mut props) = (&pick.mark.series, self.shown.props.clone());
        if props.get("labels") == &Value::Bool(true) {
            props.set("labels", if self.shown.active.len() > 1 { "{x}\n{childName}: {y}" } else { "{x}: {y}" });
        }
        let names =
            map! { "childName" => pick.mark.component.name.clone(), "eventKey" => series.key_value(pick.index) };
        let text = Labels::new(&props, "labels", series, None)?.text(series, pick.index, &names)?;
        let lines = match self.evaluate(&text, pick)? {
            Value::Undefined | Value::Null => Vec::new(),
            Value::List(lines) if self.env.fit => lines.iter().map(format::plain).collect(),
            text => format::plain(&text).split('\n').map(str::to_owned).collect(),
        };
        Ok(Entry { pick, lines, style: self.style("labels", place, pick)? })
    }

    fn evaluate(&self, prop: &Value, pick: &Pick) -> Result<Value> {
        if prop.is_function() { self.env.evaluate(prop, &self.props_for(pick)) } else { Ok(prop.clone()) }
    }

    fn props_for(&self, pick: &Pick) -> Map {
        self.stated.clone().over(&self.given.clone().with("datum", pick.point()))
    }

    /// The style of a point's `labels` or `flyout`: the component's, over the mark's, over the theme's.
    fn style(&self, part: &str, place: usize, pick: &Pick) -> Result<Map> {
        let own = match self.stated.get(if part == "flyout" { "flyoutStyle" } else { "style" }) {
            Value::List(each) => each.get(place).unwrap_or(Value::undefined()),
            all => all,
        };
        let mut themed = self.themed.map(part);
        if self.env.fit {
            // A built-in theme's look gives way to that of its other tooltips.
            themed =
                Map::from_entries(themed.entries().iter().filter(|entry| entry.span != Span::NONE).cloned().collect());
        }
        let of_row = pick.mark.series.field(pick.index, "style");
        let of_mark = of_row.as_map().cloned().unwrap_or_else(|| pick.mark.stated_style()).map(part);
        let style = Value::from(own.as_map().cloned().unwrap_or_default().over(&of_mark).over(&themed));
        let props = if style.contains(&Value::is_function) { self.props_for(pick) } else { Map::new() };
        self.env.evaluate_style(&style, &props)
    }
}
