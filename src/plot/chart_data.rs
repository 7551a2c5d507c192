//! The data props that a mark takes from its chart and its group.

use super::shape::{FACET_CHANNELS, TIMELINE};
use crate::component::{Environment, accessor, kind_of, read};
use crate::diagnostic::Result;
use crate::value::{Entry, Map, Value};

/// The props of a chart that are its marks' defaults.
const CHART_PROPS: [&str; 4] = ["data", "x", "y", "series"];
/// A group's children take these in place of their own when it has data, as in Victory.
pub const GROUP_PROPS: [&str; 7] = ["data", "x", "y", "y0", "samples", "sortKey", "sortOrder"];

/// The data props of the wrappers round a mark.
#[derive(Clone, Default)]
pub struct InheritedData {
    chart: Map,
    group: Map,
}

impl InheritedData {
    /// What the children of `wrapper`, a chart, a group or a stack, inherit.
    #[must_use]
    pub fn inside(&self, wrapper: &Map) -> InheritedData {
        let own =
            |keys: &[&str]| Map::from_entries(keys.iter().filter_map(|key| wrapper.entry(key)).cloned().collect());
        // A custom component may have spread an element's props into the chart, with x in pixels.
        let is_spread = (wrapper.number("x").is_some() && !wrapper.is_user_set("x"))
            || matches!(wrapper.get("series"), Value::Opaque(_));
        match &*kind_of(wrapper) {
            "chart" if !is_spread => {
                let chart = own(&CHART_PROPS).over(&facet_channels(wrapper)).over(&timeline_channels(wrapper));
                InheritedData { chart, group: Map::new() }
            }
            "group" => {
                InheritedData { chart: self.chart.clone(), group: self.group_if_imposed().over(&own(&GROUP_PROPS)) }
            }
            _ => InheritedData { chart: self.chart.clone(), group: Map::new() },
        }
    }

    /// A mark's props with its chart's defaults, and then the same with its group's props too.
    pub fn apply(&self, env: &Environment, props: &Map) -> Result<[Map; 2]> {
        let is_split = props.get("series").or(self.chart.get("series")).is_truthy();
        // A group with no data is ignored, as in Victory, unless the chart gives the data or the mark is split.
        let has_group_defaults = is_split || (self.chart.has("data") && !props.has("data"));
        let own = if has_group_defaults { props.clone().over(&self.group) } else { props.clone() };
        let with_chart = self.with_chart_defaults(env, own)?;
        let with_group = if is_split { with_chart.clone() } else { self.group_if_imposed().over(&with_chart) };
        Ok([with_chart, with_group])
    }

    fn group_if_imposed(&self) -> Map {
        if self.group.has("data") || self.group.has("y") { self.group.clone() } else { Map::new() }
    }

    /// A mark with data of its own leaves out a column of the chart's that its data does not have, if it can do without.
    fn with_chart_defaults(&self, env: &Environment, mut props: Map) -> Result<Map> {
        let Some(mark) = env.def_of(&props).and_then(|def| def.mark()).filter(|_| !self.chart.is_empty()) else {
            return Ok(props);
        };
        let own_table = props.has("data").then(|| read::load(env, props.get("data"))).transpose();
        let own_table = own_table.map_err(|error| error.at(props.span("data")))?;
        for entry in self.chart.entries() {
            let (key, column) = (&*entry.key, accessor::operation(&entry.value).1);
            let is_facet = FACET_CHANNELS.contains(&key) || key == TIMELINE;
            let is_read =
                key == "data" || is_facet || mark.channels.contains(&key) || (key == "series" && mark.series.is_some());
            let can_do_without = own_table.as_ref().is_some_and(|table| {
                let has = |name: &Value| name.as_str().is_some_and(|name| table.own_name(name).is_some());
                !column.items().iter().any(has) && (key == "series" || is_facet || table.own_name(key).is_some())
            });
            if key == "trail" || (is_read && !props.has(key) && !can_do_without) {
                props.insert(entry.clone());
            }
        }
        Ok(props)
    }
}

/// A chart's `timeline` as the [`TIMELINE`] channel of its marks, with its `trail`.
pub fn timeline_channels(chart: &Map) -> Map {
    let Some(timeline) = chart.entry(TIMELINE).filter(|timeline| timeline.value.is_truthy()) else { return Map::new() };
    let (by, trail) =
        timeline.value.as_map().map_or((Some(timeline), None), |options| (options.entry("by"), options.entry("trail")));
    let by = by.filter(|by| !by.value.is_nil()).map(|by| Entry { key: TIMELINE.into(), ..by.clone() });
    Map::from_entries(by.into_iter().chain(trail.cloned()).collect())
}

/// A chart's `facet` as the [`FACET_CHANNELS`] of its marks.
pub fn facet_channels(chart: &Map) -> Map {
    let Some(facet) = chart.entry("facet").filter(|facet| facet.value.is_truthy()) else { return Map::new() };
    let channels = match facet.value.as_map() {
        Some(options) if options.has("by") => [None, options.entry("by")],
        Some(options) if options.has("row") || options.has("column") => [options.entry("row"), options.entry("column")],
        _ => [None, Some(facet)],
    };
    let named = FACET_CHANNELS.into_iter().zip(channels);
    Map::from_entries(named.filter_map(|(key, entry)| Some(Entry { key: key.into(), ..entry?.clone() })).collect())
}
