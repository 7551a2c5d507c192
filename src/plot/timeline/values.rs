//! The values of a timeline, their labels, and where among them a script has got to.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::component::{Environment, MarkTimeline, Play, accessor, read};
use crate::data::Interval;
use crate::diagnostic::{Diagnostic, Result};
use crate::format::{self, Locale, NumberStyle, Period, Template};
use crate::interpolate::{self, mix};
use crate::plot::chart_data::timeline_channels;
use crate::plot::facet::check_has_column;
use crate::plot::shape::TIMELINE;
use crate::plot::split::PlotNode;
use crate::value::{Name, Value};

const DEFAULT_STEP_MS: f64 = 600.0;
/// The label counts through the numbers between two values if they are below this, as years, ages and rounds are.
/// A larger number may be a code, such as 202412.
const MAX_COUNTED: f64 = 10_000.0;

/// A chart's `timeline`, with the values of all its marks in order.
pub struct Timeline {
    values: Vec<Value>,
    indices: FxHashMap<Name, usize>,
    interval: Option<Interval>,
    /// How many decimals the label counts with, if it counts.
    decimals: Option<u8>,
    step_ms: f64,
    label: Option<Template>,
    has_trail: bool,
    locale: Locale,
    /// The column that says which row is which.
    pub key: Option<Name>,
    /// The number of values, or 1 if every mark is only revealed.
    pub keyframe_count: usize,
}

/// Where a timeline is at one moment.
#[derive(Clone, Copy, PartialEq)]
pub struct Playhead {
    /// The index of the value, with a fraction on the way to the next.
    pub position: f64,
    /// The lowest and the highest position of the present `play`.
    pub range: [f64; 2],
    /// How long that takes from one value to the next.
    pub step_ms: f64,
    /// When it ends, if it is under way.
    pub end: Option<f64>,
}

impl Timeline {
    /// The timeline of an expanded plot. `None` if it has none, or no rows.
    pub fn of(env: &Environment, chart: &PlotNode) -> Result<Option<Timeline>> {
        let (prop, span) = (chart.props.get(TIMELINE), chart.props.span(TIMELINE));
        if !prop.is_truthy() || chart.props.text("type") != Some("chart") {
            return Ok(None);
        }
        let marks: Vec<&Rc<MarkTimeline>> =
            chart.descendants().into_iter().filter_map(|node| node.derived.timeline()).collect();
        let channels = timeline_channels(&chart.props);
        if !channels.has(TIMELINE) {
            let error = Diagnostic::error("this `timeline` does not say which column to go by").at(span);
            return Err(error.hint("add `by: COLUMN`"));
        }
        if marks.is_empty() {
            check_has_column(env, chart, TIMELINE, channels.get(TIMELINE)).map_err(|error| error.at(span))?;
        }
        let mut seen = rustc_hash::FxHashSet::default();
        let all = marks.iter().flat_map(|mark| &mark.values);
        let mut values: Vec<Value> = all.filter(|value| seen.insert(format::plain(value))).cloned().collect();
        if values.is_empty() {
            return Ok(None);
        }
        let numbers: Option<Vec<f64>> = values.iter().map(Value::as_number).collect();
        if numbers.is_some() {
            values.sort_by(|a, b| a.as_number().unwrap_or(0.0).total_cmp(&b.as_number().unwrap_or(0.0)));
        }
        let (numbers, has_dates) = (numbers.unwrap_or_default(), matches!(values[0], Value::Date(_)));
        let interval = marks[0].interval.or_else(|| has_dates.then(|| period_of(&numbers))?.map(Interval::Period));
        let counts = !has_dates && interval.is_none() && numbers.iter().all(|number| number.abs() < MAX_COUNTED);
        let options = prop.as_map().cloned().unwrap_or_default();
        Ok(Some(Timeline {
            indices: values.iter().zip(0..).map(|(value, index)| (format::plain(value).into(), index)).collect(),
            interval,
            decimals: (counts && !numbers.is_empty()).then(|| interpolate::decimals(numbers.into_iter())),
            step_ms: options.number("step").unwrap_or(DEFAULT_STEP_MS),
            label: template(options.get("label"), &values[0])
                .map_err(|error| error.at(options.span("label")))?
                .map(|label| label.in_style(NumberStyle::of(env.theme_of(&chart.props), env.locale))),
            locale: env.locale,
            has_trail: options.flag("trail"),
            key: key_column(env, chart, options.get("key")).map_err(|error| error.at(options.span("key")))?,
            keyframe_count: if marks.iter().all(|mark| mark.is_revealed) { 1 } else { values.len() },
            values,
        }))
    }

    pub fn len(&self) -> usize {
        self.values.len()
    }

    pub fn index_of(&self, value: &Value) -> Option<usize> {
        self.indices.get(&*format::plain(value)).copied()
    }

    /// For each keyframe, the index of the mark's own value that it shows. A trail keeps its rows through values that
    /// only other marks have.
    pub fn own_indices(&self, mark: &MarkTimeline) -> Vec<Option<usize>> {
        let mut own = vec![None; self.len()];
        for (index, value) in mark.values.iter().enumerate() {
            self.index_of(value).into_iter().for_each(|keyframe| own[keyframe] = Some(index));
        }
        (1..own.len()).filter(|_| self.has_trail).for_each(|index| own[index] = own[index].or(own[index - 1]));
        own
    }

