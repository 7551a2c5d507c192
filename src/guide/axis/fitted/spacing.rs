//! Keeps tick labels apart by wrapping them, slanting them, and leaving some out.

use std::f64::consts::FRAC_1_SQRT_2;

use kurbo::{Point, Size};

use crate::coord::{AxisDirection, TickHints};
use crate::text::wrap::{keep_distinct, wrap, wrap_within};
use crate::text::{Font, Fonts};

/// The line height of wrapped labels, in font sizes.
pub const LINE_HEIGHT: f64 = 1.2;
const SLANT: f64 = -45.0;
/// The minimum gap between two labels that are side by side, in font sizes.
const GAP: f64 = 0.7;
const MAX_LINES: usize = 4;
/// A slanted name up to this many font sizes long stays on one line.
const SHORT_NAME: f64 = 10.0;
/// The fewest font sizes to which a staggered name is cut.
const MIN_CUT_NAME: f64 = 4.0;
const MAX_MEASURED: usize = 50;

/// Lays out the tick labels of one axis so that they do not overlap.
pub struct LabelSpacer<'a> {
    pub fonts: &'a Fonts,
    pub font: Font,
    pub hints: TickHints,
    /// Each label's position: a pixel along the axis, or an angle in radians.
    pub positions: Vec<f64>,
    /// The labels' rotation in degrees, if the spec sets it.
    pub angle: Option<f64>,
    /// If not, crowded names take turns in several rows.
    pub can_slant: bool,
}

/// Which tick labels are shown, and how they are wrapped and rotated.
pub struct TickLabelLayout {
    /// Every `stride`th label is shown, starting with the one at `first`.
    pub first: usize,
    pub stride: usize,
    /// The lines of each label that is shown.
    pub lines: Vec<Vec<String>>,
    /// The labels' rotation in degrees, if they had to be slanted.
    pub slant: Option<f64>,
    /// How far they reach from the axis.
    pub reach: f64,
}

