//! Scripts, and how a chart responds to them.

mod containers;
mod crowded;
mod directing;
mod events;
mod legend_toggle;
mod pointer;
mod scripts;
mod tooltips;
