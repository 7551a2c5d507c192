//! The values of `VictoryTheme.material`.

use super::values;
use crate::value::{Map, Value, map};

pub fn theme() -> Map {
    let shared_palette = super::grayscale::shared_palette();
    let base = values!({width: 350.0, height: 350.0, padding: 50.0});
    let colors = values!(["#F4511E", "#FFF59D", "#DCE775", "#8BC34A", "#00796B", "#006064"]);
    let colored = values!({..base, colorScale: colors});
    let text = values!({
        fontSize: 12.0, letterSpacing: "normal", padding: 8.0, fill: "#455A64", stroke: "transparent",
        strokeWidth: 0.0,
    });
    let whisker = values!({padding: 8.0, stroke: "#455A64", strokeWidth: 1.0});
    let box_plot_label = values!({..text, padding: 3.0});
    let quartile = values!({padding: 8.0, fill: "#455A64"});
    let tight_label = values!({..text, padding: 5.0});
    let stroked = values!({
        data: {fill: "transparent", opacity: 1.0, stroke: "#455A64", strokeWidth: 2.0},
        labels: text,
    });
    let flyout = values!({stroke: "#212121", strokeWidth: 1.0, fill: "#f0f0f0", pointerEvents: "none"});
    values!({
        background: "#FFFFFF",
        palette: {..shared_palette, grayscale: ["#ECEFF1", "#90A4AE", "#455A64", "#212121"]},
        chart: base,
        group: colored,
        stack: colored,
        axis: {
            ..base,
            style: {
                axis: {
                    fill: "transparent", stroke: "#90A4AE", strokeWidth: 2.0, strokeLinecap: "round",
                    strokeLinejoin: "round",
                },
                tickLabels: text,
                axisLabel: {..text, textAnchor: "middle"},
                grid: {
                    fill: "none", stroke: "#ECEFF1", strokeDasharray: "10, 5", strokeLinecap: "round",
                    strokeLinejoin: "round", pointerEvents: "painted",
                },
                ticks: {
                    fill: "transparent", size: 5.0, stroke: "#90A4AE", strokeWidth: 1.0,
                    strokeLinecap: "round", strokeLinejoin: "round",
                },
            },
        },
        polarDependentAxis: {style: {ticks: {fill: "transparent", size: 1.0, stroke: "transparent"}}},
        area: {..base, style: {data: {fill: "#212121"}, labels: text}},
        bar: {..base, style: {data: {fill: "#455A64", padding: 8.0, strokeWidth: 0.0}, labels: text}},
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
            style: {data: {stroke: "#455A64"}, labels: tight_label},
            candleColors: {positive: "#ffffff", negative: "#455A64"},
        },
        errorbar: {..base, style: stroked, borderWidth: 8.0},
        histogram: {
            ..base,
            style: {data: {fill: "#455A64", stroke: "#212121", strokeWidth: 2.0}, labels: text},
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
            ..colored,
            style: {
                data: {padding: 8.0, stroke: "#ECEFF1", strokeWidth: 1.0},
                labels: {..text, padding: 20.0},
            },
        },
        scatter: {
            ..base,
            style: {
                data: {fill: "#455A64", opacity: 1.0, stroke: "transparent", strokeWidth: 0.0},
                labels: text,
            },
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
