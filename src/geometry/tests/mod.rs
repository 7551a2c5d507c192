//! Shapes against outlines recorded from d3, and searches against brute force.

mod points;
mod shapes;
