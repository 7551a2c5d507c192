//! What box plots and candlesticks share: several named values at one x, each with a label beside it.

use std::rc::Rc;

use kurbo::{Point, Vec2};

use super::labels;
use super::labels::Labels;
use super::plotted::Plotted;
use crate::component::{Environment, Part, PlotChild, ResolvedChild, accessor, read};
use crate::coord::Side;
use crate::data::{Channel, Series, Table};
use crate::diagnostic::{Diagnostic, Result};
use crate::format;
use crate::value::{Map, Value, map};

/// The width of whiskers and wicks under `fit`.
pub const FITTED_LINE_WIDTH: f64 = 1.5;

/// One of the values that each datum has, such as its median.
pub struct Level {
    /// Its accessor prop, and its usual column.
    pub name: &'static str,
    /// The field of the series that holds it.
    pub field: &'static str,
    /// The target is also the prop with the text, and the part of `style`.
    pub labels: Part,
}

/// Declares the [`Level`] with this name.
macro_rules! level {
    ($name:literal) => {
        $crate::mark::levels::Level {
            name: $name,
            field: concat!("_", $name),
            labels: $crate::component::Part {
                target: concat!($name, "Labels"),
                slot: concat!($name, "LabelComponent"),
                default: $crate::draw::label,
            },
        }
    };
}
pub(super) use level;

/// Reads a column for each level, as the fields of a series whose y is that of the level `main`.
pub fn read(env: &Environment, props: &Map, table: Rc<Table>, levels: &[Level], main: usize) -> Result<Series> {
    let column = |level: &Level| {
        accessor::quantities(env, props, level.name, &table)?
            .ok_or_else(|| accessor::no_column_for(level.name, &table.names()))
    };
    let columns = levels.iter().map(column).collect::<Result<Vec<Channel>>>()?;
    let taken: Vec<&str> = levels.iter().map(|level| props.text(level.name).unwrap_or(level.name)).collect();
    let x = read::places(env, props, &table, &taken)?;
    let mut series = Series::new(table, x, columns[main].clone());
    levels.iter().zip(&columns).for_each(|(level, column)| series.set_numbers(level.field, column));
    Ok(series)
}

/// Warns of the first datum whose `lower` level lies above its `upper` one, as happens when columns are mixed up.
pub fn warn_of_disorder(env: &Environment, series: &Series, lower: &Level, upper: &Level) {
    let mut pairs = series.numbers(lower.field).iter().zip(series.numbers(upper.field));
    if let Some(index) = pairs.position(|(lower, upper)| lower > upper) {
        let [low, high] = [lower, upper].map(|level| format::plain(&series.field(index, level.field)));
        let message =
            format!("`{}` is {low} in row {}, which is above its `{}` of {high}", lower.name, index + 1, upper.name);
        env.warnings.push(series.at_datum(index, Diagnostic::warning(message).hint("are two columns swapped?")));
    }
}

/// A mark with levels, once its scales are finished.
pub struct Levelled {
    pub plotted: Plotted,
    levels: &'static [Level],
    /// Those of each level.
    labels: Vec<Labels>,
}

/// Where a label stands.
pub struct LabelPlace {
    pub at: Point,
    pub shift: Vec2,
    pub side: Side,
}

impl Levelled {
    pub fn new(env: &Environment, leaf: &ResolvedChild, levels: &'static [Level]) -> Result<Levelled> {
        let mut plotted = Plotted::cartesian(env, leaf)?;
        let prints_all = plotted.props.get("labels").as_bool() == Some(true);
        let labels_of = |level: &Level| {
            let (key, own) = (level.labels.target, plotted.props.get(level.labels.target));
            let is_raw = env.quirks.raw_statistic_labels;
            match own.as_bool() == Some(true) || (prints_all && (own.is_nil() || is_raw)) {
                true => Ok(Labels::of_field(level.field, !is_raw)),
                false => Labels::new(&plotted.props, key, &plotted.series, None),
            }
        };
        let labels = levels.iter().map(labels_of).collect::<Result<_>>()?;
        if prints_all {
            plotted.labels = Labels::new(&Map::new(), "labels", &plotted.series, Some("label"))?;
        }
        Ok(Levelled { plotted, levels, labels })
    }

    /// The level whose labels have this target, and those labels.
    fn labelled(&self, target: &str) -> Option<(&'static Level, &Labels)> {
        self.levels.iter().zip(&self.labels).find(|(level, _)| level.labels.target == target)
    }

