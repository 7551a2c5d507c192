//! What the container's overlay is drawn from.

use std::rc::Rc;

use super::pick::{Pick, PickQuery};
use crate::component::Plot;
use crate::value::Map;

/// The active points, with the query that picked them and the container's props and plot.
pub struct Hover<'a> {
    pub props: &'a Map,
    pub plot: &'a Plot,
    pub active: &'a Rc<[Pick]>,
    /// The active point that is closest to the pointer.
    pub nearest: &'a Pick,
    pub query: PickQuery,
}
