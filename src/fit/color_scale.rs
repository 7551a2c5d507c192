//! The scales of the `color` channel, and the colour of each datum.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::color::Color;
use crate::component::{ColorKey, Coloring, Environment, PlotChild, theme};
use crate::data::{Column, Series};
use crate::diagnostic::{Diagnostic, Result};
use crate::format;
use crate::guide::axis::fitted::date_granularity;
use crate::plot::PlotContents;
use crate::scale::{Gradient, Ramp, Scale, ScaleKind, Scheme};
use crate::transform::{Key, NO_CATEGORY};
use crate::value::{Map, Name, Value};

/// How much of the text's colour a gap has; the rest is the background's.
const GAP_STRENGTH: f64 = 0.3;

/// Gives the colour of each category, from a `colorScale` and a theme.
pub type CategoryColors<'a> = &'a mut dyn FnMut(&[Name], &Value, &Map) -> Vec<Value>;

/// Finds the scale of each `color` channel, and sets [`Series::FILL`]. Marks with one title and one `colorScale` share
/// a scale.
pub fn apply(env: &Environment, contents: &mut PlotContents, category_colors: CategoryColors) -> Result<()> {
    let mut groups: Vec<(Value, Vec<&mut PlotChild>)> = Vec::new();
    for child in contents.children.iter_mut().filter(|child| values(child).is_some()) {
        let options = child.props.get("colorScale").or(contents.tree.get("colorScale")).clone();
        let title = child.derived.titles.get("color");
        match groups.iter().position(|(own, marks)| *own == options && marks[0].derived.titles.get("color") == title) {
            Some(group) => groups[group].1.push(child),
            None => groups.push((options, vec![child])),
        }
    }
    for (options, mut marks) in groups {
        let theme = env.theme_of(&marks[0].props).clone();
        let span =
            marks[0].props.span("colorScale").or(contents.tree.span("colorScale")).or(marks[0].props.span("color"));
        let key = match has_categories(&marks, &options) {
            true => {
                warn_of_ramp_keys(env, &marks[0].props.map("colorScale"));
                paint_categories(&mut marks, &options, &theme, category_colors)
            }
            false => Some(paint_ramp(env, &mut marks, &options, &theme).map_err(|error| error.at(span))?),
        };
        let key = key.map(Rc::new);
        for mark in marks {
            mark.derived.color_key.clone_from(&key);
            pass_on_fills(env, mark);
        }
    }
    Ok(())
}

fn values(child: &PlotChild) -> Option<(&Series, &Column)> {
    let series = child.series.as_ref()?;
    Some((series, series.column(Series::COLOR)?))
}

/// The indices of the data that have a place in the plot.
fn drawn(series: &Series) -> impl Iterator<Item = usize> {
    (0..series.len()).filter(|index| series.row(*index).is_some() && (series.x[*index] + series.y[*index]).is_finite())
}

/// Numbers and dates are categories too if the scale has no order.
fn has_categories(marks: &[&mut PlotChild], options: &Value) -> bool {
    let is_text = |mark: &&mut PlotChild| matches!(values(mark), Some((_, Column::Texts { .. } | Column::Values(_))));
    let is_unordered = options.get("colors").as_map().is_some()
        || matches!(theme::scheme(options), Some(Scheme::Categorical(_)))
        || options.get("scheme").or(options).as_str() == Some("qualitative");
    marks.iter().any(is_text) || (is_unordered && options.get("thresholds").is_nil())
}

/// Warns if the scale of a mark's categories has a key that only a ramp reads.
fn warn_of_ramp_keys(env: &Environment, options: &Map) {
    let is_set = |key: &&str| options.has(key) && options.text(key) != Some("linear");
    if let Some(key) = ["thresholds", "mid", "type"].into_iter().find(is_set) {
        let warning = Diagnostic::warning(format!("`{key}` does nothing, as the values of `color` are categories"));
        env.warnings.push(warning.at(options.span(key)).hint("it is for a ramp over numbers or dates; leave it out"));
    }
}

