//! Transforms, as SVG's attribute or CSS's property spells them.

use kurbo::Affine;

use super::length::pixels;
use crate::diagnostic::Result;
use crate::draw::error::wrong_value;
use crate::format;
use crate::value::{Entry, Value};

/// Parses `value`, the evaluated `entry`: text, or a map from function to arguments as Victory's labels take.
pub fn transform(entry: &Entry, value: &Value) -> Result<Affine> {
    let text = match value {
        Value::Map(steps) => steps.iter().map(|(name, given)| format!("{name}({})", format::plain(given))).collect(),
        other if other.is_truthy() => format::plain(other),
        _ => return Ok(Affine::IDENTITY),
    };
    parse(&text).ok_or_else(|| {
        wrong_value(entry, value, "a transform").hint("write, for instance, \"translate(10, 20) rotate(45)\"")
    })
}

fn parse(text: &str) -> Option<Affine> {
    let is_separator = |letter: char| letter == ',' || letter.is_whitespace();
    let (mut rest, mut transform) = (text.trim(), Affine::IDENTITY);
    while !rest.is_empty() && rest != "none" {
        let (name, tail) = rest.split_once('(')?;
        let (arguments, tail) = tail.split_once(')')?;
        let arguments = arguments.split(is_separator).filter(|argument| !argument.is_empty());
        transform *= step(name.trim(), &arguments.map(amount).collect::<Option<Vec<_>>>()?)?;
        rest = tail.trim_start_matches(is_separator);
    }
    Some(transform)
}

/// One argument, in pixels or degrees.
fn amount(text: &str) -> Option<f64> {
    const DEGREES: [(&str, f64); 4] = [("", 1.0), ("deg", 1.0), ("turn", 360.0), ("rad", 180.0 / std::f64::consts::PI)];
    let angle =
        DEGREES.iter().find_map(|(unit, degrees)| Some(text.strip_suffix(unit)?.parse::<f64>().ok()? * degrees));
    angle.or_else(|| pixels(&text.to_owned().into()))
}

fn step(name: &str, arguments: &[f64]) -> Option<Affine> {
    let slope = |degrees: f64| degrees.to_radians().tan();
    Some(match (name, arguments) {
        ("translate" | "translateX", &[x]) => Affine::translate((x, 0.0)),
        ("translateY", &[y]) => Affine::translate((0.0, y)),
        ("translate", &[x, y]) | ("translate3d", &[x, y, _]) => Affine::translate((x, y)),
        ("scale", &[factor]) => Affine::scale(factor),
        ("scale", &[x, y]) => Affine::scale_non_uniform(x, y),
        ("scaleX", &[x]) => Affine::scale_non_uniform(x, 1.0),
        ("scaleY", &[y]) => Affine::scale_non_uniform(1.0, y),
        ("rotate", &[degrees]) => Affine::rotate(degrees.to_radians()),
        ("rotate", &[degrees, x, y]) => Affine::rotate_about(degrees.to_radians(), (x, y)),
        ("skew" | "skewX", &[degrees]) => Affine::skew(slope(degrees), 0.0),
        ("skewY", &[degrees]) => Affine::skew(0.0, slope(degrees)),
        ("skew", &[x, y]) => Affine::skew(slope(x), slope(y)),
        ("matrix", &[a, b, c, d, e, f]) => Affine::new([a, b, c, d, e, f]),
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    use kurbo::Point;

    use super::*;

    #[test]
    fn svg_and_css_spellings_agree() {
        for text in ["translate(10 20),rotate(90)", "translateX(10px) translateY(20px) rotate(0.25turn)"] {
            let moved = parse(text).unwrap() * Point::new(1.0, 0.0);
            assert!(moved.distance(Point::new(10.0, 21.0)) < 1e-9, "{text}");
        }
    }

    #[test]
    fn anything_else_is_refused() {
        for text in ["translate(undefined, 2)", "spin(3)", "rotate(1, 2)", "scale(2"] {
            assert_eq!(parse(text), None, "{text}");
        }
    }
}
