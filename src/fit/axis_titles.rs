//! The default titles of number axes, which name the column that the marks plot.

use crate::component::read::along;
use crate::component::{Environment, PlotChild};
use crate::coord::{Dim, is_on_y2};
use crate::data::Unit;
use crate::format::YEARS;
use crate::plot::{PlotContents, VALUE_COLUMN};

/// Gives the first axis of each scale the title that all the scale's marks share, if there is one. Marks that take
/// different summaries of one column share that column's.
pub fn add(env: &Environment, contents: &mut PlotContents) {
    let is_polar = contents.tree.flag("polar");
    for (dim, y2) in [(Dim::X, false), (Dim::Y, false), (Dim::Y, true)] {
        let is_on_scale = |child: &PlotChild| dim == Dim::X || is_on_y2(&child.props) == y2;
        let marks = contents.children.iter().filter(|child| child.def.is_mark_and(|mark| !mark.is_overlay));
        let shared_by = |key: &str| {
            let mut titles = marks.clone().filter(|mark| is_on_scale(mark)).map(|mark| title(mark, dim, key));
            titles.next().flatten().filter(|first| titles.all(|other| other == Some(*first)))
        };
        let shared = shared_by(dim.name()).or_else(|| shared_by(VALUE_COLUMN).filter(|_| dim == Dim::Y));
        let Some(shared) = shared.map(str::to_owned).filter(|_| !(is_polar && dim == Dim::X)) else { continue };
        if let Some(axis) = contents.children.iter_mut().find(|own| own.axis_dim() == Some(dim) && is_on_scale(own)) {
            axis.set_default(env, &["label"], shared);
        }
    }
}

/// A mark's title with this key, for a dimension. Dates, years and categories speak for themselves, and have none.
fn title<'a>(mark: &'a PlotChild, dim: Dim, key: &str) -> Option<&'a str> {
    let (titles, values) = (&mark.derived.titles, along(mark.series.as_ref()?, dim));
    if dim == Dim::Y && mark.derived.is_normalized() {
        return Some("Share");
    }
    let title = titles.text(key)?;
    // Amounts may lie in the same range as years, and y is more often an amount.
    let are_years = (dim == Dim::X || title.to_lowercase().contains("year"))
        && values.is_whole()
        && values.extent().is_some_and(|ends| ends.iter().all(|end| YEARS.contains(end)));
    let has_other_baseline = key == "y" && titles.text("y0").is_some_and(|baseline| baseline != title);
    (values.unit == Unit::Number && !are_years && !has_other_baseline).then_some(title)
}
