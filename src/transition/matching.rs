//! Matches old children and data to new ones.

use crate::component::{MarkDef, ResolvedChild, name_of};
use crate::data::Series;
use crate::format;
use crate::interpolate::{JoinItem, join_by_index, join_by_key};
use crate::value::{Name, Value};

const KEY: &str = "key";

#[derive(PartialEq, Eq, Hash)]
enum Identity {
    Named(Name),
    Index(usize),
    Position([Name; 2]),
    /// The bits of a number or a date.
    X(u64),
}

/// Matches children by type and `name`, and unnamed ones in order.
pub fn match_children(old: &[ResolvedChild], new: &[ResolvedChild]) -> Vec<JoinItem> {
    let identity = |child: &ResolvedChild| {
        (child.def.name, name_of(&child.props), child.props.flag("dependentAxis"), child.derived.is_shading)
    };
    let [old, new] = [old, new].map(|children| children.iter().map(identity).collect::<Vec<_>>());
    join_by_key(&old, &new)
}

pub fn has_keys(series: &Series) -> bool {
    series.has_field(KEY) || series.has_field(Series::IDENTITY)
}

/// Matches data by `key`, then tiles by their x and y, then by category or as [`slides`] says if `by_name`, then by index.
///
/// The data of a line or a pie are connected: they cannot pass one another, and some must stay for the others to
/// shrink to. They are matched by index if their keys would break either rule.
pub fn match_data(old: &Series, new: &Series, mark: &MarkDef, by_name: bool) -> Vec<JoinItem> {
    let (connected, by_x) = (mark.continuous || mark.has_slices(), by_name && slides(old, new, mark));
    let by_name = by_name && [old, new].iter().all(|series| !series.x.categories().is_empty());
    // Data that are drawn in order of size change places, so they are known by the places of their rows.
    let by_place = [old, new].iter().any(|series| series.column(Series::PLACE).is_some());
    let by_position = [old, new].iter().all(|series| series.column(Series::TILE_REACH[0][0]).is_some());
    let has_holes = [old, new].iter().any(|series| series.column(Series::FILLED_INDEX).is_some());
    if !(by_name || by_x || by_place || by_position || has_holes || has_keys(old) && has_keys(new)) {
        return join_by_index(old.len(), new.len());
    }
    let identities = |series: &Series| -> Vec<Identity> {
        let identity = |index| match (
            series.field(index, Series::IDENTITY).or(&series.field(index, KEY)).clone(),
            series.x.original(index),
        ) {
            (Value::Text(key), _) => Identity::Named(key),
            (Value::Date(time), _) => Identity::Named(format::number(time).into()),
            (key, _) if !key.is_nil() => Identity::Named(format::plain(&key).into()),
            (_, x) if by_position => {
                Identity::Position([x, series.y.original(index)].map(|value| format::plain(&value).into()))
            }
            (_, Value::Text(name)) if by_name && !by_place => Identity::Named(name),
            _ if by_x => Identity::X(series.x[index].to_bits()),
            _ => Identity::Index(series.place(index)),
        };
        (0..series.len()).map(identity).collect()
    };
    let pairs = join_by_key(&identities(old), &identities(new));
    let staying = || pairs.iter().filter_map(|pair| pair.new_index().and(pair.old_index()));
    if connected && !(staying().next().is_some() && staying().is_sorted()) {
        return join_by_index(old.len(), new.len());
    }
    pairs
}

/// Whether the new data are the old ones seen through another window along x. A line needs one x in common. Points need
/// most, as they may share a few by chance, and these must have changed rows: otherwise the other points have moved.
fn slides(old: &Series, new: &Series, mark: &MarkDef) -> bool {
    let is_ordered = |series: &Series| series.x.categories().is_empty() && series.x.is_sorted_by(|a, b| a < b);
    if !(mark.continuous || mark.has_symbols()) || old.x == new.x || !is_ordered(old) || !is_ordered(new) {
        return false;
    }
    let new_row = |row: usize| new.x.binary_search_by(|x| x.total_cmp(&old.x[row])).ok();
    let shared = || (0..old.len()).filter_map(|row| Some([row, new_row(row)?]));
    if mark.continuous {
        return shared().next().is_some();
    }
    shared().count() > old.len().min(new.len()) / 2 && shared().any(|[from, to]| from != to)
}
