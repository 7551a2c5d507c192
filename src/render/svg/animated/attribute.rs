//! The attributes that can be animated, and their values as lists of numbers.

use kurbo::{BezPath, PathEl, Point};

use crate::render::svg::attributes::OPACITY_DECIMALS;
use crate::render::svg::xml::Xml;

/// A viewer adds up relative coordinates with rounding errors, so a path has an absolute segment this often.
const ABSOLUTE_EVERY: usize = 256;

/// What an animated attribute holds.
#[derive(Clone, Copy, PartialEq)]
pub enum ValueType {
    Length,
    /// A length of each letter, whose error adds up along the line.
    LetterLength,
    Opacity,
    Color,
    Path,
    Transform,
}

/// Each attribute that is animated, and its value where it is left out, if that can be animated too.
const ANIMATED: [(&str, ValueType, Option<&str>); 19] = [
    ("x", ValueType::Length, Some("0")),
    ("y", ValueType::Length, Some("0")),
    ("cx", ValueType::Length, None),
    ("cy", ValueType::Length, None),
    ("r", ValueType::Length, None),
    ("d", ValueType::Path, None),
    ("fill", ValueType::Color, None),
    ("width", ValueType::Length, None),
    ("height", ValueType::Length, None),
    ("stroke", ValueType::Color, None),
    ("opacity", ValueType::Opacity, Some("1")),
    ("fill-opacity", ValueType::Opacity, Some("1")),
    ("stroke-opacity", ValueType::Opacity, Some("1")),
    ("stroke-width", ValueType::Length, Some("1")),
    ("stroke-dasharray", ValueType::Length, None),
    ("stroke-dashoffset", ValueType::Length, Some("0")),
    ("font-size", ValueType::LetterLength, None),
    ("letter-spacing", ValueType::LetterLength, Some("0")),
    ("transform", ValueType::Transform, Some("")),
];

/// An attribute that can be animated.
#[derive(Clone, Copy)]
pub struct Animatable {
    pub name: &'static str,
    pub value_type: ValueType,
    pub default: Option<&'static str>,
}

impl Animatable {
    pub fn named(name: &str) -> Option<Animatable> {
        let &(name, value_type, default) = ANIMATED.iter().find(|(known, ..)| *known == name)?;
        Some(Animatable { name, value_type, default })
    }

    /// The attribute, unless it has a value such as `none`, `50%` or `url(#a)`, which not every browser animates.
    pub fn with_value(name: &str, value: &str) -> Option<Animatable> {
        Animatable::named(name).filter(|attribute| match attribute.value_type {
            ValueType::Length | ValueType::LetterLength | ValueType::Opacity => {
                value.split(' ').all(|number| number.parse::<f64>().is_ok())
            }
            ValueType::Color => value.len() == 7 && hex_color(value).is_some(),
            ValueType::Path | ValueType::Transform => true,
        })
    }
}

/// One value of an attribute. Two can be interpolated if they have the same commands and as many numbers.
#[derive(Clone, Default, PartialEq)]
pub struct Sample {
    /// The letter of each segment of a path.
    pub commands: String,
    pub numbers: Vec<f64>,
}

impl From<Vec<f64>> for Sample {
    fn from(numbers: Vec<f64>) -> Sample {
        Sample { commands: String::new(), numbers }
    }
}

/// How the values of one animation are read and written.
#[derive(Clone, Copy)]
pub struct Notation {
    pub value_type: ValueType,
    pub decimals: u32,
}

impl Notation {
    /// `decimals` is how many a length needs.
    pub fn new(value_type: ValueType, decimals: u32) -> Notation {
        Notation { value_type, decimals: if value_type == ValueType::Opacity { OPACITY_DECIMALS } else { decimals } }
    }

    /// The largest error that cannot be seen: a twentieth of a pixel, or about one level of a colour.
    pub fn tolerance(self) -> f64 {
        let units = 10_f64.powi(self.decimals as i32);
        match self.value_type {
            ValueType::Color => 1.0,
            ValueType::LetterLength => 0.5 / units,
            _ => 5.0 / units,
        }
    }

    pub fn parse(self, text: &str) -> Sample {
        match self.value_type {
            ValueType::Color => Vec::from(hex_color(text).unwrap_or_default().map(f64::from)).into(),
            ValueType::Path => parse_path(text),
            _ => text.split(' ').filter_map(|number| number.parse().ok()).collect::<Vec<f64>>().into(),
        }
    }

