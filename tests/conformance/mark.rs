//! The visible marks to which both SVG files are reduced before they are compared.

use std::fmt;

use kurbo::{Point, Rect};

use crate::outline::Polyline;

const CHANNEL_TOLERANCE: f64 = 3.0;
const DEGREE_TOLERANCE: f64 = 0.3;
const LENGTH_TOLERANCE: f64 = 0.06;

/// A shape or a line of text, in the pixels of the picture.
#[derive(Clone, Debug)]
pub struct Mark {
    pub appearance: Appearance,
    /// The part that is not clipped away. For text, a small box at its anchor.
    pub bounds: Rect,
    /// Text has none.
    pub outline: Vec<Polyline>,
}

/// Everything about a mark except its geometry.
#[derive(Clone, Debug, Default)]
pub struct Appearance {
    pub fill: Option<Paint>,
    pub stroke: Option<Stroke>,
    pub text: Option<Text>,
}

/// What a fill or a stroke is painted with.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Paint {
    /// Red, green, blue and alpha, each from 0 to 255.
    Color([f64; 4]),
    /// A gradient or a pattern.
    Server,
}

/// How an outline is stroked. Lengths are in pixels.
#[derive(Clone, Debug)]
pub struct Stroke {
    pub paint: Paint,
    pub width: f64,
    pub dashes: Vec<f64>,
}

/// The content and the font of a line of text.
#[derive(Clone, Debug)]
pub struct Text {
    pub words: String,
    pub size: f64,
    pub anchor: String,
    /// Degrees from 0 to 360. Horizontal text has none.
    pub angle: Option<f64>,
    pub bold: bool,
    pub italic: bool,
}

impl Appearance {
    /// How many of fill, stroke and text differ visibly.
    pub fn count_differences(&self, other: &Appearance) -> usize {
        let agreements = [
            both(&self.fill, &other.fill, Paint::resembles),
            both(&self.stroke, &other.stroke, Stroke::resembles),
            both(&self.text, &other.text, Text::resembles),
        ];
        agreements.into_iter().filter(|agrees| !agrees).count()
    }

    pub fn resembles(&self, other: &Appearance) -> bool {
        self.count_differences(other) == 0
    }
}

impl Paint {
    fn resembles(&self, other: &Paint) -> bool {
        match (self, other) {
            (Paint::Color(ours), Paint::Color(theirs)) => close(ours, theirs, CHANNEL_TOLERANCE),
            _ => self == other,
        }
    }
}

impl Stroke {
    fn resembles(&self, other: &Stroke) -> bool {
        self.paint.resembles(&other.paint)
            && close(&[self.width], &[other.width], LENGTH_TOLERANCE)
            && close(&self.dashes, &other.dashes, LENGTH_TOLERANCE)
    }
}

impl Text {
    fn resembles(&self, other: &Text) -> bool {
        (&self.words, &self.anchor, self.bold, self.italic) == (&other.words, &other.anchor, other.bold, other.italic)
            && close(&[self.size], &[other.size], LENGTH_TOLERANCE)
            && close(self.angle.as_slice(), other.angle.as_slice(), DEGREE_TOLERANCE)
    }
}

/// Whether both are absent, or both are present and pass the test.
fn both<T>(a: &Option<T>, b: &Option<T>, test: impl Fn(&T, &T) -> bool) -> bool {
    match (a, b) {
        (Some(a), Some(b)) => test(a, b),
        _ => a.is_none() && b.is_none(),
    }
}

pub fn close(a: &[f64], b: &[f64], tolerance: f64) -> bool {
    a.len() == b.len() && a.iter().zip(b).all(|(a, b)| (a - b).abs() <= tolerance)
}

impl fmt::Display for Mark {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Rect { x0, y0, x1, y1 } = self.bounds;
        match &self.appearance.text {
            Some(text) => write!(out, "{text:.2?} at {:.2}", Point::new(x0.midpoint(x1), y1))?,
            None => write!(out, "shape in ({x0:.2}, {y0:.2}, {x1:.2}, {y1:.2})")?,
        }
        if let Some(fill) = self.appearance.fill {
            write!(out, " fill {fill:.0?}")?;
        }
        if let Some(Stroke { paint, width, dashes }) = &self.appearance.stroke {
            write!(out, " stroke {paint:.0?} width {width:.2} dashes {dashes:.2?}")?;
        }
        Ok(())
    }
}
