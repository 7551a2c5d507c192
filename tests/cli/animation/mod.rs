//! The three ways to animate.

mod animate_prop;
mod animation_node;
mod dataset_node;
mod timeline;
