//! The default titles of number axes, which name the column that the marks plot.

use crate::component::read::along;
use crate::component::{Environment, PlotChild};
use crate::coord::{Dim, is_on_y2};
use crate::data::Unit;
use crate::format::YEARS;
use crate::plot::PlotContents;

/// Gives the first axis of each scale the title that all the scale's marks share, if there is one.
pub fn add(env: &Environment, contents: &mut PlotContents) {
    let is_polar = contents.tree.flag("polar");
    for (dim, y2) in [(Dim::X, false), (Dim::Y, false), (Dim::Y, true)] {
        let is_on_scale = |child: &PlotChild| dim == Dim::X || is_on_y2(&child.props) == y2;
        let marks = contents.children.iter().filter(|child| child.def.is_mark_and(|mark| !mark.is_overlay));
        let mut titles = marks.filter(|mark| is_on_scale(mark)).map(|mark| title(mark, dim));
        let shared = titles.next().flatten().filter(|first| titles.all(|other| other == Some(*first)));
        let Some(shared) = shared.map(str::to_owned).filter(|_| !(is_polar && dim == Dim::X)) else { continue };
        if let Some(axis) = contents.children.iter_mut().find(|own| own.axis_dim() == Some(dim) && is_on_scale(own)) {
            axis.set_default(env, &["label"], shared);
        }
    }
}

/// A mark's title for a dimension. Dates, years and categories speak for themselves, and have none.
fn title(mark: &PlotChild, dim: Dim) -> Option<&str> {
    let (titles, values) = (&mark.derived.titles, along(mark.series.as_ref()?, dim));
    if dim == Dim::Y && mark.derived.is_normalized() {
        return Some("Share");
    }
    let title = titles.text(dim.name())?;
    // Amounts may lie in the same range as years, and y is more often an amount.
    let are_years = (dim == Dim::X || title.to_lowercase().contains("year"))
        && values.is_whole()
        && values.extent().is_some_and(|ends| ends.iter().all(|end| YEARS.contains(end)));
    let has_other_baseline = dim == Dim::Y && titles.text("y0").is_some_and(|baseline| baseline != title);
    (values.unit == Unit::Number && !are_years && !has_other_baseline).then_some(title)
}
