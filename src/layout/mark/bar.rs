//! Bars.

use super::plotted::element_for_each_datum;
use super::{Plotted, labels};
use crate::diagnostic::Result;
use crate::layout::{Elements, Environment, Kind, Mark, Nature, Part, draw};
use crate::value::{Map, Value, map};

pub const KIND: Kind = Kind {
    name: "bar",
    role: "bar",
    themed_by: |_| &["bar"],
    defaults: || map! { "data" => (1..=4usize).map(|n| map! { "x" => n, "y" => n }.into()).collect::<Value>() },
    nature: Nature::Mark(Mark { from_baseline: true, ..Mark::PLAIN }),
    place: |env, leaf| Ok(Box::new(Bars { plotted: Plotted::new(env, leaf)? })),
};

struct Bars {
    plotted: Plotted,
}

/// The props of one bar.
pub(super) fn bar(plotted: &Plotted, index: usize) -> Map {
    let Plotted { series, frame, .. } = plotted;
    let ([bottom, top], end) = (frame.y.extent(), plotted.position(index));
    let baseline = series.baseline(index).unwrap_or(0.0).max(bottom).min(top);
    let start = frame.project(frame.x.baseline(), baseline);
    let mut datum = series.datum(index);
    if baseline != series.baseline(index).unwrap_or(0.0) {
        datum.set("_y0", series.y.wrap(baseline));
    }
    let own = map! {
        "x" => end.x,
        "y" => end.y,
        "x0" => start.x,
        "y0" => start.y,
        "datum" => datum,
        "style" => plotted.style("data"),
    };
    plotted.element(own, &["alignment", "barRatio", "barWidth", "cornerRadius", "getPath"])
}

/// A clipped bar that is partly in view is drawn, though its middle is not.
pub(super) fn is_in_view(plotted: &Plotted, index: usize) -> bool {
    if !plotted.is_clipped() {
        return plotted.is_in_domain(index, Some(0.0));
    }
    let [left, right] = plotted.frame.x.extent();
    let reach = 2.0 * left - right..=2.0 * right - left;
    reach.contains(&plotted.series.x[index]) && plotted.reaches_y_domain(index, Some(0.0))
}

impl Elements for Bars {
    element_for_each_datum!();

    fn parts(&self) -> &'static [Part] {
        &[Part { target: "data", slot: "dataComponent", default: draw::bar }, labels::PART]
    }

    fn props(&self, env: &Environment, target: &str, index: usize) -> Result<Map> {
        if target == "data" { Ok(bar(&self.plotted, index)) } else { self.plotted.label(env, index) }
    }

    fn is_drawn(&self, target: &str, index: usize, props: &Map) -> bool {
        is_in_view(&self.plotted, index) && (target == "data" || labels::has_text(props))
    }

    fn is_dormant(&self, target: &str) -> bool {
        target == "labels" && self.plotted.labels_are_dormant()
    }
}