/// Returns no key for a column of CSS colours, which are drawn as they are.
fn paint_categories(
    marks: &mut [&mut PlotChild],
    options: &Value,
    theme: &Map,
    category_colors: CategoryColors,
) -> Option<ColorKey> {
    let (mut used, mut keys) = (Vec::new(), Vec::new());
    for (series, column) in marks.iter().filter_map(|mark| values(mark)) {
        let key = Key::of(column);
        let (own_values, key) = (key.values.clone(), key.into_categories());
        let names = key.names().cloned().unwrap_or_default();
        // `size` has sorted the data, which must not change their colours.
        let (places, mut first_places) = (series.numbers(Series::PLACE), vec![u32::MAX; names.len()]);
        for index in drawn(series) {
            let first = &mut first_places[key.codes[index] as usize];
            *first = places.get(index).map_or(index as u32, |place| *place as u32).min(*first);
        }
        let mut codes: Vec<usize> = (0..names.len()).filter(|code| first_places[*code] < u32::MAX).collect();
        codes.sort_by_key(|code| first_places[*code]);
        used.extend(
            codes.into_iter().map(|code| (names[code].clone(), own_values.get(code).as_number().unwrap_or(0.0))),
        );
        keys.push((key.codes, names));
    }
    let has_gaps = used.iter().any(|(name, _)| **name == *NO_CATEGORY);
    let calendar = marks.iter().find_map(|mark| mark.derived.shaping.as_ref()?.color_order.clone()).unwrap_or_default();
    let ranks: FxHashMap<&Name, usize> = calendar.iter().zip(0..).collect();
    used.sort_by(|a, b| ranks.get(&a.0).cmp(&ranks.get(&b.0)).then(a.1.total_cmp(&b.1)));
    let listed = options.get("domain").items().iter().map(|value| Name::from(format::plain(value)));
    let mut seen = FxHashSet::from_iter([Name::from(NO_CATEGORY)]);
    let mut names: Vec<Name> =
        listed.chain(used.into_iter().map(|(name, _)| name)).filter(|name| seen.insert(name.clone())).collect();

    let is_literal = options.is_nil() && names.iter().all(|name| Color::parse(name).is_some());
    let mut colors = match is_literal {
        true => names.iter().cloned().map(Value::from).collect(),
        false => category_colors(&names, options, theme),
    };
    let neutral = theme::named_color(options, NO_CATEGORY).unwrap_or_else(|| theme::ink(theme, GAP_STRENGTH));
    if has_gaps {
        names.push(NO_CATEGORY.into());
        colors.push(neutral.clone());
    }
    let by_name: FxHashMap<&Name, &Value> = names.iter().zip(&colors).collect();
    for (series, (codes, own_names)) in marks.iter_mut().filter_map(|mark| mark.series.as_mut()).zip(keys) {
        let fills = own_names.iter().map(|name| format::plain(by_name.get(name).unwrap_or(&&neutral)).into());
        series.set_field(Series::FILL, Column::Texts { codes, names: Rc::new(fills.collect()) });
    }
    (!is_literal).then(|| ColorKey::Categories(names.into_iter().zip(colors).collect()))
}

