//! The ticks of an axis, and the hints from which a fitted axis chooses them.

use crate::format::{MonthEnds, Notation, NumberUnit, Period};
use crate::scale::Scale;
use crate::value::Value;

/// The ticks of one axis, with their labels.
#[derive(Clone, Default, PartialEq)]
pub struct Ticks {
    pub values: Vec<f64>,
    /// The label of each tick.
    pub texts: Vec<Value>,
    /// The labels' angle in degrees, if `fit` had to slant them.
    pub slant: Option<f64>,
    /// The labels' font size, if `fit` had to shrink them.
    pub font_size: Option<f64>,
    /// How many pixels the labels extend from the axis, if `fit` has measured them.
    pub reach: f64,
    /// Whether `fit` left some labels out because they would overlap.
    pub is_thinned: bool,
}

/// What `fit` tells an axis, so that the axis can choose ticks for whatever scale it is drawn with.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct TickHints {
    pub direction: AxisDirection,
    /// About how many ticks to aim for.
    pub count: f64,
    /// The period that each value stands for, if there is one. Ticks then lie at the starts of periods, and name them.
    pub period: Option<Period>,
    /// The dates of the bars, if those are the ends of months. Ticks then lie there, and not at the starts of periods.
    pub month_ends: Option<MonthEnds>,
    /// The places of the bars, if there are few. Ticks lie there if round ones do not suit them.
    pub bar_positions: [Option<f64>; TickHints::MAX_BARS],
    /// Whether the categories count up by one, as months or the days of a month do. Any that are left out can be told
    /// from the rest, so they are thinned and never slanted.
    pub is_counting: bool,
    /// How the data write durations or sizes. Ticks are then round in their units, and written the same way.
    pub notation: Option<Notation>,
    /// The unit that the marks' labels give the values.
    pub unit: NumberUnit,
    /// The size to which categories' labels may shrink.
    pub min_font_size: Option<f64>,
    /// Whether the padding is given, and so cannot grow to hold a title of two lines.
    pub has_fixed_padding: bool,
    /// Whether the values are years, codes or the like, whose digits are not grouped as those of amounts are.
    pub has_identifiers: bool,
    /// The smallest step that the data can tell apart, such as 1 for whole numbers; 0 if there is none.
    pub min_step: f64,
    /// How many pixels a category's label may extend from the axis.
    pub max_label_extent: f64,
}

/// The direction in which an axis runs in the picture.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum AxisDirection {
    Horizontal,
    Vertical,
    /// Around a polar chart.
    Angular {
        radius: f64,
    },
}

impl TickHints {
    /// With no more bars than this, each gets a tick if the labels fit.
    pub const MAX_BARS: usize = 16;

    /// How many ticks to ask d3 for, so that none is finer than the min_step.
    pub fn count_within(&self, [low, high]: [f64; 2]) -> f64 {
        if high - low >= self.min_step { self.count.min((high - low) / self.min_step) } else { self.count }
    }

    /// For sizes, and durations whose ticks are half a minute apart or more: the size of the unit that they are round
    /// in, and the hints and the scale in that unit.
    pub fn in_larger_unit(&self, scale: Scale) -> Option<(f64, TickHints, Scale)> {
        /// The step from which d3 rounds up to a half.
        const NEARLY_HALF: f64 = 0.32;
        let step = (scale.domain[1] - scale.domain[0]).abs() / self.count;
        let unit = match self.notation?.multiple(scale.domain[0].abs().max(scale.domain[1].abs())) {
            Some((unit, _)) => Some(unit).filter(|unit| *unit > 1.0)?,
            None => [3600.0, 60.0].into_iter().find(|unit| step >= NEARLY_HALF * unit)?,
        };
        let hints = TickHints { notation: None, min_step: 0.0, ..*self };
        Some((unit, hints, Scale { domain: scale.domain.map(|end| end / unit), ..scale }))
    }

    /// A linear scale's domain, widened no further than the nearest ticks.
    pub fn rounded(&self, scale: Scale) -> [f64; 2] {
        if let Some((unit, hints, scale)) = self.in_larger_unit(scale) {
            return hints.rounded(scale).map(|end| crate::format::without_noise(end * unit));
        }
        let nice = |domain @ [low, high]: [f64; 2]| match self.count_within(domain) {
            count if count < self.count => [low.floor(), high.ceil()],
            count => Scale { domain, ..scale }.nice(count).domain,
        };
        let wide = nice(nice(scale.domain));
        // Each round of widening may lengthen the step, and then the rounds before it were not needed.
        let ticks = Scale { domain: wide, ..scale }.ticks(self.count_within(wide));
        let [low, high] = scale.domain;
        let ends = ticks.iter().rfind(|tick| **tick <= low).zip(ticks.iter().find(|tick| **tick >= high));
        ends.map(|(low, high)| [*low, *high]).filter(|tight| nice(*tight) == *tight).unwrap_or(wide)
    }
}