    /// For each keyframe, the value whose rows a mark has in it. `None` if the mark keeps all its rows.
    pub(super) fn names_for(&self, mark: &PlotNode) -> Option<Vec<Name>> {
        let mark = mark.derived.timeline().filter(|mark| !mark.is_revealed)?;
        let name = |(own, value): (Option<usize>, &Value)| format::plain(own.map_or(value, |own| &mark.values[own]));
        Some(self.own_indices(mark).into_iter().zip(&self.values).map(name).map(Name::from).collect())
    }

    /// The text of the label at a position; `None` if there is no label.
    pub fn label_at(&self, position: f64) -> Result<Option<String>> {
        let [before, after] = [position.floor(), position.ceil()].map(|index| self.values[index as usize].as_number());
        let value = match (self.decimals, before.zip(after)) {
            (Some(decimals), Some((before, after))) if before != after => {
                interpolate::rounded(mix(before, after, position.fract()), decimals).into()
            }
            _ => self.values[position.round() as usize].clone(),
        };
        let Some(template) = &self.label else { return Ok(None) };
        template
            .fill(|_, specifier| Ok(if specifier.is_some() { value.clone() } else { self.name(&value).into() }))
            .map(Some)
    }

    fn name(&self, value: &Value) -> String {
        match self.interval.zip(value.as_number()) {
            Some((interval, number)) => interval.label(number, self.locale),
            None => format::plain_in(self.locale, value),
        }
    }

    /// Where these `play` steps have taken the timeline by the time `now`.
    pub fn playhead(&self, plays: &[Play], now: f64) -> Result<Playhead> {
        let mut playhead = Playhead { position: 0.0, range: [0.0; 2], step_ms: self.step_ms, end: None };
        for (index, play) in plays.iter().enumerate() {
            let to = match self.destination(&play.to) {
                Ok(to) => to as f64,
                Err(error) if play.start == now && index + 1 == plays.len() => return Err(error.at(play.span)),
                // The data has changed since, and no longer has that value.
                Err(_) => continue,
            };
            let (from, until) = (playhead.position, plays.get(index + 1).map_or(now, |next| next.start));
            let distance = (to - from).abs();
            let duration = play.duration.unwrap_or(distance * self.step_ms);
            let end = Some(play.start + duration).filter(|end| until < *end);
            playhead = Playhead {
                position: end.map_or(to, |_| mix(from, to, (until - play.start) / duration)),
                range: [from.min(to), from.max(to)],
                step_ms: duration / distance,
                end,
            };
        }
        Ok(playhead)
    }

    fn destination(&self, wanted: &Value) -> Result<usize> {
        if wanted.is_nil() {
            return Ok(self.len() - 1);
        }
        let text = format::plain(wanted);
        let named = || self.values.iter().position(|value| self.name(value) == text);
        self.index_of(wanted).or_else(named).ok_or_else(|| {
            let [first, last] = [0, self.len() - 1].map(|index| self.name(&self.values[index]));
            let distance = |value: &Value| Some((value.as_number()? - wanted.as_number()?).abs());
            let distances = self.values.iter().filter_map(|value| Some((value, distance(value)?)));
            let nearest = distances.min_by(|a, b| a.1.total_cmp(&b.1)).map(|(value, _)| format::plain(value));
            let nearest = nearest.map(|name| format!(", and the nearest is {name}")).unwrap_or_default();
            Diagnostic::error(format!("the timeline has no value {text}"))
                .hint(format!("its {} values run from {first} to {last}{nearest}", self.len()))
        })
    }
}

/// The longest period that every one of these times starts, or closes on its last day.
fn period_of(times: &[f64]) -> Option<Period> {
    let starts = |period: Period, time: f64| period.index(time).is_some_and(|index| period.start(index) == time);
    let mut periods = Period::ALL.into_iter().map(|(_, period)| period).filter(|period| *period != Period::Week);
    periods.find(|period| {
        let is_closed = period.months().is_some() && times.iter().all(|time| starts(*period, time + format::DAY));
        is_closed || times.iter().all(|time| starts(*period, *time))
    })
}

/// The template of the label, which is tried on one `value`.
fn template(label: &Value, value: &Value) -> Result<Option<Template>> {
    if label.as_bool() == Some(false) {
        return Ok(None);
    }
    let template = Template::parse(label.as_str().unwrap_or("{value}"))?;
    if template.has_date_pattern() && matches!(value, Value::Number(_)) {
        let error = Diagnostic::error("the timeline's label has a date pattern, but its values are numbers");
        return Err(error.hint("write {value}, or make the column dates with the source's `types`"));
    }
    template.fill(|name, _| match name {
        "value" => Ok(value.clone()),
        _ => Err(Diagnostic::error(format!("the timeline's label names \"{name}\"")).hint("it can name only {value}")),
    })?;
    Ok(Some(template))
}

/// The exact name of the `key` column. Fails unless some mark's rows have it.
fn key_column(env: &Environment, chart: &PlotNode, key: &Value) -> Result<Option<Name>> {
    let (name, mut first_error) = (format::plain(accessor::operation(key).1), None);
    for mark in chart.descendants().into_iter().filter(|node| !key.is_nil() && node.derived.timeline().is_some()) {
        if let Ok(name) = read::load(env, mark.props.get("data"))?.require(&name) {
            return Ok(Some(name));
        }
        let Some(source) = &mark.derived.source else { continue };
        let summarised = || {
            Diagnostic::error(format!("the summary of the rows has no column \"{name}\""))
                .hint("a summary keeps only its channels and its `groupBy`")
        };
        first_error =
            first_error.or(Some(read::load(env, &source.data)?.require(&name).err().unwrap_or_else(summarised)));
    }
    first_error.map_or(Ok(None), Err)
}
