//! The values of `VictoryTheme.grayscale`.

use super::values;
use crate::value::{Map, Value, map};

pub fn theme() -> Map {
    let shared_palette = shared_palette();
    let colors = values!(["#252525", "#525252", "#737373", "#969696", "#bdbdbd", "#d9d9d9", "#f0f0f0"]);
    let base = values!({width: 450.0, height: 300.0, padding: 50.0, colorScale: colors});
    let text = values!({
        fontSize: 14.0, letterSpacing: "normal", padding: 10.0, fill: "#252525", stroke: "transparent",
    });
    let whisker = values!({padding: 8.0, stroke: "#252525", strokeWidth: 1.0});
    let box_plot_label = values!({..text, padding: 3.0});
    let quartile = values!({padding: 8.0, fill: "#969696"});
    let tight_label = values!({..text, padding: 5.0});
    let stroked = values!({data: {fill: "transparent", stroke: "#252525", strokeWidth: 2.0}, labels: text});
    let flyout = values!({stroke: "#252525", strokeWidth: 1.0, fill: "#f0f0f0", pointerEvents: "none"});
    values!({
        background: "#FFFFFF",
        palette: {..shared_palette, grayscale: colors},
        chart: base,
        group: base,
        stack: base,
        axis: {
            ..base,
            style: {
                axis: {
                    fill: "transparent", stroke: "#252525", strokeWidth: 1.0, strokeLinecap: "round",
                    strokeLinejoin: "round",
                },
                tickLabels: text,
                axisLabel: {..text, textAnchor: "middle", padding: 25.0},
                grid: {fill: "none", stroke: "none", pointerEvents: "painted"},
                ticks: {fill: "transparent", size: 1.0, stroke: "transparent"},
            },
        },
        area: {..base, style: {data: {fill: "#252525"}, labels: text}},
        bar: {..base, style: {data: {fill: "#252525", padding: 8.0, strokeWidth: 0.0}, labels: text}},
        boxplot: {
            ..base,
            style: {
                max: whisker,
                maxLabels: box_plot_label,
                median: whisker,
                medianLabels: box_plot_label,
                min: whisker,
                minLabels: box_plot_label,
                q1: quartile,
                q1Labels: box_plot_label,
                q3: quartile,
                q3Labels: box_plot_label,
            },
            boxWidth: 20.0,
        },
        candlestick: {
            ..base,
            style: {data: {stroke: "#252525", strokeWidth: 1.0}, labels: tight_label},
            candleColors: {positive: "#ffffff", negative: "#252525"},
        },
        errorbar: {..base, borderWidth: 8.0, style: stroked},
        histogram: {
            ..base,
            style: {data: {fill: "#969696", stroke: "#252525", strokeWidth: 2.0}, labels: text},
        },
        legend: {
            colorScale: colors,
            gutter: 10.0,
            orientation: "vertical",
            titleOrientation: "top",
            style: {data: {type: "circle"}, labels: text, title: tight_label},
        },
        line: {..base, style: stroked},
        pie: {
            ..base,
            width: 400.0,
            height: 400.0,
            style: {
                data: {padding: 10.0, stroke: "transparent", strokeWidth: 1.0},
                labels: {..text, padding: 20.0},
            },
        },
        scatter: {
            ..base,
            style: {data: {fill: "#252525", stroke: "transparent", strokeWidth: 0.0}, labels: text},
        },
        tooltip: {
            style: {..text, padding: 0.0, pointerEvents: "none"},
            flyoutStyle: flyout,
            flyoutPadding: 5.0,
            cornerRadius: 5.0,
            pointerLength: 10.0,
        },
        voronoi: {
            ..base,
            style: {
                data: {fill: "transparent", stroke: "transparent", strokeWidth: 0.0},
                labels: {..tight_label, pointerEvents: "none"},
                flyout: flyout,
            },
        },
    })
}

/// The palette that this theme and the material one share, which is all but the greys.
pub fn shared_palette() -> Map {
    values!({
        colors: {
            blue: "#4F7DA1", pink: "#E2A37F", teal: "#00796B", purple: "#DF948A", green: "#8BC34A",
            orange: "#F4511E", cyan: "#006064", red: "#DF5A49", yellow: "#FFF59D",
        },
        qualitative: [
            "#334D5C", "#45B29D", "#EFC94C", "#E27A3F", "#DF5A49", "#4F7DA1", "#55DBC1", "#EFDA97",
            "#E2A37F", "#DF948A"
        ],
        heatmap: ["#428517", "#77D200", "#D6D305", "#EC8E19", "#C92B05"],
        warm: ["#940031", "#C43343", "#DC5429", "#FF821D", "#FFAF55"],
        cool: ["#2746B9", "#0B69D4", "#2794DB", "#31BB76", "#60E83B"],
        red: ["#FCAE91", "#FB6A4A", "#DE2D26", "#A50F15", "#750B0E"],
        green: ["#354722", "#466631", "#649146", "#8AB25C", "#A9C97E"],
        blue: ["#002C61", "#004B8F", "#006BC9", "#3795E5", "#65B4F4"],
    })
}