fn paint_ramp(env: &Environment, marks: &mut [&mut PlotChild], options: &Value, theme: &Map) -> Result<ColorKey> {
    let has_dates = marks.iter().any(|mark| matches!(values(mark), Some((_, Column::Dates(_)))));
    let kind = match options.get("type").as_str() {
        _ if has_dates => ScaleKind::Time,
        Some("log") => ScaleKind::Log,
        _ => ScaleKind::Linear,
    };
    let can_show = |value: f64| value.is_finite() && (kind != ScaleKind::Log || value > 0.0);
    let (mut extent, mut has_gaps, mut has_warned) = (None::<[f64; 2]>, false, false);
    for series in marks.iter().filter_map(|mark| mark.series.as_ref()) {
        let numbers = series.numbers(Series::COLOR);
        for (index, value) in drawn(series).map(|index| (index, numbers[index])) {
            if can_show(value) {
                extent = Some(extent.map_or([value; 2], |[low, high]| [low.min(value), high.max(value)]));
            } else if value.is_finite() && !std::mem::replace(&mut has_warned, true) {
                let message = format!("`color` is {}, which a log scale cannot show", format::number(value));
                let warning = Diagnostic::warning(message).hint("filter such rows out, or use a linear scale");
                env.warnings.push(series.at_datum(index, warning));
            }
            has_gaps |= !can_show(value);
        }
    }
    let step = |numbers: &[f64]| match has_dates {
        true => date_granularity(numbers),
        false => f64::from(numbers.iter().all(|number| number.is_nan() || number.fract() == 0.0)),
    };
    let steps = marks.iter().filter_map(|mark| Some(step(mark.series.as_ref()?.numbers(Series::COLOR))));
    let ramp = ramp(options, theme, kind, extent.unwrap_or([1.0; 2]), steps.fold(f64::INFINITY, f64::min))?;
    let neutral = theme::ink(theme, GAP_STRENGTH);
    let fills = ramp.colors.iter().map(|color| color.css().into()).chain([format::plain(&neutral).into()]);
    let names: Rc<Vec<Name>> = Rc::new(fills.collect());
    for series in marks.iter_mut().filter_map(|mark| mark.series.as_mut()) {
        let step = ramp.steps();
        let code = |value: &f64| step(*value).filter(|_| can_show(*value)).unwrap_or(ramp.colors.len()) as u32;
        let codes = Rc::new(series.numbers(Series::COLOR).iter().map(code).collect());
        series.set_field(Series::FILL, Column::Texts { codes, names: Rc::clone(&names) });
    }
    Ok(match extent {
        Some(_) => ColorKey::Ramp(ramp, has_gaps.then_some(neutral)),
        None => ColorKey::Categories(has_gaps.then(|| (NO_CATEGORY.into(), neutral)).into_iter().collect()),
    })
}

/// The ramp that a `colorScale` describes, for data of this extent.
fn ramp(options: &Value, theme: &Map, kind: ScaleKind, extent: [f64; 2], min_step: f64) -> Result<Ramp> {
    let given: Option<Vec<f64>> = options.get("domain").items().iter().map(Value::as_number).collect();
    let (domain, mid) = match given.as_deref() {
        Some([]) => (extent, None),
        Some(&[start, end]) if start != end => ([start, end], None),
        Some(&[start, mid, end]) if start != end => ([start, end], Some(mid)),
        _ => {
            let error = Diagnostic::error("`color` holds numbers or dates, so `domain` must give two different ends");
            return Err(error.hint("write `domain: [0, 100]`, or give `colors` as a map to treat them as categories"));
        }
    };
    let mid = options.get("mid").as_number().or(mid);
    if kind == ScaleKind::Log && domain.into_iter().chain(mid).any(|value| value <= 0.0) {
        return Err(Diagnostic::error("the `domain` and `mid` of a log scale must be above 0").hint("start it at 1"));
    }
    let scale = Scale { kind, domain, range: [0.0, 1.0] };
    let stops = || {
        theme::palette(
            &options.as_map().map_or(options.clone(), |map| map.clone().with("reverse", false).into()),
            theme,
        )
    };
    let gradient = match theme::scheme(options) {
        Some(scheme) => Some(scheme.gradient()),
        None if theme::names_colors(options) => {
            let stops: Vec<Color> = stops().iter().filter_map(|stop| Color::parse(stop.as_str()?)).collect();
            (!stops.is_empty()).then_some(Gradient::Stops(stops))
        }
        None => None,
    };
    let thresholds: Vec<f64> = options.get("thresholds").items().iter().filter_map(Value::as_number).collect();
    let can_diverge = gradient.is_none() || matches!(theme::scheme(options), Some(Scheme::Diverging(_)));
    let spans_zero = kind == ScaleKind::Linear && domain[0].min(domain[1]) < 0.0 && domain[0].max(domain[1]) > 0.0;
    let mid = mid.or((can_diverge && spans_zero && thresholds.is_empty()).then_some(0.0));
    let default = || if mid.is_some() { Gradient::diverging() } else { Gradient::sequential(theme::is_dark(theme)) };
    let (gradient, is_reversed) = (gradient.unwrap_or_else(default), options.get("reverse").is_truthy());

    let positions = match mid {
        _ if !thresholds.is_empty() => threshold_positions(options, &gradient, &thresholds)?,
        _ if domain[0] == domain[1] => {
            vec![mid.map_or(0.5, |mid| 0.5 + f64::from(domain[0].total_cmp(&mid) as i8) * 0.4)]
        }
        _ => smooth_positions(mid.map(|mid| scale.apply(mid)), !options.get("domain").is_nil()),
    };
    let colors = positions.into_iter().map(|at| gradient.at(if is_reversed { 1.0 - at } else { at })).collect();
    Ok(Ramp { scale, thresholds, colors, min_step })
}

