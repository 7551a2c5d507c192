//! The `bar` mark: a rectangle for each datum, from the baseline to its value.

use super::per_datum::PerDatum;
use super::scaled::ScaledMark;
use super::{labels, segment_label};
use crate::component::theme::ink;
use crate::component::{
    Band, Category, ComponentDef, Environment, Footprint, MarkDef, MarkEntrance, Part, PlotChild, PlotSummary,
    RepeatedRows, SeriesDef, SeriesLayout,
};
use crate::diagnostic::Result;
use crate::draw;
use crate::value::{Map, Value, map};

pub const DEF: ComponentDef = ComponentDef {
    name: "bar",
    role: "bar",
    theme_sections: |_| &["bar"],
    defaults: || map! { "data" => (1..=4usize).map(|n| map! { "x" => n, "y" => n }.into()).collect::<Value>() },
    category: Category::Mark(&MARK),
    create_elements: |env, child| Ok(Box::new(Bars { mark: ScaledMark::new(env, child)? })),
};

const MARK: MarkDef = MarkDef {
    channels: &["x", "y", "y0", "color"],
    repeated_rows: RepeatedRows::SummedOrCounted,
    from_baseline: true,
    footprint: Footprint::Band(Band { width_prop: "barWidth", share: 1.0, other_widths: &[] }),
    entrance: MarkEntrance::Grow,
    series: Some(SeriesDef { value_prop: "y", layout: SeriesLayout::Grouped }),
    fit_style,

    ..MarkDef::PLAIN
};

/// Fitted bars are solid, with square corners and no outline.
pub(super) fn fit_style(env: &Environment, bar: &mut PlotChild, _: PlotSummary) {
    if !bar.is_user_set(env, &["style", "data", "stroke"]) {
        bar.set_default(env, &["style", "data", "strokeWidth"], 0.0);
    }
    bar.set_faint_style(env, &[("fillOpacity", 0.35)]);
    bar.set_default(env, &["style", "data", "fillOpacity"], 1.0);
    bar.set_default(env, &["cornerRadius"], 0.0);
}

const BARS: Part = Part { target: "data", slot: "dataComponent", default: draw::bar };
/// The lines that join the bars of a waterfall.
const CONNECTORS: Part = Part { target: "connectors", slot: "connectorComponent", default: draw::line_segment };
/// How much of the text's colour a connector has; the rest is the background's.
const CONNECTOR_STRENGTH: f64 = 0.5;

/// The elements of a `bar` mark.
struct Bars {
    mark: ScaledMark,
}

impl Bars {
    /// The next bar that is not a gap.
    fn next(&self, index: usize) -> Option<usize> {
        let series = &self.mark.series;
        (index + 1..series.len()).find(|next| series.plotted_y(*next).is_finite())
    }

    /// The line from the end of a waterfall's bar to the next bar.
    fn connector(&self, env: &Environment, index: usize) -> Map {
        let ScaledMark { series, frame, props, .. } = &self.mark;
        let [start, end] = [index, self.next(index).unwrap_or(index)]
            .map(|bar| frame.project(series.plotted_x(bar), series.plotted_y(index)));
        let is_centered = props.text("alignment").is_none_or(|alignment| alignment == "middle");
        let width = props.number("barWidth").filter(|width| is_centered && *width < start.distance(end));
        let inset = width.map_or(0.0, |width| width / 2.0 / start.distance(end));
        let style = self.mark.style(CONNECTORS.target).as_map().cloned().unwrap_or_default().over(&map! {
            "stroke" => ink(env.theme_of(props), CONNECTOR_STRENGTH),
            "strokeWidth" => 1.0,
            "pointerEvents" => "none",
        });
        let line = draw::segment(start.lerp(end, inset), end.lerp(start, inset));
        self.mark.element(line.with("datum", series.datum(index)).with("style", style), &[])
    }
}

impl PerDatum for Bars {
    fn mark(&self) -> &ScaledMark {
        &self.mark
    }

    fn parts(&self) -> &'static [Part] {
        match self.mark.props.flag("waterfall") && !self.mark.frame.is_polar() {
            true => &[BARS, CONNECTORS, labels::PART],
            false => &[BARS, labels::PART],
        }
    }

    fn element(&self, env: &Environment, target: &str, index: usize) -> Result<Map> {
        Ok(if target == CONNECTORS.target { self.connector(env, index) } else { bar_props(&self.mark, index) })
    }

    fn label(&self, env: &Environment, index: usize) -> Result<Map> {
        let (mark, bar) = (&self.mark, || bar_props(&self.mark, index));
        let label = segment_label::label(env, mark, index, bar)?;
        let lies_on_bar = mark.series.y[index] < 0.0 && mark.is_cut_short(index) && segment_label::is_unplaced(mark);
        if lies_on_bar {
            segment_label::with_legible_text(env, mark, label, &bar().with("index", index))
        } else {
            Ok(label)
        }
    }

    fn is_visible(&self, target: &str, index: usize, _props: &Map) -> bool {
        let mark = if target == labels::PART.target { self.mark.labelled() } else { &self.mark };
        if target != CONNECTORS.target {
            return is_in_view(mark, index) && !mark.series.y[index].is_nan();
        }
        let [bottom, top] = mark.frame.y.extent();
        (bottom..=top).contains(&mark.series.plotted_y(index))
            && is_in_view(mark, index)
            && self.next(index).is_some_and(|next| is_in_view(mark, next))
    }
}

/// The props of one bar. A baseline outside the domain is moved to its edge.
pub(super) fn bar_props(mark: &ScaledMark, index: usize) -> Map {
    let ScaledMark { series, frame, .. } = mark;
    let ([bottom, top], end) = (frame.y.extent(), mark.position(index));
    let baseline = series.baseline(index).unwrap_or(0.0).max(bottom).min(top);
    let start = frame.project(frame.x.baseline(), baseline);
    let mut datum = series.datum(index);
    if baseline != series.baseline(index).unwrap_or(0.0) {
        datum.set("_y0", series.y.to_value(baseline));
    }
    let style = mark.data_style(index);
    let mut own = map! { "x" => end.x,
        "y" => end.y,
        "x0" => start.x,
        "y0" => start.y,
        "datum" => datum,
        "style" => style,
    };
    // A round tip would say that the bar ends here.
    if mark.is_cut_short(index) {
        own.set("cornerRadius", 0.0);
    }
    mark.element(own, &["alignment", "barRatio", "barWidth", "cornerRadius", "getPath"])
}

/// Whether a bar is drawn. In a clip container it may be partly in view while its centre is outside the domain, so bars
/// up to one domain's width away are drawn too.
pub(super) fn is_in_view(mark: &ScaledMark, index: usize) -> bool {
    if !mark.is_clipped() {
        return mark.is_in_domain(index, Some(0.0));
    }
    let [left, right] = mark.frame.x.extent();
    let padded_domain = 2.0 * left - right..=2.0 * right - left;
    padded_domain.contains(&mark.series.x[index]) && mark.overlaps_y_domain(index, Some(0.0))
}
