//! Areas.

use super::continuous::{self, Continuous};
use super::labels;
use crate::layout::{Kind, Mark, Nature, Part, draw};

const PARTS: &[Part] = &[Part { target: "data", slot: "dataComponent", default: draw::area }, labels::PART];

pub const KIND: Kind = Kind {
    name: "area",
    role: "area",
    themed_by: |_| &["area"],
    defaults: continuous::defaults,
    nature: Nature::Mark(Mark { continuous: true, from_baseline: true, ..Mark::PLAIN }),
    place: |env, leaf| Ok(Box::new(Continuous::new(env, leaf, PARTS)?)),
};
