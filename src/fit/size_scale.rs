//! The scales of the `size` channel, and the radius of each datum.

use std::f64::consts::PI;
use std::rc::Rc;

use crate::component::{Environment, PlotChild, read};
use crate::coord::DEFAULT_SIZE;
use crate::data::{Column, Series};
use crate::plot::PlotContents;
use crate::scale::SizeScale;

/// The bounds of the largest radius, as shares of the picture's shorter side.
const MAX_RADIUS_SHARES: [f64; 2] = [0.01, 0.07];
/// The share of the picture that the symbols may cover together, within those bounds.
const MAX_COVER: f64 = 0.1;
/// The radius in pixels below which a symbol is hard to see.
const MIN_RADIUS: f64 = 1.5;

/// Finds the scale of each `size` channel, and sets [`Series::RADIUS`]. Marks with one title share a scale.
pub fn apply(env: &Environment, contents: &mut PlotContents) {
    let side = |key, default| contents.tree.number(key).unwrap_or(default);
    let [width, height] = [side("width", DEFAULT_SIZE.width), side("height", DEFAULT_SIZE.height)];
    let has_sizes =
        |child: &&mut PlotChild| child.series.as_ref().is_some_and(|series| !series.numbers(Series::SIZE).is_empty());
    let mut marks: Vec<&mut PlotChild> = contents.children.iter_mut().filter(has_sizes).collect();
    while let Some(title) = marks.first().map(|mark| mark.derived.titles.get("size").clone()) {
        let group: Vec<_> = marks.extract_if(.., |mark| *mark.derived.titles.get("size") == title).collect();
        let all = || group.iter().filter_map(|mark| mark.series.as_ref());
        let extent = read::union(all().filter_map(|series| series.extent_of(&[Series::SIZE]))).unwrap_or_default();
        let at_once = group.iter().filter(|mark| mark.derived.later_keyframes == 0).flat_map(|mark| &mark.series);
        let shares = at_once.flat_map(|series| series.numbers(Series::SIZE)).map(|size| size / extent[1]);
        let cover: f64 = PI * shares.filter(|share| share.is_finite()).sum::<f64>();
        let [low, high] = MAX_RADIUS_SHARES.map(|share| share * width.min(height));
        let fitted = (MAX_COVER * width * height / cover).sqrt().min(high).max(low).round();
        let props = group[0].resolved_props(env);
        let largest = props.number("maxBubbleSize").unwrap_or(fitted);
        let smallest = props.number("minBubbleSize").unwrap_or(MIN_RADIUS.min(largest / 4.0));
        let scale = SizeScale { extent, radii: [smallest, largest] };
        for mark in group {
            mark.derived.size_scale = Some(scale);
            let Some(series) = &mut mark.series else { continue };
            let radii = series.numbers(Series::SIZE).iter().map(|size| scale.radius(*size)).collect();
            series.set_field(Series::RADIUS, Column::Numbers(Rc::new(radii)));
        }
    }
}
