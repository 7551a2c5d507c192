//! Containers: what a plot as a whole does with the pointer.
//!
//! `interface` defines a container. `brush`, `cursor`, `selection`, `voronoi` and `zoom` are one each, and `registry`
//! creates them and hands them events. The other files are what several containers share. A new container is a file
//! here and a line in `registry::create`.

mod blacklist;
mod brush;
mod colors;
mod cursor;
mod guide_line;
mod interface;
mod mark;
mod region;
mod registry;
mod selection;
mod sync;
mod voronoi;
mod zoom;

pub use interface::{ContainerReport, is_on};
pub use region::PartialDomain;
pub use registry::{Containers, has_container, is_in_container_area, sync_name};
