//! `top` and `sort`: which of a mark's categories or series are drawn, and in what order.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::TIMELINE;
use super::channel::{ChannelValues, MarkChannel};
use super::rows::MarkRows;
use crate::component::{Environment, MarkDef, Standings};
use crate::data::Column;
use crate::diagnostic::{Diagnostic, Result};
use crate::transform::{self, Groups, Key, SortOrder};
use crate::value::{Map, Name};

/// What a mark's `top` and `sort` ask for.
pub struct Ranking {
    top: Option<usize>,
    /// The name under which the rows outside the top are drawn, if they are.
    pub other: Option<Name>,
    order: SortOrder,
}

impl Ranking {
    /// `None` if the mark has neither prop.
    pub fn of(props: &Map) -> Option<Ranking> {
        let top = props.number("top").or(props.get("top").get("n").as_number()).map(|count| count as usize);
        let order = match props.text("sort") {
            Some("ascending") => SortOrder::Ascending,
            Some("name") => SortOrder::Name,
            None if top.is_none() => return None,
            _ => SortOrder::Descending,
        };
        Some(Ranking { top, other: props.get("top").get("other").as_str().map(Name::new), order })
    }

    /// Orders the categories of x, or the series if x is not categories. Returns the channel that it ordered, and
    /// the standings at each value of any timeline.
    pub fn apply(
        &self,
        env: &Environment,
        mark: &MarkDef,
        rows: &mut MarkRows,
    ) -> Result<(&'static str, Vec<Rc<Standings>>)> {
        let prop = ranked_channel(mark, rows)?;
        let Some(key) = rows.channel_mut(prop).and_then(|channel| channel.make_key()) else {
            return Ok((prop, Vec::new()));
        };
        *key = key.clone().into_categories();
        let key = key.clone();
        let names = key.names().map_or(&[][..], |names| names);
        let found = totals(&rows.clone().finished(false, &env.limits)?, prop, mark);
        let (key, standings) = match rows.key(TIMELINE) {
            Some(times) => self.at_each_value(&key, times, &found, prop == "x"),
            None => {
                let mut totals = vec![f64::NAN; names.len()];
                found.iter().for_each(|total| totals[total.category] = total.value);
                (key.reordered(&self.rank(names, &totals), self.other.clone()), Vec::new())
            }
        };
        if let Some(channel) = rows.channel_mut(prop) {
            channel.values = ChannelValues::Key(key);
        }
        Ok((prop, standings))
    }

    /// A real category that is called like the rest joins the rest.
    fn rank(&self, names: &[Name], totals: &[f64]) -> Vec<u32> {
        transform::rank(names, totals, self.top, self.order, |name| self.other.as_ref() == Some(name))
    }

    /// Ranks the categories anew at each value of a timeline. The key keeps those that are ever shown. In a race they
    /// keep their rows while they are out of the top, so that they count on as they enter and leave.
    fn at_each_value(&self, key: &Key, times: &Key, totals: &[Total], is_race: bool) -> (Key, Vec<Rc<Standings>>) {
        let names = key.names().map_or(&[][..], |names| names);
        let mut by_value = vec![Vec::new(); times.len()];
        totals.iter().filter(|total| !total.value.is_nan()).for_each(|total| by_value[total.time].push(total));
        let (mut kept, mut ever_shown, mut shown_at) = (Vec::new(), FxHashSet::default(), FxHashSet::default());
        let mut standings = Vec::new();
        for (present, time) in by_value.iter_mut().zip(0u32..) {
            present.sort_by_key(|total| total.category);
            let (own, totals): (Vec<Name>, Vec<f64>) =
                present.iter().map(|total| (names[total.category].clone(), total.value)).unzip();
            let order = self.rank(&own, &totals);
            for code in order.iter().map(|index| present[*index as usize].category as u32) {
                kept.extend(ever_shown.insert(code).then_some(code));
                shown_at.insert((time, code));
            }
            let other = self.other.clone().filter(|_| order.len() < own.len());
            let shown = order.iter().map(|index| own[*index as usize].clone()).chain(other).collect();
            let totals: FxHashMap<Name, f64> = own.into_iter().zip(totals).collect();
            standings.push(Rc::new(Standings { shown, totals }));
        }
        // A row that is out of the top takes one more code, which is not kept.
        let stays = |row: &(u32, u32)| (is_race && self.other.is_none()) || shown_at.contains(row);
        let rows = times.codes.iter().copied().zip(key.codes.iter().copied());
        let codes: Vec<u32> = rows.map(|row| if stays(&row) { row.1 } else { names.len() as u32 }).collect();
        let names: Vec<Name> =
            names.iter().cloned().chain(codes.contains(&(names.len() as u32)).then(|| "".into())).collect();
        let values = Column::Texts { codes: Rc::new((0..names.len() as u32).collect()), names: Rc::new(names) };
        (Key { codes: Rc::new(codes), values, ..*key }.reordered(&kept, self.other.clone()), standings)
    }
}

/// With no series to order, an x of numbers or dates becomes categories, unless a line would then run through them.
fn ranked_channel(mark: &MarkDef, rows: &MarkRows) -> Result<&'static str> {
    let x = rows.channel("x").filter(|x| x.summary().is_none());
    let has_categories = x.is_some_and(MarkChannel::has_categories);
    match rows.channel("series") {
        Some(_) if !has_categories => Ok("series"),
        _ if has_categories || rows.table.is_empty() || (x.is_some() && !mark.continuous) => Ok("x"),
        _ => Err(Diagnostic::error("`top` and `sort` order categories or series, and this mark has neither")
            .hint("give `x` a column of text, or split the rows with `series`")),
    }
}

/// The total of one category, at one value of any timeline.
struct Total {
    time: usize,
    category: usize,
    value: f64,
}

/// The total of the mark's values in each category of the channel `prop`, or its number of rows if those are not numbers.
fn totals(rows: &MarkRows, prop: &str, mark: &MarkDef) -> Vec<Total> {
    let (Some(key), times) = (rows.key(prop), rows.key(TIMELINE)) else { return Vec::new() };
    let groups = Groups::by(&Vec::from_iter([key].into_iter().chain(times)), rows.table.len(), |_| true);
    let by_group = match rows.channel(if mark.has_tiles() { "color" } else { "y" }).map(|y| &y.values) {
        Some(ChannelValues::Plain(Column::Numbers(ys) | Column::Dates(ys))) => groups.summarize(ys, mark.ranked_by),
        _ => groups.sizes(),
    };
    let total = |(row, value): (&u32, f64)| {
        let code = |key: &Key| key.codes[*row as usize] as usize;
        Total { time: times.map_or(0, code), category: code(key), value }
    };
    groups.first_rows.iter().zip(by_group).map(total).collect()
}
