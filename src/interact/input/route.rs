//! The path along which an event bubbles: from the element that was hit out to the root.

use std::cmp::Reverse;

use kurbo::Point;

use crate::component::ComponentId;
use crate::interact::container;
use crate::layout::Layout;
use crate::scene::Owner;

/// One stop on a route, where a handler may run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RouteStop {
    /// The simple events of a primitive or an `svg` node.
    Listener(Owner),
    Element(Owner),
    Parent(ComponentId),
}

/// The stops that an event bubbles through, and the element that it is aimed at.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Route {
    /// From the inside out.
    pub stops: Vec<RouteStop>,
    /// The element that the event is aimed at; `None` for the picture's background.
    pub element: Option<Owner>,
}

impl Route {
    /// The route from a node with these owners, which run from the inside out. A plot with containers is also on it if
    /// `pointer` is in its box.
    pub fn new(layout: &Layout, owners: &[Owner], pointer: Option<Point>) -> Route {
        let mut stops = Vec::new();
        for owner in owners {
            stops.extend((owner.listener != 0).then_some(RouteStop::Listener(*owner)));
            stops.extend((owner.target != "parent").then_some(RouteStop::Element(Owner { listener: 0, ..*owner })));
        }
        let root = layout.components.first().map(|root| root.id);
        let covering =
            layout.plots.iter().filter(|plot| pointer.is_some_and(|at| container::is_in_container_area(plot, at)));
        let inner = owners.iter().map(|owner| owner.component).chain(covering.map(|plot| plot.component.id));
        for holder in inner.chain(root).flat_map(|id| layout.lineage(id)) {
            stops.push(RouteStop::Parent(holder.id));
        }
        // The root's simple events also receive events on the background. Its listener is the last to be made.
        let is_root = |owner: &Owner| Some(owner.component) == root && owner.target == "parent";
        if layout.components.first().is_some_and(|root| root.props.get("events").as_map().is_some()) {
            stops
                .extend(layout.listeners.iter().map(|listener| listener.owner).rfind(is_root).map(RouteStop::Listener));
        }

        // An element comes after the last of its own listeners.
        let mut distinct: Vec<RouteStop> = Vec::with_capacity(stops.len());
        for stop in stops {
            distinct.retain(|earlier| *earlier != stop);
            distinct.push(stop);
        }
        distinct.sort_by_cached_key(|stop| match stop {
            RouteStop::Listener(owner) | RouteStop::Element(owner) => {
                (Reverse(layout.lineage(owner.component).count()), false)
            }
            RouteStop::Parent(id) => (Reverse(layout.lineage(*id).count()), true),
        });
        let element = owners.first().filter(|owner| !is_root(owner)).map(|owner| Owner { listener: 0, ..*owner });
        Route { stops: distinct, element }
    }

    /// The part of this route that another has too.
    pub fn shared_with(&self, other: &Route) -> Route {
        let stops = self.stops.iter().filter(|stop| other.stops.contains(stop)).copied().collect();
        Route { stops, element: self.element.filter(|_| self.element == other.element) }
    }

    /// The part of this route that another lacks.
    pub fn without(&self, other: &Route) -> Route {
        let stops = self.stops.iter().filter(|stop| !other.stops.contains(stop)).copied().collect();
        Route { stops, element: self.element }
    }
}
