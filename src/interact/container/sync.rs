//! The messages that link the containers of plots with the same `sync`.

use super::region::PartialDomain;
use crate::coord::{Dim, Frame};
use crate::value::Value;

/// What a container sends to those that are linked with it.
pub enum SyncMessage {
    /// The sender's pointer is at this position.
    PointerAt(DataPosition),
    /// The pointer has left the sender's plot.
    PointerLeft,
    /// The sender has zoomed to this domain, or brushed it.
    DomainShown(PartialDomain),
}

/// A position in data space that another chart can read: a category is given by its name, not its number.
pub struct DataPosition {
    values: [Value; 2],
    /// The dimension that the sender is restricted to, if any.
    pub along: Option<Dim>,
}

impl DataPosition {
    pub fn new(frame: &Frame, at: [f64; 2], along: Option<Dim>) -> DataPosition {
        let value = |axis: Dim| {
            let number = at[axis as usize];
            frame.dimension(axis).category_at(number).map_or(number.into(), |name| name.clone().into())
        };
        DataPosition { values: Dim::BOTH.map(value), along }
    }

    /// The position in a receiver's frame, if it is in view there. With `along`, the other dimension is at its middle.
    pub fn in_frame(&self, frame: &Frame, along: Option<Dim>) -> Option<[f64; 2]> {
        let [x, y] = Dim::BOTH.map(|axis| {
            let dimension = frame.dimension(axis);
            let ([low, high], [start, end]) = (dimension.extent(), dimension.scale.range);
            match along == Some(axis.other()) {
                true => Some(dimension.scale.invert(start.midpoint(end))),
                false => dimension.number_of(&self.values[axis as usize]).filter(|at| (low..=high).contains(at)),
            }
        });
        Some([x?, y?])
    }
}
