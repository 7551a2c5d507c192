//! Restacks the layers of a stack, so that no gap opens while one of them enters or exits.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::component::ResolvedChild;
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

impl StackBaselines {
    /// Puts a stacked child on top of those that were passed before it.
    pub fn restack(&mut self, child: &mut ResolvedChild) {
        let Some(series) = child.series.as_mut().filter(|_| child.derived.stacking.is_some()).map(Rc::make_mut) else {
            return;
        };
        let span = |index: usize| {
            let y = series.y[index];
            let totals = self.0.entry(pile_key(child.def.name, series, index)).or_default();
            let total = &mut totals[usize::from(y < 0.0)];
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
