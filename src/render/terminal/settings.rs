//! What the text renderer is told besides the scene.

use rustc_hash::FxHashMap;

use super::ansi::ColorDepth;
use crate::color::Color;

/// The grid to draw on, and what the scene's shapes and colours stand for.
pub struct TextSettings {
    pub columns: usize,
    /// The factor by which the scene is enlarged.
    pub scale: f64,
    pub colors: ColorDepth,
    /// By the id of the component.
    pub roles: FxHashMap<u32, MarkRole>,
    /// The colours of each continuous scale, from low to high.
    pub ramps: Vec<Vec<Color>>,
}

/// How the shapes of a component are put on the grid.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum MarkRole {
    /// All are the same whole number of cells thick, and keep their lengths. If they `fill_rows`, no row lies between two.
    Bars {
        horizontal: bool,
        fill_rows: bool,
    },
    /// Each reaches to its neighbours, and keeps its length. `slot` is how far apart they are, in pixels, if that is known.
    Bins {
        horizontal: bool,
        slot: Option<f64>,
    },
    /// They fill whole cells.
    Tiles,
    /// Each is one character, unless it is large.
    Symbols,
    /// Each is the character that stands for its colour.
    Swatches,
    /// Lines and areas.
    Lines,
    Other,
}

impl TextSettings {
    pub(super) fn has_colors(&self) -> bool {
        self.colors != ColorDepth::None
    }
}
