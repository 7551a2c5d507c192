//! The `zoom` step.

use std::rc::Rc;

use super::clock::Clock;
use super::step::Glide;
use super::{hit_point, lookup, target};
use crate::component::read::{along, union};
use crate::component::{Component, Footprint, Plot};
use crate::coord::Dim;
use crate::data::Series;
use crate::diagnostic::{Diagnostic, Result};
use crate::format;
use crate::interact::container::{PartialDomain, has_container, sync_name};
use crate::interact::scripted_view::ScriptedView;
use crate::layout::Layout;
use crate::scale::ScaleKind;
use crate::value::{Map, map};

/// Glides the plots to the window that `request` gives, or with an empty one back to their whole domains.
pub fn run(clock: &mut Clock, request: &Map, glide: Glide, easing: &str) -> Result<()> {
    let chart = &mut clock.chart;
    let windows = windows(&chart.layout, request)?;
    let options = map! { "duration" => glide.duration, "easing" => easing.to_owned() };
    for (plot, window) in &windows {
        chart.state.views.insert(plot.component.id, ScriptedView::new(*window, options.clone()));
    }
    chart.state.store.needs_layout = true;
    chart.update()?;
    clock.run_until(clock.chart.now + glide.duration)?;

    let chart = &mut clock.chart;
    let layout = Rc::clone(&chart.layout);
    let is_zoomed = |plot: &&Rc<Plot>| windows.iter().any(|(own, _)| own.component.id == plot.component.id);
    for plot in layout.plots.iter().filter(is_zoomed) {
        chart.state.containers.show(chart.env, &layout, &mut chart.state.store, plot)?;
    }
    chart.state.views.retain(|_, view| view.window != PartialDomain::default());
    chart.state.views.values_mut().for_each(|view| view.glide = None);
    chart.state.store.needs_layout = true;
    Ok(())
}

/// The plots that a request moves, each with its window.
fn windows(layout: &Layout, request: &Map) -> Result<Vec<(Rc<Plot>, PartialDomain)>> {
    let named = lookup::components(layout, request)?;
    let is_scaled = |child: &Rc<Component>| child.mark().is_some_and(|mark| !mark.has_slices());
    let marks = named.iter().filter(|named| is_scaled(named));
    let mut ids: Vec<_> = marks.filter_map(|mark| Some(hit_point::plot_of(layout, mark)?.component.id)).collect();
    ids.extend(named.iter().map(|named| named.id));
    let mut chosen: Vec<&Rc<Plot>> = layout.plots.iter().filter(|plot| ids.contains(&plot.component.id)).collect();
    chosen.retain(|plot| plot.children.iter().any(is_scaled));
    // A chart with a brush is the overview of another.
    let is_overview = |plot: &Plot| has_container(&plot.component, "brush") && !has_container(&plot.component, "zoom");
    if !request.has("childName") && !chosen.iter().all(|plot| is_overview(plot)) {
        chosen.retain(|plot| !is_overview(plot));
    }

    let is_linked = |plot: &Plot, other: &Plot| {
        let [own, others] = [plot, other].map(|plot| &plot.whole_frame);
        let shares_scales = plot.component.is_panel()
            && plot.component.parent == other.component.parent
            && (own.x.extent(), own.y.extent()) == (others.x.extent(), others.y.extent());
        let sync = sync_name(&plot.component, "zoom");
        plot.component.id == other.component.id
            || shares_scales
            || (sync.is_some() && sync == sync_name(&other.component, "zoom"))
    };
    let (mut windows, mut first_error) = (Vec::new(), None);
    for plot in layout.plots.iter().filter(|plot| chosen.iter().any(|other| is_linked(plot, other))) {
        // Panels that share their scales must get one window, whichever bars each of them has.
        let peers = layout.plots.iter().filter(|other| plot.component.is_panel() && is_linked(plot, other));
        let marks: Vec<_> = peers.chain([plot]).flat_map(|peer| &peer.children).collect();
        match window(plot, &marks, request) {
            Ok(window) => windows.push((Rc::clone(plot), window)),
            Err(error) => first_error = first_error.or(Some(error)),
        }
    }
    let unscaled = || {
        Diagnostic::error("there is no chart with axes to zoom")
            .hint("to draw the eye to a slice of a pie, use `highlight`")
    };
    if windows.is_empty() { Err(first_error.unwrap_or_else(unscaled)) } else { Ok(windows) }
}

