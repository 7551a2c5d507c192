//! What a fitted axis is told, so that it can choose its own ticks.

use super::domains::Fitter;
use super::{LEAST_PLOT, MARGIN};
use crate::component::read::along;
use crate::coord::{AxisDirection, Dim, Side, TickHints};
use crate::format::DAY;
use crate::guide::axis::fitted;
use crate::scale::{Scale, ScaleKind};

/// Pixels of picture for each tick, on a level axis and on an upright one.
const TICK_SPACING: [f64; 2] = [90.0, 65.0];
/// The share of the picture's height that names under a level axis may take.
const LEVEL_NAMES: f64 = 0.48;
/// The share of the picture's width that names beside an upright axis may take, and round a circle.
const UPRIGHT_NAMES: f64 = 0.42;
const ROUND_NAMES: f64 = 0.2;
/// With no more bars than this, each gets a tick if the labels fit.
const FEW_BARS: f64 = 16.0;

impl Fitter<'_> {
    /// What the dimension's axes need to choose their ticks. The grain takes a look at every value.
    pub fn hints(&self) -> TickHints {
        let size = self.frame.size;
        let stated_side =
            self.contents.axis(self.axis).and_then(|member| Side::parse(member.props.text("orientation")?));
        let is_upright = stated_side.map_or((self.axis == Dim::Y) != self.frame.horizontal, Side::is_upright);
        let (direction, count, limit) = match (self.frame.is_polar(), self.axis) {
            (true, Dim::X) => {
                (AxisDirection::Angular { radius: self.frame.plot_area().width() / 2.0 }, 8.0, size.width * ROUND_NAMES)
            }
            (true, Dim::Y) => (AxisDirection::Vertical, 4.0, size.width * ROUND_NAMES),
            _ if is_upright => (AxisDirection::Vertical, size.height / TICK_SPACING[1], size.width * UPRIGHT_NAMES),
            _ => {
                let under_plot = size.height * (1.0 - LEAST_PLOT) - self.frame.padding.top - 3.0 * MARGIN;
                let height = under_plot.max(size.height * LEAST_PLOT).min(size.height * LEVEL_NAMES);
                (AxisDirection::Horizontal, size.width / TICK_SPACING[0], height.min(size.width * UPRIGHT_NAMES))
            }
        };
        let bars = Some(self.places.len() as f64).filter(|bars| self.axis == Dim::X && *bars <= FEW_BARS);
        let stated = self
            .contents
            .axis(self.axis)
            .and_then(|member| member.props.number("tickCount"))
            .filter(|count| *count > 0.0);
        let count = count.clamp(2.0, 10.0).max(bars.unwrap_or(0.0));
        let hints = TickHints { direction, count, grain: self.grain(), limit };
        TickHints { count: stated.unwrap_or_else(|| self.tighter_count(hints)), ..hints }
    }

    /// More ticks than usual, if the usual ones would round the domain out to much empty room.
    fn tighter_count(&self, hints: TickHints) -> f64 {
        const LEAST_FILLED: f64 = 0.78;
        let (scale, finer) = (
            Scale { domain: self.extent(), ..self.dimension().scale },
            TickHints { count: 1.5 * hints.count, ..hints },
        );
        let span = |[low, high]: [f64; 2]| high - low;
        let filled = |hints: TickHints| span(scale.domain) / span(hints.rounded(scale));
        let is_rounded = self.axis == Dim::Y
            && scale.kind == ScaleKind::Linear
            && !self.frame.is_polar()
            && self.rules().stated(self.props).is_none();
        if is_rounded && filled(hints) < LEAST_FILLED && filled(finer) > filled(hints) {
            finer.count
        } else {
            hints.count
        }
    }

    fn grain(&self) -> f64 {
        let mut channels = self.contents.series().map(|series| along(series, self.axis));
        match self.dimension().scale.kind {
            // A lone date gets a day on each side.
            ScaleKind::Time if matches!(self.extent(), [low, high] if low == high) => {
                fitted::date_grain(&self.extent()).min(DAY)
            }
            ScaleKind::Time => channels.map(|channel| fitted::date_grain(channel)).reduce(f64::min).unwrap_or(0.0),
            _ if self.contents.series().all(|series| series.is_empty()) => 0.0,
            _ if channels.all(|channel| channel.is_whole()) => 1.0,
            _ => 0.0,
        }
    }
}
