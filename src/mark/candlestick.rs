//! The `candlestick` mark: a body from open to close, and wicks to low and high.

use std::rc::Rc;

use super::statistics::{LabelPosition, Statistic, StatisticsMark, statistic};

use super::per_datum::PerDatum;
use super::scaled::ScaledMark;
use super::{labels, statistics};
use crate::component::{
    Band, Category, Coloring, ComponentDef, Environment, Footprint, MarkDef, Part, PlotChild, PlotSummary,
};
use crate::coord::{Dim, Side};
use crate::data::{Series, Table};
use crate::diagnostic::Result;
use crate::draw;
use crate::format::{CivilTime, DAY};
use crate::value::{Map, Value, map};

pub const DEF: ComponentDef = ComponentDef {
    name: "candlestick",
    role: "candlestick",
    theme_sections: |_| &["candlestick"],
    defaults: || map! { "data" => (0..SAMPLE_DAYS).map(sample_row).collect::<Value>() },
    category: Category::Mark(&MARK),
    create_elements: |env, child| {
        let is_bare = !child.is_in_chart && child.derived.unthemed_style.is_empty();
        let skips_tooltip_style = is_bare && env.quirks.bare_candlestick_skips_tooltip_style;
        Ok(Box::new(Candlestick { stats: StatisticsMark::new(env, child, &STATISTICS)?, skips_tooltip_style }))
    },
};

const MARK: MarkDef = MarkDef {
    read,
    extent,
    listed_fields: &[OPEN.field, HIGH.field, LOW.field, CLOSE.field],
    channels: &["x", "open", "high", "low", "close"],
    footprint: Footprint::Band(Band { width_prop: "candleWidth", share: 0.85, other_widths: &[] }),
    coloring: Coloring::Theme,
    fit_style,
    has_ranges: true,
    ..MarkDef::PLAIN
};

const CLOSE: Statistic = statistic!("close");
const OPEN: Statistic = statistic!("open");
const LOW: Statistic = statistic!("low");
const HIGH: Statistic = statistic!("high");
/// The first is the datum's y.
const STATISTICS: [Statistic; 4] = [CLOSE, OPEN, LOW, HIGH];

const CANDLES: Part = Part { target: "data", slot: "dataComponent", default: draw::candle };

const SAMPLE_DAYS: u32 = 8;
const DEFAULT_RATIO: f64 = 0.5;
/// The space, in pixels, of which the only candle of a series takes its share.
const SINGLE_CANDLE_SPACE: f64 = 8.0;
const MIN_WIDTH: f64 = 1.0;

fn sample_row(day: u32) -> Value {
    let (x, low) = (CivilTime::date(2016, 7, 1).to_ms() + f64::from(day) * DAY, f64::from(day) * 5.0);
    map! { "x" => Value::Date(x), "low" => low, "open" => low + 5.0, "close" => low + 10.0, "high" => low + 15.0 }
        .into()
}

fn read(env: &Environment, props: &Map, table: Rc<Table>) -> Result<Series> {
    let series = statistics::read(env, props, table, &STATISTICS, 0)?;
    statistics::warn_if_inverted(env, &series, &LOW, &HIGH);
    Ok(series)
}

fn extent(series: &Series, dim: Dim) -> Option<[f64; 2]> {
    match dim {
        Dim::X => series.x.extent(),
        Dim::Y => series.extent_of(&[LOW.field, HIGH.field]),
    }
}

fn fit_style(env: &Environment, candlestick: &mut PlotChild, _: PlotSummary) {
    statistics::spread_style(env, candlestick, "labels", &["openLabels", "closeLabels", "highLabels", "lowLabels"]);
    // A candle with no outline would vanish when it closes where it opened. A stroke of `none` takes its fill.
    if candlestick.resolved_props(env).get("style").get("data").get("strokeWidth").as_number() == Some(0.0) {
        candlestick.set_default(env, &["style", "data", "stroke"], "none");
        candlestick.set_default(env, &["style", "data", "strokeWidth"], 1.0);
        candlestick.set_default(env, &["wickStrokeWidth"], statistics::FITTED_LINE_WIDTH);
    }
}

struct Candlestick {
    stats: StatisticsMark,
    skips_tooltip_style: bool,
}

impl Candlestick {
    fn style(&self, env: &Environment, index: usize) -> Map {
        let ScaledMark { props, series, .. } = &self.stats.mark;
        if props.flag("disableInlineStyles") {
            return Map::new();
        }
        let fell = series.number(index, OPEN.field) > series.number(index, CLOSE.field);
        let (trend, default) = if fell { ("negative", "#252525".into()) } else { ("positive", "#ffffff".into()) };
        let themed = env.theme_of(props).get(DEF.name).get("candleColors").get(trend);
        let style = props.map("style").map("data");
        let fill = style.get("fill").or(props.get("candleColors").get(trend)).or(themed).or(&default).clone();
        let stroke = match style.text("stroke") {
            Some("none" | "transparent") => fill.clone(),
            _ => style.get("stroke").or(&"black".into()).clone(),
        };
        style.with("fill", fill).with("stroke", stroke)
    }

