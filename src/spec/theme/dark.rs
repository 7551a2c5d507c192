//! The colours of the dark theme, which are merged over the clean theme.

use super::values;
use crate::value::{Map, Value, map};

pub fn colors() -> Map {
    let background = Value::from("#14171F");
    let colors = values!(["#5B9DFF", "#FF8A4C", "#4ADE80", "#FF5C85", "#AB7DFF", "#FFC53D", "#2DE0C8", "#BCC3D0"]);
    let text = values!({fill: "#E6E9EF"});
    let base = values!({colorScale: colors});
    let line = values!({stroke: "#7A8397"});
    let muted = values!({fill: "#BCC3D0"});
    let faint = values!({stroke: "#3A4150"});
    let polar = values!({style: {axis: line, grid: faint, ticks: faint, tickLabels: muted}});
    let bar = values!({..base, style: {data: {fill: "#5B9DFF", fillOpacity: 0.85}, labels: text}});
    let flyout = values!({stroke: "#4A5264", fill: "#242936"});
    values!({
        background: background,
        palette: {
            colors: {
                blue: "#5B9DFF", cyan: "#3DD0FF", green: "#4ADE80", yellow: "#FFC53D", orange: "#FF8A4C",
                red: "#FF5C85", purple: "#AB7DFF", teal: "#2DE0C8",
            },
            grayscale: ["#3A4150", "#5B6477", "#8B94A7", "#BCC3D0", "#E6E9EF"],
            qualitative: colors,
        },
        label: text,
        chart: base,
        group: base,
        stack: base,
        axis: {..base, style: {axis: line, axisLabel: text, tickLabels: muted}},
        polarAxis: polar,
        polarDependentAxis: polar,
        area: {..base, style: {data: {fill: "#5B9DFF", fillOpacity: 0.6}, labels: text}},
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
                q1: {fill: "#5B9DFF"},
                q1Labels: text,
                q3: {fill: "#3DD0FF"},
                q3Labels: text,
            },
        },
        candlestick: {
            ..base,
            style: {data: line, labels: text},
            candleColors: {positive: "#4ADE80", negative: "#FF5C85"},
        },
        errorbar: {..base, style: {data: {stroke: "#BCC3D0"}, labels: text}},
        legend: {..base, style: {labels: text, title: text, border: faint}},
        line: {..base, style: {data: {stroke: "#5B9DFF"}, labels: text}},
        pie: {
            ..base,
            style: {parent: {backgroundColor: background}, data: {stroke: background}, labels: muted},
        },
        scatter: {..base, style: {data: {fill: "#5B9DFF"}, labels: text}},
        tooltip: {style: text, flyoutStyle: flyout},
        voronoi: {
            ..base,
            style: {data: {fill: "#1E3256", stroke: "#5B9DFF"}, labels: text, flyout: flyout},
        },
    })
}
