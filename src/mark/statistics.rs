//! What box plots and candlesticks share: several named values at one x, each with a label beside it.

use std::rc::Rc;

use kurbo::{Point, Vec2};

use super::labels::{self, Labels};
use super::scaled::ScaledMark;
use crate::component::{Environment, Part, PlotChild, ResolvedChild, accessor, read};
use crate::coord::{Dim, Side};
use crate::data::{Channel, Series, Table};
use crate::diagnostic::{Diagnostic, Result};
use crate::format;
use crate::value::{Map, Value, map};

/// The width of whiskers and wicks under `fit`.
pub const FITTED_LINE_WIDTH: f64 = 1.5;

/// One of the named values that each datum has, such as its median or its closing price.
pub struct Statistic {
    /// The name of its accessor prop, and of its default column.
    pub name: &'static str,
    /// The field of the series that holds it.
    pub field: &'static str,
    /// Its labels. The part's target also names the prop that holds their text, and their key in `style`.
    pub labels: Part,
}

/// Declares the [`Statistic`] with this name.
macro_rules! statistic {
    ($name:literal) => {
        $crate::mark::statistics::Statistic {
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
pub(super) use statistic;

/// Reads a column for each statistic into the fields of a series. The statistic at index `main` is the series' y.
pub fn read(env: &Environment, props: &Map, table: Rc<Table>, statistics: &[Statistic], main: usize) -> Result<Series> {
    let column = |statistic: &Statistic| {
        accessor::quantities(env, props, statistic.name, &table)?
            .ok_or_else(|| accessor::no_column_for(statistic.name, &table.names()))
    };
    let columns = statistics.iter().map(column).collect::<Result<Vec<Channel>>>()?;
    let taken: Vec<&str> =
        statistics.iter().map(|statistic| props.text(statistic.name).unwrap_or(statistic.name)).collect();
    let x = read::x_channel(env, props, &table, &taken)?;
    let mut series = Series::new(table, x, columns[main].clone());
    statistics.iter().zip(&columns).for_each(|(statistic, column)| series.set_numbers(statistic.field, column));
    Ok(series)
}

/// Warns of the first datum whose `lower` statistic is above its `upper` one, as happens when columns are swapped.
pub fn warn_if_inverted(env: &Environment, series: &Series, lower: &Statistic, upper: &Statistic) {
    let mut pairs = series.numbers(lower.field).iter().zip(series.numbers(upper.field));
    if let Some(index) = pairs.position(|(lower, upper)| lower > upper) {
        let [low, high] = [lower, upper].map(|statistic| format::plain(&series.field(index, statistic.field)));
        let message =
            format!("`{}` is {low} in row {}, which is above its `{}` of {high}", lower.name, index + 1, upper.name);
        env.warnings.push(series.at_datum(index, Diagnostic::warning(message).hint("are two columns swapped?")));
    }
}

/// A box plot or a candlestick with finished scales.
pub struct StatisticsMark {
    pub mark: ScaledMark,
    statistics: &'static [Statistic],
    /// The label texts of each statistic, in the same order.
    labels: Vec<Labels>,
}

/// The position of a label: its anchor point, its offset from that, and the side that it lies on.
pub struct LabelPosition {
    pub at: Point,
    pub shift: Vec2,
    pub side: Side,
}

impl StatisticsMark {
    pub fn new(env: &Environment, child: &ResolvedChild, statistics: &'static [Statistic]) -> Result<StatisticsMark> {
        let mut mark = ScaledMark::cartesian(env, child)?;
        let prints_all = mark.props.get("labels").as_bool() == Some(true);
        let labels_of = |statistic: &Statistic| {
            let (key, own) = (statistic.labels.target, mark.props.get(statistic.labels.target));
            let is_raw = env.quirks.raw_statistic_labels;
            match own.as_bool() == Some(true) || (prints_all && (own.is_nil() || is_raw)) {
                true => Ok(Labels::of_field(statistic.field, !is_raw, &mark.numbers)),
                false => Labels::new(&mark.props, key, &mark.series, None, &mark.numbers),
            }
        };
        let labels = statistics.iter().map(labels_of).collect::<Result<_>>()?;
        if prints_all {
            mark.labels = Labels::new(&Map::new(), "labels", &mark.series, Some("label"), &mark.numbers)?;
        }
        Ok(StatisticsMark { mark, statistics, labels })
    }

    /// The statistic whose labels have this target, and their texts.
    fn labels_for(&self, target: &str) -> Option<(&'static Statistic, &Labels)> {
        self.statistics.iter().zip(&self.labels).find(|(statistic, _)| statistic.labels.target == target)
    }

    /// The statistic whose labels have this target.
    pub fn statistic_for(&self, target: &str) -> Option<&'static Statistic> {
        self.labels_for(target).map(|(statistic, _)| statistic)
    }

    /// The position of one statistic of a datum, in pixels.
    pub fn point(&self, index: usize, statistic: &Statistic) -> Point {
        let ScaledMark { series, frame, .. } = &self.mark;
        frame.project(series.plotted_x(index), series.number(index, statistic.field))
    }

    /// As [`StatisticsMark::point`], but no further than the edge at which the mark is clipped.
    pub fn visible_point(&self, index: usize, statistic: &Statistic) -> Point {
        let ScaledMark { series, frame, .. } = &self.mark;
        frame.project(series.plotted_x(index), self.mark.cropped(Dim::Y, series.number(index, statistic.field)))
    }

    /// Whether an element is drawn: its datum has every statistic and is partly in the domain, and if it is the label
    /// of a statistic it has text and that statistic is not clipped away.
    pub fn is_visible(&self, target: &str, index: usize, props: &Map) -> bool {
        let ScaledMark { series, frame, .. } = &self.mark;
        let ([left, right], [bottom, top]) = (frame.x.extent(), frame.y.extent());
        let values = || self.statistics.iter().map(|statistic| series.number(index, statistic.field));

        (left..=right).contains(&series.x[index])
            && values().any(|value| value >= bottom)
            && values().any(|value| value <= top)
            && self.statistics.iter().all(|statistic| self.point(index, statistic).is_finite())
            && self.statistic_for(target).is_none_or(|statistic| {
                labels::has_text(props) && self.visible_point(index, statistic) == self.point(index, statistic)
            })
    }

    pub fn is_dormant(&self, target: &str) -> bool {
        match self.labels_for(target) {
            Some((statistic, labels)) => labels.are_dormant(self.mark.props.get(statistic.labels.slot)),
            None => target == labels::PART.target && self.mark.labels_are_dormant(),
        }
    }

    /// The side that `labelOrientation` gives the labels of this name, if it gives one.
    pub fn given_side(&self, name: &str) -> Option<Side> {
        let given = self.mark.props.get("labelOrientation");
        given.as_str().or(given.get(name).as_str()).and_then(Side::parse)
    }

    /// The side on which labels lie by default.
    pub fn default_side(&self) -> Side {
        if self.mark.frame.horizontal { Side::Top } else { Side::Right }
    }

    /// The props of a label. `place` gets the padding of its style.
    pub fn label(
        &self,
        env: &Environment,
        part: &Part,
        index: usize,
        style: &Value,
        place: impl FnOnce(f64) -> LabelPosition,
    ) -> Result<Map> {
        let mark = &self.mark;
        let labels = self.labels_for(part.target).map_or(&mark.labels, |(_, labels)| labels);
        let own = map! {
            "text" => labels.text(&mark.series, index, &map! { "childName" => mark.name.clone() })?,
            "datum" => mark.series.datum(index),
            "index" => index,
            "style" => style,
            "angle" => style.get("angle"),
        };
        let props = mark.label_element(env, part.slot, own);
        let LabelPosition { at, shift, side } =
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
        Ok(mark.unclipped(placed.over(&props)))
    }
}

/// Copies the user's `shared` style into each of `parts`, where a built-in theme's style for the part would otherwise
/// override it.
pub fn spread_style(env: &Environment, child: &mut PlotChild, shared: &str, parts: &[&'static str]) {
    let shared = child.props.map("style").map(shared);
    for part in parts {
        let mut style = child.props.map("style").map(part);
        let is_unset = |key: &str, value: &Value| !value.is_nil() && !child.is_user_set(env, &["style", part, key]);
        shared.entries().iter().filter(|it| is_unset(&it.key, &it.value)).for_each(|entry| style.insert(entry.clone()));
        child.set(&["style", part], style);
    }
}
