//! Seeded random charts, in which no text may leave the picture or overlap other text.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use serde_json::{Value, json};

use crate::support::{svg, text_boxes};

const NAME: &str = "[A-Z][a-z]{0,11}( [A-Z]?[a-z]{1,9}){0,3}";
const LONG_TITLE: &str = "A title that says at some length what the chart is about";

/// The charts that [`Sample::chart`] makes.
const KINDS: [&str; 17] = [
    "bars",
    "labelled bars",
    "grouped bars",
    "stack",
    "shares",
    "waterfall",
    "lines",
    "inline names",
    "areas",
    "band",
    "colour bar",
    "size key",
    "cells",
    "second axis",
    "facets",
    "grid",
    "pie",
];

fn x_values() -> impl Strategy<Value = Vec<Value>> {
    let names = prop::collection::btree_set(NAME, 1..40);
    let numbers = (-12..13, -50i64..50, 1..60usize).prop_map(|(power, first, count)| {
        (0..count).map(|step| json!((first + step as i64) as f64 * 10f64.powi(power))).collect()
    });
    let dates = (1..28usize, 0..3usize).prop_map(|(count, unit)| {
        let date = |step: usize| {
            [format!("{}-01-01", 1990 + step), format!("2024-02-{:02}", step + 1), format!("2024-02-01T10:{step:02}")]
                [unit]
                .clone()
        };
        (0..count).map(|step| json!(date(step))).collect()
    });
    prop_oneof![names.prop_map(|names| names.into_iter().map(Value::from).collect()), numbers, dates]
}

/// A table with a row for each x in each group.
#[derive(Debug)]
struct Sample {
    xs: Vec<Value>,
    groups: Vec<String>,
    amounts: Vec<f64>,
    /// The name of the column of amounts, which axes and keys take as their title.
    column: String,
}

fn samples() -> impl Strategy<Value = Sample> {
    let groups = prop::collection::btree_set(NAME, 1..7);
    let column = "[a-z]{4,10}_of(_[a-z]{2,9}){1,5}";
    (x_values(), groups, prop::collection::vec(-1.0..4.0f64, 61), -6..13, column).prop_map(
        |(xs, groups, amounts, power, column)| Sample {
            xs,
            groups: groups.into_iter().collect(),
            amounts: amounts.iter().map(|amount| amount * 10f64.powi(power)).collect(),
            column,
        },
    )
}

impl Sample {
    fn rows(&self, group_count: usize) -> Value {
        let keys = self.groups.iter().take(group_count).flat_map(|group| self.xs.iter().map(move |x| (group, x)));
        let row = |((group, x), amount): ((&String, &Value), &f64)| {
            let weight = amount.abs();
            json!({"place": x, "group": group, &self.column: amount, "weight": weight})
        };
        keys.zip(self.amounts.iter().cycle()).map(row).collect()
    }

