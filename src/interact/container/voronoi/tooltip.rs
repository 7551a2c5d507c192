//! The container's own tooltip: its text, its styles and its props.

use super::hover::Hover;
use super::legend;
use super::legend::{TooltipEntry, TooltipLegend};
use super::pick::Pick;
use super::placement::VoronoiPlacement;
use crate::component::{Environment, Pass, is_tooltip, with_slot_props};
use crate::diagnostic::Result;
use crate::mark::labels::Labels;
use crate::scene::Node;
use crate::value::{Map, Value, map};
use crate::{draw, format};

/// Computes the text and the style of each active point.
struct EntryBuilder<'a> {
    env: &'a Environment,
    hover: &'a Hover<'a>,
    /// The props of `labelComponent`.
    user_props: Map,
    /// The theme's `voronoi.style`.
    themed: Map,
    /// The props that functions get beside the datum.
    function_props: Map,
}

/// Draws the tooltip of the active points. Functions among its props also get `extra_props`.
pub fn draw(pass: &mut Pass, hover: &Hover, extra_props: &Map) -> Result<Vec<Node>> {
    let (env, frame, slot) = (pass.env, &hover.plot.frame, hover.props.get("labelComponent"));
    let is_tooltip = draws_tooltip(slot);
    // A component of the user's own may have no need of text.
    let is_textless = !env.quirks.voronoi_component_needs_labels && !is_tooltip && !hover.props.has("labels");
    if !hover.props.flag("labels") && !is_textless {
        return Ok(Vec::new());
    }
    let (theme, is_plain) = (env.theme_of(&hover.plot.component.props), env.quirks.plain_voronoi_tooltip);
    let is_fitted = !is_plain && is_tooltip;
    let builder = EntryBuilder::new(env, hover, theme, extra_props);
    let all: Vec<Pick> = if is_plain { hover.points.all().collect() } else { Vec::new() };
    let picks = if is_plain { all.iter().collect() } else { legend::picks_that_fit(hover, theme) };
    let entries = picks.into_iter().enumerate().map(|(position, pick)| builder.entry(position, pick));
    let entries = entries.collect::<Result<Vec<_>>>()?;
    if !is_textless && entries.iter().flat_map(|entry| &entry.lines).all(String::is_empty) {
        return Ok(Vec::new());
    }

    let VoronoiPlacement { defaults, overrides } = match is_fitted && !hover.props.flag("mouseFollowTooltips") {
        true => VoronoiPlacement::fitted(hover, &builder.user_props),
        false => VoronoiPlacement::plain(hover, &builder.user_props),
    };
    let first = &hover.active[0];
    let overrides = overrides.over(&builder.function_props).over(&map! {
        "datum" => first.datum(),
        "scale" => frame.scale_value(),
        "theme" => theme.clone(),
        "renderInPortal" => false,
    });
    let base = defaults.over(&map! {
        "width" => frame.size.width,
        "height" => frame.size.height,
        "flyoutStyle" => builder.style("flyout", 0, first)?,
    });
    if is_fitted {
        let legend = TooltipLegend::new(env, hover, entries, &builder.user_props)?;
        let (base, overrides) = (base.with("text", legend.text()), overrides.over(&legend.props()));
        return Ok(legend.add_swatches(draw::slot(pass, slot, draw::tooltip, &base, Some(&overrides))?));
    }
    draw::slot(pass, slot, draw::tooltip, &with_plain_text(base, &entries), Some(&overrides))
}

/// `props` with the lines of all the entries as `text`, and a `style` for each line.
fn with_plain_text(props: Map, entries: &[TooltipEntry]) -> Map {
    let text: Value = entries.iter().flat_map(|entry| &entry.lines).map(|line| line.clone().into()).collect();
    let styles = entries.iter().flat_map(|entry| vec![entry.style.clone().into(); entry.lines.len().max(1)]);
    props.with("text", text).with("style", styles.collect::<Value>())
}

/// Whether `labelComponent` is a tooltip, which it is unless it names something else.
fn draws_tooltip(slot: &Value) -> bool {
    let names_nothing = |node: &Map| !["type", "svg", "primitive", "component"].iter().any(|key| node.has(key));
    slot.is_undefined() || is_tooltip(slot) || slot.as_map().is_some_and(names_nothing)
}

impl<'a> EntryBuilder<'a> {
    fn new(env: &'a Environment, hover: &'a Hover<'a>, theme: &Map, extra_props: &Map) -> Self {
        let active = hover.points.clone();
        let function_props =
            extra_props.clone().with("active", true).with("activePoints", Value::lazy(move || active.to_value()));
        let user_props = with_slot_props(hover.props.get("labelComponent"), Map::new());
        EntryBuilder { env, hover, user_props, themed: theme.map("voronoi").map("style"), function_props }
    }

    fn entry(&self, position: usize, pick: &'a Pick) -> Result<TooltipEntry<'a>> {
        let (series, mut props) = (&pick.mark.series, self.hover.props.clone());
        if props.get("labels") == &Value::Bool(true) {
            props.set("labels", if self.hover.active.len() > 1 { "{x}\n{childName}: {y}" } else { "{x}: {y}" });
        }
        let names =
            map! { "childName" => pick.mark.component.name.clone(), "eventKey" => series.key_value(pick.index) };
        let text = Labels::new(&props, "labels", series, None, &pick.mark.numbers(self.env))?
            .text(series, pick.index, &names)?;
        let lines = match self.evaluate(&text, pick)? {
            Value::Undefined | Value::Null => Vec::new(),
            Value::List(lines) if !self.env.quirks.voronoi_label_list_joined => {
                lines.iter().map(format::plain).collect()
            }
            text => format::plain(&text).split('\n').map(str::to_owned).collect(),
        };
        Ok(TooltipEntry { pick, lines, style: self.style("labels", position, pick)? })
    }

    fn evaluate(&self, prop: &Value, pick: &Pick) -> Result<Value> {
        if prop.is_function() { self.env.evaluate(prop, &self.props_for(pick)) } else { Ok(prop.clone()) }
    }

    fn props_for(&self, pick: &Pick) -> Map {
        self.user_props.clone().over(&self.function_props.clone().with("datum", pick.point()))
    }

    /// The style of a point's `labels` or `flyout`: the component's, over the mark's, over the theme's.
    fn style(&self, part: &str, position: usize, pick: &Pick) -> Result<Map> {
        let own = match self.user_props.get(if part == "flyout" { "flyoutStyle" } else { "style" }) {
            Value::List(each) => each.get(position).unwrap_or(Value::undefined()),
            all => all,
        };
        let mut themed = self.themed.map(part);
        if !self.env.quirks.voronoi_tooltip_styled_apart {
            // A built-in theme's voronoi style is dropped, so that this tooltip looks like the theme's others.
            themed = Map::from_entries(themed.entries().iter().filter(|entry| entry.is_user_set).cloned().collect());
        }
        let of_row = pick.mark.series.style_field(pick.index, "style");
        let of_mark = of_row.as_map().cloned().unwrap_or_else(|| pick.mark.user_style()).map(part);
        let style = Value::from(own.as_map().cloned().unwrap_or_default().over(&of_mark).over(&themed));
        let props = if style.contains(&Value::is_function) { self.props_for(pick) } else { Map::new() };
        self.env.evaluate_style(&style, &props)
    }
}