/// Where in the gradient each step of a smooth ramp lies. `mid` is the place in the domain that takes its middle.
///
/// Equal distances from `mid` get equally strong colours, unless the domain `is_given`: then both ends are full.
fn smooth_positions(mid: Option<f64>, is_given: bool) -> Vec<f64> {
    let position = |place: f64| match mid {
        None => place,
        Some(mid) if place == mid => 0.5,
        Some(mid) if is_given => 0.5 + 0.5 * (place - mid) / if place < mid { mid } else { 1.0 - mid },
        Some(mid) => 0.5 + 0.5 * (place - mid) / mid.max(1.0 - mid),
    };
    (0..Ramp::SMOOTH_STEPS).map(|step| position(step as f64 / (Ramp::SMOOTH_STEPS - 1) as f64)).collect()
}

/// Where in the gradient the colour of each class lies.
fn threshold_positions(options: &Value, gradient: &Gradient, thresholds: &[f64]) -> Result<Vec<f64>> {
    let (count, listed) = (thresholds.len() + 1, options.get("colors").items().len());
    if !thresholds.is_sorted_by(|a, b| a < b) {
        return Err(Diagnostic::error("`thresholds` must rise").hint("list them from the lowest to the highest"));
    }
    if listed > 0 && listed != count {
        let error = Diagnostic::error(format!("these `thresholds` make {count} classes, but `colors` has {listed}"));
        return Err(error.hint("list one colour more than there are thresholds"));
    }
    let margin = if matches!(gradient, Gradient::Stops(_)) { 0.0 } else { 0.5 };
    Ok((0..count).map(|class| (class as f64 + margin) / (count as f64 - 1.0 + 2.0 * margin)).collect())
}

/// Hands the colours to a mark that does not read them from its data: a line takes the first, and a pie the list.
fn pass_on_fills(env: &Environment, child: &mut PlotChild) {
    let (Some(mark), Some(series)) = (child.def.mark(), &child.series) else { return };
    let Some(fills) = series.column(Series::FILL) else { return };
    if mark.coloring == Coloring::Datum {
        let fills: Value = fills.values().collect();
        return child.set(&["colorScale"], fills);
    }
    let Some(key) = mark.coloring.style_key().filter(|_| mark.continuous) else { return };
    let Some(first) = drawn(series).next().map(|index| fills.get(index)) else { return };
    if let Some(index) = drawn(series).find(|index| fills.get(*index) != first) {
        let message =
            format!("a {} has one colour, but `color` changes within the series \"{}\"", child.def.name, child.name);
        let hint = "it takes its first row's; leave out `series` to split it by `color`";
        env.warnings.push(series.at_datum(index, Diagnostic::warning(message).hint(hint)));
    }
    if !child.props.get("style").get("data").get(key).is_function() {
        child.set(&["style", "data", key], first);
    }
}
