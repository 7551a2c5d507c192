//! Lists the data that the marks of a layout plot.

use serde_json::Value as Json;

use super::json::json_of;
use crate::component::{Component, MarkDef};
use crate::coord::is_on_y2;
use crate::data::Series;
use crate::layout::Layout;

/// One datum of one mark: its values by name, in the order in which they are listed.
pub type PlottedDatum = Vec<(&'static str, Json)>;

/// The computed fields that are listed for any mark that has them.
const SHARED_FIELDS: &[&str] = &[Series::COLOR, Series::SIZE, "_percent"];

/// The data of every mark, in the order of the spec.
pub fn data(layout: &Layout) -> Vec<PlottedDatum> {
    let mut components: Vec<_> = layout.components.iter().filter(|own| own.series.is_some()).collect();
    // A stack draws its layers from the top down.
    components.sort_by_cached_key(|own| {
        let mut positions: Vec<usize> = layout.lineage(own.id).map(|holder| holder.position).collect();
        positions.reverse();
        positions
    });
    let marks = components.into_iter().filter_map(|own| Some((own, own.mark()?, own.series.as_ref()?)));
    marks.flat_map(|(component, mark, series)| of_mark(component, mark, series)).collect()
}

fn of_mark(component: &Component, mark: &MarkDef, series: &Series) -> Vec<PlottedDatum> {
    let whole: f64 = series.y.iter().filter(|y| y.is_finite()).sum();
    let datum = |index: usize| {
        let always = [
            ("childName", component.name.clone().into()),
            ("x", series.x.original(index)),
            ("y", series.y.original(index)),
        ];
        let ends = [("y0", &series.y0), ("y1", &series.y1)];
        let ends = ends.into_iter().filter_map(|(name, end)| Some((name, end.as_ref()?.original(index))));
        let fields = mark.listed_fields.iter().chain(SHARED_FIELDS);
        let fields = fields.map(|field| (field.trim_start_matches('_'), series.field(index, field)));
        let share = Some(series.y[index] / whole).filter(|share| mark.has_slices() && share.is_finite());
        let optional = std::iter::once(("facet", component.panel.clone().into()))
            .chain(ends)
            .chain(fields)
            .chain([
                ("count", series.is_grouped.then(|| series.field(index, "count").or(&1.0.into()).clone()).into()),
                ("percent", share.into()),
                ("axis", is_on_y2(&component.props).then_some("y2").into()),
            ])
            .filter(|(_, value)| !value.is_nil() && value.as_list().is_none_or(|list| !list.is_empty()));
        always.into_iter().chain(optional).map(|(name, value)| (name, json_of(&value))).collect()
    };
    let is_hole_in_stack = |index: usize| {
        series.y1.is_some() && series.row(index).is_none() && !series.field(index, Series::IS_TOTAL).is_truthy()
    };
    let mut indices: Vec<usize> = (0..series.len()).filter(|index| !is_hole_in_stack(*index)).collect();
    indices.sort_by_key(|index| series.place(*index));
    indices.into_iter().map(datum).collect()
}
