//! The `area` mark: one filled shape between the data and the baseline.

use super::continuous::{self, Continuous};
use super::labels;
use crate::component::{
    Category, ComponentDef, Environment, Footprint, MarkDef, MarkEntrance, Part, PlotChild, PlotSummary, RepeatedRows,
    SeriesDef,
};
use crate::draw;

pub const DEF: ComponentDef = ComponentDef {
    name: "area",
    role: "area",
    theme_sections: |_| &["area"],
    defaults: continuous::defaults,
    category: Category::Mark(&MARK),
    create_elements: |env, child| Ok(Box::new(Continuous::new(env, child, PARTS)?)),
};

const MARK: MarkDef = MarkDef {
    channels: &["x", "y", "y0", "color"],
    continuous: true,
    repeated_rows: RepeatedRows::Summed,
    from_baseline: true,
    footprint: Footprint::Area,
    entrance: MarkEntrance::Trace,
    series: Some(SeriesDef::OVERLAID),
    fit_style,
    ..MarkDef::PLAIN
};

const PARTS: &[Part] = &[Part { target: "data", slot: "dataComponent", default: draw::area }, labels::PART];

fn fit_style(env: &Environment, area: &mut PlotChild, plot: PlotSummary) {
    continuous::fit_style(env, area, plot);
    // With no stroke of its own an area is outlined on all sides, and not only along its values.
    let fill = area.resolved_props(env).get("style").get("data").get("fill").clone();
    area.set_default(env, &["style", "data", "stroke"], fill);
    area.set_faint_style(env, &[("fillOpacity", 0.18), ("strokeWidth", 0.0)]);
    area.set_default(env, &["style", "data", "strokeWidth"], if area.is_stacked { 0.5 } else { 1.5 });
    area.set_default(env, &["style", "data", "fillOpacity"], if area.is_stacked { 0.9 } else { 0.35 });
}
