//! The outlines of stacked areas whose layers change sides of the baseline.
//!
//! A layer lies on the positive layers under it while it is positive, and hangs from the negative ones while it is
//! negative. Joining its data directly would sweep it through those layers.

use std::rc::Rc;

use crate::data::Series;

/// The x, the base and the top of a layer at one place.
type Vertex = [f64; 3];
const GAP: Vertex = [f64::NAN; 3];

/// For each layer, from the bottom up, a series to draw in its place. Wherever one changes sides all end and start
/// again, so that the splines of neighbours agree. `None` if none does, or if the layers do not simply lie on one another.
pub fn stack_outlines(layers: &[&Series]) -> Option<Vec<Series>> {
    let [bottom, _, ..] = layers else { return None };
    let is_mixed = |layer: &&Series| layer.y.iter().any(|y| *y < 0.0) && layer.y.iter().any(|y| *y >= 0.0);
    if !layers.iter().any(is_mixed) || layers.iter().any(|layer| layer.x[..] != bottom.x[..]) {
        return None;
    }
    let mut outlines: Vec<Vec<Vertex>> = vec![Vec::new(); layers.len()];
    let mut sides: Vec<bool> = Vec::new();
    for end in 1..bottom.len() {
        let ends = [end - 1, end];
        let heights: Vec<[f64; 2]> = layers.iter().map(|layer| ends.map(|index| height(layer, index))).collect();
        let crossings = heights.iter().filter(|[from, to]| from * to < 0.0).map(|[from, to]| from / (from - to));
        let mut cuts: Vec<f64> = crossings.chain([0.0, 1.0]).collect();
        cuts.sort_by(f64::total_cmp);
        cuts.dedup();
        let (xs, floor) = (ends.map(|index| bottom.x[index]), ends.map(|index| bottom.baseline(index).unwrap_or(0.0)));
        for piece in cuts.windows(2) {
            let is_negative =
                |(layer, heights): (&&Series, &[f64; 2])| match between(*heights, piece[0].midpoint(piece[1])) {
                    0.0 => layer.baseline(end).is_some_and(|base| base < floor[1]),
                    height => height < 0.0,
                };
            let earlier = std::mem::replace(&mut sides, layers.iter().zip(&heights).map(is_negative).collect());
            let goes_on = earlier == sides;
            // For each end of the piece, the baselines of the next positive layer and the next negative one.
            let mut baselines = [0, 1].map(|end| [between(floor, piece[end]); 2]);
            for (depth, (layer, outline)) in layers.iter().zip(&mut outlines).enumerate() {
                let (heights, is_negative) = (&heights[depth], sides[depth]);
                let [from, to] = [0, 1].map(|end| {
                    let level = &mut baselines[end][usize::from(is_negative)];
                    let base = *level;
                    *level += between(*heights, piece[end]);
                    [between(xs, piece[end]), base, *level]
                });
                if ends.iter().any(|index| !layer.plotted_y(*index).is_finite()) {
                    continue;
                }
                if piece[1] == 1.0 && heights[1] != 0.0 && !is_close(to[2], layer.plotted_y(end), to[1]) {
                    return None;
                }
                match outline.last() {
                    Some(last) if goes_on && last[0] == from[0] && is_close(last[1], from[1], to[2]) => {
                        outline.push(to)
                    }
                    _ => outline.extend([GAP, from, to]),
                }
            }
        }
    }
    Some(layers.iter().zip(outlines).map(|(layer, outline)| series_of(layer, &outline)).collect())
}

/// How far a datum reaches from its baseline; 0 for a gap.
fn height(layer: &Series, index: usize) -> f64 {
    Some(layer.plotted_y(index) - layer.baseline(index).unwrap_or(0.0)).filter(|own| own.is_finite()).unwrap_or(0.0)
}

fn between([from, to]: [f64; 2], share: f64) -> f64 {
    from * (1.0 - share) + to * share
}

/// Whether two sums differ only by rounding. `other` is a third value that tells how large their terms are.
fn is_close(a: f64, b: f64, other: f64) -> bool {
    (a - b).abs() <= 1e-9 * (a.abs() + b.abs() + other.abs())
}

fn series_of(layer: &Series, outline: &[Vertex]) -> Series {
    let column = |field: usize| outline.iter().map(|vertex| vertex[field]).collect::<Vec<f64>>();
    let tops = Series::new(Rc::clone(&layer.table), layer.x.with_values(column(0)), layer.y.with_values(column(2)));
    Series { y0: Some(layer.y.with_values(column(1))), x_offset: layer.x_offset, ..tops }
}
