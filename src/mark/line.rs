//! Lines.

use super::continuous::Continuous;
use super::{continuous, labels};
use crate::component::{Category, Coloring, ComponentDef, MarkDef, MarkEntrance, Part, SeriesDef};
use crate::draw;

const PARTS: &[Part] = &[Part { target: "data", slot: "dataComponent", default: draw::curve }, labels::PART];

pub const DEF: ComponentDef = ComponentDef {
    name: "line",
    role: "line",
    theme_sections: |_| &["line"],
    defaults: continuous::defaults,
    category: Category::Mark(&MarkDef {
        continuous: true,
        coloring: Coloring::Series("stroke"),
        entrance: MarkEntrance::Trace,
        series: Some(SeriesDef::OVERLAID),
        legend_symbol: |_| "circle".into(),
        fit_style: continuous::fit_style,
        ..MarkDef::PLAIN
    }),
    create_elements: |env, leaf| Ok(Box::new(Continuous::new(env, leaf, PARTS)?)),
};
