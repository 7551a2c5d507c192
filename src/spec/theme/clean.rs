//! The values of `VictoryTheme.clean`.

use super::values;
use crate::value::{Map, Value, map};

pub fn theme() -> Map {
    let colors = values!(["#2D7FF9", "#18BFFF", "#20C933", "#FCB400", "#FF6F2C", "#F82B60", "#8B46FF", "#20D9D2"]);
    let text = values!({
        fontSize: 12.0, fontWeight: 300.0, letterSpacing: "normal", padding: 8.0, fill: "#292929",
        stroke: "transparent",
    });
    let base = values!({width: 450.0, height: 300.0, padding: 60.0, colorScale: colors});
    let ticks = values!({
        fill: "transparent", size: 5.0, stroke: "#D1D1D1", strokeWidth: 1.0, strokeLinecap: "round",
        strokeLinejoin: "round",
    });
    let polar = values!({
        axis: {stroke: "#757575"},
        grid: {
            stroke: "#D1D1D1", strokeDasharray: "10, 5", strokeLinecap: "round", strokeLinejoin: "round",
            pointerEvents: "painted",
        },
        ticks: ticks,
        tickLabels: text,
    });
    let whisker = values!({padding: 8.0, stroke: "#D1D1D1", strokeWidth: 2.0});
    let box_plot_label = values!({..text, padding: 3.0});
    values!({
        background: "#FFFFFF",
        palette: {
            colors: {
                blue: "#2D7FF9", cyan: "#18BFFF", green: "#20C933", yellow: "#FCB400", orange: "#FF6F2C",
                red: "#F82B60", purple: "#8B46FF", teal: "#20D9D2",
            },
            grayscale: ["#F2F2F2", "#E0E0E0", "#757575", "#424242", "#292929"],
            qualitative: colors,
            heatmap: ["#338A17", "#20C933", "#FCB400", "#FF6F2C", "#F82B60"],
            warm: ["#FFD66E", "#FCB400", "#FF6F2C", "#D74D26", "#F82B60"],
            cool: ["#8B46FF", "#2D7FF9", "#18BFFF", "#20D9D2", "#20C933"],
            red: ["#FFDCE5", "#FF9EB7", "#F82B60", "#D31A3D", "#BA1E45"],
            green: ["#D1F7C4", "#93E088", "#20C933", "#1B9B2A", "#338A17"],
            blue: ["#CFDFFF", "#9CC7FF", "#2D7FF9", "#0056B3", "#2750AE"],
        },
        label: text,
        chart: base,
        group: base,
        stack: base,
        axis: {
            ..base,
            style: {
                axis: {
                    fill: "transparent", stroke: "#757575", strokeWidth: 1.0, strokeLinecap: "round",
                    strokeLinejoin: "round",
                },
                axisLabel: {..text, textAnchor: "middle", padding: 35.0},
                grid: {fill: "none", stroke: "none"},
                ticks: {fill: "transparent", size: 5.0, stroke: "transparent"},
                tickLabels: text,
            },
        },
        polarAxis: {style: polar},
        polarDependentAxis: {style: {..polar, ticks: {..ticks, stroke: "#E0E0E0"}}},
        area: {
            ..base,
            style: {data: {fill: "#2D7FF9", strokeWidth: 2.0, fillOpacity: 0.5}, labels: text},
        },
        bar: {
            ..base,
            style: {
                data: {fill: "#2D7FF9", padding: 8.0, strokeWidth: 1.0, fillOpacity: 0.5},
                labels: text,
            },
            cornerRadius: {top: 1.0},
        },
        boxplot: {
            ..base,
            style: {
                max: whisker,
                maxLabels: box_plot_label,
                median: {padding: 8.0, stroke: "#FFFFFF", strokeWidth: 2.0},
                medianLabels: box_plot_label,
                min: whisker,
                minLabels: box_plot_label,
                q1: {padding: 8.0, fill: "#2D7FF9", rx: 1.0, strokeWidth: 2.0},
                q1Labels: box_plot_label,
                q3: {padding: 8.0, fill: "#18BFFF", rx: 1.0},
                q3Labels: box_plot_label,
            },
            boxWidth: 20.0,
        },
        candlestick: {
            ..base,
            style: {
                data: {stroke: "#E0E0E0", strokeWidth: 0.0, rx: 1.0},
                labels: {..text, padding: 5.0},
            },
            candleColors: {positive: "#20C933", negative: "#F82B60"},
            wickStrokeWidth: 2.0,
        },
        errorbar: {
            ..base,
            style: {
                data: {
                    fill: "transparent", opacity: 1.0, stroke: "#424242", strokeWidth: 2.0,
                    strokeLinecap: "round",
                },
                labels: text,
            },
            borderWidth: 8.0,
        },
        histogram: {
            ..base,
            style: {data: {fill: "#18BFFF", fillOpacity: 0.5}, labels: text},
            binSpacing: 4.0,
            cornerRadius: {top: 1.0},
        },
        legend: {
            colorScale: colors,
            gutter: 24.0,
            borderPadding: 10.0,
            orientation: "horizontal",
            titleOrientation: "top",
            centerTitle: true,
            style: {
                data: {type: "circle"},
                labels: text,
                title: {..text, fontSize: 16.0},
                border: {stroke: "#E8E8E8", strokeWidth: 2.0, padding: 16.0},
            },
        },
        line: {
            ..base,
            style: {
                data: {
                    fill: "transparent", opacity: 1.0, stroke: "#2D7FF9", strokeWidth: 2.0,
                    strokeLinecap: "round", strokeLinejoin: "round",
                },
                labels: text,
            },
        },
        pie: {
            ..base,
            style: {
                parent: {backgroundColor: "#FFFFFF"},
                data: {padding: 8.0, stroke: "#FFFFFF", strokeWidth: 1.0},
                labels: {..text, fontSize: 10.0, padding: 20.0, fill: "#5C5C5C"},
            },
            cornerRadius: 1.0,
        },
        scatter: {
            ..base,
            style: {
                data: {fill: "#2D7FF9", opacity: 1.0, stroke: "transparent", strokeWidth: 0.0},
                labels: {..text, padding: 20.0},
            },
        },
        tooltip: {
            style: {..text, padding: 0.0, pointerEvents: "none"},
            flyoutStyle: {stroke: "#E0E0E0", strokeWidth: 2.0, fill: "#FFFFFF", pointerEvents: "none"},
            flyoutPadding: {top: 8.0, bottom: 8.0, left: 16.0, right: 16.0},
            cornerRadius: 1.0,
            pointerLength: 4.0,
        },
        voronoi: {
            ..base,
            style: {
                data: {fill: "#CFDFFF", stroke: "#2D7FF9", strokeWidth: 2.0},
                labels: {..text, padding: 5.0, pointerEvents: "none"},
                flyout: {stroke: "#292929", strokeWidth: 1.0, fill: "#F2F2F2", pointerEvents: "none"},
                padding: {left: 2.0, bottom: 2.0},
            },
        },
    })
}
