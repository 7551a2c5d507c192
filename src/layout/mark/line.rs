//! Lines.

use super::continuous::{self, Continuous};
use super::labels;
use crate::layout::{Kind, Mark, Nature, Part, draw};

const PARTS: &[Part] = &[Part { target: "data", slot: "dataComponent", default: draw::curve }, labels::PART];

pub const KIND: Kind = Kind {
    name: "line",
    role: "line",
    themed_by: |_| &["line"],
    defaults: continuous::defaults,
    nature: Nature::Mark(Mark { continuous: true, from_baseline: false, ..Mark::PLAIN }),
    place: |env, leaf| Ok(Box::new(Continuous::new(env, leaf, PARTS)?)),
};
