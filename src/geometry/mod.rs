//! Shapes in pixels: curves, sectors, symbols and voronoi cells, and the search for the nearest point.

mod arc;
mod box_grid;
mod clip;
mod curve;
mod interpolation;
mod nearest;
mod nearest_along;
mod path_data;
mod polyline;
mod reduce;
mod sector;
mod spline;
mod spread;
mod symbol;
#[cfg(test)]
mod tests;
mod voronoi;

pub use box_grid::BoxGrid;
pub use clip::clip_line;
pub use curve::{area, line};
pub use interpolation::Interpolation;
pub use nearest::{Nearest, NearestIndex};
pub use nearest_along::NearestAlong;
pub use path_data::{parse_path_data, svg_path_data};
pub use reduce::ColumnReducer;
pub use sector::{Sector, sector};
pub use spread::spread;
pub use symbol::Symbol;
pub use voronoi::voronoi_cells;

/// Declares an enum with the name that a spec gives each variant.
macro_rules! named_enum {
    ($(#[$meta:meta])* $enum:ident { $($(#[$variant_meta:meta])* $variant:ident $name:literal,)* }) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
        pub enum $enum { $($(#[$variant_meta])* $variant),* }

        impl $enum {
            pub const NAMES: &[&str] = &[$($name),*];

            pub fn parse(name: &str) -> Option<$enum> {
                match name {
                    $($name => Some($enum::$variant),)*
                    _ => None,
                }
            }
        }
    };
}
use named_enum;
