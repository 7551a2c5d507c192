//! What a spec draws, where no recording of Victory can be the reference.

mod annotations;
mod axes;
mod cells;
mod colors;
mod encodings;
mod exports;
mod fit;
mod labels;
mod legends;
mod locales;
mod marks;
mod order_and_slips;
mod palettes;
mod panels;
mod plot_area;
mod props;
mod raw_columns;
mod series;
mod slots_and_svg_nodes;
mod sources;
mod stacks;
mod text;
mod themes;
mod values;
mod versions;
mod workbooks;
