//! Reading props that hold either one value for both dimensions, or an `x` and a `y` entry.

use crate::coord::Dim;
use crate::value::{Map, Value};

/// The part of a prop such as `minDomain` that holds for one dimension: its entry if it is a map, or else all of it.
pub fn for_dim(prop: &Value, dim: Dim) -> &Value {
    prop.as_map().map_or(prop, |by_dim| by_dim.get(dim.name()))
}

/// The two ends that a `domain` prop gives a dimension, or nothing.
pub fn given_domain(props: &Map, dim: Dim) -> &[Value] {
    for_dim(props.get("domain"), dim).items()
}
