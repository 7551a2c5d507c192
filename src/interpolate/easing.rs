//! The easing curves of d3-ease, by name.

use std::f64::consts::{FRAC_PI_2, TAU};

/// An easing curve, which maps the fraction of a transition's time that has passed to its progress.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Easing(Curve, EaseMode);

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
enum EaseMode {
    In,
    Out,
    InOut,
}

/// Lists each family of curves under its bare name, with that name's default mode, and under its three full names.
macro_rules! families {
    ($($name:literal $curve:ident $mode:ident),*) => {
        &[("linear", Easing::LINEAR), $(
            ($name, Easing(Curve::$curve, EaseMode::$mode)),
            (concat!($name, "In"), Easing(Curve::$curve, EaseMode::In)),
            (concat!($name, "Out"), Easing(Curve::$curve, EaseMode::Out)),
            (concat!($name, "InOut"), Easing(Curve::$curve, EaseMode::InOut)),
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
    pub const LINEAR: Easing = Easing(Curve::Linear, EaseMode::In);
    pub const QUAD_IN_OUT: Easing = Easing(Curve::Quad, EaseMode::InOut);
    pub const CUBIC_IN_OUT: Easing = Easing(Curve::Cubic, EaseMode::InOut);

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
        let Easing(curve, mode) = self;
        match mode {
            _ if t <= 0.0 => 0.0,
            _ if t >= 1.0 => 1.0,
            EaseMode::In => curve.ease_in(t),
            EaseMode::Out => 1.0 - curve.ease_in(1.0 - t),
            EaseMode::InOut if t <= 0.5 => curve.ease_in(2.0 * t) / 2.0,
            EaseMode::InOut => 1.0 - curve.ease_in(2.0 - 2.0 * t) / 2.0,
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

#[cfg(test)]
mod tests {
    use super::*;

    const TIMES: [f64; 4] = [0.15, 0.4, 0.7, 0.95];
    /// What d3-ease gives at those times.
    const D3: &[(&str, [f64; 4])] = &[
        ("back", [-0.0400998, 0.1470989, 1.0145138, 1.0071571]),
        ("backIn", [-0.0291677, -0.0993517, 0.0928677, 0.7805912]),
        ("backInOut", [-0.0400998, 0.1470989, 1.0145138, 1.0071571]),
        ("backOut", [0.5702837, 1.0290275, 1.0801995, 1.0039163]),
        ("bounce", [0.1701562, 0.9100000, 0.9306250, 0.9845312]),
        ("bounceIn", [0.0548438, 0.2275000, 0.3193750, 0.9810937]),
        ("bounceInOut", [0.0346875, 0.3487500, 0.9550000, 0.9940625]),
        ("bounceOut", [0.1701562, 0.9100000, 0.9306250, 0.9845312]),
        ("circle", [0.0230304, 0.2000000, 0.9000000, 0.9974937]),
        ("circleIn", [0.0113140, 0.0834849, 0.2858572, 0.6877501]),
        ("circleInOut", [0.0230304, 0.2000000, 0.9000000, 0.9974937]),
        ("circleOut", [0.5267827, 0.8000000, 0.9539392, 0.9987492]),
        ("cubic", [0.0135000, 0.2560000, 0.8920000, 0.9995000]),
        ("cubicIn", [0.0033750, 0.0640000, 0.3430000, 0.8573750]),
        ("cubicInOut", [0.0135000, 0.2560000, 0.8920000, 0.9995000]),
        ("cubicOut", [0.3858750, 0.7840000, 0.9730000, 0.9998750]),
        ("elastic", [1.3529215, 1.0307918, 1.0034213, 0.9997975]),
        ("elasticIn", [0.0008937, 0.0146628, 0.1241447, 0.3534102]),
        ("elasticInOut", [-0.0017107, -0.0623167, 1.0153959, 0.9995112]),
        ("elasticOut", [1.3529215, 1.0307918, 1.0034213, 0.9997975]),
        ("exp", [0.0034213, 0.1246334, 0.9692082, 0.9995112]),
        ("expIn", [0.0017873, 0.0146628, 0.1241447, 0.7068205]),
        ("expInOut", [0.0034213, 0.1246334, 0.9692082, 0.9995112]),
        ("expOut", [0.6470785, 0.9384164, 0.9931574, 0.9995951]),
        ("linear", [0.1500000, 0.4000000, 0.7000000, 0.9500000]),
        ("poly", [0.0135000, 0.2560000, 0.8920000, 0.9995000]),
        ("polyIn", [0.0033750, 0.0640000, 0.3430000, 0.8573750]),
        ("polyInOut", [0.0135000, 0.2560000, 0.8920000, 0.9995000]),
        ("polyOut", [0.3858750, 0.7840000, 0.9730000, 0.9998750]),
        ("quad", [0.0450000, 0.3200000, 0.8200000, 0.9950000]),
        ("quadIn", [0.0225000, 0.1600000, 0.4900000, 0.9025000]),
        ("quadInOut", [0.0450000, 0.3200000, 0.8200000, 0.9950000]),
        ("quadOut", [0.2775000, 0.6400000, 0.9100000, 0.9975000]),
        ("sin", [0.0544967, 0.3454915, 0.7938926, 0.9938442]),
        ("sinIn", [0.0276301, 0.1909830, 0.5460095, 0.9215409]),
        ("sinInOut", [0.0544967, 0.3454915, 0.7938926, 0.9938442]),
        ("sinOut", [0.2334454, 0.5877853, 0.8910065, 0.9969173]),
    ];

    #[test]
    fn every_easing_matches_d3() {
        assert_eq!(Easing::names().count(), D3.len());
        for (name, values) in D3 {
            let easing = Easing::parse(name).unwrap();
            assert_eq!([easing.apply(0.0), easing.apply(1.0)], [0.0, 1.0]);
            for (t, expected) in TIMES.into_iter().zip(values) {
                assert!((easing.apply(t) - expected).abs() < 1e-7, "{name} at {t}");
            }
        }
    }

    #[test]
    fn names_may_have_hyphens() {
        assert_eq!(Easing::parse("poly-in-out"), Some(Easing::CUBIC_IN_OUT));
        assert_eq!(Easing::parse("back-out"), Easing::parse("backOut"));
        assert_eq!(Easing::parse("quad-out-in"), None);
    }
}
