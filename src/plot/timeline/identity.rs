//! Matches the data of one keyframe to those of the next.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::component::MarkDef;
use crate::data::{Column, Series};
use crate::format;
use crate::plot::contents::PlotContents;
use crate::value::{Name, Value};

/// Sets [`Series::IDENTITY`] in each mark that draws its data apart. A datum also keeps one event key throughout, so
/// that its mutations and its label's place go along with it.
pub fn identify_rows(keyframes: &mut [PlotContents], key: Option<&Name>) {
    if keyframes.len() == 1 {
        return;
    }
    for index in 0..keyframes[0].children.len() {
        let child = &keyframes[0].children[index];
        let is_revealed = child.derived.timeline().is_none_or(|own| own.is_revealed);
        let Some(mark) = child.def.mark().filter(|mark| !mark.continuous && !is_revealed) else { continue };
        let has_event_keys = child.props.has("eventKey") || child.series.iter().any(|own| own.has_field("eventKey"));
        let mut all: Vec<&mut Series> =
            keyframes.iter_mut().filter_map(|keyframe| keyframe.children[index].series.as_mut()).collect();
        let given = key.cloned().into_iter().chain(["key".into()]).find(|key| all.iter().any(|own| own.has_field(key)));
        let column = given.or_else(|| mark.has_symbols().then(|| naming_column(&all))?);
        let mut numbers = FxHashMap::<Name, f64>::default();
        for series in &mut all {
            let names = identities(series, mark, column.as_deref());
            let mut in_row_order: Vec<usize> = (0..series.len()).collect();
            in_row_order.sort_by_cached_key(|index| series.place(*index));
            for index in in_row_order {
                let next = numbers.len() as f64;
                numbers.entry(names[index].clone()).or_insert(next);
            }
            if !has_event_keys {
                series.keys = Some(Column::Numbers(Rc::new(names.iter().map(|name| numbers[name]).collect())));
            }
            series.set_field(Series::IDENTITY, Column::Values(Rc::new(names.into_iter().map(Value::from).collect())));
        }
    }
}

/// A name for each datum: its value in `column`, or else its x or its cell. Data that share a name are numbered in the
/// order of their rows.
fn identities(series: &Series, mark: &MarkDef, column: Option<&str>) -> Vec<Name> {
    let name = |index: usize| match column.map(|column| series.field(index, column)).filter(|key| !key.is_nil()) {
        Some(key) => format::plain(&key),
        None if mark.has_tiles() => [&series.x, &series.y].map(|own| format::plain(&own.original(index))).join(", "),
        None if mark.has_symbols() && series.x.categories().is_empty() => String::new(),
        None => format::plain(&series.x.original(index)),
    };
    let mut order: Vec<usize> = (0..series.len()).collect();
    order.sort_by_cached_key(|index| series.place(*index));
    let (mut names, mut counts) = (vec![Name::from(""); series.len()], FxHashMap::<String, usize>::default());
    for index in order {
        let name = name(index);
        let count = counts.entry(name.clone()).or_default();
        names[index] = if *count == 0 { name } else { format!("{name} #{count}") }.into();
        *count += 1;
    }
    names
}

/// The first column of text that tells the points of each keyframe apart, and whose values come back in others.
fn naming_column(all: &[&mut Series]) -> Option<Name> {
    let longest = all.iter().max_by_key(|series| series.len()).filter(|series| series.len() > 1)?;
    let names_points = |column: &Name| {
        let mut seen = FxHashSet::default();
        let is_unique = all.iter().all(|series| {
            let mut own = FxHashSet::default();
            (0..series.len()).filter(|index| series.row(*index).is_some()).all(|index| {
                let Value::Text(name) = series.field(index, column) else { return false };
                seen.insert(name.clone());
                own.insert(name)
            })
        });
        is_unique && seen.len() < all.iter().map(|series| series.len()).sum()
    };
    longest.table.names().into_iter().find(names_points)
}