    fn candle(&self, env: &Environment, index: usize) -> Result<Map> {
        let mark @ ScaledMark { props, series, frame, .. } = &self.stats.mark;
        let pixel =
            |statistic: &Statistic| (statistic.name, frame.y.scale.apply(series.number(index, statistic.field)).into());
        let own = STATISTICS.iter().map(pixel).collect::<Map>().over(&map! {
            "x" => frame.x.scale.apply(series.plotted_x(index)),
            "datum" => series.datum(index),
            "index" => index,
            "style" => self.style(env, index),
        });
        let candle = mark.element(own, &["candleRatio", "wickStrokeWidth", "labelOrientation"]);
        let given = env.evaluate(props.get("candleWidth"), &candle)?.as_number().filter(|width| *width > 0.0);
        Ok(candle.with("candleWidth", given.unwrap_or_else(|| self.default_width())))
    }

    /// The default width: a share of the space that each candle would have if there were two more.
    fn default_width(&self) -> f64 {
        let ScaledMark { props, series, frame, .. } = &self.stats.mark;
        let [start, end] = frame.x.scale.range;
        let space =
            if series.len() < 2 { SINGLE_CANDLE_SPACE } else { (end - start).abs() / (series.len() + 2) as f64 };
        (space * props.number("candleRatio").filter(|ratio| *ratio > 0.0).unwrap_or(DEFAULT_RATIO)).max(MIN_WIDTH)
    }

    fn label_style(&self, env: &Environment, part: &Part) -> Value {
        let mark = &self.stats.mark;
        let [own, shared] = [part.target, "labels"].map(|part| mark.style(part).as_map().cloned().unwrap_or_default());
        // In Victory the theme's `labels` come between a statistic's own style and the shared one.
        let is_themed = part.target != labels::PART.target && !mark.props.flag("disableInlineStyles");
        let theme_style = env.theme_of(&mark.props).map(DEF.name).map("style");

        let own = if is_themed && self.skips_tooltip_style { theme_style.map(part.target) } else { own };
        let themed = theme_style.get("labels").as_map();
        own.over(themed.filter(|_| is_themed).unwrap_or(&shared)).over(&shared).into()
    }

    /// The label of one statistic, or of the whole candle if that is `None`.
    fn label_of(&self, env: &Environment, statistic: Option<&Statistic>, index: usize) -> Result<Map> {
        let (stats, part) = (&self.stats, statistic.map_or(&labels::PART, |statistic| &statistic.labels));
        let slot_side = stats.mark.props.get(part.slot).get("orientation").as_str().and_then(Side::parse);
        let given = slot_side.or(stats.given_side(statistic.map_or(part.target, |statistic| statistic.name)));
        let side = given.unwrap_or(stats.default_side());
        let body_middle = || stats.visible_point(index, &OPEN).midpoint(stats.visible_point(index, &CLOSE));
        let at = statistic.map_or_else(body_middle, |statistic| stats.visible_point(index, statistic));
        let width = self.candle(env, index)?.number("candleWidth").unwrap_or(0.0);
        stats.label(env, part, index, &self.label_style(env, part), |padding| {
            let distance = match side.is_vertical() == stats.default_side().is_vertical() {
                true => width / 2.0 + padding,
                false if padding == 0.0 => 1.0,
                false => padding,
            };
            LabelPosition { at, shift: side.point(0.0, side.outward() * distance).to_vec2(), side }
        })
    }
}

impl PerDatum for Candlestick {
    fn mark(&self) -> &ScaledMark {
        &self.stats.mark
    }

    fn parts(&self) -> &'static [Part] {
        &[CANDLES, CLOSE.labels, OPEN.labels, LOW.labels, HIGH.labels, labels::PART]
    }

    fn element(&self, env: &Environment, target: &str, index: usize) -> Result<Map> {
        match target == CANDLES.target {
            true => self.candle(env, index),
            false => self.label_of(env, self.stats.statistic_for(target), index),
        }
    }

    fn label(&self, env: &Environment, index: usize) -> Result<Map> {
        self.label_of(env, None, index)
    }

    fn is_visible(&self, target: &str, index: usize, props: &Map) -> bool {
        self.stats.is_visible(target, index, props)
    }

    fn is_dormant(&self, target: &str) -> bool {
        self.stats.is_dormant(target)
    }
}
