//! The angles and anchors of labels around a circle.

use crate::component::Environment;

/// Radians as degrees, to the same last bit as Victory's. Without its quirk, a right angle is exactly 90.
pub fn polar_degrees(env: &Environment, radians: f64) -> f64 {
    let degrees = radians / 1f64.to_radians();
    if env.quirks.raw_angles { degrees } else { round_to_12_digits(degrees) }
}

/// A number rounded to twelve significant digits, which removes floating-point error.
pub fn round_to_12_digits(number: f64) -> f64 {
    format!("{number:.11e}").parse().unwrap_or(number)
}

/// The `textAnchor` and `verticalAnchor` that keep a label outside the circle.
/// `degrees` runs anticlockwise from 3 o'clock.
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

/// The clockwise rotation in degrees that `labelPlacement` gives to text on a polar chart. It is never upside down.
pub fn polar_rotation(placement: Option<&str>, degrees: f64) -> f64 {
    let Some(placement) = placement.filter(|placement| *placement != "vertical") else { return 0.0 };
    let tangent = match degrees {
        0.0 | 180.0 => 90.0,
        0.0..180.0 => 90.0 - degrees,
        180.0..360.0 => 270.0 - degrees,
        _ => 0.0,
    };
    match placement {
        "perpendicular" => tangent,
        _ if (degrees > 90.0 && degrees < 180.0) || degrees > 270.0 => tangent + 90.0,
        _ => tangent - 90.0,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn polar_text_is_never_upside_down() {
        let turns = |placement| [30.0, 150.0, 210.0, 330.0].map(|degrees| polar_rotation(Some(placement), degrees));
        assert_eq!(turns("perpendicular"), [60.0, -60.0, 60.0, -60.0]);
        assert_eq!(turns("parallel"), [-30.0, 30.0, -30.0, 30.0]);
        assert_eq!(turns("vertical"), [0.0; 4]);
    }
}