    /// The level whose labels have this target.
    pub fn level_labelled(&self, target: &str) -> Option<&'static Level> {
        self.labelled(target).map(|(level, _)| level)
    }

    /// The pixel of one level of a datum.
    pub fn point(&self, index: usize, level: &Level) -> Point {
        let Plotted { series, frame, .. } = &self.plotted;
        frame.project(series.plotted_x(index), series.number(index, level.field))
    }

    /// Whether an element is drawn: its datum is whole and partly in the domain, and if it is a label it has text.
    pub fn is_drawn(&self, target: &str, index: usize, props: &Map) -> bool {
        let Plotted { series, frame, .. } = &self.plotted;
        let ([left, right], [bottom, top]) = (frame.x.extent(), frame.y.extent());
        let values = || self.levels.iter().map(|level| series.number(index, level.field));
        let is_label = target == labels::PART.target || self.labelled(target).is_some();
        (left..=right).contains(&series.x[index])
            && values().any(|value| value >= bottom)
            && values().any(|value| value <= top)
            && self.levels.iter().all(|level| self.point(index, level).is_finite())
            && (!is_label || labels::has_text(props))
    }

    pub fn is_dormant(&self, target: &str) -> bool {
        match self.labelled(target) {
            Some((level, labels)) => labels.are_dormant(self.plotted.props.get(level.labels.slot)),
            None => target == labels::PART.target && self.plotted.labels_are_dormant(),
        }
    }

    /// The side that `labelOrientation` gives the labels of this name, if it gives one.
    pub fn stated_side(&self, name: &str) -> Option<Side> {
        let stated = self.plotted.props.get("labelOrientation");
        stated.as_str().or(stated.get(name).as_str()).and_then(Side::parse)
    }

    /// The side on which labels lie unless one is stated.
    pub fn usual_side(&self) -> Side {
        if self.plotted.frame.horizontal { Side::Top } else { Side::Right }
    }

    /// The props of a label. `place` gets the padding of its style.
    pub fn label(
        &self,
        env: &Environment,
        part: &Part,
        index: usize,
        style: &Value,
        place: impl FnOnce(f64) -> LabelPlace,
    ) -> Result<Map> {
        let plotted = &self.plotted;
        let labels = self.labelled(part.target).map_or(&plotted.labels, |(_, labels)| labels);
        let own = map! {
            "text" => labels.text(&plotted.series, index, &map! { "childName" => plotted.name.clone() })?,
            "datum" => plotted.series.datum(index),
            "index" => index,
            "style" => style,
            "angle" => style.get("angle"),
        };
        let props = plotted.label_element(env, part.slot, own);
        let LabelPlace { at, shift, side } =
            place(env.evaluate(style.get("padding"), &props)?.as_number().unwrap_or(0.0));
        let [text_anchor, vertical_anchor] = side.anchors();
        let placed = map! {
            "x" => at.x,
            "y" => at.y,
            "dx" => shift.x,
            "dy" => shift.y,
            "orientation" => side.name(),
            "textAnchor" => style.get("textAnchor").or(&text_anchor.into()),
            "verticalAnchor" => style.get("verticalAnchor").or(&vertical_anchor.into()),
        };
        Ok(placed.over(&props))
    }
}

/// The [`Elements`](crate::component::Elements) methods of a mark that keeps its [`Levelled`] in the field `levelled`.
macro_rules! elements_of_levels {
    () => {
        $crate::mark::plotted::element_for_each_datum!(levelled.plotted);

        fn is_drawn(&self, target: &str, index: usize, props: &$crate::value::Map) -> bool {
            self.levelled.is_drawn(target, index, props)
        }

        fn is_dormant(&self, target: &str) -> bool {
            self.levelled.is_dormant(target)
        }
    };
}
pub(super) use elements_of_levels;

/// Hands the user's style for several parts at once to each of them, where a built-in theme would hide it.
pub fn spread_style(env: &Environment, member: &mut PlotChild, shared: &str, parts: &[&'static str]) {
    let shared = member.props.map("style").map(shared);
    for part in parts {
        let mut style = member.props.map("style").map(part);
        let is_open = |key: &str, value: &Value| !value.is_nil() && !member.is_user_set(env, &["style", part, key]);
        shared.entries().iter().filter(|it| is_open(&it.key, &it.value)).for_each(|entry| style.insert(entry.clone()));
        member.set(&["style", part], style);
    }
}
