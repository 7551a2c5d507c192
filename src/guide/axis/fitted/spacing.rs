//! Keeping tick labels apart: by wrapping them, slanting them, and leaving some out.

use std::f64::consts::FRAC_1_SQRT_2;

use kurbo::{Point, Size};

use crate::coord::{AxisDirection, TickHints};
use crate::text::wrap::{wrap, wrap_within};
use crate::text::{Font, Fonts};

pub const LINE_HEIGHT: f64 = 1.2;
const SLANT: f64 = -45.0;
/// The least room between two labels that stand side by side, in font sizes.
const GAP: f64 = 0.7;
const MOST_LINES: usize = 4;
/// A slanted name up to this many font sizes long stays on one line.
const SHORT_NAME: f64 = 10.0;
const MOST_MEASURED: usize = 50;

/// The labels of one axis.
pub struct Spacing<'a> {
    pub fonts: &'a Fonts,
    pub font: Font,
    pub hints: TickHints,
    /// Each label's place: a pixel along the axis, or an angle in radians.
    pub places: Vec<f64>,
    /// In degrees, if the spec states it.
    pub angle: Option<f64>,
}

/// How the labels stand.
pub struct Spaced {
    /// Every `stride`th label is shown, starting with the one at `first`.
    pub first: usize,
    pub stride: usize,
    /// The lines of each label that is shown.
    pub lines: Vec<Vec<String>>,
    /// In degrees, if they had to be slanted.
    pub slant: Option<f64>,
    /// How far they reach from the axis.
    pub reach: f64,
}

