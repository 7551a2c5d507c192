//! How a shape or a run of text is painted.

use kurbo::{Cap, Join};

use crate::color::Color;
use crate::value::Name;

/// What a fill or a stroke is painted with.
#[derive(Clone, Debug, PartialEq)]
pub enum Paint {
    None,
    /// A transparent colour paints nothing but is still hit by the pointer.
    Color(Color),
    /// The id of a gradient or pattern among the scene's definitions.
    Server(Name),
}

/// CSS's `pointer-events`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum PointerEvents {
    #[default]
    VisiblePainted,
    VisibleFill,
    VisibleStroke,
    Visible,
    Painted,
    Fill,
    Stroke,
    All,
    None,
}

/// SVG's presentation attributes, with inheritance resolved. The default is SVG's.
#[derive(Clone, Debug, PartialEq)]
pub struct Style {
    pub fill: Paint,
    pub fill_opacity: f64,
    pub even_odd: bool,
    pub stroke: Paint,
    pub stroke_opacity: f64,
    pub stroke_width: f64,
    pub dashes: Vec<f64>,
    pub dash_offset: f64,
    pub cap: Cap,
    pub join: Join,
    pub miter_limit: f64,
    /// Applies to the fill and the stroke as one layer.
    pub opacity: f64,
    pub visible: bool,
    pub pointer_events: PointerEvents,
    /// `shape-rendering: crispEdges`.
    pub crisp: bool,
    /// `vector-effect: non-scaling-stroke`.
    pub non_scaling_stroke: bool,
    /// `paint-order: stroke`, which gives text a halo.
    pub stroke_first: bool,
}

impl Default for Style {
    fn default() -> Style {
        Style {
            fill: Paint::Color(Color::BLACK),
            fill_opacity: 1.0,
            even_odd: false,
            stroke: Paint::None,
            stroke_opacity: 1.0,
            stroke_width: 1.0,
            dashes: Vec::new(),
            dash_offset: 0.0,
            cap: Cap::Butt,
            join: Join::Miter,
            miter_limit: 4.0,
            opacity: 1.0,
            visible: true,
            pointer_events: PointerEvents::default(),
            crisp: false,
            non_scaling_stroke: false,
            stroke_first: false,
        }
    }
}

impl Paint {
    fn shows(&self, opacity: f64) -> bool {
        opacity > 0.0 && !matches!(self, Paint::None | Paint::Color(Color { alpha: 0, .. }))
    }
}

impl Style {
    /// Whether the fill can be seen.
    pub fn shows_fill(&self) -> bool {
        self.visible && self.opacity > 0.0 && self.fill.shows(self.fill_opacity)
    }

    /// Whether the stroke can be seen.
    pub fn shows_stroke(&self) -> bool {
        self.visible && self.opacity > 0.0 && self.stroke_width > 0.0 && self.stroke.shows(self.stroke_opacity)
    }

    /// Whether anything can be seen.
    pub fn shows(&self) -> bool {
        self.shows_fill() || self.shows_stroke()
    }

    /// Whether the stroke has gaps. As in SVG, a pattern with a negative length or no length is a solid line.
    pub fn is_dashed(&self) -> bool {
        self.dashes.iter().all(|dash| dash.is_finite() && *dash >= 0.0) && self.dashes.iter().any(|dash| *dash > 0.0)
    }
}
