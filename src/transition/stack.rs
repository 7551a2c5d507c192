//! Restacks the layers of a stack, so that no gap opens while one of them enters or exits, and no area
//! twists while it changes sign.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::component::ResolvedChild;
use crate::component::read::union;
use crate::data::Series;
use crate::transform;

/// What identifies a pile: the type of its marks, and the bits of their offset and x.
type PileKey = (&'static str, u64, u64);

/// The running totals of the positive and of the negative values of each pile.
#[derive(Default)]
pub struct StackBaselines(FxHashMap<PileKey, [f64; 2]>);

fn pile_key(kind: &'static str, series: &Series, index: usize) -> PileKey {
    (kind, series.x_offset.unwrap_or(0.0).to_bits(), series.x[index].to_bits())
}

/// Whether a child is a stacked line or area, which stays on its side of the baseline through a zero.
fn keeps_side(child: &ResolvedChild) -> bool {
    child.def.is_mark_and(|mark| mark.continuous)
        && child.derived.stacking.is_some_and(|own| own.outlined_stack.is_some())
}

/// Whether stacked areas lie on both sides of the baseline in these children. Their edges cannot then be moved
/// straight from the old to the new, as a layer that changes sides has other layers under it.
pub fn has_areas_on_both_sides<'a>(children: impl Iterator<Item = &'a ResolvedChild> + Clone) -> bool {
    let layers = children.filter(|child| keeps_side(child));
    let extents = layers.clone().filter_map(|child| child.series.as_ref()?.y.extent());
    let has_baseline = |child: &ResolvedChild| child.derived.stacking.is_some_and(|own| own.has_own_baseline);
    union(extents).is_some_and(|[low, high]| low < 0.0 && high > 0.0) && !layers.clone().any(has_baseline)
}

impl StackBaselines {
    /// Puts a stacked child on top of those that were passed before it.
    pub fn restack(&mut self, child: &mut ResolvedChild) {
        let keeps_side = keeps_side(child);
        let Some(series) = child.series.as_mut().filter(|_| child.derived.stacking.is_some()).map(Rc::make_mut) else {
            return;
        };
        let mut is_negative = series.y.iter().find(|y| y.abs() > 0.0).is_some_and(|y| *y < 0.0);
        let span = |index: usize| {
            let y = series.y[index];
            let totals = self.0.entry(pile_key(child.def.name, series, index)).or_default();
            if y.abs() > 0.0 || !keeps_side {
                is_negative = y < 0.0;
            }
            let total = &mut totals[usize::from(is_negative)];
            let bottom = *total;
            *total += if y.is_finite() { y } else { 0.0 };
            (bottom, bottom + y)
        };
        let (bottoms, tops) = (0..series.len()).map(span).unzip();
        (series.y0, series.y1) = (Some(series.y.with_values(bottoms)), Some(series.y.with_values(tops)));
    }

    /// Turns a restacked child back into shares if its stack is normalized. Every layer must have been restacked.
    pub fn normalize(&self, child: &mut ResolvedChild) {
        let Some(series) = child.series.as_mut().filter(|_| child.derived.is_normalized()).map(Rc::make_mut) else {
            return;
        };
        let size = |index| self.0.get(&pile_key(child.def.name, series, index)).map_or(0.0, |[up, down]| up - down);
        let sizes: Vec<f64> = (0..series.len()).map(size).collect();
        transform::normalize(series, &sizes);
    }
}
