//! Tests through the real binary. They are modules of one crate, so that there is only one program to link.

mod support;

mod animate;
mod animation;
mod annotations;
mod commands;
mod containers;
mod dataset;
mod drawing;
mod events;
mod films;
mod marks;
mod messages;
mod outputs;
mod render;
mod scripts;
mod snapshots;
