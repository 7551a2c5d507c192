//! The design of the light theme and of its dark counterpart: all that they change in the clean theme but colours.

use super::{insert_wherever_present, merged, values};
use crate::value::{Entry, Map, Value, map};

/// The design, applied to a theme that has its colours already.
pub fn over(mut colored: Map) -> Map {
    insert_wherever_present(&mut colored, "fontWeight", &Entry::computed("fontWeight", 400.0));
    let signs: Value = colored.get("palette").get("qualitative").items().iter().take(2).cloned().collect();
    let gray = colored.get("palette").get("grayscale").items().get(2).cloned().unwrap_or_default();
    let value_labels = values!({style: {labels: {padding: 5.0}}});
    let design = values!({
        numbers: {trueMinus: true, groupDigits: true, equalDecimals: true, ticksFollowLabels: true},
        heading: {title: {fontSize: 18.0}, subtitle: {fontSize: 13.0}},
        valueAxisLine: false,
        scatterGrid: true,
        ticksAtBars: true,
        yearOnce: true,
        wholeLabels: true,
        maxBandShare: 0.4,
        minFontSize: 9.0,
        labelHalo: 3.0,
        denseLineWidth: 1.25,
        otherColor: gray,
        palette: {signs: signs},
        bar: value_labels,
        histogram: value_labels,
        errorbar: {style: {data: {strokeWidth: 1.5}}},
        legend: {style: {title: {fontSize: 12.0, fontWeight: "bold"}, border: {strokeWidth: 1.0}}},
        line: {legendSymbol: "minus"},
        pie: {style: {data: {strokeWidth: 1.5}}, cornerRadius: 0.0},
        scatter: {size: 4.0},
        tooltip: {
            flyoutStyle: {strokeWidth: 1.0},
            flyoutPadding: {top: 6.0, bottom: 6.0, left: 10.0, right: 10.0},
            cornerRadius: 5.0,
            pointerLength: 5.0,
        },
    });
    merged(&colored, &design)
}
