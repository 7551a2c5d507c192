//! The angles and anchors of labels round a circle.

use crate::component::Environment;

/// Radians as degrees, to the same last bit as Victory's. Without its quirk, a right angle is exactly 90.
pub fn polar_degrees(env: &Environment, radians: f64) -> f64 {
    let degrees = radians / 1f64.to_radians();
    if env.quirks.raw_angles { degrees } else { without_noise(degrees) }
}

/// A number rounded to twelve digits.
pub fn without_noise(number: f64) -> f64 {
    format!("{number:.11e}").parse().unwrap_or(number)
}

/// The `textAnchor` and `verticalAnchor` that keep a label outside the circle, at an angle anticlockwise from 3 o'clock.
pub fn polar_anchors(placement: &str, degrees: f64) -> [&'static str; 2] {
    let text_anchor = match placement {
        "perpendicular" => "middle",
        "vertical" if degrees == 90.0 || degrees == 270.0 => "middle",
        _ if degrees <= 90.0 || degrees > 270.0 => "start",
        _ => "end",
    };
    let vertical_anchor = match degrees {
        _ if placement == "parallel" => "middle",
        45.0..=135.0 => "end",
        225.0..=315.0 => "start",
        _ => "middle",
    };
    [text_anchor, vertical_anchor]
}
