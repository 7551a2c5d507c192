//! Tests through the real binary. They are modules of one crate, so that there is only one program to link.

#[path = "../conformance/resvg_tree.rs"]
mod resvg_tree;
mod support;

mod animate;
mod animation;
mod annotations;
mod architecture;
mod commands;
mod containers;
mod dataset;
mod drawing;
mod durability;
mod escaping;
mod events;
mod films;
mod fit;
mod generated;
mod guards;
mod ink;
mod limits;
mod manual;
mod marks;
mod messages;
mod outputs;
mod render;
mod scripts;
mod series;
mod snapshots;
