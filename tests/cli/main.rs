//! Tests that run the real binary, and checks on the source and the manual.
//!
//! They are modules of one crate, so that there is only one program to link.

mod support;

mod animation;
mod architecture;
mod charts;
mod commands;
mod cookbook;
mod examples;
mod generated;
mod interaction;
mod library;
mod manual;
mod output;
mod prop_keys;
mod safety;
mod shaping;