fn window(plot: &Plot, marks: &[&Rc<Component>], request: &Map) -> Result<PartialDomain> {
    let (frame, mut window) = (&plot.whole_frame, PartialDomain::default());
    for (key, dim) in [("x", Dim::X), ("y", Dim::Y), ("y2", Dim::Y)] {
        let error = |message: String| Diagnostic::error(message).at(request.span(key));
        let (from, to) = match request.get(key).items() {
            [] => continue,
            [from, to] => (from, to),
            _ => return Err(error(format!("`{key}` takes two values, as in [from, to]"))),
        };
        let dimension = match (key, &frame.y2) {
            ("x", _) if frame.is_polar() => return Err(error("a polar chart can be zoomed only along y".into())),
            ("y2", Some(y2)) if !request.has("y") => y2,
            ("y2", _) => return Err(error("`y2` needs a mark with `axis: y2`, and cannot be given with `y`".into())),
            _ => frame.dimension(dim),
        };
        let number = |value| match format::period_start(&format::plain(value))
            .filter(|_| dimension.scale.kind == ScaleKind::Time)
        {
            Some(time) => Ok(time),
            None => target::number_on(dimension, dim, value).map_err(|error| error.at(request.span(key))),
        };
        let (start, end, [first, last]) = (number(from)?, number(to)?, dimension.extent());
        let asked = [start.min(end), start.max(end)];
        let [low, high] = match dimension.categories.is_empty() {
            true => with_whole_slots(asked, marks, dim),
            false => [(asked[0] - 0.5).max(first), (asked[1] + 0.5).min(last)],
        };
        if low.max(first) >= high.min(last) {
            let [from, to] = [from, to].map(format::plain);
            let [first, last] = [first, last].map(|end| format::plain(&dimension.value_of(end)));
            let message = format!("a view of {key} from {from} to {to} would show nothing");
            return Err(error(message).hint(format!("{key} runs from {first} to {last}")));
        }
        let level = |end: f64| if key == "y2" { frame.y.scale.invert(dimension.scale.apply(end)) } else { end };
        window.0[dim as usize] = union([[level(low), level(high)]]);
    }
    Ok(window)
}

/// A window whose ends are moved to the edges of the outermost bars or cells in it, so that none is cut in two.
fn with_whole_slots([low, high]: [f64; 2], marks: &[&Rc<Component>], dim: Dim) -> [f64; 2] {
    let (mut positions, mut slots) = (Vec::new(), Vec::new());
    for (mark, series) in marks.iter().filter_map(|mark| Some((mark, mark.series.as_ref()?))) {
        let values = along(series, dim).iter().copied().enumerate().filter(|(_, value)| value.is_finite());
        match mark.mark().map(|mark| mark.footprint) {
            Some(Footprint::Band(_) | Footprint::Bin) if dim == Dim::X => {
                positions.extend(values.map(|(_, value)| (value, mark.derived.period_shift)));
            }
            Some(Footprint::Tile) => {
                slots.extend(values.filter(|(_, value)| (low..=high).contains(value)).map(|(index, value)| {
                    let [below, above] = Series::TILE_REACH[dim as usize].map(|name| series.number(index, name));
                    [value - below, value + above]
                }));
            }
            _ => {}
        }
    }
    positions.sort_by(|a, b| a.0.total_cmp(&b.0));
    let gaps = positions.windows(2).map(|pair| pair[1].0 - pair[0].0);
    if let Some(gap) = gaps.filter(|gap| *gap > 0.0).reduce(f64::min) {
        let inside = positions.iter().filter(|(value, _)| (low..=high).contains(value));
        slots.extend(inside.map(|(value, shift)| [value + shift - gap / 2.0, value + shift + gap / 2.0]));
    }
    slots.retain(|[start, end]| start < end);
    let Some((&[start, end], [first, last])) = slots.first().zip(union(slots.iter().copied())) else {
        return [low, high];
    };
    [if first - low < end - start { first } else { low }, if high - last < end - start { last } else { high }]
}
