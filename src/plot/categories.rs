//! The categories of a dimension, which all the series of a plot share.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::contents::PlotContents;
use super::series;
use crate::component::read::along;
use crate::component::{Environment, PlotChild};
use crate::coord::Dim;
use crate::data::{Channel, category_at};
use crate::diagnostic::Result;
use crate::transform::agreed_order;
use crate::value::{Map, Name, Value};

/// Finds a dimension's categories, and renumbers every series to match them.
pub fn share_categories(env: &Environment, contents: &mut PlotContents, dim: Dim) -> Result<()> {
    if dim == Dim::X && !env.quirks.only_text_is_category {
        name_numbers_among_text(env, contents);
    }
    let keeps_numbers =
        |child: &PlotChild| matches!(child.props.text("sortKey"), Some("x" | "y")) && !child.props.has("categories");
    let names = match &contents.children[..] {
        [lone @ PlotChild { series: Some(series), .. }]
            if contents.is_lone && env.quirks.categories_numbered_before_sort && keeps_numbers(lone) =>
        {
            Rc::new(along(series, dim).categories().to_vec())
        }
        _ => categories(env, contents, dim),
    };
    let renumbered = Channel::renumbering(&names);
    for child in contents.children.iter_mut().filter(|_| !names.is_empty()) {
        let props = child.resolved_props(env);
        let Some(mut series) = child.series.take() else { continue };
        match dim {
            Dim::X => series.x = renumbered(&series.x),
            Dim::Y => (series.y, series.y0) = (renumbered(&series.y), series.y0.as_ref().map(&renumbered)),
        }
        let is_sorted_by_it = props.text("sortKey") == Some(dim.name());
        child.series = Some(if is_sorted_by_it { series::sorted(env, &props, series)? } else { series });
    }
    contents.categories[dim as usize] = Rc::clone(&names);
    Ok(())
}

/// Where one series has text for x, the numbers of the other series of its table become categories too. So do those of
/// any other mark, if they cannot be places among the categories.
fn name_numbers_among_text(env: &Environment, contents: &mut PlotContents) {
    let table_of = |child: &PlotChild| child.derived.series.as_ref()?.table.as_ref().map(Rc::as_ptr);
    let has_text = |child: &PlotChild| child.series.as_ref().is_some_and(|series| !series.x.categories().is_empty());
    let with_text: FxHashSet<_> = contents.children.iter().filter(|child| has_text(child)).map(table_of).collect();
    if with_text.is_empty() || contents.series().all(|series| !series.x.categories().is_empty()) {
        return;
    }
    let beyond = categories(env, contents, Dim::X).len() as f64 + 1.0;
    let is_beyond = |child: &PlotChild| {
        let has_slots = child.def.is_mark_and(|mark| mark.band().is_some());
        let extent = child.series.as_ref().and_then(|series| series.x.extent()).filter(|_| !child.is_sampled);
        extent.is_some_and(|[low, high]| low > beyond || (has_slots && high > beyond))
    };
    let shares_table = |child: &PlotChild| table_of(child).is_some() && with_text.contains(&table_of(child));
    let lacks_text = |child: &&mut PlotChild| !has_text(child) && (shares_table(child) || is_beyond(child));
    for series in contents.children.iter_mut().filter(lacks_text).filter_map(|child| child.series.as_mut()) {
        series.x = series.x.named(|index| crate::component::accessor::category_name(&series.x.value(index)));
    }
}

/// The categories that a `categories` prop lists for a dimension. A plain list is x's, unless only y has text.
pub fn given_categories(contents: &PlotContents, props: &Map, dim: Dim) -> Vec<Name> {
    let has_text = |dim| contents.series().any(|series| !along(series, dim).categories().is_empty());
    match props.get("categories") {
        Value::List(_) if dim == Dim::Y && (has_text(Dim::X) || !has_text(Dim::Y)) => Vec::new(),
        Value::List(list) => texts(list),
        by_dim => texts(by_dim.get(dim.name()).items()),
    }
}

