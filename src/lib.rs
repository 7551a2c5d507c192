//! Renders Victory chart specs, with scripted hovers and clicks, to SVG, PNG, GIF and video.
#![allow(dead_code, unused_imports, unused_macros)]

mod animate;
mod cli;
mod color;
mod data;
mod diagnostic;
mod encode;
mod files;
mod format;
mod geometry;
mod interact;
mod js;
mod layout;
mod limits;
mod render;
mod scale;
mod scene;
mod snapshot;
mod spec;
mod text;
mod value;