impl Spacing<'_> {
    /// Thins out labels that cannot be broken. The one at `kept` is shown.
    pub fn thin(&self, texts: &[String], kept: usize) -> Spaced {
        self.thinned(texts, kept, None, |text, _| text.split('\n').map(str::to_owned).collect())
    }

    /// Wraps names, then slants them, then thins them out.
    pub fn arrange_names(&self, texts: &[String]) -> Spaced {
        let (fonts, font, limit) = (self.fonts, &self.font, self.hints.limit);
        let lines_in = |room: f64| ((room / self.line_height()) as usize).clamp(1, MOST_LINES);
        match (self.hints.direction, self.angle) {
            (AxisDirection::Horizontal, None) => self.wrapped(texts).unwrap_or_else(|| {
                // Long names take less of the picture on two lines, where they stand far enough apart.
                let longest = texts.iter().take(MOST_MEASURED).map(|text| fonts.width(text, font)).fold(0.0, f64::max);
                self.thinned(texts, 0, Some(SLANT), |text, room| {
                    let most = lines_in(room * FRAC_1_SQRT_2 - GAP * font.size);
                    let halved = Some(wrap(fonts, font, text, (0.65 * longest).max(SHORT_NAME * font.size)));
                    let length = limit / FRAC_1_SQRT_2;
                    let fitting = halved.filter(|lines| lines.len() <= most && self.size(lines).width <= length);
                    fitting.unwrap_or_else(|| wrap_within(fonts, font, text, length, most))
                })
            }),
            (AxisDirection::Horizontal, Some(_)) => {
                self.thinned(texts, 0, None, |text, _| wrap_within(fonts, font, text, limit, 1))
            }
            (AxisDirection::Vertical, _) => {
                self.thinned(texts, 0, None, |text, room| wrap_within(fonts, font, text, limit, lines_in(room)))
            }
            (AxisDirection::Angular { .. }, _) => {
                self.thinned(texts, 0, None, |text, _| wrap_within(fonts, font, text, limit, 2))
            }
        }
    }

    /// All the labels, level, if each can be wrapped to its share of the axis.
    fn wrapped(&self, texts: &[String]) -> Option<Spaced> {
        let width = self.room().min(2.0 * self.hints.limit) - GAP * self.font.size;
        let fits = |lines: &Vec<String>| {
            let size = self.size(lines);
            lines.len() <= MOST_LINES && size.width <= width && size.height <= self.hints.limit.max(self.line_height())
        };
        let lines: Option<Vec<_>> =
            texts.iter().map(|text| Some(wrap(self.fonts, &self.font, text, width)).filter(fits)).collect();
        lines.map(|lines| self.spaced(0, 1, lines, None))
    }

    /// `lines_of` breaks a label, given the room between two that are shown.
    fn thinned(
        &self,
        texts: &[String],
        kept: usize,
        slant: Option<f64>,
        lines_of: impl Fn(&str, f64) -> Vec<String>,
    ) -> Spaced {
        // No stride that leaves less than a line's height can do, which spares measuring thousands of labels.
        let room = self.room();
        let mean_room = self
            .places
            .first()
            .zip(self.places.last())
            .map_or(room, |(a, b)| self.distance(*a, *b) / (texts.len() as f64 - 1.0));
        let mut stride = ((self.font.size / mean_room) as usize).clamp(1, texts.len().max(1));
        loop {
            let first = kept % stride;
            let lines: Vec<_> =
                texts.iter().skip(first).step_by(stride).map(|text| lines_of(text, room * stride as f64)).collect();
            let places = self.places.iter().skip(first).step_by(stride);
            let labels: Vec<(f64, Size)> = places
                .zip(&lines)
                .map(|(place, lines)| (*place, self.size(lines)))
                .filter(|(_, size)| size.width > 0.0)
                .collect();
            let closing = matches!(self.hints.direction, AxisDirection::Angular { .. })
                .then(|| labels.first().zip(labels.get(1..)?.last()))
                .flatten();
            let mut neighbours = labels.iter().zip(labels.iter().skip(1)).chain(closing);
            if stride >= texts.len()
                || neighbours.all(|(a, b)| self.are_apart(*a, *b, slant.or(self.angle).unwrap_or(0.0)))
            {
                return self.spaced(first, stride, lines, slant);
            }
            stride += stride / 8 + 1;
        }
    }

    fn spaced(&self, first: usize, stride: usize, lines: Vec<Vec<String>>, slant: Option<f64>) -> Spaced {
        let (sin, cos) = slant.or(self.angle).unwrap_or(0.0).to_radians().sin_cos();
        let (of_width, of_height) =
            if self.hints.direction == AxisDirection::Vertical { (cos, sin) } else { (sin, cos) };
        let reaches = lines
            .iter()
            .map(|lines| self.size(lines))
            .map(|size| size.width * of_width.abs() + size.height * of_height.abs());
        Spaced { first, stride, reach: reaches.fold(0.0, f64::max), lines, slant }
    }

    /// Whether two labels are clear of each other along their text or across it.
    fn are_apart(&self, (a, a_size): (f64, Size), (b, b_size): (f64, Size), degrees: f64) -> bool {
        let between = self.middle(b, b_size) - self.middle(a, a_size);
        let (sin, cos) = degrees.to_radians().sin_cos();
        let (along, across) = (between.x * cos + between.y * sin, between.y * cos - between.x * sin);
        // Turned labels hang by one end, so the longer decides.
        let width = if degrees == 0.0 { (a_size.width + b_size.width) / 2.0 } else { a_size.width.max(b_size.width) };
        along.abs() >= width + GAP * self.font.size || across.abs() >= (a_size.height + b_size.height) / 2.0
    }

    fn middle(&self, place: f64, size: Size) -> Point {
        match self.hints.direction {
            AxisDirection::Horizontal => Point::new(place, 0.0),
            AxisDirection::Vertical => Point::new(0.0, place),
            AxisDirection::Angular { radius } => {
                let (sin, cos) = place.sin_cos();
                let side = if cos.abs() > 1e-9 { cos.signum() / 2.0 } else { 0.0 };
                Point::new(radius * cos + size.width * side, radius * sin)
            }
        }
    }

    fn distance(&self, a: f64, b: f64) -> f64 {
        (b - a).abs() * if let AxisDirection::Angular { radius } = self.hints.direction { radius } else { 1.0 }
    }

    /// The least distance between two places.
    fn room(&self) -> f64 {
        self.places.windows(2).map(|pair| self.distance(pair[0], pair[1])).fold(f64::INFINITY, f64::min)
    }

    fn line_height(&self) -> f64 {
        self.font.size * LINE_HEIGHT
    }

    fn size(&self, lines: &[String]) -> Size {
        let width = lines.iter().map(|line| self.fonts.width(line, &self.font)).fold(0.0, f64::max);
        Size::new(width, lines.len() as f64 * self.line_height())
    }
}
