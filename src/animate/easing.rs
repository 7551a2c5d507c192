//! The easing curves of d3-ease, by name.

use std::f64::consts::{FRAC_PI_2, TAU};

/// Maps the share of a transition's time that has passed to the share of the way that it has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Easing(Curve, Ends);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Curve {
    Linear,
    Quad,
    Cubic,
    Sin,
    Exp,
    Circle,
    Back,
    Bounce,
    Elastic,
}

/// Which ends of the transition the curve shapes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Ends {
    In,
    Out,
    InOut,
}

/// Lists each family under its bare name, with the ends that this stands for, and under its three full names.
macro_rules! families {
    ($($name:literal $curve:ident $ends:ident),*) => {
        &[("linear", Easing::LINEAR), $(
            ($name, Easing(Curve::$curve, Ends::$ends)),
            (concat!($name, "In"), Easing(Curve::$curve, Ends::In)),
            (concat!($name, "Out"), Easing(Curve::$curve, Ends::Out)),
            (concat!($name, "InOut"), Easing(Curve::$curve, Ends::InOut)),
        )*]
    };
}

const NAMED: &[(&str, Easing)] = families!(
    "quad" Quad InOut, "cubic" Cubic InOut, "poly" Cubic InOut, "sin" Sin InOut, "exp" Exp InOut,
    "circle" Circle InOut, "back" Back InOut, "bounce" Bounce Out, "elastic" Elastic Out
);

const BACK_OVERSHOOT: f64 = 1.70158;
const ELASTIC_PERIOD: f64 = 0.3;

impl Easing {
    pub const LINEAR: Easing = Easing(Curve::Linear, Ends::In);
    pub const QUAD_IN_OUT: Easing = Easing(Curve::Quad, Ends::InOut);
    pub const CUBIC_IN_OUT: Easing = Easing(Curve::Cubic, Ends::InOut);

    /// Reads a name spelt like `polyInOut` or `poly-in-out`.
    pub fn parse(name: &str) -> Option<Easing> {
        let camel_case = name.replace("-in", "In").replace("-out", "Out");
        NAMED.iter().find(|(known, _)| *known == camel_case).map(|(_, easing)| *easing)
    }

    /// Every name, spelt like `polyInOut`.
    pub fn names() -> impl Iterator<Item = &'static str> + Clone {
        NAMED.iter().map(|(name, _)| *name)
    }

    /// Exactly 0 up to time 0 and exactly 1 from time 1. In between, `back` and `elastic` overshoot.
    pub fn apply(self, t: f64) -> f64 {
        let Easing(curve, ends) = self;
        match ends {
            _ if t <= 0.0 => 0.0,
            _ if t >= 1.0 => 1.0,
            Ends::In => curve.ease_in(t),
            Ends::Out => 1.0 - curve.ease_in(1.0 - t),
            Ends::InOut if t <= 0.5 => curve.ease_in(2.0 * t) / 2.0,
            Ends::InOut => 1.0 - curve.ease_in(2.0 - 2.0 * t) / 2.0,
        }
    }
}

/// Victory's default.
impl Default for Easing {
    fn default() -> Easing {
        Easing::QUAD_IN_OUT
    }
}

impl Curve {
    fn ease_in(self, t: f64) -> f64 {
        match self {
            Curve::Linear => t,
            Curve::Quad => t * t,
            Curve::Cubic => t * t * t,
            Curve::Sin => 1.0 - (t * FRAC_PI_2).cos(),
            Curve::Exp => ((10.0 * t).exp2() - 1.0) / 1023.0,
            Curve::Circle => 1.0 - (1.0 - t * t).sqrt(),
            Curve::Back => t * t * (BACK_OVERSHOOT * (t - 1.0) + t),
            Curve::Bounce => ball_height(1.0 - t),
            Curve::Elastic => Curve::Exp.ease_in(t) * (TAU * (1.0 - t) / ELASTIC_PERIOD).cos(),
        }
    }
}

/// The height of a ball dropped from 1, which bounces three times and rests at time 1.
fn ball_height(t: f64) -> f64 {
    // Each arc's top, in elevenths of the time, and its height. The ball is on whichever arc is highest.
    const ARCS: [(f64, f64); 4] = [(0.0, 1.0), (6.0, 1.0 / 4.0), (9.0, 1.0 / 16.0), (10.5, 1.0 / 64.0)];
    ARCS.iter().map(|(top, height)| height - (11.0 * t - top).powi(2) / 16.0).fold(0.0, f64::max)
}