    pub fn write(self, sample: &Sample, xml: &mut Xml) {
        match self.value_type {
            ValueType::Color => {
                xml.raw("#").0.extend(sample.numbers.iter().map(|channel| format!("{:02x}", *channel as u8)));
            }
            ValueType::Path => self.write_path(sample, xml),
            _ => _ = xml.numbers(&sample.numbers, self.decimals),
        }
    }

    /// Writes relative coordinates, which are shorter, and which repeat while a shape only moves.
    fn write_path(self, sample: &Sample, xml: &mut Xml) {
        let (mut points, mut previous) = (sample.numbers.as_chunks().0.iter(), ' ');
        let (mut pen, mut start) = ([0.0; 2], [0.0; 2]);
        for (index, letter) in sample.commands.chars().enumerate() {
            let (command, origin) =
                if index % ABSOLUTE_EVERY == 0 { (letter, [0.0; 2]) } else { (letter.to_ascii_lowercase(), pen) };
            if command != previous || matches!(letter, 'M' | 'Z') {
                xml.0.push(command);
            }
            for &[x, y] in points.by_ref().take(point_count(letter)) {
                for offset in [x - origin[0], y - origin[1]] {
                    let needs_space = offset >= 0.0 && xml.0.ends_with(|last: char| last.is_ascii_digit());
                    xml.raw(if needs_space { " " } else { "" }).number(offset, self.decimals);
                }
                pen = [x, y];
            }
            match letter {
                'M' => start = pen,
                'Z' => pen = start,
                _ => {}
            }
            previous = command;
        }
    }
}

fn point_count(letter: char) -> usize {
    match letter {
        'Z' => 0,
        'Q' => 2,
        'C' => 3,
        _ => 1,
    }
}

fn parse_path(text: &str) -> Sample {
    let mut sample = Sample::default();
    for segment in BezPath::from_svg(text).unwrap_or_default() {
        let (letter, points) = match segment {
            PathEl::MoveTo(to) => ('M', [to; 3]),
            PathEl::LineTo(to) => ('L', [to; 3]),
            PathEl::QuadTo(control, to) => ('Q', [control, to, to]),
            PathEl::CurveTo(first, second, to) => ('C', [first, second, to]),
            PathEl::ClosePath => ('Z', [Point::ZERO; 3]),
        };
        sample.commands.push(letter);
        sample.numbers.extend(points[..point_count(letter)].iter().flat_map(|point| [point.x, point.y]));
    }
    sample
}

fn hex_color(text: &str) -> Option<[u8; 3]> {
    let [_, red, green, blue] = u32::from_str_radix(text.strip_prefix('#')?, 16).ok()?.to_be_bytes();
    Some([red, green, blue])
}

/// One of the steps that a transform is split into, because SMIL cannot animate a matrix.
pub struct TransformStep {
    pub name: &'static str,
    /// The numbers with which it does nothing.
    pub identity: &'static [f64],
    /// How many more decimals it needs than a length.
    pub extra_decimals: u32,
}

pub const TRANSFORM_STEPS: [TransformStep; 4] = [
    TransformStep { name: "translate", identity: &[0.0, 0.0], extra_decimals: 0 },
    TransformStep { name: "rotate", identity: &[0.0], extra_decimals: 1 },
    TransformStep { name: "skewX", identity: &[0.0], extra_decimals: 1 },
    TransformStep { name: "scale", identity: &[1.0, 1.0], extra_decimals: 4 },
];

/// The numbers of each of [`TRANSFORM_STEPS`] for the value of a `transform`.
pub fn decompose(text: &str) -> [Vec<f64>; 4] {
    let svgtypes::Transform { a, b, c, d, e, f } = text.parse().unwrap_or_default();
    let angle = if a == 0.0 && b == 0.0 { (-c).atan2(d) } else { b.atan2(a) };
    let (sin, cos) = angle.sin_cos();
    let (shear, height) = (c * cos + d * sin, d * cos - c * sin);
    let skew = if height == 0.0 { 0.0 } else { (shear / height).atan() };
    [vec![e, f], vec![angle.to_degrees()], vec![skew.to_degrees()], vec![a.hypot(b), height]]
}
