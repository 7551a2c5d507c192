//! The colours of the light and dark themes, which are merged over the clean theme.

use super::values;
use crate::value::{Map, Value, map};

/// A theme's colours, by the part that each plays.
pub struct Colors {
    background: &'static str,
    series: &'static [&'static str],
    /// Blue, cyan, green, yellow, orange, red, purple and teal.
    hues: [&'static str; 8],
    /// From the faintest to the strongest. Borders take the first, tick labels the fourth and other text the last.
    grays: [&'static str; 5],
    axis_line: &'static str,
    upper_quartile: &'static str,
    voronoi_fill: &'static str,
    flyout_fill: &'static str,
    flyout_stroke: &'static str,
}

/// The first six series were chosen to lie far apart in Oklab under each simulated colour blindness, with a contrast
/// of 3:1 or more. `tests/cli/charts/palettes.rs` measures that.
pub const LIGHT: Colors = Colors {
    background: "#FFFFFF",
    series: &[
        "#2F68CE", "#E2760E", "#0BA58B", "#B72A3A", "#A681E8", "#33366F", "#DE62A0", "#3F7420", "#1C9BDB", "#A5930E",
        "#6B3F22", "#7B7F88",
    ],
    hues: ["#2F68CE", "#1B9CC9", "#1F9D6B", "#BD8B00", "#E2760E", "#B72A3A", "#A681E8", "#0BA58B"],
    grays: ["#DFE2E7", "#B9BFC8", "#858D99", "#565E6B", "#1F242C"],
    axis_line: "#858D99",
    upper_quartile: "#2F68CE",
    voronoi_fill: "#DCE6F8",
    flyout_fill: "#FFFFFF",
    flyout_stroke: "#CDD2D9",
};

/// The dark counterpart of [`LIGHT`], whose series meet the same measures.
pub const LIGHT_ON_DARK: Colors = Colors {
    series: &[
        "#66A3F7", "#F59A42", "#3FD9C0", "#E0526B", "#8160D8", "#F5E27A", "#F7A8D0", "#7FB04A", "#A5E4FA", "#B8921F",
        "#A8765A", "#A9B2C0",
    ],
    hues: ["#66A3F7", "#52C7F0", "#4CCB8F", "#F5E27A", "#F59A42", "#E0526B", "#8160D8", "#3FD9C0"],
    grays: ["#3A4150", "#5B6477", "#8B94A7", "#AAB2C0", "#E6E9EF"],
    upper_quartile: "#66A3F7",
    ..CLEAN_ON_DARK
};

/// The dark counterpart of the clean theme's colours.
pub const CLEAN_ON_DARK: Colors = Colors {
    background: "#14171F",
    series: &["#5B9DFF", "#FF8A4C", "#4ADE80", "#FF5C85", "#AB7DFF", "#FFC53D", "#2DE0C8", "#BCC3D0"],
    hues: ["#5B9DFF", "#3DD0FF", "#4ADE80", "#FFC53D", "#FF8A4C", "#FF5C85", "#AB7DFF", "#2DE0C8"],
    grays: ["#3A4150", "#5B6477", "#8B94A7", "#BCC3D0", "#E6E9EF"],
    axis_line: "#7A8397",
    upper_quartile: "#3DD0FF",
    voronoi_fill: "#1E3256",
    flyout_fill: "#242936",
    flyout_stroke: "#4A5264",
};

impl Colors {
    /// The entries that give a theme these colours.
    pub fn entries(&self) -> Map {
        let list = |colors: &[&'static str]| colors.iter().copied().map(Value::from).collect::<Value>();
        let (colors, grays) = (list(self.series), list(&self.grays));
        let [blue, cyan, green, yellow, orange, red, purple, teal] = self.hues.map(Value::from);
        let [faintest, _, _, strong, strongest] = self.grays.map(Value::from);
        let [background, upper_quartile, voronoi_fill] =
            [self.background, self.upper_quartile, self.voronoi_fill].map(Value::from);
        let (text, muted, faint) = (values!({fill: strongest}), values!({fill: strong}), values!({stroke: faintest}));
        let line = map! { "stroke" => self.axis_line };
        let flyout = map! { "stroke" => self.flyout_stroke, "fill" => self.flyout_fill };
        let base = values!({colorScale: colors});
        let polar = values!({style: {axis: line, grid: faint, ticks: faint, tickLabels: muted}});
        let bar = values!({..base, style: {data: {fill: blue, fillOpacity: 0.85}, labels: text}});
        values!({
            background: background,
            palette: {
                colors: {
                    blue: blue, cyan: cyan, green: green, yellow: yellow, orange: orange, red: red, purple: purple,
                    teal: teal,
                },
                grayscale: grays,
                qualitative: colors,
            },
            label: text,
            chart: base,
            group: base,
            stack: base,
            axis: {..base, style: {axis: line, axisLabel: text, tickLabels: muted}},
            polarAxis: polar,
            polarDependentAxis: polar,
            area: {..base, style: {data: {fill: blue, fillOpacity: 0.6}, labels: text}},
            bar: bar,
            histogram: bar,
            boxplot: {
                ..base,
                style: {
                    max: line,
                    maxLabels: text,
                    median: {stroke: background},
                    medianLabels: text,
                    min: line,
                    minLabels: text,
                    q1: {fill: blue},
                    q1Labels: text,
                    q3: {fill: upper_quartile},
                    q3Labels: text,
                },
            },
            candlestick: {..base, style: {data: line, labels: text}, candleColors: {positive: green, negative: red}},
            errorbar: {..base, style: {data: {stroke: strong}, labels: text}},
            legend: {..base, style: {labels: text, title: text, border: faint}},
            line: {..base, style: {data: {stroke: blue}, labels: text}},
            pie: {
                ..base,
                style: {parent: {backgroundColor: background}, data: {stroke: background}, labels: muted},
            },
            scatter: {..base, style: {data: {fill: blue}, labels: text}},
            tooltip: {style: text, flyoutStyle: flyout},
            voronoi: {..base, style: {data: {fill: voronoi_fill, stroke: blue}, labels: text, flyout: flyout}},
        })
    }
}
