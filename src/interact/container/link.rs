//! What containers with the same `sync` tell one another.

use super::region::Window;
use crate::layout::{Dim, Frame};
use crate::value::Value;

pub enum Message {
    Pointed(Place),
    /// The pointer has left the plot that was leading.
    Away,
    Shown(Window),
}

/// A place in data space, in terms that another chart can read: a category goes by its name.
pub struct Place {
    values: [Value; 2],
    /// The only dimension that counts for the sender.
    pub along: Option<Dim>,
}

impl Place {
    pub fn new(frame: &Frame, at: [f64; 2], along: Option<Dim>) -> Place {
        let value = |axis: Dim| {
            let number = at[axis as usize];
            frame.dimension(axis).category_at(number).map_or(number.into(), |name| name.clone().into())
        };
        Place { values: Dim::BOTH.map(value), along }
    }

    /// The same place in a follower's frame, if it is in view there. A dimension that does not count is at its middle.
    pub fn within(&self, frame: &Frame, along: Option<Dim>) -> Option<[f64; 2]> {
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
