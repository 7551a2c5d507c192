//! Candlesticks.

use std::rc::Rc;

use super::levels::{LabelPlace, Level, Levelled, elements_of_levels, level};
use super::plotted::Plotted;
use super::{labels, levels};
use crate::component::{
    Band, Category, Coloring, ComponentDef, Elements, Environment, Footprint, MarkDef, Part, PlotChild, PlotSummary,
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
    category: Category::Mark(&MarkDef {
        read,
        extent,
        footprint: Footprint::Band(Band { width_prop: "candleWidth", share: 0.85, other_widths: &[] }),
        coloring: Coloring::Theme,
        fit_style,
        ..MarkDef::PLAIN
    }),
    create_elements: |env, leaf| Ok(Box::new(Candlestick { levelled: Levelled::new(env, leaf, &LEVELS)? })),
};

const CLOSE: Level = level!("close");
const OPEN: Level = level!("open");
const LOW: Level = level!("low");
const HIGH: Level = level!("high");
/// The first is the datum's y.
const LEVELS: [Level; 4] = [CLOSE, OPEN, LOW, HIGH];

const CANDLES: Part = Part { target: "data", slot: "dataComponent", default: draw::candle };

const SAMPLE_DAYS: u32 = 8;
const DEFAULT_RATIO: f64 = 0.5;
/// The room that a lone candle takes its share of, in pixels.
const LONE_ROOM: f64 = 8.0;
const THINNEST: f64 = 1.0;

fn sample_row(day: u32) -> Value {
    let (x, low) = (CivilTime::date(2016, 7, 1).to_ms() + f64::from(day) * DAY, f64::from(day) * 5.0);
    map! { "x" => Value::Date(x), "low" => low, "open" => low + 5.0, "close" => low + 10.0, "high" => low + 15.0 }
        .into()
}

fn read(env: &Environment, props: &Map, table: Rc<Table>) -> Result<Series> {
    let series = levels::read(env, props, table, &LEVELS, 0)?;
    levels::warn_of_disorder(env, &series, &LOW, &HIGH);
    Ok(series)
}

fn extent(series: &Series, axis: Dim) -> Option<[f64; 2]> {
    match axis {
        Dim::X => series.x.extent(),
        Dim::Y => series.extent_of(&[LOW.field, HIGH.field]),
    }
}

struct Candlestick {
    levelled: Levelled,
}

impl Candlestick {
    fn style(&self, env: &Environment, index: usize) -> Map {
        let Plotted { props, series, .. } = &self.levelled.plotted;
        if props.flag("disableInlineStyles") {
            return Map::new();
        }
        let fell = series.number(index, OPEN.field) > series.number(index, CLOSE.field);
        let (trend, usual) = if fell { ("negative", "#252525".into()) } else { ("positive", "#ffffff".into()) };
        let themed = env.theme_of(props).get(DEF.name).get("candleColors").get(trend);
        let style = props.map("style").map("data");
        let fill = style.get("fill").or(props.get("candleColors").get(trend)).or(themed).or(&usual).clone();
        let stroke = match style.text("stroke") {
            Some("none" | "transparent") => fill.clone(),
            _ => style.get("stroke").or(&"black".into()).clone(),
        };
        style.with("fill", fill).with("stroke", stroke)
    }

    fn candle(&self, env: &Environment, index: usize) -> Result<Map> {
        let plotted @ Plotted { props, series, frame, .. } = &self.levelled.plotted;
        let pixel = |level: &Level| (level.name, frame.y.scale.apply(series.number(index, level.field)).into());
        let own = LEVELS.iter().map(pixel).collect::<Map>().over(&map! {
            "x" => frame.x.scale.apply(series.plotted_x(index)),
            "datum" => series.datum(index),
            "index" => index,
            "style" => self.style(env, index),
        });
        let candle = plotted.element(own, &["candleRatio", "wickStrokeWidth", "labelOrientation"]);
        let stated = env.evaluate(props.get("candleWidth"), &candle)?.as_number().filter(|width| *width > 0.0);
        Ok(candle.with("candleWidth", stated.unwrap_or_else(|| self.usual_width())))
    }

    /// A share of the room that each candle would have if there were two more.
    fn usual_width(&self) -> f64 {
        let Plotted { props, series, frame, .. } = &self.levelled.plotted;
        let [start, end] = frame.x.scale.range;
        let room = if series.len() < 2 { LONE_ROOM } else { (end - start).abs() / (series.len() + 2) as f64 };
        (room * props.number("candleRatio").filter(|ratio| *ratio > 0.0).unwrap_or(DEFAULT_RATIO)).max(THINNEST)
    }

    fn label_style(&self, env: &Environment, part: &Part) -> Value {
        let plotted = &self.levelled.plotted;
        let [own, shared] =
            [part.target, "labels"].map(|part| plotted.style(part).as_map().cloned().unwrap_or_default());
        // In Victory the theme's `labels` come between a level's own style and the shared one.
        let is_themed = part.target != labels::PART.target && !plotted.props.flag("disableInlineStyles");
        let themed = env.theme_of(&plotted.props).get(DEF.name).get("style").get("labels").as_map();
        own.over(themed.filter(|_| is_themed).unwrap_or(&shared)).over(&shared).into()
    }

    /// The label of one level, or of the whole candle.
    fn label(&self, env: &Environment, level: Option<&Level>, index: usize) -> Result<Map> {
        let (levelled, part) = (&self.levelled, level.map_or(&labels::PART, |level| &level.labels));
        let of_slot = levelled.plotted.props.get(part.slot).get("orientation").as_str().and_then(Side::parse);
        let stated = of_slot.or(levelled.stated_side(level.map_or(part.target, |level| level.name)));
        let side = stated.unwrap_or(levelled.usual_side());
        let body_middle = || levelled.point(index, &OPEN).midpoint(levelled.point(index, &CLOSE));
        let at = level.map_or_else(body_middle, |level| levelled.point(index, level));
        let width = self.candle(env, index)?.number("candleWidth").unwrap_or(0.0);
        levelled.label(env, part, index, &self.label_style(env, part), |padding| {
            let distance = match side.is_upright() == levelled.usual_side().is_upright() {
                true => width / 2.0 + padding,
                false if padding == 0.0 => 1.0,
                false => padding,
            };
            LabelPlace { at, shift: side.point(0.0, side.outward() * distance).to_vec2(), side }
        })
    }
}

impl Elements for Candlestick {
    elements_of_levels!();

    fn parts(&self) -> &'static [Part] {
        &[CANDLES, CLOSE.labels, OPEN.labels, LOW.labels, HIGH.labels, labels::PART]
    }

    fn props(&self, env: &Environment, target: &str, index: usize) -> Result<Map> {
        match target == CANDLES.target {
            true => self.candle(env, index),
            false => self.label(env, self.levelled.level_labelled(target), index),
        }
    }
}

fn fit_style(env: &Environment, member: &mut PlotChild, _: PlotSummary) {
    levels::spread_style(env, member, "labels", &["openLabels", "closeLabels", "highLabels", "lowLabels"]);
    // A candle with no outline would vanish when it closes where it opened. A stroke of `none` takes its fill.
    if member.resolved_props(env).get("style").get("data").get("strokeWidth").as_number() == Some(0.0) {
        member.set_default(env, &["style", "data", "stroke"], "none");
        member.set_default(env, &["style", "data", "strokeWidth"], 1.0);
        member.set_default(env, &["wickStrokeWidth"], levels::FITTED_LINE_WIDTH);
    }
}
