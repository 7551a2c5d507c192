//! Curves, arcs, symbols and voronoi cells.
