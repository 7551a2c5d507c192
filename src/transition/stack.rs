//! Restacks the layers of a stack, so that no gap opens while one of them enters or exits.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::component::ResolvedChild;

/// The running totals of the positive and of the negative values, by type of mark, offset and x.
#[derive(Default)]
pub struct StackBaselines(FxHashMap<(&'static str, u64, u64), [f64; 2]>);

impl StackBaselines {
    /// Puts a stacked child on top of those that were passed before it.
    pub fn restack(&mut self, child: &mut ResolvedChild) {
        let Some(series) = child.series.as_mut().filter(|series| series.y1.is_some()).map(Rc::make_mut) else { return };
        let offset = series.x_offset.unwrap_or(0.0).to_bits();
        let span = |index: usize| {
            let y = series.y[index];
            let totals = self.0.entry((child.def.name, offset, series.x[index].to_bits())).or_default();
            let total = &mut totals[usize::from(y < 0.0)];
            let bottom = *total;
            *total += if y.is_finite() { y } else { 0.0 };
            (bottom, bottom + y)
        };
        let (bottoms, tops) = (0..series.len()).map(span).unzip();
        (series.y0, series.y1) = (Some(series.y.with_values(bottoms)), Some(series.y.with_values(tops)));
    }
}