    fn chart(&self, kind: &str) -> Value {
        let (one, all, column) = (self.rows(1), self.rows(usize::MAX), &self.column);
        let chart = |rows: &Value, marks: Value| json!({"type": "chart", "data": rows, "x": "place", "y": column, "children": marks});
        let with = |mut node: Value, key: &str, value: Value| {
            node[key] = value;
            node
        };
        let (bar, series) = (json!({"type": "bar"}), |mark: &str| json!({"type": mark, "series": "group"}));
        let labelled = |node: Value, template: &str| with(node, "labels", json!(template));
        let stack = |layers: Value| json!({"type": "stack", "children": [layers]});
        match kind {
            "bars" => chart(&one, json!([bar])),
            "labelled bars" => chart(&one, json!([labelled(bar, "{y:$.3s}")])),
            "grouped bars" => chart(&all, json!([series("bar")])),
            "stack" => chart(&all, json!([labelled(stack(series("bar")), "{y:.2s}")])),
            "shares" => {
                let layers = with(labelled(series("bar"), "{percent:.0%}"), "y", json!("weight"));
                chart(&all, json!([with(stack(layers), "normalize", json!(true))]))
            }
            "waterfall" => chart(&one, json!([with(labelled(bar, "{y:.2s}"), "waterfall", json!(true))])),
            "lines" => chart(&all, json!([series("line")])),
            "inline names" => with(self.chart("lines"), "legend", json!("inline")),
            "areas" => chart(&all, json!([stack(series("area"))])),
            "band" => {
                let range = [&self.xs[self.xs.len() / 3], &self.xs[self.xs.len() / 2]];
                let band = json!({"type": "annotation", "datum": {"x": range}, "title": self.groups[0]});
                chart(&all, json!([series("line"), band]))
            }
            "colour bar" => chart(&all, json!([{"type": "scatter", "color": column}])),
            "size key" => chart(&all, json!([{"type": "scatter", "size": "weight", "color": "group"}])),
            "cells" => chart(&all, json!([{"type": "cell", "y": "group", "color": column, "labels": "{color:.2s}"}])),
            "second axis" => chart(&one, json!([bar, {"type": "line", "y": "weight", "axis": "y2"}])),
            "facets" => with(chart(&all, json!([{"type": "line"}])), "facet", json!("group")),
            "grid" => json!({"type": "grid", "columns": 2, "children": [self.chart("bars"), self.chart("lines")]}),
            _ => json!({"type": "pie", "data": one, "x": "place", "y": "weight"}),
        }
    }
}

fn check(spec: &Value) -> Result<(), TestCaseError> {
    let picture = svg(&spec.to_string());
    prop_assert!(!picture.contains("NaN"));
    prop_assert_eq!(text_boxes::collision(&picture, 0.0), None, "{}", spec);
    Ok(())
}

proptest! {
    #![proptest_config(Config { cases: 200, rng_seed: RngSeed::Fixed(7), failure_persistence: None, max_shrink_iters: 0, ..Config::default() })]

    #[test]
    fn no_text_leaves_the_picture_or_overlaps(
        xs in x_values(),
        ys in prop::collection::vec(-1.0..4.0f64, 60),
        power in -12..16,
        kind in prop::sample::select(&["bar", "line", "area", "scatter", "pie", "polar"][..]),
        theme in prop::sample::select(&["clean", "material", "grayscale", "dark"][..]),
        (horizontal, titled) in any::<(bool, bool)>(),
        (width, height) in (320..1000, 240..700),
    ) {
        let is_round = matches!(kind, "pie" | "polar");
        let ys = ys.iter().map(|y| if is_round { y.abs() } else { *y } * 10f64.powi(power));
        let data: Value = xs.into_iter().zip(ys).map(|(x, y)| json!({"x": x, "y": y})).collect();
        let mut spec = match kind {
            "pie" => json!({"type": "pie", "data": data}),
            "polar" => json!({"type": "chart", "polar": true, "children": [{"type": "bar", "data": data}]}),
            _ => json!({"type": "chart", "horizontal": horizontal, "children": [{"type": kind, "name": "Sales", "data": data}]}),
        };
        (spec["theme"], spec["width"], spec["height"]) = (json!(theme), json!(width), json!(height));
        if titled && kind != "polar" {
            (spec["title"], spec["legend"]) = (json!(LONG_TITLE), json!(true));
        }
        check(&spec)?;
    }

    #[test]
    fn no_text_leaves_the_picture_or_overlaps_in_version_2(
        sample in samples(),
        kind in prop::sample::select(&KINDS[..]),
        theme in prop::sample::select(&["light", "dark"][..]),
        (horizontal, titled, noted) in any::<(bool, bool, bool)>(),
        (width, height) in prop_oneof![Just((360, 240)), (320..1000, 240..700)],
    ) {
        let mut spec = sample.chart(kind);
        (spec["version"], spec["theme"]) = (json!(2), json!(theme));
        (spec["width"], spec["height"]) = (json!(width), json!(height));
        if spec["type"] == "chart" {
            spec["horizontal"] = json!(horizontal);
        }
        if titled {
            spec["title"] = json!(LONG_TITLE);
        }
        if noted {
            spec["note"] = json!("Source: a survey of some two thousand households");
        }
        check(&spec)?;
    }
}
