//! The `line` mark: one curve through the data.

use super::continuous::{self, Continuous};
use super::labels;
use crate::component::{Category, Coloring, ComponentDef, MarkDef, MarkEntrance, Part, SeriesDef};
use crate::draw;

pub const DEF: ComponentDef = ComponentDef {
    name: "line",
    role: "line",
    theme_sections: |_| &["line"],
    defaults: continuous::defaults,
    category: Category::Mark(&MARK),
    create_elements: |env, child| Ok(Box::new(Continuous::new(env, child, PARTS)?)),
};

/// A line with more points than this takes the theme's `denseLineWidth`.
const DENSE_POINTS: usize = 500;

const MARK: MarkDef = MarkDef {
    channels: &["x", "y", "y0", "color"],
    continuous: true,
    coloring: Coloring::Series("stroke"),
    entrance: MarkEntrance::Trace,
    series: Some(SeriesDef::OVERLAID),
    legend_symbol: |props| props.get("legendSymbol").or(&"circle".into()).clone(),
    fit_style: |env, line, plot| {
        continuous::fit_style(env, line, plot);
        let is_smoothed = line.derived.source.as_ref().is_some_and(|source| source.is_smoothed);
        let is_dense = !is_smoothed && line.series.as_ref().is_some_and(|series| series.len() > DENSE_POINTS);
        if let Some(width) = env.theme_of(&line.props).number("denseLineWidth").filter(|_| is_dense) {
            line.set_default(env, &["style", "data", "strokeWidth"], width);
        }
        line.set_faint_style(env, &[("strokeOpacity", 0.35), ("strokeWidth", 1.0)]);
    },
    ..MarkDef::PLAIN
};

const PARTS: &[Part] = &[Part { target: "data", slot: "dataComponent", default: draw::curve }, labels::PART];
