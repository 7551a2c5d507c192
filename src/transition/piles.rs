//! Keeping a stack closed while a layer shrinks away or grows in.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::component::ResolvedChild;

/// The top of the values above zero and the foot of those below it, by kind of mark, offset and x.
#[derive(Default)]
pub struct Piles(FxHashMap<(&'static str, u64, u64), [f64; 2]>);

impl Piles {
    /// Stands a stacked leaf on those that came before it.
    pub fn raise(&mut self, leaf: &mut ResolvedChild) {
        let Some(series) = leaf.series.as_mut().filter(|series| series.y1.is_some()).map(Rc::make_mut) else { return };
        let offset = series.x_offset.unwrap_or(0.0).to_bits();
        let span = |index: usize| {
            let y = series.y[index];
            let pile = self.0.entry((leaf.def.name, offset, series.x[index].to_bits())).or_default();
            let level = &mut pile[usize::from(y < 0.0)];
            let bottom = *level;
            *level += if y.is_finite() { y } else { 0.0 };
            (bottom, bottom + y)
        };
        let (bottoms, tops) = (0..series.len()).map(span).unzip();
        (series.y0, series.y1) = (Some(series.y.with_values(bottoms)), Some(series.y.with_values(tops)));
    }
}
