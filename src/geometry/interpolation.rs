//! The names of the ways to join points, which are those of d3's curves.

use super::named_enum;

named_enum! {
    /// The curve that joins the points of a line or an area.
    ///
    /// A closed curve is a loop. An open one uses its first and last points only as control points.
    Interpolation {
        #[default]
        Linear "linear",
        LinearClosed "linearClosed",
        Basis "basis",
        BasisClosed "basisClosed",
        BasisOpen "basisOpen",
        BumpX "bumpX",
        BumpY "bumpY",
        Bundle "bundle",
        Cardinal "cardinal",
        CardinalClosed "cardinalClosed",
        CardinalOpen "cardinalOpen",
        CatmullRom "catmullRom",
        CatmullRomClosed "catmullRomClosed",
        CatmullRomOpen "catmullRomOpen",
        MonotoneX "monotoneX",
        MonotoneY "monotoneY",
        Natural "natural",
        Step "step",
        StepAfter "stepAfter",
        StepBefore "stepBefore",
    }
}

impl Interpolation {
    /// The closed variant of this curve, if it has one. A polar line needs it.
    pub fn closed(self) -> Option<Interpolation> {
        use Interpolation::*;
        match self {
            Linear | LinearClosed => Some(LinearClosed),
            Basis | BasisClosed => Some(BasisClosed),
            Cardinal | CardinalClosed => Some(CardinalClosed),
            CatmullRom | CatmullRomClosed => Some(CatmullRomClosed),
            _ => None,
        }
    }

    pub fn is_closed(self) -> bool {
        self.closed() == Some(self)
    }

    /// The interpolation that draws the same shape through the points in reverse order.
    pub(super) fn reversed(self) -> Interpolation {
        match self {
            Interpolation::StepAfter => Interpolation::StepBefore,
            Interpolation::StepBefore => Interpolation::StepAfter,
            other => other,
        }
    }
}
