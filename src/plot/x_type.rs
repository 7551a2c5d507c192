//! Chooses the type of x where that depends on the marks: clock times are dates under lines, and sparse whole numbers
//! are categories under bars.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::contents::PlotContents;
use super::series;
use crate::component::{Environment, Footprint, PlotChild, accessor};
use crate::coord::Dim;
use crate::data::{Channel, Unit, category_at, clock_time};
use crate::diagnostic::Result;
use crate::format::{self, DAY, YEARS};
use crate::value::{Map, Name, Value};

/// Whole numbers are sparse if bars would fill fewer than one in this many of the slots between the first and the last.
const SPARSE: f64 = 3.0;
/// The same for years, and for so many numbers that they are likely a measurement. Their gaps mean something.
const VERY_SPARSE: f64 = 10.0;
const MANY: usize = 50;

/// Whether the `types` of a mark's source names the column of its x. With no `x`, that is any column but its y.
pub fn is_declared(mark: &Map) -> bool {
    let is_column_of = |key: &str, name: &str| {
        accessor::operation(mark.get(key)).1.as_str().is_some_and(|own| own.trim().eq_ignore_ascii_case(name.trim()))
    };
    let Some(types) = mark.get("data").get("types").as_map() else { return false };
    types.iter().any(|(name, _)| if mark.has("x") { is_column_of("x", name) } else { !is_column_of("y", name) })
}

/// Turns categories such as `08:05` into times, if every mark is a line, an area or points.
pub fn read_clock_times(env: &Environment, contents: &mut PlotContents) -> Result<()> {
    let is_free = |mark: &PlotChild| {
        mark.def.is_mark_and(|mark| mark.continuous || mark.has_symbols() || mark.is_overlay)
            && !mark.derived.shaping.as_ref().is_some_and(|shaping| shaping.is_ranked)
    };
    if !env.defaults.reads_clock_times || !marks(contents).all(is_free) || is_set(contents, &["categories"]) {
        return Ok(());
    }
    let Some(times) = clock_times(contents) else { return Ok(()) };
    let convert = |x: &Channel| {
        let time = |place: &f64| times.get(category_at(x.categories(), *place)?).copied();
        Channel::new(x.iter().map(|place| time(place).unwrap_or(f64::NAN)).collect::<Vec<_>>(), Unit::Date)
    };
    for child in &mut contents.children {
        child.series = child.series.as_ref().map(|own| series::with_x(env, child, own, &convert)).transpose()?;
    }
    Ok(())
}

/// The time that each category of x names, if all do. A night that runs past midnight goes on into the next day.
fn clock_times(contents: &PlotContents) -> Option<FxHashMap<Name, f64>> {
    if contents.series().any(|series| series.x.categories().is_empty() && !series.is_empty()) {
        return None;
    }
    let mut seen = FxHashSet::default();
    let all = contents.series().flat_map(|series| series.x.categories()).filter(|name| seen.insert(*name));
    let (names, mut times): (Vec<Name>, Vec<f64>) =
        all.map(|name| Some((name.clone(), clock_time(name)?))).collect::<Option<_>>()?;
    let midnight = (1..times.len()).find(|index| times[index - 1] - times[*index] > DAY / 2.0);
    if let Some((evening, morning)) = midnight.map(|index| times.split_at_mut(index))
        && evening.is_sorted()
        && morning.is_sorted()
        && morning.last() < evening.first()
    {
        morning.iter_mut().for_each(|time| *time += DAY);
    }
    (!names.is_empty()).then(|| names.into_iter().zip(times).collect())
}

/// Turns whole numbers into categories, in ascending order, if bars at them would be slivers far apart.
pub fn name_sparse_numbers(env: &Environment, contents: &mut PlotContents) {
    let is_free = |mark: &PlotChild| {
        let is_whole = mark
            .series
            .as_ref()
            .is_some_and(|it| it.x.unit == Unit::Number && it.x.is_whole() && it.x_interval.is_none());
        is_whole
            && !mark.is_sampled
            && !mark.props.flag("trend")
            && !mark.def.is_mark_and(|mark| matches!(mark.footprint, Footprint::Bin))
    };
    if !env.defaults.names_sparse_numbers
        || !contents.categories[Dim::X as usize].is_empty()
        || !marks(contents).any(|mark| mark.def.is_mark_and(|mark| mark.band().is_some()))
        || !marks(contents).all(is_free)
        || is_set(contents, &["scale", "domain", "minDomain", "maxDomain"])
    {
        return;
    }
    let xs = contents.distinct_xs();
    let Some(step) = xs.windows(2).map(|pair| pair[1] - pair[0]).reduce(f64::min) else { return };
    let slots = (xs[xs.len() - 1] - xs[0]) / step + 1.0;
    let limit = if xs.len() > MANY || xs.iter().all(|x| YEARS.contains(x)) { VERY_SPARSE } else { SPARSE };
    if slots <= limit * xs.len() as f64 {
        return;
    }
    let names: Rc<Vec<Name>> = Rc::new(xs.iter().map(|x| format::number(*x).into()).collect());
    contents.place_in_categories(&xs, names);
}

fn marks(contents: &PlotContents) -> impl Iterator<Item = &PlotChild> {
    contents.children.iter().filter(|child| child.series.is_some())
}

/// Whether the spec has said what x is: with `types`, with `tickValues`, or with one of `keys` anywhere in the plot.
fn is_set(contents: &PlotContents, keys: &[&str]) -> bool {
    let axis = contents.axis(Dim::X).map(|axis| &axis.props);
    let is_for_x = |value: &Value| value.as_map().map_or(!value.is_nil(), |by_dim| by_dim.has("x"));
    let mut all = marks(contents).map(|mark| &mark.props).chain(axis).chain([&contents.tree]);
    marks(contents).any(|mark| mark.derived.is_x_typed)
        || axis.is_some_and(|axis| axis.has("tickValues"))
        || all.any(|props| keys.iter().any(|key| is_for_x(props.get(key))))
}