/// A dimension's categories: those of `categories` props, then its axis', then those that `sort`, `top` or the calendar
/// have put in order, then the data's in order of appearance, unless a series contradicts that.
fn categories(env: &Environment, contents: &PlotContents, dim: Dim) -> Rc<Vec<Name>> {
    let mut names = given_categories(contents, &contents.tree, dim);
    if names.is_empty() {
        names.extend(contents.children.iter().flat_map(|child| given_categories(contents, &child.props, dim)));
    }
    if env.quirks.wrapper_orders_categories && contents.axis(dim).is_some_and(|axis| axis.props.has("tickValues")) {
        let slots = contents.groups.iter().flat_map(|group| &group.slots);
        let mut ranges: Vec<_> = slots.chain(contents.stacks.iter().flat_map(|stack| &stack.layers)).collect();
        ranges.sort_by_key(|range| range.start);
        let wrapped = ranges.into_iter().flat_map(|range| &contents.children[range.clone()]);
        names.extend(
            wrapped.filter_map(|child| child.series.as_ref()).flat_map(|series| in_order(along(series, dim))).cloned(),
        );
    }
    if let Some(child) = contents.axis(dim).filter(|_| !contents.is_lone) {
        let listed = child.props.get("tickValues").or(child.props.get("tickFormat"));
        let listed = listed.as_list().map(|list| texts(list)).unwrap_or_default();

        let mut in_data = contents.series().flat_map(|series| along(series, dim).categories().iter()).peekable();
        let relabels = !env.quirks.tick_format_adds_categories
            && !child.props.has("tickValues")
            && in_data.peek().is_some()
            && !in_data.any(|name| listed.contains(name));
        if !relabels {
            names.extend(listed);
        }
    }
    let shapings = contents.children.iter().filter_map(|child| child.derived.shaping.as_ref());
    let (ranked, others): (Vec<_>, Vec<_>) = shapings.partition(|shaping| shaping.is_ranked);
    let is_sorted = |child: &PlotChild| child.props.has("sortKey") || child.props.has("sortOrder");
    let is_free = dim == Dim::X && names.is_empty() && ranked.is_empty() && !contents.children.iter().any(is_sorted);
    let orders = ranked.into_iter().chain(others).filter_map(|shaping| shaping.category_orders[dim as usize].as_ref());
    names.extend(orders.flat_map(|order| order.iter().cloned()));
    let mut seen = FxHashSet::default();
    names.retain(|name| seen.insert(name.clone()));
    for channel in contents.series().map(|series| along(series, dim)).filter(|channel| !channel.categories().is_empty())
    {
        names.extend(in_order(channel).filter(|name| !seen.contains(*name) && seen.insert((*name).clone())).cloned());
    }
    Rc::new(if is_free && !env.quirks.categories_ignore_later_series {
        reconciled(env, contents, names)
    } else {
        names
    })
}

/// The categories of x in an order that suits every series.
fn reconciled(env: &Environment, contents: &PlotContents, names: Vec<Name>) -> Vec<Name> {
    let indices: FxHashMap<&Name, u32> = names.iter().zip(0..).collect();
    let ordered = contents.children.iter().filter_map(|child| {
        // A cloud of points, with several in a category, has no order of its own.
        let is_cloud = |x: &Channel| child.def.is_mark_and(|mark| mark.has_symbols()) && x.len() > x.categories().len();
        child.series.as_ref().map(|series| &series.x).filter(|x| !x.categories().is_empty() && !is_cloud(x))
    });
    let order =
        agreed_order(&names, ordered.map(|x| in_order(x).filter_map(|name| indices.get(name).copied())), env.locale);
    order.map(|order| order.iter().map(|index| names[*index as usize].clone()).collect()).unwrap_or(names)
}

/// The categories that the data have, in order of first appearance.
fn in_order(channel: &Channel) -> impl Iterator<Item = &Name> {
    let mut seen = vec![false; channel.categories().len()];
    channel.iter().filter_map(move |number| {
        category_at(channel.categories(), *number).filter(|_| !std::mem::replace(&mut seen[*number as usize - 1], true))
    })
}

fn texts(values: &[Value]) -> Vec<Name> {
    values.iter().filter_map(|value| if let Value::Text(text) = value { Some(text.clone()) } else { None }).collect()
}
