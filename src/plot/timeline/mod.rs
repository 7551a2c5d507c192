//! The `timeline` prop: a chart that shows the rows of one value of a column at a time.
//!
//! The chart is copied for each value, as a facet copies it for each panel. These keyframes are fitted as one plot, so
//! they share their scales, colours and padding, and a frame of a film only interpolates between two of them.

mod identity;
mod race;
mod trail;
mod values;

pub use identity::identify_rows;
pub use race::{Race, TickTexts};
pub use trail::Trails;
pub use values::{Playhead, Timeline};

use super::contents::PlotContents;
use super::facet::{share_props, split};
use super::gather::gather;
use super::series::CachedSeries;
use super::shape::TIMELINE;
use super::split::{PlotNode, Splitter};
use crate::component::Environment;
use crate::diagnostic::Result;
use crate::value::Name;

/// As [`gather`], with the keyframes of any `timeline` [joined](PlotContents::joined) into one plot.
pub fn gather_keyframes(
    env: &Environment,
    splitter: &mut Splitter,
    (mut tree, name): (PlotNode, Name),
    timeline: Option<&Timeline>,
    is_fitted: bool,
    cached: &mut impl Iterator<Item = Vec<CachedSeries>>,
) -> Result<(PlotContents, Vec<Vec<CachedSeries>>)> {
    let trees = match timeline.filter(|timeline| timeline.keyframe_count > 1) {
        Some(timeline) => {
            share_props(env, &mut tree)?;
            split(env, splitter, &tree, TIMELINE, timeline.keyframe_count, &|mark| timeline.names_for(mark))?
        }
        None => vec![tree],
    };
    let (mut keyframes, mut all_series) = (Vec::new(), Vec::new());
    for (later, tree) in (0..trees.len()).rev().zip(trees) {
        env.stopwatch.check()?;
        let (mut contents, series) = gather(env, tree, name.clone(), is_fitted, cached.next().unwrap_or_default())?;
        contents.children.iter_mut().for_each(|child| child.derived.later_keyframes = later);
        keyframes.push(contents);
        all_series.push(series);
    }
    Ok((PlotContents::joined(keyframes), all_series))
}

/// Undoes the joining of `count` keyframes. Each gets the children that `fit` added after the first `gathered`.
pub fn into_keyframes(mut whole: PlotContents, gathered: usize, count: usize) -> Vec<PlotContents> {
    let added = whole.children.split_off(gathered);
    whole.legend = whole.legend.map(|index| index - gathered + gathered / count);
    let mut keyframes = whole.into_panels(count);
    for keyframe in &mut keyframes {
        keyframe.children.iter_mut().for_each(|child| child.derived.later_keyframes = 0);
        keyframe.children.extend_from_slice(&added);
    }
    keyframes
}