impl LabelSpacer<'_> {
    /// The layout that `arrange` gives, in a smaller font if that spares the labels being left out, cut short or
    /// slanted. The size is returned if it is smaller.
    pub fn at_best_size(&mut self, arrange: impl Fn(&Self) -> TickLabelLayout) -> (TickLabelLayout, Option<f64>) {
        let fonts = self.fonts;
        let faults = |layout: &TickLabelLayout| match layout.stride {
            1 => (false, layout.lines.iter().flatten().any(|line| fonts.was_cut_short(line)), layout.slant.is_some()),
            _ => (true, true, true),
        };
        let mut best = (arrange(self), None);
        let Some(min_size) = self.hints.min_font_size.filter(|size| self.space() >= *size) else { return best };
        while faults(&best.0) != (false, false, false) && self.font.size - 1.0 >= min_size {
            self.font.size -= 1.0;
            let layout = arrange(self);
            if faults(&layout) < faults(&best.0) {
                best = (layout, Some(self.font.size));
            }
        }
        best
    }

    /// Thins out labels that cannot be wrapped. The one at index `required` is always shown.
    pub fn thin(&self, texts: &[String], required: usize) -> TickLabelLayout {
        self.thinned(texts, required, None, |text, _| text.split('\n').map(str::to_owned).collect())
    }

    /// Wraps names, then slants them, then thins them out. Those that are cut short stay distinct.
    pub fn arrange_names(&self, texts: &[String]) -> TickLabelLayout {
        let mut layout = self.fit_names(texts);
        let shown: Vec<&str> = texts.iter().skip(layout.first).step_by(layout.stride).map(String::as_str).collect();
        keep_distinct(self.fonts, &self.font, &shown, &mut layout.lines);
        layout
    }

    fn fit_names(&self, texts: &[String]) -> TickLabelLayout {
        let (fonts, font, limit) = (self.fonts, &self.font, self.hints.max_label_extent);
        let lines_in = |space: f64| ((space / self.line_height()) as usize).clamp(1, MAX_LINES);
        match (self.hints.direction, self.angle) {
            (AxisDirection::Horizontal, None) if !self.can_slant => {
                self.wrapped(texts).or_else(|| self.staggered(texts)).unwrap_or_else(|| {
                    self.thinned(texts, 0, None, |text, _| wrap_within(fonts, font, text, SHORT_NAME * font.size, 2))
                })
            }
            (AxisDirection::Horizontal, None) => self.wrapped(texts).unwrap_or_else(|| {
                // Long names take less of the picture on two lines, if they are far enough apart for that.
                let longest = texts.iter().take(MAX_MEASURED).map(|text| fonts.width(text, font)).fold(0.0, f64::max);
                self.thinned(texts, 0, Some(SLANT), |text, space| {
                    let max_lines = lines_in(space * FRAC_1_SQRT_2 - GAP * font.size);
                    let halved = Some(wrap(fonts, font, text, (0.65 * longest).max(SHORT_NAME * font.size)));
                    let length = limit / FRAC_1_SQRT_2;
                    let fitting = halved.filter(|lines| lines.len() <= max_lines && self.size(lines).width <= length);
                    fitting.unwrap_or_else(|| wrap_within(fonts, font, text, length, max_lines))
                })
            }),
            (AxisDirection::Horizontal, Some(degrees)) => self.thinned(texts, 0, None, |text, space| {
                let across = space * degrees.to_radians().sin().abs() - GAP * font.size;
                let max_lines = if fonts.width(text, font) <= limit { 1 } else { lines_in(across) };
                wrap_within(fonts, font, text, limit, max_lines)
            }),
            (AxisDirection::Vertical, _) => {
                self.thinned(texts, 0, None, |text, space| wrap_within(fonts, font, text, limit, lines_in(space)))
            }
            (AxisDirection::Angular { .. }, _) => {
                self.thinned(texts, 0, None, |text, _| wrap_within(fonts, font, text, limit, 2))
            }
        }
    }

    /// All the labels, unrotated, if each can be wrapped to its share of the axis.
    fn wrapped(&self, texts: &[String]) -> Option<TickLabelLayout> {
        let width = self.space().min(2.0 * self.hints.max_label_extent) - GAP * self.font.size;
        let fits = |lines: &Vec<String>| {
            let size = self.size(lines);
            lines.len() <= MAX_LINES
                && size.width <= width
                && size.height <= self.hints.max_label_extent.max(self.line_height())
        };
        let lines: Option<Vec<_>> =
            texts.iter().map(|text| Some(wrap(self.fonts, &self.font, text, width)).filter(fits)).collect();
        lines.map(|lines| self.layout(0, 1, lines, None))
    }

    /// All the labels, taking turns in as few rows as hold them, if that leaves enough of each.
    fn staggered(&self, texts: &[String]) -> Option<TickLabelLayout> {
        let width = |rows: usize| self.space() * rows as f64 - GAP * self.font.size;
        let longest = texts.iter().map(|text| self.fonts.width(text, &self.font)).fold(0.0, f64::max);
        let rows = (2..=MAX_LINES).find(|rows| width(*rows) >= longest);
        let rows = rows.or((width(MAX_LINES) >= MIN_CUT_NAME * self.font.size).then_some(MAX_LINES))?;
        let lines = |(index, text): (usize, &String)| {
            [vec![String::new(); index % rows], wrap_within(self.fonts, &self.font, text, width(rows), 1)].concat()
        };
        Some(self.layout(0, 1, texts.iter().enumerate().map(lines).collect(), None))
    }

    /// Shows every nth label, with a stride at which none overlap. `lines_of` wraps a label, given the space between
    /// two that are shown.
    fn thinned(
        &self,
        texts: &[String],
        required: usize,
        slant: Option<f64>,
        lines_of: impl Fn(&str, f64) -> Vec<String>,
    ) -> TickLabelLayout {
        // Starting at a stride that leaves a line's height for each label avoids measuring thousands of them.
        let space = self.space();
        let mean_space = self
            .positions
            .first()
            .zip(self.positions.last())
            .map_or(space, |(a, b)| self.distance(*a, *b) / (texts.len() as f64 - 1.0));
        let mut stride = ((self.font.size / mean_space) as usize).clamp(1, texts.len().max(1));
        loop {
            let first = required % stride;
            let lines: Vec<_> =
                texts.iter().skip(first).step_by(stride).map(|text| lines_of(text, space * stride as f64)).collect();
            let positions = self.positions.iter().skip(first).step_by(stride);
            let labels: Vec<(f64, Size)> = positions
                .zip(&lines)
                .map(|(position, lines)| (*position, self.size(lines)))
                .filter(|(_, size)| size.width > 0.0)
                .collect();
            let closing = matches!(self.hints.direction, AxisDirection::Angular { .. })
                .then(|| labels.first().zip(labels.get(1..)?.last()))
                .flatten();
            let mut neighbours = labels.iter().zip(labels.iter().skip(1)).chain(closing);
            if stride >= texts.len()
                || neighbours.all(|(a, b)| self.are_apart(*a, *b, slant.or(self.angle).unwrap_or(0.0)))
            {
                return self.layout(first, stride, lines, slant);
            }
            stride += stride / 8 + 1;
        }
    }

    fn layout(&self, first: usize, stride: usize, lines: Vec<Vec<String>>, slant: Option<f64>) -> TickLabelLayout {
        let (sin, cos) = slant.or(self.angle).unwrap_or(0.0).to_radians().sin_cos();
        let (of_width, of_height) =
            if self.hints.direction == AxisDirection::Vertical { (cos, sin) } else { (sin, cos) };
        let reaches = lines
            .iter()
            .map(|lines| self.size(lines))
            .map(|size| size.width * of_width.abs() + size.height * of_height.abs());
        TickLabelLayout { first, stride, reach: reaches.fold(0.0, f64::max), lines, slant }
    }

    /// Whether two labels are clear of each other along their text or across it.
    fn are_apart(&self, (a, a_size): (f64, Size), (b, b_size): (f64, Size), degrees: f64) -> bool {
        let between = self.middle(b, b_size) - self.middle(a, a_size);
        let (sin, cos) = degrees.to_radians().sin_cos();
        let (along, across) = (between.x * cos + between.y * sin, between.y * cos - between.x * sin);
        // Rotated labels are anchored at one end, so the longer one decides.
        let width = if degrees == 0.0 { (a_size.width + b_size.width) / 2.0 } else { a_size.width.max(b_size.width) };
        along.abs() >= width + GAP * self.font.size || across.abs() >= (a_size.height + b_size.height) / 2.0
    }

    fn middle(&self, position: f64, size: Size) -> Point {
        match self.hints.direction {
            AxisDirection::Horizontal => Point::new(position, 0.0),
            AxisDirection::Vertical => Point::new(0.0, position),
            AxisDirection::Angular { radius } => {
                let (sin, cos) = position.sin_cos();
                let side = if cos.abs() > 1e-9 { cos.signum() / 2.0 } else { 0.0 };
                Point::new(radius * cos + size.width * side, radius * sin)
            }
        }
    }

    fn distance(&self, a: f64, b: f64) -> f64 {
        (b - a).abs() * if let AxisDirection::Angular { radius } = self.hints.direction { radius } else { 1.0 }
    }

    /// The smallest distance between two adjacent labels.
    fn space(&self) -> f64 {
        self.positions.windows(2).map(|pair| self.distance(pair[0], pair[1])).fold(f64::INFINITY, f64::min)
    }

    fn line_height(&self) -> f64 {
        self.font.size * LINE_HEIGHT
    }

    fn size(&self, lines: &[String]) -> Size {
        let width = lines.iter().map(|line| self.fonts.width(line, &self.font)).fold(0.0, f64::max);
        Size::new(width, lines.len() as f64 * self.line_height())
    }
}
