//! Marks that draw the same column, such as points and their trend. They share a colour, and the line stands out.

use crate::component::{Coloring, MarkDef, PlotChild, name_of};
use crate::coord::is_on_y2;
use crate::value::Name;

/// Gives each mark the colour name of the first earlier mark that it accompanies. `marks` are indices of `children`,
/// each with the name that its colour goes by.
pub fn share_names(children: &[PlotChild], marks: &mut [(usize, Name)]) {
    // The marks that `series` made go by the names of their series.
    let unsplit: Vec<usize> = (0..marks.len()).filter(|at| children[marks[*at].0].derived.series.is_none()).collect();
    for (count, at) in unsplit.iter().enumerate() {
        let mark = &children[marks[*at].0];
        // Each keyframe of a timeline pairs its own marks, and so all pair them alike.
        let keyframe = |at: &usize| children[marks[*at].0].derived.later_keyframes;
        let first = unsplit[..count].iter().rposition(|other| keyframe(other) != keyframe(at)).map_or(0, |at| at + 1);
        let earlier = || unsplit[first..count].iter().map(|other| (&children[marks[*other].0], &marks[*other].1));
        let is_taken = |name: &Name| earlier().any(|(other, own)| own == name && need_own_colors(other, mark));
        let shared = earlier().find(|(other, name)| draw_same_column(other, mark) && !is_taken(name));
        if let Some(name) = shared.map(|(_, name)| name.clone()) {
            marks[*at].1 = name;
        }
    }
}

/// The indices of the marks that share their colour with a line, which could not be seen against them at full strength.
pub fn faint_marks(children: &[PlotChild], marks: &[(usize, Name)]) -> Vec<usize> {
    let lines: Vec<&(usize, Name)> = marks.iter().filter(|(index, _)| is_line(&children[*index])).collect();
    let is_faint = |(index, name): &&(usize, Name)| {
        let mark = &children[*index];
        let mut own_lines = lines.iter().filter(|(_, own)| own == name).map(|(line, _)| &children[*line]);
        own_lines.any(|line| draw_same_column(line, mark) && lies_under(mark, line))
    };
    marks.iter().filter(is_faint).map(|(index, _)| *index).collect()
}

pub fn have_same_data(a: &PlotChild, b: &PlotChild) -> bool {
    a.series.as_ref().zip(b.series.as_ref()).is_some_and(|(a, b)| !a.is_empty() && a.x == b.x && a.y == b.y)
}

/// Whether two marks plot one column of one source on one scale. A band between two columns goes with any line of its
/// source.
fn draw_same_column(a: &PlotChild, b: &PlotChild) -> bool {
    let (Some(ours), Some(theirs)) = (&a.derived.source, &b.derived.source) else { return false };
    let is_band_of = |band: &PlotChild, line: &PlotChild| is_band(band) && is_line(line);
    (ours.y == theirs.y || is_band_of(a, b) || is_band_of(b, a))
        && is_on_y2(&a.props) == is_on_y2(&b.props)
        && (&ours.x, &ours.data) == (&theirs.x, &theirs.data)
}

/// Whether nothing but colour would tell two marks apart, where they have names or stand side by side.
fn need_own_colors(a: &PlotChild, b: &PlotChild) -> bool {
    let is_apart =
        |mark: &PlotChild| name_of(&mark.props).is_some() || mark.def.is_mark_and(|mark| mark.band().is_some());
    let look_alike = a.def == b.def && is_smoothed(a) == is_smoothed(b) && !is_band(a) && !is_band(b);
    (a.is_stacked && b.is_stacked && a.def == b.def) || (look_alike && (is_apart(a) || is_apart(b)))
}

fn lies_under(mark: &PlotChild, line: &PlotChild) -> bool {
    match is_line(mark) {
        true => is_smoothed(line) && !is_smoothed(mark),
        // Dots on the line's own points are a part of it.
        false => !(mark.def.is_mark_and(MarkDef::has_symbols) && (have_same_data(mark, line) || is_smoothed(mark))),
    }
}

fn is_line(child: &PlotChild) -> bool {
    child.def.is_mark_and(|mark| mark.coloring == Coloring::Series("stroke"))
}

fn is_band(child: &PlotChild) -> bool {
    child.def.is_mark_and(|mark| mark.continuous && mark.from_baseline) && child.derived.titles.has("y0")
}

fn is_smoothed(child: &PlotChild) -> bool {
    child.derived.source.as_ref().is_some_and(|source| source.is_smoothed)
}
