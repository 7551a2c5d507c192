//! The `bar` mark: a rectangle for each datum, from the baseline to its value.

use super::labels;
use super::per_datum::PerDatum;
use super::scaled::ScaledMark;
use crate::component::{
    Band, Category, ComponentDef, Environment, Footprint, MarkDef, MarkEntrance, Part, PlotChild, PlotSummary,
    RepeatedRows, SeriesDef, SeriesLayout,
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
    category: Category::Mark(&MARK),
    create_elements: |env, child| Ok(Box::new(Bars { mark: ScaledMark::new(env, child)? })),
};

const MARK: MarkDef = MarkDef {
    repeated_rows: RepeatedRows::SummedOrCounted,
    from_baseline: true,
    footprint: Footprint::Band(Band { width_prop: "barWidth", share: 1.0, other_widths: &[] }),
    entrance: MarkEntrance::Grow,
    series: Some(SeriesDef { value_prop: "y", layout: SeriesLayout::Grouped }),
    fit_style,
    warning: repeated_category_warning,
    ..MarkDef::PLAIN
};

/// Warns of two bars of one series in the same category, where one hides the other.
fn repeated_category_warning(series: &Series) -> Option<Diagnostic> {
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
    let hint = "add them up with `aggregate: true`, or set `series` to the column that tells the rows apart";
    Some(series.at_datum(index, warning.hint(hint)))
}

/// Fitted bars are solid, with square corners and no outline.
pub(super) fn fit_style(env: &Environment, bar: &mut PlotChild, _: PlotSummary) {
    if !bar.is_user_set(env, &["style", "data", "stroke"]) {
        bar.set_default(env, &["style", "data", "strokeWidth"], 0.0);
    }
    bar.set_default(env, &["style", "data", "fillOpacity"], 1.0);
    bar.set_default(env, &["cornerRadius"], 0.0);
}

/// The elements of a `bar` mark.
struct Bars {
    mark: ScaledMark,
}

impl PerDatum for Bars {
    fn mark(&self) -> &ScaledMark {
        &self.mark
    }

    fn parts(&self) -> &'static [Part] {
        &[Part { target: "data", slot: "dataComponent", default: draw::bar }, labels::PART]
    }

    fn element(&self, _env: &Environment, _target: &str, index: usize) -> Result<Map> {
        Ok(bar_props(&self.mark, index))
    }

    fn is_visible(&self, _target: &str, index: usize, _props: &Map) -> bool {
        is_in_view(&self.mark, index)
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
    let own = map! {
        "x" => end.x,
        "y" => end.y,
        "x0" => start.x,
        "y0" => start.y,
        "datum" => datum,
        "style" => mark.style("data"),
    };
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
