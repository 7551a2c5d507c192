//! Shrinks the labels of bars where they are too large for their bars' slots.

use std::rc::Rc;

use super::bands::is_banded;
use super::measure::Measurer;
use crate::component::PlotChild;
use crate::coord::Frame;
use crate::diagnostic::Result;
use crate::mark::are_in_segments;
use crate::plot::PlotContents;

/// The space that a label leaves free in its segment, and between itself and the next bar's label.
const SEGMENT_MARGIN: f64 = 3.0;
const GAP: f64 = 1.5;
/// Labels that would need less than this share of the smallest size keep their own, since few of them could stay.
const MIN_USEFUL_SHARE: f64 = 0.8;

/// Gives the labels of all the bars one size at which they fit, down to the theme's `minFontSize`. The bars must have
/// their widths.
pub fn shrink(measurer: Measurer, contents: &mut PlotContents, frame: &Frame) -> Result<()> {
    let env = measurer.env;
    let min_size = env.theme_of(&contents.tree).number("minFontSize");
    let Some(min_size) = min_size.filter(|_| !frame.is_polar() && env.medium.font_size.is_none()) else {
        return Ok(());
    };
    let may_shrink = |child: &PlotChild| {
        is_banded(child) && child.has_plain_labels() && !child.is_user_set(env, &["style", "labels", "fontSize"])
    };
    let (frame, mut smallest) = (Rc::new(frame.clone()), None::<f64>);
    for child in contents.children.iter().filter(|child| may_shrink(child)) {
        let props = child.resolved_props(env);
        let sizes = props.number("barWidth").zip(props.map("style").map("labels").number("fontSize"));
        let (Some((width, size)), Some(series), Some(slot)) = (sizes, &child.series, &child.derived.fitted_slot) else {
            continue;
        };
        let room = match child.offset {
            _ if are_in_segments(&props, &child.derived, series, &frame) => width - SEGMENT_MARGIN,
            Some(_) => width,
            None => slot.width - GAP,
        };
        let breadth = if frame.horizontal {
            Some(size)
        } else {
            // A label that is wider than its segment would not be drawn.
            let mut wide = child.clone();
            wide.set(&["barWidth"], frame.size.width);
            measurer.widest_label(&frame, &wide)?
        };
        let needed = breadth.map(|breadth| (size * room / breadth).floor());
        if let Some(needed) = needed.filter(|needed| *needed < size && min_size < size) {
            smallest = Some(smallest.map_or(needed, |smallest| smallest.min(needed)));
        }
    }
    if let Some(size) = smallest.filter(|size| *size >= (MIN_USEFUL_SHARE * min_size).floor()) {
        for child in contents.children.iter_mut().filter(|child| may_shrink(child)) {
            child.set(&["style", "labels", "fontSize"], size.max(min_size));
        }
    }
    Ok(())
}
