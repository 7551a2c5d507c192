//! Shaping a mark's data: from raw rows to the rows that it draws.
//!
//! `request` has the steps that work on the whole table, before it is split into series: channels, grouping, `top` and
//! `sort`. [`Shaper`] runs them and caches the results. [`along_x`] has the steps that follow, on each series. The
//! arithmetic is in `transform`.

pub mod along_x;
mod channel;
mod ranking;
mod request;
mod rows;
mod timeline;
mod title;

use self::request::{ShapeRequest, is_asked_to_shape, is_shared_out};
pub use self::title::{VALUE_COLUMN, titles};
use crate::component::{ENCODINGS, Environment, MarkDef, RepeatedRows, Shaping, StateUse, accessor, is_channel, read};
use crate::data::Table;
use crate::diagnostic::{Diagnostic, Result};
use crate::value::{Map, map};

/// The props that shaping reads, besides a mark's channels.
const OPTIONS: [&str; 9] =
    [TIMELINE, "trail", "series", "groupBy", "aggregate", "top", "sort", "cumulative", "waterfall"];

/// The channels that a chart's `facet` gives its marks: the row and the column of each datum's panel.
pub const FACET_CHANNELS: [&str; 2] = ["facetRow", "facet"];

/// The channel that a chart's `timeline` gives its marks: the value at which each datum is shown.
pub const TIMELINE: &str = "timeline";

/// Shapes the data of a plot's marks, and keeps each result until its table or its props change.
#[derive(Clone, Default)]
pub struct Shaper {
    previous: Vec<CachedShape>,
    current: Vec<CachedShape>,
}

#[derive(Clone)]
struct CachedShape {
    request: ShapeRequest,
    state_use: StateUse,
    /// The props to change in the mark, and what was done; `None` if the rows are drawn as they are.
    result: Option<(Map, Shaping)>,
}

impl Shaper {
    /// Starts a new plan of the plot. A result that this plan does not use is then dropped.
    pub fn start_plan(&mut self) {
        self.previous = std::mem::take(&mut self.current);
    }

    /// The props of a mark with its `data` shaped and its channels naming plain columns, and what was done. `None` if it
    /// draws its rows as they are.
    pub fn shape(&mut self, env: &Environment, props: &Map, is_stacked: bool) -> Result<Option<(Map, Shaping)>> {
        let Some(mark) = env.def_of(props).and_then(|def| def.mark()).filter(|mark| may_shape(env, mark, props)) else {
            return Ok(None);
        };
        if props.get("data").is_nil() {
            let error = Diagnostic::error("this mark needs `data` to group or to sort").at(props.span("type"));
            return if is_asked_to_shape(mark, props) {
                Err(error.hint("give it, or its chart, `data: {file: ...}`"))
            } else {
                Ok(None)
            };
        }
        let table = read::load(env, props.get("data")).map_err(|error| error.at(props.span("data")))?;
        let own = mark
            .channels
            .iter()
            .chain(&OPTIONS)
            .chain(&FACET_CHANNELS)
            .filter_map(|key| props.entry(key))
            .filter(|entry| is_channel(&entry.key, &entry.value))
            .cloned()
            .collect();
        let own = with_default_channels(env, mark, props, Map::from_entries(own), &table)?;
        let request = ShapeRequest { mark, table, props: own, is_stacked };

        let is_current = |cached: &&CachedShape| cached.request.is_same(&request) && cached.state_use.is_current(env);
        let cached = match self.current.iter().chain(&self.previous).find(is_current) {
            Some(cached) => cached.clone(),
            None => {
                let state_use = StateUse::watch(env);
                let result = request.run(env).map_err(|error| error.at(props.span("type")))?;
                CachedShape { request, state_use: state_use(), result }
            }
        };
        self.current.push(cached.clone());
        let changed =
            |changes: Map| changes.iter().fold(props.clone(), |props, (key, value)| props.with(key.clone(), value));
        Ok(cached.result.map(|(changes, shaping)| (changed(changes), shaping)))
    }

    /// Whether the results of this plan read the JavaScript `state`.
    pub fn state_use(&self) -> StateUse {
        self.current.iter().fold(StateUse::default(), |all, cached| all.and(cached.state_use))
    }
}

/// Whether any step may apply, by request or by a default of the spec's version.
fn may_shape(env: &Environment, mark: &MarkDef, props: &Map) -> bool {
    is_asked_to_shape(mark, props)
        || is_shared_out(props)
        || (props.flag("cumulative") && props.flag("series"))
        || (mark.repeated_rows != RepeatedRows::Drawn
            && (env.defaults.sums_repeated_x || env.defaults.counts_without_y))
}

/// `own` with the channels that the mark would read if they were left unset.
fn with_default_channels(env: &Environment, mark: &MarkDef, props: &Map, mut own: Map, table: &Table) -> Result<Map> {
    for key in mark.channels.iter().filter(|key| !props.has(key) && !ENCODINGS.contains(key)) {
        if !(*key == "y0" && accessor::is_ignored(env, table, key)) && table.find(key)?.is_some() {
            own.set(*key, *key);
        }
    }
    if let Some(first) = own.get("groupBy").items().first().cloned() {
        own.set_default("x", first);
    }
    let lists_series = own.get("series").as_list().is_some();
    if env.defaults.counts_without_y
        && mark.repeated_rows == RepeatedRows::SummedOrCounted
        && props.has("x")
        && !lists_series
    {
        own.set_default("y", map! { "count" => true });
    }
    let [x, y] = read::default_columns(
        &own.clone().with("data", props.get("data")),
        table,
        [own.has("x"), own.has("y") || lists_series],
    );
    for (key, name) in [("x", x), ("y", y)].into_iter().filter(|(key, _)| mark.channels.contains(key)) {
        name.into_iter().for_each(|name| own.set(key, name));
    }
    Ok(own)
}
