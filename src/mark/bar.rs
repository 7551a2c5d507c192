//! Bars.

use super::labels;
use super::plotted::{Plotted, element_for_each_datum};
use crate::component::{
    Band, Category, ComponentDef, Elements, Environment, Footprint, MarkDef, MarkEntrance, Part, PlotChild,
    PlotSummary, SeriesDef, SeriesLayout,
};
use crate::data::Series;
use crate::diagnostic::{Diagnostic, Result};
use crate::value::{Map, Value, map};
use crate::{draw, format};

pub const DEF: ComponentDef = ComponentDef {
    name: "bar",
    role: "bar",
    theme_sections: |_| &["bar"],
    defaults: || map! { "data" => (1..=4usize).map(|n| map! { "x" => n, "y" => n }.into()).collect::<Value>() },
    category: Category::Mark(&MarkDef {
        from_baseline: true,
        footprint: Footprint::Band(Band { width_prop: "barWidth", share: 1.0, other_widths: &[] }),
        entrance: MarkEntrance::Grow,
        series: Some(SeriesDef { value_prop: "y", layout: SeriesLayout::Grouped }),
        fit_style,
        warning: repeated_category,
        ..MarkDef::PLAIN
    }),
    create_elements: |env, leaf| Ok(Box::new(Bars { plotted: Plotted::new(env, leaf)? })),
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
        datum.set("_y0", series.y.to_value(baseline));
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

/// The warning for two bars of one series in the same category, where one hides the other.
fn repeated_category(series: &Series) -> Option<Diagnostic> {
    if series.x.categories().is_empty() || series.y0.is_some() {
        return None;
    }
    let mut seen = rustc_hash::FxHashSet::default();
    let index =
        (0..series.len()).find(|index| series.x[*index].is_finite() && !seen.insert(series.x[*index].to_bits()))?;
    let name = format::plain(&series.x.original(index));
    let warning = Diagnostic::warning(format!(
        "the category \"{name}\" comes twice in one bar series, so its bars share a place"
    ));
    Some(
        series.at_datum(
            index,
            warning.hint("set `series` to the column that tells the rows apart, or add them up first"),
        ),
    )
}

/// Fitted bars are solid, with square corners and no outline.
pub(super) fn fit_style(env: &Environment, bar: &mut PlotChild, _: PlotSummary) {
    if !bar.is_user_set(env, &["style", "data", "stroke"]) {
        bar.set_default(env, &["style", "data", "strokeWidth"], 0.0);
    }
    bar.set_default(env, &["style", "data", "fillOpacity"], 1.0);
    bar.set_default(env, &["cornerRadius"], 0.0);
}
